"""The parts of a revision's page that come from its stored case and result alone. They never change, so are kept."""

import json
from functools import lru_cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from cyclones.models.registry import DEFAULT_MODELS
from designs import report, serializer
from designs.charts.fan import fan_chart
from designs.charts.grade import grade_chart
from designs.drawings.isometric import isometric_captions
from designs.drawings.sketch import sketch
from designs.files.offers import Offer, offers
from designs.models import Revision
from designs.sheets.document import Document

MOST_KEPT = 128  # in each process; one is about 0.2 MB


class StoredNumbers(NamedTuple):
    report: report.Report
    performance: SafeString
    results: SafeString
    inputs: SafeString
    offers: tuple[Offer, ...]
    rests_on_loading_limit: bool
    captions: list[str]  # of the stages' isometric views


def stored_numbers(revision: Revision, units: str) -> StoredNumbers:
    return _render(revision.case_json, revision.result_json, units)


@lru_cache(MOST_KEPT)
def _render(case_json: str, result_json: str, units: str) -> StoredNumbers:
    case = serializer.load_case(json.loads(case_json))
    result = serializer.load_result(json.loads(result_json), case)
    built = report.build(case, result, units)
    context = {
        "units": units,
        "report": built,
        "sketches": [(stage, sketch(case, result, units, at)) for at, stage in enumerate(result.stages)],
        "grade_chart": grade_chart(result),
        "fan_chart": fan_chart(result, units),
    }
    return StoredNumbers(
        report=built,
        performance=render_to_string("designs/_performance.html", context),
        results=render_to_string("report/_details.html", context),
        inputs=render_to_string("report/_inputs.html", context),
        offers=tuple(offers(Document(case, result, details={}, issues=(), engine_version="", stem=""))),
        rests_on_loading_limit=result.rests_on_loading_limit and case.models.efficiency != DEFAULT_MODELS.efficiency,
        captions=isometric_captions(case, result),
    )
