"""All that a revision holds, as sections of rows: what differences and spreadsheets are made from."""

from dataclasses import replace
from typing import NamedTuple

from cyclones.sentences import to_warning
from designs import report
from designs.models import Revision
from designs.report import Section
from designs.report.rows import TEXT, section


class Contents(NamedTuple):
    details: Section
    inputs: list[Section]
    results: list[Section]  # with the spread, the verdict of each check, and the warnings


def contents(revision: Revision, units: str, *, without: str = "") -> Contents:
    """`without` is the code of a warning to leave out, and so not to count in the state."""
    case, result = revision.case, revision.result
    if any(to_warning(text).code == without for text in (*case.warnings, *result.warnings)):
        case = replace(case, warnings=_drop(case.warnings, without))
        result = replace(result, warnings=_drop(result.warnings, without))
    built = report.build(case, result, units)
    details = ((key, key.capitalize(), text, TEXT) for key, text in revision.details.items())
    spread = ((row.key, row.label, row.spread, TEXT) for row in built.headlines)
    checks = ((check.key, check.label, check.status, TEXT) for check in report.check_rows(result, units, case))
    warnings = ((text, text.severity.capitalize(), text, TEXT) for text in built.lesser_warnings)
    state = (("state", "State", built.verdict, TEXT), ("not_checked", "Not checked", built.not_checked, TEXT))
    return Contents(
        details=section("details", "Details", units, details),
        inputs=report.input_sections(case, units),
        results=[
            section("state", "Verdict", units, state),
            section("hazards", "Hazards", units, ((text, "Hazard", text, TEXT) for text in built.hazards)),
            *report.result_sections(case, result, units),
            section("spread", "Spread over the models", units, spread),
            section("verdicts", "Checks", units, checks),
            section("warnings", "Warnings", units, warnings),
        ],
    )


def _drop(warnings: tuple[str, ...], code: str) -> tuple[str, ...]:
    return tuple(text for text in warnings if to_warning(text).code != code)
