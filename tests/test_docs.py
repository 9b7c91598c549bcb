"""The links and pictures of the Markdown files, as they read in the repository."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
INDEX = ROOT / "docs/index.md"


def prose(page):
    """Without code blocks, in which equations look like links and comments like headings."""
    return re.sub(r"(?ms)^```.*?^```|^    [^\n]*", "", page.read_text(encoding="utf-8"))


def links(page):
    """Each relative link or picture, as a file and an anchor."""
    for target in re.findall(r"\]\(([^)\s:]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_generated(page):
    """Its anchors are checked when the site is built."""
    return "<!-- generated" in prose(page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_anchor_and_picture_resolves(page):
    broken = [
        f"{path.name}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path) and not is_generated(path))
    ]
    assert broken == []


def test_the_index_leads_to_every_page_and_every_picture_is_shown():
    assert set(ROOT.glob("docs/*.md")) - {INDEX} <= {path for path, _ in links(INDEX)}
    assert set((ROOT / "docs").glob("*.png")) <= {path for page in PAGES for path, _ in links(page)}
