"""How a model that was made for a slot rates the other inlets."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from cyclones import pressure_drop
from cyclones.efficiency.consensus import with_slip, without_slip
from cyclones.efficiency.curve import crossing_near
from cyclones.efficiency.equilibrium_orbit import barth, muschelknautz
from cyclones.errors import NoMeaning
from cyclones.geometry import Geometry
from cyclones.inlet import Inlet
from cyclones.models.ranges import SHAPE_SPAN
from cyclones.models.swirl import BarthField, barth_field
from cyclones.numerics.arrays import Values
from cyclones.stream import Stream

# "own": it has a form for scrolls and vanes. "ratio": its answer for a slot is scaled by a ratio between that inlet and
# that slot, Muschelknautz's for scrolls and vanes. "slot": it takes a scroll for a slot, and has no meaning for vanes.
Treatment = Literal["own", "ratio", "slot"]


@dataclass(frozen=True)
class StandIn(Inlet):
    """A slot that stands for inlets of several kinds in one array, with their ratios worked out beforehand."""

    cut_size_ratio: Values = 1.0
    pressure_drop_ratio: Values = 1.0


def as_rated(cyclone: Geometry, treatment: Treatment) -> Geometry:
    """What a model is given. For every model, a round pipe is the slot that has its area and centre line."""
    inlet = cyclone.inlet.traits
    if not inlet.tangential and treatment == "slot":
        raise NoMeaning("", "it has no form for an axial inlet")
    return cyclone if treatment == "own" and not inlet.rated_as_slot else cyclone.as_slot


def needs_ratio(cyclone: Geometry, treatment: Treatment) -> bool:
    if isinstance(cyclone.inlet, StandIn):
        return treatment != "slot"
    return treatment == "ratio" and not cyclone.inlet.traits.tested


def cut_size_ratio(cyclone: Geometry, stream: Stream, slot_cut_size: Values = None) -> Values:
    """This inlet's cut size over its slot's. Given the slot's, a round pipe's ratio allows for slip."""
    if isinstance(cyclone.inlet, StandIn):
        return cyclone.inlet.cut_size_ratio
    clean, slot = stream.clean, cyclone.as_slot
    if cyclone.inlet.traits.rated_as_slot:
        ratio = _lost_contraction(slot)
        if slot_cut_size is None:
            return ratio
        return with_slip(without_slip(slot_cut_size, stream) * ratio, stream) / slot_cut_size
    # As the gas outlet nears the wall, Muschelknautz's leak along the roof takes all the flow, and his ratio plunges.
    outlet = np.minimum(cyclone.outlet_diameter, SHAPE_SPAN["outlet_diameter"][1] * cyclone.diameter)
    cyclone, slot = replace(cyclone, outlet_diameter=outlet), replace(slot, outlet_diameter=outlet)
    plain = crossing_near(muschelknautz(slot, clean).vortex, barth(slot, clean).cut_size)
    return crossing_near(muschelknautz(cyclone, clean).vortex, plain) / plain


def _lost_contraction(slot: Geometry) -> Values:
    """A pipe's jet does not contract as a slot's does, so it swirls less: Barth's U(α)/U(1), on clean gas."""
    field = barth_field(slot, (barth.__kwdefaults__ or {})["wall_friction"])
    return field.swirl_ratio / BarthField.of(slot, 1.0, field.friction, slot.height_below_vortex_finder).swirl_ratio


def pressure_drop_ratio(cyclone: Geometry, stream: Stream) -> Values:
    if isinstance(cyclone.inlet, StandIn):
        return cyclone.inlet.pressure_drop_ratio
    if cyclone.inlet.traits.rated_as_slot:
        return 1.0
    clean = stream.clean
    return pressure_drop.muschelknautz(cyclone, clean) / pressure_drop.muschelknautz(cyclone.as_slot, clean)
