"""The dust hopper's plates."""

from cyclones.fabrication.blanks import Blank, Stock, tube
from cyclones.fabrication.body import flat_ring, frustum
from cyclones.fittings.hopper import Hopper
from cyclones.fittings.mechanical import Construction


def hopper_lid(built: Construction, hopper: Hopper, stock: Stock) -> list[Blank]:
    """The lid lies on the shell, and the neck stands on the lid."""
    bore = built.geometry.dust_outlet_diameter
    lid = flat_ring("Hopper lid", bore / 2, hopper.diameter / 2 + hopper.thickness, stock)
    return [*lid, tube("Hopper neck", bore, hopper.neck_height, hopper.thickness, stock)] if hopper.neck_height else lid


def hopper_shell(hopper: Hopper, stock: Stock) -> list[Blank]:
    return [tube("Hopper shell", hopper.diameter, hopper.shell_height, hopper.thickness, stock)]


def hopper_cone(hopper: Hopper, stock: Stock) -> list[Blank]:
    radii = hopper.diameter / 2, hopper.outlet_diameter / 2
    return frustum("Hopper cone", *radii, hopper.cone_height, hopper.thickness, stock)
