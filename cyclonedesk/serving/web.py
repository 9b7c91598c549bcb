"""A web process: waitress on the socket that all of them share."""

import logging
import signal
import threading
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import Error, connection
from waitress import create_server
from waitress.task import ThreadedTaskDispatcher

from cyclonedesk.bootstrap import set_up
from cyclonedesk.proxies import behind_proxies
from cyclonedesk.serving.plan import Plan
from cyclonedesk.serving.warming import warm_up
from designs.workers.counter import Counter

logger = logging.getLogger(__name__)

ISSUE_EVERY = 60  # seconds


class Threads(ThreadedTaskDispatcher):
    """Keeps `free` threads for pages, however many others are waiting for a printer."""

    def __init__(self, free: int) -> None:
        super().__init__()
        self.free, self.stopping = free, False
        self.make_up_for(0)

    def make_up_for(self, waiting: int) -> None:
        if not self.stopping:
            self.set_thread_count(self.free + waiting)

    def handler_thread(self, thread_no: int) -> None:
        try:
            super().handler_thread(thread_no)
        finally:
            connection.close()

    def shutdown(self, *args: Any, **options: Any) -> Any:
        self.stopping = True
        return super().shutdown(*args, **options)


def run(plan: Plan, number: int) -> None:
    set_up()
    settings.ALLOWED_HOSTS = plan.allowed_hosts
    warm_up()
    from cyclonedesk import storage
    from cyclonedesk.wsgi import application
    from designs.issuing import making

    threads = Threads(plan.threads)
    making.counter = Counter(plan.pool, plan.waiting, number, threads.make_up_for)
    storage.share(plan.write_failed)
    app = behind_proxies(application, plan.proxies)
    server = create_server(app, sockets=[plan.listener], _dispatcher=threads, **_options())
    if number == 0:
        threading.Thread(target=_keep_issuing, daemon=True).start()
    with suppress(KeyboardInterrupt):
        signal.signal(signal.SIGTERM, _stop)
        server.run()


def _stop(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a service manager sends one too
    raise KeyboardInterrupt  # on which waitress lets its threads finish


def _keep_issuing() -> None:
    """At the start, all that is outstanding. After that, the approvals that found the printers busy."""
    from designs.issuing.record import issue_outstanding

    only_put_off = False
    while True:
        try:
            issue_outstanding(only_put_off=only_put_off)
            only_put_off = True
        except Error as error:
            logger.error("Approved revisions could not be looked up: %s", error)
        finally:
            connection.close()
        time.sleep(ISSUE_EVERY)


def _options() -> dict[str, Any]:
    options: dict[str, Any] = {
        "ident": "CycloneDesk",
        "connection_limit": 500,  # a browser keeps six open
        "asyncore_use_poll": True,
        "clear_untrusted_proxy_headers": False,  # `behind_proxies` does
        # Well past the app's own limit, which answers with a page that explains itself.
        "max_request_body_size": 8 * settings.MAX_REQUEST_SIZE,
    }
    if settings.PUBLIC_URL.startswith("https:"):
        options["url_scheme"] = "https"  # a proxy that omits X-Forwarded-Proto would otherwise be redirected for ever
    return options
