"""Why a file was not made this time, though a later try may succeed."""

from designs.sheets.renderer import CannotPrint

RETRY_AFTER = 10  # seconds


class TryLater(CannotPrint):
    """The answer is 503, with these headers."""

    heading = "The file could not be made"
    headers = {"Retry-After": str(RETRY_AFTER)}


class Busy(TryLater):
    heading = "The server is busy"


BUSY = f"The server is busy making other documents. Try again in {RETRY_AFTER} seconds."
CRASHED = "The process that was making this file stopped. Try again. If it happens again, tell the administrator."
HUNG = "Making this file took too long, so it was stopped. Try again. If it happens again, tell the administrator."
