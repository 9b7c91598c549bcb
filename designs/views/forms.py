"""The forms of the list, of a design's details, of an import and of a new API token."""

from typing import Any

from django import forms

from cyclones.errors import InputError
from designs.listing import MAX_PAGE, MAX_SEARCH, SORTS
from designs.models import Status
from designs.text import DETAIL_LIMITS, MAX_REASON, text_problems, tidy

SORT_CHOICES = [(sign + key, sign + key) for key in SORTS for sign in ("", "-")]


class TextField(forms.CharField):
    """Text that is to be stored, under the rules of `designs.text`."""

    def __init__(self, limit: int, **options: Any) -> None:
        super().__init__(max_length=limit, **options)
        self.limit, self.validators = limit, []

    def clean(self, value: Any) -> str:
        text = tidy(super().clean(value))
        for problem in text_problems("", text, self.limit):
            raise forms.ValidationError(problem.cause)
        return text


def add_problems(form: forms.Form, error: InputError) -> None:
    for problem in error.problems:
        if problem.field in form.fields:
            form.add_error(problem.field, problem.cause)
        else:
            form.add_error(None, str(problem))


class ListForm(forms.Form):
    q = forms.CharField(label="Search", max_length=MAX_SEARCH, required=False)
    status = forms.ChoiceField(choices=[("", "Any status"), *Status.choices], required=False)
    project = forms.CharField(max_length=DETAIL_LIMITS["project"], required=False)
    client = forms.CharField(max_length=DETAIL_LIMITS["client"], required=False)
    archived = forms.BooleanField(required=False)
    sort = forms.ChoiceField(choices=SORT_CHOICES, required=False)
    page = forms.IntegerField(min_value=1, max_value=MAX_PAGE, required=False)


class ReasonForm(forms.Form):
    reason = TextField(MAX_REASON, required=False, help_text="Shown in the history.")
    base_revision = forms.IntegerField(widget=forms.HiddenInput)
    token = forms.CharField(widget=forms.HiddenInput)


class DetailsForm(ReasonForm):
    name = TextField(DETAIL_LIMITS["name"])
    tag = TextField(DETAIL_LIMITS["tag"], required=False, help_text="The equipment number, such as CY-101. Optional.")
    project = TextField(DETAIL_LIMITS["project"], required=False, help_text="Optional.")
    client = TextField(DETAIL_LIMITS["client"], required=False, help_text="Optional.")
    notes = TextField(DETAIL_LIMITS["notes"], required=False, help_text="Optional.", widget=forms.Textarea({"rows": 4}))

    field_order = list(DETAIL_LIMITS)


class ImportForm(forms.Form):
    file = forms.FileField(label="Case file", widget=forms.FileInput({"accept": ".json,application/json"}))
    name = TextField(
        DETAIL_LIMITS["name"], required=False, help_text="Optional. Left empty, the name comes from the file."
    )
    token = forms.CharField(widget=forms.HiddenInput)


class TokenForm(forms.Form):
    name = TextField(100, label="What is it for?", help_text="Such as the script or the program that will use it.")
