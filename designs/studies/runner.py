"""Running a study for a request: a cap on how many run at once, a time limit, and progress that needs no script.

The cap is kept in the database, so it holds across processes. A study that outlasts `QUIET_SECONDS` sends its page in
parts, a progress bar at a time; the style sheet shows only the latest.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.http import HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from cyclones.errors import InputError
from cyclones.studies.progress import Steps, T
from designs.models import RunningStudy
from teams.models import User

MAX_RUNNING, MAX_RUNNING_EACH = 4, 2  # in the installation, and for one person
MAX_SECONDS = 60
QUIET_SECONDS = 1.0
_PROGRESS_EVERY = 0.3  # seconds
_OUTCOME = "<!-- outcome -->"


class Busy(Exception):
    """No place is free. The message says why."""


def run_with_limits(user: User, steps: Steps[T]) -> Steps[T]:
    """The same study, holding one of the places while it runs and stopped at the time limit."""
    place, deadline = _take_place(user), time.monotonic() + MAX_SECONDS
    try:
        while time.monotonic() < deadline:
            try:
                yield next(steps)
            except StopIteration as end:
                return end.value
    finally:
        place.delete()
    raise InputError("", f"The study was stopped after {MAX_SECONDS} s. Make it smaller, or use the command line.")


def _take_place(user: User) -> RunningStudy:
    # A process that was killed never gave its place back.
    RunningStudy.objects.filter(started__lt=timezone.now() - timedelta(seconds=1.5 * MAX_SECONDS)).delete()
    if RunningStudy.objects.filter(user=user).count() >= MAX_RUNNING_EACH:
        raise Busy(f"You already have {MAX_RUNNING_EACH} studies running. Try again when one has finished.")
    for number in range(MAX_RUNNING):
        with suppress(IntegrityError), transaction.atomic():
            return RunningStudy.objects.create(place=number, user=user)
    raise Busy(f"The server is running {MAX_RUNNING} studies, the most it allows at once. Try again in a few seconds.")


def respond(steps: Steps[SafeString], page: Callable[[SafeString], str]) -> HttpResponseBase:
    """`steps` gives the results' HTML, and `page` puts the rest around it. An early InputError is the caller's."""
    start = time.monotonic()
    while True:
        try:
            share = next(steps)
        except StopIteration as end:
            return HttpResponse(page(end.value))
        if time.monotonic() - start >= QUIET_SECONDS:
            break
    try:
        head, tail = page(mark_safe(_OUTCOME)).split(_OUTCOME)
    except BaseException:
        steps.close()
        raise
    # The header stops nginx from holding the parts back.
    return StreamingHttpResponse(_parts(head, share, steps, tail), headers={"X-Accel-Buffering": "no"})


def _parts(head: str, share: float, steps: Steps[SafeString], tail: str) -> Iterator[str]:
    with closing(steps):
        yield head + _progress(share)
        last = time.monotonic()
        try:
            while True:
                share = max(share, next(steps))
                if time.monotonic() - last >= _PROGRESS_EVERY:
                    last = time.monotonic()
                    yield _progress(share)
        except StopIteration as end:
            outcome = end.value
        except InputError as error:
            outcome = render_to_string("studies/_stopped.html", {"causes": [cause for _, cause in error.problems]})
    yield outcome + tail


def _progress(share: float) -> str:
    return render_to_string("studies/_progress.html", {"percent": round(100 * share)})
