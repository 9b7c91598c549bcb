"""The application: settings, URLs, the command and static files, and `calculate` for scripts."""

from typing import TYPE_CHECKING, Any

import cyclones.moved  # noqa: F401

if TYPE_CHECKING:
    from cyclonedesk.commands.cases import calculate

__all__ = ["calculate"]


def __getattr__(name: str) -> Any:
    """Imported on first use, so that `--help` stays quick."""
    if name != "calculate":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from cyclonedesk.commands.cases import calculate

    return calculate
