"""From a cyclone's inside dimensions to the plates that a shop cuts. Lengths are in metres."""

from cyclones.fabrication.assembly import Build, Nozzle, Part, build
from cyclones.fabrication.stages import build_stage, construct_stage, stage_mechanical

__all__ = ["Build", "Nozzle", "Part", "build", "build_stage", "construct_stage", "stage_mechanical"]
