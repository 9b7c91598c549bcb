"""`cyclonedesk serve`."""

import ctypes
import errno
import ipaddress
import os
import signal
import socket
import sys
from argparse import Namespace
from contextlib import closing, suppress
from functools import partial
from multiprocessing.sharedctypes import RawValue
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.urls import reverse
from waitress import create_server

from cyclonedesk import storage
from cyclonedesk.bootstrap import prepare
from cyclonedesk.environment import process_count
from cyclonedesk.proxies import Network, behind_proxies, proxy_networks
from cyclonedesk.serving.application import THREADS, Application
from cyclonedesk.serving.warmup import warm_up
from cyclones.errors import InputError
from designs.files.generator import file_cache
from teams.models import SetupLink, User

CAN_FORK = sys.platform not in ("win32", "darwin")  # macOS's system libraries break under it
MAX_WORKERS = 4  # of a lone web process


def run(args: Namespace) -> int:
    with _listen(args.host, args.port) as listener:
        processes = process_count()
        prepare()
        call_command("clearsessions")
        file_cache().trim()
        proxies = _proxies()
        greeting = _compose_greeting(_admit(listener))
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as on Ctrl+C
        with TemporaryDirectory(prefix="cyclonedesk-locks-") as lock_dir, suppress(KeyboardInterrupt):
            print(greeting, flush=True)  # whoever comes at once waits in the socket's queue
            _serve(listener, processes, proxies, Path(lock_dir))
    return 0


def _serve(listener: socket.socket, processes: int, proxies: list[Network], lock_dir: Path) -> None:
    start = partial(Application, lock_dir=lock_dir, warm_up_worker=warm_up())
    if CAN_FORK:
        from cyclonedesk.serving.gunicorn_server import Server  # which Windows cannot import

        storage.share(RawValue(ctypes.c_bool))
        Server(listener, processes, proxies, partial(start, slots=8 if processes <= 2 else 4, workers=1)).run()
    else:
        application = start(slots=8, workers=min(processes, MAX_WORKERS))
        with closing(application.pool):
            create_server(
                behind_proxies(application, proxies),
                sockets=[listener],
                threads=THREADS,
                connection_limit=500,  # a browser keeps six open
                clear_untrusted_proxy_headers=False,  # `behind_proxies` does
            ).run()


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError("--port", f"Must be from 0 to 65535, not {port}.")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = f"Port {port} is in use. CycloneDesk may be running already; if not, choose another port."
            raise InputError("--port", cause) from error
        if error.errno == errno.EACCES:
            raise InputError("--port", f"This account may not use port {port}. Choose one above 1023.") from error
        raise InputError("--host", f"{host} is not an address of this computer.") from error
    except TypeError as error:  # the name cannot even be encoded
        raise InputError("--host", "This is not an address.") from error


def _proxies() -> list[Network]:
    default = "localhost" if settings.PUBLIC_URL.startswith("https:") else ""
    return proxy_networks(os.environ.get("CYCLONEDESK_PROXY", default))


def _admit(listener: socket.socket) -> str:
    """Accept the names by which this socket is reached, and return the address to open."""
    if settings.PUBLIC_URL:
        return settings.PUBLIC_URL
    host, port = listener.getsockname()[:2]
    ip = ipaddress.ip_address(host)
    name = "localhost" if ip.is_unspecified else f"[{ip}]" if ip.version == 6 else str(ip)
    settings.ALLOWED_HOSTS.append(name if ip.is_loopback else "*")
    if not ip.is_loopback:
        print("Other computers can reach this server, and passwords travel unencrypted. See docs/deployment.md.")
    return f"http://{name}:{port}"


def _compose_greeting(address: str) -> str:
    place = settings.DATA_DIR if connection.vendor == "sqlite" else "PostgreSQL"
    greeting = f"CycloneDesk is running at {address}/ with its data in {place}. Stop it with Ctrl+C."
    if User.objects.exists():
        return greeting
    link = address + reverse("first_start", args=[SetupLink.issue()])
    return f"{greeting}\n\nTo create the administrator and a first team, open this link. It works once.\n\n  {link}\n"
