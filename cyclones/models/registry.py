"""Every model by its key, with its standing, reference, range and constants."""

import difflib
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from cyclones import pressure_drop as drop
from cyclones.case import Models, default_models
from cyclones.efficiency import equilibrium_orbit as orbit
from cyclones.efficiency import measured, multi_region, time_of_flight
from cyclones.efficiency.consensus import consensus
from cyclones.errors import InputError, Problem, outside
from cyclones.models.other_inlets import Treatment
from cyclones.models.ranges import (
    CUT_SIZE,
    DILUTE,
    LOADED,
    LORENZ_TEMPERATURE,
    MOTHES_TEMPERATURE,
    PRESSURE_DROP,
    SIZE,
    Range,
)

CHECKED, FROM_PAPER, RECONSTRUCTED, OWN_DATA = "checked", "from paper", "reconstructed", "your data"
OURS = "ours"
STANDINGS = {
    OURS: "Put together here from published models, and scored on measurements.",
    CHECKED: "These equations reproduce a published number or an independent program.",
    FROM_PAPER: "Taken from a paper, misprints corrected, with no outside number to check against.",
    RECONSTRUCTED: "Not the author's own: the original was unavailable or incomplete, and the gaps were filled.",
    OWN_DATA: "Your own curve, moved to a similar cyclone at constant Stokes number.",
}
MEASURED_CURVE, CONSENSUS = "measured-curve", "consensus"


class Constant(NamedTuple):
    label: str
    unit: str
    low: float
    high: float


CONSTANTS = {
    "wall_friction": Constant("Wall friction factor λ", "", 1e-4, 0.1),
    "diffusivity": Constant("Turbulent diffusivity", "m²/s", 1e-4, 1.0),
    "inlet_vane": Constant("Inlet vane (1 if fitted, else 0)", "", 0.0, 1.0),
    "loading_constant": Constant("Loading limit constant K", "", 0.001, 1.0),
    "curve_width": Constant("Grade curve width W", "", 2.0, 4.0),
    "turns": Constant("Number of turns (0 takes them from the heights)", "", 0.0, 50.0),
}


@dataclass(frozen=True)
class Model:
    key: str
    name: str
    function: Callable[..., Any]
    standing: str
    reference: str
    ranges: tuple[Range, ...]
    uses_loading: bool = False  # an efficiency model with a loading limit; a pressure-drop model with dust in its λ
    inlets: Treatment = "slot"

    @property
    def constants(self) -> dict[str, float]:
        """The function's keyword arguments, with their defaults."""
        return dict(self.function.__kwdefaults__ or {})


def _by_key(*models: Model) -> dict[str, Model]:
    return {model.key: model for model in models}


_ALTMEYER = "Altmeyer et al. (2004)"
_BARTH = "Barth (1956), as in Elsayed and Lacor"
_BOHNET = f"Bohnet et al. (1997), as in {_ALTMEYER}"
_LOEFFLER = "Löffler, Staubabscheiden (1988); checked against SPOT"
_GRADE, _LOADED_GRADE = (DILUTE, *SIZE, CUT_SIZE), (LOADED, *SIZE, CUT_SIZE)
_DROP, _LOADED_DROP = (DILUTE, *SIZE, PRESSURE_DROP), (LOADED, *SIZE, PRESSURE_DROP)

# fmt: off
EFFICIENCY_MODELS = _by_key(
    Model(CONSENSUS, "Consensus", consensus, OURS,
          "Our blend of Barth, Mothes-Löffler and Lorenz, with slip and a cautious credit for loading",
          _LOADED_GRADE, inlets="ratio"),
    Model("lapple", "Lapple", time_of_flight.lapple, CHECKED,
          "Lapple (1951); checked against Kuye et al.", _GRADE),
    Model("leith-licht", "Leith-Licht", time_of_flight.leith_licht, CHECKED,
          "Leith and Licht (1972); only its factor G is checked, against Koch and Licht (1977)", _GRADE),
    Model("clift", "Clift", time_of_flight.clift, RECONSTRUCTED,
          "After Clift, Ghadiri and Hoffman (1991)", _GRADE),
    Model("dietz", "Dietz", multi_region.dietz, FROM_PAPER,
          "Dietz (1981), as in Garcia-Trinanes (2019)", _GRADE),
    Model("barth", "Barth", orbit.barth, FROM_PAPER, _BARTH, _GRADE),
    Model("barth-bohnet", "Barth-Bohnet", orbit.barth_bohnet, FROM_PAPER, _BOHNET, _GRADE),
    Model("barth-muschelknautz", "Barth-Muschelknautz", orbit.barth_muschelknautz, CHECKED,
          _LOEFFLER, _LOADED_GRADE, uses_loading=True),
    Model("iozia-leith", "Iozia-Leith", orbit.iozia_leith, RECONSTRUCTED,
          "After Iozia and Leith (1989, 1990), from secondary sources", _GRADE),
    Model("li-wang", "Li-Wang", time_of_flight.li_wang, RECONSTRUCTED,
          "After Li and Wang (1989), with no re-entrainment", _GRADE),
    Model("mothes-loeffler", "Mothes-Löffler", multi_region.mothes_loeffler, CHECKED,
          "Mothes and Löffler (1988); checked against SPOT", (*_GRADE, MOTHES_TEMPERATURE)),
    Model("lorenz", "Lorenz", multi_region.lorenz, RECONSTRUCTED,
          f"After Lorenz (1994), from the incomplete account in {_ALTMEYER}", (*_GRADE, LORENZ_TEMPERATURE)),
    Model("muschelknautz", "Muschelknautz", orbit.muschelknautz, CHECKED,
          "Muschelknautz, VDI Heat Atlas; checked against Dyssol", _LOADED_GRADE, uses_loading=True, inlets="own"),
    Model(MEASURED_CURVE, "Measured curve", measured.measured_curve, OWN_DATA,
          "A vendor's or a test's grade curve, scaled at constant Stokes number", _GRADE, inlets="own"),
)

