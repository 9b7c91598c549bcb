"""The example that a new design opens with, and the designs that a new installation starts with."""

from typing import Any

from designs.models import Design
from designs.saving import save_revision
from teams.models import Team, User

EXAMPLE_INPUTS: dict[str, Any] = {
    "format": 2,
    "gas": {"name": "Air", "temperature": "60 degC", "pressure": "101.325 kPa"},
    "flow": "5000 m^3/h",
    "dust": {"density": "2700 kg/m^3", "loading": "5 g/m^3", "sizes": {"mass_median_um": 20, "gsd": 2.5}},
    "stages": [{"configuration": "stairmand-he", "diameter": "900 mm", "parallel": 1}],
    "limits": {"min_efficiency": 0.85, "max_pressure_drop": "1500 Pa"},
}

COOPER_ALLEY: dict[str, Any] = {
    "format": 2,
    "name": "Cooper and Alley: one Lapple cyclone",
    "tag": "EX-1",
    "notes": (
        "A textbook problem of Cooper and Alley, as worked by Kuye et al. with their program CAPED. They report a cut "
        "size of 6.21 µm, an efficiency of 68.45 % and a pressure drop of 1070 Pa, with slightly different gas "
        "properties. They print neither the size distribution nor the loading: the distribution here is the one "
        "usually taught with the problem, and the loading is assumed. The dust is taken to be solid at 77 °C."
    ),
    "gas": {"name": "Air", "temperature": "77 degC", "pressure": "1 atm"},
    "flow": "2.5 m^3/s",
    "dust": {
        "density": "1600 kg/m^3",
        "loading": "5 g/m^3",
        "solid_up_to": "77 degC",
        "sizes": {
            "edges_um": [0, 2, 4, 6, 10, 18, 30, 50, 100],
            "mass_fractions": [0.01, 0.09, 0.10, 0.30, 0.30, 0.14, 0.05, 0.01],
        },
    },
    "models": {"efficiency": "lapple", "pressure_drop": "stairmand"},
    "stages": [{"configuration": "lapple", "diameter": "1 m", "parallel": 1}],
}

SINNOTT: dict[str, Any] = {
    "format": 2,
    "name": "Sinnott: four cyclones in parallel",
    "tag": "EX-2",
    "notes": (
        "A textbook problem of Sinnott, as worked by Kuye et al. with their program CAPED. They report a cut size of "
        "3.39 µm, an efficiency of 88.42 % and a pressure drop of 541 Pa. The coarsest size class is open in the "
        "book and is closed at 70 µm here. The loading is assumed. The dust is taken to be solid at 150 °C."
    ),
    "gas": {"name": "Nitrogen", "temperature": "150 degC", "pressure": "1 atm"},
    "flow": "4000 m^3/h",
    "dust": {
        "density": "2500 kg/m^3",
        "loading": "5 g/m^3",
        "solid_up_to": "150 degC",
        "sizes": {
            "edges_um": [0, 2, 5, 10, 20, 30, 40, 50, 70],
            "mass_fractions": [0.04, 0.06, 0.20, 0.25, 0.10, 0.10, 0.15, 0.10],
        },
    },
    "models": {"efficiency": "lapple", "pressure_drop": "stairmand"},
    "stages": [
        {
            "ratios": {
                "inlet_height": 0.5,
                "inlet_width": 0.19,
                "outlet_diameter": 0.5,
                "vortex_finder_length": 0.5,
                "barrel_height": 1.5,
                "total_height": 4,
                "dust_outlet_diameter": 0.38,
            },
            "diameter": "420 mm",
            "parallel": 4,
        }
    ],
}

TWO_STAGES: dict[str, Any] = {
    "format": 2,
    "name": "Dryer exhaust: two stages in series",
    "tag": "EX-3",
    "notes": (
        "An invented duty. One large cyclone takes out the bulk of a heavy dust load, and four small ones are fed "
        "what it lets through. The plant's turndown and peak flows are checked as well."
    ),
    "gas": {"name": "Air", "temperature": "110 degC", "pressure": "99 kPa"},
    "flow": "15000 m^3/h",
    "dust": {
        "category": "Limestone",
        "density": "2650 kg/m^3",
        "loading": "30 g/m^3",
        "sizes": {"mass_median_um": 14, "gsd": 2.6},
    },
    "stages": [
        {"configuration": "stairmand-he", "diameter": "1700 mm", "parallel": 1},
        {"configuration": "stairmand-he", "diameter": "800 mm", "parallel": 4},
    ],
    "operating": {"min_flow": "12000 m^3/h", "max_flow": "16500 m^3/h"},
    "limits": {"min_efficiency": 0.8, "max_pressure_drop": "2500 Pa"},
}

SOLVED_DIAMETER: dict[str, Any] = {
    "format": 2,
    "name": "Mill vent: diameter found for 95 % efficiency",
    "tag": "EX-4",
    "notes": "An invented duty. The diameter is left open, and is solved for so that the efficiency hits its target.",
    "gas": {"name": "Air", "temperature": "40 degC", "pressure": "101.325 kPa"},
    "flow": "7200 m^3/h",
    "dust": {"density": "2700 kg/m^3", "loading": "8 g/m^3", "sizes": {"mass_median_um": 12, "gsd": 2.4}},
    "stages": [{"configuration": "swift-he", "parallel": 2}],
    "targets": {"efficiency": 0.95},
    "limits": {"max_pressure_drop": "2000 Pa"},
}


def create_examples(team: Team, user: User) -> list[Design]:
    """Save the examples in a team, last first, so that the list shows them in order. A second call adds nothing."""
    details = {"project": "Examples"}
    return [
        save_revision(team=team, author=user, inputs=inputs, details=details, reason="Example", token="example").design
        for inputs in (SOLVED_DIAMETER, TWO_STAGES, SINNOTT, COOPER_ALLEY)
    ]
