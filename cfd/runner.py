"""Runs a case's own `Allrun`, reports its progress, and leaves no solver behind."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from cfd import recipe
from cfd.checks import READ_CLEAN
from cfd.foam import read_list
from cfd.inputs import Setup, read_setup
from cfd.logs import FLOATING_POINT_ERROR, quote_error, read_peak_pressures, read_tail, read_time
from cyclones.errors import InputError

INSTALL_LINE = "sudo apt install openfoam"
GRACE_SECONDS = 5
SILENT_SECONDS = 600  # a run that writes nothing to its logs for so long has hung
PRESSURE_LIMIT = 5  # times the clean run's highest; a run with dust that passes it has diverged

# The watcher waits on a pipe from this process. However this process ends, even by SIGKILL, the pipe closes and the
# watcher ends the whole group. mpirun passes that on to its solvers.
_WATCHED = 'exec 3<&0; { read -r _ <&3; kill -TERM 0; } > /dev/null 2>&1 & exec sh Allrun "$1" < /dev/null 3<&-'

Progress = Callable[[str, float], None]  # what is being done, and the share of the run that is finished


class _Step(NamedTuple):
    name: str
    program: str
    log: Path
    marker: Path
    end: float
    weight: float  # roughly, its time


def find_build() -> str:
    """The name of the OpenFOAM on the PATH. Raises InputError if there is none that can run our cases."""
    if sys.platform == "win32":
        raise InputError(
            "OpenFOAM",
            "It cannot be run from Windows itself. Install WSL with `wsl --install -d Debian`. In there, give "
            f"`{INSTALL_LINE}`, and then `sh Allrun` in the case's folder. `cyclonedesk cfd read` works in Windows.",
        )
    if not (program := shutil.which("checkMesh")):  # openfoam.org's simpleFoam is only a script
        raise InputError("OpenFOAM", f"It is not on the PATH. On Debian, install the openfoam package: {INSTALL_LINE}")
    environment = {"WM_PROJECT_DIR": "/usr/share/openfoam"} | dict(os.environ)  # as in Allrun
    ran = subprocess.run([program, "-help"], env=environment, capture_output=True, text=True, errors="replace")
    said = ran.stdout + ran.stderr
    if not (found := re.search(r"Using: +OpenFOAM\W*(\w[\w.]*).*", said)):
        raise InputError("OpenFOAM", f'{program} does not start. It says: "{" ".join(said.split())[:300]}"')
    if "openfoam.org" in found[0]:
        raise InputError(
            "OpenFOAM",
            f"{program} is openfoam.org's OpenFOAM {found[1]}, whose solvers and files differ from those of our cases. "
            f"Use openfoam.com's, which Debian and Ubuntu carry: {INSTALL_LINE}",
        )
    patch = re.search(r"patch=(\w+)", said)
    return f"OpenFOAM {found[1]}{f' (patch {patch[1]})' if patch else ''} in {Path(program).parent}"


def run_case(folder: Path, cores: int = 1, progress: Progress = lambda step, share: None) -> None:
    """Run the case to its end, from where it last stopped."""
    build, setup = find_build(), read_setup(folder)
    steps = _list_steps(folder, setup)
    _check_can_run(folder, steps, build, cores)
    watchdog = _Watchdog(folder, steps[-1].log if setup.dust else None)
    fault = None
    with _lock_folder(folder), _start_allrun(folder, cores) as allrun:
        while allrun.poll() is None and not (fault := watchdog.find_fault()):
            progress(*_read_progress(steps))
            time.sleep(0.25)
    if fault or allrun.returncode:
        cause = fault or _explain_failure(folder, setup, build)
        clean_is_whole = setup.dust and (folder / "done.particles").exists()
        raise InputError(str(folder), f"{cause} {READ_CLEAN}" if clean_is_whole else cause)
    progress("Finished", 1.0)


class _Watchdog:
    """Finds a run that has hung, or whose dust has made it diverge: neither ends by itself."""

    def __init__(self, folder: Path, dust_log: Path | None) -> None:
        self.folder, self.dust_log = folder, dust_log
        self.start = dust_log.stat().st_size if dust_log and dust_log.exists() else 0  # skips earlier attempts
        self.written, self.written_at = 0, time.monotonic()

    @cached_property
    def pressure_limit(self) -> float:
        return PRESSURE_LIMIT * float(read_list(self.folder / "dust" / "0" / "p").max())

    def find_fault(self) -> str | None:
        peaks = read_peak_pressures(self.dust_log, self.start) if self.dust_log else []
        if not all(peak < self.pressure_limit for peak in peaks):
            return (
                f"The run with dust diverged and was stopped: its pressure passed {PRESSURE_LIMIT} times the clean "
                "run's highest. Try another mesh."
            )
        written = 0
        for log in (*self.folder.glob("log.*"), *self.folder.glob("dust/log.*")):
            with contextlib.suppress(FileNotFoundError):  # Allrun removes some
                written += log.stat().st_size
        if written != self.written:
            self.written, self.written_at = written, time.monotonic()
        elif time.monotonic() - self.written_at > SILENT_SECONDS:
            return (
                f"The run hung and was stopped: it took no step in {SILENT_SECONDS / 60:g} minutes. Try another mesh."
            )
        return None


def _list_steps(folder: Path, setup: Setup) -> list[_Step]:
    def describe_flow(name: str, place: Path, plan: recipe.Schedule, weight: float) -> _Step:
        return _Step(name, plan.solver, place / f"log.{plan.solver}", place / "done.solver", plan.end, weight)

    log, marker, end = folder / "log.particles", folder / "done.particles", recipe.tracking_time(setup)
    steps = [
        describe_flow("Solving the flow", folder, recipe.plan_run(setup), 5),
        _Step("Tracking particles", "icoUncoupledKinematicParcelFoam", log, marker, end, 1),
    ]
    if setup.dust:
        steps.append(describe_flow("Solving with dust", folder / "dust", recipe.plan_dust_run(setup), 6))
    return steps


def _read_progress(steps: list[_Step]) -> tuple[str, float]:
    done = [step for step in steps[:-1] if step.marker.exists()]
    current = steps[len(done)]
    weight = sum(step.weight for step in done) + current.weight * min(read_time(current.log) / current.end, 1)
    return current.name, weight / sum(step.weight for step in steps)


def _check_can_run(folder: Path, steps: list[_Step], build: str, cores: int) -> None:
    if missing := [step.program for step in steps if not shutil.which(step.program)]:
        raise InputError("OpenFOAM", f"This case needs {missing[0]}, which {build} lacks.")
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


def _explain_failure(folder: Path, setup: Setup, build: str) -> str:
    last = ["", *read_tail(folder / "log.Allrun").splitlines()][-1]
    if not last or last.startswith("Running"):
        return "The run was ended from outside. Run it again to resume."
    if not (failed := re.fullmatch(r"(\w+) failed\. See (\S+)\.", last)):
        return last
    error = quote_error(folder / failed[2])
    message = f'{failed[1]} failed on {build}: "{error}". See {failed[2]}.'
    if error == FLOATING_POINT_ERROR:
        other_model = "" if setup.dust else " or the other turbulence model"  # dust needs this one
        return f"The solution diverged. Try another mesh{other_model}. {message}"
    if setup.format == 1:
        return f"{message} An earlier release wrote this case, and some builds cannot run it. Write it again."
    return message