PRESSURE_DROP_MODELS = _by_key(
    Model("shepherd-lapple", "Shepherd-Lapple", drop.shepherd_lapple, CHECKED,
          "Shepherd and Lapple (1939); checked against Kuye et al.", _DROP),
    Model("casal-martinez", "Casal-Martinez", drop.casal_martinez, RECONSTRUCTED,
          "After Casal and Martinez-Benet (1983)", _DROP),
    Model("ramachandran", "Ramachandran", drop.ramachandran, RECONSTRUCTED,
          "After Ramachandran et al. (1991)", _DROP),
    Model("stairmand", "Stairmand", drop.stairmand, CHECKED,
          "Stairmand (1949); checked against Kuye et al.", _DROP),
    Model("barth", "Barth", drop.barth, FROM_PAPER, _BARTH, _DROP, inlets="ratio"),
    Model("barth-bohnet", "Barth-Bohnet", drop.barth_bohnet, FROM_PAPER, _BOHNET, _DROP, uses_loading=True),
    Model("barth-muschelknautz", "Barth-Muschelknautz", drop.barth_muschelknautz, CHECKED,
          _LOEFFLER, _LOADED_DROP, uses_loading=True),
    Model("core", "Core", drop.core, RECONSTRUCTED, "After Lewellen (1971)", _DROP),
    Model("muschelknautz", "Muschelknautz", drop.muschelknautz, RECONSTRUCTED,
          "After Muschelknautz, VDI Heat Atlas", _LOADED_DROP, uses_loading=True, inlets="own"),
    Model("lorenz", "Lorenz", drop.lorenz, FROM_PAPER,
          f"Lorenz (1994), as in {_ALTMEYER}", (*_DROP, LORENZ_TEMPERATURE), uses_loading=True),
    Model("mothes-loeffler", "Mothes-Löffler", drop.mothes_loeffler, RECONSTRUCTED,
          "After Mothes and Löffler (1988): Lorenz's equations with a constant friction factor", _DROP),
    Model("chen-shi", "Chen-Shi", drop.chen_shi, CHECKED,
          "Chen and Shi (2007); checked for clean gas only, against Kharoua et al. (2011)", _DROP),
)

LOADING_FACTORS = _by_key(
    Model("briggs", "Briggs", drop.briggs, RECONSTRUCTED, "After Briggs (1946)", (LOADED,)),
    Model("smolik", "Smolik", drop.smolik, RECONSTRUCTED, "After Smolik (1975)", (Range("loading", 0, 0.2),)),
    Model("baskakov", "Baskakov", drop.baskakov, RECONSTRUCTED, "After Baskakov et al. (1990)", (LOADED,)),
)
# fmt: on

ROLES = {"efficiency": EFFICIENCY_MODELS, "pressure_drop": PRESSURE_DROP_MODELS, "loading_factor": LOADING_FACTORS}

DEFAULT_MODELS = default_models()


def chosen(models: Models, role: str) -> Model:
    """The model that `models` names for a role."""
    key, known = getattr(models, role), ROLES[role]
    if key not in known:
        close = difflib.get_close_matches(str(key).lower(), known, n=1)
        hint = f'Did you mean "{close[0]}"?' if close else f"Choose from {', '.join(known)}."
        raise InputError(f"models.{role}", f'There is no such model as "{key}". {hint}')
    return known[key]


def with_constants(models: Models) -> Models:
    """The same choice with every constant written out, so that a later default cannot change it."""
    return replace(
        models,
        efficiency_constants=chosen(models, "efficiency").constants | models.efficiency_constants,
        pressure_drop_constants=chosen(models, "pressure_drop").constants | models.pressure_drop_constants,
    )


def model_problems(models: Models) -> list[Problem]:
    problems: list[Problem] = []
    for role in ROLES:
        if role == "loading_factor" and models.loading_factor is None:
            continue
        try:
            model = chosen(models, role)
        except InputError as error:
            problems += error.problems
        else:
            problems += _constant_problems(model, role, getattr(models, f"{role}_constants", {}))
    if problems:
        return problems
    if models.loading_factor and (model := chosen(models, "pressure_drop")).uses_loading:
        cause = f"{model.name} already allows for the dust, so a loading factor would count it twice."
        problems.append(Problem("models.loading_factor", cause))
    if models.measured_curve:
        problems += [
            Problem(f"models.measured_curve.{f}", c) for f, c in measured.curve_problems(models.measured_curve)
        ]
    elif models.efficiency == MEASURED_CURVE:
        problems.append(Problem("models.measured_curve", "Give the curve and the conditions it was taken at."))
    return problems


def _constant_problems(model: Model, role: str, constants: dict[str, float]) -> list[Problem]:
    problems = []
    for name, value in constants.items():
        field = f"models.{role}_constants.{name}"
        if name not in model.constants:
            known = ", ".join(model.constants) or "none"
            problems.append(Problem(field, f"{model.name} has no such constant. It has {known}."))
        elif name == "inlet_vane" and value not in (0, 1):
            problems.append(Problem(field, "Must be 1 (a vane is fitted) or 0 (none)."))
        elif name == "turns" and 0 < value < 0.5:
            problems.append(Problem(field, "Must be at least 0.5, or 0 to take the turns from the heights."))
        else:
            problems += outside(field, value, CONSTANTS[name].low, CONSTANTS[name].high, CONSTANTS[name].unit)
    return problems
