"""HTML to PDF through WeasyPrint, which is given the app's own assets and can fetch nothing else."""

import contextlib
import io
import itertools
import logging
import re
import sys
import threading
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextvars import ContextVar
from logging.handlers import BufferingHandler
from types import ModuleType
from typing import Any, NamedTuple

from PIL import ImageFile

INSTALL_LINES = {
    "Debian or Ubuntu": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "Fedora": "sudo dnf install pango",
    "macOS": "brew install pango",
    "Windows, in MSYS2": "pacman -S mingw-w64-ucrt-x86_64-pango",
}

_printing = threading.Lock()  # Pango's font maps must not be used from two threads at once
_boxes_allowed = ContextVar("boxes_allowed", default=False)
_NO_GLYPH = re.compile("[\x80-\x9f\u2028\u2029]")  # controls and separators that come with pasted text
_MOST_LETTERS = 8  # that a message names


class CannotPrint(OSError):
    """This computer lacks something that the PDF needs. The message says what to install."""


class FontMissing(CannotPrint):
    def __init__(self, letters: str) -> None:
        self.letters = letters
        named = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in letters[:_MOST_LETTERS])
        more = " and more" if len(letters) > _MOST_LETTERS else ""
        packages = " and ".join(sorted(set(map(_font_package, letters))))
        super().__init__(
            f"PDFs need a font for {named}{more}, and the computer that runs CycloneDesk has none. "
            f"On Debian or Ubuntu, install {packages}. Then restart CycloneDesk."
        )

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return FontMissing, (self.letters,)


class PangoMissing(CannotPrint):
    def __init__(self) -> None:
        lines = "; ".join(f"on {system}, `{line}`" for system, line in INSTALL_LINES.items())
        super().__init__(f"PDF sheets need the Pango library, which is not installed. Install it: {lines}.")

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return PangoMissing, ()


class Asset(NamedTuple):
    content: bytes
    media_type: str


class PrintingFault(RuntimeError):
    """WeasyPrint left something out: a drawing that it could not read, or an address that it was refused."""


def print_pdf(
    html: str, assets: Mapping[str, Asset], *, most_pages: int | None = None, shorter: Iterable[str] = ()
) -> bytes:
    """`assets` holds every address that the HTML may name. Raises `CannotPrint`.

    While it runs past `most_pages`, the next of the `shorter` versions takes its place.
    """
    with _printing:
        for version in itertools.chain([html], shorter):
            with _noting_holes():
                laid_out = _lay_out(version, assets)
            if most_pages is None or len(laid_out.pages) <= most_pages:
                break
        with _noting_holes() as missing:
            pdf = laid_out.write_pdf()
        if codes := {ord(letter): f"[U+{ord(letter):04X}]" for letter in missing if _is_private(letter)}:
            # No package has these, and a stored text cannot be changed, so they are spelt out.
            with _noting_holes() as missing:
                pdf = _lay_out(version.translate(codes), assets).write_pdf()
    if missing and not _boxes_allowed.get():
        raise FontMissing("".join(missing))
    return pdf


def _lay_out(html: str, assets: Mapping[str, Asset]) -> Any:
    return _weasyprint().HTML(string=_NO_GLYPH.sub(" ", html), url_fetcher=_fetcher(assets)).render()


def _is_private(letter: str) -> bool:
    """Or unassigned. Word processors paste symbols as such characters."""
    return unicodedata.category(letter) in ("Co", "Cn")


@contextlib.contextmanager
def allowing_boxes(allowed: bool) -> Iterator[None]:
    """Within this, a letter that no font has may be printed as a box."""
    before = _boxes_allowed.set(allowed)
    try:
        yield
    finally:
        _boxes_allowed.reset(before)


@contextlib.contextmanager
def _noting_holes() -> Iterator[list[str]]:
    """WeasyPrint only logs what it leaves out, but a sheet with a hole in it must not reach a workshop.

    An error is raised. The letters that no font has are in the list, once the block has ended.
    """
    missing: list[str] = []
    logger, log = logging.getLogger("weasyprint"), BufferingHandler(capacity=sys.maxsize)
    log.setLevel(logging.WARNING)
    logger.addHandler(log)
    try:
        yield missing
    finally:
        logger.removeHandler(log)
    if errors := [record for record in log.buffer if record.levelno >= logging.ERROR]:
        raise PrintingFault(errors[0].getMessage())
    boxes = (re.search(r"^\.notdef .*\(U\+(\w+)\)$", record.getMessage(), re.DOTALL) for record in log.buffer)
    missing += dict.fromkeys(chr(int(box[1], 16)) for box in boxes if box)


def _font_package(letter: str) -> str:
    """Debian's name for it."""
    category, is_wide = unicodedata.category(letter), unicodedata.east_asian_width(letter) in ("W", "F", "H")
    if category == "So" and (ord(letter) >= 0x1F000 or (is_wide and ord(letter) < 0x2E80)):
        return "fonts-noto-color-emoji"
    return "fonts-noto-cjk" if is_wide else "fonts-noto-core"


def _weasyprint() -> ModuleType:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # without Pango it prints a banner
            import weasyprint
    except OSError:
        raise PangoMissing from None
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # WeasyPrint sets it for the whole process, which would let in half a logo
    return weasyprint


def _fetcher(assets: Mapping[str, Asset]) -> Any:
    urls: Any = _weasyprint().urls

    class OwnAssets(urls.URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in assets:
                raise ValueError(f"A sheet may use only the app's own assets, not {url}.")
            return urls.URLFetcherResponse(url, assets[url].content, {"Content-Type": assets[url].media_type})

    return OwnAssets()
