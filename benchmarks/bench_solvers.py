"""Each solver of our own beside scipy's, on a problem that it serves. One that is not clearly faster should go."""

import math
import subprocess
import sys
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy import optimize

from tribrel_desktop.core import roots
from tribrel_desktop.core.accelerated.shortcut import fit_exact_times
from tribrel_desktop.core.cracks.growth import LongCracks
from tribrel_desktop.core.cracks.law import CrackLaw, expected_for
from tribrel_desktop.core.drift.paths import EXPONENTS, Readings, own_paths, paths_with
from tribrel_desktop.core.life.bounds import life_bounds
from tribrel_desktop.core.life.compound import fit_sudden_and_wear
from tribrel_desktop.core.life.data import LifeData
from tribrel_desktop.core.life.fit import fit_law
from tribrel_desktop.core.life.laws import WEIBULL
from tribrel_desktop.core.life.likelihood import Likelihood
from tribrel_desktop.core.life.region import Region
from tribrel_desktop.core.life.resampling import Design
from tribrel_desktop.core.system.element import Element

from .harness import Figure, duration, faster, medians

_LOADING = "import time, scipy.special; start = time.time(); import scipy.optimize; print(time.time() - start)"
_CUTOFF = 1.645


def _race(job: str, ours: Callable[[], Any], peer: str, theirs: Callable[[], Any], tolerance: float) -> Figure:
    np.testing.assert_allclose(ours(), theirs(), rtol=tolerance, err_msg=job)
    times = medians(ours, theirs, rounds=3)
    return faster(job, times[0], peer, times[1], 2)


def _lives(count: int, sudden: float = 0.0) -> LifeData:
    random = np.random.default_rng(0)
    times = np.minimum(1000 * random.weibull(4, count), random.exponential(1, count) / max(sudden, 1e-12))
    return LifeData.of_times(np.minimum(times, 1100), times < 1100)


def _loading() -> Figure:
    seconds = np.median([float(subprocess.check_output([sys.executable, "-c", _LOADING])) for _round in range(5)])
    (ours,) = medians(lambda: roots.rising_root(lambda x: (x * x - 2, 2 * x), 0, 2))
    job = "One root for a first answer (`rising_root`, `first_reached`)"
    return Figure(job, f"{duration(ours)}, while scipy.optimize takes {duration(seconds)} to load")


def _many_roots() -> Iterator[Figure]:
    scales, target = np.linspace(8000, 25000, 24), expected_for(3, 0.9)
    zones = [LongCracks(CrackLaw(2.2, np.array([scale])), np.array([5000.0]), 0.3) for scale in scales]
    every = LongCracks(CrackLaw(2.2, scales[:, None]), np.full((24, 1), 5000.0), 0.3)

    def each(functions: Iterator[Callable[[float], Any]], low: float, high: float) -> list[float]:
        return [math.exp(roots.root(function, math.log(low), math.log(high), 1e-10)) for function in functions]

    def zone_by_zone() -> list[float]:
        return each((lambda log, one=one: one.expected(math.exp(log)) - target for one in zones), 5000, 40000)

    job = "Lives to a crack length in 24 zones (`rising_roots`)"
    yield _race(job, lambda: every.life(3, 0.9), "brentq", zone_by_zone, 1e-8)

    element, hazards = Element(1000, 4, 2e-4), np.geomspace(1e-3, 5, 60)

    def age_by_age() -> list[float]:
        return each((lambda log, one=one: element.cumulative_hazard(math.exp(log)) - one for one in hazards), 1, 2000)

    yield _race("60 ages of an element (`convex_roots`)", lambda: element.age_at(hazards), "brentq", age_by_age, 1e-8)

    fit, levels = fit_sudden_and_wear(_lives(100, 3e-4)), np.log(hazards)

    def life_by_life() -> list[float]:
        curve = fit.law.log_survival
        return each((lambda log, one=one: -curve(math.exp(log), *fit.point) - one for one in hazards), 0.1, 5000)

    job = "60 lives of a compound law (`roots_by_sections`)"
    yield _race(job, lambda: fit.law.life(levels, *fit.point), "brentq", life_by_life, 1e-8)


