"""Saved designs for tests. They need the database and the `catalogs` fixture."""

from copy import deepcopy
from uuid import uuid4

from designs import examples
from designs.approval.reviews import review
from designs.models import Review, Status
from designs.saving import save_revision
from designs.text import split_details

AWKWARD_NAMES = ["<script>alert(1)</script>", "=1+1", 'a"; b', "Ünï 旋风"]


def make_inputs(**changes):
    """Cooper and Alley's problem, with these keys of the case file replaced."""
    inputs, _ = split_details(deepcopy(examples.COOPER_ALLEY))
    return inputs | changes


def make_revision(team, author, inputs=None, **details):
    """The first revision of a new design. `details` are name, tag, project, client and notes."""
    return save_revision(
        team=team,
        author=author,
        inputs=inputs or make_inputs(),
        details={"name": "Kiln cyclone"} | details,
        reason="First issue",
        token=uuid4(),
    )


def revise(design, author, *, reason="Revised", details=None, **changes):
    """The design's next revision, with these keys of the case file replaced."""
    latest = design.latest
    return save_revision(
        team=design.team,
        author=author,
        inputs=latest.inputs | changes,
        details=details or {},
        reason=reason,
        design=latest.design,
        base_number=latest.number,
        token=uuid4(),
    )


def approve(revision, approver, comment=""):
    """Approve the latest revision. The approver is not its author, unless the team has no other editor or owner."""
    if revision.status == Status.DRAFT:
        review(revision, revision.author, Review.Action.SUBMIT)
    review(revision, approver, Review.Action.APPROVE, comment, accept=True)
    return revision
