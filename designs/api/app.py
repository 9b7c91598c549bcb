"""The JSON API: who is calling, how a body is read, and how a refusal is worded."""

from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.openapi.docs import DocsBase
from ninja.parser import Parser
from ninja.security import HttpBearer

from cyclones.errors import InputError, Problem
from cyclones.version import VERSION
from designs.api import calculation, catalogs, designs, files
from designs.api.tokens import user_for
from designs.casefile import parse
from designs.saving import Conflict
from designs.sheets.renderer import CannotPrint
from designs.workers.errors import TryLater
from teams.models import User


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        if user := user_for(token):
            request.user = user  # so that the pages' access helpers serve the API too
        return user


class CaseFileParser(Parser):
    """Bodies are read as case files are, under the same limits."""

    def parse_body(self, request: HttpRequest) -> dict[str, Any]:
        return parse(request.body)


class Docs(DocsBase):
    """Swagger UI from this server's own static files, inside the app's frame."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        settings = {"url": self.get_openapi_url(api, kwargs), "validatorUrl": None, "defaultModelsExpandDepth": -1}
        return render(request, "designs/api.html", {"swagger_settings": settings})


api = NinjaAPI(
    title="CycloneDesk API",
    version=VERSION,
    urls_namespace="api",
    auth=Token(),
    parser=CaseFileParser(),
    docs=Docs(),
)
for module in (calculation, designs, files, catalogs):
    api.add_router("", module.router)


def refusal(status: int, message: str, **more: Any) -> HttpResponse:
    return JsonResponse({"error": message, **more}, status=status)


@api.exception_handler(InputError)
def bad_input(request: HttpRequest, error: InputError) -> HttpResponse:
    return refusal(422, str(error), problems=[problem._asdict() for problem in error.problems])


@api.exception_handler(ValidationError)
def bad_request(request: HttpRequest, error: ValidationError) -> HttpResponse:
    first, *more = (Problem(str(found["loc"][-1]), f"{found['msg']}.") for found in error.errors)
    return bad_input(request, InputError(first.field, first.cause, *more))


@api.exception_handler(Conflict)
def conflict(request: HttpRequest, error: Conflict) -> HttpResponse:
    changes = [
        {"section": group.title, "quantity": line.label, "before": line.texts[0], "after": line.texts[1]}
        for group in error.changes.inputs
        for line in group.lines
    ]
    message = f"Nothing was saved: revision {error.latest.number} has replaced revision {error.base.number}."
    return refusal(409, message, latest_revision=error.latest.number, changes=changes)


@api.exception_handler(CannotPrint)
def cannot_print(request: HttpRequest, error: CannotPrint) -> HttpResponse:
    return refusal(503, str(error))


@api.exception_handler(TryLater)
def try_later(request: HttpRequest, error: TryLater) -> HttpResponse:
    return JsonResponse({"error": str(error)}, status=503, headers=error.headers)


@api.exception_handler(HttpError)
def http_error(request: HttpRequest, error: HttpError) -> HttpResponse:
    # Ninja wraps whatever reading the body raised.
    if isinstance(error.__cause__, InputError):
        return bad_input(request, error.__cause__)
    if isinstance(error.__cause__, RequestDataTooBig):
        return too_big(request, error.__cause__)
    return refusal(error.status_code, str(error))


@api.exception_handler(RequestDataTooBig)
def too_big(request: HttpRequest, error: RequestDataTooBig) -> HttpResponse:
    return refusal(413, "The request is too large.")


@api.exception_handler(AuthenticationError)
def unknown_caller(request: HttpRequest, error: AuthenticationError) -> HttpResponse:
    response = refusal(401, "Send a token that has not been revoked, in the header “Authorization: Bearer TOKEN”.")
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(PermissionDenied)
def forbidden(request: HttpRequest, error: PermissionDenied) -> HttpResponse:
    return refusal(403, str(error))


@api.exception_handler(Http404)
def not_found(request: HttpRequest, error: Http404) -> HttpResponse:
    return refusal(404, "There is no such thing in your teams.")
