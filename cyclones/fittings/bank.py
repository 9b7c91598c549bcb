"""The sizes of a bank: its manifolds or casing, and any hopper that it shares. Any number may be an array.

The gas travels along +x. Heights are from the underside of the bodies' roofs.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from cyclones.fittings import hopper
from cyclones.fittings.construction import Construction
from cyclones.fittings.ductwork import BankLayout
from cyclones.fittings.manifold import Branch, Manifold
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.shared_hopper import SharedHopper
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values, unboxed

_LEAST_ROOM = 0.05  # m, for a welding torch
_LEDGE = 0.005  # m, beside a neck's plate, for its weld
_FLATTEST = 2.0  # a manifold's width over its height


def largest(*values: Values) -> Values:
    return unboxed(reduce(np.maximum, values))


def choose_for_body(bank: BankLayout | None, mechanical: Mechanical) -> Mechanical:
    """The choices for one body, less what its bank takes over."""
    if bank is None:
        return mechanical
    hours = None if bank.shares_dust else mechanical.hopper_hours
    flanges = mechanical.flanges and not bank.in_casing
    return replace(mechanical, transition_diameter=None, hopper_hours=hours, flanges=flanges)


@dataclass(frozen=True)
class BankSizes(ABC):
    bank: BankLayout
    mechanical: Mechanical
    geometry: Geometry
    count: Values
    flow: Values  # of the whole stage
    catch: Values = None  # of one body, in kg/s, if there is to be a hopper
    plate: Values = None  # of the trunks or the casing, if not the bodies' own
    hopper_plate: Values = None  # likewise, of a hopper that rows share

    @property
    def body_mechanical(self) -> Mechanical:
        return choose_for_body(self.bank, self.mechanical)

    @cached_property
    def body_plate(self) -> Values:
        return self.mechanical.find_plate(self.geometry.diameter)

    @property
    def thickness(self) -> Values:
        return self.body_plate if self.plate is None else self.plate

    @cached_property
    def built(self) -> Construction:
        return self.body_mechanical.size_parts(self.geometry, self.catch)

    @property
    def flow_area(self) -> Values:
        return self.flow / self.bank.duct_velocity

    @property
    @abstractmethod
    def span(self) -> Values:
        """The size that the usual plate goes by, as a body's goes by its diameter."""

    @property
    @abstractmethod
    def hopper(self) -> SharedHopper | None: ...

    @property
    @abstractmethod
    def x_range(self) -> tuple[Values, Values]: ...

    @property
    @abstractmethod
    def y_range(self) -> tuple[Values, Values]: ...

    @property
    @abstractmethod
    def z_range(self) -> tuple[Values, Values]: ...

    @property
    @abstractmethod
    def _steel_volume(self) -> Values: ...

    @property
    def length(self) -> Values:
        return self.x_range[1] - self.x_range[0]

    @property
    def width(self) -> Values:
        return self.y_range[1] - self.y_range[0]

    @property
    def height(self) -> Values:
        return self.z_range[1] - self.z_range[0]

    @property
    def steel_mass(self) -> Values:
        """Roughly, and without the bodies. It is for comparing, not for buying."""
        return (
            self._steel_volume + (self.hopper.steel_volume if self.hopper else 0)
        ) * self.mechanical.material_density

    def _round_up(self, length: Values) -> Values:
        return self.mechanical.supply.round_up(length)

    @property
    def _valve(self) -> Values:
        usual = hopper.usual_outlet(self.geometry.dust_outlet_diameter * np.sqrt(self.count), self.mechanical.supply)
        return self.mechanical.hopper_outlet_diameter or usual


