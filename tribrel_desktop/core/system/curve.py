"""A law of life known only through its values: tabulated where it bends, then integrated and inverted.

The table holds the log-odds of failure, ln(F/P), against ln t. That curve is smooth, nearly straight at small
times, and keeps the relative precision of both tails.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..quadrature import gauss_rule
from ..roots import roots_by_sections

Chances = tuple[np.ndarray, np.ndarray]
"""The probabilities of survival and of failure, each computed directly."""
Law = Callable[[np.ndarray], Chances]

_TINY = 1e-300
# The tolerance on the log-odds, and the range of them within which it is kept.
_FINE, _ROUGH = (2e-6, -70.0, 70.0), (3e-4, -20.0, 12.0)
_MOST_HALVINGS = 12
_GAUSS_NODES, _GAUSS_WEIGHTS = gauss_rule(8)


@dataclass(frozen=True, eq=False)
class Curve:
    log_time: np.ndarray
    log_odds: np.ndarray

    def __call__(self, time: np.ndarray) -> Chances:
        odds = np.exp(np.clip(self.odds_at(np.log(np.maximum(time, _TINY))), -700, 700))
        return 1 / (1 + odds), odds / (1 + odds)

    def odds_at(self, log_time: np.ndarray) -> np.ndarray:
        """The cubic through the four nearest nodes; a straight line beyond the ends.
        It gives ln(F/P) at `log_time`, which is ln t."""
        x, z = self.log_time, self.log_odds
        slope, second, third = self._differences
        inside = np.clip(log_time, x[0], x[-1])
        i = np.clip(np.searchsorted(x, inside) - 2, 0, len(x) - 4)
        cubic = z[i] + (inside - x[i]) * (slope[i] + (inside - x[i + 1]) * (second[i] + (inside - x[i + 2]) * third[i]))
        return cubic + (log_time - inside) * np.where(log_time < inside, slope[0], slope[-1])

    @cached_property
    def _differences(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        x = self.log_time
        slope = np.diff(self.log_odds) / np.diff(x)
        second = np.diff(slope) / (x[2:] - x[:-2])
        return slope, second, np.diff(second) / (x[3:] - x[:-3])

    def time_at(self, survival: float) -> float:
        """The time by which only this share still works. The share `survival` is a fraction."""
        target = np.log((1 - survival) / survival)
        x, z = self.log_time, self.log_odds
        if target <= z[0]:
            return float(np.exp(x[0] + (target - z[0]) / self._differences[0][0]))
        after = int(np.argmax(z >= target)) or len(z) - 1
        return float(np.exp(roots_by_sections(lambda log: self.odds_at(log) - target, x[after - 1], x[after])))

    def moment(self, order: int = 1) -> float:
        """E[Tʳ] = ∫ r·tʳ⁻¹·P(t) dt. r is the `order`."""
        edges = np.exp(self.log_time)
        parts = integrals(lambda time: order * time ** (order - 1) * self(time)[0], edges[:-1], edges[1:])
        return float(edges[0] ** order + parts.sum())


def tabulate(law: Law, first: float, last: float, rough_law: bool = False) -> Curve:
    """Halve the steps between two times until the table reproduces the law. A `rough_law` is slow to compute and good
    to only a few digits, so its table is coarser.
    The times are `first` and `last`, in the law's unit."""
    tolerance, earliest, latest = _ROUGH if rough_law else _FINE
    x = np.linspace(np.log(first), np.log(last), 49)
    curve = Curve(x, _log_odds(law, x))
    rough = np.arange(len(x) - 1)
    for _halving in range(_MOST_HALVINGS):
        x, z = curve.log_time, curve.log_odds
        middle = (x[rough] + x[rough + 1]) / 2
        exact = _log_odds(law, middle)
        missed = np.abs(curve.odds_at(middle) - exact) > tolerance * (1 + exact**2)
        steep = np.abs(np.arcsinh(z[rough + 1] / 4) - np.arcsinh(z[rough] / 4)) > 0.5
        matters = (z[rough + 1] > earliest) & (z[rough] < latest)
        curve = Curve(np.insert(x, rough + 1, middle), np.insert(z, rough + 1, exact))
        halves = (rough + np.arange(len(rough)))[(missed | steep) & matters]
        if not len(halves):
            break
        rough = np.column_stack([halves, halves + 1]).ravel()
    return curve


def integrals(function: Callable[[np.ndarray], np.ndarray], start: ArrayLike, end: ArrayLike) -> np.ndarray:
    """∫ function dt from each start to its end, both above 0, by Gauss–Legendre in ln t."""
    low, high = np.log(start)[..., None], np.log(end)[..., None]
    time = np.exp(low + (high - low) * _GAUSS_NODES)
    return (function(time) * time * (high - low)) @ _GAUSS_WEIGHTS


def _log_odds(law: Law, log_time: np.ndarray) -> np.ndarray:
    survival, failure = law(np.exp(log_time))
    return np.log(np.maximum(failure, _TINY)) - np.log(np.maximum(survival, _TINY))
