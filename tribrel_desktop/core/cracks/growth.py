"""Cracks of a given length: each starts by the Poisson process and takes a lognormal time D to grow.

Independent delays leave a Poisson process Poisson (the displacement theorem), with mean
Λ_l(t) = Σᵢ E[Λᵢ(t − Dᵢ); Dᵢ < t]. The criteria for the k-th crack then hold as they are.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtri, stdtrit

from ..progress import checkpoint
from ..quadrature import gauss_rule
from ..roots import rising_roots
from .law import CrackLaw, expected_for

_DEVIATIONS = 8.5
MM_IN_METRE = 1000


@dataclass(frozen=True, eq=False)
class LongCracks:
    """`law.scale` and the median `delay` run over zones on their last axis; `scatter` is the sd of ln D.
    A first axis, if there is one, holds separate sets of zones or laws, and `law.shape` may then run along it."""

    law: CrackLaw
    delay: np.ndarray
    scatter: float

    def expected(self, time: ArrayLike) -> Any:
        """Λ_l, the mean number of cracks that have reached the length by the `time`."""
        time, delay = np.asarray(time, float)[..., None, None], self.delay[..., None]
        law = CrackLaw(np.expand_dims(self.law.shape, (-2, -1)), self.law.scale[..., None])
        if self.scatter == 0:
            return law.expected(np.maximum(time - delay, 0)).sum(axis=(-2, -1))
        # Gauss-Legendre over the normal deviate z of ln D, up to where D = t.
        with np.errstate(divide="ignore", over="ignore"):
            top = np.clip(np.log(time / delay) / self.scatter, -40, _DEVIATIONS)
            width = top - np.minimum(-_DEVIATIONS, top - 4)
            nodes, weights = _nodes()
            z = top - width * nodes
            grown = law.expected(np.maximum(time - delay * np.exp(self.scatter * z), 0))
        terms = np.minimum(grown, 1e300) * np.exp(-(z**2) / 2) * (width * weights / math.sqrt(2 * math.pi))
        return terms.sum(axis=(-2, -1))

    def life(self, k: int, probability: ArrayLike) -> Any:
        """The time at which the chance of fewer than `k` such cracks is the `probability`; infinite if none come."""
        target = expected_for(k, probability)
        starts = CrackLaw(np.expand_dims(self.law.shape, -1), self.law.scale).time_to(np.expand_dims(target, -1) * 2)
        # Half of a zone's cracks take no longer than the median delay, which gives a time that is surely enough.
        high = (starts + self.delay).min(axis=-1)
        finite = np.isfinite(high)
        low = np.maximum(self.law.joined(slice(None)).time_to(target), 1e-300)
        checkpoint()
        low, high = (np.log(np.where(finite, end, np.nan)) + margin for end, margin in ((low, -1e-6), (high, 1e-6)))
        logs = rising_roots(lambda log: np.log(self.expected(np.exp(log)) / target), low, high)
        return np.where(finite, np.exp(logs), np.inf)


def joint_bounds(estimate: float, extremes: Sequence[np.ndarray]) -> tuple[float, float]:
    """The bounds of a positive figure from independent doubts. Each of the `extremes` holds its values at the bounds
    of one doubt alone; their distances from the `estimate` add as squares, on a logarithmic scale.

    >>> [round(bound, 6) for bound in joint_bounds(1.0, [np.exp([-3, 0]), np.exp([-4, 1])])] == [0.006738, 2.718282]
    True
    """
    if not 0 < estimate < math.inf:
        return min(float(one.min()) for one in extremes), max(float(one.max()) for one in extremes)
    with np.errstate(divide="ignore", over="ignore"):
        logs = [np.log(np.r_[one, estimate] / estimate) for one in extremes]
        down, up = (np.sqrt(sum(side(one) ** 2 for one in logs)) for side in (np.min, np.max))
        return estimate * float(np.exp(-down)), estimate * float(np.exp(up))


def growth_extremes(scatter: float, count: int, confidence: float) -> tuple[np.ndarray, np.ndarray]:
    """From `count` lognormal speeds, two or more, whose logarithms have the deviation `scatter`: the factors that
    bound the median time of growth, and the bounds of the scatter. `confidence` is one-sided, as a fraction."""
    levels = np.array([1 - confidence, confidence])
    factors = np.exp(stdtrit(count - 1, levels) * scatter / math.sqrt(count))
    return factors, scatter * np.sqrt((count - 1) / chdtri(count - 1, levels))


@cache
def _nodes() -> tuple[np.ndarray, np.ndarray]:
    """On (0, 1), crowded towards 0, where (t − D)^b has its kink."""
    root, weights = gauss_rule(64)
    return root**2, 2 * weights * root


def paris_cycles(start: float, end: float, coefficient: float, exponent: float, stress: ArrayLike) -> Any:
    """The cycles in which a crack grows from `start` to `end`, in mm, by dl/dN = C·Kⁿ with K = σ·√(πl).

    C is in mm a cycle at K = 1 MPa·√m; `stress` is Y·σ in MPa. With e = 1 − n/2 the integral of l^(−n/2) is
    l₀^e·(exp(e·ln(l/l₀)) − 1)/e, which passes smoothly into ln(l/l₀) at n = 2.
    C is the `coefficient` and n the `exponent`.
    """
    power, log_ratio = 1 - exponent / 2, math.log(end / start)
    integral = math.expm1(power * log_ratio) / power if power else log_ratio
    with np.errstate(divide="ignore", over="ignore"):
        intensity = np.multiply(stress, math.sqrt(math.pi * start / MM_IN_METRE))
        return start * integral / (coefficient * intensity**exponent)
