"""Every new revision is written here: whole or not at all, once, and never over someone else's."""

import hashlib
import json
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.db import IntegrityError, transaction
from django.utils import timezone

from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.models.registry import with_constants
from cyclones.version import VERSION
from designs import search
from designs.casefile import normalize, pin, read_case
from designs.listing import describe_state
from designs.models import Design, Handover, Revision, Status
from designs.revisions.authors import first_entered_by
from designs.revisions.changes import Changes, between
from designs.serializer import FORMAT_VERSION, dump, to_stored
from designs.text import MAX_REASON, clean_details, clean_text, split_details
from designs.upgrade import is_pinned_from
from teams.access import require_role
from teams.models import Role, Team, User

LAST_SAVES = 5  # of one person, among which a save by release 1.0.0 is looked for


class Conflict(Exception):
    """The design has been revised since this work began. To save all the same, base it on `latest.number`."""

    def __init__(self, base: Revision, latest: Revision, units: str) -> None:
        super().__init__(f"{latest.author.display_name} saved revision {latest.number} while you were working.")
        self.base, self.latest, self.units = base, latest, units

    @cached_property
    def changes(self) -> Changes:
        """What the other person changed."""
        return between(self.base, self.latest, self.units)


def save_revision(
    *,
    team: Team,
    author: User,
    inputs: dict[str, Any],
    details: dict[str, Any],
    reason: str,
    design: Design | None = None,
    base_number: int | None = None,
    token: object,
    recalculates: Revision | None = None,
) -> Revision:
    """Calculate the inputs and store them, as a new design or as the revision after `base_number`.

    A detail that is left out is taken from the inputs, or else stays as it was. The same save under the same `token`
    gives the revision that it made the first time. Whoever entered the inputs of `recalculates` stays an author,
    and so does a colleague who entered the same inputs before. Raises InputError and Conflict.
    """
    require_role(author, team, Role.EDITOR)
    fingerprint = _fingerprint(token, author, team, design, details, reason, inputs)
    if first := _saved_before(fingerprint):
        return first
    inputs, carried = split_details(inputs)
    if first := _saved_by_first_release(token, author, team, design, carried | details, reason, inputs):
        return first
    details = clean_details({**(design.details if design else {}), **carried, **details})
    revision = calculate_revision(inputs, team)
    revision.inputs_author_id = recalculates.entered_by_id if recalculates else first_entered_by(revision, team, design)
    return _store(revision, team, author, details, reason, design, base_number, fingerprint)


def copy_revision(
    original: Revision,
    *,
    author: User,
    details: dict[str, Any],
    reason: str,
    design: Design | None = None,
    base_number: int | None = None,
    token: object,
) -> Revision:
    """As `save_revision`, but with the original's stored numbers: nothing is calculated."""
    team = original.design.team
    require_role(author, team, Role.EDITOR)
    fingerprint = _fingerprint(token, author, team, design, details, reason, original.pk)
    if first := _saved_before(fingerprint):
        return first
    details = clean_details({**(design.details if design else {}), **details})
    kept = {name: getattr(original, name) for name in (*Revision.DOCUMENTS, "format_version", "engine_version")}
    revision = Revision(**kept, **{**original.summary, "status": Status.DRAFT}, inputs_author_id=original.entered_by_id)
    return _store(revision, team, author, details, reason, design, base_number, fingerprint)


def calculate_revision(inputs: dict[str, Any], team: Team) -> Revision:
    """An unsaved revision with what today's catalogs and engine make of the inputs."""
    case = read_case(inputs, team)
    case = replace(case, models=with_constants(case.models))  # a default constant may change in a later release
    result = calculate(case)
    return Revision(
        inputs_json=dump(pin(inputs, case)),
        case_json=dump(to_stored(case)),
        result_json=dump(to_stored(result)),
        format_version=FORMAT_VERSION,
        engine_version=VERSION,
        flow_m3_s=float(result.flow_m3_s),
        overall_efficiency=None if result.overall_efficiency is None else float(result.overall_efficiency),
        pressure_drop_pa=float(result.pressure_drop_pa),
    )


