"""The power law Λ(t) = (t/a)^b of the mean repairs of one machine, and the test of b = 1.

The estimates are those of a Poisson flow, which stay right when machines differ or repairs come in batches.
Their variances do not, so these come from the machines' own scores.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..roots import NoRoot, rising_root
from .errors import Error
from .log import RepairLog

# Beyond these shapes the repairs all lie at one edge of the observation, and no law describes them.
_FLATTEST, _STEEPEST = 0.02, 100.0


@dataclass(frozen=True, eq=False)
class Windows:
    """What a shape b implies for stretches of age (S, T], with ages as fractions of some oldest one.

    weight: T^b − S^b, to which a stretch's expected repairs are proportional.
    mean, variance: of the logarithm of the age of a repair within the stretch.
    """

    weight: np.ndarray
    mean: np.ndarray
    variance: np.ndarray

    @classmethod
    def of(cls, start: np.ndarray, end: np.ndarray, shape: float) -> Windows:
        """`start` may be 0, and is below `end`. `shape` is the power law's exponent."""
        with np.errstate(divide="ignore"):
            width = np.minimum(shape * np.log(end / start), 700)
        # The logarithm of the age is exponential, cut off at `width`.
        tail = width / np.expm1(width)
        variance = np.maximum(1 - tail * (tail + width), 0) / shape**2
        return cls(-(end**shape) * np.expm1(-width), np.log(end) - (1 - tail) / shape, variance)

    @cached_property
    def share(self) -> np.ndarray:
        return self.weight / self.weight.sum()

    @cached_property
    def pooled_mean(self) -> float:
        return float(self.share @ self.mean)

    @cached_property
    def pooled_variance(self) -> float:
        return float(self.share @ (self.variance + (self.mean - self.pooled_mean) ** 2))


@dataclass(frozen=True, eq=False)
class PowerLaw:
    """The law of a given `shape` whose scale suits the log best. It need not be the best shape: see `fit_power_law`."""

    log: RepairLog
    shape: float

    @cached_property
    def oldest(self) -> float:
        return float(self.log.end.max())

    @cached_property
    def windows(self) -> Windows:
        return Windows.of(self.log.entry / self.oldest, self.log.end / self.oldest, self.shape)

    @cached_property
    def level(self) -> float:
        """Λ at the oldest age."""
        return self.log.repairs / float(self.windows.weight.sum())

    @property
    def scale(self) -> float:
        """a, in the unit of the ages: the age by which a machine has had one repair on average."""
        return self.oldest * self.level ** (-1 / self.shape)

    def mean(self, ages: np.ndarray) -> np.ndarray:
        """Λ(t), repairs a machine. `ages` are in the log's unit."""
        return self.level * (ages / self.oldest) ** self.shape

    def rate(self, ages: np.ndarray) -> np.ndarray:
        """dΛ/dt, repairs a machine in a unit of age, at `ages` above 0."""
        return self.shape * self.mean(ages) / ages

    @cached_property
    def expected(self) -> np.ndarray:
        """Each machine's repairs while it was observed."""
        return self.log.repairs * self.windows.share

    @cached_property
    def excess(self) -> np.ndarray:
        """Each machine's repairs beyond the `expected`."""
        return self.log.by_machine(self.log.count) - self.expected

    @cached_property
    def scores(self) -> np.ndarray:
        """Each machine's term of the derivative of the log-likelihood by the shape, the scale being refitted."""
        log, windows = self.log, self.windows
        lateness = log.by_machine(log.count * (np.log(log.age / self.oldest) - windows.pooled_mean))
        return lateness - self.expected * (windows.mean - windows.pooled_mean)

    @cached_property
    def information(self) -> float:
        """About the shape, in a Poisson flow."""
        return self.log.repairs * self.windows.pooled_variance

    @cached_property
    def freedom(self) -> float:
        """Of a variance from the machines' scores. Machines that were observed only briefly count for less."""
        return max(1 / float(self.windows.share @ self.windows.share) - 1, 2)

    def error(self, slope: float, of_level: bool = True) -> Error:
        """Of the logarithm of a figure that is proportional to the number of repairs (unless not `of_level`), and
        whose logarithm has the derivative `slope` by the shape."""
        log = self.log
        independent = log.batch_size * (of_level / log.repairs + slope**2 / self.information)
        return self.error_from(
            of_level * self.excess / log.repairs + slope * self.scores / self.information, independent
        )

    def error_from(self, influence: np.ndarray, independent: float) -> Error:
        """From each machine's `influence` on a figure, and the figure's variance if batches were `independent`."""
        # A machine pulls the fit toward itself, which hides that share of its own deviation.
        own = float(influence**2 @ (1 / np.maximum(1 - self.windows.share, 0.25))) if self.log.shows_scatter else 0
        return Error(math.sqrt(own), self.freedom, math.sqrt(independent))

    @property
    def shape_error(self) -> Error:
        """Of ln b."""
        return self.error(1 / self.shape, of_level=False)

    def time_between(self) -> tuple[float, Error]:
        """The present mean time between one machine's repairs, 1 / the mean of dΛ/dt at the machines' ends, in the
        unit of the ages; and the error of its logarithm."""
        rates = self.rate(self.log.end)
        slope = float(rates @ np.log(self.log.end / self.oldest) / rates.sum()) - self.windows.pooled_mean
        return 1 / float(rates.mean()), self.error(slope)


def fit_power_law(log: RepairLog) -> PowerLaw | None:
    """By maximum likelihood. None with fewer than two batches, or if the likelihood has no maximum.

    The equation for b says that the law expects the mean of ln t that the repairs have. That expectation rises with b,
    so there is one root at most.

    >>> log = RepairLog.of(np.zeros(1), np.array([100.0]), np.zeros(2, int), np.array([25.0, 50]))
    >>> round(fit_power_law(log).shape * math.log(8), 9)
    2.0
    """
    if len(log.age) < 2:
        return None
    oldest = log.end.max()
    start, end = log.entry / oldest, log.end / oldest
    seen = float(log.count @ np.log(log.age / oldest)) / log.repairs
    edges = np.log(np.r_[end, start[start > 0]])
    signs = np.where(np.arange(len(edges)) < len(end), 1.0, -1.0)

    def excess_and_slope(shape: float) -> tuple[float, float]:
        powers = signs * np.exp(shape * edges)
        mean, square = (float(powers @ edges**order / powers.sum()) for order in (1, 2))
        return mean - 1 / shape - seen, square - mean * mean + 1 / shape**2

    try:
        return PowerLaw(log, rising_root(excess_and_slope, _FLATTEST, _STEEPEST))
    except NoRoot:
        return None


@dataclass(frozen=True)
class TrendTest:
    """The `score` for the shape at b = 1, which is positive if repairs come late, and its `error`."""

    score: float
    error: Error

    @property
    def p_value(self) -> float:
        """Two-sided."""
        return self.error.p_value(self.score)


def trend_test(log: RepairLog) -> TrendTest:
    """Whether the rate of repairs changes with age. The log has at least one repair."""
    steady = PowerLaw(log, 1.0)
    score = float(steady.scores.sum())
    deviations = steady.scores - steady.windows.share * score
    return TrendTest(score, steady.error_from(deviations, log.batch_size * steady.information))
