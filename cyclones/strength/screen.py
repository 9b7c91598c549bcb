"""What each part of a cyclone holds, and the thinnest stock that holds a load. Sizes may be arrays."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from cyclones.fittings.construction import Construction
from cyclones.fittings.hopper import Hopper
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.plate import at_least
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values, unboxed
from cyclones.strength import formulas
from cyclones.strength.loads import Load


class Metal(NamedTuple):
    """At the gas's temperature."""

    stress: float
    modulus: float
    corrosion_allowance: float


class Rating(NamedTuple):
    part: str
    pressure: Values
    vacuum: Values


def find_metal(mechanical: Mechanical, temperature: float) -> Metal | None:
    """None for a material with no data, and for a gas beyond its table or its limit."""
    values = mechanical.strength_table.interpolate(temperature)
    if values is None or temperature > mechanical.material_max_temperature + 1e-9:
        return None
    return Metal(*values, mechanical.corrosion_allowance)


def name_unscreened(geometry: Geometry) -> str:
    """What the formulas do not cover, if anything."""
    if geometry.inlet.is_scroll:
        return "a scroll's roof"
    return "" if geometry.inlet.traits.tangential else "an axial inlet's housing"


def rate_body(built: Construction, metal: Metal) -> Iterator[Rating]:
    """A scroll's roof is wider than the round one that is rated here, and so holds less."""
    shape, t = built.geometry, _corrode(built.thickness, metal)
    height, width, traits = shape.inlet_height, shape.inlet_width, shape.inlet.traits
    cone = shape.total_height - shape.barrel_height
    yield _rate_shell(
        "barrel and cone", shape.diameter, t, metal, shape.barrel_height, cone, shape.dust_outlet_diameter
    )
    pipe = np.maximum(shape.vortex_finder_length, built.stub_length)
    yield _rate_pipe("gas outlet", shape.outlet_diameter, pipe, t, metal)
    if not traits.tangential:
        return
    yield _rate_roof("roof", shape.diameter, shape.outlet_diameter, t, metal)
    if traits.has_height:
        yield _rate_duct("inlet duct", height, width, built.duct_length, t, metal)
    else:
        yield _rate_pipe("inlet duct", width, built.duct_length, t, metal)
    if built.duct_diameter:  # as the weaker of its two ends, each far longer than a transition is
        widest = np.maximum(built.duct_diameter, np.maximum(height, width))
        ends = [_rate_pipe("", widest, 5 * widest, t, metal)]
        if traits.has_height:
            ends.append(_rate_duct("", height, width, 5 * widest, t, metal))
        yield Rating("transition", *find_weakest(ends))


def rate_hopper(hopper: Hopper, inlet: Values, metal: Metal) -> Iterator[Rating]:
    t, diameter = _corrode(hopper.thickness, metal), hopper.diameter
    yield _rate_shell("hopper", diameter, t, metal, hopper.shell_height, hopper.cone_height, hopper.outlet_diameter)
    yield _rate_roof("hopper lid", diameter, inlet, t, metal)


def find_weakest(ratings: list[Rating]) -> Load:
    _, pressures, vacuums = zip(*ratings, strict=True)
    return Load(reduce(np.minimum, pressures), reduce(np.minimum, vacuums))


def utilisation(load: Load, ratings: list[Rating]) -> Values:
    """The load over what the weakest part holds, in the worse of the two directions."""
    held = find_weakest(ratings)
    return np.maximum(load.pressure / held.pressure, load.vacuum / held.vacuum)


def choose_plate(
    mechanical: Mechanical, geometry: Geometry, temperature: float, load: Load, catch: Values = None
) -> Mechanical:
    """With an open thickness settled: the thinnest stock that holds, from the usual up, or else the thickest."""
    if mechanical.thickness is not None or not (metal := find_metal(mechanical, temperature)):
        return mechanical
    stock = mechanical.supply.thicknesses

    def rate_body_of(thickness: Values) -> list[Rating]:
        built = replace(mechanical, thickness=thickness).size_parts(geometry)
        ratings = list(rate_body(built, metal))
        if geometry.inlet.is_scroll:  # no verdict rests on this: it only keeps the plate from being far too thin
            span = geometry.diameter + geometry.inlet_width * geometry.inlet.share_outside
            ratings.append(_rate_roof("", span, geometry.outlet_diameter, _corrode(thickness, metal), metal))
        return ratings

    body = _thicken(mechanical.choose_usual_plate(geometry.diameter), stock, load, rate_body_of)
    if catch is None or mechanical.hopper_thickness or not (hopper := mechanical.size_parts(geometry, catch).hopper):
        return replace(mechanical, thickness=body)

    def rate_hopper_of(thickness: Values) -> list[Rating]:
        return list(rate_hopper(replace(hopper, thickness=thickness), geometry.dust_outlet_diameter, metal))

    own = _thicken(np.maximum(body, hopper.thickness), stock, load, rate_hopper_of)
    return replace(mechanical, thickness=body, hopper_thickness=own)


def _thicken(thickness: Values, stock: list[float], load: Load, rate: Callable[[Values], list[Rating]]) -> Values:
    while np.any(weak := (utilisation(load, rate(thickness)) > 1) & (thickness < stock[-1])):
        thickness = np.where(weak, at_least(stock, thickness + 1e-6), thickness)
    return unboxed(thickness)


def _corrode(thickness: Values, metal: Metal) -> Values:
    return thickness - metal.corrosion_allowance


def _rate_shell(
    part: str, diameter: Values, t: Values, metal: Metal, barrel: Values, cone: Values, outlet: Values
) -> Rating:
    half_angle = np.arctan2(np.abs(diameter - outlet) / 2, cone)
    hoop = formulas.shell_pressure(diameter, half_angle, t, metal.stress)
    length = formulas.buckling_length(diameter, barrel, cone, outlet)
    buckling = formulas.buckling_pressure(diameter, length, t, metal.modulus)
    return Rating(part, hoop, np.minimum(hoop, buckling / formulas.BUCKLING_SAFETY))


def _rate_pipe(part: str, diameter: Values, length: Values, t: Values, metal: Metal) -> Rating:
    return _rate_shell(part, diameter, t, metal, length, 0.0, diameter)


def _rate_roof(part: str, diameter: Values, hole: Values, t: Values, metal: Metal) -> Rating:
    held = np.minimum(
        formulas.roof_by_stress(diameter, hole, t, metal.stress),
        formulas.roof_by_deflection(diameter, hole, t, metal.modulus),
    )
    return Rating(part, held, held)


def _rate_duct(part: str, height: Values, width: Values, length: Values, t: Values, metal: Metal) -> Rating:
    held = np.minimum(
        formulas.duct_by_stress(height, width, length, t, metal.stress),
        formulas.duct_by_deflection(height, width, length, t, metal.modulus),
    )
    return Rating(part, held, held)
