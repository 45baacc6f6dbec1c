"""Each unit's path c = m + h·g(t), by least squares, and the choice among the models by AICc."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import fdtrc, ndtri, stdtr

from ..progress import checkpoint
from ..roots import batched_minimum
from .trend import Trend

FEWEST_TIMES = {"linear": 2, "power": 3, "saturating": 3, "logarithmic": 3}
EXPONENTS = (0.05, 6.0)
_TIMES_FOR_OWN_CONSTANT = 4
_LEVELLED_OFF = 3.0
_RESOLUTION = 1e-7
_GRID = 20
_MOST_CELLS = 1 << 15


@dataclass(frozen=True, eq=False)
class Readings:
    """Sorted by unit and then by time. Units are numbered from 0 without gaps."""

    unit: np.ndarray
    time: np.ndarray
    value: np.ndarray

    @cached_property
    def starts(self) -> np.ndarray:
        return np.flatnonzero(np.diff(self.unit, prepend=-1))

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(self.unit)

    @property
    def ends(self) -> np.ndarray:
        """Each unit's last reading."""
        return self.starts + self.counts - 1

    @property
    def last_times(self) -> np.ndarray:
        return self.time[self.ends]

    @cached_property
    def opens_time(self) -> np.ndarray:
        """Marks a unit's first reading at each of its times."""
        return (np.diff(self.time, prepend=-1) != 0) | (np.diff(self.unit, prepend=-1) != 0)

    @property
    def distinct_times(self) -> np.ndarray:
        return self.total(self.opens_time)

    @property
    def first_values(self) -> np.ndarray:
        """Repeated readings at a unit's first time are averaged."""
        first = self.time == self.time[self.starts][self.unit]
        return self.total(self.value * first) / self.total(first)

    @cached_property
    def centred(self) -> tuple[np.ndarray, np.ndarray]:
        """Each unit's mean value, and the values less their units' means."""
        means = self.total(self.value) / self.counts
        return means, self.value - means[self.unit]

    def total(self, each: np.ndarray) -> np.ndarray:
        """The sum by unit of a figure for `each` reading."""
        return np.add.reduceat(each, self.starts, axis=-1, dtype=float)

    def of_units(self, chosen: np.ndarray) -> "Readings":
        """Those of the units in the mask `chosen`, numbered afresh."""
        rows = chosen[self.unit]
        return Readings((np.cumsum(chosen) - 1)[self.unit[rows]], self.time[rows], self.value[rows])

    def averaged(self) -> "Readings":
        """With the mean of the readings that a unit has at one time."""
        group = np.cumsum(self.opens_time) - 1
        means = np.bincount(group, self.value) / np.bincount(group)
        return Readings(self.unit[self.opens_time], self.time[self.opens_time], means)

    def values_at(self, time: float) -> np.ndarray:
        """Each unit's value, on the straight line between its readings before and after the `time`."""
        pieces = zip(np.split(self.time, self.starts[1:]), np.split(self.value, self.starts[1:]), strict=True)
        return np.array([np.interp(time, times, values) for times, values in pieces])

    def split_at(self, marks: np.ndarray) -> "Readings":
        """Each marked reading begins a new unit, whose time is counted from it."""
        opens = marks | (np.diff(self.unit, prepend=-1) != 0)
        unit = np.cumsum(opens) - 1
        return Readings(unit, self.time - (self.time * marks)[opens][unit], self.value)

    def as_change(self) -> "Readings":
        """In percent of each unit's first reading, which must be above 0."""
        return Readings(self.unit, self.time, 100 * (self.value / self.first_values[self.unit] - 1))


@dataclass(frozen=True, eq=False)
class Paths:
    """`constants` holds each unit's v or τ. `fitted_constants` counts those that were free: 0, 1, or one a unit."""

    readings: Readings
    model: str
    constants: np.ndarray
    fitted_constants: int
    initial: np.ndarray
    rate: np.ndarray
    residuals: np.ndarray

    @property
    def aicc(self) -> float:
        """N·ln(RSS/N) + 2KN/(N − K − 1), where K counts the scatter too; infinite if the readings are too few."""
        count, parameters = len(self.residuals), self._parameters + 1
        if count <= parameters + 1:
            return math.inf
        return count * math.log(self._mean_square) + 2 * parameters * count / (count - parameters - 1)

    @property
    def scatter(self) -> float:
        """The standard deviation of readings about their paths; NaN if the paths take up every reading."""
        return math.sqrt(self.residuals @ self.residuals / self.freedom) if self.freedom > 0 else math.nan

    @property
    def freedom(self) -> int:
        """The readings less the parameters fitted."""
        return len(self.residuals) - self._parameters

    @property
    def squares(self) -> float:
        """The sum of squared residuals, never less than rounding noise."""
        return self._mean_square * len(self.residuals)

    def deviate_from(self, best: "Paths") -> float:
        """How much worse these paths fit the same readings than the `best`, as a normal deviate: above 1.645, the
        readings reject them at a one-sided 5 %. It is 0 if the best paths take up every reading."""
        if best.freedom < 1:
            return 0.0
        student = math.sqrt(max(self.squares / best.squares - 1, 0) * best.freedom)
        return min(-float(ndtri(stdtr(best.freedom, -student))), 40.0)

    @property
    def levelled_off(self) -> bool:
        """Whether 95 % of the change had come by the last reading, in most units."""
        seen = self.readings.last_times >= _LEVELLED_OFF * self.constants
        return self.model == "saturating" and bool(seen.mean() > 0.5)

    @property
    def misfits(self) -> bool:
        """Whether the residuals follow the time, by more than chance (F-test, 1 %) and 4 % of the drift."""
        time = self.readings.time
        period = np.unique(np.searchsorted(np.quantile(time, np.linspace(0, 1, 9)[1:-1]), time), return_inverse=True)[1]
        counts = np.bincount(period)
        pattern = float((np.bincount(period, self.residuals) ** 2 / counts).sum())
        rest = self._mean_square * len(time) - pattern
        bends = len(counts) - 2 - min(self.fitted_constants, 1)
        free = len(time) - self._parameters - bends
        if bends < 1 or free < 1:
            return False
        fitted = self.readings.value - self.residuals
        drift = np.abs(fitted[self.readings.ends] - self.initial).mean()
        beyond_chance = rest <= 0 or fdtrc(bends, free, pattern / bends / (rest / free)) < 0.01
        return bool(beyond_chance and math.sqrt(pattern / len(time)) > 0.04 * drift > 0)

    def values_at(self, time: np.ndarray) -> np.ndarray:
        """A row for each unit. There is a column for each `time`, in the readings' unit."""
        return self.initial[:, None] + self.rate[:, None] * Trend(self.model, self.constants[:, None])(time)

    @property
    def _parameters(self) -> int:
        return 2 * len(self.initial) + self.fitted_constants

    @property
    def _mean_square(self) -> float:
        # Rounding noise must not decide between models that both pass through every reading.
        floor = (_RESOLUTION * np.abs(self.readings.value).max()) ** 2
        return max(float(np.mean(self.residuals**2)), floor, 1e-300)


