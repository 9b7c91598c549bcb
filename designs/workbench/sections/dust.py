"""The dust: its density, loading and sizes."""

from designs.workbench.catalogs import Catalogs, Options, options
from designs.workbench.conditions import is_one_of, is_ticked
from designs.workbench.entries import Choice, Companion, Quantity, Tick, YesOrNo, fixed_options, make_entry
from designs.workbench.parts import Group, fold, note, panel, rest, when
from designs.workbench.paths import Data, Inputs, get
from designs.workbench.sections.sizes import distribution, size_limits


def section() -> Group:
    unnamed = is_one_of("dust-category", "")
    return panel(
        "dust",
        "Dust",
        Choice("dust.category", "Material", _categories, answers_for=("dust",)),
        when(~unnamed, Tick("", "Type another density", called="own-density", read=_has_both)),
        when(
            unnamed | is_ticked("own-density"),
            make_entry("dust.density", missing="Enter the particles' density, or take it from a material."),
        ),
        make_entry("dust.loading"),
        distribution("dust.sizes", "Sizes"),
        note("dust-sizes"),
        fold(
            "dust",
            "More about the dust",
            when(is_one_of("dust-sizes-form", "log-normal"), *size_limits("dust.sizes")),
            rest("dust"),
            Quantity(
                "dust.reference_oxygen",
                "Loading's reference oxygen",
                "fraction",
                help="Only for a loading on dry gas that has been corrected to this oxygen content.",
            ),
            YesOrNo(
                "dust.combustible", "Combustible", fixed_options({"": "As the material is", "yes": "Yes", "no": "No"})
            ),
            manual="case-keys.html#dust",
        ),
        Companion("dust.solid_up_to", "Temperature up to which the dust is solid", ("dust.density", "dust.category")),
        Companion("dust.loading_basis", "How the loading was stated", ("dust.loading", "gas")),
        manual="workbench.html#the-dust",
    )


def _categories(catalogs: Catalogs, data: Data) -> Options:
    return [("", "Other: type its density"), *options(catalogs.categories, data.get("dust-category", ""))]


def _has_both(inputs: Inputs) -> bool:
    return bool(get(inputs, "dust.category")) and get(inputs, "dust.density") is not None
