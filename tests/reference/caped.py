"""The two problems that Kuye et al. solve with their program, CAPED."""

import pytest

# Their table IV and figures 5 to 7, by case file: efficiency, pressure drop and the first stage's quantities.
# They leave out the first problem's size table, which is from teaching slides. The second's top class is open in
# Sinnott's book and closed at 70 µm here; its printed outlet velocity, 0.953 m/s, breaks continuity and is left out.
PROBLEMS = {
    "cooper-alley": (
        0.6845,
        1070.3,
        {
            "inlet_velocity_m_s": 20,
            "outlet_velocity_m_s": 12.73,
            "cut_size_um": 6.21,
            "critical_size_um": 8.78,
            "natural_length_m": 2.3,
            "configuration_factor": 402.9,
            "inlet_velocity_heads": 8,
            "surface_parameter": 3.78,
            "separation_factor": 81.5,
            "velocity_ratio": 1.159,
        },
    ),
    "sinnott": (0.8842, 541.3, {"inlet_velocity_m_s": 16.589, "cut_size_um": 3.393, "critical_size_um": 4.779}),
}


def assert_as_caped(result, name):
    efficiency, drop, quantities = PROBLEMS[name]
    assert result.overall_efficiency == pytest.approx(efficiency, rel=0.01)
    assert result.pressure_drop_pa == pytest.approx(drop, rel=0.025)
    assert {key: getattr(result.stages[0], key) for key in quantities} == pytest.approx(quantities, rel=0.01)