class RowSizes(BankSizes):
    """Bodies at x = 0, one pitch, and so on. The counterclockwise row is at +y, and the clockwise row at −y."""

    @property
    def per_row(self) -> Values:
        return self.count / self.bank.rows

    @property
    def sides(self) -> tuple[int, ...]:
        """The sign of y for each row."""
        return (1, -1) if self.bank.rows == 2 else (-1,) if self.built.clockwise else (1,)

    @cached_property
    def room(self) -> Values:
        """Between neighbours, and for a spanner behind a flange."""
        return largest(2 * self.built.flange_width, _LEAST_ROOM)

    @cached_property
    def neck(self) -> Values:
        """The length of a short tube with a flange on its end."""
        return self._round_up(self.built.flange_thickness + self.room)

    @property
    def span(self) -> Values:
        return np.sqrt(self.flow_area)

    @cached_property
    def _inlet_branch(self) -> Branch:
        built, shape = self.built, self.geometry
        if shape.inlet.traits.rectangular:
            return Branch(shape.inlet_width, shape.inlet_height, built.inlet_offset, -built.duct_length)
        side = self._around(shape.inlet_width)
        return Branch(side, side, built.inlet_offset, -built.duct_length - self.neck - built.thickness)

    @cached_property
    def _hood(self) -> Branch:
        width = self._around(self.geometry.outlet_diameter)
        height = self._round_up(largest(self.flow_area / self.count / width, self.geometry.outlet_radius))
        return Branch(width, height, 0.0, width / 2)

    def _around(self, bore: Values) -> Values:
        return bore + 2 * (self.built.thickness + _LEDGE)

    def _section(self, branch: Branch) -> tuple[Values, Values]:
        """The trunk's width and height at its flange. A little more height would only leave a sliver over a branch."""
        height = self._round_up(np.sqrt(self.flow_area / _FLATTEST))
        height = unboxed(np.where(height > 1.25 * branch.height + self.thickness, height, branch.height))
        return self._round_up(self.flow_area / height), height

    @cached_property
    def _body_radius(self) -> Values:
        """The most that a body, its flanges or its hood stand out from its axis, leaving out its inlet duct."""
        built, shape = self.built, self.geometry
        flange = largest(shape.outlet_radius, shape.dust_outlet_radius) + built.flange_width
        return largest(built.inlet_outer, flange) + built.thickness

    @cached_property
    def _plan_radius(self) -> Values:
        own, built = self.built.hopper, self.built
        hoppers = (
            [largest(own.diameter / 2, own.outlet_diameter / 2 + built.flange_width) + own.thickness] if own else []
        )
        return largest(self._body_radius, (self._hood.width / 2 + built.thickness) * np.sqrt(2), *hoppers)

    @cached_property
    def pitch(self) -> Values:
        built, inlet = self.built, self._inlet_branch
        flange = built.thickness + built.flange_width
        ledges = 2 * self.room + 4 * self.thickness
        needs = [
            2 * self._plan_radius + self.room,
            np.sqrt(2) * (self._body_radius + self.room + flange + inlet.width / 2 - inlet.offset),
            np.sqrt(2) * (inlet.width + 2 * flange + self.room),
        ]
        for branch in (inlet, self._hood):  # room for its opening, and a taper of no more than 45°
            needs += [
                np.sqrt(2) * (branch.width + 2 * built.thickness) + ledges,
                self._section(branch)[0] / self.per_row,
            ]
        return self._round_up(largest(*needs))

    @cached_property
    def _setbacks(self) -> tuple[Values, Values]:
        """From a row's centre line to the inside of the inlet trunk, and of the outlet trunk."""
        built, inlet = self.built, self._inlet_branch
        corner = self.neck - inlet.end + inlet.offset + inlet.width / 2 + built.thickness + built.flange_width
        before = largest(corner / np.sqrt(2), self._body_radius + self.room)
        after = (self._hood.width / 2 + built.thickness) * np.sqrt(2) + self.room
        return before + self.thickness, after + self.thickness

    @cached_property
    def row_offset(self) -> Values:
        """From y = 0, which is the middle of two rows, or the inside of the inlet trunk's wall beside one."""
        if self.bank.rows == 1:
            return self._round_up(self._setbacks[0])
        pairs = zip(self._setbacks, (self._inlet_branch, self._hood), strict=True)
        halves = [setback + self._section(branch)[0] / 2 for setback, branch in pairs]
        return self._round_up(largest(*halves, self._plan_radius + self.room / 2))

    def _manifold(self, branch: Branch, floor: Values, setback: Values) -> Manifold:
        width, height = self._section(branch)
        wall = width / 2 if self.bank.rows == 2 else self.row_offset - setback
        plates = self.thickness, self.built.thickness
        rows = self.bank.rows, self.per_row, self.pitch, self.row_offset
        return Manifold(branch, width, height, floor, wall, *rows, *plates, self.room, self.neck)

    @cached_property
    def inlet(self) -> Manifold:
        """Its floor is level with the branches', so that dust finds no step."""
        branch = self._inlet_branch
        return self._manifold(branch, -self.built.inlet_depth - branch.height / 2, self.row_offset)

    @cached_property
    def outlet_neck(self) -> Values:
        """It lifts the hoods clear of the inlet manifold and its flange."""
        clear = self.inlet.floor + self.inlet.height + 2 * self.thickness + self.built.flange_width + self.room
        return largest(self.neck, self._round_up(clear - self.built.outlet_height))

    @cached_property
    def outlet(self) -> Manifold:
        """It is measured from the last body backward, so its flange is at the far end."""
        floor = self.built.outlet_height + self.outlet_neck + self.built.thickness
        return self._manifold(self._hood, floor, self._setbacks[1])

    @property
    def row_length(self) -> Values:
        return (self.per_row - 1) * self.pitch

    @cached_property
    def hopper(self) -> SharedHopper | None:
        if not self.bank.shared_hopper or self.catch is None:
            return None
        built, bore = self.built, self.geometry.dust_outlet_diameter
        volume = self.mechanical.dust_volume(self.catch * self.count)
        rim = largest(bore + 2 * (built.thickness + built.flange_width) + self.room, 1.5 * self._valve)
        length = self._round_up(largest(self.row_length + rim, np.cbrt(volume)))
        width = self._round_up(largest(2 * self.row_offset * (self.bank.rows - 1) + rim, np.sqrt(volume / length)))
        neck = self._round_up(2 * built.flange_width)
        top = -self.geometry.total_height - 2 * built.flange_thickness - neck
        thickness = built.thickness if self.hopper_plate is None else self.hopper_plate
        return SharedHopper.holding(
            volume, length, width, self._valve, top - thickness, self.pitch / 4 + bore, thickness,
            (built.flange_width, built.flange_thickness), self.mechanical.supply,
        )  # fmt: skip

    @property
    def hopper_centre(self) -> tuple[Values, Values]:
        return self.row_length / 2, sum(self.sides) * self.row_offset

    @cached_property
    def x_range(self) -> tuple[Values, Values]:
        beyond = self._plan_radius
        if self.hopper:
            beyond = largest(beyond, self.hopper.half_spans[0] - self.row_length / 2)
        before = largest(beyond, -self.inlet.face, self.outlet.end + self.thickness - self.row_length)
        after = largest(beyond, -self.outlet.face, self.inlet.end + self.thickness - self.row_length)
        return -before, self.row_length + after

    @cached_property
    def y_range(self) -> tuple[Values, Values]:
        row, shared = self.row_offset, self.hopper.half_spans[1] if self.hopper else 0.0
        if self.bank.rows == 2:
            half = largest(row + self._plan_radius, shared)
            return -half, half
        trunks = [one.width - one.wall + self.thickness + self.built.flange_width for one in (self.inlet, self.outlet)]
        front, back = row + largest(self._plan_radius, shared), largest(*trunks, shared - row, self._plan_radius - row)
        return (-back, front) if self.sides[0] > 0 else (-front, back)

    @cached_property
    def z_range(self) -> tuple[Values, Values]:
        built = self.built
        top = self.outlet.floor + self.outlet.height + self.thickness + built.flange_width
        return self.hopper.bottom if self.hopper else built.outlet_height - built.overall_height, top

    @property
    def _steel_volume(self) -> Values:
        built, shape = self.built, self.geometry
        rims = 2 * (shape.inlet_width + shape.inlet_height) + np.pi * shape.outlet_diameter + 8 * built.flange_width
        each = rims * built.flange_width * built.flange_thickness
        each = each + np.pi * shape.outlet_diameter * self.outlet_neck * built.thickness
        return self.inlet.steel_volume + self.outlet.steel_volume + self.count * each


