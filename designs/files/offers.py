"""What a revision's page and the API list: the files that can be had, and those that are stored."""

from typing import NamedTuple
from urllib.parse import urlencode

from designs.models import Revision
from designs.sheets.document import Document
from designs.sheets.kinds import KINDS, Kind


class Offer(NamedTuple):
    kind: Kind
    stage: int | None  # from 1
    title: str
    file_type: str


class Stored(NamedTuple):
    kind: str
    name: str
    sha256: str
    units: str
    paper: str
    stage: int | None  # from 1
    url: str
    at_approval: bool  # and not in another paper size or unit system, later


def offers(document: Document) -> list[Offer]:
    found, stages = [], len(document.result.stages)
    for kind in (kind for kind in KINDS.values() if kind.applies(document)):
        suffix = kind.path.rpartition(".")[2]
        for stage in range(1, stages + 1) if "stage" in kind.depends_on else [None]:
            title = f"{kind.title}, stage {stage}" if stage and stages > 1 else kind.title
            found.append(Offer(kind, stage, title, suffix if suffix == "zip" else suffix.upper()))
    return found


def stored_files(revision: Revision) -> list[Stored]:
    if (record := revision.issue_record) is None:
        return []
    found, page = [], revision.get_absolute_url()
    columns = ("kind", "name", "sha256", "units", "paper", "stage")
    for key, name, sha256, units, paper, at in record.files.order_by("pk").values_list(*columns):
        stage = at + 1 if "stage" in KINDS[key].depends_on else None
        query = {"units": units, "paper": paper, "stage": stage, "issued": 1}
        url = f"{page}{KINDS[key].path}?{urlencode({name: value for name, value in query.items() if value})}"
        at_approval = units in ("", record.units) and paper in ("", record.paper)
        found.append(Stored(key, name, sha256, units, paper, stage, url, at_approval))
    return found
