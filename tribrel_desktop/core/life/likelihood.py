"""The log-likelihood of censored, truncated data, for many parameter values at once."""

import math
from collections.abc import Callable
from typing import Protocol

import numpy as np

from ..progress import checkpoint
from .data import LifeData
from .laws import Real

_MOST_CELLS = 1 << 17


class Curves(Protocol):
    """A law's ln f and ln S, as functions of the time and then of its coordinates."""

    @property
    def log_density(self) -> Callable[..., Real]: ...

    @property
    def log_survival(self) -> Callable[..., Real]: ...


def log_between(law: Curves, lower: np.ndarray, upper: np.ndarray, *point: Real) -> np.ndarray:
    """ln(S(lower) − S(upper)). A zero `lower` means "before upper", also for a law with weight below zero."""
    start = np.where(lower > 0, law.log_survival(lower, *point), 0.0)
    return start + np.log(-np.expm1(law.log_survival(upper, *point) - start))


class Likelihood:
    """Each row adds count × [ln f(t), or ln S(t), or ln(S(lower) − S(upper))], less count × ln S(entry).

    With factors[factor, row], a point ends with a slope for each, and a row's location moves by slopes · factors.
    """

    def __init__(self, law: Curves, data: LifeData, factors: np.ndarray | None = None) -> None:
        self.law = law
        self._rows = len(data)
        self._exact = data[data.exact]
        self._intervals = data[data.failed & ~data.exact]
        running, late = ~data.failed & (data.lower > 0), data.entry > 0
        self._survived = np.concatenate([data.lower[running], data.entry[late]])
        self._survived_count = np.concatenate([data.count[running], -data.count[late]])
        factors = np.empty((0, len(data))) if factors is None else factors
        self._survived_factors = np.hstack([factors[:, running], factors[:, late]])
        self._exact_factors, self._interval_factors = factors[:, data.exact], factors[:, data.failed & ~data.exact]

    def __call__(self, *point: Real) -> np.ndarray:
        """−∞ where the parameters are too extreme to be evaluated."""
        coordinates = np.empty((len(point), *np.broadcast(*point).shape))
        for place, coordinate in enumerate(point):
            coordinates[place] = coordinate
        columns = coordinates.reshape(len(point), -1, 1)
        batch = max(1, _MOST_CELLS // self._rows)
        with np.errstate(all="ignore"):
            parts = [self._sum(*columns[:, i : i + batch]) for i in range(0, columns.shape[1], batch)]
        total = (parts[0] if len(parts) == 1 else np.concatenate(parts)).reshape(coordinates.shape[1:])
        return np.where(np.isfinite(total), total, -np.inf)

    def _sum(self, *point: np.ndarray) -> np.ndarray:
        checkpoint()
        law, exact, intervals = self.law, self._exact, self._intervals
        total = law.log_survival(self._survived, *_located(point, self._survived_factors)) @ self._survived_count
        if len(exact):
            total += law.log_density(exact.lower, *_located(point, self._exact_factors)) @ exact.count
        if len(intervals):
            located = _located(point, self._interval_factors)
            total += log_between(law, intervals.lower, intervals.upper, *located) @ intervals.count
        return total


def _located(point: tuple[np.ndarray, ...], factors: np.ndarray) -> tuple[np.ndarray, ...]:
    if not len(factors):
        return point
    location, form, *slopes = point
    return location + np.hstack(slopes) @ factors, form


class WeibullSums:
    """All that a Weibull likelihood needs of exact and suspended times, at one pass over them for each shape b.

    With y = ln t − `pivot`, where `pivot` is the failures' mean ln t, and the level L at the pivot,
    ln likelihood = failures × (L + ln b − `pivot`) − e^L·Σ count·e^(b·y). No time may be zero.
    """

    def __init__(self, data: LifeData) -> None:
        self._count, self._below_longest = data.count, np.log(data.lower)
        longest = float(self._below_longest.max())
        self._below_longest -= longest
        # The largest y.
        self.longest = -float(self._below_longest @ (data.count * data.failed)) / data.failures
        self.pivot = longest - self.longest
        self._centred = self._below_longest + self.longest
        self._squared, self._weight = self._centred * self._centred, np.empty(len(data))

    def __call__(self, shape: float) -> tuple[float, float, float]:
        """ln Σ count·e^(b·y), and the means of y and of y² under those weights."""
        weight = np.exp(np.multiply(self._below_longest, shape, out=self._weight), out=self._weight)
        weight *= self._count
        total = float(weight.sum())
        first, second = float(weight @ self._centred), float(weight @ self._squared)
        return math.log(total) + shape * self.longest, first / total, second / total