def _many_minima() -> Figure:
    random, time = np.random.default_rng(1), np.linspace(0, 20_000, 12)
    values = 240 + 0.35 * time ** random.normal(0.5, 0.05, (50, 1)) + random.normal(0, 1, (50, 12))
    readings = Readings(np.arange(50).repeat(12), np.tile(time, 50), values.ravel())
    units = [readings.of_units(np.arange(50) == unit) for unit in range(50)]

    def best(unit: Readings) -> float:
        return roots.minimum(lambda power: (paths_with(unit, "power", power).residuals ** 2).sum(), *EXPONENTS, 1e-7)

    job, peer = "An exponent for each of 50 units (`batched_minimum`)", "minimize_scalar"
    return _race(job, lambda: own_paths(readings, "power").constants, peer, lambda: list(map(best, units)), 1e-5)


def _many_maxima() -> Figure:
    fit = fit_law(_lives(20))
    (samples,) = Design(fit.data).samples(fit, 100, 1)
    likelihoods = [Likelihood(fit.law, samples[row]) for row in range(len(samples))]

    def one_by_one() -> None:
        for likelihood in likelihoods:
            optimize.minimize(lambda point, own=likelihood: -own(*point), [fit.location, fit.form], tol=1e-2)

    ours, theirs = medians(lambda: samples.best_fits(fit, fit.pivot), one_by_one, rounds=3)
    return faster("100 simulated repeats of a test (`maximise`)", ours, "minimize", theirs, 2)


def _concave() -> Figure:
    lives, factors = _lives(10_000), np.random.default_rng(2).normal(size=(1, 10_000))
    likelihood, logs = Likelihood(WEIBULL, lives, factors), np.log(lives.lower)
    start = [logs.mean(), -math.log(logs.std()), 0]

    def theirs() -> np.ndarray:
        return optimize.minimize(lambda point: -likelihood(*point) / len(lives), start).x[:2]

    def ours() -> np.ndarray:
        return fit_exact_times(lives, WEIBULL, factors, np.zeros(len(lives)))[0][:2]

    return _race("A regression of 10 000 lives (`concave_maximum`)", ours, "minimize", theirs, 1e-4)


def _by_constraint(likelihood: Callable[..., Any], start: Any, quantity: Callable[..., Any]) -> list[float]:
    """The least and the greatest of a quantity within the likelihood region."""
    floor = likelihood(*start) - _CUTOFF**2 / 2
    inside = {"type": "ineq", "fun": lambda point: likelihood(*point) - floor}

    # Without a box SLSQP runs away.
    options = {"method": "SLSQP", "constraints": inside, "bounds": np.add.outer(start, [-1, 1])}

    def extreme(side: int) -> float:
        found = optimize.minimize(lambda point: side * quantity(*point), start, **options)
        return math.exp(side * found.fun)

    with np.errstate(all="ignore"):
        return [extreme(1), extreme(-1)]


def _bounds() -> Iterator[Figure]:
    fit, levels = fit_law(_lives(100)), np.linspace(-4, 1, 30)

    def level_by_level() -> np.ndarray:
        start = fit.location, fit.form
        lives = (lambda location, form, one=one: location + WEIBULL.offset(one, form) for one in levels)
        return np.transpose([_by_constraint(fit.likelihood, start, life) for life in lives])

    job = "Likelihood bounds on 30 lives (`life.bounds`)"
    yield _race(job, lambda: life_bounds(fit, levels, _CUTOFF), "SLSQP", level_by_level, 1e-4)

    compound, level = fit_sudden_and_wear(_lives(100, 3e-4)), math.log(-math.log(0.9))
    region = Region(compound, _CUTOFF)

    def constrained() -> list[float]:
        return _by_constraint(compound.likelihood, compound.point, lambda *at: np.log(compound.law.life(level, *at)))

    yield _race(
        "Bounds of a compound law (`life.region`)", lambda: region.life_bounds(level), "SLSQP", constrained, 1e-4
    )


def figures() -> Iterator[Figure]:
    yield _loading()
    yield from _many_roots()
    yield _many_minima()
    yield _many_maxima()
    yield _concave()
    yield from _bounds()