class CasingSizes(BankSizes):
    """Tubes hang from a lower tube sheet. Their outlet pipes cross the dirty chamber to an upper one.

    The casing's centre is at x = y = 0, and the lower sheet's top is level with the tubes' tops.
    """

    @cached_property
    def across(self) -> Values:
        """Tubes across the flow: a little more than along it, with the fewest empty places."""
        options = [np.ceil(np.sqrt(self.count)) + extra for extra in range(3)]
        spare = [np.where(one <= 1.5 * np.sqrt(self.count), -self.count % one, np.inf) for one in options]
        return unboxed(options[0] + np.argmin(spare, axis=0))

    @cached_property
    def along(self) -> Values:
        return unboxed(np.ceil(self.count / self.across))

    @cached_property
    def pitch(self) -> Values:
        diameter = self.geometry.diameter
        return self._round_up(diameter + 2 * self.body_plate + largest(diameter / 10, _LEAST_ROOM / 2))

    @cached_property
    def inside(self) -> tuple[Values, Values]:
        """Length and width."""
        least = self._round_up(1.5 * self._valve) if self.catch is not None else 0.0
        length, width = (largest(tubes * self.pitch + _LEAST_ROOM, least) for tubes in (self.along, self.across))
        return length, width

    @property
    def span(self) -> Values:
        return self.inside[1]

    @cached_property
    def flange(self) -> tuple[Values, Values]:
        """Width and thickness."""
        return self.mechanical.find_flange(np.sqrt(self.flow_area), self.thickness)

    @cached_property
    def neck(self) -> Values:
        return self._round_up(self.flange[1] + largest(2 * self.flange[0], _LEAST_ROOM))

    @cached_property
    def chamber(self) -> Values:
        """The height of each, at which the gas passes the first outlet pipes no faster than in the duct."""
        gaps = self.across * (self.pitch - self.geometry.outlet_diameter - 2 * self.body_plate)
        return self._round_up(largest(self.flow_area / gaps, self.geometry.diameter))

    @cached_property
    def nozzle_width(self) -> Values:
        """Each nozzle is as high as its chamber."""
        return self._round_up(self.flow_area / self.chamber)

    @property
    def body_mechanical(self) -> Mechanical:
        """Tubes are welded in, and each outlet pipe ends level with the top of the upper sheet."""
        stub = self.chamber + self.thickness - self.body_plate
        return replace(super().body_mechanical, outlet_stub_length=stub)

    @cached_property
    def hopper(self) -> SharedHopper | None:
        """The casing's walls are its shell."""
        if self.catch is None:
            return None
        volume, top = self.mechanical.dust_volume(self.catch * self.count), -self.geometry.total_height
        freeboard = self.pitch / 4 + self.geometry.dust_outlet_diameter
        return SharedHopper.holding(
            volume, *self.inside, self._valve, top, freeboard, self.thickness, self.flange, self.mechanical.supply
        )

    @property
    def wall_range(self) -> tuple[Values, Values]:
        """With no hopper the walls end in an open, flanged bottom, just below the tubes."""
        below = self.hopper.shell_height if self.hopper else self.neck
        return -self.geometry.total_height - below, 2 * self.chamber + self.thickness

    @property
    def x_range(self) -> tuple[Values, Values]:
        half = self.inside[0] / 2 + self.thickness + self.neck
        return -half, half

    @property
    def y_range(self) -> tuple[Values, Values]:
        half = self.inside[1] / 2 + self.thickness + self.flange[0]
        if self.hopper:
            half = largest(self.hopper.half_spans[1], self.nozzle_width / 2 + self.thickness + self.flange[0])
        return -half, half

    @property
    def z_range(self) -> tuple[Values, Values]:
        bottom, top = self.wall_range
        return self.hopper.bottom if self.hopper else bottom, top + self.thickness + self.flange[0]

    @property
    def steel_mass(self) -> Values:
        return self._steel_volume * self.mechanical.material_density

    @property
    def _steel_volume(self) -> Values:
        (length, width), (bottom, top), shape = self.inside, self.wall_range, self.geometry
        holes = self.count * np.pi * (shape.radius**2 + shape.outlet_radius**2)
        area = 2 * (length + width) * (top - bottom) + 3 * length * width - holes
        return (area + (self.hopper.sloping_area if self.hopper else 0)) * self.thickness


def size_bank(
    bank: BankLayout, mechanical: Mechanical, geometry: Geometry, count: Values, flow: Values, catch: Values = None
) -> BankSizes:
    """For the stage's normal flow in m³/s. A hopper needs `catch`, what one body collects in kg/s."""
    return (CasingSizes if bank.in_casing else RowSizes)(bank, mechanical, geometry, count, flow, catch)
