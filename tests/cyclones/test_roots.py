import numpy as np
import pytest

from cyclones.numerics.roots import find_root, rising_root


@pytest.mark.parametrize("finder", [find_root, rising_root])
def test_each_element_finds_its_own_root(finder):
    cubes = np.array([1e-6, 0.5, 27, 900])
    assert finder(lambda x: x**3 - cubes, 0.0, 10.0) == pytest.approx(np.cbrt(cubes), abs=1e-10)


def test_a_root_at_an_end_is_found_and_no_bracket_gives_nan():
    roots = find_root(lambda x: x - np.array([0.0, 1.0, 2.0]), 0.0, 1.0)
    assert roots == pytest.approx([0, 1, np.nan], nan_ok=True)


def test_a_function_that_is_flat_on_both_sides_still_converges():
    assert find_root(lambda x: np.clip(1000 * (x - 0.123), -1, 1), -50.0, 50.0) == pytest.approx(0.123, abs=1e-10)


@pytest.mark.parametrize(("cube", "root"), [(0.5, 0.5 ** (1 / 3)), (0, 0), (1000, 10), (-1, np.nan), (1001, np.nan)])
def test_a_scan_finds_one_root_inside_or_at_an_end_and_none_outside(cube, root):
    assert rising_root(lambda x: x**3 - cube, 0.0, 10.0) == pytest.approx(root, abs=1e-11, nan_ok=True)
