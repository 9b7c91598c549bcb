"""What every bank has. The gas travels along +x, and heights are from the underside of the bodies' roofs."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from cyclones.fittings import hopper
from cyclones.fittings.construction import Construction
from cyclones.fittings.ductwork import BankLayout
from cyclones.fittings.mechanical import Mechanical
from cyclones.fittings.shared_hopper import SharedHopper
from cyclones.geometry import Geometry
from cyclones.numerics.arrays import Values, unboxed

LEAST_ROOM = 0.05  # m, for a welding torch


def largest(*values: Values) -> Values:
    return unboxed(reduce(np.maximum, values))


def choose_for_body(bank: BankLayout | None, mechanical: Mechanical) -> Mechanical:
    """The choices for one body, less what its bank takes over."""
    if bank is None:
        return mechanical
    hours = None if bank.shares_dust else mechanical.hopper_hours
    flanges = mechanical.flanges and not bank.in_casing
    return replace(mechanical, transition_diameter=None, hopper_hours=hours, flanges=flanges)


def choose_valve(mechanical: Mechanical, dust_outlet: Values, count: Values) -> Values:
    """The outlet of a hopper under this many cyclones."""
    return mechanical.hopper_outlet_diameter or hopper.usual_outlet(dust_outlet * np.sqrt(count), mechanical.supply)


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
        return choose_valve(self.mechanical, self.geometry.dust_outlet_diameter, self.count)
