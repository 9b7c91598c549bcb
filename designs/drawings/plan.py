"""One cyclone seen from above, for the sketch and the general arrangement alike."""

import math

from cyclones.fabrication.flanges import RoundFlange
from cyclones.fittings.mechanical import Construction
from designs.drawings.annotation import Dimension
from designs.drawings.inlets import InletView, inlet_view
from designs.drawings.views import View


def plan(built: Construction, scale: float, units: str) -> tuple[InletView, list[Dimension]]:
    """The view, and the inlet's width, which is still to be placed. A hopper is left out."""
    view, shape = inlet_view(built, units, scale), built.geometry
    neck = shape.outlet_radius + built.thickness
    view.plan_barrel()
    view.circle("OUTLINE", shape.outlet_radius)
    if view.shows(built.thickness):
        view.circle("OUTLINE", neck)
        view.plan_bore()
    if built.has_outlet_flange:
        view.circle("OUTLINE", neck + built.flange_width)
    # A dust outlet narrower than the gas outlet can be seen through it.
    view.circle("OUTLINE" if shape.dust_outlet_radius < shape.outlet_radius else "HIDDEN", shape.dust_outlet_radius)

    def reach(angle: float) -> float:
        return max(view.wall_radius(angle), neck + built.flange_width) + view.overrun

    view.line("CENTRE", (-reach(1.5 * math.pi), 0), (reach(math.pi / 2), 0))
    view.line("CENTRE", (0, -reach(0)), (0, reach(math.pi)))
    _rotation_arrow(view, reach(math.radians(110)))
    return view, view.plan_inlet()


def _rotation_arrow(view: View, radius: float) -> None:
    """Beside the barrel, on the quarter that is furthest from the duct."""
    end, head = math.radians(155), 2.5
    view.arc("FLOW", radius, math.radians(110), end)
    (x, y), dx, dy = view.at(radius * math.sin(end), -radius * math.cos(end)), view.hand * math.cos(end), math.sin(end)
    view.drawing.arrowhead("FLOW", (x + dx * head, y + dy * head), (dx, dy), head)


def draw_bolt_holes(view: View, flange: RoundFlange) -> None:
    """Of the gas outlet's flange in the plan, if the scale lets them be seen."""
    if not view.shows(flange.hole):
        return
    radius = flange.bolt_circle / 2
    for index in range(flange.bolts):
        angle = math.tau * (index + 0.5) / flange.bolts
        view.circle("NOTE", flange.hole / 2, radius * math.cos(angle), radius * math.sin(angle))
