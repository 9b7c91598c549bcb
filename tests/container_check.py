"""The image, built and used. `make test-container` runs this; pytest does not collect it by itself."""

import io
import json
import os
import re
import shlex
import subprocess
import time
from contextlib import contextmanager, suppress
from types import SimpleNamespace
from uuid import uuid4

import pdfplumber
import pytest
import requests

from tests.cyclonedesk.visitor import Visitor
from tests.designs.factories import make_inputs
from tests.sites import ROOT

NAME = "水泥窑旋风分离器"
OTHER_SCRIPTS = "ไซโคลน चक्रवात إعصار 🌀"
CONFINED = ["--read-only", "--tmpfs=/tmp", "--cap-drop=ALL", "--security-opt=no-new-privileges"]  # as in compose.yaml


def engine(*argv):
    command = [*shlex.split(os.environ["ENGINE"]), *argv]
    environment = os.environ | {"BUILDAH_FORMAT": "docker"}  # Podman's own format has no health check
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == 0, done.stdout
    return done.stdout.strip()


def inspect(name):
    return json.loads(engine("inspect", name))[0]


@pytest.fixture(params=os.environ.get("BASES", "").split())
def image(request):
    tag = "localhost/cyclonedesk-check:" + re.sub(r"\W+", "-", request.param)
    engine("build", *shlex.split(os.environ["BUILD_ARGS"]), f"--build-arg=BASE={request.param}", "--tag", tag, ROOT)
    return tag


@pytest.fixture
def volume():
    name = engine("volume", "create", f"cyclonedesk-check-{uuid4().hex}")
    yield name
    engine("volume", "rm", name)


@contextmanager
def container(image, volume, *options):
    name = f"cyclonedesk-check-{uuid4().hex}"
    engine("create", f"--name={name}", f"--volume={volume}:/data", "--publish=127.0.0.1::8000", *options, image)
    try:
        engine("start", name)
        log = SimpleNamespace(read_text=lambda: engine("logs", name))
        server = SimpleNamespace(name=name, url=f"http://{engine('port', name, '8000')}", log=log)
        wait_until_healthy(server)
        yield server
        engine("stop", "--time=40", name)
        assert inspect(name)["State"]["ExitCode"] == 0
        assert not re.search("Traceback|ERROR|WARNING|Fontconfig", log.read_text())
    finally:
        engine("rm", "--force", name)


def wait_until_healthy(server):
    """By the image's own check."""
    _, *check = inspect(server.name)["Config"]["Healthcheck"]["Test"]
    deadline = time.monotonic() + 600
    while time.monotonic() < deadline and inspect(server.name)["State"]["Running"]:
        with suppress(AssertionError):
            return engine("exec", server.name, *check)
        time.sleep(5)
    pytest.fail(server.log.read_text())


def test_a_design_and_its_sheet_outlive_the_container(image, volume):
    def api(path, body=None):
        answer = script.request("POST" if body else "GET", f"{server.url}/api{path}", json=body, timeout=600)
        assert answer.ok, answer.text
        return answer

    visitor, script = Visitor(), requests.Session()
    script.trust_env = False
    with container(image, volume) as server:
        assert engine("exec", server.name, "id", "-u") == "10001"
        engine("exec", server.name, "python", "-c", "import OCP")
        visitor.set_up(server)
        page = visitor.open(f"{server.url}/account/tokens/", {"name": "Check"}).text
        script.headers["Authorization"] = "Bearer " + re.search(r"cd_[\w-]{43}", page)[0]
        api("/teams/1/designs", {"name": NAME, "client": OTHER_SCRIPTS, "case": make_inputs()})
        design = next(item["id"] for item in api("/teams/1/designs").json()["items"] if item["name"] == NAME)
        revision = f"/designs/{design}/revisions/1"
        for action in ("submit", "approve"):
            api(f"{revision}/reviews", {"action": action})
        saved, sheet = api(revision).json(), api(f"{revision}/sheet").content

    with pdfplumber.open(io.BytesIO(sheet)) as pdf:
        assert NAME in pdf.pages[0].extract_text()
        assert all("CJK" in letter["fontname"] for letter in pdf.pages[0].chars if letter["text"] in set(NAME))

    with container(image, volume, *CONFINED) as server:
        assert visitor.open(f"{server.url}/account/").status == 200  # the secret key lasted too
        assert (api(revision).json(), api(f"{revision}/sheet").content) == (saved, sheet)
        assert api("/designs/1/revisions/1/sheet").content.startswith(b"%PDF")  # a new one, with the image read-only
        assert "max_pressure_drop" in visitor.open(f"{server.url}/manual/case-keys.html").text
