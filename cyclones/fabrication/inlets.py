"""What each kind of inlet means for the shop: its face, its parts, its notes, its solids and the gas inside it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from cyclones.fabrication import inlet_solids, mesh
from cyclones.fabrication.barrel import barrel
from cyclones.fabrication.blanks import Blank, Stock
from cyclones.fabrication.body import roof
from cyclones.fabrication.duct import inlet_duct
from cyclones.fabrication.flanges import RectangularFlange, RoundFlange, round_flange
from cyclones.fabrication.pipe import inlet_pipe, pierced_barrel
from cyclones.fabrication.scroll import scroll_floor, scroll_roof, wrapper
from cyclones.fabrication.shapes import Solid
from cyclones.fabrication.swirler import hub, vanes
from cyclones.fabrication.walls import passage, pipe, walls
from cyclones.fittings.construction import AxialConstruction, Construction, ScrollConstruction

_Face: TypeAlias = tuple[tuple[float, ...], RoundFlange | RectangularFlange | None]
_Cuts: TypeAlias = dict[str, tuple[float, Callable[[Stock], list[Blank]], bool]]


@dataclass
class SlotParts:
    """The other kinds say how they differ from this one."""

    built: Construction
    flange_note = "The gas flanges slip on, flush with the ends."
    transition_note = " Bend it up on each line, then dress its round end."
    duct_note = (
        "The duct's outer wall is tangent to the barrel. Its other plates stop at the barrel's outside: bevel "
        "the inner wall to sit on it, and dress the cut-out flush with the duct."
    )

    def face(self) -> _Face:
        """The inlet nozzle's size and flange."""
        built, size = self.built, (self.built.geometry.inlet_height, self.built.geometry.inlet_width)
        height, width = (side + 2 * built.thickness for side in size)
        frame = RectangularFlange(built.flange_width, height, width, inch_bolts=built.supply.us)
        return size, frame if built.flanged else None

    def cuts(self) -> _Cuts:
        """The items that depend on the inlet, by name: each one's plate, its blanks, and whether it can be made."""
        built, plate = self.built, self.built.thickness
        return {
            "Barrel": (plate, partial(barrel, built), built.has_barrel),
            "Roof": (plate, partial(roof, built), built.vortex_finder_fits and not built.needs_scroll),
            "Inlet duct": (plate, partial(inlet_duct, built), built.has_duct),
        }

    def notes(self) -> Iterator[str]:
        built, shape = self.built, self.built.geometry
        if not built.has_duct:
            return
        yield self.duct_note
        into_annulus = shape.inlet_width * (1 - shape.inlet.share_outside)
        if into_annulus + built.thickness > shape.radius - shape.outlet_radius and built.vortex_finder_fits:
            if built.inlet_inner < shape.outlet_radius - 1e-9 * shape.diameter:
                yield (
                    "The inlet is wider than the annulus, so its jet strikes the vortex finder and will wear it. "
                    "Do not carry the inlet into the barrel."
                )
            else:
                yield (
                    "The inlet takes up the whole annulus, so the vortex finder's plate stands in line with its inner "
                    "edge. Do not carry the duct's inner wall into the barrel."
                )

    def solids(self) -> dict[str, list[Solid]]:
        """Those of each item in `cuts`."""
        return inlet_solids.with_slot(self.built)

    def surface(self) -> np.ndarray:
        return mesh.with_slot(walls(self.built), passage(self.built))

    def volume(self) -> float:
        """What the inlet adds to the gas in the body."""
        return mesh.slot_volume(self.built)

    def why_closed(self) -> str:
        return "it needs a scroll" if self.built.needs_scroll else "the duct is too short"


