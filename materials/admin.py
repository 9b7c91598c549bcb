"""The shared catalogs, for the administrator. A team's own size distributions are not shown."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.db import models, transaction
from django.http import HttpRequest
from django.utils.text import capfirst

from cyclones.geometry import RATIO_NAMES
from materials.admin_fields import JSONObjectField, QuantityField, StrengthField
from materials.admin_log import ValueLoggingAdmin
from materials.models import (
    Between,
    CatalogRow,
    Configuration,
    Gas,
    Measurement,
    ParticleCategory,
    PlateMaterial,
    SizeDistribution,
)
from materials.names import match
from materials.sizes.forms import read_sizes
from materials.units import show

_RATIO_TITLES = ("Inlet a", "Inlet b", "Outlet De", "Finder S", "Barrel h", "Total H", "Dust B")
_SHAPE: Any = ("Shape, as ratios to the body diameter D", {"fields": RATIO_NAMES})
_RECORD: Any = ("Record", {"fields": ["source", "retired"]})


def _column(field: str, kind: str, title: str) -> Callable[[CatalogRow], str]:
    @admin.display(description=title, ordering=field)
    def column(row: CatalogRow) -> str:
        return str(show(getattr(row, field), kind, "si"))

    return column


@admin.display(description="Offered", boolean=True, ordering="retired")
def offered(row: CatalogRow) -> bool:
    return not row.retired


class CatalogAdmin(ValueLoggingAdmin):
    search_fields = ["name"]
    actions = ["retire", "reinstate"]

    class Media:
        css = {"all": ["cyclonedesk/catalogs.css"]}

    def formfield_for_dbfield(self, db_field: models.Field, request: HttpRequest, **kwargs: Any) -> forms.Field | None:
        options: dict[str, Any] = {
            "label": capfirst(db_field.verbose_name),
            "required": not db_field.blank,
            "help_text": db_field.help_text,
        }
        for validator in db_field.validators:
            if isinstance(validator, Between):
                return QuantityField(validator.kind, **options)
        if db_field.name == "strength":
            return StrengthField(**options)
        if isinstance(db_field, models.JSONField):
            return JSONObjectField(**options)
        if db_field.name.endswith("source"):
            kwargs["widget"] = forms.Textarea(attrs={"rows": 3, "class": "vLargeTextField"})
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def has_delete_permission(self, request: HttpRequest, obj: CatalogRow | None = None) -> bool:
        # A deleted shipped row would come back at the next start, so those are retired instead.
        return obj is not None and obj.shipped_as is None and super().has_delete_permission(request, obj)

    @admin.action(description="Retire: stop offering the selected entries", permissions=["change"])
    def retire(self, request: HttpRequest, queryset: models.QuerySet[CatalogRow]) -> None:
        count = self._set_retired(request, queryset, True)
        self.message_user(request, f"Retired {count}. Saved designs keep their values.")

    @admin.action(description="Offer the selected entries again", permissions=["change"])
    def reinstate(self, request: HttpRequest, queryset: models.QuerySet[CatalogRow]) -> None:
        self.message_user(request, f"Offering {self._set_retired(request, queryset, False)} again.")

    @transaction.atomic
    def _set_retired(self, request: HttpRequest, rows: models.QuerySet[CatalogRow], retired: bool) -> int:
        for row in rows:
            self.update_row(request, row, retired=retired)
        return len(rows)


@admin.register(Gas)
class GasAdmin(CatalogAdmin):
    list_display = ["name", "formula", "molar_mass", "density_from", "viscosity_from", offered]
    search_fields = ["name", "formula", "aliases"]
    fieldsets = [
        (None, {"fields": ["name", "formula", "aliases"]}),
        ("A pure gas", {"fields": ["molar_mass", "coolprop_fluid"]}),
        (
            "Its viscosity by Sutherland's law, where CoolProp gives none",
            {
                "fields": [
                    "reference_viscosity",
                    "reference_temperature",
                    "sutherland_constant",
                    "min_temperature",
                    "max_temperature",
                ]
            },
        ),
        ("Its hazards", {"fields": ["lower_flammable_limit", "exposure_limit", "hazard_source"]}),
        ("Or a mixture", {"fields": ["composition"]}),
        _RECORD,
    ]

    def density_from(self, gas: Gas) -> str:
        return "Its gases" if gas.composition else "CoolProp" if gas.coolprop_fluid else "Ideal gas law"

    def viscosity_from(self, gas: Gas) -> str:
        return "Wilke's rule" if gas.composition else "Sutherland's law" if gas.reference_viscosity else "CoolProp"

    def save_model(self, request: HttpRequest, obj: Any, form: forms.ModelForm, change: bool) -> None:
        """Mixtures name their gases, so they follow a gas whose names change."""
        before = list(Gas.objects.all())
        super().save_model(request, obj, form, change)
        for mixture in before:
            if mixture.composition and mixture != obj:
                composition = {
                    obj.name if match(name, before) == obj and name not in obj.spellings else name: fraction
                    for name, fraction in mixture.composition.items()
                }
                self.update_row(request, mixture, composition=composition)


@admin.register(ParticleCategory)
class ParticleCategoryAdmin(CatalogAdmin):
    list_display = ["name", _column("density", "density", "Particle density"), "basis", "combustible", offered]
    fieldsets = [
        (None, {"fields": ["name", "density", "typical", "combustible"]}),
        ("Wear and melting", {"fields": ["abrasiveness", "melting_temperature", "solid_up_to", "service_source"]}),
        _RECORD,
    ]

    def basis(self, category: ParticleCategory) -> str:
        return f"Typical. {category.source}" if category.typical else category.source


@admin.register(SizeDistribution)
class SizeDistributionAdmin(CatalogAdmin):
    list_display = ["name", "percentiles", "source", offered]
    fields = ["name", "sizes", "source", "retired"]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[SizeDistribution]:
        return super().get_queryset(request).filter(team=None)

    @admin.display(description="D10, D50, D90")
    def percentiles(self, row: SizeDistribution) -> str:
        sizes = read_sizes(row.sizes)
        return ", ".join(str(show(sizes.quantile_um(share), "micrometres", "si")) for share in (0.1, 0.5, 0.9))


@admin.register(Configuration)
class ConfigurationAdmin(CatalogAdmin):
    list_display = [
        "name",
        "key",
        *(_column(name, "ratio", title) for name, title in zip(RATIO_NAMES, _RATIO_TITLES, strict=True)),
        offered,
    ]
    search_fields = ["name", "key", "aliases"]
    fieldsets = [(None, {"fields": ["name", "key", "aliases"]}), _SHAPE, _RECORD]


@admin.register(PlateMaterial)
class PlateMaterialAdmin(CatalogAdmin):
    list_display = [
        "name",
        _column("density", "density", "Density"),
        _column("max_temperature", "temperature", "Temperature limit"),
        "source",
        offered,
    ]
    fields = ["name", "density", "max_temperature", "source", "strength", "strength_source", "retired"]


@admin.register(Measurement)
class MeasurementAdmin(CatalogAdmin):
    list_display = [
        "cyclone",
        _column("diameter_m", "dimension", "Diameter"),
        _column("temperature_k", "temperature", "Temperature"),
        _column("inlet_velocity_m_s", "velocity", "Inlet velocity"),
        _column("euler_measured", "ratio", "Euler number"),
        _column("cut_size_um", "micrometres", "Cut size"),
        offered,
    ]
    search_fields = ["cyclone", "rig", "source"]
    list_filter = ["lengths"]
    fieldsets = [
        (None, {"fields": ["cyclone", "rig", "diameter_m", "inlet_kind", "lengths"]}),
        _SHAPE,
        ("Gas", {"fields": ["temperature_k", "inlet_velocity_m_s", "gas_density", "viscosity"]}),
        ("Measured pressure drop", {"fields": ["euler_measured"]}),
        ("Measured cut size", {"fields": ["cut_size_um", "particle_density", "loading"]}),
        ("Published predictions", {"fields": ["euler_chen_shi", "euler_cfd"], "classes": ["collapse"]}),
        _RECORD,
    ]
