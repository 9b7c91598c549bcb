"""The pressures and flows over the averaged end of a run: its Euler numbers, and whether it had settled."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cfd.checks import DIVERGED, refuse_faults
from cfd.foam import list_times, read_history, read_list, read_patch
from cfd.inputs import Setup
from cfd.mesh.polymesh import PolyMesh
from cfd.recipe import Schedule
from cfd.results import Health
from cyclones.errors import InputError

ABSURD = 1e5  # in inlet velocities, velocity heads or design flows


class Means(NamedTuple):
    euler: float
    tap_euler: float
    health: Health


def read_means(fields: Path, setup: Setup, plan: Schedule, mesh: PolyMesh) -> Means:
    """`fields` is the run's last time, which may be later than planned."""
    subject, folder, end = setup.subject, fields.parent, float(fields.name)
    head, flow = subject.inlet_velocity**2 / 2, subject.flow_m3_s
    rows = _read_monitors(folder, plan, end) if setup.format == 1 else _read_samples(folder, plan, end, mesh)
    rows = rows / (head, head, -flow, flow)
    if not (np.abs(rows) < ABSURD).all():
        refuse_faults(str(folder), [DIVERGED])
    euler, tap, *flows = rows.T
    if (mean := float(euler.mean())) < 0.01:
        refuse_faults(str(folder), ["The pressure does not fall from the inlet to the outlet."])
    first, second = np.array_split(euler, 2)
    health = Health(
        flow_imbalance=round(float(max(abs(share.mean() - 1) for share in flows)), 6),
        drift=round(float(second.mean() - first.mean()) / mean, 5),
        scatter=round(float(euler.std()) / mean, 5),
    )
    return Means(mean, mean - float(tap.mean()), health)


def _read_samples(folder: Path, plan: Schedule, end: float, mesh: PolyMesh) -> NDArray[np.float64]:
    """A row for each saved time: the pressures at the inlet and the tap, and the flows out of the inlet and outlet."""
    times = list_times(folder / "samples")
    if len(times) != plan.samples:
        raise InputError(str(folder), "The folder samples is missing or cut short, so the run cannot be checked.")
    # Times that lie closer together would hide a drift.
    if not np.allclose(
        list(times), end - plan.interval * np.arange(plan.samples)[::-1], rtol=0, atol=plan.interval / 2
    ):
        raise InputError(
            str(folder), "Its fields were saved at other times, so it cannot be checked. Leave writeInterval as it is."
        )
    (cells, inlet), (_, tap), (_, outlet) = map(mesh.find_patch, ("inlet", "tap", "outlet"))
    rows = []
    for time in times.values():
        pressure = read_list(time / "p")[:, 0]
        if len(pressure) <= max(cells):
            raise InputError(str(time / "p"), "The field is not from this mesh.")
        rows.append(
            (
                np.average(pressure[cells], weights=inlet),  # it has no gradient there
                np.average(read_patch(time / "p", "tap", len(tap)), weights=tap),
                read_patch(time / "phi", "inlet", len(inlet)).sum(),
                read_patch(time / "phi", "outlet", len(outlet)).sum(),
            )
        )
    return np.array(rows)


def _read_monitors(folder: Path, plan: Schedule, end: float) -> NDArray[np.float64]:
    """The same rows from the function objects of a folder of format 1."""
    columns = []
    for name in ("inletPressure", "tapPressure", "inletFlow", "outletFlow"):
        history = read_history(folder / "postProcessing" / name)
        history = history[history[:, 0] >= plan.mean_from]
        if len(history) < 20 or np.diff([plan.mean_from, *history[:, 0], end]).max() > end / 50:
            raise InputError(
                str(folder), f"postProcessing/{name} is missing or cut short, so the run cannot be checked."
            )
        columns.append(np.interp(np.linspace(plan.mean_from, end, 400), *history.T))  # LES steps are uneven
    return np.column_stack(columns)
