"""One element: Weibull wear-out with sudden failures at a constant rate."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..roots import convex_roots
from .curve import Chances, Curve, integrals, tabulate

FIRST_HAZARD, LAST_HAZARD = 1e-16, 100.0
FLATTEST, STEEPEST = 0.2, 50.0


@dataclass(frozen=True)
class Element:
    """p(t) = exp(−λt − (t/a)^b), with the scale a in any unit of time and the rate λ in its inverse.

    The integrals of this package are tested for shapes b from FLATTEST to STEEPEST.
    """

    scale: float
    shape: float
    sudden_rate: float = 0.0

    def cumulative_hazard(self, time: ArrayLike) -> np.ndarray:
        """−ln p at an age, in the scale's unit."""
        time = np.asarray(time, float)
        with np.errstate(over="ignore"):
            return np.minimum(self.sudden_rate * time + (time / self.scale) ** self.shape, 1e300)

    def hazard(self, time: np.ndarray) -> np.ndarray:
        """The failure rate at an age, in the inverse of the scale's unit."""
        return self.sudden_rate + self.shape / self.scale * (time / self.scale) ** (self.shape - 1)

    def chances(self, time: ArrayLike) -> Chances:
        """p and 1 − p at an age, in the scale's unit."""
        hazard = self.cumulative_hazard(time)
        return np.exp(-hazard), -np.expm1(-hazard)

    def age_at(self, cumulative_hazard: ArrayLike) -> np.ndarray:
        """The inverse of `cumulative_hazard`."""
        hazard = np.asarray(cumulative_hazard, float)
        if not self.sudden_rate:
            return self.scale * hazard ** (1 / self.shape)
        log_hazard, log_rate = np.log(np.clip(hazard, 1e-300, 1e300)), math.log(self.sudden_rate)
        log_scale = math.log(self.scale)

        def excess_and_slope(log_age: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            wear = (log_age - log_scale) * self.shape
            total = np.logaddexp(log_age + log_rate, wear)
            return total - log_hazard, 1 + (self.shape - 1) * np.exp(wear - total)

        # ln H is convex in ln t, and either cause alone would take longer than both do.
        alone = np.minimum(log_scale + log_hazard / self.shape, log_hazard - log_rate)
        return np.maximum(np.exp(convex_roots(excess_and_slope, alone)), 1e-250)

    @property
    def curve(self) -> Curve:
        return _curve(self)

    @property
    def mean(self) -> float:
        return float(self.time_worked(np.inf))

    def time_worked(self, age: ArrayLike) -> np.ndarray:
        """∫₀ᵀ p dt: the mean service of an element that is taken out at the age T unless it has failed."""
        edges, worked = _worked_by_edge(self)
        within = np.clip(age, edges[0], edges[-1])
        i = np.searchsorted(edges, within, side="right") - 1
        rest = integrals(lambda time: self.chances(time)[0], edges[i], within)
        return np.where(age < edges[0], age, worked[i] + rest)


@lru_cache(maxsize=16)
def _curve(element: Element) -> Curve:
    return tabulate(element.chances, *element.age_at([FIRST_HAZARD, LAST_HAZARD]))


@lru_cache(maxsize=16)
def _worked_by_edge(element: Element) -> tuple[np.ndarray, np.ndarray]:
    edges = np.exp(element.curve.log_time)
    parts = integrals(lambda time: element.chances(time)[0], edges[:-1], edges[1:])
    return edges, np.cumsum(np.r_[edges[0], parts])
