"""S–N curves in ranges, and Miner's damage on them. Source: EN 1993-1-9:2005, clause 7.1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..roots import first_reached
from .ranges import Loading

REFERENCE_CYCLES = 2e6
KNEE_CYCLES = 5e6
LATE_KNEE_CYCLES = 1e7
CUTOFF_CYCLES = 1e8
LOWEST_WITH_EARLY_KNEE = 71.0
_SEARCH_SPAN = 40.0


@dataclass(frozen=True)
class Curve:
    """The shape of a curve; a resistance R, the range at 2·10⁶ cycles on its first line, sets its level.

    N = 2·10⁶·(R/Δσ)^`slope` down to `knee` cycles, then `second_slope`; no damage below `cutoff`·R.
    """

    slope: float
    knee: float = math.inf
    second_slope: float = 5.0
    cutoff: float = 0.0

    @property
    def knee_range(self) -> float:
        """As a share of the resistance; zero if there is no knee."""
        return (REFERENCE_CYCLES / self.knee) ** (1 / self.slope)

    @property
    def steepest_power(self) -> float:
        return max(slope for slope, *_rest in self._lines())

    def range_at(self, cycles: float) -> float:
        """As a share of the resistance; never below the cut-off. It is the range that lasts these `cycles`."""
        if cycles <= self.knee:
            return max((REFERENCE_CYCLES / cycles) ** (1 / self.slope), self.cutoff)
        return max(self.knee_range * (self.knee / cycles) ** (1 / self.second_slope), self.cutoff)

    def cut_off_at(self, cycles: float) -> "Curve":
        """The same curve, with no damage from the ranges that it bears for more than `cycles`."""
        return Curve(self.slope, self.knee, self.second_slope, self.range_at(cycles))

    def endurance(self, ranges: ArrayLike, resistance: float) -> np.ndarray:
        """The cycles to a crack at each of `ranges`, in MPa as `resistance` is; infinite below the cut-off."""
        ratios = np.asarray(ranges, float) / resistance
        cycles = np.full(ratios.shape, math.inf)
        for slope, low, high, through, at in self._lines():
            on_line = (ratios >= low) & (ratios < high) & (ratios > 0)
            with np.errstate(over="ignore"):
                cycles[on_line] = at * (through / ratios[on_line]) ** slope
        return cycles

    def damage(
        self,
        loading: Loading,
        resistance: ArrayLike,
        above: ArrayLike = 0.0,
        below: ArrayLike = math.inf,
        order: int = 1,
    ) -> np.ndarray:
        """Σ n/N an hour over the ranges from `above` up to `below`; with `order` 2, Σ n/N².
        These and the `resistance` are in MPa."""
        level, above, below = np.broadcast_arrays(np.asarray(resistance, float), above, below)
        total = np.zeros(level.shape)
        for slope, low, high, through, at in self._lines():
            start = np.maximum(low * level, above)
            end = np.maximum(np.minimum(high * level, below), start)
            total += loading.moment(order * slope, start, end, through * level) / at**order
        return total

    def line_sums(self, loading: Loading, resistance: float) -> list[float]:
        """For each line, Σ n·(range/reference)^slope an hour over its ranges. The reference is `resistance`, in MPa,
        for the first line and the range at the knee for the second."""
        return [
            float(loading.moment(slope, *(np.array(share * resistance) for share in (low, high, through))))
            for slope, low, high, through, _at in self._lines()
        ]

    def deciding_range(self, loading: Loading, resistance: float) -> float:
        """The range, in MPa, at which the height of the first line decides the life: the geometric mean of the
        ranges, weighted by their damage. Those below the knee stand at the knee, from which their line hangs.
        `resistance` is in MPa too."""
        knee, weights, logs = self.knee_range * resistance, 0.0, 0.0
        for slope, low, high, through, at in self._lines():
            edges = [np.array(share * resistance) for share in (low, high, through)]
            weight = slope / self.slope * float(loading.moment(slope, *edges)) / at
            if weight and high < math.inf:
                logs += weight * math.log(knee)
            elif weight:
                # The weighted mean of ln(range) is the derivative of ln(moment) by its power.
                above, below = (float(loading.moment(slope + side, *edges)) for side in (0.5, -0.5))
                logs += weight * math.log(resistance * above / below)
            weights += weight
        return math.exp(logs / weights) if weights else max(knee, self.cutoff * resistance) or resistance

    def needed_resistance(self, loading: Loading, hours: float) -> float:
        """The lowest resistance whose life reaches `hours`. Life rises with resistance, by jumps at a cut-off."""
        if not loading.parts or hours <= 0:
            return 0.0
        logs = math.log(loading.largest) + np.linspace(-_SEARCH_SPAN, _SEARCH_SPAN, 17)
        found = first_reached(lambda log: self.damage(loading, np.exp(log)) <= 1 / hours, logs, cuts=16, zooms=12)
        # Just past the last step of the search, so on the strong side of a jump.
        return math.exp(logs[-1] if found is None else found + 2e-13)

    def _lines(self) -> Iterator[tuple[float, float, float, float, float]]:
        """Each line's slope, the ranges that it spans, and a range and its cycles on it; ranges as shares of R."""
        knee = self.knee_range
        yield self.slope, max(knee, self.cutoff), math.inf, 1.0, REFERENCE_CYCLES
        if knee > self.cutoff:
            yield self.second_slope, self.cutoff, knee, knee, self.knee


NO_CUTOFF = Curve(3.0, KNEE_CYCLES, 5.0)
EN_1993 = NO_CUTOFF.cut_off_at(CUTOFF_CYCLES)
PUBLISHED = Curve(3.0, KNEE_CYCLES, 5.0, (REFERENCE_CYCLES / CUTOFF_CYCLES) ** (1 / 3))
SHEAR = Curve(5.0).cut_off_at(CUTOFF_CYCLES)
IIW = Curve(3.0, LATE_KNEE_CYCLES, 5.0)
LOW_WELD_2025 = IIW.cut_off_at(CUTOFF_CYCLES)


def en_1993_2025(category: float) -> Curve:
    """For a weld of this `category`, in MPa. After one open implementation, not after the standard's text.

    >>> en_1993_2025(56).knee, en_1993_2025(71).knee
    (10000000.0, 5000000.0)
    """
    return EN_1993 if category >= LOWEST_WITH_EARLY_KNEE else LOW_WELD_2025
