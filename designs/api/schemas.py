"""What the API takes and gives. The OpenAPI page is made from these."""

from datetime import datetime
from typing import Annotated, Any, Literal

from ninja import Field, Schema
from pydantic import BaseModel, ConfigDict, RootModel, WrapSerializer

from cyclones.result import Result
from designs.approval.reviews import list_concerns
from designs.examples import EXAMPLE_INPUTS
from designs.listing import DEFAULT_SORT, MAX_PAGE, MAX_SEARCH, SORTS, fill_state
from designs.models import Design, Review, Revision, Status
from designs.serializer import to_json
from designs.text import DETAIL_LIMITS
from teams.models import Units

_NO_NUL = r"^[^\x00]*$"
_CASE_FILE = "A case file: quantities are bare SI numbers, or strings with a unit."
PageNumber = Annotated[int, Field(ge=1, le=MAX_PAGE)]
# Described by the dataclass, but written as `calc --json` writes it.
ResultOut = Annotated[Result, WrapSerializer(lambda result, _: to_json(result))]


class CaseFile(RootModel[dict[str, Any]]):
    model_config = ConfigDict(json_schema_extra={"description": _CASE_FILE, "examples": [EXAMPLE_INPUTS]})


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class NewDesign(Body):
    """A detail that is left out is taken from the case file, or else stays as it was. A design needs a name."""

    case: dict[str, Any] = Field(description=_CASE_FILE, examples=[EXAMPLE_INPUTS])
    name: str | None = Field(None, examples=["Kiln cyclone"])
    tag: str | None = Field(None, examples=["CY-101"])
    project: str | None = None
    client: str | None = None
    notes: str | None = None
    reason: str = ""

    @property
    def details(self) -> dict[str, str]:
        return self.model_dump(include=set(DETAIL_LIMITS), exclude_none=True)


class NewRevision(NewDesign):
    base_revision: int = Field(description="The revision that was read. If it is no longer the latest: 409.")


class NewReview(Body):
    action: Literal["comment", "submit", "return", "approve"]
    comment: str = ""
    accept: bool | None = Field(
        None,
        description="With `approve`: true accepts all in the revision's `to_accept`, and false refuses to approve if "
        "there is any. Left out, the issued files say that it was approved without accepting them.",
    )


class Archiving(Body):
    archived: bool


class DesignQuery(Schema):
    q: str = Field("", max_length=MAX_SEARCH, description="Starts of words in the name, tag, project, client or notes.")
    status: Status | None = None
    project: str = Field("", pattern=_NO_NUL)
    client: str = Field("", pattern=_NO_NUL)
    archived: bool = False
    sort: str = Field(DEFAULT_SORT, pattern=f"^-?({'|'.join(SORTS)})$", description="A minus sign reverses the order.")
    page: PageNumber = 1


class FileQuery(Schema):
    units: Units | None = None
    paper: Literal["a4", "letter"] | None = None
    stage: int = Field(1, ge=1)
    issued: bool = Field(False, description="Of a superseded revision: the file as it was issued, without the mark.")
    boxes: bool = Field(False, description="A working copy, in which letters that no font has are printed as boxes.")


class FileKind(Schema):
    kind: str
    title: str
    depends_on: list[str]


class IssuedFileOut(Schema):
    kind: str
    name: str
    sha256: str
    units: str
    paper: str
    stage: int | None


class Files(Schema):
    marks: list[str]
    kinds: list[FileKind]
    issued: list[IssuedFileOut]
    problem: str = Field(description="Why some files of an approved revision are not stored yet.")


class Refusal(Schema):
    error: str
    problems: list[dict[str, str]] = Field([], description="With 422: each `field` and its `cause`.")


class Stale(Schema):
    error: str
    latest_revision: int
    changes: list[dict[str, str]] = Field(description="Each input's `section`, `quantity`, `before` and `after`.")


class TeamOut(Schema):
    id: int
    name: str
    role: str


class Summary(Schema):
    name: str
    tag: str
    project: str
    client: str
    notes: str
    status: Status
    flow_m3_s: float
    overall_efficiency: float | None = Field(description="Null without a dust analysis.")
    pressure_drop_pa: float


class DesignOut(Summary):
    id: int
    team: int = Field(alias="team_id")
    archived: bool
    latest_revision: int = Field(alias="latest_number")
    updated: datetime
    state: str = Field(description="One line on the latest revision's hazards, checks and warnings.")

    @staticmethod
    def resolve_state(design: Design) -> str:
        return fill_state(design).state


class DesignPage(Schema):
    items: list[DesignOut]
    page: int = Field(alias="number")
    has_next: bool


class ReviewOut(Schema):
    action: Review.Action
    author: str = Field(alias="author_name")
    created: datetime
    comment: str
    signed_in_by: str = Field(description="`password`, `sso`, `link` or `api_token`. Empty up to release 1.1.0.")
    accepted: list[str] = Field(description="The hazards and missed checks that an approver accepted.")
    not_accepted: list[str] = Field(description="Those of an approval that was sent without `accept`.")


class HandoverOut(Schema):
    design: DesignOut
    step: ReviewOut = Field(description="Its `action` is `submit` or `return`.")


class RevisionBrief(Summary):
    design: int = Field(alias="design_id")
    number: int
    author: str = Field(alias="author.display_name")
    created: datetime
    reason: str
    engine_version: str
    superseded_by: int | None = Field(description="The newest approved revision, if that is a later one.")

    @staticmethod
    def resolve_superseded_by(revision: Revision) -> int | None:
        in_force = revision.design.number_in_force
        return in_force if in_force > revision.number else None


class RevisionPage(Schema):
    items: list[RevisionBrief]
    page: int = Field(alias="number")
    has_next: bool


class RevisionOut(RevisionBrief):
    case: dict[str, Any] = Field(alias="inputs", description="The case file as it was entered, with its models.")
    result: ResultOut
    reviews: list[ReviewOut]
    to_accept: list[str] = Field(description="Each hazard and missed check, in SI, for an approver to read.")

    @staticmethod
    def resolve_to_accept(revision: Revision) -> list[str]:
        return [f"{one.status}. {one.text}" for one in list_concerns(revision)]

    @staticmethod
    def resolve_reviews(revision: Revision) -> list[Review]:
        return list(revision.reviews.select_related("author"))