class PipeParts(SlotParts):
    transition_note = ""
    duct_note = (
        "The pipe's bore is tangent to the barrel's, with its seam toward the cyclone's axis. It sits on the "
        "barrel's outside: bevel it to fit, and dress the opening flush with the bore."
    )

    def face(self) -> _Face:
        bore = self.built.geometry.inlet_width
        return (bore,), round_flange(self.built, bore, self.built.thickness, slips_on=True)

    def cuts(self) -> _Cuts:
        built, plate = self.built, self.built.thickness
        return super().cuts() | {
            "Barrel": (plate, partial(pierced_barrel, built), built.has_barrel),
            "Inlet duct": (plate, partial(inlet_pipe, built), built.has_duct),
        }

    def solids(self) -> dict[str, list[Solid]]:
        return inlet_solids.with_pipe(self.built)

    def surface(self) -> np.ndarray:
        return mesh.with_pipe(walls(self.built), pipe(self.built))

    def volume(self) -> float:
        return mesh.pipe_volume(self.built)

    def why_closed(self) -> str:
        return super().why_closed() if self.built.pipe_fits else "the barrel is too short"


class ScrollParts(SlotParts):
    built: ScrollConstruction
    duct_note = "The duct's inner wall stops at the body's outside. Bevel it to sit there, and round off the tongue."

    def cuts(self) -> _Cuts:
        built, scroll, plate = self.built, self.built.scroll, self.built.thickness
        return super().cuts() | {
            "Barrel": (plate, self._barrel, True),
            "Roof": (plate, partial(scroll_roof, built, scroll), built.vortex_finder_fits),
            "Scroll wrapper": (plate, partial(wrapper, built, scroll), True),
            "Scroll floor": (plate, partial(scroll_floor, built, scroll), True),
        }

    def _barrel(self, stock: Stock) -> list[Blank]:
        note = "Edge T is welded to the narrow end of the scroll's wrapper."
        return [replace(blank, edge_note=note) if blank.tangent_edge else blank for blank in barrel(self.built, stock)]

    def notes(self) -> Iterator[str]:
        yield (
            "The wrapper stands on the scroll's floor and under the roof, flush with their edges: roll it to them. The "
            "floor butts to the barrel's outside, level with the opening. Bevel the wrapper's narrow end to fit."
        )
        yield from super().notes()

    def solids(self) -> dict[str, list[Solid]]:
        return inlet_solids.with_scroll(self.built, self.built.scroll)

    def surface(self) -> np.ndarray:
        return mesh.with_scroll(walls(self.built), passage(self.built), self.built.scroll)

    def volume(self) -> float:
        return mesh.scroll_volume(self.built, self.built.scroll)


class AxialParts(SlotParts):
    built: AxialConstruction
    flange_note = "The gas flange slips on, flush with the end."

    def face(self) -> _Face:
        return (self.built.geometry.diameter, 2 * self.built.swirler.hub_radius), None

    def cuts(self) -> _Cuts:
        built, swirler = self.built, self.built.swirler
        cuts: _Cuts = {
            "Barrel": (built.thickness, partial(barrel, built), True),
            "Vanes": (swirler.vane_thickness, partial(vanes, swirler), built.has_swirler),
        }
        if swirler.own_hub:
            cuts["Hub"] = built.thickness, partial(hub, built, swirler), built.has_swirler
        return cuts

    def notes(self) -> Iterator[str]:
        if self.built.has_swirler:
            hub = "hub, whose rings close it to the vortex finder" if self.built.swirler.own_hub else "vortex finder"
            yield (
                "Press each vane like a screw flight, with its ends level and radial. Weld the vanes, evenly spaced, "
                f"to the {hub}, and then into the barrel. They lead down in the direction of rotation."
            )
            if self.built.swirler.shape != "straight":
                yield "The end of a vane's blank that is marked T is its top, and stands upright."

    def solids(self) -> dict[str, list[Solid]]:
        return inlet_solids.with_swirler(self.built, self.built.swirler)

    def surface(self) -> np.ndarray:
        return mesh.with_swirler(walls(self.built), self.built.swirler)

    def volume(self) -> float:
        return -mesh.swirler_volume(self.built, self.built.swirler)

    def why_closed(self) -> str:
        return "the vanes do not fit"


INLET_PARTS = {
    "slot": SlotParts,
    "round": PipeParts,
    "scroll": ScrollParts,
    "half-scroll": ScrollParts,
    "axial": AxialParts,
}


def inlet_parts(built: Construction) -> SlotParts:
    return INLET_PARTS[built.kind](built)
