"""What the settings take from the machine: the data folder, the secret key, the database, addresses and cores."""

import math
import os
import re
import secrets
import tempfile
from contextlib import suppress
from email.utils import parseaddr
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import SplitResult, unquote, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock
from platformdirs import user_data_path

from teams.https import is_secure

SQLITE = "django.db.backends.sqlite3"
POSTGRESQL = "django.db.backends.postgresql"
DATABASE_FILE = "cyclonedesk.sqlite3"
SHORTEST_KEY = 32
CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")
MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
MAKE_KEY = 'python -c "import secrets; print(secrets.token_urlsafe(50))"'


class MailServer(NamedTuple):
    scheme: str
    host: str
    port: int
    user: str
    password: str
    sender: str


def find_data_dir() -> Path:
    """Where the data folder is, or would be."""
    chosen = os.environ.get("CYCLONEDESK_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("cyclonedesk", appauthor=False)


def data_dir() -> Path:
    """The data folder, made if need be and then readable by its owner alone."""
    folder = find_data_dir()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"CYCLONEDESK_DATA_DIR: Cannot use {folder} as the data folder ({error.strerror})."
        ) from error
    return folder


def secret_key(folder: Path) -> str:
    """The key from the environment, or else the data folder's own, generated on first use."""
    if key := os.environ.get("CYCLONEDESK_SECRET_KEY"):
        return _strong(key, "CYCLONEDESK_SECRET_KEY", f"Make one with: {MAKE_KEY}")
    path = folder / "secret-key"
    if not path.exists():
        with FileLock(folder / "secret-key.lock"):
            if not path.exists():
                # Written aside, with mode 0600, and renamed: no other process can read half a key.
                with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
                    draft.write(secrets.token_urlsafe(50))
                Path(draft.name).replace(path)
    return _strong(path.read_text().strip(), str(path), "Delete the file, and a new key is generated.")


def _strong(key: str, source: str, advice: str) -> str:
    """Whoever guesses the key can forge what the app signs."""
    if len(key) < SHORTEST_KEY or len(set(key)) < 5:
        cause = f"The key is too easy to guess: it needs at least {SHORTEST_KEY} random characters."
        raise ImproperlyConfigured(f"{source}: {cause} {advice}")
    return key


def database(folder: Path) -> dict[str, Any]:
    """The database that DATABASE_URL names, or else SQLite in the data folder."""
    config: dict[str, Any] = {"ENGINE": SQLITE, "NAME": folder / DATABASE_FILE}
    if url := os.environ.get("DATABASE_URL"):
        config = {}
        with suppress(ValueError):
            config = dict(dj_database_url.parse(url))
    if config.get("ENGINE") == POSTGRESQL and config["NAME"]:
        config["OPTIONS"] = {"connect_timeout": 10, **config.get("OPTIONS", {})}
        return config | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
    if config.get("ENGINE") == SQLITE and config["NAME"] != ":memory:":
        # A transaction takes the write lock as it starts, so writers queue instead of failing half-way.
        return config | {"OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 60}, "CONN_MAX_AGE": 60}
    raise ImproperlyConfigured("DATABASE_URL: Must look like postgresql://user:password@host:5432/database.")


def public_url() -> SplitResult | None:
    """The address at which people reach a shared server, if one is set."""
    if not (text := os.environ.get("CYCLONEDESK_URL")):
        return None
    with suppress(ValueError):
        url = urlsplit(text)
        is_bare = url.path in ("", "/") and not (url.username or url.query or url.fragment)
        if url.scheme in ("http", "https") and url.hostname and url.port != 0 and is_bare:
            return url
    raise ImproperlyConfigured("CYCLONEDESK_URL: Must look like https://cyclones.example.com, with no path.")


def mail_server() -> MailServer | None:
    if not (text := os.environ.get("CYCLONEDESK_EMAIL_URL")):
        return None
    _need("CYCLONEDESK_URL", "Mail needs it for its links.")
    sender = _need("CYCLONEDESK_EMAIL_FROM", "Mail needs a sender's address.")
    if not (sender.isprintable() and re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(sender)[1])):
        raise ImproperlyConfigured("CYCLONEDESK_EMAIL_FROM: Must look like CycloneDesk <cyclones@example.com>.")
    with suppress(ValueError):
        url = urlsplit(text)
        user, password = unquote(url.username or ""), unquote(url.password or "")
        is_bare = url.path in ("", "/") and not (url.query or url.fragment)
        if url.scheme in MAIL_PORTS and url.hostname and url.port != 0 and is_bare and bool(user) == bool(password):
            return MailServer(url.scheme, url.hostname, url.port or MAIL_PORTS[url.scheme], user, password, sender)
    raise ImproperlyConfigured(
        "CYCLONEDESK_EMAIL_URL: Must look like smtp+tls://user:password@host:587, or begin with smtp:// or smtps://. "
        "Percent-encode any / ? # or % in the password."
    )


def oidc_client() -> tuple[str, str, str]:
    """The issuer, and the client's ID and secret. All are empty without single sign-on."""
    names = [f"CYCLONEDESK_OIDC_{name}" for name in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET")]
    if not any(map(os.environ.get, names)):
        return "", "", ""
    issuer, client, secret = (_need(name, "Single sign-on needs all three of its settings.") for name in names)
    with suppress(ValueError):
        if is_secure(issuer) and "/.well-known/" not in issuer and len(issuer) <= 500:
            return issuer.rstrip("/"), client, secret
    raise ImproperlyConfigured(f"{names[0]}: Must look like https://login.example.com/tenant, without /.well-known/.")


def passwords_on() -> bool:
    text = os.environ.get("CYCLONEDESK_PASSWORDS") or "on"
    if text not in ("on", "off"):
        raise ImproperlyConfigured(f"CYCLONEDESK_PASSWORDS: Must be on or off, not “{text}”.")
    if text == "off":
        _need("CYCLONEDESK_OIDC_ISSUER", "With passwords off, nobody could sign in.")
    return text == "on"


def _need(name: str, reason: str) -> str:
    if not (text := os.environ.get(name)):
        raise ImproperlyConfigured(f"{name}: Is not set. {reason}")
    return text


def process_count() -> int:
    """By default, one for each core that this process may use. In a container, those are fewer than the machine has."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):  # no such file, or "max"
        quota, period = map(int, CPU_QUOTA.read_text().split())
        cores = min(cores, math.ceil(quota / period))
    return whole_number("CYCLONEDESK_PROCESSES", min(cores, 8), 1, 64)


def whole_number(name: str, default: int, least: int, most: int) -> int:
    if not (text := os.environ.get(name)):
        return default
    with suppress(ValueError):
        if least <= int(text) <= most:
            return int(text)
    raise ImproperlyConfigured(f"{name}: Must be a whole number from {least} to {most}, not “{text}”.")
