"""The ways to write a size distribution, in a case file's `dust.sizes` and in a catalog row."""

from collections.abc import Callable
from dataclasses import fields
from typing import Annotated, Any, NamedTuple, TypeAlias

from pydantic import Field

from cyclones.errors import InputError, Problem, refuse, within
from cyclones.sizes import (
    MAX_CLASSES,
    Blend,
    Distribution,
    LogNormal,
    Percentiles,
    RosinRammler,
    SingleDistribution,
    SizeTable,
)
from materials.schemas import Name, Number, Section, validate_json

_Column: TypeAlias = Annotated[list[Number], Field(max_length=MAX_CLASSES + 1)]
Lookup: TypeAlias = Callable[[str], Distribution]


class SingleSizes(Section):
    """One form's keys, or a `name` alone. Sizes are physical diameters in µm, and fractions are by mass."""

    name: Name | None = Field(
        None, description="The team's distribution, or else a shared one. Beside a form's keys, only a label."
    )
    edges_um: _Column | None = Field(None, description="A table's class edges, rising. The first may be zero.")
    mass_fractions: _Column | None = Field(None, description="Each class's own share, not a running total.")
    oversize_fraction: Number | None = Field(None, description="Mass known only to be above the last edge.")
    mass_median_um: Number | None = Field(None, description="Of a log-normal distribution, with gsd.")
    gsd: Number | None = Field(None, description="Geometric standard deviation.")
    min_um: Number | None = Field(None, description="Where a log-normal distribution is cut off.")
    max_um: Number | None = Field(None, description="Likewise.")
    d63_um: Number | None = Field(None, description="Rosin-Rammler's 63.2 % size, with spread.")
    spread: Number | None = Field(None, description="Rosin-Rammler's exponent, with d63_um or d50_um.")
    d10_um: Number | None = Field(None, description="With d50_um and d90_um: sizes with 10, 50 and 90 % below them.")
    d50_um: Number | None = None
    d90_um: Number | None = None


class Sizes(SingleSizes):
    """One form's keys, a `name`, or a blend of `first` and `second`. Sizes are physical diameters in µm, by mass."""

    first: SingleSizes | None = None
    second: SingleSizes | None = None
    first_fraction: Number | None = Field(None, description="The first dust's share of a blend's mass.")


class _Form(NamedTuple):
    build: Callable[..., Distribution]
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()


_FORMS = (
    _Form(SizeTable, ("edges_um", "mass_fractions"), ("oversize_fraction",)),
    _Form(LogNormal, ("mass_median_um", "gsd"), ("min_um", "max_um")),
    _Form(RosinRammler, ("d63_um", "spread")),
    _Form(Percentiles, ("d10_um", "d50_um", "d90_um")),
    _Form(RosinRammler.from_median, ("d50_um", "spread")),
    _Form(Blend, ("first", "second", "first_fraction")),
)
_CHOICES = "; ".join(" + ".join(form.required) for form in _FORMS)


def read_sizes(sizes: dict[str, Any]) -> Distribution:
    return build_sizes(validate_json(Sizes, sizes))


def build_sizes(sizes: SingleSizes, lookup: Lookup | None = None) -> Distribution:
    """`lookup` finds a distribution that is given by name alone."""
    values = sizes.given()
    name = values.pop("name", "")
    if not values and name:
        with within("name"):
            if lookup is None:
                raise InputError("", "A saved distribution cannot refer to another. Give its sizes.")
            return lookup(name)
    form = _form_of(set(values))
    for key, value in values.items():
        if isinstance(value, SingleSizes):
            with within(key):
                values[key] = _part(value, lookup)
        elif isinstance(value, list):
            values[key] = tuple(value)
    try:
        return form.build(**values)
    except InputError:
        _refuse_cumulative(values.get("mass_fractions", ()))
        raise


def _refuse_cumulative(fractions: tuple[float, ...]) -> None:
    """Called for a table that is refused anyway, to name the likeliest cause."""
    if len(fractions) < 3 or list(fractions) not in (sorted(fractions), sorted(fractions, reverse=True)):
        return
    whole = 100 if max(fractions) > 1.5 else 1
    if min(fractions) >= 0 and 0.8 * whole <= max(fractions) <= 1.01 * whole and sum(fractions) > 1.1 * whole:
        raise InputError(
            "mass_fractions",
            f"These look cumulative: they only {'rise' if fractions[0] < fractions[-1] else 'fall'}, and add up to "
            f"{sum(fractions):.4g}. Give each class's own share, which is the step from one value to the next, so "
            "that they add up to 1.",
        )


def _form_of(keys: set[str]) -> _Form:
    if not keys:
        raise InputError("", f"Give the sizes in one of these forms: {_CHOICES}.")
    fitting = [form for form in _FORMS if keys <= {*form.required, *form.optional}]
    if not fitting:
        raise InputError("", f"{', '.join(sorted(keys))} belong to different forms. Give one of: {_CHOICES}.")
    form = min(fitting, key=lambda form: len(set(form.required) - keys))
    refuse(
        [Problem(key, f"This is required with {', '.join(sorted(keys))}.") for key in form.required if key not in keys]
    )
    return form


def _part(sizes: SingleSizes, lookup: Lookup | None) -> SingleDistribution:
    part = build_sizes(sizes, lookup)
    if isinstance(part, Blend):
        raise InputError("name", "This is a blend itself, and a blend holds only two dusts.")
    return part


def write_sizes(distribution: Distribution) -> dict[str, Any]:
    written: dict[str, Any] = {}
    for field in fields(distribution):
        value = getattr(distribution, field.name)
        if isinstance(value, tuple):
            written[field.name] = [float(number) for number in value]
        elif isinstance(value, SingleDistribution):
            written[field.name] = write_sizes(value)
        elif value != field.default:
            written[field.name] = float(value)
    return written
