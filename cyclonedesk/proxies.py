"""Whose word is taken for a visitor's address: the proxies that CYCLONEDESK_PROXY names."""

import re
import socket
from collections.abc import Iterable
from contextlib import suppress
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from waitress.proxy_headers import proxy_headers_middleware

Network = IPv4Network | IPv6Network
_KNOWN = {"*": ("0.0.0.0/0", "::/0"), "localhost": ("127.0.0.1", "::1")}
_HOST_NAME = re.compile(r"([\w-]+\.)*[a-z][\w-]*\.?", re.ASCII)


def proxy_networks(setting: str) -> list[Network]:
    """Addresses, ranges and host names, with commas or spaces between. A name is looked up once, now."""
    return [network for entry in setting.lower().replace(",", " ").split() for network in _networks(entry)]


def behind_proxies(application: WSGIApplication, networks: list[Network]) -> WSGIApplication:
    """gunicorn leaves X-Forwarded-For unread. Waitress's middleware reads it, once the peer has been judged here."""
    headers = {"x-forwarded-for", "x-forwarded-proto"}
    believing = proxy_headers_middleware(application, trusted_proxy="*", trusted_proxy_headers=headers)
    ignoring = proxy_headers_middleware(application)

    def choose(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if settings.PUBLIC_URL.startswith("https:"):
            environ["wsgi.url_scheme"] = "https"  # or a proxy that omits X-Forwarded-Proto would be redirected for ever
        peer = ip_address(environ["REMOTE_ADDR"])
        if isinstance(peer, IPv6Address) and peer.ipv4_mapped:
            peer = peer.ipv4_mapped
        return (believing if any(peer in network for network in networks) else ignoring)(environ, start_response)

    return choose


def _networks(entry: str) -> list[Network]:
    with suppress(ValueError):
        return [ip_network(text, strict=False) for text in _KNOWN.get(entry, (entry.strip("[]"),))]
    if _HOST_NAME.fullmatch(entry):
        with suppress(OSError, UnicodeError):
            return [ip_network(found[4][0]) for found in socket.getaddrinfo(entry, None, type=socket.SOCK_STREAM)]
    raise ImproperlyConfigured(
        f"CYCLONEDESK_PROXY: “{entry}” is not an IP address, a range such as 10.0.0.0/24, or a known host name."
    )
