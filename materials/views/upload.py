"""Upload or paste a table, see how it was read, change any choice, and save it."""

from datetime import timedelta
from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.text import Truncator
from django.views.decorators.http import require_http_methods

from cyclones.errors import InputError
from materials.access import upload_or_404
from materials.forms.name import NOTE_LENGTH, NameForm
from materials.forms.upload import ReadingForm, UploadForm
from materials.models import NAME_LENGTH, SizeDistribution, SizeUpload
from materials.sizefiles import Question, Sample
from materials.sizefiles.limits import MAX_BYTES, MAX_PAGES, MAX_SAMPLES
from materials.sizefiles.reader import FoundTables
from materials.sizefiles.refusals import ThreeSizes
from materials.views.display import display
from materials.views.save import carry_query, save_new, steps
from teams.access import TEAM_KEY, current_team, signed_in_user
from teams.models import Role, User

KEPT_FOR = timedelta(days=1)
KEPT_EACH = 10


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    team = current_team(request)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        kept = _keep(signed_in_user(request), form.cleaned_data["name"], form.cleaned_data["data"])
        return redirect(f"{reverse('sizes:preview', args=[kept.pk])}?{carry_query(request, team)}")
    limits = {"max_megabytes": MAX_BYTES // 10**6, "max_samples": f"{MAX_SAMPLES:,}", "max_pages": MAX_PAGES}
    return render(request, "sizes/upload.html", {"form": form, **steps(request, team), **limits})


def _keep(user: User, name: str, data: bytes) -> SizeUpload:
    SizeUpload.objects.filter(created__lt=timezone.now() - KEPT_FOR).delete()
    older = user.size_uploads.order_by("-created").values_list("pk", flat=True)[KEPT_EACH - 1 :]
    SizeUpload.objects.filter(pk__in=list(older)).delete()
    return SizeUpload.objects.create(user=user, name=name, data=data)


@require_http_methods(["GET", "HEAD", "POST"])
def preview(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The choices are in the query, so a POST saves exactly what the page at that address showed."""
    kept = upload_or_404(request, pk)
    is_saving = request.method == "POST"
    team = current_team(request, Role.EDITOR if is_saving else Role.VIEWER)
    query = request.GET.copy()
    query[TEAM_KEY] = str(team.pk)  # so that each link that answers a question stays in this team
    reading = ReadingForm(query, signed_in_user(request).units)
    context = {"upload": kept, "reading": reading, **steps(request, team), **_read(kept, reading)}
    if sample := context.get("sample"):
        initial = _proposed_name(kept, sample, reading)
        naming = NameForm(request.POST if is_saving else None, instance=SizeDistribution(team=team), initial=initial)
        for field in naming.fields.values():
            field.widget.attrs["form"] = "saving"
        if response := save_new(request, naming, sample.table):
            return response
        is_converted = (sample.reading["basis"].value, sample.reading["diameter"].value) != ("mass", "physical")
        shown = display(sample.table, None if is_converted else sample.stated_d50_um) | {"warnings": sample.warnings}
        context |= {"naming": naming, "shown": shown, "is_converted": is_converted}
    return render(request, "sizes/preview.html", context)


def _read(kept: SizeUpload, form: ReadingForm) -> dict[str, Any]:
    """The chosen sample, or else the question or the refusal. The form learns what there is to choose from."""
    if not form.is_valid():
        return {}
    try:
        tables = FoundTables(bytes(kept.data), form.choices())
    except InputError as error:
        return {"refusal": error.cause}
    found: dict[str, Any]
    try:
        read = tables.read()
        found = {"sample": form.pick(read.samples), "file_warnings": read.warnings, "left_out": read.left_out}
    except Question as question:
        form.ask(question)
        found = {"question": question, "answers": form.answer_queries(question)}
    except InputError as error:
        offered = [(three, _entry_query(kept, three)) for three in tables.percentiles]
        found = {"refusal": error.cause, "percentiles": offered, "has_only_percentiles": tables.has_only_percentiles}
    excerpt = tables.excerpt(form.data.get("from"))
    form.offer(tables.contents)
    form.offer_sheets([sheet.name for sheet in tables.sheets], excerpt)
    more = [(side, form.query(**{"from": cell})) for side, cell in excerpt.more.items()]
    return found | {"excerpt": excerpt, "more": more, "sheet_name": tables.sheets[tables.sheet_number - 1].name}


def _entry_query(kept: SizeUpload, three: ThreeSizes) -> str:
    sizes = dict(zip(("d10_um", "d50_um", "d90_um"), (f"{size:g}" for size in three.sizes_um), strict=True))
    name = Truncator(three.name or PurePath(kept.name).stem).chars(NAME_LENGTH)
    return urlencode(sizes | {"name": name, "source": f"D10, D50 and D90 from {kept.name}."})


def _proposed_name(kept: SizeUpload, sample: Sample, reading: ReadingForm) -> dict[str, str]:
    is_unnamed = sample.name == "Sample 1"
    source = f"From {kept.name}{'' if is_unnamed else f', sample {sample.name}'}. {sample.summary}"
    if sample.reading["diameter"].value == "aerodynamic":
        source += f" Converted for particles of {reading.cleaned_data['particle_density']:g} kg/m³."
    name = PurePath(kept.name).stem if is_unnamed else sample.name
    return {"name": Truncator(name).chars(NAME_LENGTH), "source": Truncator(source).chars(NOTE_LENGTH)}
