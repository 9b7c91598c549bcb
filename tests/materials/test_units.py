import math

import pint
import pytest
from django.template import Context, Template

from cyclones.errors import InputError
from materials.units import QUANTITIES, Conditions, find_unit, parse_number, show, split_quantity, to_si

CHOICES = [(kind, unit) for kind, quantity in QUANTITIES.items() for unit in quantity.choices if unit.symbol]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        ("1.500", 1.5),
        ("0,500", 0.5),
        ("1234,567", 1234.567),
        ("1,5000", 1.5),
        ("1,500.25", 1500.25),
        ("1.500,25", 1500.25),
        ("1,500,000", 1.5e6),
        ("1.500.000", 1.5e6),
        ("1 500", 1500),
        ("1\u202f500,5", 1500.5),
        ("1'500", 1500),
        ("1,813e-5", 1.813e-5),
        (" −20 ", -20),
        (".5", 0.5),
    ],
)
def test_reads_numbers_as_people_type_them(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["1,500", "-12,345", "160,000"])
def test_a_comma_that_could_mark_thousands_is_never_guessed(text):
    with pytest.raises(InputError, match="could mean"):
        parse_number(text)
    with pytest.raises(InputError, match="could mean"):
        to_si(f"{text} m", "length")


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "1_000", "1,5,0", "1.5.0", "1,50,000", "1 5", "0x10", "١٢", "1+1", "9" * 100]
)
def test_refuses_what_is_not_a_number(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_every_offered_factor_agrees_with_pint():
    registry = pint.UnitRegistry()
    spelt = {"gr/ft³": "grain/ft³", "psia": "psi", "psig": "psi"}
    compared = 0
    for kind, unit in CHOICES:
        if unit.basis not in ("normal", "dry"):
            symbol = unit.symbol.removesuffix("(g)")
            theirs = registry.Quantity(3.0, spelt.get(symbol, symbol)).to_base_units().magnitude
            assert unit.to_si(3.0) * (1e-6 if kind == "micrometres" else 1) == pytest.approx(theirs, rel=1e-7), unit
            compared += 1
    assert compared > 80


def test_every_offered_spelling_finds_its_own_unit():
    for kind, unit in CHOICES:
        assert split_quantity(f"1.5 {unit.symbol}", kind) == (1.5, unit)
        assert [find_unit(alias, kind) for alias in unit.aliases] == [unit] * len(unit.aliases)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("212 degF", "temperature", 373.15),
        ("-40 ºC", "temperature", 233.15),
        ("25C", "temperature", 298.15),
        ("491.67 °R", "temperature", 273.15),
        ("5 µm", "particle_size", 5e-6),
        ("5 μm", "particle_size", 5e-6),
        ("500 nm", "particle_size", 5e-7),
        ("1000 cfm", "flow", 0.4719474),
        ("3600 m**3/hr", "flow", 1),
        ("2 m³·s⁻¹", "flow", 2),
        ("20 liter / second", "flow", 0.02),
        ("1 gr/ft^3", "loading", 2.288352e-3),
        ("2.5 Mg/m3", "density", 2500),
        ("2.5 mg/m3", "loading", 2.5e-6),
        ("1 MPa", "pressure", 1e6),
        ("1 mPa", "pressure_drop", 1e-3),
        ("1013.25 hPa", "pressure", 101_325),
        ("1 barg", "pressure", 201_325),
        ("1 bar (a)", "pressure", 100_000),
        ("-10 inH2O(g)", "pressure", 101_325 - 2490.889),
        ("4 in H₂O", "pressure_drop", 996.3556),
        ("4 in w.g.", "pressure_drop", 996.3556),
        ("4 in. W.C.", "pressure_drop", 996.3556),
        ('4" wg', "pressure_drop", 996.3556),
        ("4 inches of water", "pressure_drop", 996.3556),
        ("1 MPA", "pressure", 1e6),
        ("1 mPa", "pressure", 1e-3),
        ("1 MPa", "pressure_drop", 1e6),
        ("0.018 MPA.S", "viscosity", 1.8e-5),
        ("50 MG/NM3", "normal_emission", 5e-5),
        ("50 Mg/Nm3", "normal_emission", 5e-5),
        ("50 Mg/Sm3", "normal_emission", 5e-5 * 288.15 / 273.15),
        ("1013 HPA", "pressure", 101_300),
        ("20 L/S", "flow", 0.02),
        ("100 mmWC", "pressure_drop", 980.665),
        ("1.8e-5 kg/(m*s)", "viscosity", 1.8e-5),
        ("180 micropoise", "viscosity", 1.8e-5),
        ("80 %", "fraction", 0.8),
        ("50 mg/Nm3", "normal_emission", 5e-5),
    ],
)
def test_converts(text, kind, value):
    assert to_si(text, kind) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("3600 Nm³/h", "flow", 4),
        ("60 nm^3/min", "flow", 4),
        ("3600 Sm3/h", "flow", 4 * 273.15 / 288.15),
        ("1000 scfm", "flow", 4 * 0.4719474 * 491.67 / 527.67),
        ("1000 scfm (60 °F)", "flow", 4 * 0.4719474 * 491.67 / 519.67),
        ("3.6 t/h", "flow", 1 / 0.32),
        ("8 g/Nm³", "loading", 0.002),
        ("10 g/kg", "loading", 0.0032),
        ("36 kg/h", "loading", 0.005),
    ],
)
def test_converts_what_depends_on_the_gas(text, kind, value):
    twice_as_hot_at_half_the_pressure = Conditions(2 * 273.15, 101_325 / 2, density=0.32, flow=2)
    assert to_si(text, kind, twice_as_hot_at_half_the_pressure) == pytest.approx(value, rel=1e-6)
    with pytest.raises(InputError, match="depends on the gas"):
        to_si(text, kind)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("5 cfm", "length", "not a unit of length"),
        ("5 kg", "flow", "not a unit of gas flow"),
        ("5 Nm", "length", "not a unit"),
        ("5 mpa", "pressure", "megapascals or milli"),
        ("2.5 MG/M3", "density", "not a unit"),
        ("5 delta_degC", "temperature", "not a unit"),
        ("5 barg", "pressure_drop", "not a unit"),
        ("5 ton/h", "flow", "metric or US"),
        ("5 gr/m3", "loading", "grams or grains"),
        ("5 mg/m3 dry", "emission", "per normal volume"),
        ("-10 inH2O", "pressure", "gauge"),
        ("-10 in w.g.", "pressure", "gauge"),
        ("2.5", "flow", "has no unit"),
        ("2 1/2 in", "length", "not a number"),
        ("2*3 m", "length", "not a unit"),
        ("9**9**9**9 m", "length", "not a unit"),
        ("1 m**9**9**9", "length", "not a unit"),
        ("1 m + 1 m", "length", "not a unit"),
        ("1 " + "(" * 5000, "length", "too long"),
        ("1e308 MPa", "pressure", "finite"),
        ("nan m", "length", "not a number"),
        (math.inf, "length", "finite"),
    ],
)
def test_refuses(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        to_si(text, kind)


@pytest.mark.parametrize(
    ("value", "kind", "si", "us"),
    [
        (6.2345e-6, "particle_size", "6.2 µm", "6.2 µm"),
        (0.0456789, "micrometres", "0.046 µm", "0.046 µm"),
        (0.684491, "fraction", "68.4 %", "68.4 %"),
        (0.998734, "fraction", "99.87 %", "99.87 %"),
        (1 - 1e-12, "fraction", "99.9999 %", "99.9999 %"),
        (1, "fraction", "100 %", "100 %"),
        (1083.2, "pressure_drop", "1.08 kPa", "4.35 inH2O"),
        (101_325, "pressure", "101.3 kPa", "14.70 psia"),
        (273.15, "temperature", "0 °C", "32 °F"),
        (273.14, "temperature", "0.0 °C", "32.0 °F"),
        (1.524, "dimension", "1524 mm", "60 in"),
        (5.0004, "dimension", "5000.4 mm", "196.87 in"),
        (2.5, "flow", "2.5 m³/s", "5297 ft³/min"),
        (9.9996, "velocity", "10.0 m/s", "32.8 ft/s"),
        (1e-4, "normal_emission", "100 mg/Nm³", "0.0407 gr/scf"),
        (12, "count", "12", "12"),
        (None, "mass", "–", "–"),
    ],
)
def test_shows(value, kind, si, us):
    assert (str(show(value, kind, "si")), str(show(value, kind, "us"))) == (si, us)


def test_template_tags_follow_the_unit_system():
    page = Template('{% load quantities %}{% quantity x "length" %}|{% number x "length" %}|{% unit "length" %}')
    assert page.render(Context({"x": 3.048, "units": "us"})) == "10 ft|10|ft"
    assert page.render(Context({"units": "si"})) == "–|–|m"


def test_a_gauge_units_label_says_so_once():
    labels = {unit.label for unit in QUANTITIES["pressure"].choices}
    assert {"mbar(g)", "psig", "mbar (absolute)"} <= labels
