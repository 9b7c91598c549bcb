"""A size distribution in any of its forms. A blend holds two more of the same."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError

from designs.workbench.catalogs import Catalogs, Options, options
from designs.workbench.conditions import is_one_of
from designs.workbench.entries import Carried, Choice, Quantity, fixed_options
from designs.workbench.parts import Group, Part, Piece, button, hint, together, when
from designs.workbench.paths import Data, Inputs, field_name, get, put
from designs.workbench.tables import SizeTable

SAVED, STORED, NONE = "saved", "(stored)", "none"
PLACES = ("dust.sizes", "dust.sizes.first", "dust.sizes.second")
_FORMS = {
    "log-normal": "Log-normal",
    "rosin-rammler-63": "Rosin-Rammler, from the 63.2 % size",
    "rosin-rammler-50": "Rosin-Rammler, from the 50 % size",
    "percentiles": "D10, D50 and D90",
    "table": "Table, typed or pasted",
    SAVED: "Saved distribution or file",
}
# The first of these keys that a distribution has tells its form.
_TELLS = {
    "name": SAVED,
    "first": "blend",
    "edges_um": "table",
    "d63_um": "rosin-rammler-63",
    "spread": "rosin-rammler-50",
    "d10_um": "percentiles",
}
_NEEDED = "This form of distribution needs it."
_WITHOUT_SIZES = (
    "You get the cut size, the grade curve and the pressure drop. The overall efficiency and the emission need the "
    "sizes. The loading may be empty."
)


def distribution(path: str, label: str) -> Group:
    name, is_whole = field_name(path), path == PLACES[0]

    def form(inputs: Inputs) -> str:
        sizes = get(inputs, path) or {}
        if is_whole and not sizes:
            return NONE
        return next((form for key, form in _TELLS.items() if sizes.get(key) not in (None, "")), "log-normal")

    def size(key: str, label: str, called: str = "") -> Quantity:
        called = f"{name}-{called}" if called else ""
        return Quantity(f"{path}.{key}", label, "micrometres", bare=True, called=called, missing=_NEEDED)

    def case(forms: str, *parts: Part) -> Group:
        return when(is_one_of(f"{name}-form", *forms.split()), *parts)

    forms = _FORMS | {"blend": "Blend of two dusts", NONE: "No analysis yet"} if is_whole else _FORMS
    return together(
        Choice("", label, fixed_options(forms), called=f"{name}-form", read=form, answers_for=(path,)),
        case(
            "log-normal",
            size("mass_median_um", "Mass median size"),
            Quantity(f"{path}.gsd", "Geometric standard deviation", missing=_NEEDED),
            *([] if is_whole else size_limits(path)),
        ),
        case("rosin-rammler-63", size("d63_um", "Size with 63.2 % finer")),
        case("rosin-rammler-50", size("d50_um", "Size with 50 % finer", called="median")),
        case("rosin-rammler-63 rosin-rammler-50", Quantity(f"{path}.spread", "Spread exponent", missing=_NEEDED)),
        case("percentiles", *(size(f"d{p}_um", f"D{p} ({p} % of mass finer)") for p in (10, 50, 90))),
        case("table", SizeTable(path, "Size table", called=f"{name}-table", missing="Type or paste a table.")),
        case(SAVED, *_saved_sizes_parts(path)),
        case(f"table {SAVED}", button("Upload a size file…", f"upload:{path}", "dust")),
        *([case("blend", *_blend(path)), case(NONE, hint(_WITHOUT_SIZES))] if is_whole else []),
    )


def size_limits(path: str) -> list[Part]:
    """Where a log-normal distribution is cut off."""
    labels = {"min_um": "Smallest size", "max_um": "Largest size"}
    return [
        Quantity(f"{path}.{key}", label, "micrometres", bare=True, empty="optional") for key, label in labels.items()
    ]


def _blend(path: str) -> list[Part]:
    return [
        Quantity(f"{path}.first_fraction", "First dust's share of the mass", "fraction", bare=True, missing=_NEEDED),
        Piece("rule"),
        distribution(f"{path}.first", "First dust"),
        Piece("rule"),
        distribution(f"{path}.second", "Second dust"),
    ]


@dataclass(frozen=True)
class _Stored(Carried):
    """A saved distribution as a revision pinned it, which a later edit of the saved one must not change."""

    def value(self, inputs: Inputs) -> Any:
        sizes = get(inputs, self.path) or {}
        return sizes if sizes.get("name") and len(sizes) > 1 else None

    def write(self, inputs: Inputs, cleaned: Mapping[str, Any]) -> None:
        if cleaned[self.name] is None:
            raise ValidationError("This design holds no stored distribution. Choose another.")
        put(inputs, self.path, cleaned[self.name])


def _saved_sizes_parts(path: str) -> list[Part]:
    name = field_name(path)
    stored = _Stored(path, "Stored distribution", called=f"{name}-stored")

    def offered(catalogs: Catalogs, data: Data) -> Options:
        held = stored.held(data).get("name")
        own = [(STORED, f"{held} (as stored in this design)")] if held else []
        return [*own, *options(catalogs.sizes, data.get(f"{name}-name", ""))]

    choice = Choice(
        f"{path}.name",
        "Distribution",
        offered,
        read=lambda inputs: STORED if stored.value(inputs) else get(inputs, f"{path}.name"),
        unwritten=(STORED,),
        missing="Choose a distribution, or upload a size file.",
    )
    return [choice, when(is_one_of(choice.name, STORED), stored)]
