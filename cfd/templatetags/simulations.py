from typing import TYPE_CHECKING, Any

from django import template

if TYPE_CHECKING:
    from cfd.report.content import Content

register = template.Library()


@register.simple_tag
def simulation(results: dict[str, Any], units: str) -> "Content":
    from cfd.report.content import load_content  # every command loads this library

    return load_content(results, units)
