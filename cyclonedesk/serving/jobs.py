"""Periodic background jobs. Each runs in one web process of a server; if that process ends, another takes over."""

import logging
import threading
import time
from collections.abc import Callable
from pathlib import Path

from django.db import connection
from filelock import FileLock

from designs.files.issued import issue_outstanding
from teams.mail.delivery import send_queued

logger = logging.getLogger(__name__)
_paused_until: dict[int, float] = {}


def issue_files() -> None:
    issue_outstanding(_paused_until)


# A function with no arguments, and the seconds between its runs. The first run is at the server's start.
JOBS: dict[Callable[[], object], float] = {
    issue_files: 60,
    send_queued: 5,
}


def start_jobs(lock_dir: Path) -> None:
    for job, seconds in JOBS.items():
        threading.Thread(target=_repeat, args=(job, seconds, lock_dir), daemon=True).start()


def _repeat(job: Callable[[], object], seconds: float, lock_dir: Path) -> None:
    name = f"{job.__module__}.{job.__name__}"
    with FileLock(lock_dir / name).acquire(poll_interval=1):
        while True:
            try:
                job()
            except Exception:
                logger.exception("The background job %s failed, and runs again in %s s.", name, seconds)
            connection.close()
            time.sleep(seconds)
