"""Finding designs by the start of any word in their details, whatever the case, accents or script.

The words have their own indexed table, because LIKE '%…%' reads every design and SQLite folds only ASCII.
"""

import re
import unicodedata

from django.db.models import Exists, OuterRef, Q, QuerySet

from designs.models import Design, SearchWord
from teams.models import Team

MAX_WORD = 40  # characters that count
FEW = 1000  # matches that are quicker to fetch and sort than to meet while reading the list in order

_UNSPACED = "\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3"  # Thai, Lao, kana, Han, Hangul: a word each
_WORD = re.compile(rf"[{_UNSPACED}]|\d+|[^\W\d_{_UNSPACED}]+")


def words(text: str) -> list[bytes]:
    """Letters and digits part company, so that CY101 finds CY-101."""
    letters = (c for c in unicodedata.normalize("NFKD", text).casefold() if not unicodedata.combining(c))
    found = _WORD.findall(unicodedata.normalize("NFC", "".join(letters)))
    return list(dict.fromkeys(word[:MAX_WORD].encode() for word in found))


def search_words(design: Design) -> list[SearchWord]:
    text = " ".join(design.details.values())
    return [SearchWord(team_id=design.team_id, design=design, word=word) for word in words(text)]


def index(design: Design) -> None:
    design.words.all().delete()
    SearchWord.objects.bulk_create(search_words(design))


def find_designs(team: Team, text: str) -> QuerySet[Design]:
    """The team's designs that have, for each word of `text`, a word that starts with it."""
    prefixes = [Q(word__gte=word, word__lt=word + b"\xff") for word in words(text)]
    if not prefixes:
        return Design.objects.none()
    has_all = [Exists(SearchWord.objects.filter(prefix, design=OuterRef("pk"))) for prefix in prefixes]
    holders = [SearchWord.objects.filter(prefix, team=team).values("design") for prefix in prefixes]
    rare = [index for index, designs in enumerate(holders) if not designs[FEW:].exists()]
    if not rare:
        return Design.objects.filter(*has_all, team=team)
    del has_all[rare[0]]
    # These are the team's already. To say so again would tempt SQLite to walk the team's index.
    # The limit cuts nothing off, but stops PostgreSQL from reading every design to join them.
    return Design.objects.filter(*has_all, pk__in=holders[rare[0]][: 2 * FEW])