def fit_paths(readings: Readings, model: str, exponent: float | None = None) -> Paths:
    """Every unit needs FEWEST_TIMES[model] different times, or 2 if the `exponent` v is given.

    The units share one v or τ. Saturating paths have a τ each if each unit shows its own plateau and AICc favours it.
    """
    if model == "linear" or exponent is not None:
        return paths_with(readings, model, exponent or 1.0, fitted=False)
    shared = shared_paths(readings, model)
    if not shared.levelled_off or readings.distinct_times.min() < _TIMES_FOR_OWN_CONSTANT:
        return shared
    own = own_paths(readings, model)
    resolved = (own.constants > 2 * constant_range(readings, model)[0]) & (2 * own.constants < readings.last_times)
    return own if resolved.all() and own.aicc < shared.aicc else shared


def paths_with(readings: Readings, model: str, constant: float, fitted: bool = True) -> Paths:
    """The best paths with this v or τ for all units. `fitted` says whether it counts as taken from the readings.
    `constant` is that v, or τ in the readings' unit of time; `model` names the `Trend`."""
    return _paths(readings, model, np.array([constant]), int(fitted))


def shared_paths(readings: Readings, model: str) -> Paths:
    """The best paths of a curved `model` with one v or τ for all units."""
    return _paths(readings, model, _best_constants(readings, model, shared=True), 1)


def own_paths(readings: Readings, model: str) -> Paths:
    """The best paths of a curved `model` with a v or τ for each unit."""
    return _paths(readings, model, _best_constants(readings, model, shared=False), len(readings.starts))


def constant_range(readings: Readings, model: str) -> tuple[float, float]:
    """Where v, or τ in the readings' unit of time, is looked for."""
    if model == "power":
        return EXPONENTS
    return _first_gap(readings) / (8 if model == "saturating" else 1000), 100 * float(readings.time.max())


def _best_constants(readings: Readings, model: str, shared: bool) -> np.ndarray:
    def squares(log_constants: np.ndarray) -> np.ndarray:
        checkpoint()
        constants = np.exp(log_constants)
        each = constants if constants.shape[-1] == 1 else constants[readings.unit]
        by_unit = readings.total(_lines(readings, Trend(model, each)(readings.time))[2] ** 2)
        return by_unit.sum(axis=-1, keepdims=True) if shared else by_unit

    low, high = np.log(constant_range(readings, model))
    grid = np.linspace(low, high, _GRID)
    at_once = np.array_split(grid[:, None], min(_GRID, 1 + _GRID * len(readings.time) // _MOST_CELLS))
    return np.exp(batched_minimum(squares, grid, np.vstack([squares(points) for points in at_once])))


def _first_gap(readings: Readings) -> float:
    """The longest wait for a unit's second time: a much faster change would leave no trace in its readings."""
    later = np.where(readings.time > readings.time[readings.starts][readings.unit], readings.time, np.inf)
    return float(np.minimum.reduceat(later, readings.starts).max())


def _paths(readings: Readings, model: str, constants: np.ndarray, fitted_constants: int) -> Paths:
    progress = Trend(model, constants[0] if len(constants) == 1 else constants[readings.unit])(readings.time)
    each = constants if len(constants) > 1 else constants.repeat(len(readings.counts))
    return Paths(readings, model, each, fitted_constants, *_lines(readings, progress))


def _lines(readings: Readings, progress: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each unit's intercept and slope on `progress`, and the residuals. A first axis of it holds several trials."""
    unit, (mean_value, y) = readings.unit, readings.centred
    mean_progress = readings.total(progress) / readings.counts
    x = progress - mean_progress.take(unit, -1)
    rate = readings.total(x * y) / np.maximum(readings.total(x * x), 1e-300)
    return mean_value - rate * mean_progress, rate, y - rate.take(unit, -1) * x
