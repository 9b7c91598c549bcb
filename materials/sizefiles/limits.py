"""How large a size file may be. An instrument's export of 600 samples is about 1 MB and 180,000 cells."""

from cyclones.errors import InputError

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 60_000_000  # of a workbook
MAX_CELLS = 2_000_000  # in all sheets, empty cells between filled ones included
MAX_LINES = 250_000
MAX_SHEETS = 1000
MAX_PAGES, MAX_WORDS = 50, 100_000  # of a PDF
MAX_SAMPLES = 5000
MAX_TEXTS = 50_000  # different cells that are not numbers, in one sheet
MAX_BLOCKS = 20_000  # separate stretches of numbers that could be sizes, in one sheet
MAX_CELL_LENGTH = 200  # longer text is a note, and only its start is looked at


def check_bytes(count: int, limit: int = MAX_BYTES, thing: str = "The file") -> None:
    if count > limit:
        raise InputError("file", f"{thing} is larger than the limit of {limit // 10**6} MB. Export fewer samples.")


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError("file", f"The file has more {things} than the limit of {limit:,}. Export fewer samples.")
