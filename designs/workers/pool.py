"""How a job gets from a web process to a printer process, and its answer back.

All printers listen on one private socket, and each takes one connection at a time. The system's queue of connections
is therefore the queue of jobs, and no process holds anything that another would miss if it crashed.
"""

import faulthandler
import logging
import os
import pickle
import secrets
import signal
import socket
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from designs.workers.errors import BUSY, CRASHED, HUNG, Busy, TryLater

logger = logging.getLogger(__name__)
T = TypeVar("T")

JOBS_IN_A_LIFE = 500  # a printer then makes way for a new one, since its libraries hold on to memory
_GREETING_SECONDS = 10
_PID_BYTES = 8


def _private_listener() -> socket.socket:
    if sys.platform != "linux":
        return socket.create_server(("127.0.0.1", 0), backlog=128)
    listener = socket.socket(socket.AF_UNIX)
    listener.bind("")  # an abstract address, which leaves no file behind
    listener.listen(128)
    return listener


class _PrinterDied(Exception):
    pass


@dataclass(frozen=True)
class Pool:
    """Made once and handed to every process. The printers call `work`, and the others `run`."""

    queue_seconds: float = 120  # that a job may wait for a printer
    job_seconds: float = 300  # that it may then take
    listener: socket.socket = field(default_factory=_private_listener)
    secret: bytes = field(default_factory=secrets.token_bytes, repr=False)  # nothing is unpickled without it

    def run(self, job: Callable[[], T]) -> T:
        """What the job returns or raises in a printer. If that printer dies, the job gets one more try."""
        request = self.secret + pickle.dumps(job)
        for _ in range(2):
            with suppress(_PrinterDied):
                answer, error = self._ask(request)
                if error:
                    raise error
                return answer
        raise TryLater(CRASHED)

    def work(self) -> None:
        for _ in range(JOBS_IN_A_LIFE):
            connection, _ = self.listener.accept()
            with connection, suppress(OSError, EOFError, pickle.UnpicklingError):  # whoever asked has gone
                self._answer(connection)

    def _ask(self, request: bytes) -> tuple[Any, Exception | None]:
        with socket.socket(self.listener.family) as connection, connection.makefile("rb") as answers:
            connection.settimeout(self.queue_seconds)
            try:
                connection.connect(self.listener.getsockname())
                printer = int.from_bytes(answers.read(_PID_BYTES))
            except (TimeoutError, BlockingIOError):
                raise Busy(BUSY) from None
            except ConnectionError:
                raise _PrinterDied from None
            if not printer:
                raise _PrinterDied
            connection.settimeout(self.job_seconds)
            start = time.monotonic()
            try:
                connection.sendall(request)
                return pickle.load(answers)
            except TimeoutError:
                logger.error("Printer %s gave no answer in %.0f s, and is stopped.", printer, time.monotonic() - start)
                with suppress(OSError):
                    os.kill(printer, getattr(signal, "SIGKILL", signal.SIGTERM))
                raise TryLater(HUNG) from None
            except (OSError, EOFError, pickle.UnpicklingError):
                raise _PrinterDied from None

    def _answer(self, connection: socket.socket) -> None:
        connection.settimeout(_GREETING_SECONDS)
        connection.sendall(os.getpid().to_bytes(_PID_BYTES))
        with connection.makefile("rb") as requests:
            if not secrets.compare_digest(requests.read(len(self.secret)), self.secret):
                return
            job = pickle.load(requests)
        # Whoever asked stops a printer that hangs, but may itself have died.
        faulthandler.dump_traceback_later(self.job_seconds + _GREETING_SECONDS, exit=True, file=2)
        try:
            connection.sendall(_outcome(job))
        finally:
            faulthandler.cancel_dump_traceback_later()


def _outcome(job: Callable[[], Any]) -> bytes:
    try:
        return pickle.dumps((job(), None))
    except Exception as error:
        trace = f"In the printer:\n{traceback.format_exc()}"
        try:
            error.add_note(trace)
            pickle.loads(outcome := pickle.dumps((None, error)))
        except Exception:  # not every exception can be pickled and read back
            return pickle.dumps((None, RuntimeError(trace)))
        return outcome
