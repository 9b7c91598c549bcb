"""Numbers with their units, in the unit system that the context's `units` names."""

from django import template

from materials.units import QUANTITIES, Shown, show

register = template.Library()


def _show(context: template.Context, value: float | str | None, kind: str) -> Shown:
    # A template gives an empty string for a value that is not there.
    return show(None if value is None or value == "" else float(value), kind, context.get("units") or "si")


@register.simple_tag(takes_context=True)
def quantity(context: template.Context, value: float | None, kind: str) -> str:
    return str(_show(context, value, kind))


@register.simple_tag(takes_context=True)
def number(context: template.Context, value: float | None, kind: str) -> str:
    return _show(context, value, kind).number


@register.simple_tag(takes_context=True)
def unit(context: template.Context, kind: str) -> str:
    return QUANTITIES[kind].unit(context.get("units") or "si").symbol
