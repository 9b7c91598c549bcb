"""scripts/system-packages.sh, on a pretend Debian machine that has none of the packages."""

import shutil
import subprocess

import pytest

from tests.sites import ROOT


@pytest.fixture
def ensure(tmp_path):
    def ensure(step, user_id):
        programs = {"id": f"echo {user_id}", "sudo": "exit 1", "apt-get": 'echo "apt-get $*"', "ls": "exit 1"}
        for name, body in programs.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        (tmp_path / "env").symlink_to(shutil.which("env"))
        argv = ["/bin/sh", ROOT / "scripts/system-packages.sh", step]
        return subprocess.run(argv, cwd=tmp_path, env={"PATH": str(tmp_path)}, capture_output=True, text=True)

    return ensure


def test_root_installs_what_the_tests_need(ensure):
    outcome = ensure("test", user_id=0)
    assert outcome.returncode == 0
    installed = set(outcome.stdout.splitlines()[-1].split())
    assert {"apt-get", "-y", "libpango-1.0-0", "fonts-noto-cjk", "chromium", "postgresql", "poppler-utils"} <= installed


@pytest.mark.parametrize(("step", "code"), [("run", 0), ("test", 1)])
def test_anyone_else_is_given_the_line_and_can_still_run_the_app(ensure, step, code):
    outcome = ensure(step, user_id=1000)
    assert (outcome.returncode, outcome.stdout) == (code, "")
    assert "sudo apt-get install -y --no-install-recommends libpango-1.0-0 " in outcome.stderr


def test_the_cad_extra_gets_the_library_that_it_links_to(ensure):
    assert ensure("cad", user_id=0).stdout.splitlines()[-1] == "apt-get install -y --no-install-recommends libgl1"
