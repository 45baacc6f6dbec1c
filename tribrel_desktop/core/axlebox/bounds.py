"""Bounds on the life that hold their confidence with few failures too."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..life.bounds import life_bounds, profile_loglik
from ..life.fit import Fit
from ..life.newton import local_shape, slopes
from .life_table import AgeCounts

_MOST_SHIFT = 1.0
_SMALL_SHIFT, _SMALL_CORRECTION = 0.1, 5e-4


def weibull_bounds(fit: Fit, counts: AgeCounts, level: float, cutoff: float) -> tuple[float, float]:
    """In years, on the life at which ln(−ln S) is `level`, for the normal `cutoff` of a two-sided confidence.

    These are likelihood-ratio bounds. With few failures the lower one is too high more often than it claims, so its
    cut-off is raised by the gap there between the signed root r and Barndorff-Nielsen's r*. It is never lowered.
    """
    lower, upper = _plain_bounds(fit, level, cutoff)
    if not 0 < lower < math.inf:
        return lower, upper
    model, position = _Model(counts, level), np.array([math.log(lower)])
    with np.errstate(all="ignore"):
        held = np.r_[position, profile_loglik(fit, position, np.array([level]), np.array([fit.form]))[1]]
        _value, gradient, information = local_shape(model.loglik, held)
        shift = min(_shift(fit, model, held, information[1, 1], cutoff), _MOST_SHIFT)
        # The profile's slope and curvature at the bound say how far a slightly larger cut-off moves it.
        slope, bend = gradient[0], information[0, 0] - information[0, 1] ** 2 / information[1, 1]
        first = -shift * cutoff / slope
        second = (first**2 * bend - shift**2) / (2 * slope)
    if not shift > 0:
        return lower, upper
    if shift < _SMALL_SHIFT and slope > 0 and abs(second) < _SMALL_CORRECTION:
        return lower * math.exp(first + second), upper
    return _plain_bounds(fit, level, cutoff + shift)[0], upper


@lru_cache(maxsize=128)
def _plain_bounds(fit: Fit, level: float, cutoff: float) -> tuple[float, float]:
    lower, upper = life_bounds(fit, level, cutoff)[:, 0]
    return float(lower), float(upper)


@dataclass(frozen=True, eq=False)
class _Model:
    """The counts as binomial ones. A law is a point (ln life, ln shape), and the methods take points[coordinate, …]."""

    counts: AgeCounts
    level: float

    def hazard(self, points: np.ndarray) -> np.ndarray:
        """By age, what the cumulative hazard has gained since the previous inspection."""
        life, shape, ages = np.exp(points[0, ..., None]), np.exp(points[1, ..., None]), self.counts.ages
        gain = (ages / life) ** shape - ((ages - self.counts.exposure) / life) ** shape
        return np.minimum(np.maximum(math.exp(self.level) * gain, 1e-300), 700)

    def expected(self, points: np.ndarray) -> np.ndarray:
        return -self.counts.inspected * np.expm1(-self.hazard(points))

    def log_odds(self, points: np.ndarray) -> np.ndarray:
        return np.log(np.expm1(self.hazard(points)))

    def loglik(self, points: np.ndarray) -> np.ndarray:
        return self.log_odds(points) @ self.counts.failed - self.hazard(points) @ self.counts.inspected


def _shift(fit: Fit, model: _Model, held: np.ndarray, bend: float, root: float) -> float:
    """r − r* = ln(r/u)/r at a lower bound whose signed root is `root`, with the u of Davison, Fraser and Reid for
    counts. `held` is the best law with that life, and `bend` its information about the shape.
    NaN where the likelihood is too flat to give it."""
    best = np.array([math.log(fit.life(model.level)), fit.form])
    directions = slopes(model.expected, best)

    def canonical(points: np.ndarray) -> np.ndarray:
        return model.log_odds(points) @ directions.T

    distance = np.linalg.det([canonical(best) - canonical(held), slopes(canonical, held)[1]])
    information = np.linalg.det(local_shape(model.loglik, best)[2]) / bend
    departure = distance / np.linalg.det(slopes(canonical, best)) * np.sqrt(information)
    return float(np.log(root / departure) / root)
