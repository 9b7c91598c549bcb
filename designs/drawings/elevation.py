"""One cyclone seen from the front, for the sketch and the general arrangement alike."""

from cyclones.fittings.mechanical import Construction
from designs.drawings.annotation import Dimension
from designs.drawings.inlets import InletView, inlet_view
from designs.drawings.model import Layer
from designs.drawings.views import View


def elevation(built: Construction, scale: float, units: str) -> tuple[InletView, list[Dimension]]:
    """The view, and the design's own dimensions, which are still to be placed."""
    view, shape = inlet_view(built, units, scale), built.geometry
    view.front_barrel()
    _cone(view)
    _vortex_finder(view)
    _hopper(view)
    foot = built.outlet_height - built.overall_height
    view.line("CENTRE", (0, built.outlet_height + view.overrun), (0, foot - view.overrun))

    dust = view.diameter("bottom", shape.dust_outlet_radius, -shape.total_height - built.flange_thickness)
    if built.hopper:  # which is in the way below
        dust = view.diameter("top", shape.dust_outlet_radius, -shape.total_height)
        dust = dust._replace(lane=dust.start[1] + 3.5)
    dimensions = [
        view.diameter("top", shape.outlet_radius, built.outlet_height, "outlet_diameter"),
        view.diameter("top", shape.radius, view.roof_top, "diameter"),
        dust._replace(key="dust_outlet_diameter"),
    ]
    depths = {
        "vortex_finder_length": shape.outlet_radius,
        "barrel_height": shape.radius,
        "total_height": shape.dust_outlet_radius,
    }
    roof = (view.band_edge, 0.0)
    for key, radius in depths.items():
        dimensions.append(view.height(view.far_side, roof, (radius + built.thickness, -getattr(shape, key)), key))
    return view, dimensions + view.front_inlet()


def _cone(view: View) -> None:
    built, shape = view.built, view.built.geometry
    outside, dust = built.outside_radius, shape.dust_outlet_radius + built.thickness
    knuckle, bottom = -shape.barrel_height, -shape.total_height
    view.line("OUTLINE", (-outside, knuckle), (outside, knuckle), (dust, bottom), (-dust, bottom), (-outside, knuckle))
    if view.shows(built.thickness):
        view.both_sides("HIDDEN", (shape.radius, knuckle), (shape.dust_outlet_radius, bottom))
    _flange(view, dust, bottom)


def _flange(view: View, neck: float, top: float) -> None:
    """A level one, around an outside radius."""
    if view.built.flanged:
        rim = neck + view.built.flange_width
        view.block(-rim, top - view.built.flange_thickness, rim, top)


def _vortex_finder(view: InletView) -> None:
    built, shape, roof = view.built, view.built.geometry, view.roof_top
    outside, lip, top = shape.outlet_radius + built.thickness, -shape.vortex_finder_length, built.outlet_height
    seen: Layer = "OUTLINE" if built.vortex_finder_fits else "PHANTOM"
    unseen: Layer = "HIDDEN" if built.vortex_finder_fits else "PHANTOM"
    view.line(unseen, (-outside, roof), (-outside, lip), (outside, lip), (outside, roof))
    if view.shows(built.thickness):
        view.both_sides(unseen, (shape.outlet_radius, top), (shape.outlet_radius, lip))
    if built.has_outlet_flange:
        _flange(view, outside, top)
        top -= built.flange_thickness
    view.line(seen, (-outside, roof), (-outside, top), (outside, top), (outside, roof))


def hopper_levels(built: Construction) -> tuple[float, float, float]:
    """The underside of its lid, and the top and the bottom of its cone."""
    assert built.hopper
    bottom = built.outlet_height - built.overall_height + built.flange_thickness
    knuckle = bottom + built.hopper.cone_height
    return knuckle + built.hopper.shell_height, knuckle, bottom


def _hopper(view: View) -> None:
    built, hopper = view.built, view.built.hopper
    if hopper is None:
        return
    lid, knuckle, bottom = hopper_levels(built)
    plate, joint = hopper.thickness, -built.geometry.total_height - built.flange_thickness
    neck, shell = built.geometry.dust_outlet_radius + plate, hopper.diameter / 2 + plate
    outlet = hopper.outlet_diameter / 2 + plate
    _flange(view, built.geometry.dust_outlet_radius + built.thickness, joint)
    view.block(-neck, lid + plate, neck, joint - built.flange_thickness)
    view.block(-shell, knuckle, shell, lid + plate)
    view.line("OUTLINE", (-shell, knuckle), (-outlet, bottom), (outlet, bottom), (shell, knuckle))
    _flange(view, outlet, bottom)
    view.line("PHANTOM", (-shell, lid - hopper.freeboard), (shell, lid - hopper.freeboard))
