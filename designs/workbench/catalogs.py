"""The catalog rows that the form offers, each kind fetched when it is first needed."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

from django.db.models import F, Q

from designs.casefile.lookup import Lookup
from materials.models import Configuration, Gas, NamedRow, ParticleCategory, PlateMaterial, SizeDistribution, TeamShape
from materials.names import match
from teams.models import Team

Options: TypeAlias = list[tuple[str, Any]]  # as a Select takes them: (value, label) or (group, options)
NamedShape: TypeAlias = Configuration | TeamShape


class Catalogs:
    def __init__(self, team: Team) -> None:
        self.team, self.lookup = team, Lookup(team)

    @cached_property
    def gases(self) -> list[Gas]:
        return list(Gas.objects.filter(retired=False))

    @cached_property
    def categories(self) -> list[ParticleCategory]:
        return list(ParticleCategory.objects.filter(retired=False))

    @cached_property
    def configurations(self) -> list[Configuration]:
        return [row for row in self.lookup.rows(Configuration) if not row.retired]

    @cached_property
    def team_shapes(self) -> list[TeamShape]:
        return [row for row in self.lookup.team_shapes if not row.retired]

    def shape(self, name: str) -> NamedShape | None:
        """The team's own of this name, or else the catalog's, as in a case file."""
        rows: list[NamedShape] = [*self.team_shapes, *self.configurations]
        return match(name, rows) if name else None

    @cached_property
    def plates(self) -> list[PlateMaterial]:
        return list(PlateMaterial.objects.filter(retired=False))

    @cached_property
    def sizes(self) -> list[SizeDistribution]:
        """The team's own first. One of those hides a shared one of the same name, as it does in a case file."""
        rows = SizeDistribution.objects.filter(Q(team=self.team) | Q(team=None), retired=False).defer("sizes")
        by_name: dict[str, SizeDistribution] = {}
        for row in rows.order_by(F("team").asc(nulls_last=True), "name"):
            by_name.setdefault(row.name.casefold(), row)
        return list(by_name.values())


def options(rows: Sequence[NamedRow], current: str) -> Options:
    """The row in use keeps the spelling that the case file has for it."""
    in_use = match(current, rows) if current else None
    return [(current if row == in_use else row.spellings[0], row.name) for row in rows]
