"""Distributions that are entered by a few numbers. Their fields are named as the engine's refusals name them."""

from typing import Any, ClassVar, Self

from django import forms
from django.http import QueryDict

from cyclones.errors import InputError
from cyclones.sizes import Distribution
from materials.access import offered_to
from materials.fields import QuantityField
from materials.models import SizeDistribution
from materials.sizes.forms import read_sizes
from teams.models import Team


def _size(label: str, **options: Any) -> QuantityField:
    return QuantityField("micrometres", bare=True, label=label, **options)


class EntryForm(forms.Form):
    title: ClassVar[str]
    explanation: ClassVar[str]
    example: ClassVar[dict[str, str]] = {}  # what the page opens with
    distribution: Distribution | None = None

    @classmethod
    def from_query(cls, data: QueryDict, team: Team) -> Self:
        return cls(data if data.keys() & cls.base_fields.keys() else cls.example)

    def sizes(self) -> dict[str, Any]:
        """As in a case file."""
        return {name: value for name, value in self.cleaned_data.items() if value is not None}

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.distribution = read_sizes(self.sizes())
        except InputError as error:
            for field, cause in error.problems:
                self.add_error(self.field_for(field), cause)

    def note(self) -> str:
        """For a distribution that is saved with none."""
        return ""

    def field_for(self, key: str) -> str | None:
        return key if key in self.fields else None


class LogNormalForm(EntryForm):
    title = "Log-normal"
    explanation = "A straight line on log-probability paper. It suits most fumes, ashes and spray-dried powders."
    example = {"mass_median_um": "15", "gsd": "2.5"}

    mass_median_um = _size("Mass median", help_text="Half of the mass is finer. Not the count median.")
    gsd = QuantityField("ratio", label="Geometric standard deviation", help_text="D84 over D50; often 1.5 to 4.")
    min_um = _size("Smallest size (optional)", required=False)
    max_um = _size("Largest size (optional)", required=False, help_text="What lies between is scaled to 100 %.")


class RosinRammlerForm(EntryForm):
    title = "Rosin-Rammler"
    explanation = "Undersize = 1 − exp[−(d/d63)ⁿ], also called RRSB or Weibull. It suits milled and crushed materials."
    example = {"size_um": "25", "point": "d63_um", "spread": "1.1"}

    size_um = _size("Characteristic size")
    point = forms.ChoiceField(
        label="That size is",
        choices=[("d63_um", "the 63.2 % point, x′"), ("d50_um", "the 50 % point, the median")],
        widget=forms.RadioSelect,
        help_text="Sources differ. At a spread of 1, the median is 31 % below the 63.2 % point.",
    )
    spread = QuantityField("ratio", label="Spread, n", help_text="Larger is narrower; often 0.7 to 3.")

    def sizes(self) -> dict[str, Any]:
        return {self.cleaned_data["point"]: self.cleaned_data["size_um"], "spread": self.cleaned_data["spread"]}

    def field_for(self, key: str) -> str | None:
        return "spread" if key == "spread" else "size_um"


class PercentilesForm(EntryForm):
    title = "D10, D50, D90"
    explanation = "For a data sheet with only these three. Two log-normal halves meet at D50, so the tails are a guess."
    example = {"d10_um": "4", "d50_um": "18", "d90_um": "55"}

    d10_um = _size("D10", help_text="10 % of the mass is finer.")
    d50_um = _size("D50")
    d90_um = _size("D90")


class BlendForm(EntryForm):
    title = "Blend of two"
    explanation = "Two saved dusts of the same particle density, mixed by mass. The blend keeps its own copy of both."

    first = forms.ModelChoiceField(SizeDistribution.objects.none(), label="First dust", empty_label=None)
    second = forms.ModelChoiceField(SizeDistribution.objects.none(), label="Second dust", empty_label=None)
    first_fraction = QuantityField("fraction", bare=True, label="Share of the first, by mass")

    @classmethod
    def from_query(cls, data: QueryDict, team: Team) -> Self:
        rows = offered_to(team).filter(retired=False).exclude(sizes__has_key="first")
        example = dict(zip(("first", "second"), rows.values_list("pk", flat=True)[:2], strict=False))
        form = cls(data if "first" in data else example | {"first_fraction": "50"})
        for field in form.fields.values():
            if isinstance(field, forms.ModelChoiceField):
                field.queryset = rows
        return form

    def clean_first_fraction(self) -> float:
        if not 0 < (share := self.cleaned_data["first_fraction"]) < 1:
            raise forms.ValidationError("Must be above 0 and below 100 %.")
        return share

    def sizes(self) -> dict[str, Any]:
        return self.cleaned_data | {part: self.cleaned_data[part].sizes for part in ("first", "second")}

    def note(self) -> str:
        first, second, share = (self.cleaned_data[name] for name in ("first", "second", "first_fraction"))
        return f"{100 * share:.4g} % {first}, and the rest {second}."


ENTRY_FORMS: dict[str, type[EntryForm]] = {
    "log-normal": LogNormalForm,
    "rosin-rammler": RosinRammlerForm,
    "percentiles": PercentilesForm,
    "blend": BlendForm,
}
