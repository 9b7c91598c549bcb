"""The cyclone engine: NumPy, SciPy and fluids, SI numbers, no Django. `import cyclones` gives the main names."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cyclones.moved import MOVED

if TYPE_CHECKING:
    from cyclones.case import Case, Dust, Fan, Gas, Limits, Models, Operating, Stage, Targets
    from cyclones.design import calculate
    from cyclones.errors import InputError
    from cyclones.geometry import Geometry, Ratios
    from cyclones.inlet import Inlet
    from cyclones.result import Result
    from cyclones.shapes import SHAPES, shape
    from cyclones.sizes import Blend, LogNormal, Percentiles, RosinRammler, SizeTable

# fmt: off
__all__ = [
    "SHAPES", "Blend", "Case", "Dust", "Fan", "Gas", "Geometry", "Inlet", "InputError", "Limits", "LogNormal", "Models",
    "Operating", "Percentiles", "Ratios", "Result", "RosinRammler", "SizeTable", "Stage", "Targets", "calculate",
    "shape",
]
# fmt: on
_HOMES = ("errors", "inlet", "geometry", "shapes", "sizes", "case", "result", "design")


def __getattr__(name: str) -> Any:
    """Imported on first use, so that a command that needs only the version does not wait for NumPy."""
    if name in __all__:
        modules = (import_module(f"{__name__}.{home}") for home in _HOMES)
        return next(getattr(module, name) for module in modules if hasattr(module, name))
    if f"{__name__}.{name}" in MOVED:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
