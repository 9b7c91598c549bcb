"""How many processes a server has, and what they share."""

import math
import os
import socket
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cyclonedesk.environment import whole_number
from cyclonedesk.proxies import Network
from designs.workers.pool import Pool

MOST_BY_DEFAULT = 8  # web processes
MOST_PRINTERS = 4
CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


@dataclass(frozen=True)
class Plan:
    """Every child gets this, by fork or by pickle."""

    listener: socket.socket
    allowed_hosts: list[str]
    proxies: list[Network]
    pool: Pool
    waiting: Any  # shared memory: for each web process, how many of its requests wait for a printer
    write_failed: Any  # shared memory: see `storage`

    @property
    def threads(self) -> int:
        """In each web process. Each may hold a database connection, so more processes get fewer."""
        return 8 if len(self.waiting) <= 2 else 4


def process_counts() -> tuple[int, int]:
    """Web processes and printers."""
    count = whole_number("CYCLONEDESK_PROCESSES", min(cores(), MOST_BY_DEFAULT), 1, 64)
    # On Windows, processes that accept from one socket can block each other.
    return 1 if sys.platform == "win32" else count, min(count, MOST_PRINTERS)


def cores() -> int:
    """Those that this process may use, which in a container are fewer than the machine has."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):  # no such file, or "max"
        quota, period = map(int, CPU_QUOTA.read_text().split())
        return min(count, math.ceil(quota / period))
    return count
