"""Whether secrets may be sent to a URL. The settings use this too, so it needs nothing of Django."""

from urllib.parse import urlsplit


def is_secure(url: str) -> bool:
    """HTTPS, or on this computer."""
    parts = urlsplit(url)
    is_local = parts.scheme == "http" and parts.hostname in ("localhost", "127.0.0.1", "::1")
    return is_local or (parts.scheme == "https" and bool(parts.hostname))
