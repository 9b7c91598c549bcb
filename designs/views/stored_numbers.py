"""The parts of a revision's page that come from its stored case and result alone, and so can be cached."""

import json
from functools import cached_property, lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from cyclones.models.registry import DEFAULT_MODELS
from designs import report, serializer, upgrade
from designs.charts.fan import fan_chart
from designs.charts.grade import grade_chart
from designs.drawings.isometric import isometric_captions
from designs.drawings.sketch import sketch
from designs.files.offers import Offer, offers
from designs.models import Revision
from designs.report.performance import describe_bank
from designs.sheets.document import Document

CACHE_SIZE = 128  # in each process; one is at most about 0.2 MB


class StoredNumbers:
    """Each part is made when a tab first asks for it."""

    def __init__(self, case_json: str, result_json: str, units: str) -> None:
        self.case = serializer.load_case(json.loads(case_json))
        self.result = serializer.load_result(json.loads(result_json), self.case)
        self.units = units
        self.report = report.build(self.case, self.result, units)

    @cached_property
    def summary(self) -> SafeString:
        case, result, units = self.case, self.result, self.units
        return self._render(
            "designs/_summary.html",
            sketches=[
                (stage, sketch(case, result, units, at), describe_bank(stage, units))
                for at, stage in enumerate(result.stages)
            ],
            grade_chart=grade_chart(result),
            fan_chart=fan_chart(result, units),
        )

    @cached_property
    def results(self) -> SafeString:
        return self._render("report/_details.html")

    @cached_property
    def inputs(self) -> SafeString:
        return self._render("report/_inputs.html")

    @cached_property
    def offers(self) -> list[Offer]:
        return offers(Document(self.case, self.result, details={}, issues=(), engine_version="", stem=""))

    @property
    def captions(self) -> list[str]:
        """Of the stages' isometric views."""
        return isometric_captions(self.case, self.result)

    @cached_property
    def rests_on_loading_limit(self) -> bool:
        return self.result.rests_on_loading_limit and self.case.models.efficiency != DEFAULT_MODELS.efficiency

    @property
    def predates_service_checks(self) -> bool:
        return upgrade.predates_service_checks(self.result)

    def _render(self, template: str, **context: object) -> SafeString:
        return render_to_string(template, {"units": self.units, "report": self.report, **context})


_load = lru_cache(CACHE_SIZE)(StoredNumbers)


def stored_numbers(revision: Revision, units: str) -> StoredNumbers:
    return _load(revision.case_json, revision.result_json, units)
