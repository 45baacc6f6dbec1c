import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from tribrel_desktop.core.life.newton import concave_maximum
from tribrel_desktop.core.roots import (
    NoRoot,
    batched_minimum,
    bisect,
    convex_roots,
    rising_root,
    rising_roots,
    roots_by_sections,
)

POINTS = st.lists(st.floats(-4.9, 4.9), min_size=1, max_size=6).map(np.array)


@pytest.mark.parametrize(("before", "after"), [(0, 1), (2, 3), (2, 0)])
def test_points_that_do_not_enclose_the_root_are_refused(before, after):
    with pytest.raises(NoRoot):
        bisect(lambda x: x * x > 2, before, after, 40)
    with pytest.raises(NoRoot):
        rising_root(lambda x: (x * x - 2, 2 * x), before, after)
    with pytest.raises(NoRoot):
        rising_roots(lambda x: x * x - 2, np.array([0.0, before]), np.array([2.0, after]))


@pytest.mark.parametrize(
    "rising",
    [np.sinh, np.cbrt, np.sign, lambda x: x**9, lambda x: np.log(np.maximum(x + 1, 0))],
    ids=["smooth", "steep", "jump", "flat", "infinite below"],
)
@given(roots=POINTS)
def test_many_roots_at_once(rising, roots):
    found = rising_roots(lambda x: rising(x - roots), np.full(len(roots), -5.0), np.full(len(roots), 5.0))
    assert found == pytest.approx(roots, abs=1e-9)


def test_a_problem_with_no_bracket_gives_no_root_and_leaves_the_others():
    found = rising_roots(lambda x: x - 1, np.array([np.nan, 0]), np.array([np.nan, 3]))
    assert np.isnan(found[0]) and found[1] == pytest.approx(1)


@given(roots=POINTS)
def test_roots_by_sections_and_from_above(roots):
    ends = np.full(len(roots), 5.0)
    assert roots_by_sections(lambda x: np.sinh(x - roots[:, None]), -ends, ends) == pytest.approx(roots, abs=1e-9)
    assert convex_roots(lambda x: (np.expm1(x - roots), np.exp(x - roots)), ends) == pytest.approx(roots, abs=1e-9)


@pytest.mark.parametrize("bowl", [lambda x: np.expm1(x) - x, np.abs, lambda x: x**4], ids=["skew", "kink", "flat"])
@given(centres=POINTS)
def test_many_minima_at_once_stay_on_the_grid(bowl, centres):
    grid = np.linspace(-4, 4, 9)
    found = batched_minimum(lambda x: bowl(x - centres), grid, bowl(grid[:, None] - centres))
    assert found == pytest.approx(centres.clip(-4, 4), abs=1e-6)


def test_a_concave_maximum_is_scipys_and_a_rise_without_end_has_none():
    design = np.random.default_rng(0).normal(size=(40, 3))
    counts = np.random.default_rng(1).poisson(np.exp(design @ [0.5, -1, 0.2]))

    def poisson(point):
        means = np.exp(design @ point)
        return counts @ design @ point - means.sum(), (counts - means) @ design, (design.T * means) @ design

    theirs = optimize.minimize(lambda point: -poisson(point)[0], np.zeros(3))
    assert concave_maximum(poisson, np.array([-4.0, 4, 4]))[0] == pytest.approx(theirs.x, abs=1e-5)
    assert concave_maximum(lambda x: (np.log(x[0]), 1 / x, np.diag(x**-2)), np.ones(1)) is None
