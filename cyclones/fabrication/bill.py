"""The bill of materials of a stage: one cyclone's parts, times the number in parallel, and its bank's."""

from dataclasses import dataclass

from cyclones.fabrication.assembly import Build, Part


@dataclass(frozen=True)
class BillLine:
    part: Part
    count: int
    area: float
    mass: float


@dataclass(frozen=True)
class Bill:
    """Net of offcuts, weld metal, bolts and gaskets."""

    lines: tuple[BillLine, ...]
    piece_count: int
    area: float
    mass: float


def bill_of_materials(build: Build, parallel: int = 1) -> Bill:
    lines = []
    for part in build.stage_parts:
        sets = 1 if part.of_bank else parallel
        lines.append(BillLine(part, sets * part.count, sets * part.total_area, sets * part.total_mass))
    area, mass = sum(line.area for line in lines), sum(line.mass for line in lines)
    return Bill(tuple(lines), sum(line.count for line in lines), area, mass)


def weigh_stage(build: Build, parallel: int) -> tuple[float, float]:
    """The plate alone, and with the dust in full hoppers."""
    plate, dust = bill_of_materials(build, parallel).mass, parallel * (build.operating_mass - build.mass)
    if build.bank and (sizes := build.bank.steelwork.sizes).hopper:
        dust += sizes.hopper.capacity * sizes.mechanical.bulk_density
    return plate, plate + dust
