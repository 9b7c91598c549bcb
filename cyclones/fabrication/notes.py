"""What a shop is told beside the patterns."""

from collections.abc import Iterator

from cyclones.fittings.mechanical import Construction

_TIGHTEST_ROLL = 10  # inside diameter over thickness


def notes(built: Construction) -> tuple[str, ...]:
    return tuple(_notes(built))


def _notes(built: Construction) -> Iterator[str]:
    shape = built.geometry
    yield (
        "Plate thickness is the user's choice. This is no pressure-vessel, structural or explosion calculation. "
        f"Supports{'' if built.hopper else ', hopper'} and lifting points are not included."
    )
    yield "Body and nozzle sizes are inside dimensions. Weld gas-tight, and grind the inside smooth."
    yield from _swirler_notes(built) if built.swirler else _duct_notes(built)
    if built.flanged:
        gas = "flange slips on, flush with the end" if built.swirler else "flanges slip on, flush with the ends"
        yield (
            f"The gas {gas}. The dust flange is welded under the cone. Holes in round flanges straddle the centre "
            "lines."
        )
    if built.transition:
        bends = "" if built.kind == "round" else " Bend it up on each line, then dress its round end."
        length = " Its length on the drawing includes its flanges." if built.flanged else ""
        yield f"The transition is on the inlet's centre line, and is welded end on.{length}{bends}"
    if built.hopper:
        yield "Support the hopper on its own: the cyclone's cone must not carry it. The valve is not included."
    if min(shape.outlet_diameter, shape.dust_outlet_diameter) < _TIGHTEST_ROLL * built.thickness:
        yield "The plate is thick for the smallest diameter: consider tube, or machining, in place of rolling."


def _duct_notes(built: Construction) -> Iterator[str]:
    shape = built.geometry
    if built.scroll:
        yield (
            "The wrapper stands on the scroll's floor and under the roof, flush with their edges: roll it to them. The "
            "floor butts to the barrel's outside, level with the opening. Bevel the wrapper's narrow end to fit."
        )
    if not built.has_duct:
        return
    if built.scroll:
        yield "The duct's inner wall stops at the body's outside. Bevel it to sit there, and round off the tongue."
    elif built.kind == "round":
        yield (
            "The pipe's bore is tangent to the barrel's, with its seam toward the cyclone's axis. It sits on the "
            "barrel's outside: bevel it to fit, and dress the opening flush with the bore."
        )
    else:
        yield (
            "The duct's outer wall is tangent to the barrel. Its other plates stop at the barrel's outside: bevel "
            "the inner wall to sit on it, and dress the cut-out flush with the duct."
        )
    into_annulus = shape.inlet_width * (1 - shape.inlet.share_outside)
    if into_annulus + built.thickness > shape.radius - shape.outlet_radius and built.vortex_finder_fits:
        if built.inlet_inner < shape.outlet_radius - 1e-9 * shape.diameter:
            yield (
                "The inlet is wider than the annulus, so its jet strikes the vortex finder and will wear it. Do not "
                "carry the inlet into the barrel."
            )
        else:
            yield (
                "The inlet takes up the whole annulus, so the vortex finder's plate stands in line with its inner "
                "edge. Do not carry the duct's inner wall into the barrel."
            )


def _swirler_notes(built: Construction) -> Iterator[str]:
    yield "The barrel's top is open. The housing and its tube sheets are not included."
    if built.swirler and built.has_swirler:
        hub = "hub, whose rings close it to the vortex finder" if built.swirler.own_hub else "vortex finder"
        yield (
            f"Press each vane like a screw flight, with its ends level and radial. Weld the vanes, evenly spaced, to "
            f"the {hub}, and then into the barrel. They lead down in the direction of rotation."
        )
        if built.swirler.shape != "straight":
            yield "The end of a vane's blank that is marked T is its top, and stands upright."
