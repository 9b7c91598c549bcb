"""Where a web process hands in its jobs. It bounds how many requests may wait, and lets equal ones share a job."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import connection

from designs.workers.errors import BUSY, Busy
from designs.workers.pool import Pool

T = TypeVar("T")

MOST_WAITING = 16  # requests, in all of a server's web processes together


class Counter:
    def __init__(self, pool: Pool, waiting: Any, number: int, on_change: Callable[[int], None]) -> None:
        """`waiting` is shared memory with a count for each web process, and this one's is at `number`.

        `on_change` is told that count, so that the server can put another thread in place of each one that waits.
        """
        self._pool, self._waiting, self._number, self._on_change = pool, waiting, number, on_change
        self._lock = threading.Lock()
        self._in_flight: dict[str, Future[Any]] = {}

    def run(self, key: str, job: Callable[[], T]) -> T:
        """Jobs with the same key give the same answer. Raises `TryLater`, or what the job raises."""
        mine: Future[T] = Future()
        with self._place():
            if not connection.in_atomic_block:
                connection.close()  # PostgreSQL has only so many
            if (shared := self._in_flight.setdefault(key, mine)) is mine:
                try:
                    mine.set_result(self._pool.run(job))
                except Exception as error:
                    mine.set_exception(error)
                finally:
                    del self._in_flight[key]
            return shared.result()

    @contextmanager
    def _place(self) -> Iterator[None]:
        # Counted first and checked second, so the processes need no common lock, which a crash could leave held.
        with self._lock:
            self._waiting[self._number] += 1
            if sum(self._waiting) > MOST_WAITING:
                self._waiting[self._number] -= 1
                raise Busy(BUSY)
        try:
            self._recount(0)
            yield
        finally:
            self._recount(-1)

    def _recount(self, change: int) -> None:
        with self._lock:
            self._waiting[self._number] += change
            self._on_change(self._waiting[self._number])
