"""Pages of a team's designs and of a design's history. Nothing is counted, since a count reads every row."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from django.db.models import F, QuerySet
from django.db.models.functions import Lower

from designs import report, search
from designs.models import Design, Revision
from teams.models import Team

PAGE_SIZE = 25
MAX_PAGE = 1_000_000
MAX_SEARCH = 100  # characters
SORTS: dict[str, F | Lower] = {
    "updated": F("updated"),
    "name": Lower("name"),
    "tag": Lower("tag"),
    "project": Lower("project"),
    "client": Lower("client"),
}
DEFAULT_SORT = "-updated"

Item = TypeVar("Item")


@dataclass(frozen=True)
class Page(Generic[Item]):
    items: list[Item]
    number: int
    has_next: bool


def design_page(
    team: Team,
    *,
    q: str = "",
    status: str = "",
    project: str = "",
    client: str = "",
    archived: bool = False,
    sort: str = "",
    page: int | None = None,
) -> Page[Design]:
    """`sort` is a key of SORTS, with "-" in front to fall."""
    designs: QuerySet[Design] = search.find_designs(team, q) if q else Design.objects.filter(team=team)
    exact = {"status": status, "project": project, "client": client}
    # `archived=False` would be written NOT archived, for which SQLite cannot use its indexes.
    designs = designs.filter(archived__in=[archived], **{key: value for key, value in exact.items() if value})
    sort, page = sort or DEFAULT_SORT, page or 1
    keys = (SORTS[sort.removeprefix("-")], F("id"))
    designs = designs.order_by(*(key.desc() if sort.startswith("-") else key.asc() for key in keys))
    items = list(designs[(page - 1) * PAGE_SIZE : page * PAGE_SIZE + 1])
    return Page([fill_state(design) for design in items[:PAGE_SIZE]], page, has_next=len(items) > PAGE_SIZE)


def describe_state(revision: Revision) -> str:
    return report.build(revision.case, revision.result, "si").verdict


def fill_state(design: Design) -> Design:
    """Earlier releases stored none. It is worked out when first shown, so that a large team's upgrade stays quick."""
    if not design.state:
        design.state = describe_state(design.revisions.get(number=design.latest_number))
        Design.objects.filter(pk=design.pk, latest_number=design.latest_number).update(state=design.state)
    return design


def history_page(design: Design, page: int = 1, size: int = PAGE_SIZE) -> Page[Revision]:
    """Newest first. Numbers have no gaps, so any page is a range of them."""
    newest = design.latest_number - (page - 1) * size
    revisions = design.revisions.filter(number__lte=newest, number__gt=newest - size).order_by("-number")
    return Page(list(revisions.select_related("author").defer(*Revision.DOCUMENTS)), page, has_next=newest > size)
