"""The sizes of one row or two, with their manifolds. Any number may be an array."""

from functools import cached_property

import numpy as np

from cyclones.fittings.bank_sizes import LEAST_ROOM, BankSizes, largest
from cyclones.fittings.manifold import Branch, Manifold
from cyclones.fittings.shared_hopper import SharedHopper
from cyclones.numerics.arrays import Values, unboxed

_LEDGE = 0.005  # m, beside a neck's plate, for its weld
_FLATTEST = 2.0  # a manifold's width over its height


class RowSizes(BankSizes):
    """Bodies at x = 0, one pitch, and so on. The counterclockwise row is at +y, and the clockwise row at −y."""

    @property
    def per_row(self) -> Values:
        return self.count / self.bank.rows

    @property
    def sides(self) -> tuple[int, ...]:
        """The sign of y for each row."""
        return (1, -1) if self.bank.rows == 2 else (-1,) if self.built.clockwise else (1,)

    def _by_rows(self, one: Values, two: Values) -> Values:
        return unboxed(np.where(self.bank.rows == 2, two, one))

    @cached_property
    def room(self) -> Values:
        """Between neighbours, and for a spanner behind a flange."""
        return largest(2 * self.built.flange_width, LEAST_ROOM)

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

    @cached_property
    def _sections(self) -> list[tuple[Values, Values]]:
        return [self._section(branch) for branch in (self._inlet_branch, self._hood)]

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
        # Room for each branch's opening, and a taper of no more than 45°.
        for branch, (width, _) in zip((inlet, self._hood), self._sections, strict=True):
            needs += [
                np.sqrt(2) * (branch.width + 2 * built.thickness) + ledges,
                width / self.per_row,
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
        halves = [back + width / 2 for back, (width, _) in zip(self._setbacks, self._sections, strict=True)]
        return self._round_up(self._by_rows(self._setbacks[0], largest(*halves, self._plan_radius + self.room / 2)))

    def _manifold(self, branch: Branch, section: tuple[Values, Values], floor: Values, setback: Values) -> Manifold:
        width, height = section
        wall = self._by_rows(self.row_offset - setback, width / 2)
        plates = self.thickness, self.built.thickness
        rows = self.bank.rows, self.per_row, self.pitch, self.row_offset
        return Manifold(branch, width, height, floor, wall, *rows, *plates, self.room, self.neck)

    @cached_property
    def inlet(self) -> Manifold:
        """Its floor is level with the branches', so that dust finds no step."""
        branch = self._inlet_branch
        return self._manifold(branch, self._sections[0], -self.built.inlet_depth - branch.height / 2, self.row_offset)

    @cached_property
    def outlet_neck(self) -> Values:
        """It lifts the hoods clear of the inlet manifold and its flange."""
        clear = self.inlet.floor + self.inlet.height + 2 * self.thickness + self.built.flange_width + self.room
        return largest(self.neck, self._round_up(clear - self.built.outlet_height))

    @cached_property
    def outlet(self) -> Manifold:
        """It is measured from the last body backward, so its flange is at the far end."""
        floor = self.built.outlet_height + self.outlet_neck + self.built.thickness
        return self._manifold(self._hood, self._sections[1], floor, self._setbacks[1])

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
        half = largest(row + self._plan_radius, shared)
        trunks = [one.width - one.wall + self.thickness + self.built.flange_width for one in (self.inlet, self.outlet)]
        front, back = row + largest(self._plan_radius, shared), largest(*trunks, shared - row, self._plan_radius - row)
        below, above = (front, back) if self.built.clockwise else (back, front)
        return -self._by_rows(below, half), self._by_rows(above, half)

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
