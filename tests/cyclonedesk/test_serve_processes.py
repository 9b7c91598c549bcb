"""A real server's processes, while some hang, are stopped or are killed."""

import json
import os
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from functools import partial
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import ImproperlyConfigured

from cyclonedesk import environment
from tests.cyclonedesk.visitor import Visitor
from tests.designs.factories import make_inputs
from tests.processes import children, living, send, until

SHEET = "/designs/1/revisions/1/sheet.pdf"
SERVE = """
import os, sys, time
from pathlib import Path
from cyclonedesk.bootstrap import set_up
from cyclonedesk.cli import main
set_up()
from cyclonedesk import storage
from cyclonedesk.commands import serve
from cyclonedesk.serving import gunicorn_server, jobs
{}
sys.exit(main(sys.argv[1:]))
"""
# The next health check takes the file away, and never ends.
HANG = """
def hang_if_told():
    if Path("hang").exists():
        gunicorn_server.REQUEST_SECONDS = 0.5
        Path("hang").unlink()
        time.sleep(3600)
    return True
storage.can_write = hang_if_told
"""
TICK = """
def tick():
    with open("ticks", "a") as file:
        print(os.getpid(), file=file)
    raise ValueError
jobs.JOBS = {tick: 0.05}
"""
TOKEN = """
from designs.api.tokens import issue
from teams.models import User
print(issue(User.objects.get(), "Tests"))
"""


on_both_databases = pytest.mark.parametrize("site", ["sqlite", "postgresql"], indirect=True)


@pytest.fixture
def site(request, new_site):
    return new_site(getattr(request, "param", "sqlite"))


@pytest.fixture
def start(site):
    """Starts a server as a terminal does, after running `change` in it."""

    def start(processes, change=""):
        site.command = (sys.executable, "-c", SERVE.format(change))
        site.env["CYCLONEDESK_PROCESSES"] = str(processes)
        return site.serve()

    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # the tests may run with it ignored
    site.start = partial(site.start, start_new_session=True, preexec_fn=heed_ctrl_c)
    return start


def signed_in(server):
    visitor = Visitor()
    visitor.set_up(server)
    return visitor


def webs(server):
    return children(server.process.pid)


def workers(server):
    return children(*webs(server))


def swamp(threads, visitor, server):
    """Twenty downloads, once the four that find no place in the queue have their answer."""
    asked = [threads.submit(visitor.open, server.url + SHEET) for _ in range(20)]
    until(lambda: sum(one.done() for one in asked) >= 4)
    return asked


def count_pdfs(asked):
    return sum(one.result().text.startswith("%PDF") for one in asked)


def connect(server):
    return closing(HTTPConnection(urlsplit(server.url).netloc, timeout=120))


@pytest.mark.slow
@on_both_databases
def test_pages_stay_up_while_the_workers_are_swamped_and_die(start):
    server = start(2)
    visitor = signed_in(server)
    until(lambda: len(workers(server)) == 2)
    send(stuck := workers(server), signal.SIGSTOP)
    with ThreadPoolExecutor(20) as threads:
        try:
            asked = swamp(threads, visitor, server)
            # Sixteen wait, which is as many requests as the server runs at once.
            assert {visitor.open(server.url + path).status for path in ["/health/", "/designs/"] * 5} == {200}
        finally:
            send(stuck, signal.SIGKILL)
    assert (count_pdfs(asked), sum(one.result().status == 503 for one in asked)) == (16, 4)
    assert "Traceback" not in server.log.read_text()

    last = webs(server) | workers(server)
    server.process.kill()
    until(lambda: not last & living().keys())


@pytest.mark.slow
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT], ids=["systemd", "ctrl-c"])
def test_a_signal_to_the_whole_group_lets_downloads_finish(start, number):
    server = start(1, 'gunicorn_server.OPTIONS["graceful_timeout"] = 110')
    visitor = signed_in(server)
    assert visitor.open(f"{server.url}/designs/1/revisions/1/bill.csv").status == 200  # the worker has started
    started = webs(server) | workers(server)
    send(stuck := workers(server), signal.SIGSTOP)
    with ThreadPoolExecutor(20) as threads:
        try:
            asked = swamp(threads, visitor, server)
            printed = server.log.read_text()
            os.killpg(server.process.pid, number)
        finally:
            send(stuck, signal.SIGCONT)
    assert count_pdfs(asked) == 16
    assert server.process.wait(120) == 0
    until(lambda: not started & living().keys())
    assert server.log.read_text() == printed


