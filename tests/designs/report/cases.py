"""Cases that need no database."""

from dataclasses import replace
from html import unescape

from django.template.loader import render_to_string
from django.utils.html import strip_tags

from cyclones.case import Case, Dust, Fan, Gas, Models, Stage
from cyclones.design import calculate
from cyclones.geometry import Ratios
from cyclones.models.registry import DEFAULT_MODELS
from cyclones.result import SERVICE_CHECKS
from cyclones.sizes import LogNormal, SizeTable
from designs import report

LAPPLE = Ratios(0.5, 0.25, 0.5, 0.625, 2, 4, 0.25)
STAIRMAND = Ratios(0.5, 0.2, 0.5, 0.5, 1.5, 4, 0.375)
SIZES = SizeTable((0, 2, 4, 6, 10, 18, 30, 50, 100), (0.01, 0.09, 0.1, 0.3, 0.3, 0.14, 0.05, 0.01))

# With the gas properties that Kuye et al. used.
COOPER_ALLEY = Case(
    gas=Gas(350.15, 101_325, 1.004, 2.069e-5, "Air"),
    dust=Dust(1600, 0.005, SIZES),
    models=Models("lapple", "stairmand"),
    stages=(Stage(LAPPLE, 1.0, 1, "Lapple"),),
    flow=2.5,
)
TWO_STAGES = (Stage(LAPPLE, 1.0), Stage(STAIRMAND, 0.6, 4))
FAN = Fan((1.0, 2.0, 3.0, 4.0), (2300, 2000, 1400, 500), 400, 2.0)
# The default model's check: 3.32 µm and 96.5 %, likely 88.4 to 98.5 %.
CHECKED = Case(
    gas=Gas(333.15, 101_325, 1.06, 2.01e-5),
    dust=Dust(2700, 0.01, LogNormal(20, 2.5)),
    models=DEFAULT_MODELS,
    stages=(Stage(STAIRMAND, 0.9),),
    flow=1.389,
)


def report_of(units="si", **changes):
    case = replace(COOPER_ALLEY, **changes)
    return report.build(case, calculate(case), units)


def default_report(**changes):
    case = replace(CHECKED, **changes)
    return report.build(case, calculate(case), "si")


def as_release_1_stored(built):
    """Without what that release did not calculate."""
    made = (check for check in built.result.checks if check.key not in SERVICE_CHECKS)
    checks = tuple(replace(check, cautious_value=None, status="") for check in made)
    later = dict.fromkeys(("likely", "default", "fan_power_w", "clean_pressure_drop_pa", "emission_rate_kg_s"))
    later |= dict.fromkeys(("pm10_efficiency", "pm2_5_efficiency"))
    later |= dict.fromkeys(("cold_start_pressure_drop_pa", "cold_start_fan_power_w"))
    return replace(built, result=replace(built.result, checks=checks, **later))


def html(name, built):
    return render_to_string(f"report/_{name}.html", {"report": built})


def words(name, built):
    return " ".join(unescape(strip_tags(html(name, built))).split())


def cells(table):
    return {line.label: [cell.text for cell in line.cells] for line in table.lines}
