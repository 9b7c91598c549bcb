"""Real worker processes, with small jobs in place of documents."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

from designs.sheets.renderer import FontMissing
from designs.workers import pool as pools
from designs.workers.errors import Busy, TryLater
from tests.processes import until

pytestmark = pytest.mark.slow


@pytest.fixture
def pool(tmp_path):
    with closing(pools.Pool(1, tmp_path)) as pool:
        yield pool


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def die_once(marker):
    if not marker.exists():
        marker.touch()
        die()
    return "made"


def lack_a_font():
    raise FontMissing("旋")


def wait_for(marker):
    marker.with_name("started").touch()
    until(marker.exists)
    return os.urandom(16)


def test_a_job_runs_in_another_process_and_its_errors_come_back(pool):
    assert pool.run("a", os.getpid) != os.getpid()
    assert pool.run("a", partial(bytes.upper, b"a" * 2**22)) == b"A" * 2**22
    with pytest.raises(FontMissing) as caught:
        pool.run("a", lack_a_font)
    assert caught.value.letters == "旋"


def test_a_crash_costs_one_retry(pool, tmp_path):
    assert pool.run("a", partial(die_once, tmp_path / "tried")) == "made"
    with pytest.raises(TryLater, match="making this file stopped"):
        pool.run("a", die)
    assert pool.run("a", partial(pow, 2, 5)) == 32


def test_a_worker_that_hangs_is_killed(pool, monkeypatch):
    first = pool.run("a", os.getpid)
    os.kill(first, signal.SIGSTOP)
    with monkeypatch.context() as patch, pytest.raises(TryLater, match="took too long"):
        patch.setattr(pools, "JOB_SECONDS", 0.1)
        pool.run("a", partial(len, bytes(2**22)))  # more than a pipe holds
    assert not Path(f"/proc/{first}").exists()
    assert pool.run("a", partial(pow, 2, 5)) == 32


def test_a_worker_is_replaced_after_many_jobs(pool, monkeypatch):
    monkeypatch.setattr(pools, "MAX_JOBS", 2)
    first, second, third = (pool.run("a", os.getpid) for _ in range(3))
    assert first == second != third


def test_a_job_that_no_worker_takes_is_told_busy(tmp_path, monkeypatch):
    monkeypatch.setattr(pools, "QUEUE_SECONDS", 0.05)
    with pytest.raises(Busy):
        pools.Pool(0, tmp_path).run("a", os.getpid)


def test_the_bound_is_the_whole_servers_and_equal_requests_share_a_job(pool, tmp_path, monkeypatch):
    monkeypatch.setattr(pools, "MAX_WAITING", 3)
    with closing(pools.Pool(1, tmp_path)) as other, ThreadPoolExecutor(4) as threads:
        asked = [threads.submit(pool.run, "a", partial(wait_for, tmp_path / "go")) for _ in range(4)]
        until(lambda: any(one.done() for one in asked) and (tmp_path / "started").exists())
        with pytest.raises(Busy):
            other.run("b", str)
        (tmp_path / "go").touch()
    answers = [one.result() for one in asked if not one.exception()]
    assert (len(answers), len(set(answers))) == (3, 1)
    assert pool.run("a", "again".upper) == "AGAIN"
