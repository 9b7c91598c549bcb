"""A bank's plates, measured as points in space by code that knows nothing of how they were laid out."""

from collections import Counter
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from cyclones import calculate
from cyclones.fabrication import build_stage
from cyclones.fabrication.bill import bill_of_materials
from tests.cyclones.banks import BANKS

pytestmark = pytest.mark.slow
each_bank = pytest.mark.parametrize("name", BANKS)


@cache
def built(name):
    case = BANKS[name]
    return build_stage(case, calculate(case, spread=False), 0)


class Slab:
    def __init__(self, plate):
        self.plate, self.axes = plate, np.array([plate.u, plate.v, np.cross(plate.u, plate.v)])
        self.corners = np.array([vertex[:2] for vertex in plate.outline])
        sides = np.roll(self.corners, -1, axis=0) - self.corners
        normals = sides[:, ::-1] * (1, -1) / np.hypot(*sides.T)[:, None]
        self.normals = normals * np.sign(((self.corners - self.corners.mean(axis=0)) * normals).sum(axis=1))[:, None]
        self.vertices = np.concatenate([self.place(self.corners, depth) for depth in (0, plate.thickness)])

    def place(self, points, depth):
        return self.plate.origin + points @ self.axes[:2] + depth * self.axes[2]

    def outside(self, points):
        """How far each point is beyond the plate's faces; negative inside."""
        local = (points - self.plate.origin) @ self.axes.T
        edges = (local[:, :2] @ self.normals.T - (self.corners * self.normals).sum(axis=1)).max(axis=1)
        return np.maximum(edges, np.maximum(-local[:, 2], local[:, 2] - self.plate.thickness))

    def area(self):
        x, y = self.corners.T
        holes = sum(np.pi * bore.radius**2 for bore in self.plate.bores)
        return abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 - holes

    def penetration(self, other):
        """By separating axes."""
        faces = [np.vstack([one.normals @ one.axes[:2], one.axes[2]]) for one in (self, other)]
        edges = [np.vstack([np.cross(one[:-1], one[-1]), one[-1]]) for one in faces]
        axes = np.vstack([*faces, np.cross(edges[0][:, None], edges[1]).reshape(-1, 3)])
        axes = axes[(lengths := np.linalg.norm(axes, axis=1)) > 1e-6] / lengths[lengths > 1e-6, None]
        first, second = self.vertices @ axes.T, other.vertices @ axes.T
        return np.minimum(first.max(axis=0) - second.min(axis=0), second.max(axis=0) - first.min(axis=0)).min()


def slabs(name):
    return [Slab(plate) for plate in built(name).bank.steelwork.plates if not plate.flange]


def neighbours(slab, others):
    low, high = slab.vertices.min(axis=0) - 1e-3, slab.vertices.max(axis=0) + 1e-3
    return [o for o in others if o is not slab and (o.vertices.max(0) > low).all() and (o.vertices.min(0) < high).all()]


def is_at_opening(points, steelwork):
    """On the face of a nozzle of the bank, or of a cyclone's inlet."""
    sizes = steelwork.sizes
    found = np.abs(points[:, 2] - sizes.z_range[0]) < 0.04
    xs = sizes.x_range if sizes.bank.in_casing else (sizes.inlet.face, sizes.row_length - sizes.outlet.face)
    for x in xs:
        found |= np.abs(points[:, 0] - x) < 1e-6
    for body in steelwork.bodies:
        along = (points[:, :2] - body[:2]) @ (np.cos(body.heading), np.sin(body.heading))
        found |= np.abs(along + sizes.built.duct_length) < 1e-6
    return found


@each_bank
def test_every_plate_meets_a_neighbour_within_half_a_millimetre_along_every_edge(name):
    all_slabs, steelwork = slabs(name), built(name).bank.steelwork
    for slab in all_slabs:
        near = neighbours(slab, all_slabs)
        for start, end in pairwise([*slab.corners, slab.corners[0]]):
            points = start + np.array([0.3, 0.5, 0.7])[:, None] * (end - start)
            faces = [slab.place(points, depth) for depth in (0, slab.plate.thickness)]
            gaps = np.min([other.outside(face) for other in near for face in faces], axis=0)
            assert (gaps[~is_at_opening(faces[0], steelwork)] < 5e-4).all(), (slab.plate.name, gaps)


