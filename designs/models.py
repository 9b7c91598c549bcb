"""Team → Design → Revision, with reviews, issued files, unsaved drafts, the search index and API tokens.

JSON is kept as text: PostgreSQL's jsonb would reorder keys and respell numbers, and SQLite would not.
"""

import json
import uuid
import zlib
from functools import cached_property
from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone

from cyclones.case import Case
from cyclones.result import Result
from designs import serializer
from designs.text import DETAIL_LIMITS, MAX_COMMENT, MAX_REASON
from designs.upgrade import upgrade_inputs
from teams.models import SignIn, Team


class Status(models.TextChoices):
    DRAFT = "draft", "Draft"
    IN_REVIEW = "in_review", "In review"
    APPROVED = "approved", "Approved"


class Summary(models.Model):
    """What a list shows of a revision. A design repeats that of its latest one, so lists read one narrow table."""

    name = models.CharField(max_length=DETAIL_LIMITS["name"])
    tag = models.CharField(max_length=DETAIL_LIMITS["tag"], blank=True)
    project = models.CharField(max_length=DETAIL_LIMITS["project"], blank=True)
    client = models.CharField(max_length=DETAIL_LIMITS["client"], blank=True)
    notes = models.TextField(max_length=DETAIL_LIMITS["notes"], blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    flow_m3_s = models.FloatField()
    overall_efficiency = models.FloatField(null=True)  # None without a dust analysis
    pressure_drop_pa = models.FloatField()

    class Meta:
        abstract = True

    @property
    def details(self) -> dict[str, str]:
        return {key: getattr(self, key) for key in DETAIL_LIMITS}

    @property
    def summary(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in Summary._meta.fields}


class Design(Summary):
    """Written only by `designs.saving` and `designs.approval.reviews`, which keep it in step with its revisions."""

    team = models.ForeignKey(Team, models.PROTECT, related_name="designs", db_index=False)
    archived = models.BooleanField(default=False)
    latest_number = models.PositiveIntegerField(default=1)
    updated = models.DateTimeField(default=timezone.now)
    state = models.TextField(blank=True)  # the latest revision's. After an upgrade, `designs.listing` fills it in

    class Meta:
        # One for each order and filter of the list, so that a page of it never reads the whole team.
        indexes = [
            models.Index("team", "archived", "updated", "id", name="design_by_updated"),
            *(
                models.Index("team", "archived", Lower(key), "id", name=f"design_by_{key}")
                for key in ("name", "tag", "project", "client")
            ),
            *(
                models.Index("team", "archived", key, "updated", "id", name=f"design_with_{key}")
                for key in ("status", "project", "client")
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("designs:detail", args=[self.pk])

    @property
    def latest(self) -> "Revision":
        """The newest revision, read afresh each time."""
        return self.revisions.select_related("author").latest("number")

    @cached_property
    def number_in_force(self) -> int:
        """Of the newest approved revision, or 0. For a list of revisions, which would otherwise ask once a row."""
        return max(self.revisions.filter(status=Status.APPROVED).values_list("number", flat=True), default=0)


class Revision(Summary):
    """One save. Only its status ever changes, and each such change is a Review."""

    design = models.ForeignKey(Design, models.PROTECT, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="revisions")
    created = models.DateTimeField(default=timezone.now)
    reason = models.CharField(max_length=MAX_REASON, blank=True)
    format_version = models.PositiveSmallIntegerField()
    engine_version = models.CharField(max_length=40)
    fingerprint = models.CharField(max_length=64, unique=True)  # of the save, so that a repeated one is recognised
    # Set where the inputs are those of an earlier revision that someone else entered.
    inputs_author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    # The long columns come last: SQLite reads a row only as far as the columns asked for.
    inputs_json = models.TextField()
    case_json = models.TextField()
    result_json = models.TextField()

    DOCUMENTS = ("inputs_json", "case_json", "result_json")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["design", "number"], name="revision_number_once")]
        indexes = [
            # So that asking whether a revision is superseded does not read the whole history.
            models.Index(fields=["design", "number"], condition=models.Q(status="approved"), name="revision_approved"),
            # For finding who first entered the same inputs.
            models.Index(fields=["pressure_drop_pa", "id"], name="revision_by_pressure_drop"),
            models.Index(fields=["flow_m3_s", "id"], name="revision_by_flow"),
        ]

    def __str__(self) -> str:
        return f"{self.name}, revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A revision is never edited. Save a new one.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("designs:revision", args=[self.design_id, self.number])

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("A revision is never deleted. Archive its design.")

    @property
    def inputs(self) -> dict[str, Any]:
        """The case file as it was entered, with its models pinned. The caller may change this copy."""
        return upgrade_inputs(json.loads(self.inputs_json), self.case)

    @cached_property
    def case(self) -> Case:
        return serializer.load_case(json.loads(self.case_json))

    @cached_property
    def result(self) -> Result:
        return serializer.load_result(json.loads(self.result_json), self.case)

    @property
    def is_approved(self) -> bool:
        return self.status == Status.APPROVED

    @property
    def entered_by_id(self) -> int:
        return self.inputs_author_id or self.author_id

    @property
    def issue_record(self) -> "IssueRecord | None":
        return getattr(self, "record", None) if self.is_approved else None

    @property
    def superseded_by(self) -> int | None:
        """The number of the newest approved revision, if that is a later one."""
        later = Revision.objects.filter(design=self.design_id, number__gt=self.number, status=Status.APPROVED)
        return later.order_by("-number").values_list("number", flat=True).first()

    @property
    def approval(self) -> "Review | None":
        """Who approved it and when. To ask many revisions, prefetch `reviews__author`."""
        return next((review for review in self.reviews.all() if review.action == Review.Action.APPROVE), None)


class Review(models.Model):
    """A comment on a revision, or a step in its approval."""

    class Action(models.TextChoices):
        COMMENT = "comment", "Commented"
        SUBMIT = "submit", "Sent for review"
        RETURN = "return", "Returned to draft"
        APPROVE = "approve", "Approved"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="reviews")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="reviews")
    created = models.DateTimeField(default=timezone.now)
    action = models.CharField(max_length=10, choices=Action)
    comment = models.TextField(max_length=MAX_COMMENT, blank=True)
    signed_in_by = models.CharField(max_length=10, choices=SignIn, blank=True)  # empty up to release 1.1.0

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_action_display()}: {self.revision}"

    @property
    def author_name(self) -> str:
        """An approval keeps the name that it was given under."""
        return self._issue["approver"] if self._issue else self.author.display_name

    @property
    def accepted(self) -> list[str]:
        """The hazards and missed checks that an approver accepted."""
        return self._issue.get("accepted", [])

    @property
    def not_accepted(self) -> list[str]:
        """Those that an approval by the API passed over."""
        return self._issue.get("not_accepted", [])

    @property
    def _issue(self) -> dict[str, Any]:
        record = self.revision.issue_record if self.action == self.Action.APPROVE else None
        return record.facts["issues"][0] if record else {}


