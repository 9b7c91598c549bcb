"""Limits and design rules, each with its value, its limit and what to change."""

from dataclasses import dataclass

from cyclones.assessment.checks import EMISSION_LABELS
from cyclones.case import Case
from cyclones.result import LITTLE_MARGIN, NOT_CHECKED, SERVICE_CHECKS, Check, Result
from designs.report.models_used import with_standing
from designs.report.permits import emission_permit
from designs.report.rows import Row, make_row
from designs.wording import in_units

_RELATIONS = {"≤": "at most", "<": "less than", "≥": "at least", ">": "more than"}


@dataclass(frozen=True)
class CheckRow:
    key: str
    label: str  # names the stage and the flow, where there is more than one
    passed: bool
    kind: str  # "limit", "rule" or "service"
    value: Row
    relation: str
    limit: Row
    advice: str  # empty if it passed
    thin: bool = False  # met, but missed at the cautious end of the likely range
    cautious: Row | None = None  # the value at that end
    flow: str = ""  # "minimum" or "maximum"; empty at the normal flow
    note: str = ""  # what to know although it is met

    @property
    def status(self) -> str:
        if self.passed:
            return "Met with little margin" if self.thin else "Met"
        return "Outside rule" if self.kind == "rule" else "Missed"

    @property
    def tone(self) -> str:
        """For a style sheet."""
        if self.passed:
            return "thin" if self.thin else "met"
        return "rule" if self.kind == "rule" else "limit"

    @property
    def subject(self) -> str:
        """The same for one check at every flow."""
        return self.key.replace(f".{self.flow}.", ".") if self.flow else self.key

    @property
    def finding(self) -> tuple[str, str, bool]:
        """The same at two flows if the check says nothing new at the second."""
        return self.subject, self.tone, bool(self.note)

    @property
    def value_text(self) -> str:
        return self._texts()[0]

    @property
    def requirement(self) -> str:
        return f"{_RELATIONS[self.relation]} {self._texts()[1]}"

    @property
    def comparison(self) -> str:
        asker = {"limit": "your limit is", "rule": "the design rule asks for", "service": "it must be"}[self.kind]
        return f"{self.value_text}; {asker} {self.requirement}"

    @property
    def cautious_text(self) -> str:
        if self.cautious is None:
            return ""
        return _told_apart(self.cautious, self.limit)[0] if self.thin else self.cautious.text

    @property
    def remark(self) -> str:
        """What to change, or why a check that is met is in doubt."""
        margin = f"At the cautious end of the likely range it is {self.cautious_text}." if self.thin else ""
        return " ".join(filter(None, (self.advice, margin, self.note)))

    def _texts(self) -> tuple[str, str]:
        looks_equal = float(self.value.number) == float(self.limit.number)
        return (
            (self.value.text, self.limit.text) if self.passed and looks_equal else _told_apart(self.value, self.limit)
        )


def _told_apart(value: Row, limit: Row) -> tuple[str, str]:
    """With more digits where rounding would show a miss as "80.0 %, at least 80 %", or turn the two round."""
    if (float(value.number) - float(limit.number)) * (float(value.converted or 0) - float(limit.converted or 0)) <= 0:
        for digits in range(4, 10):
            first, second = (f"{row.converted:.{digits}g} {row.unit}".strip() for row in (value, limit))
            if first != second:
                return first, second
    return value.text, limit.text


@dataclass(frozen=True)
class SplitLimit:
    """A limit that only some models meet: all that release 1.0.0 stored about its margin."""

    label: str
    met_by: tuple[str, ...]  # each name with its standing
    missed_by: tuple[str, ...]

    @property
    def text(self) -> str:
        return f"{self.label}: met under only {len(self.met_by)} of {len(self.met_by + self.missed_by)} models."


@dataclass(frozen=True)
class Concern:
    """A hazard or a missed check, which an approver must accept."""

    status: str  # "Hazard", "Missed" or "Outside rule"
    name: str  # short, and the same in any units
    text: str


def check_rows(result: Result, units: str, case: Case | None = None) -> list[CheckRow]:
    """Every check at the normal flow, then the limits and any broken rule at the minimum and maximum flow.

    One that could not be made has no numbers, and stands in the result's `not_checked` instead.
    """
    staged = len(result.stages) > 1
    rows = [check_row(check, "", staged, units, case) for check in result.checks if check.status != NOT_CHECKED]
    for point in result.operating_points:
        if point.name != "normal":
            shown = (check for check in point.checks if check.kind == "limit" or check.missed)
            rows += [check_row(check, point.name, staged, units, case) for check in shown]
    return rows


def check_row(check: Check, flow: str, staged: bool, units: str, case: Case | None = None) -> CheckRow:
    """With the case, an emission limit is shown on its permit's basis."""
    key = ".".join(str(part) for part in ("checks", flow, check.stage, check.key) if part)
    permit = emission_permit(case) if check.key == "max_normal_outlet_loading" else None
    stage = f"stage {check.stage}" if staged and check.stage else ""
    where = ", ".join(filter(None, (stage, flow and f"{flow} flow")))
    label = f"Emission on {permit.words}" if permit else _label(check, units)
    label += f" ({where})" if where else ""

    def row(name: str, value: float) -> Row:
        return make_row(f"{key}.{name}", label, permit.stated(value) if permit else value, check.quantity, units)

    return CheckRow(
        key=key,
        label=label,
        passed=check.passed,
        kind="service" if check.key in SERVICE_CHECKS else check.kind,
        value=row("value", check.value),
        relation=check.relation,
        limit=row("limit", check.limit),
        advice="" if check.passed else in_units(check.advice, units),
        thin=check.status == LITTLE_MARGIN,
        cautious=None if check.cautious_value is None else row("cautious", check.cautious_value),
        flow=flow,
        note=in_units(check.note, units),
    )


def _label(check: Check, units: str) -> str:
    """Earlier releases stored an emission check with no basis in its label."""
    if label := EMISSION_LABELS.get(check.key):
        return label.replace("normal", "standard") if units == "us" else label
    return check.label


def split_limits(result: Result) -> list[SplitLimit]:
    """None for a result with a likely range, whose checks say how much margin they have."""
    if result.likely or not (spread := result.spread):
        return []
    rows = []
    for vote in spread.limits:
        if vote.met_by and vote.missed_by:
            # An author can have a model of each kind, under one name and two standings.
            models = spread.pressure_drop_models if "pressure_drop" in vote.key else spread.efficiency_models
            named = {model.name: with_standing(model.name, model.standing) for model in models}
            met, missed = (tuple(named[name] for name in names) for names in (vote.met_by, vote.missed_by))
            rows.append(SplitLimit(vote.label, met, missed))
    return rows
