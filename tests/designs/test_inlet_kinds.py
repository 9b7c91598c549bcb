"""A kind of inlet is whole only when every layer's table has it."""

import pickle
from dataclasses import fields, replace
from typing import get_args

import pytest

from cyclones.fabrication.inlets import INLET_PARTS
from cyclones.fittings.construction import CONSTRUCTIONS
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import STAIRMAND
from cyclones.inlet import INLET_KINDS, Inlet, InletKind
from designs.casefile.schema import InletSection
from designs.drawings.inlets import INLET_VIEWS
from designs.report.inlets import INLET_TEXTS


@pytest.mark.parametrize("table", [INLET_KINDS, CONSTRUCTIONS, INLET_PARTS, INLET_VIEWS, INLET_TEXTS])
def test_each_layer_has_every_kind(table):
    assert tuple(table) == get_args(InletKind)


def test_each_setting_belongs_to_a_kind_and_is_in_the_case_file():
    used = {"kind", *(key for traits in INLET_KINDS.values() for key in traits.keys)}
    assert used == {field.name for field in fields(Inlet)} == set(InletSection.model_fields)


@pytest.mark.parametrize("kind", INLET_KINDS)
def test_a_report_shows_each_setting_of_the_kind(kind):
    text = INLET_TEXTS[kind]
    shown = {row[0].removeprefix("inlet.") for row in text.rows(Inlet(kind))} | {f"{key}_ratio" for key in text.plates}
    assert shown == set(INLET_KINDS[kind].keys)


@pytest.mark.parametrize("kind", INLET_KINDS)
def test_a_construction_follows_its_inlet_when_copied_or_changed(kind):
    geometry = STAIRMAND.scaled(0.5, Inlet(kind))
    changed = replace(Mechanical().construction(STAIRMAND.scaled(0.5)), geometry=geometry)
    assert type(changed) is CONSTRUCTIONS[kind]
    assert pickle.loads(pickle.dumps(changed)) == changed == Mechanical().construction(geometry)
