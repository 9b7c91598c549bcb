"""The catalogs. Rows hold SI values. A design copies the values it uses, so editing a row changes no revision."""

import math
import uuid
from collections.abc import Iterable

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower

from cyclones.case import ABRASIVENESS
from cyclones.errors import Problem
from cyclones.geometry import MAX_RATIO, MIN_RATIO, RATIO_NAMES, Ratios, usual_inlet
from cyclones.inlet import INLET_NAMES, Inlet
from cyclones.strength.table import StrengthTable
from materials.gases import components, fluid_problems
from materials.names import simplify, trade_names
from materials.sizes.forms import read_sizes
from materials.validation import Between as Between
from materials.validation import check_json, number_field, optional_field, refuse_fields

NAME_LENGTH = 100


def _ratio(help_text: str) -> "models.FloatField[float, float]":
    return number_field(MIN_RATIO, MAX_RATIO, help_text=help_text)


def _unique(field: str, model: str) -> models.UniqueConstraint:
    message = f"Another entry, perhaps a retired one, has this {field}."
    return models.UniqueConstraint(Lower(field), name=f"unique_{model}_{field}", violation_error_message=message)


class CatalogRow(models.Model):
    source = models.CharField(max_length=500, blank=True, help_text="Where the values come from.")
    retired = models.BooleanField(
        default=False, help_text="No longer offered. A design that names it still opens, with a warning."
    )
    # What the row was called when it was shipped. Loading goes by this, so a renamed row is not loaded again.
    shipped_as = models.CharField(max_length=NAME_LENGTH, null=True, unique=True, editable=False)  # noqa: DJ001

    class Meta:
        abstract = True


class NamedRow(CatalogRow):
    name = models.CharField(max_length=NAME_LENGTH)

    class Meta:
        abstract = True
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def spellings(self) -> list[str]:
        """What a case file may call this row, its proper name first."""
        return [self.name]


def _split_aliases(aliases: str) -> list[str]:
    return [name.strip() for name in aliases.split(",") if name.strip()]


def _clashes(others: Iterable[NamedRow], **names: list[str]) -> list[Problem]:
    """The names, by field, that already stand for another row."""
    taken = {simplify(name): row for row in others for name in row.spellings}
    return [
        Problem(field, f"“{name.strip()}” already stands for {taken[simplify(name)]}.")
        for field, own in names.items()
        for name in own
        if simplify(name) in taken
    ]


class Gas(NamedRow):
    """A pure gas, or a mixture of pure gases."""

    formula = models.CharField(max_length=30, blank=True, help_text="Such as CO2. Case files may use it as the name.")
    aliases = models.CharField("other names", max_length=200, blank=True, help_text="Separated by commas.")
    molar_mass = optional_field(1, 500, verbose_name="molar mass (g/mol)")
    coolprop_fluid = models.CharField(
        "CoolProp fluid",
        max_length=50,
        blank=True,
        help_text="Gives the real-gas density, the phase and, for most fluids, the viscosity. Blank: an ideal gas.",
    )
    reference_viscosity = optional_field(
        1e-6, 2e-4, "viscosity", help_text="If given, Sutherland's law is used in place of CoolProp's viscosity."
    )
    reference_temperature = optional_field(20, 2500, "temperature", help_text="Where the reference viscosity holds.")
    sutherland_constant = optional_field(
        0,
        3000,
        verbose_name="Sutherland constant (K)",
        help_text="About 1.5 times the normal boiling point, if unknown.",
    )
    min_temperature = optional_field(
        20, 2500, "temperature", verbose_name="lowest temperature", help_text="Use below it gives a warning."
    )
    max_temperature = optional_field(
        20, 2500, "temperature", verbose_name="highest temperature", help_text="Use above it gives a warning."
    )
    composition = models.JSONField(
        null=True, blank=True, help_text='Mole fractions of pure gases in this catalog: {"N2": 0.79, "O2": 0.21}.'
    )
    lower_flammable_limit = optional_field(
        0.001,
        1,
        "fraction",
        help_text="By volume in air. Blank if it does not burn.",
    )
    exposure_limit = optional_field(1e-9, 1, "trace", help_text="In a workplace. Blank if it is not toxic.")
    hazard_source = models.CharField(
        "source of the limits", max_length=500, blank=True, help_text="If blank, results say that they are not checked."
    )

    class Meta(NamedRow.Meta):
        verbose_name_plural = "gases"
        constraints = [_unique("name", "gas")]

    @property
    def spellings(self) -> list[str]:
        return [name.strip() for name in (self.name, self.formula, *_split_aliases(self.aliases)) if name.strip()]

    def clean(self) -> None:
        others = list(Gas.objects.exclude(pk=self.pk))
        if self.composition:
            check_json("composition", lambda: components(self.composition, others))
        refuse_fields(
            _clashes(others, name=[self.name], formula=[self.formula], aliases=_split_aliases(self.aliases))
            + (self._mixture_problems() if self.composition else self._pure_problems() or fluid_problems(self))
        )

    def _mixture_problems(self) -> list[Problem]:
        pure = ("molar_mass", "coolprop_fluid", "min_temperature", "max_temperature", *_SUTHERLAND, *_HAZARDS)
        cause = "A mixture takes its properties from its gases. Leave this blank."
        return [Problem(field, cause) for field in pure if getattr(self, field) not in (None, "")]

    def _pure_problems(self) -> list[Problem]:
        problems = [] if self.molar_mass is not None else [Problem("molar_mass", "A pure gas needs its molar mass.")]
        missing = [field for field in _SUTHERLAND if getattr(self, field) is None]
        if len(missing) < len(_SUTHERLAND) or not self.coolprop_fluid:
            problems += [Problem(field, "Sutherland's law needs all three of its values.") for field in missing]
        if (self.lower_flammable_limit or self.exposure_limit) and not self.hazard_source:
            problems.append(Problem("hazard_source", "Say where the limits come from."))
        if (self.min_temperature or 0) >= (self.max_temperature or math.inf):
            problems.append(Problem("max_temperature", "Must be above the lowest temperature."))
        return problems


