"""Real printer processes, with small jobs in place of documents."""

import multiprocessing.connection
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from types import SimpleNamespace

import pytest

from designs.sheets.printing import FontMissing
from designs.workers.counter import MOST_WAITING, Counter
from designs.workers.errors import Busy, TryLater
from designs.workers.pool import Pool

pytestmark = pytest.mark.slow


@pytest.fixture
def pool():
    pool = Pool()
    printers = [multiprocessing.get_context("fork").Process(target=pool.work) for _ in range(3)]
    for printer in printers:
        printer.start()
    with pool.listener:
        yield pool
    for printer in printers:
        printer.kill()
        printer.join()


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def die_once(marker):
    if not marker.exists():
        marker.touch()
        die()
    return "made"


def lack_a_font():
    raise FontMissing("旋")


def fail_oddly():
    raise ValueError(lambda: "which cannot be pickled")


def test_a_job_runs_in_another_process_and_its_errors_come_back(pool):
    assert pool.run(os.getpid) != os.getpid()
    assert pool.run(partial(bytes.upper, b"a" * 2**22)) == b"A" * 2**22
    with pytest.raises(FontMissing) as caught:
        pool.run(lack_a_font)
    assert caught.value.letters == "旋"
    with pytest.raises(RuntimeError, match="in fail_oddly"):
        pool.run(fail_oddly)


def test_a_crash_costs_a_retry(pool, tmp_path):
    assert pool.run(partial(die_once, tmp_path / "tried")) == "made"


def test_a_job_that_always_crashes_is_given_up(pool):
    with pytest.raises(TryLater, match="making this file stopped"):
        pool.run(die)
    assert pool.run(partial(pow, 2, 5)) == 32


def test_a_printer_that_hangs_is_killed(pool):
    before = multiprocessing.active_children()
    with pytest.raises(TryLater, match="took too long"):
        replace(pool, job_seconds=0.1).run(partial(time.sleep, 600))
    assert len(multiprocessing.connection.wait([child.sentinel for child in before], timeout=60)) == 1
    assert pool.run(partial(pow, 2, 5)) == 32


def test_a_printer_runs_nothing_without_the_secret(pool, tmp_path):
    with pytest.raises(TryLater):
        replace(pool, secret=bytes(32)).run((tmp_path / "ran").touch)
    assert not (tmp_path / "ran").exists()


def test_a_job_that_no_printer_takes_is_told_busy():
    pool = Pool(queue_seconds=0.05)
    with pool.listener, pytest.raises(Busy):
        pool.run(os.getpid)


def test_the_bound_is_the_whole_servers_and_equal_requests_share_a_job():
    waiting, told, jobs, go = [0, MOST_WAITING - 3], [], [], threading.Event()  # another process has all but three

    def run(job):
        jobs.append(job)
        go.wait(60)
        return job()

    class Watched(dict):
        def setdefault(self, key, future):
            joined.append(found := super().setdefault(key, future))
            return found

    counter, joined = Counter(SimpleNamespace(run=run), waiting, 0, told.append), []
    counter._in_flight = Watched()
    with ThreadPoolExecutor(3) as threads:
        asked = [threads.submit(counter.run, key, key.upper) for key in "aab"]
        while len(joined) < 3:
            time.sleep(0.01)
        with pytest.raises(Busy):
            counter.run("c", str)
        go.set()
    assert [one.result() for one in asked] == ["A", "A", "B"]
    assert len(jobs) == 2
    assert (max(told), told[-1], waiting[0]) == (3, 0, 0)
    assert counter.run("a", "again".upper) == "AGAIN"
