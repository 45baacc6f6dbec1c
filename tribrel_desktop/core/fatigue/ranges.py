"""Populations of stress ranges, counted or continuous. All that damage needs from them is a partial moment."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

# One cycle in e¹⁴ ≈ 10⁶ is larger than the range that stands for a continuous population's largest.
_RARE = 14.0
_CLASSES = 4000
_PIECE = 1 << 15
# 1024 classes an octave, for the 16 octaves below the largest range.
_BITS_DROPPED = 42
_KEPT_CLASSES = 16 << 10


@dataclass(frozen=True, eq=False)
class Counted:
    """Positive ranges in rising order, each coming `counts` times (one number for all, or one for each).
    The ranges are multiplied by `stretch` and the counts by `weight`, which costs nothing."""

    ranges: np.ndarray
    counts: np.ndarray | float
    stretch: float = 1.0
    weight: float = 1.0
    _sums: dict[float, np.ndarray] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, ranges: np.ndarray, counts: np.ndarray | float) -> Counted:
        """From ranges in any order; zero ranges and zero counts are dropped."""
        if not isinstance(counts, np.ndarray):
            ordered = np.sort(ranges)
            return cls(ordered[ordered.searchsorted(0, "right") :], counts)
        order = np.argsort(ranges)
        order = order[(ranges[order] > 0) & (counts[order] > 0)]
        return cls(ranges[order], counts[order])

    @classmethod
    def in_classes(cls, ranges: np.ndarray, count: float) -> Counted:
        """Many `ranges`, none negative, each coming `count` times, gathered in classes under 0.1 % wide.
        A class stands at its mean, so the damage is the same to a few parts in a million."""
        # The leading bits of a positive double are a logarithmic scale.
        lowest = (int(np.float64(ranges.max(initial=0)).view(np.int64)) >> _BITS_DROPPED) - _KEPT_CLASSES
        counts, sums = np.zeros((2, _KEPT_CLASSES + 1))
        for first in range(0, len(ranges), 2 * _PIECE):
            piece = ranges[first : first + 2 * _PIECE]
            keys = piece.view(np.int64) >> _BITS_DROPPED
            keys = np.maximum(np.subtract(keys, lowest, out=keys), 0, out=keys)
            counts += np.bincount(keys, minlength=len(counts))
            sums += np.bincount(keys, piece, len(sums))
        used = np.flatnonzero(counts)
        return cls.of(sums[used] / counts[used], count * counts[used])

    @property
    def largest(self) -> float:
        return self.stretch * float(self.ranges[-1]) if len(self.ranges) else 0.0

    def scaled(self, stretch: float = 1.0, weight: float = 1.0) -> Counted:
        """With the ranges multiplied by `stretch` and their counts by `weight`."""
        return replace(self, stretch=self.stretch * stretch, weight=self.weight * weight)

    def moment(self, power: float, low: np.ndarray, high: np.ndarray, unit: np.ndarray) -> np.ndarray:
        """Σ n·(range/unit)^power over low ≤ range < high."""
        first, last = (self.ranges.searchsorted(edge / self.stretch) for edge in (low, high))
        if power == 0 and not isinstance(self.counts, np.ndarray):
            return self.weight * (self.counts * (last - first))
        if power not in self._sums:
            sums = np.zeros(len(self.ranges) + 1)
            counts = np.broadcast_to(self.counts, self.ranges.shape)
            # In pieces that fit the processor's cache.
            for start in range(0, len(self.ranges), _PIECE):
                rows = slice(start, start + _PIECE)
                terms = counts[rows] * _power(self.ranges[rows] / self.ranges[-1], power)
                terms[0] += sums[start]
                np.cumsum(terms, out=sums[1:][rows])
            self._sums[power] = sums
        part = self._sums[power][last] - self._sums[power][first]
        return self.weight * part * np.where(part > 0, self.largest / unit, 0.0) ** power


@dataclass(frozen=True, eq=False)
class Weibulls:
    """A mixture in which `rates[i]`·exp(−(r/`scales[i]`)^`shapes[i]`) cycles exceed the range r.
    The Rayleigh law has shape 2 and the exponential law shape 1."""

    rates: np.ndarray
    scales: np.ndarray
    shapes: np.ndarray

    @classmethod
    def of(cls, *terms: tuple[float, float, float]) -> Weibulls:
        """From (rate, scale, shape); terms with no cycles or no ranges are dropped."""
        return cls(*np.array([term for term in terms if term[0] > 0 and term[1] > 0], float).reshape(-1, 3).T)

    @property
    def largest(self) -> float:
        return float((self.scales * _RARE ** (1 / self.shapes)).max(initial=0))

    def scaled(self, stretch: float = 1.0, weight: float = 1.0) -> Weibulls:
        """With the ranges multiplied by `stretch` and their rates by `weight`."""
        return Weibulls(self.rates * weight, self.scales * stretch, self.shapes)

    def moment(self, power: float, low: np.ndarray, high: np.ndarray, unit: np.ndarray) -> np.ndarray:
        """∫ (r/unit)^power dn over low ≤ r < high, by the incomplete gamma function."""
        from scipy.special import gamma, gammainc, gammaincc

        order = 1 + power / self.shapes
        start, end = ((edge[..., None] / self.scales) ** self.shapes for edge in (low, high))
        # Each difference is taken in the tail where both of its terms are small.
        upper = start > order
        order_of = np.broadcast_to(order, start.shape)
        part = np.empty(start.shape)
        part[upper] = gammaincc(order_of[upper], start[upper]) - gammaincc(order_of[upper], end[upper])
        part[~upper] = gammainc(order_of[~upper], end[~upper]) - gammainc(order_of[~upper], start[~upper])
        return (part * np.where(part > 0, self.scales / unit[..., None], 0.0) ** power) @ (self.rates * gamma(order))

    def classes(self) -> tuple[np.ndarray, np.ndarray]:
        """Ranges and counts of classes so narrow that they do the same damage to a few tenths of a percent."""
        edges = np.linspace(0, 2.5 * self.largest, _CLASSES + 1)
        exceeding = np.exp(-((edges[:, None] / self.scales) ** self.shapes)) @ self.rates
        return (edges[:-1] + edges[1:]) / 2, -np.diff(exceeding)


Population = Counted | Weibulls


@dataclass(frozen=True, eq=False)
class Loading:
    """Stress ranges in MPa with their cycles an hour."""

    parts: tuple[Population, ...] = ()

    @classmethod
    def of(cls, *parts: Population) -> Loading:
        """Empty parts are dropped and the continuous ones joined, so that they are summed in one call."""
        counted = [part for part in parts if isinstance(part, Counted) and part.largest > 0 and part.weight > 0]
        terms = [
            term
            for part in parts
            if isinstance(part, Weibulls)
            for term in zip(part.rates, part.scales, part.shapes, strict=True)
        ]
        mixture = Weibulls.of(*terms)
        return cls((*counted, mixture) if len(mixture.rates) else tuple(counted))

    @property
    def largest(self) -> float:
        return max((part.largest for part in self.parts), default=0.0)

    @property
    def counted(self) -> list[Counted]:
        return [part for part in self.parts if isinstance(part, Counted)]

    def scaled(self, stretch: float = 1.0, weight: float = 1.0) -> Loading:
        """With the ranges multiplied by `stretch` and their cycles an hour by `weight`."""
        return Loading.of(*(part.scaled(stretch, weight) for part in self.parts))

    def moment(self, power: float, low: np.ndarray, high: np.ndarray, unit: np.ndarray) -> np.ndarray:
        """Σ n·(range/`unit`)^`power` an hour, over `low` ≤ range < `high`; those three are in MPa."""
        with np.errstate(over="ignore"):
            return sum((part.moment(power, low, high, unit) for part in self.parts), np.zeros(low.shape))

    def exceeding(self, ranges: np.ndarray | float = 0.0) -> np.ndarray:
        """The cycles an hour whose range is at least this."""
        low = np.asarray(ranges, float)
        return self.moment(0.0, low, np.full(low.shape, math.inf), np.ones(low.shape))


def _power(base: np.ndarray, power: float) -> np.ndarray:
    """Whole powers by squaring, which is several times faster than `pow` on millions of cycles."""
    if power <= 2 or power != int(power):
        return base**power
    result = np.square(_power(base, power // 2))
    return np.multiply(result, base, out=result) if power % 2 else result
