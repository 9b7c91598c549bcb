"""The catalogs as one reading of a case file sees them."""

from functools import cached_property
from typing import Any, TypeVar

from django.db.models import F, Q
from django.db.models.functions import Lower

from cyclones.errors import InputError
from cyclones.sentences import warn
from cyclones.sizes import Distribution
from materials.models import Configuration, NamedRow, SizeDistribution, TeamShape
from materials.names import match, simplify, unknown
from materials.sizes.forms import read_sizes
from teams.models import Team

Row = TypeVar("Row", bound=NamedRow)


class Lookup:
    """Fetches each catalog at most once, and gathers the warnings of the reading."""

    def __init__(self, team: Team | None) -> None:
        self.team = team
        self.warnings: list[str] = []
        self._tables: dict[type, list[Any]] = {}

    def rows(self, model: type[Row]) -> list[Row]:
        if model not in self._tables:
            self._tables[model] = list(model._default_manager.all())
        return self._tables[model]

    def known(self, model: type[Row], name: str) -> Row | None:
        """The row that a label stands for, if there is one."""
        return match(name, self.rows(model))

    def use(self, model: type[Row], name: str, field: str) -> Row:
        """The row whose values the case takes."""
        return self._use_row(self.rows(model), name, field, str(model._meta.verbose_name))

    def shape(self, name: str) -> Configuration | TeamShape:
        """The team's own shape of this name, or else the catalog's."""
        row: Configuration | TeamShape = self._use_row(self._shapes(), name, "configuration", "configuration")
        return row

    def known_shape(self, name: str) -> Configuration | TeamShape | None:
        row: Configuration | TeamShape | None = match(name, self._shapes())
        return row

    def _shapes(self) -> list[Any]:
        return [*self.team_shapes, *self.rows(Configuration)]

    @cached_property
    def team_shapes(self) -> list[TeamShape]:
        return list(TeamShape.objects.filter(team=self.team).order_by(Lower("name"))) if self.team else []

    def sizes(self, name: str) -> Distribution:
        """The team's own distribution of this name, or else the shared one."""
        rows = SizeDistribution.objects.filter(Q(team=None) | Q(team=self.team))
        rows = rows.order_by("retired", F("team").asc(nulls_last=True), "name")
        row = self._use_row(list(rows.filter(name=name)) or list(rows.defer("sizes")), name, "", "size distribution")
        try:
            return read_sizes(row.sizes)
        except InputError as error:
            raise InputError("", f"The saved distribution “{row}” cannot be used. {error}") from None

    def _use_row(self, rows: list[Row], name: str, field: str, noun: str) -> Row:
        row = match(name, rows)
        if row is None:
            raise InputError(field, unknown(name, rows, noun))
        if simplify(name) not in map(simplify, row.spellings):
            text = f"The {noun} “{name}” is now called “{row.spellings[0]}” in the catalog."
            self.warnings.append(warn("catalog_renamed", text, "note"))
        if row.retired:
            text = f"The {noun} “{row}” has been retired from the catalog. Its last values are used."
            self.warnings.append(warn("catalog_retired", text))
        return row