def set_archived(design: Design, archived: bool) -> None:
    Design.objects.filter(pk=design.pk).update(archived=archived)
    design.archived = archived


def lock(design: Design) -> Design:
    """The design as it is now, held until the transaction ends. SQLite's transactions begin by locking everything."""
    locked = Design.objects.select_for_update().get(pk=design.pk)
    if locked.archived:
        raise InputError("", "This design is archived. Restore it from the archive before you change it.")
    return locked


def _fingerprint(token: object, author: User, team: Team, design: Design | None, *content: Any) -> str:
    """Of the save as it was asked for, so that no later change to the design or the catalogs can alter it.

    The content counts too: a form that is changed after Back and sent again is a new save, not one to drop.
    """
    save = [str(token), author.pk, team.pk, design and design.pk, *content]
    return hashlib.sha256(json.dumps(save, sort_keys=True, default=repr).encode()).hexdigest()


def _saved_before(fingerprint: str) -> Revision | None:
    return Revision.objects.filter(fingerprint=fingerprint).first()


def _saved_by_first_release(
    token: object,
    author: User,
    team: Team,
    design: Design | None,
    details: dict[str, Any],
    reason: str,
    inputs: dict[str, Any],
) -> Revision | None:
    """A client may send one of its last saves again across the upgrade. Release 1.0.0 knew a save by what it stored."""
    latest = Revision.objects.filter(author=author).order_by("-pk").defer("case_json", "result_json")
    for earlier in latest[:LAST_SAVES]:
        stored = json.loads(earlier.inputs_json)
        if earlier.fingerprint == _fingerprint(token, author, team, design, earlier.details, earlier.reason, stored):
            sent = clean_details(earlier.details | details), clean_text("reason", reason, MAX_REASON)
            if sent == (earlier.details, earlier.reason) and is_pinned_from(normalize(stored), normalize(inputs)):
                return earlier
    return None


def _store(
    revision: Revision,
    team: Team,
    author: User,
    details: dict[str, str],
    reason: str,
    design: Design | None,
    base_number: int | None,
    fingerprint: str,
) -> Revision:
    if design and design.team_id != team.pk:
        raise ValueError("A design is revised in its own team.")
    revision.author, revision.reason = author, clean_text("reason", reason, MAX_REASON)
    for key, text in details.items():
        setattr(revision, key, text)
    revision.fingerprint = fingerprint
    if revision.inputs_author_id == author.pk:
        revision.inputs_author = None
    try:
        with transaction.atomic():
            _append(revision, design, base_number) if design else _begin(revision, team)
    except (Conflict, IntegrityError):
        if first := _saved_before(fingerprint):  # the same save, sent twice at once
            return first
        raise
    return revision


def _begin(revision: Revision, team: Team) -> None:
    revision.number, revision.created = 1, timezone.now()
    revision.design = Design.objects.create(
        team=team, updated=revision.created, state=describe_state(revision), **revision.summary
    )
    revision.save()
    search.index(revision.design)


def _append(revision: Revision, design: Design, base_number: int | None) -> None:
    design = lock(design)
    if base_number is None or not 1 <= base_number <= design.latest_number:
        cause = f"Must be the revision that the change is based on, from 1 to {design.latest_number}."
        raise InputError("base_revision", cause)
    if base_number != design.latest_number:
        raise Conflict(design.revisions.get(number=base_number), design.latest, revision.author.units)
    reworded = revision.details != design.details
    revision.design, revision.number, revision.created = design, base_number + 1, timezone.now()
    revision.save()
    for name, value in {**revision.summary, "latest_number": revision.number, "updated": revision.created}.items():
        setattr(design, name, value)
    design.state = describe_state(revision)
    design.save()
    Handover.objects.filter(design=design).delete()
    if reworded:
        search.index(design)