_SUTHERLAND = ("reference_viscosity", "reference_temperature", "sutherland_constant")
_HAZARDS = ("lower_flammable_limit", "exposure_limit", "hazard_source")


class ParticleCategory(NamedRow):
    density = number_field(
        50,
        25_000,
        "density",
        verbose_name="particle density",
        help_text="Of one particle with its pores. Not the bulk density of the powder, which is much lower.",
    )
    typical = models.BooleanField(default=False, help_text="A typical value for a material that varies.")
    combustible = models.BooleanField(
        default=False, help_text="Its dust can explode in air. Results and sheets then carry a note."
    )
    abrasiveness = models.CharField(
        max_length=10,
        blank=True,
        choices=ABRASIVENESS,
        help_text="For the wear index. If blank, wear is not checked.",
    )
    melting_temperature = optional_field(200, 5000, "temperature", verbose_name="melting point")
    solid_up_to = optional_field(
        200, 5000, "temperature", help_text="For a dust with no melting point. In a hotter gas, melting is not checked."
    )
    service_source = models.CharField("source of these three", max_length=500, blank=True)

    class Meta(NamedRow.Meta):
        verbose_name_plural = "particle categories"
        constraints = [_unique("name", "category")]

    def clean(self) -> None:
        if not (self.source or self.typical):
            raise ValidationError({"source": "Give the density's source, or mark it as typical."})


class PlateMaterial(NamedRow):
    density = number_field(500, 25_000, "density")
    max_temperature = number_field(
        273.15, 2500, "temperature", verbose_name="temperature limit", help_text="A hotter gas gives a warning."
    )
    strength = models.JSONField(
        null=True,
        blank=True,
        help_text="A line for each temperature: °C, allowable stress in MPa and modulus in GPa, with spaces between. "
        "Left empty, or for a hotter gas, the plate's strength is not checked.",
    )
    strength_source = models.CharField(max_length=500, blank=True, help_text="Where those values come from.")

    class Meta(NamedRow.Meta):
        constraints = [_unique("name", "plate")]

    @property
    def spellings(self) -> list[str]:
        return [self.name, *trade_names(self.name)]

    @property
    def strength_table(self) -> StrengthTable:
        return StrengthTable.of(self.strength_source, **self.strength or {})

    def clean(self) -> None:
        super().clean()
        refuse_fields(Problem("strength", cause) for _, cause in self.strength_table.problems())
        if self.strength and not self.strength_source:
            raise ValidationError({"strength_source": "Say where the stresses and moduli come from."})


class SizeDistribution(NamedRow):
    team = models.ForeignKey(  # none for a shared one
        "teams.Team", models.CASCADE, null=True, blank=True, related_name="size_distributions"
    )
    sizes = models.JSONField(help_text='As in a case file\'s dust.sizes: {"mass_median_um": 15, "gsd": 2.5}.')

    class Meta(NamedRow.Meta):
        constraints = [
            models.UniqueConstraint(
                Lower("name"),
                "team",
                name="unique_team_sizes_name",
                violation_error_message="The team already has a size distribution with this name.",
            ),
            models.UniqueConstraint(
                Lower("name"),
                condition=models.Q(team=None),
                name="unique_shared_sizes_name",
                violation_error_message="Another entry, perhaps a retired one, has this name.",
            ),
        ]

    def clean(self) -> None:
        if self.sizes is not None:
            check_json("sizes", lambda: read_sizes(self.sizes))
        # A form with no team field leaves the constraints on it unchecked.
        if SizeDistribution.objects.filter(team=self.team_id, name__iexact=self.name).exclude(pk=self.pk).exists():
            raise ValidationError({"name": "Another size distribution, perhaps a retired one, has this name."})