@pytest.mark.slow
def test_a_web_process_is_replaced_if_one_request_hangs_or_all_of_it_does(start, site):
    server = start(1, HANG + 'gunicorn_server.OPTIONS["timeout"] = 10')
    first = webs(server) | workers(server)
    (site.folder / "hang").touch()
    with pytest.raises(ConnectionError):
        Visitor().open(f"{server.url}/health/")
    assert Visitor().open(f"{server.url}/health/").status == 200
    assert "in hang_if_told" in server.log.read_text()

    second = webs(server) | workers(server)
    send(webs(server), signal.SIGSTOP)
    assert Visitor().open(f"{server.url}/health/").status == 200
    until(lambda: not (first | second) & living().keys())


@pytest.mark.slow
@on_both_databases
def test_a_kill_loses_no_acknowledged_save(start, site):
    server = start(2)
    signed_in(server)
    headers, saved = {"Authorization": f"Bearer {site.python(TOKEN).strip()}"}, {}

    def ask(method, path, body=None):
        with connect(server) as connection:
            connection.request(method, path, body and json.dumps(body), headers)
            response = connection.getresponse()
            return response.status, json.load(response)

    def keep_saving():
        while server.process.poll() is None:
            with suppress(OSError, HTTPException):
                name = os.urandom(8).hex()
                status, answer = ask("POST", "/api/teams/1/designs", {"case": make_inputs(), "name": name})
                assert status == 201, answer
                saved[name] = answer

    def wait_for_saves():
        wanted = len(saved) + 6
        until(lambda: len(saved) >= wanted or any(one.done() and one.result() for one in saving))

    with ThreadPoolExecutor(3) as threads:
        saving = [threads.submit(keep_saving) for _ in range(3)]
        try:
            for victims in (workers, webs):
                wait_for_saves()
                send(victims(server), signal.SIGKILL)
            wait_for_saves()
        finally:
            os.killpg(server.process.pid, signal.SIGKILL)
    server = start(1)
    for answer in saved.values():
        assert ask("GET", f"/api/designs/{answer['design']}/revisions/1") == (200, answer)


@pytest.mark.slow
def test_a_periodic_job_runs_in_one_process_and_outlasts_its_errors_and_that_process(start, site):
    server, file = start(2, TICK), site.folder / "ticks"

    def ticks():
        return [int(pid) for pid in file.read_text().split()] if file.exists() else []

    until(lambda: len(workers(server)) == 2 and len(ticks()) > 30)
    (first,) = set(ticks())
    send([first], signal.SIGKILL)
    until(lambda: ticks()[-1] != first)


@pytest.mark.slow
def test_slow_chunked_and_oversized_uploads(start):
    server = start(1)
    visitor, address = signed_in(server), urlsplit(server.url)
    stalled = [socket.create_connection((address.hostname, address.port)) for _ in range(10)]
    for one in stalled:
        one.sendall(b"POST /sign-in/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nhalf")
    assert visitor.open(f"{server.url}/designs/").status == 200
    for one in stalled:
        with one:
            one.shutdown(socket.SHUT_WR)
            assert one.recv(99) == b""  # half a form reaches no view

    token = visitor.cookies["csrftoken"].value
    headers = {"Cookie": f"csrftoken={token}", "Content-Type": "application/x-www-form-urlencoded"}
    for chunks, status in ([b"csrfmiddlewaretoken=", token.encode()], 200), ([bytes(2**20)] * 40, 413):
        with connect(server) as connection:
            connection.request("POST", "/sign-in/", iter(chunks), headers)
            assert connection.getresponse().status == status
    assert "Traceback" not in server.log.read_text()


@pytest.mark.slow
def test_without_fork_waitress_serves_and_ctrl_c_stops_it_all(start):
    server = start(1, "serve.CAN_FORK = False")
    sheet = signed_in(server).open(server.url + SHEET)
    assert (sheet.text[:4], sheet.headers["Server"]) == ("%PDF", "waitress")

    started, printed = children(server.process.pid), server.log.read_text()
    os.killpg(server.process.pid, signal.SIGINT)
    assert server.process.wait(60) == 0
    until(lambda: not started & living().keys())
    assert server.log.read_text() == printed


@pytest.mark.parametrize(
    ("cores", "quota", "count"),
    [(2, "max 100000", 2), (64, "max 100000", 8), (64, "250000 100000", 3), (4, "5000 100000", 1)],
)
def test_it_takes_the_cores_that_it_may_use(monkeypatch, tmp_path, cores, quota, count):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(cores))
    monkeypatch.setattr(environment, "CPU_QUOTA", tmp_path / "cpu.max")
    environment.CPU_QUOTA.write_text(quota)
    assert environment.process_count() == count


@pytest.mark.parametrize("count", ["0", "65", "two", "1.5"])
def test_an_impossible_number_of_processes_is_refused(monkeypatch, count):
    monkeypatch.setenv("CYCLONEDESK_PROCESSES", count)
    with pytest.raises(ImproperlyConfigured, match="CYCLONEDESK_PROCESSES: Must be a whole number from 1 to 64"):
        environment.process_count()
