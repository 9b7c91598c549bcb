"""Recalculation as the user types. The numbers and the pictures are asked for at once, so neither waits."""

import json

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from designs.sources import source_or_404
from designs.workbench.actions import Editor
from designs.workbench.calculation import calculate_form
from designs.workbench.catalogs import Catalogs
from designs.workbench.forms import read_post
from designs.workbench.results import numbers_context, pictures_context
from teams.access import signed_in_user


@require_POST
def numbers(request: HttpRequest) -> HttpResponse:
    editor = _editor(request)
    typed = dict(editor.data)
    form = editor.form()
    calculation = calculate_form(form, editor.catalogs.team, spread=False, lookup=editor.catalogs.lookup)
    context = numbers_context(form, calculation, editor.shapes)
    converted = {name: text for name, text in editor.data.items() if text != typed.get(name, "")}
    # The script puts these beside the fields, which are never drawn again while she types.
    context["feedback"] = json.dumps({"problems": context["problems"], "notes": context["notes"], "values": converted})
    return HttpResponse(render_to_string("workbench/live_numbers.html", context))


@require_POST
def pictures(request: HttpRequest) -> HttpResponse:
    editor = _editor(request)
    form = editor.form()
    calculation = calculate_form(form, editor.catalogs.team)
    return HttpResponse(render_to_string("workbench/live_pictures.html", pictures_context(calculation, form.system)))


def _editor(request: HttpRequest) -> Editor:
    return Editor(read_post(request.POST), signed_in_user(request).units, Catalogs(source_or_404(request).team))