class SizeUpload(models.Model):
    """A size file between its upload and its saving, so that each choice can be changed without uploading it again."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="size_uploads")
    name = models.CharField(max_length=NAME_LENGTH)
    data = models.BinaryField()
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Shape(models.Model):
    """The seven dimensions, each divided by the body diameter."""

    inlet_height = _ratio("a / D")
    inlet_width = _ratio("b / D")
    outlet_diameter = _ratio("De / D, of the gas outlet")
    vortex_finder_length = _ratio("S / D, below the roof")
    barrel_height = _ratio("h / D")
    total_height = _ratio("H / D, barrel and cone")
    dust_outlet_diameter = _ratio("B / D")

    class Meta:
        abstract = True

    @property
    def numbers(self) -> list[float]:
        return [getattr(self, name) for name in RATIO_NAMES]

    @property
    def ratios(self) -> Ratios:
        return Ratios(*self.numbers)

    def clean(self) -> None:
        if all(isinstance(getattr(self, name), float | int) for name in RATIO_NAMES):
            refuse_fields(self.ratios.problems())


class Configuration(Shape, NamedRow):
    key = models.SlugField(db_index=False, help_text="What case files call it, such as stairmand-he.")
    aliases = models.CharField("other names", max_length=200, blank=True, help_text="Separated by commas.")

    class Meta(NamedRow.Meta):
        constraints = [_unique("key", "configuration"), _unique("name", "configuration")]

    @property
    def spellings(self) -> list[str]:
        return [self.key, self.name, *_split_aliases(self.aliases)]

    @property
    def inlet(self) -> Inlet:
        """The one that it gets in a new design."""
        return usual_inlet(self.ratios)

    def clean(self) -> None:
        super().clean()
        others = Configuration.objects.exclude(pk=self.pk)
        refuse_fields(_clashes(others, key=[self.key], name=[self.name], aliases=_split_aliases(self.aliases)))


class TeamShape(Shape, NamedRow):
    """A shape that one team has kept, with its inlet. `materials.shapes.store` writes them."""

    team = models.ForeignKey("teams.Team", models.CASCADE, related_name="shapes")
    inlet_values = models.JSONField(default=dict)  # an Inlet's attributes

    class Meta(NamedRow.Meta):
        constraints = [models.UniqueConstraint(Lower("name"), "team", name="unique_team_shape_name")]

    @property
    def inlet(self) -> Inlet:
        return Inlet(**self.inlet_values)

    @property
    def inlet_description(self) -> str:
        return self.inlet.traits.describe(self.inlet)


class Measurement(Shape, CatalogRow):
    """A real cyclone's Euler number on clean gas, its cut size, or both. The models are validated against these."""

    class Lengths(models.TextChoices):
        KNOWN = "known", "Known"
        LIKELY = "likely", "Likely: a standard shape's"
        UNKNOWN = "unknown", "Unknown: a standard shape's stand in"
        RECALLED = "recalled", "Unverified, for a handbook's figure"

    cyclone = models.CharField(max_length=NAME_LENGTH, help_text="A short name for the cyclone tested.")
    rig = models.CharField(
        max_length=NAME_LENGTH, blank=True, help_text="Errors are grouped by this. If blank, by the cyclone's name."
    )
    lengths = models.CharField(
        max_length=10,
        choices=Lengths,
        default=Lengths.KNOWN,
        help_text="How sure the vortex finder's length, the heights and the dust outlet are.",
    )
    inlet_kind = models.CharField(
        "inlet",
        max_length=20,
        choices=[(kind, INLET_NAMES[kind]) for kind in ("slot", "round")],
        default="slot",
        blank=True,
        help_text="A round pipe's bore is the inlet's width, and the inlet's height is not used.",
    )
    temperature_k = number_field(150, 2000, "temperature", verbose_name="temperature")
    diameter_m = number_field(0.005, 20, "dimension", verbose_name="body diameter")
    inlet_velocity_m_s = number_field(0.1, 150, "velocity", verbose_name="inlet velocity")
    gas_density = number_field(0.01, 200, "density")
    viscosity = number_field(1e-6, 2e-4, "viscosity", verbose_name="gas viscosity")
    euler_measured = optional_field(
        0.1, 500, verbose_name="measured Euler number", help_text="Pressure drop over ρv²/2 at the inlet, on clean gas."
    )
    euler_chen_shi = optional_field(0.1, 500, verbose_name="Euler number printed by Chen and Shi")
    euler_cfd = optional_field(0.1, 500, verbose_name="Euler number from CFD")
    cut_size_um = optional_field(0.01, 1000, "micrometres", verbose_name="measured cut size")
    particle_density = optional_field(50, 25_000, "density")
    loading = optional_field(0, 50, "loading", verbose_name="dust loading", help_text="Per actual m³ at the inlet.")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.cyclone

    @property
    def inlet(self) -> Inlet:
        return Inlet("round" if self.inlet_kind == "round" else "slot")

    def clean(self) -> None:
        super().clean()
        problems = [] if self.source else [Problem("source", "Say who measured it.")]
        if self.cut_size_um is not None:
            missing = [field for field in ("particle_density", "loading") if getattr(self, field) is None]
            problems += [Problem(field, "A measured cut size needs this.") for field in missing]
            if (self.particle_density or math.inf) <= (self.gas_density or 0):
                problems.append(Problem("particle_density", "The particles must be denser than the gas."))
        elif self.euler_measured is None:
            problems.append(Problem("euler_measured", "Give a measured Euler number, a measured cut size, or both."))
        refuse_fields(problems)
