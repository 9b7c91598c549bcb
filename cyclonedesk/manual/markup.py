"""Markdown for the generated pages."""

import re
from collections.abc import Iterable, Sequence


def escape(text: str) -> str:
    """Text from the code, in which only `code` is markup, and docs/page.md a link."""
    parts = re.split(r"(`[^`]*`)", " ".join(text.split()))
    parts[::2] = [re.sub(r"([*_|\[\]])", r"\\\1", part).replace("<", "&lt;") for part in parts[::2]]
    return re.sub(r"docs/([\w-]+)\.md", lambda page: f"[{page[1].capitalize()}]({page[1]}.md)", "".join(parts))


def write_table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))


def list_code(values: Iterable[object]) -> str:
    return ", ".join(f"`{value}`" for value in values)
