"""The form, in the order an engineer thinks: gas, dust, cyclones, target, and then what is seldom changed."""

from functools import cache

from designs.workbench.parts import Group, fill_rest, together
from designs.workbench.sections import dust, extras, gas, models, stages, target


@cache
def outline(stage_count: int, mixture_rows: int) -> Group:
    form = together(
        gas.section(mixture_rows),
        dust.section(),
        stages.section(stage_count),
        target.section(),
        models.section(),
        extras.section(),
        extras.details(),
    )
    return fill_rest(form, {entry.path for entry in form.entries()})