@each_bank
def test_no_ray_from_inside_escapes_but_through_an_opening(name):
    all_slabs, steelwork = slabs(name), built(name).bank.steelwork
    random = np.random.default_rng(1)
    walls = [slab for slab in all_slabs if slab.plate.v[2] > 0]
    starts = np.repeat([slab.place(slab.corners.mean(axis=0), -1e-3) for slab in walls], 60, axis=0)
    rays, hit = random.normal(size=starts.shape), np.zeros(len(starts), bool)
    for slab in all_slabs:
        for depth in np.linspace(0, slab.plate.thickness, 4):
            reach = (depth - (starts - slab.plate.origin) @ slab.axes[2]) / (rays @ slab.axes[2])
            hit |= (reach > 0) & (slab.outside(starts + reach[:, None] * rays) < 1e-9)
    sizes = steelwork.sizes
    if sizes.bank.in_casing:
        faces = [((x, 0, 0), (1, 0, 0)) for x in sizes.x_range]
    else:
        faces = [((x, 0, 0), (1, 0, 0)) for x in (sizes.inlet.face, sizes.row_length - sizes.outlet.face)]
        for body in steelwork.bodies:
            way = np.array([np.cos(body.heading), np.sin(body.heading), 0])
            faces.append(((body.x, body.y, 0) - sizes.built.duct_length * way, way))
    faces.append(((0, 0, sizes.z_range[0]), (0, 0, 1)))
    for origin, normal in faces:
        reach = (origin - starts) @ normal / (rays @ normal)
        rim = np.concatenate([s.vertices[np.abs((s.vertices - origin) @ normal) < 0.03] for s in all_slabs])
        if len(rim):
            at = starts + reach[:, None] * rays
            hit |= (reach > 0) & ((at > rim.min(axis=0) - 0.03) & (at < rim.max(axis=0) + 0.03)).all(axis=1)
    assert hit.all(), {walls[index // 60].plate.name for index in np.flatnonzero(~hit)}


@each_bank
def test_no_plate_passes_through_another(name):
    all_slabs = slabs(name)
    for index, slab in enumerate(all_slabs):
        for other in neighbours(slab, all_slabs[index:]):
            assert slab.penetration(other) < 1e-6, (slab.plate.name, other.plate.name)


@each_bank
def test_the_patterns_fit_the_stock_and_have_the_area_of_the_plates(name):
    bank, placed, cut = built(name).bank, Counter(), Counter()
    for slab in slabs(name):
        placed[slab.plate.item] += slab.area()
    for part in bank.parts:
        assert part.blank and part.length <= 3.048 + 1e-6 and part.width <= 1.524 + 1e-6
        cut[part.item] += part.total_area
    assert {item: cut[item] for item in placed} == pytest.approx(placed, rel=1e-4)


@each_bank
def test_the_quick_sizes_hold_the_plates_and_weigh_about_what_the_bill_does(name):
    build, points = built(name), np.concatenate([slab.vertices for slab in slabs(name)])
    sizes = build.bank.steelwork.sizes
    low, high = np.array([sizes.x_range, sizes.y_range, sizes.z_range]).T
    assert (points > low - 1e-9).all() and (points < high + 1e-9).all()
    assert sizes.steel_mass == pytest.approx(build.bank.mass, rel=0.25)
    assert bill_of_materials(build, sizes.count).mass == pytest.approx(sizes.count * build.mass + build.bank.mass)


def test_opposite_rows_are_mirror_images():
    bodies = built("6 on one hopper").bank.steelwork.bodies
    assert {(x, -y, -heading, not clockwise) for x, y, heading, clockwise in bodies} == set(bodies)


def test_the_trunk_carries_the_gas_to_each_branch_at_the_stated_velocity():
    flow, inlet = BANKS["6 on one hopper"].flow, built("6 on one hopper").bank.steelwork.sizes.inlet
    assert flow / (inlet.width * inlet.height) == pytest.approx(18, rel=0.02)
