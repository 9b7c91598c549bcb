"""The readings that a calibration is fitted to."""

import re
from typing import Any

from django import forms

from cyclones.accuracy.calibration import MAX_RUNS, Run
from cyclones.errors import InputError
from materials.fields import QuantityField

_READINGS = (
    ("flow", "flow", "Total flow at the inlet"),
    ("pressure_drop", "pressure_drop", "Pressure drop"),
    ("efficiency", "fraction", "Overall efficiency"),
    ("loading", "loading", "Dust loading, if not the design's"),
)


class RunForm(forms.Form):
    def __init__(self, *args: Any, units: str, has_sizes: bool = True, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, kind, label in _READINGS:
            field = self.fields[name] = QuantityField(kind, units, bare=True, label=label, required=name == "flow")
            field.widget.attrs["aria-label"] = label
        if not has_sizes:
            del self.fields["efficiency"]
        self.fields["flow"].error_messages["required"] = "Give the flow at which this run was measured."


class RunFormSet(forms.BaseFormSet):
    def runs(self) -> list[Run]:
        return [Run(**form.cleaned_data) for form in self._filled_forms()]

    def show(self, error: InputError) -> list[str]:
        """Put each problem on its field, and give back those that belong to none."""
        others = []
        for field, cause in error.problems:
            if found := re.fullmatch(r"runs\[(\d+)\]\.(\w+)", field):
                self._filled_forms()[int(found[1])].add_error(found[2], cause)
            else:
                others.append(cause)
        return others

    def _filled_forms(self) -> list[forms.Form]:
        return [form for form in self.forms if form.has_changed()]


Runs = forms.formset_factory(RunForm, RunFormSet, extra=4, max_num=MAX_RUNS, absolute_max=MAX_RUNS, validate_max=True)
