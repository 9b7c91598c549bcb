"""The conditions a model was made for. Outside them it still answers, with a warning."""

from collections.abc import Mapping
from dataclasses import dataclass

from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values
from cyclones.sentences import Sentence, warn

# key: (label, unit, SI value of that unit)
_QUANTITIES = {
    "loading": ("dust loading", "g/m³", 1e-3),
    "mass_loading": ("dust loading", "kg/kg", 1.0),
    "diameter": ("diameter", "m", 1.0),
    "flow": ("flow per cyclone", "m³/s", 1.0),
    "temperature": ("temperature", "K", 1.0),
    "cut_size": ("cut size", "µm", 1e-6),
    "pressure_drop": ("pressure drop", "Pa", 1.0),
}


@dataclass(frozen=True)
class Range:
    quantity: str
    low: float  # SI
    high: float

    def holds(self, value: Values) -> Values:
        return (value >= self.low * (1 - 1e-9)) & (value <= self.high * (1 + 1e-9))

    def span(self) -> Sentence:
        _, unit, scale = _QUANTITIES[self.quantity]
        text = "{span:g {unit}}" if self.low else "up to {span[1]:g {unit}}"
        return Sentence(text, span=(self.low / scale, self.high / scale), unit=unit)

    def __str__(self) -> str:
        return f"{_QUANTITIES[self.quantity][0]} {self.span()}"

    def complaint(self, value: float) -> Sentence:
        label, unit, scale = _QUANTITIES[self.quantity]
        text = "the {label}, {value:g {unit}}, is outside its range ({span})"
        return Sentence(text, label=label, value=float(f"{value / scale:.4g}"), unit=unit, span=self.span())


# Altmeyer et al. (2004) state these for their four models. The others' sources state none, and borrow them.
DILUTE = Range("loading", 0, 0.010)
SIZE = (Range("diameter", 0.01, 3), Range("flow", 1e-4, 1000))
CUT_SIZE = Range("cut_size", 0.2e-6, 20e-6)
PRESSURE_DROP = Range("pressure_drop", 10, 10_000)
# Altmeyer et al., section 3.1.2 and table 6.
MOTHES_TEMPERATURE = Range("temperature", 0, 450)
LORENZ_TEMPERATURE = Range("temperature", 0, 1123)
# No source: the highest loading that the tests cover.
LOADED = Range("mass_loading", 0, 20)

# The ratios to the body's diameter that the supplied measurements and standard shapes span.
SHAPE_SPAN = {
    "inlet_height": (0.25, 0.8),
    "inlet_width": (0.1, 0.375),
    "outlet_diameter": (0.233, 0.79),
    "vortex_finder_length": (0.35, 1.74),
    "barrel_height": (0.45, 2.26),
    "total_height": (1.58, 4.31),
    "dust_outlet_diameter": (0.24, 0.5),
    "cone_height": (1.13, float("inf")),  # the total height bounds it from above
}
_ROUNDING = 1.05  # a standard shape stays inside when its dimensions are rounded


def outside_span(ratios: Mapping[str, float]) -> dict[str, float]:
    """Of these ratios, those that lie outside `SHAPE_SPAN`."""
    return {
        name: ratio
        for name, ratio in ratios.items()
        if not SHAPE_SPAN[name][0] / _ROUNDING <= ratio <= SHAPE_SPAN[name][1] * _ROUNDING
    }


def untested_shape(cyclone: Geometry) -> str:
    """A warning that names each ratio outside the span, or "" if there is none."""
    ratios = {name: getattr(cyclone, name) / cyclone.diameter for name in SHAPE_SPAN}
    if not cyclone.inlet.traits.rectangular:  # it has no height like a slot's
        del ratios["inlet_height"]
    faults = []
    for name, ratio in outside_span(ratios).items():
        low, high = SHAPE_SPAN[name]
        label = "gas outlet diameter" if name == "outlet_diameter" else name.replace("_", " ")
        bound = f"at least {low:g}" if ratio < low else f"at most {high:g}"
        faults.append(f"its {label} is {ratio:.3g} × the body diameter, where theirs is {bound}")
    if not faults:
        return ""
    return warn(
        "untested_shape",
        f"This shape is outside the measured and standard shapes: {'; '.join(faults)}. "
        "The likely range may not hold, and a gain over a standard shape may not be real.",
    )
