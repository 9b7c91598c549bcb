import pytest

from designs.examples import TWO_STAGES


@pytest.mark.slow
def test_works_with_its_four_charts_and_says_what_significant_means(study):
    page = study.page("screen")
    assert page.count('class="chart"') == 4
    assert "A model has no noise" in page
    assert "ratios" in study.cases(page)[0]["stages"][0]


@pytest.mark.slow
def test_exports_runs_effects_and_optimum(study):
    runs = study.table("screen", "runs", {"bounds-total_height-high": "6"})
    assert len(runs) == 57
    assert {float(run["H/D"]) for run in runs} == {3, 4.5, 6}
    assert len(study.table("screen", "effects")) == 2 * 35
    assert [row["By"] for row in study.table("screen", "optimum")] == ["Response surfaces", "Real model"]


def test_varies_the_stage_chosen(study):
    first, second = (study.table("screen", "runs", {"stage": n}, stages=TWO_STAGES["stages"])[-1] for n in (1, 2))
    assert float(second["Cut size (µm)"]) < float(first["Cut size (µm)"])


def test_a_bad_range_is_named(study):
    page = study.page("screen", {"bounds-inlet_width-low": "0.4"})
    assert "above the lowest" in study.error(page, "bounds-inlet_width-high")
    assert "too few to fit" in study.page("screen", {"bounds-outlet_diameter-high": "1.5"})


@pytest.mark.slow
def test_an_optimum_unlike_any_measured_shape_says_so(study):
    tall = {"bounds-total_height-low": "5", "bounds-total_height-high": "6"}
    assert "outside the measured and standard shapes: its total height is" in study.page("screen", tall)
