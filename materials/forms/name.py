from django import forms

from materials.access import offered_to
from materials.models import SizeDistribution
from materials.names import simplify

TAKEN = "Another size distribution, perhaps a shared or a retired one, has this name."
NOTE_LENGTH = SizeDistribution._meta.get_field("source").max_length or 0


class NameForm(forms.ModelForm):
    """Names a team's distribution. Its instance must have the team."""

    class Meta:
        model = SizeDistribution
        fields = ["name", "source"]
        labels = {"source": "Note (optional)"}
        help_texts = {"source": "Where it comes from, for whoever uses it next."}
        widgets = {"source": forms.Textarea({"rows": 3})}

    def clean_name(self) -> str:
        """Case files find a distribution by its name, whatever its case and punctuation."""
        name = " ".join(self.cleaned_data["name"].split())
        others = offered_to(self.instance.team).exclude(pk=self.instance.pk).values_list("name", flat=True)
        if name != self.instance.name and simplify(name) in map(simplify, others):
            raise forms.ValidationError(TAKEN)
        return name
