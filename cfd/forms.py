"""The choices for a case to download, and the results file to attach."""

from typing import Any

from django import forms

from cfd.choices import CORE_SIDES, DEFAULT_MESH, DEFAULT_TURBULENCE, MAX_LENGTH, MAX_LOADING, TURBULENCE_NAMES

_DEFAULTS = {"stage": 1, "turbulence": DEFAULT_TURBULENCE, "mesh": DEFAULT_MESH, "length": 1}


class CaseForm(forms.Form):
    """A choice that is left out takes its default."""

    stage = forms.TypedChoiceField(coerce=int)  # its choices come from the design
    turbulence = forms.ChoiceField(label="Turbulence model", choices=list(TURBULENCE_NAMES.items()))
    mesh = forms.ChoiceField(
        choices=[(mesh, mesh.title()) for mesh in CORE_SIDES],
        help_text="On one core, a run takes under a minute on the coarse mesh and about five on the fine one.",
    )
    length = forms.IntegerField(
        label="Run length",
        min_value=1,
        max_value=MAX_LENGTH,
        help_text="Times the usual length. Raise it only if a run was refused because it had not settled.",
    )
    dust = forms.BooleanField(
        label="Add a run with the dust",
        required=False,
        help_text=f"Shows how dust lowers the pressure drop, up to {MAX_LOADING} kg/kg. It doubles the time.",
    )

    def __init__(self, chosen: dict[str, Any], stages: int) -> None:
        super().__init__(_DEFAULTS | chosen)
        widget = forms.Select if stages > 1 else forms.HiddenInput
        choices = [(number, f"Stage {number}") for number in range(1, stages + 1)]
        self.fields["stage"] = forms.TypedChoiceField(coerce=int, choices=choices, widget=widget)


class ResultsForm(forms.Form):
    file = forms.FileField(
        label="Results file",
        help_text="Choose results.json from the case's folder.",
        widget=forms.FileInput({"accept": ".json,application/json"}),
    )
