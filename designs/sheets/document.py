"""What is printed, and the identity it is printed under: a saved revision, or a case file that was never saved."""

import json
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from django.utils import timezone

from cyclones.case import Case
from cyclones.design import calculate
from cyclones.result import Result
from cyclones.version import VERSION
from designs.drawings.dxf import DRAFT_MARK
from designs.exports.downloads import SUPERSEDED, file_stem, revision_stem
from designs.models import IssueRecord, Revision
from designs.sheets.appendices import Appendix, appendices
from designs.sheets.paper import default_paper
from designs.text import DETAIL_LIMITS, clean_details, split_details
from teams.logos import shrink
from teams.models import Team

MOST_REVISIONS = 6  # in the revision table


@dataclass(frozen=True)
class Issue:
    """A line of the revision table."""

    number: int | None  # None for a case file
    created: datetime
    reason: str
    author: str = ""
    status: str = "Draft"
    approver: str = ""
    approved: datetime | None = None
    signed_in_by: str = ""  # the approver; not known up to release 1.1.0
    # The hazards and missed checks, by name. An approval up to release 1.1.0 has neither list.
    accepted: Sequence[str] = ()
    not_accepted: Sequence[str] = ()


@dataclass(frozen=True)
class Document:
    case: Case
    result: Result
    details: dict[str, str]  # name, tag, project, client and notes
    issues: tuple[Issue, ...]  # this one first
    engine_version: str
    stem: str  # of its files' names
    number: str = ""
    team: str = ""
    logo: bytes | None = None
    superseded_by: int | None = None  # a later revision that is approved
    appendices: tuple[Appendix, ...] = ()  # further sections of the calculation report

    @property
    def issue(self) -> Issue:
        return self.issues[0]

    @property
    def approved(self) -> bool:
        return self.issue.approved is not None

    @property
    def title(self) -> str:
        """For a drawing's label."""
        revision = f"{self.number} rev {self.issue.number}" if self.number else ""
        return ", ".join(filter(None, (revision, self.details["tag"], self.details["name"])))

    @property
    def marks(self) -> list[str]:
        """What a reader must know before building from it. Every file carries these words, which are ASCII."""
        approval = f"Approved {self.issue.approved:%Y-%m-%d}" if self.issue.approved else DRAFT_MARK
        marks = [approval]
        if any(stage.strength and stage.strength.not_rated for stage in self.result.stages):
            marks.append("Not rated for this duty")
        return [*marks, f"Superseded by revision {self.superseded_by}"] if self.superseded_by else marks

    @property
    def in_force(self) -> bool:
        """Whether a shop may build from it."""
        return self.approved and not self.superseded_by

    @property
    def marked_details(self) -> dict[str, str]:
        """For a case file, which has room for a mark only in its notes."""
        if not self.superseded_by:
            return self.details
        mark = f"From {self.number} rev {self.issue.number}. {self.marks[-1]}."
        return self.details | {"notes": f"{mark}\n{self.details['notes']}".strip()[: DETAIL_LIMITS["notes"]]}

    @cached_property
    def short(self) -> dict[str, str]:
        """Names for the boxes of fixed size that repeat, on later pages, what the title block gives."""
        return {
            "team": _shorten(self.team, 84),
            "name": _shorten(self.details["name"], 100),
            "tag": _shorten(self.details["tag"], 64),
            "author": _shorten(self.issue.author, 60),
            "approver": _shorten(self.issue.approver, 60),
        }

    def file_name(self, subject: str, suffix: str, stage: int | None = None) -> str:
        which = f" stage {stage + 1}" if stage is not None and len(self.result.stages) > 1 else ""
        state = ("" if self.approved else " DRAFT") + (SUPERSEDED if self.superseded_by else "")
        return f"{self.stem}{which} {subject}{state}{suffix}"


def revision_document(revision: Revision) -> Document:
    """Every number is the stored one. The names and the logo are today's, until approval freezes them."""
    record = revision.issue_record
    facts, logo = (record.facts, record.logo) if record else (_facts(revision), revision.design.team.logo)
    return Document(
        case=revision.case,
        result=revision.result,
        details=revision.details,
        issues=tuple(map(_loaded_issue, facts["issues"])),
        engine_version=revision.engine_version,
        stem=facts["stem"],
        number=facts["number"],
        team=facts["team"],
        logo=bytes(logo) if logo else None,
        superseded_by=revision.superseded_by,
        appendices=tuple((template, context) for template, context in facts["appendices"]),
    )


def freeze(revision: Revision, units: str, acceptance: dict[str, list[str]] | None = None) -> None:
    """Store all that its documents take from outside the revision. Call it in the transaction that approves."""
    team = Team.objects.get(pk=revision.design.team_id)
    facts: dict[str, Any] = _facts(revision) | {"team": team.name}
    facts["issues"][0] |= acceptance or {}
    logo = shrink(bytes(team.logo)) if team.logo else None
    revision.record = IssueRecord.objects.create(
        revision=revision, units=units, paper=default_paper(units), facts_json=json.dumps(facts), logo=logo
    )


def _facts(revision: Revision) -> dict[str, Any]:
    """Plain JSON values. They are stored, so a key is never renamed."""
    design = revision.design
    latest = design.revisions.filter(number__lte=revision.number).order_by("-number")
    latest = latest.select_related("author", "inputs_author", "record").defer(*Revision.DOCUMENTS, "record__logo")
    return {
        "issues": [_stored_issue(one) for one in latest[:MOST_REVISIONS]],
        "stem": revision_stem(revision),
        "number": f"CD-{design.pk:05d}",
        "team": design.team.name,
        "appendices": appendices(revision),
    }


def case_document(case_file: dict[str, Any], case: Case, default_name: str) -> Document:
    """Nobody has approved a case file, so it is always a draft."""
    _, details = split_details(case_file)
    details = clean_details(details | {"name": details.get("name") or default_name})
    return Document(
        case=case,
        result=calculate(case),
        details=details,
        issues=(Issue(None, timezone.now(), "Calculated from a case file"),),
        engine_version=VERSION,
        stem=file_stem(f"{details['tag']} {details['name']}"),
    )


def _shorten(text: str, width: int) -> str:
    """`width` is in lower-case letters."""
    used = 0.0
    for at, letter in enumerate(text):
        used += 2 if letter in "MWmw@%" or unicodedata.east_asian_width(letter) in "WF" else 1 + 0.4 * letter.isupper()
        if used > width:
            return f"{text[:at].rstrip()}…"
    return text


def _stored_issue(revision: Revision) -> dict[str, Any]:
    if record := revision.issue_record:
        return record.facts["issues"][0]
    approval = revision.approval if revision.is_approved else None
    stored = {
        "number": revision.number,
        "created": revision.created.isoformat(),
        "reason": revision.reason,
        "author": ", ".join(user.display_name for user in (revision.inputs_author, revision.author) if user),
        "status": revision.get_status_display(),
        "approver": approval.author.display_name if approval else "",
        "approved": approval.created.isoformat() if approval else None,
    }
    if approval and approval.signed_in_by:
        stored["signed_in_by"] = approval.get_signed_in_by_display()
    return stored


def _loaded_issue(stored: dict[str, Any]) -> Issue:
    times: dict[str, Any] = {key: datetime.fromisoformat(stored[key]) for key in ("created", "approved") if stored[key]}
    return Issue(**stored | times)
