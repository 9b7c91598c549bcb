"""Runs a case's own `Allrun`, reports its progress, and leaves no solver behind."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from filelock import FileLock, Timeout

from cfd import recipe
from cfd.inputs import Setup, read_setup
from cyclones.errors import InputError

INSTALL_LINE = "sudo apt install openfoam"
GRACE_SECONDS = 5
FLOW_SHARE = 0.9  # of the progress; the particles take the rest

# The watcher waits on a pipe from this process. However this process ends, even by SIGKILL, the pipe closes and the
# watcher ends the whole group. mpirun passes that on to its solvers.
_WATCHED = 'exec 3<&0; { read -r _ <&3; kill -TERM 0; } > /dev/null 2>&1 & exec sh Allrun "$1" < /dev/null 3<&-'

Progress = Callable[[str, float], None]  # what is being done, and the share of the run that is finished


def run_case(folder: Path, cores: int = 1, progress: Progress = lambda step, share: None) -> None:
    """Run the case to its end, from where it last stopped."""
    setup = read_setup(folder)
    _check_can_run(folder, setup, cores)
    with _lock_folder(folder), _start_allrun(folder, cores) as allrun:
        while allrun.poll() is None:
            progress(*read_progress(folder, setup))
            time.sleep(0.25)
    if allrun.returncode:
        raise InputError(str(folder), _explain_failure(folder))
    progress("Finished", 1.0)


def read_progress(folder: Path, setup: Setup) -> tuple[str, float]:
    if not (folder / "done.solver").exists():
        plan = recipe.plan_run(setup)
        return "Solving the flow", FLOW_SHARE * _read_share(folder / f"log.{plan.solver}", plan.end)
    tracked = _read_share(folder / "log.particles", recipe.tracking_time(setup.subject))
    return "Tracking particles", FLOW_SHARE + (1 - FLOW_SHARE) * tracked


def _check_can_run(folder: Path, setup: Setup, cores: int) -> None:
    if not shutil.which(recipe.plan_run(setup).solver):
        raise InputError("OpenFOAM", f"It is not on the PATH. On Debian, install the openfoam package: {INSTALL_LINE}")
    if found := re.search(r"""[\s"'$;{}\\]""", str(folder.resolve())):
        raise InputError(str(folder), f"OpenFOAM cannot run in a path that holds {found[0]!r}. Move the folder.")
    if not 1 <= cores <= (most := os.cpu_count() or 1):
        raise InputError("--cores", f"Must be from 1 to {most} on this computer, not {cores}.")
    if cores > 1 and not shutil.which("mpirun"):
        raise InputError("--cores", "Several cores need mpirun. On Debian or Ubuntu, install the openmpi-bin package.")
    if cores > 1 and os.geteuid() == 0:
        raise InputError("--cores", "mpirun refuses to run as root. Run as an ordinary user, or on one core.")


@contextlib.contextmanager
def _lock_folder(folder: Path) -> Iterator[None]:
    try:
        with FileLock(folder / ".running", timeout=0):
            yield
    except Timeout:
        raise InputError(str(folder), "This case is already running.") from None


@contextlib.contextmanager
def _start_allrun(folder: Path, cores: int) -> Iterator[subprocess.Popen[bytes]]:
    with (folder / "log.Allrun").open("wb") as log:
        command = ["sh", "-c", _WATCHED, "sh", str(cores)]
        allrun = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.PIPE, stdout=log, stderr=log, start_new_session=True
        )
    try:
        yield allrun
    finally:
        allrun.communicate()  # closes the watcher's pipe
        _wait_for_session(allrun.pid)


def _wait_for_session(session: int) -> None:
    """mpirun puts its solvers in groups of their own, and may end before they do."""
    deadline = time.monotonic() + GRACE_SECONDS
    while left := list(_list_members(session)):
        for pid in left if time.monotonic() > deadline else ():
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        time.sleep(0.05)


def _list_members(session: int) -> Iterator[int]:
    for path in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError, ValueError):  # it has just ended
            state, _, _, its_session, *_ = (path / "stat").read_bytes().rpartition(b")")[2].split()
            if int(its_session) == session and state != b"Z":
                yield int(path.name)


def _read_share(log: Path, end: float) -> float:
    times = re.findall(r"^Time = (\d+\.?\d*(?:e[+-]\d+)?)\n", _read_tail(log), flags=re.MULTILINE)
    return min(float(times[-1]) / end, 1.0) if times else 0.0


def _read_tail(log: Path) -> str:
    try:
        with log.open("rb") as file:
            file.seek(max(0, log.stat().st_size - 20_000))
            return file.read().decode(errors="replace")
    except FileNotFoundError:
        return ""


def _explain_failure(folder: Path) -> str:
    last = ["", *_read_tail(folder / "log.Allrun").splitlines()][-1]
    if not last or last.startswith("Running"):
        return "The run was ended from outside. Run it again to resume."
    log = re.search(r"See (log\.\w+)", last)
    if log and "sigFpe::sigHandler" in _read_tail(folder / log[1]):
        return (
            f"The solution diverged, so there is no result. Try another mesh or the other turbulence model. {log[0]}."
        )
    return last
