"""What forms and reports say of each kind of inlet."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from cyclones.inlet import Inlet
from designs.report.rows import TEXT, Entry, Stated


class InletText(NamedTuple):
    rows: Callable[[Inlet], Iterator[Entry]] = lambda inlet: iter(())
    labels: dict[str, str] = {}  # of the dimensions that it renames; "" for one that it lacks
    plates: dict[str, str] = {}  # labels of thicknesses, which `Inlet` holds as `{key}_ratio`
    as_rated: tuple[str, ...] = ()  # dimensions that may differ once built
    hint: str = ""  # above the dimensions' fields


def _scroll(inlet: Inlet) -> Iterator[Entry]:
    yield "inlet.wrap_degrees", "Scroll wrap", Stated(inlet.wrap_degrees, "degrees"), "ratio"


def _vanes(inlet: Inlet) -> Iterator[Entry]:
    yield "inlet.vanes", "Vanes", inlet.vanes, "count"
    yield "inlet.vane_shape", "Vane shape", inlet.vane_shape.capitalize(), TEXT
    angle = Stated(inlet.vane_angle_degrees, "degrees")
    yield "inlet.vane_angle_degrees", "Vane angle", angle, "ratio", "to the horizontal"


PIPE_LABEL = "Inlet pipe diameter, b"
INLET_TEXTS = {
    "slot": InletText(),
    "round": InletText(labels={"inlet_height": "", "inlet_width": PIPE_LABEL}),
    "scroll": InletText(_scroll),
    "half-scroll": InletText(_scroll),
    "axial": InletText(
        _vanes,
        {"inlet_height": "Swirler height, a", "inlet_width": "Vane span, b"},
        {"vane_thickness": "Vane thickness"},
        ("inlet_width",),
        "With vanes, the inlet's height is that of the vanes, and its width is the gap from their hub to the wall.",
    ),
}


def inlet_entries(inlet: Inlet) -> list[Entry]:
    return [("inlet.kind", "Inlet", inlet.traits.name, TEXT), *INLET_TEXTS[inlet.kind].rows(inlet)]
