from dataclasses import replace

import pytest

from cyclones.fittings.mechanical import Mechanical
from designs.report.wording import in_units
from tests.designs.report.cases import COOPER_ALLEY, report_of

# Most are sentences that release 1.0.0 stored. Worked with 1 g/m³ = 0.43700 gr/ft³, 1 inH2O = 249.09 Pa.
SENTENCES = [
    (
        "the dust loading, 80 g/m³, is outside (up to 10 g/m³)",
        "the dust loading, 35 gr/ft³, is outside (up to 4.37 gr/ft³)",
    ),
    ("10.01 g/m³ is over 10 g/m³.", "4.374 gr/ft³ is over 4.37 gr/ft³."),
    ("the temperature, 873.1 K, (up to 450 K)", "the temperature, 1111.9 °F, (up to 350 °F)"),
    ("(10 to 10000 Pa)", "(0.0401 to 40.1 inH2O)"),
    ("The inlet, 300 mm (11.81 in), is wider", "The inlet, 11.81 in, is wider"),
    ("within 20 K of its water dew point of 60.4 °C (140.7 °F).", "within 36 °F of its water dew point of 140.7 °F."),
    ("The gas is at 20 K, which is -253.15 °C.", "The gas is at 20 K, which is -423.67 °F."),
    ("at 5 kPa absolute, a deep vacuum", "at 0.725 psia, a deep vacuum"),
    ("Above 10 bar that may", "Above 145 psia that may"),
    ("covers 0.0944 to 47.2 m³/s (200 to 100,000 ft³/min) through", "covers 200 to 100,000 ft³/min through"),
    ("from 15 to 27 m/s, in Ø508 mm", "from 49.2 to 88.6 ft/s, in Ø20 in"),
    ("density, 50 kg/m³, is low", "density, 3.12 lb/ft³, is low"),
    ("1e-05 m³/s", "0.0212 ft³/min"),
    ("50 mg/Nm³ dry", "0.0204 gr/dscf"),
]
UNCHANGED = ["2 more, 3 models, 25 kg/kg, 4.5 µm and 10 %", "The gas “Flue gas 200 °C” was retired.", "S355 K2 plate"]


@pytest.mark.parametrize(("si", "us"), SENTENCES)
def test_a_sentence_is_converted_for_us_readers_only(si, us):
    assert (in_units(si, "si"), in_units(si, "us")) == (si, us)


@pytest.mark.parametrize("text", UNCHANGED)
def test_other_words_stay(text):
    assert in_units(text, "us") == text


def test_a_users_name_stays_as_she_wrote_it():
    plate = Mechanical("Hardox 6 mm", material_max_temperature=523.15)
    report = report_of("us", mechanical=plate, gas=replace(COOPER_ALLEY.gas, temperature=573.15))
    assert any("at 572 °F, is too hot for Hardox 6 mm, whose limit is 482 °F" in text for text in report.warnings)
