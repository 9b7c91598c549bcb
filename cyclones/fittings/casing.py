"""The sizes of a casing for axial tubes. Any number may be an array."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from cyclones.fittings.bank_sizes import LEAST_ROOM, BankSizes, largest
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.shared_hopper import SharedHopper
from cyclones.numerics.arrays import Values, unboxed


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
        return self._round_up(diameter + 2 * self.body_plate + largest(diameter / 10, LEAST_ROOM / 2))

    @cached_property
    def inside(self) -> tuple[Values, Values]:
        """Length and width."""
        least = self._round_up(1.5 * self._valve) if self.catch is not None else 0.0
        length, width = (largest(tubes * self.pitch + LEAST_ROOM, least) for tubes in (self.along, self.across))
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
        return self._round_up(self.flange[1] + largest(2 * self.flange[0], LEAST_ROOM))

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
