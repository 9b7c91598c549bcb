"""The catalogs that a case file can name, in SI units. Retired rows are left out."""

from typing import Any, Literal

from django.db.models import QuerySet
from django.http import HttpRequest
from ninja import Router

from cyclones.models import registry
from materials.models import Configuration, Gas, Measurement, ParticleCategory, PlateMaterial, SizeDistribution
from teams.access import team_or_404
from teams.models import Role

router = Router(tags=["Catalogs"])

Catalog = Literal[
    "gases", "particle-categories", "size-distributions", "configurations", "plate-materials", "measurements"
]
_ROWS: dict[Catalog, QuerySet[Any]] = {
    "gases": Gas.objects.all(),
    "particle-categories": ParticleCategory.objects.all(),
    "size-distributions": SizeDistribution.objects.filter(team=None),
    "configurations": Configuration.objects.all(),
    "plate-materials": PlateMaterial.objects.all(),
    "measurements": Measurement.objects.all(),
}
_MODELS = {
    "efficiency": registry.EFFICIENCY_MODELS,
    "pressure_drop": registry.PRESSURE_DROP_MODELS,
    "loading_factor": registry.LOADING_FACTORS,
}
_HOUSEKEEPING = ("id", "team", "retired", "shipped_as")


@router.get("/catalogs/{catalog}", response=list[dict[str, Any]])
def catalog(request: HttpRequest, catalog: Catalog) -> list[dict[str, Any]]:
    """The rows of a shared catalog."""
    return _values(_ROWS[catalog])


@router.get("/teams/{int:team}/size-distributions", response=list[dict[str, Any]])
def size_distributions(request: HttpRequest, team: int) -> list[dict[str, Any]]:
    """A team's own size distributions."""
    return _values(SizeDistribution.objects.filter(team=team_or_404(request, team, Role.VIEWER)))


@router.get("/models", response=dict[str, list[dict[str, Any]]])
def models(request: HttpRequest) -> dict[str, list[dict[str, Any]]]:
    """The models for each key of a case file's `models`, with their standings and default constants."""
    shown = ("key", "name", "standing", "reference", "constants")
    return {
        role: [{name: getattr(model, name) for name in shown} for model in found.values()]
        for role, found in _MODELS.items()
    }


def _values(rows: QuerySet[Any]) -> list[dict[str, Any]]:
    names = [field.name for field in rows.model._meta.fields if field.name not in _HOUSEKEEPING]
    return list(rows.filter(retired=False).values(*names))
