"""The pictures of each stage on the sheet's first pages."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.safestring import SafeString

from cyclones.case import Case
from cyclones.fabrication.stage_solids import stage_solids
from cyclones.result import Result
from designs.drawings.isometric import isometric_captions, isometric_png
from designs.drawings.sketch import compact_view

_SKETCH, _BESIDE_IT, _BANK = (60, 70), (20, 70), (82, 90)  # mm, as in sheet.css
_PIXELS = 11  # to a millimetre


class StageView(NamedTuple):
    sketch: SafeString | None  # a bank's picture takes its room
    picture: str  # an address in `isometric_pictures`
    caption: str


def stage_views(case: Case, result: Result, units: str) -> list[StageView]:
    return [
        StageView(
            None if result.stages[at].bank else compact_view(case, result, units, at, *_SKETCH),
            _address(at),
            caption,
        )
        for at, caption in enumerate(isometric_captions(case, result))
    ]


def isometric_pictures(case: Case, result: Result) -> Iterator[tuple[str, bytes]]:
    for at in range(len(result.stages)):
        width, height = _BANK if result.stages[at].bank else _BESIDE_IT
        yield _address(at), isometric_png(stage_solids(case, result, at), width * _PIXELS, height * _PIXELS)


def _address(at: int) -> str:
    return f"asset:isometric-{at + 1}"
