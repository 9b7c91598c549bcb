"""gunicorn's master process and its web processes."""

import logging
import os
import signal
import socket
import struct
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.workers.gthread import ThreadWorker

from cyclonedesk.proxies import Network, behind_proxies
from cyclonedesk.serving.application import THREADS, Application

logger = logging.getLogger(__name__)

REQUEST_SECONDS = 150  # more than a study and a wait for SQLite's lock together
CLIENT_SECONDS = 60  # that a client may stall in the middle of a request or its answer
OPTIONS = {
    "threads": THREADS,
    "timeout": 30,
    "graceful_timeout": 30,
    "loglevel": "error",
    "control_socket_disable": True,
    "limit_request_line": 8190,  # the most that it allows
    "limit_request_field_size": 2**16,  # other apps on localhost add their cookies
    "forwarded_allow_ips": "",  # `behind_proxies` reads those headers
}
STOP_SIGNALS = [signal.SIGINT, signal.SIGQUIT, signal.SIGTERM]  # gunicorn would reload when the terminal is closed


class Server(BaseApplication):
    def __init__(
        self, listener: socket.socket, processes: int, proxies: list[Network], start: Callable[[], Application]
    ) -> None:
        for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):  # which each connection inherits
            listener.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", CLIENT_SECONDS, 0))
        logging.getLogger("gunicorn.error").addFilter(lambda record: not isinstance(sys.exception(), BlockingIOError))
        self.options = OPTIONS | {"bind": f"fd://{listener.detach()}", "workers": processes, "worker_class": WebProcess}
        self.proxies, self.start, self.master_pipe = proxies, start, os.pipe()
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        self.application = self.start()
        return behind_proxies(self.application, self.proxies)

    def run(self) -> None:
        Master(self).run()


class Master(Arbiter):
    SIGNALS = STOP_SIGNALS
    handle_int = Arbiter.handle_term  # Ctrl+C lets requests finish too


class WebProcess(ThreadWorker):
    alive: bool
    SIGNALS = [*STOP_SIGNALS, signal.SIGCHLD]
    handle_quit = ThreadWorker.handle_exit

    def init_process(self) -> None:
        os.close(self.app.master_pipe[1])
        os.register_at_fork(after_in_child=self.sockets[0].close)  # a worker must not keep the port
        super().init_process()

    def run(self) -> None:
        threading.Thread(target=self._exit_with_master, daemon=True).start()
        try:
            super().run()
        finally:
            self.app.application.pool.close()
            os._exit(0)  # Python would wait for a thread that hangs

    def notify(self) -> None:
        """The heartbeat, which by itself goes on while a request's thread hangs."""
        super().notify()
        started = self.app.application.running_since.copy()
        hung = [thread for thread, since in started.items() if time.monotonic() - since > REQUEST_SECONDS]
        if hung and self.alive:
            stack = "".join(traceback.format_stack(sys._current_frames().get(hung[0]), limit=15))
            logger.error("A request has run for %s s, so its web process is replaced:\n%s", REQUEST_SECONDS, stack)
            self.alive = False
        elif hung and len(hung) >= self.nr_conns:  # the other requests have finished
            sys.exit()

    def _exit_with_master(self) -> None:
        """At once, so that a new server finds the port free. The pipe closes however the master dies."""
        os.read(self.app.master_pipe[0], 1)
        os._exit(1)
