"""A web process's queue of jobs, and the Pebble worker processes that run them."""

import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from queue import Empty, Queue
from typing import Any, TypeVar

import django
from filelock import FileLock, Timeout
from pebble import CONSTS, ProcessExpired, ProcessPool

from designs.workers.errors import BUSY, CRASHED, HUNG, Busy, TryLater

logger = logging.getLogger(__name__)
T = TypeVar("T")

MAX_WAITING = 16  # requests, in all of a server's web processes together
QUEUE_SECONDS = 120  # that a job may wait for a worker
JOB_SECONDS = 300  # that it may then take
MAX_JOBS = 500  # a worker is then replaced, since its libraries hold on to memory
NICENESS = 5  # pages come first, but on a full machine a worker still gets a quarter of a core

CONSTS.term_timeout = 0.2  # Pebble's wait between SIGTERM, which our workers ignore, and SIGKILL


class Pool:
    def __init__(
        self,
        size: int,
        lock_dir: Path,
        warm_up: Callable[[], object] = tuple,
        while_waiting: Callable[[], AbstractContextManager[None]] = nullcontext,
    ) -> None:
        """Pools with one `lock_dir` share one bound on their queues. `warm_up` is each worker's first job."""
        self._lock_dir, self._while_waiting = lock_dir, while_waiting
        self._running: dict[str, Future[Any]] = {}
        self._workers = [_Worker(warm_up) for _ in range(size)]
        self._idle: Queue[_Worker] = Queue()
        for worker in self._workers:
            self._idle.put(worker)

    def run(self, key: str, job: Callable[[], T]) -> T:
        """Jobs with the same key share one run. Raises `TryLater`, or what the job raises."""
        mine: Future[T] = Future()
        with self._while_waiting(), self._take_place():
            if (shared := self._running.setdefault(key, mine)) is mine:
                try:
                    mine.set_result(self._run_in_turn(job))
                except Exception as error:
                    mine.set_exception(error)
                finally:
                    del self._running[key]
            return shared.result()

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()

    def _take_place(self) -> AbstractContextManager[Any]:
        """A place is a file lock, so the system frees it if this process dies."""
        for number in range(MAX_WAITING):
            with suppress(Timeout):
                return FileLock(self._lock_dir / f"queue-{number}").acquire(blocking=False)
        raise Busy(BUSY)

    def _run_in_turn(self, job: Callable[[], T]) -> T:
        try:
            worker = self._idle.get(timeout=QUEUE_SECONDS)
        except Empty:
            raise Busy(BUSY) from None
        try:
            return worker.run(job)
        finally:
            self._idle.put(worker)


class _Worker:
    """A Pebble pool of one process, because a process that dies while idle breaks the whole of its pool."""

    def __init__(self, warm_up: Callable[[], object]) -> None:
        self._warm_up = warm_up
        self._start()

    def run(self, job: Callable[[], T]) -> T:
        """If the process dies, the job gets one more try."""
        for _ in range(2):
            if self._jobs >= MAX_JOBS or not self._pool.active:
                self._restart()
            self._jobs += 1
            try:
                # Pebble's own timeout would miss a process that hangs before it takes the job.
                return self._pool.schedule(job).result(JOB_SECONDS)
            except TimeoutError:
                logger.error("A worker gave no answer in %s s, and is replaced.", JOB_SECONDS)
                self._restart()
                raise TryLater(HUNG) from None
            except (ProcessExpired, BrokenExecutor):
                logger.error("A worker has crashed, and is replaced.")
                self._restart()
        raise TryLater(CRASHED)

    def stop(self) -> None:
        self._pool.stop()
        self._pool.join()

    def _restart(self) -> None:
        self.stop()
        self._start()

    def _start(self) -> None:
        # A forked process shares the loaded libraries' memory, but a fork is safe only while there is one thread.
        method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
        context: Any = multiprocessing.get_context(method)
        self._pool, self._jobs = ProcessPool(1, initializer=_set_up_process, context=context), 0
        self._pool.schedule(self._warm_up)


def _set_up_process() -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # systemd sends it to every process, and a download must finish
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    django.setup()
    # A layout is a great many small objects that all live until its end, so frequent collections find nothing.
    gc.set_threshold(100_000, 2, 2)


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
