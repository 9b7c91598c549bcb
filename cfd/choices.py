"""What the user chooses for a run. It imports nothing, since every command loads the models that use it."""

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from cyclones.result import StageResult

Turbulence = Literal["rsm", "les"]
Fineness = Literal["coarse", "medium", "fine"]

TURBULENCE_NAMES: dict[Turbulence, str] = {"rsm": "Reynolds stress", "les": "Large eddies (LES)"}
CORE_SIDES: dict[Fineness, int] = {"coarse": 4, "medium": 6, "fine": 8}  # cells across the mesh's square core
DEFAULT_TURBULENCE: Turbulence = "rsm"
DEFAULT_MESH: Fineness = "medium"
MAX_LENGTH = 8
MAX_LOADING = 0.1  # kg/kg; above it, the dust stalls in single cells and the pressure drop falls far too much


def can_simulate(stage: "StageResult") -> bool:
    """The mesh has a plain rectangular duct only."""
    return stage.inlet.kind == "slot"
