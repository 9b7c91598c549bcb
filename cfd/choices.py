"""What the user chooses for a run. It imports nothing, since every command loads the models that use it."""

from typing import Literal

Turbulence = Literal["rsm", "les"]
Fineness = Literal["coarse", "medium", "fine"]

TURBULENCE_NAMES: dict[Turbulence, str] = {"rsm": "Reynolds stress", "les": "Large eddies (LES)"}
CORE_SIDES: dict[Fineness, int] = {"coarse": 4, "medium": 6, "fine": 8}  # cells across the mesh's square core
DEFAULT_TURBULENCE: Turbulence = "rsm"
DEFAULT_MESH: Fineness = "medium"
MAX_LENGTH = 8
