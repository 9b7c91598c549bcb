"""The WSGI application of a web process. Many threads may wait, but only a few requests run at once."""

import errno
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from queue import LifoQueue
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connection, connections

from cyclonedesk.serving.jobs import start_jobs
from cyclonedesk.wsgi import application
from designs.files import generator
from designs.workers.pool import Pool

THREADS = 64  # for the requests that run, those that wait for a worker, and slow clients
CHUNK = 2**16


class Application:
    def __init__(self, slots: int, workers: int, lock_dir: Path, warm_up_worker: Callable[[], object]) -> None:
        """`slots` requests run at once. Each slot is a database connection, of which PostgreSQL has only so many."""
        self.running_since: dict[int, float] = {}  # by thread
        self._slots: LifoQueue[Any] = LifoQueue()
        for _ in range(slots):
            self._add_slot()
        self.pool = generator.pool = Pool(workers, lock_dir, warm_up_worker, self._lend_slot)
        start_jobs(lock_dir)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterator[bytes]:
        with SpooledTemporaryFile(settings.MAX_REQUEST_SIZE // 8) as body:
            _buffer_body(environ, body)
            with self._take_slot(), closing(application(environ, start_response)) as response:
                if getattr(response, "streaming", True):
                    yield from response
                    return
        yield from response  # outside the slot, since a large file may take a slow client minutes

    @contextmanager
    def _take_slot(self) -> Iterator[None]:
        connections[DEFAULT_DB_ALIAS] = slot = self._slots.get()
        self.running_since[threading.get_ident()] = time.monotonic()
        try:
            yield
        finally:
            del self.running_since[threading.get_ident()]
            self._slots.put(slot)

    @contextmanager
    def _lend_slot(self) -> Iterator[None]:
        """While a request waits for a worker, another may run in its place."""
        if threading.get_ident() not in self.running_since or connection.in_atomic_block:
            yield
            return
        del self.running_since[threading.get_ident()]
        connection.close()
        self._add_slot()
        try:
            yield
        finally:
            self._slots.get().close()
            self.running_since[threading.get_ident()] = time.monotonic()

    def _add_slot(self) -> None:
        slot = connections.create_connection(DEFAULT_DB_ALIAS)
        slot.inc_thread_sharing()
        self._slots.put(slot)


def _buffer_body(environ: WSGIEnvironment, body: IO[bytes]) -> None:
    """So that a slow upload holds no slot, and a chunked one has the length that Django needs."""
    size = 0
    # Past the limit it only reads on, since a browser shows no answer until it has sent everything.
    while size <= 8 * settings.MAX_REQUEST_SIZE and (chunk := environ["wsgi.input"].read(CHUNK)):
        size += len(chunk)
        if size <= settings.MAX_REQUEST_SIZE:
            body.write(chunk)
    if size <= settings.MAX_REQUEST_SIZE and size < int(environ.get("CONTENT_LENGTH") or 0):
        raise ConnectionResetError(errno.ECONNRESET, "Half a form must not be saved.")
    body.seek(0)
    environ |= {"wsgi.input": body, "CONTENT_LENGTH": str(size)}
