"""The gas and the dust that the cyclone is for."""

from collections.abc import Iterator
from dataclasses import replace

from cyclones.case import Operating
from cyclones.result import Result
from designs.report import Report, Section, Table, input_sections
from designs.report.inputs import describe_sizes
from designs.report.performance import operating_points
from designs.report.rows import TEXT, Entry, section, stack_sections, to_list_table

_AT_EACH_FLOW = ("flow_m3_s", "overall_efficiency", "cut_size_um", "pressure_drop_pa")


def duty(report: Report) -> Table:
    """At the inlet. A flow that was solved for belongs here too."""
    case, result = report.case, report.result
    normal = replace(case, flow=result.flow_m3_s, operating=Operating())  # the other flows have their own table
    given = {one.key: one.rows for one in input_sections(normal, report.units)}
    entries: list[Entry] = [
        ("form", "Sizes given as", describe_sizes(case.dust.sizes), TEXT),
        ("d50_um", "Mass median size", result.feed.d50_um, "micrometres"),
    ]
    if not case.dust.constant_rate:  # else it is among the inputs
        entries.append(("mass_flow", "Dust flow", result.feed.mass_flow_kg_s or None, "mass_flow"))
    entries.append(("acid_dew_point_k", "Acid dew point", result.acid_dew_point_k, "temperature"))
    dust = tuple(row for row in given["dust"] if row.key not in _unimportant(result))
    rows = given["gas"] + dust + section("feed", "", report.units, entries).rows
    return to_list_table(Section("duty", "Gas and dust at the inlet", rows))


def _unimportant(result: Result) -> Iterator[str]:
    """The catalog gives these for most dusts, and they take a line only where they bear on this duty."""
    if not any(check.key == "melting" for check in result.checks):
        yield "dust.melting_temperature"
    if not any(notice.code in ("wear", "severe_wear") for notice in result.notices):
        yield "dust.abrasiveness"


def flows(report: Report) -> Table:
    """The headline numbers at the minimum, normal and maximum flow."""
    emission = "permit_emission" if report.case.limits.emission_basis else "normal_outlet_loading_kg_m3"
    sections = [
        replace(one, rows=tuple(row for row in one.rows if row.key.rpartition(".")[2] in (*_AT_EACH_FLOW, emission)))
        for one in operating_points(report.case, report.result, report.units)
    ]
    return stack_sections("flows", "Operating cases", "Operating case", sections)
