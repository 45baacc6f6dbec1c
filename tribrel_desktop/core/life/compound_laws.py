"""Laws built on the Weibull law with more than two parameters.

Each is set up for one data set, so that its coordinates are of order one whatever the unit of time.
Every method takes the coordinates after its other arguments, and broadcasts over them.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import reduce

import numpy as np
import scipy

from ..roots import roots_by_sections
from .laws import WEIBULL, Real

_FLATTEST = math.log(0.05)


class CompoundLaw(ABC):
    """`box` has a row (lowest, highest) for each coordinate. It shuts out the spikes on single failure times,
    where the likelihood of these laws is infinite."""

    name: str
    box: np.ndarray
    log_time = True

    @abstractmethod
    def log_density(self, time: Real, *point: Real) -> Real:
        """ln f at a `time` in the data's unit, for the coordinates `point`."""

    @abstractmethod
    def log_survival(self, time: Real, *point: Real) -> Real:
        """ln S at a `time` in the data's unit, for the coordinates `point`."""

    @abstractmethod
    def life(self, level: Real, *point: Real) -> Real:
        """The time, in the data's unit, at which ln(−ln S) reaches `level`."""

    @abstractmethod
    def mean(self, *point: float) -> float: ...

    @abstractmethod
    def parameters(self, *point: float) -> dict[str, float]: ...

    def _time_at(self, level: Real, low: Real, high: Real, point: Sequence[Real]) -> Real:
        """The time at a level, whose logarithm is known to lie between `low` and `high`."""
        level, low, high, *point = np.broadcast_arrays(level, low, high, *point)
        level, *point = (part[..., None] for part in (level, *point))

        def excess(log_time: np.ndarray) -> np.ndarray:
            return np.log(-self.log_survival(np.exp(log_time), *point)) - level

        return np.exp(roots_by_sections(excess, np.clip(low, -700, 700) - 1e-6, np.clip(high, -700, 700) + 1e-6))


class ShiftedWeibull(CompoundLaw):
    """S = exp(−((t − t₀)/a)^b). Coordinates: the level at `first` + `span`, ln b, and ln((`first` − t₀)/`span`),
    where `first` is the time by which the first failure had come."""

    name = "weibull3"
    log_time = False

    def __init__(self, first: float, span: float, first_is_exact: bool) -> None:
        self.first, self.span = first, span
        self.box = np.array([[-60, 10], [0 if first_is_exact else _FLATTEST, 14], [-18, 7]], float)

    def _weibull(self, time: Real, level: Real, form: Real, gap: Real) -> tuple[Real, Real, Real]:
        return time - self.first + self.span * np.exp(gap), self._location(level, form, gap), form

    def _location(self, level: Real, form: Real, gap: Real) -> Real:
        return math.log(self.span) + np.logaddexp(0, gap) - level * np.exp(-form)

    def log_density(self, time: Real, *point: Real) -> Real:
        age, location, form = self._weibull(time, *point)
        return np.where(age > 0, WEIBULL.log_density(age, location, form), -np.inf)

    def log_survival(self, time: Real, *point: Real) -> Real:
        age, location, form = self._weibull(time, *point)
        return WEIBULL.log_survival(np.maximum(age, 0), location, form)

    def life(self, level: Real, *point: Real) -> Real:
        age_at_zero, location, form = self._weibull(0.0, *point)
        return np.exp(location + WEIBULL.offset(level, form)) - age_at_zero

    def mean(self, *point: float) -> float:
        age_at_zero, location, form = self._weibull(0.0, *point)
        return WEIBULL.mean(location, form) - age_at_zero

    def parameters(self, *point: float) -> dict[str, float]:
        age_at_zero, location, form = self._weibull(0.0, *point)
        return {**WEIBULL.parameters(location, form), "threshold": -age_at_zero}


