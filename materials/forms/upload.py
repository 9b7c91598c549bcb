"""Taking in a size file, and the choices in reading it."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.http import urlencode

from cyclones.errors import InputError
from materials.fields import QuantityField
from materials.models import NAME_LENGTH
from materials.sizefiles import Choices, Question, Sample
from materials.sizefiles.choices import CHOSEN, OPTIONS
from materials.sizefiles.excerpt import Excerpt
from materials.sizefiles.limits import check_bytes
from materials.sizefiles.reader import Contents

_EXAMPLE = "Size (µm)\tPassing (%)\n2\t4\n5\t18\n10\t45\n20\t78\n50\t100"
_ALWAYS_SHOWN = ("unit", "kind", "position", "scale", "basis", "diameter")
_OF_THE_TEXT = ("decimal", "separator", "encoding")
_OF_THE_PLACE = ("sheet", "sizes", "values")


class UploadForm(forms.Form):
    """Cleans to the `name` and `data` of the file or of the pasted table."""

    file = forms.FileField(
        label="A file", required=False, help_text="CSV, text, Excel, a PDF with text, or a Coulter $ls record."
    )
    pasted = forms.CharField(
        label="Or paste from a spreadsheet",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "placeholder": _EXAMPLE, "class": "font-monospace", "spellcheck": "false"}),
        help_text="Copy the headings too: they say what the numbers are.",
    )

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"]
        if bool(file) == bool(pasted.strip()):
            raise forms.ValidationError("Choose a file or paste a table" + (", but not both." if file else "."))
        try:
            check_bytes(file.size if file else len(pasted))
        except InputError as error:
            raise forms.ValidationError({"file" if file else "pasted": error.cause}) from None
        if file:
            return {"name": "".join(filter(str.isprintable, file.name))[-NAME_LENGTH:], "data": file.read()}
        return {"name": "Pasted table", "data": pasted.encode()}


class ReadingForm(forms.Form):
    """Every choice starts as automatic. Once the file is read, each says what was found and why."""

    data: QueryDict

    sample = forms.IntegerField(min_value=1, required=False, widget=forms.Select)
    table = forms.IntegerField(min_value=1, required=False, widget=forms.Select)
    column = forms.IntegerField(min_value=1, required=False, widget=forms.Select)
    sheet = forms.IntegerField(min_value=1, required=False, widget=forms.Select)
    sizes = forms.CharField(label="Cells with the sizes", required=False, empty_value=None, max_length=30)
    values = forms.CharField(label="Cells with the values", required=False, empty_value=None, max_length=30)

    def __init__(self, data: QueryDict, units: str) -> None:
        super().__init__(data)
        for name, option in OPTIONS.items():
            choices = [("", "Automatic"), *option.values.items()]
            self.fields[name] = forms.TypedChoiceField(
                label=option.label, choices=choices, required=False, empty_value=None
            )
        self.fields["particle_density"] = QuantityField(
            "density", units, bare=True, label="Particle density", required=False
        )
        self.fields["total"] = QuantityField(
            "ratio", label="Total mass of the sample", required=False, help_text="In the same unit as the table."
        )
        self.asked = ""
        # What has been chosen stays in view, so that a choice that spoils the reading can be taken back.
        self._shown = {*_ALWAYS_SHOWN, *(name for name in self.fields if data.get(name))}
        for name in ("sample", "table", "column", "sheet"):
            self._list(name, "Automatic", [(data[name], f"Number {data[name]}")] if data.get(name) else [])

    def clean(self) -> None:
        try:
            self.choices()
        except InputError as error:
            self.add_error(error.field, error.cause)

    def choices(self) -> Choices:
        return Choices(**{field.name: self.cleaned_data.get(field.name) for field in fields(Choices)})

    def offer(self, contents: Contents) -> None:
        for name, options in zip(("table", "column"), contents, strict=True):
            if not options or self.is_pointed:
                continue
            automatic = "Automatic" if name == "table" else f"Automatic: {options[0]}"
            self._list(name, automatic, enumerate(options, 1))
            self._shown |= {name} if len(options) > 1 else set()

    def offer_sheets(self, names: Sequence[str], excerpt: Excerpt) -> None:
        """The cells that were read stand in the empty fields, as an example of what to type."""
        self._list("sheet", "Automatic", enumerate(names, 1))
        self._shown |= {"sheet"} if len(names) > 1 else set()
        for name, cells in (("sizes", excerpt.sizes or "A2:A12"), ("values", excerpt.values or "B2:B12")):
            self.fields[name].widget.attrs |= {"placeholder": cells, "autocomplete": "off", "spellcheck": "false"}

    def ask(self, question: Question) -> None:
        self.asked = question.field
        self._shown.add(question.field)

    def answer_queries(self, question: Question) -> list[tuple[str, str]]:
        """Each answer, with the query that adds it to the choices made so far."""
        if question.field == "total":
            return [("The table holds the whole sample", self.query(remainder="lost"))]
        return [(label, self.query(**{question.field: value})) for value, label in question.answers.items()]

    def query(self, **changes: str) -> str:
        return urlencode({name: str(value) for name, value in (self.data.dict() | changes).items() if value})

    def pick(self, samples: Sequence[Sample]) -> Sample:
        """The chosen sample, or the first where other choices have left fewer."""
        number = self.cleaned_data["sample"] or 1
        sample = samples[number - 1 if number <= len(samples) else 0]
        self._list("sample", "", [(n, each.name) for n, each in enumerate(samples, 1)] if len(samples) > 1 else [])
        self["sample"].label = f"Sample, of {len(samples):,} in the file"
        self._shown = self._shown - {"sample"} | {*sample.reading, *(["sample"] if len(samples) > 1 else [])}
        self._shown |= {"particle_density"} if sample.reading["diameter"].value == "aerodynamic" else set()
        if "position" not in sample.reading and not self.cleaned_data["position"]:
            self._list("position", "Automatic: as it is written", OPTIONS["position"].values.items())
            self["position"].help_text = "The values are cumulative, or both edges are given."
        for name, decision in sample.reading.items():
            if decision.reason != CHOSEN:
                values = OPTIONS[name].values
                self._list(name, f"Automatic: {values[decision.value]}", values.items())
                self[name].help_text = f"{decision.reason[0].upper()}{decision.reason[1:]}."
        return sample

    @property
    def answer_field(self) -> forms.BoundField | None:
        """The field for a question that has no list of answers."""
        return self[self.asked] if self.asked in ("particle_density", "total") else None

    @property
    def table_fields(self) -> list[forms.BoundField]:
        hidden = (*_OF_THE_TEXT, *_OF_THE_PLACE, self.asked if self.answer_field else "")
        return [self[name] for name in self.fields if name in self._shown and name not in hidden]

    @property
    def place_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _OF_THE_PLACE if name != "sheet" or name in self._shown]

    @property
    def is_pointed(self) -> bool:
        return bool(self.data.get("sizes") or self.data.get("values"))

    @property
    def text_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _OF_THE_TEXT]

    @property
    def has_text_choice(self) -> bool:
        return any(self.data.get(name) for name in _OF_THE_TEXT)

    def _list(self, name: str, automatic: str, options: Iterable[tuple[object, str]]) -> None:
        self.fields[name].widget.choices = [("", automatic), *options] if automatic else list(options)
