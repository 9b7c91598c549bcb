"""Serves the manual. It is built at its first visit, so that it matches the code however that was installed."""

import hashlib
import logging
import shutil
import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from django.views.static import serve
from filelock import FileLock

SOURCES = ("cyclonedesk", "cyclones", "designs", "materials")  # the packages that the reference is generated from
TIMEOUT = 120  # seconds, which is less than the server allows a request

logger = logging.getLogger(__name__)


@require_safe
@cache_control(private=True, no_cache=True)
def show(request: HttpRequest, page: str = "index.html") -> HttpResponseBase:
    try:
        site = build_site()
    except (OSError, subprocess.SubprocessError) as error:
        logger.error("The manual cannot be built: %s\n%s", error, getattr(error, "stderr", ""))
        explanation = "It is built in the server's data folder, and that failed. The server's log says why."
        context = {"heading": "The manual is not available", "explanation": explanation}
        return render(request, "error.html", context, status=503)
    return serve(request, page, document_root=str(site))


def build_site() -> Path:
    """The folder of the site. Another process builds it, so that the server never loads MkDocs."""
    root = settings.DATA_DIR / "manual"
    site, partial = root / _fingerprint(), root / "partial"
    if not site.is_dir():
        with FileLock(settings.DATA_DIR / "manual.lock", timeout=TIMEOUT):
            if not site.is_dir():
                shutil.rmtree(root, ignore_errors=True)
                command = [sys.executable, "-P", "-m", "cyclonedesk.manual", str(partial)]
                subprocess.run(command, check=True, capture_output=True, errors="replace", timeout=TIMEOUT)
                partial.rename(site)
    return site


@cache
def _fingerprint() -> str:
    folders = [Path(str(spec.origin)).parent for name in SOURCES if (spec := find_spec(name))]
    files = [file for folder in (settings.BASE_DIR / "docs", *folders) for file in folder.rglob("*.*")]
    digest = hashlib.sha256()
    for file in sorted(files):
        if file.is_file() and file.suffix != ".pyc":
            digest.update(file.read_bytes())
    return digest.hexdigest()[:16]
