"""Density and viscosity of catalog gases and their mixtures, from temperature and pressure."""

from materials.gases.coolprop import warm
from materials.gases.hazards import find_hazards
from materials.gases.mixtures import Mixture, components, fluid_problems, humidify, mixture_of, water_and_oxygen
from materials.gases.properties import Properties, properties

__all__ = [
    "Mixture",
    "Properties",
    "components",
    "find_hazards",
    "fluid_problems",
    "humidified",
    "humidify",
    "mixture_of",
    "properties",
    "warm",
    "water_and_oxygen",
]

humidified = humidify  # its name up to release 1.1.0
