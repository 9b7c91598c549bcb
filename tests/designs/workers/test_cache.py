import errno
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

from designs.sheets.files import File
from designs.workers.cache import SPARE, Cache

FILE = File("旋风\n.pdf", b"%PDF\n" * 1500, "A sheet")  # 7.5 kB, which takes 8 kB of a disk


@pytest.fixture
def cache(tmp_path):
    return Cache(tmp_path / "cache", 3 * 8192)


def held(cache):
    return "".join(sorted(path.stem for path in cache.folder.iterdir() if path.stat().st_size))


def test_another_process_reads_the_same_file_back(cache):
    assert cache.get("a") is None
    cache.put("a", FILE)
    assert Cache(cache.folder, cache.max_bytes).get("a") == FILE


def test_what_was_used_longest_ago_goes_first(cache):
    for key in "abc":
        cache.put(key, FILE)
    cache.get("a")
    cache.put("d", FILE)
    assert held(cache) == "acd"
    cache.put("e", FILE._replace(content=bytes(cache.max_bytes)))  # too large to keep, so it pushes nothing out
    assert held(cache) == "acd"
    Cache(cache.folder, 8192).trim()
    assert held(cache) == "d"
    Cache(cache.folder, 0).trim()
    assert held(cache) == ""


def test_writers_at_once_stay_within_the_size(cache):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda key: cache.put(key, FILE), "abcdefghijkl"))
    assert [cache.get(key) for key in held(cache)] == [FILE] * 3


@pytest.mark.parametrize("length", [0, 64, 5000])
def test_a_damaged_file_is_never_handed_out(cache, length):
    cache.put("a", FILE)
    path = cache.folder / "a.kept"
    path.write_bytes(path.read_bytes()[:length])
    assert cache.get("a") is None


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_disk_that_takes_nothing_costs_only_the_new_file(cache, monkeypatch, code):
    def write_half(path, content):
        path.write_text("half")
        raise OSError(code, "No.")

    cache.put("a", FILE)
    monkeypatch.setattr(Path, "write_bytes", write_half)
    cache.put("b", FILE)
    assert (held(cache), cache.get("a")) == ("a", FILE)


def test_a_folder_that_cannot_be_made_is_no_error(cache):
    cache.folder.touch()
    cache.put("a", FILE)
    cache.trim()
    assert cache.get("a") is None


def test_it_gives_room_back_when_the_disk_is_nearly_full(cache, monkeypatch):
    for key in "ab":
        cache.put(key, FILE)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=SPARE // 2))
    cache.put("c", FILE)
    assert held(cache) == ""
