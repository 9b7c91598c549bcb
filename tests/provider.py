"""A real OpenID Connect provider on this machine, whose tokens a test can spoil."""

import json
import threading

import jwt
import pytest

from teams.accounts import BACKENDS
from teams.models import SignIn

CLIENT = "cyclonedesk"


class Provider:
    def __init__(self):
        # Slow to import, and most tests do without.
        import oidc_provider_mock
        from werkzeug.serving import make_server

        self.app, self.forgery = oidc_provider_mock.app(require_nonce=True), None
        self.app.after_request(self._forge)
        self.server = make_server("127.0.0.1", 0, self.app, threaded=True)
        self.url = f"http://127.0.0.1:{self.server.server_port}"

    def add(self, subject, **claims):
        assert self.app.test_client().put(f"/users/{subject}", json=claims).status_code == 204

    def authorize(self, address, subject):
        """Sign in there without a browser, and give the address that it sends her back to."""
        return self.app.test_client().post(address, data={"sub": subject}).location

    def spoil(self, *, key=None, algorithm="RS256", **claims):
        """From now on its ID tokens have these claims, or lack those that are None, and are signed anew."""
        self.forgery = (key, algorithm, claims)

    def _forge(self, response):
        from flask import g

        if self.forgery and "id_token" in (tokens := response.get_json(silent=True) or {}):
            key, algorithm, changes = self.forgery
            claims = jwt.decode(tokens["id_token"], options={"verify_signature": False}) | changes
            payload = json.dumps({name: value for name, value in claims.items() if value is not None}).encode()
            key = g.oidc_provider_mock_storage.jwk.get_private_key() if key is None else key
            response.data = json.dumps(tokens | {"id_token": jwt.PyJWS().encode(payload, key, algorithm)})
        return response


@pytest.fixture(scope="session")
def provider_server():
    running = Provider()
    thread = threading.Thread(target=running.server.serve_forever, daemon=True)
    thread.start()
    yield running
    running.server.shutdown()
    thread.join()


@pytest.fixture
def provider(provider_server, settings, monkeypatch):
    """With this process set to use it."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    settings.OIDC_ISSUER, settings.OIDC_CLIENT_ID, settings.OIDC_CLIENT_SECRET = provider_server.url, CLIENT, "s" * 40
    settings.AUTHENTICATION_BACKENDS = [*settings.AUTHENTICATION_BACKENDS, BACKENDS[SignIn.SSO]]
    provider_server.forgery = None
    return provider_server


def turn_passwords_off(settings):
    settings.PASSWORDS_ON = False
    settings.AUTHENTICATION_BACKENDS = [
        backend for backend in settings.AUTHENTICATION_BACKENDS if backend != BACKENDS[SignIn.PASSWORD]
    ]


def sign_in(client, provider, subject, start="/sso/"):
    return client.get(provider.authorize(client.get(start).url, subject), follow=True)


def link(client, provider, subject):
    return client.get(provider.authorize(client.post("/sso/link/").context["address"], subject), follow=True)