class Handover(models.Model):
    """A design whose latest revision is in review, or has come back. It lasts until the next step or revision.

    Every page counts these, so they repeat the few facts that the count needs, in a table that stays small.
    """

    design = models.OneToOneField(Design, models.CASCADE, related_name="+")
    team = models.ForeignKey(Team, models.CASCADE, related_name="+")
    step = models.ForeignKey(Review, models.CASCADE, related_name="+", db_index=False)
    saved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False)
    sent_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False)
    returned_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+", db_index=False
    )

    def __str__(self) -> str:
        return str(self.step)


class IssueRecord(models.Model):
    """What an approved revision's files say besides its own numbers, as it stood at approval."""

    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="record")
    units = models.CharField(max_length=2)  # of the files that are stored at approval
    paper = models.CharField(max_length=10)
    complete = models.BooleanField(default=False)  # whether all of those are stored
    problem = models.TextField(blank=True)  # why they are not
    facts_json = models.TextField()  # see `designs.sheets.document`
    logo = models.BinaryField(null=True)

    def __str__(self) -> str:
        return f"Issue of {self.revision}"

    @cached_property
    def facts(self) -> dict[str, Any]:
        return json.loads(self.facts_json)


class IssuedFile(models.Model):
    """A file of an approved revision. The options that its kind ignores are empty. See `designs.files.storage`."""

    record = models.ForeignKey(IssueRecord, models.PROTECT, related_name="files", db_index=False)
    kind = models.CharField(max_length=40)
    units = models.CharField(max_length=2, blank=True)
    paper = models.CharField(max_length=10, blank=True)
    stage = models.PositiveSmallIntegerField(default=0)
    name = models.TextField()
    purpose = models.TextField()
    created = models.DateTimeField(default=timezone.now)
    sha256 = models.CharField(max_length=64)
    frame = models.BinaryField(db_column="content")  # what lies around its parts. Release 1.1.0 stored all of it here
    deflated = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["record", "kind", "units", "paper", "stage"], name="file_issued_once")
        ]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("An issued file is never edited.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("An issued file is never deleted.")

    @property
    def content(self) -> bytes:
        frame, pieces, end = bytes(self.frame), [], 0
        parts = self.parts.order_by("offset").values_list("offset", "blob__content") if self.pk else ()
        for offset, stream in parts:
            pieces += [frame[end:offset], bytes(stream)]
            end = offset
        whole = b"".join([*pieces, frame[end:]])
        return zlib.decompress(whole, -zlib.MAX_WBITS) if self.deflated else whole

    @content.setter
    def content(self, whole: bytes) -> None:
        self.frame, self.deflated = whole, False


class Blob(models.Model):
    """Bytes that any number of issued files share."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256


class IssuedPart(models.Model):
    """A blob's place in the frame of an issued file."""

    file = models.ForeignKey(IssuedFile, models.PROTECT, related_name="parts")
    offset = models.PositiveIntegerField()
    blob = models.ForeignKey(Blob, models.PROTECT, related_name="+", db_index=False)

    def __str__(self) -> str:
        return f"{self.file} at {self.offset}"


class Draft(models.Model):
    """One person's unsaved inputs on their way from one page to another."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="drafts")
    team = models.ForeignKey(Team, models.CASCADE, related_name="drafts")
    design = models.ForeignKey(Design, models.CASCADE, null=True, related_name="drafts")
    base_number = models.PositiveIntegerField(null=True)
    created = models.DateTimeField(default=timezone.now, db_index=True)
    details_json = models.TextField()
    inputs_json = models.TextField()

    def __str__(self) -> str:
        return f"Draft {self.pk}"


class SearchWord(models.Model):
    """One word of a design's details: see `designs.search`."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="+", db_index=False)
    design = models.ForeignKey(Design, models.CASCADE, related_name="words", db_index=False)
    # UTF-8: bytes sort alike in every database and locale, so a prefix is a range.
    word = models.BinaryField(max_length=160)

    class Meta:
        indexes = [
            models.Index(fields=["team", "word", "design"], name="word_in_team"),
            models.Index(fields=["design", "word"], name="word_in_design"),
        ]

    def __str__(self) -> str:
        return bytes(self.word).decode()


class ApiToken(models.Model):
    """Lets a program act as its user. Only a hash of the secret is kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4)  # of the secret, to tell tokens apart
    created = models.DateTimeField(default=timezone.now)
    last_used = models.DateTimeField(null=True)
    revoked = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class RunningStudy(models.Model):
    """A place held while a study runs: see `designs.studies.runner`."""

    place = models.PositiveSmallIntegerField(unique=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    started = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Study in place {self.place}"
