import math

import numpy as np
import pytest

from tribrel_desktop.core.axlebox.bounds import weibull_bounds
from tribrel_desktop.core.axlebox.life_table import AgeCounts
from tribrel_desktop.core.axlebox.weibull import fit_weibull, same_law_test
from tribrel_desktop.core.life.bounds import life_bounds

AGES, LEVEL, CUTOFF = np.arange(1, 21), math.log(-math.log(0.9)), 1.645


def shares(life, interval):
    gain = (AGES / life) ** 2.67 - (np.maximum(AGES - interval, 0) / life) ** 2.67
    return -np.expm1(math.log(0.9) * gain)


def both_bounds(counts):
    fit = fit_weibull(counts)
    return weibull_bounds(fit, counts, LEVEL, CUTOFF), life_bounds(fit, LEVEL, CUTOFF)[:, 0]


def test_the_correction_only_lowers_the_lower_bound_and_fades_with_many_failures():
    gaps = []
    for each in (20, 200, 20_000):
        ours, plain = both_bounds(AgeCounts(np.full(20, float(each)), np.round(each * shares(15, 2)), 2))
        assert ours[0] <= plain[0] and ours[1] == plain[1]
        gaps.append(1 - ours[0] / plain[0])
    assert gaps[0] > 0.01 > gaps[1] > 1e-4 > gaps[2]


def test_with_five_failures_the_lower_bound_is_too_high_less_often_than_the_plain_one():
    random, inspected = np.random.default_rng(1), np.round(22 * np.exp(-AGES / 25))
    samples = (AgeCounts(inspected, random.binomial(inspected.astype(int), shares(15, 2)) + 0.0, 2) for _ in range(200))
    # With so few failures a lower bound is far below the estimate, so only the high estimates need one.
    lucky = (one for one in samples if (fit := fit_weibull(one)) and fit.life(LEVEL) > 17)
    lower = np.array([[pair[0] for pair in both_bounds(one)] for one in lucky])
    ours, plain = (lower > 15).sum(axis=0) / 200
    assert ours < plain and ours < 0.07


def test_one_law_seen_at_two_intervals_is_no_difference():
    one, other, worse = (
        AgeCounts(np.full(20, 1e5), 1e5 * shares(life, interval), interval)
        for life, interval in ((15, 1), (15, 4), (14, 4))
    )
    assert same_law_test([one, other]).statistic == pytest.approx(0, abs=1e-3)
    assert same_law_test([one, worse]).p_value < 0.001


@pytest.mark.parametrize("each", [200, 600, 2000])
def test_a_small_correction_gives_the_bound_that_a_second_search_would(monkeypatch, each):
    counts = AgeCounts(np.full(20, float(each)), np.round(each * shares(15, 2)), 2)
    expanded, plain = both_bounds(counts)
    monkeypatch.setattr("tribrel_desktop.core.axlebox.bounds._SMALL_SHIFT", 0)
    searched = both_bounds(counts)[0]
    assert expanded[0] != searched[0]
    assert plain[0] - expanded[0] == pytest.approx(plain[0] - searched[0], rel=0.01)
