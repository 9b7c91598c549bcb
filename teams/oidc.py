"""OpenID Connect's code flow, through mozilla-django-oidc.

The library makes the state, nonce and PKCE verifier, exchanges the code and compares the nonce. It has no discovery,
checks neither issuer nor audience, accepts a token that never expires and finds accounts by e-mail address. So the
token's checks are here, and its callback view and its sessions, which outlive a deactivation, are not used.
"""

import time
from functools import lru_cache
from typing import Any
from urllib.parse import quote_plus

import jwt
import requests
from django.conf import settings
from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest
from django.urls import reverse
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationRequestView

from teams.https import is_secure

TIMEOUT = 10  # seconds, as are the next two
CLOCK_SKEW = 60
ATTEMPT_LIFETIME = 3600
ALGORITHMS = ("RS256", "ES256", "PS256")  # never "none", nor one that takes the client's secret as its key
CALLBACK = "teams:sso_callback"
# What a provider that is down, or an answer that is wrong or misshapen, raises.
FAILURES = (OSError, jwt.PyJWTError, SuspiciousOperation, ValueError, LookupError, TypeError, AttributeError)

Claims = dict[str, Any]


def begin(request: HttpRequest, linking: int | None) -> str:
    """The provider's address to send her to. `linking` is the account that she wants to link."""
    address = _Request(linking=linking).get(request).url
    *_, attempt = request.session["oidc_states"].values()
    attempt |= {"linking": linking, "next": request.session.pop("oidc_login_next")}
    return address


def take_attempt(request: HttpRequest) -> dict[str, Any] | None:
    """What this browser began under the answer's state. It can be had once."""
    attempt = request.session.get("oidc_states", {}).pop(request.GET.get("state"), None)
    if attempt is None:
        return None
    request.session.modified = True
    return attempt if time.time() - attempt["added_on"] < ATTEMPT_LIFETIME else None


def verified_claims(request: HttpRequest, attempt: dict[str, Any]) -> Claims:
    """Who the provider says that she is. Raises one of FAILURES."""
    if "error" in request.GET:
        raise ValueError(f"The provider answered {request.GET['error'][:100]}.")
    client = _Client()
    secret = settings.OIDC_CLIENT_SECRET
    tokens = client.get_token(
        {
            "grant_type": "authorization_code",
            "code": request.GET["code"],
            "code_verifier": attempt["code_verifier"],
            "redirect_uri": request.build_absolute_uri(reverse(CALLBACK)),
            "client_id": settings.OIDC_CLIENT_ID,
            "client_secret": quote_plus(secret) if _setting("OIDC_TOKEN_USE_BASIC_AUTH") else secret,  # RFC 6749, 2.3.1
        }
    )
    claims = client.verify_token(tokens["id_token"], nonce=attempt["nonce"])
    if "email" in claims or not client.OIDC_OP_USER_ENDPOINT:
        return claims
    profile = client.get_userinfo(tokens["access_token"], tokens["id_token"], claims)  # some give names only here
    return profile | claims if profile.get("sub") == claims["sub"] else claims


def _provider() -> dict[str, Any]:
    return _discover(settings.OIDC_ISSUER, hour=int(time.time() // 3600))


@lru_cache(maxsize=1)
def _discover(issuer: str, hour: int) -> dict[str, Any]:
    found = _fetch(f"{issuer}/.well-known/openid-configuration")
    if found["issuer"].rstrip("/") != issuer:
        raise ValueError(f"The provider calls itself {found['issuer']}, and CYCLONEDESK_OIDC_ISSUER differs.")
    for key in ("authorization_endpoint", "token_endpoint", "jwks_uri", "userinfo_endpoint"):
        if key in found and not is_secure(found[key]):
            raise ValueError(f"The provider's {key} does not use HTTPS.")
    return found


def _fetch(url: str) -> dict[str, Any]:
    response = requests.get(url, timeout=TIMEOUT)
    response.raise_for_status()
    return response.json()


def _setting(name: str, default: object = None) -> Any:
    """The library's settings, from ours and from discovery."""
    provider = _provider()
    methods = provider.get("token_endpoint_auth_methods_supported", ["client_secret_basic"])
    return {
        "OIDC_OP_AUTHORIZATION_ENDPOINT": provider["authorization_endpoint"],
        "OIDC_OP_TOKEN_ENDPOINT": provider["token_endpoint"],
        "OIDC_OP_JWKS_ENDPOINT": provider["jwks_uri"],
        "OIDC_OP_USER_ENDPOINT": provider.get("userinfo_endpoint"),
        "OIDC_RP_CLIENT_ID": settings.OIDC_CLIENT_ID,
        "OIDC_RP_SCOPES": "openid profile email",
        "OIDC_RP_SIGN_ALGO": "RS256",  # makes it ask `retrieve_matching_jwk` for the key
        "OIDC_AUTHENTICATION_CALLBACK_URL": CALLBACK,
        "OIDC_TOKEN_USE_BASIC_AUTH": "client_secret_basic" in methods,
        "OIDC_USE_PKCE": True,
        "OIDC_TIMEOUT": TIMEOUT,
    }.get(name, default)


class _Request(OIDCAuthenticationRequestView):
    get_settings = staticmethod(_setting)

    def get_extra_params(self, request: HttpRequest) -> dict[str, str]:
        # On a shared computer, the provider may still have a colleague signed in.
        return {"prompt": "login"} if self.linking else {}


class _Client(OIDCAuthenticationBackend):
    get_settings = staticmethod(_setting)

    def retrieve_matching_jwk(self, token: str) -> jwt.PyJWK:
        """The library's fails on a token that names no key, which a provider with one key may send."""
        header = jwt.get_unverified_header(token)
        if header["alg"] not in ALGORITHMS:
            raise ValueError(f"The token's algorithm is none of {', '.join(ALGORITHMS)}.")
        for key in _fetch(self.OIDC_OP_JWKS_ENDPOINT)["keys"]:
            is_named = "kid" not in header or key.get("kid") == header["kid"]
            if is_named and key.get("use", "sig") == "sig" and key.get("alg", header["alg"]) == header["alg"]:
                return jwt.PyJWK(key, header["alg"])
        raise ValueError("The token's key is not one of the provider's.")

    def get_payload_data(self, token: str, key: jwt.PyJWK) -> Claims:
        client = settings.OIDC_CLIENT_ID
        claims = jwt.decode(
            token,
            key,
            ALGORITHMS,
            options={"require": ["iss", "aud", "sub", "exp", "iat"]},
            issuer=_provider()["issuer"],
            audience=client,
            leeway=CLOCK_SKEW,
        )
        party = claims.get("azp", client if claims["aud"] in (client, [client]) else None)
        if party != client:
            raise ValueError("The token was issued to another client.")
        if not (0 < len(claims["sub"]) <= 255 and claims["sub"].isprintable()):
            raise ValueError("The token's subject is unusable.")
        return claims