class Mixture(CompoundLaw):
    """S = C·S₁ + (1 − C)·S₂ of two Weibull laws. Coordinates: logit C, then ln a − `pivot` and ln b of each."""

    name = "mixture"

    def __init__(self, pivot: float, steepest: float) -> None:
        self.pivot = pivot
        self.box = np.array([[-25, 25], *[[-30, 30], [_FLATTEST, steepest]] * 2], float)

    def populations(self, *point: Real) -> list[tuple[Real, Real, Real]]:
        """The logarithm of each one's share, with its location and form."""
        return [
            (scipy.special.log_expit(point[0]), self.pivot + point[1], point[2]),
            (scipy.special.log_expit(-point[0]), self.pivot + point[3], point[4]),
        ]

    def log_density(self, time: Real, *point: Real) -> Real:
        return np.logaddexp(*(share + WEIBULL.log_density(time, *law) for share, *law in self.populations(*point)))

    def log_survival(self, time: Real, *point: Real) -> Real:
        parts = [(share, WEIBULL.log_survival(time, *law)) for share, *law in self.populations(*point)]
        lost = sum(np.exp(share) * np.expm1(part) for share, part in parts)
        return np.where(lost > -0.5, np.log1p(lost), np.logaddexp(*(share + part for share, part in parts)))

    def life(self, level: Real, *point: Real) -> Real:
        ends = [location + WEIBULL.offset(level, form) for _share, location, form in self.populations(*point)]
        return self._time_at(level, np.minimum(*ends), np.maximum(*ends), point)

    def mean(self, *point: float) -> float:
        return sum(np.exp(share) * WEIBULL.mean(*law) for share, *law in self.populations(*point))

    def parameters(self, *point: float) -> dict[str, float]:
        """The population with the smaller scale comes first."""
        populations = sorted(self.populations(*point), key=lambda population: population[1])
        values = {"share": np.exp(populations[0][0])}
        for index, (_share, *law) in enumerate(populations, 1):
            values |= {f"{key}_{index}": value for key, value in WEIBULL.parameters(*law).items()}
        return values


class Competing(CompoundLaw):
    """S = Π Sⱼ of Weibull laws, one for each cause. Coordinates: each cause's level at its own pivot (a log time),
    followed by its ln b unless its rate is `constant`."""

    name = "competing"

    def __init__(self, pivots: Sequence[float], constant: Sequence[bool], box: np.ndarray) -> None:
        self.pivots, self.constant, self.box = pivots, constant, box

    def causes(self, *point: Real) -> list[tuple[Real, Real]]:
        """Each one's location and form."""
        coordinates, laws = iter(point), []
        for pivot, constant in zip(self.pivots, self.constant, strict=True):
            level, form = next(coordinates), 0.0 if constant else next(coordinates)
            laws.append((pivot - WEIBULL.offset(level, form), form))
        return laws

    def log_density(self, time: Real, *point: Real) -> Real:
        hazards = (log_hazard(time, *law) for law in self.causes(*point))
        return reduce(np.logaddexp, hazards) + self.log_survival(time, *point)

    def log_survival(self, time: Real, *point: Real) -> Real:
        return sum(WEIBULL.log_survival(time, *law) for law in self.causes(*point))

    def life(self, level: Real, *point: Real) -> Real:
        laws = self.causes(*point)
        low, high = (
            reduce(np.minimum, (location + WEIBULL.offset(own, form) for location, form in laws))
            for own in (level - math.log(len(laws)), level)
        )
        return self._time_at(level, low, high, point)

    def mean(self, *point: float) -> float:
        """∫ t dF, by the trapezoid rule along the level."""
        levels = np.linspace(-30, 6, 1441)
        return float(np.trapezoid(self.life(levels, *point) * np.exp(levels - np.exp(levels)), levels))

    def parameters(self, *point: float) -> dict[str, float]:
        laws = enumerate(self.causes(*point), 1)
        return {f"{key}_{index}": value for index, law in laws for key, value in WEIBULL.parameters(*law).items()}


class SuddenAndWear(Competing):
    """S = exp(−λt − (t/a)^b), where the cause of each failure is not known."""

    def __init__(self, pivot: float, steepest: float) -> None:
        super().__init__((pivot, pivot), (True, False), np.array([[-60, 20], [-60, 60], [_FLATTEST, steepest]]))

    def parameters(self, *point: float) -> dict[str, float]:
        sudden, wear = self.causes(*point)
        return {"sudden_rate": np.exp(-sudden[0]), **WEIBULL.parameters(*wear)}


def log_hazard(time: Real, location: Real, form: Real) -> Real:
    """ln of the failure rate of a Weibull law with the location ln a and the form ln b. `time` is in the unit of a."""
    log_time = np.log(time)
    return (log_time - location) * np.exp(form) + form - log_time
