"""Maximum-likelihood fits that either find a proper maximum or say that there is none."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Protocol

import numpy as np

from .data import LifeData
from .laws import WEIBULL, Law, Real, Weibull, survival_of
from .likelihood import Likelihood, WeibullSums
from .newton import falls_away, maximise, slopes

# A form this far from its start (a factor of e¹²) has run away.
FORM_REACH = 12.0
REACH = (100.0, FORM_REACH)
# The information about the form from which a summit needs no second look.
_SHARP = 10.0

Cause = Literal[
    "no failures",
    "no survival",
    "one moment",
    "no maximum",
    "too few times",
    "threshold at failure",
    "threshold unlimited",
    "collapse",
    "one population",
    "no sudden failures",
]


class NoEstimate(Exception):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause)
        self.cause = cause


class WiderModel(Protocol):
    """A model of which a law is one part, as the law in service is of an accelerated test. Its other parameters are
    unknown too, so it answers for the law wherever a bound needs the likelihood."""

    def profile(self, position: np.ndarray, level: np.ndarray) -> np.ndarray:
        """The best log-likelihood among the models whose law passes through each point.
        A point is a `position` on the law's axis and a `level` ln(−ln S)."""

    def signed_roots(self, position: float, level: float, total: int) -> np.ndarray:
        """Of `total` repeats of the test, drawn from the best model through one point; see `calibration`.
        `position` and `level` are as in `profile`."""


@dataclass(frozen=True, eq=False)
class Fit:
    """A law that passes through `level` at the position `pivot` on its axis.

    The pivot is a typical failure time. There the level and the form are nearly uncorrelated and of order one
    whatever the unit of time. `covariance` is theirs, from the observed information.
    """

    law: Law
    data: LifeData
    pivot: float
    level: float
    form: float
    loglik: float
    covariance: np.ndarray
    part_of: WiderModel | None = None

    @cached_property
    def likelihood(self) -> Likelihood:
        return Likelihood(self.law, self.data)

    @cached_property
    def location(self) -> float:
        return float(self.pivot - self.law.offset(self.level, self.form))

    @property
    def parameters(self) -> dict[str, float]:
        with np.errstate(over="ignore"):
            return {key: float(value) for key, value in self.law.parameters(self.location, self.form).items()}

    @property
    def parameter_errors(self) -> dict[str, float]:
        errors = self.standard_error(lambda *point: np.hstack(list(self.law.parameters(*point).values())))
        return dict(zip(self.parameters, errors.tolist(), strict=True))

    @property
    def free_parameters(self) -> int:
        return 2 if self.law.fixed_form is None else 1

    @property
    def aicc(self) -> float:
        return corrected_aic(self.loglik, self.free_parameters, self.data.units)

    @property
    def mean(self) -> float:
        with np.errstate(over="ignore"):
            return float(self.law.mean(self.location, self.form))

    def life(self, level: Real) -> Real:
        """The time at which the law reaches a level; see `laws.level_of`."""
        with np.errstate(all="ignore"):
            return self.law.time(self.location + self.law.offset(level, self.form))

    def level_at(self, time: Real) -> Real:
        """ln(−ln P) at a `time` in the data's unit."""
        with np.errstate(all="ignore"):
            return np.log(-self.law.log_survival(time, self.location, self.form))

    def survival(self, time: Real) -> Real:
        """P at a `time` in the data's unit."""
        return survival_of(self.level_at(time))

    def density(self, time: Real) -> Real:
        """Of failures at a `time` in the data's unit, in its inverse."""
        with np.errstate(all="ignore"):
            return np.exp(self.law.log_density(time, self.location, self.form))

    def hazard(self, time: Real) -> Real:
        """The failure rate of the survivors at a `time` in the data's unit, in its inverse."""
        arguments = (time, self.location, self.form)
        with np.errstate(all="ignore"):
            return np.exp(self.law.log_density(*arguments) - self.law.log_survival(*arguments))

    def standard_error(self, function: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> np.ndarray:
        """Of function(location, form), by the delta method. Its arguments come as columns."""

        def at_points(points: np.ndarray) -> np.ndarray:
            return function(self.pivot - self.law.offset(points[0], points[1]), points[1])

        return delta_error(at_points, np.array([self.level, self.form]), self.covariance)


def delta_error(function: Callable[[np.ndarray], np.ndarray], point: np.ndarray, covariance: np.ndarray) -> np.ndarray:
    """The standard error of function(coordinates), each of which comes as a column.
    `point` is their estimate, with this `covariance`."""
    with np.errstate(all="ignore"):
        gradient = slopes(lambda points: function(points[:, :, None]), point)
        # Scaled, so that squares neither overflow nor vanish in odd units of time.
        size = np.maximum(np.abs(gradient).max(axis=0), 1e-300)
        return size * np.sqrt(np.einsum("in,ij,jn->n", gradient / size, covariance, gradient / size))


def corrected_aic(loglik: float, parameters: int, units: float) -> float:
    """Akaike's criterion with the small-sample term; infinite where there are too few units for it.
    `loglik` is the greatest log-likelihood of a law with this number of `parameters`."""
    spare = units - parameters - 1
    return -2 * loglik + 2 * parameters * (1 + (parameters + 1) / spare) if spare > 0 else math.inf


def fit_law(data: LifeData, law: Law = WEIBULL) -> Fit:
    """Raises NoEstimate where the likelihood has no finite maximum.

    >>> round(fit_law(LifeData.of_times([120, 340, 410, 770], True)).parameters["shape"], 3)
    1.834
    """
    if not data.failures:
        raise NoEstimate("no failures")
    if (data.lower <= data.entry).all():
        raise NoEstimate("no survival")
    if law.fixed_form is None and data.lower.max() <= data.upper.min():
        # All could have failed at one moment, and a law narrows on to it without end.
        raise NoEstimate("one moment")
    return _fit_weibull(data, law) if is_plain_weibull(data, law) else _fit_by_newton(data, law)


def fit_if_possible(data: LifeData, law: Law) -> Fit | None:
    """As `fit_law`, but None where there is no estimate."""
    try:
        return fit_law(data, law)
    except NoEstimate:
        return None


def is_plain_weibull(data: LifeData, law: Law) -> bool:
    """Whether `WeibullSums` describes the likelihood."""
    return isinstance(law, Weibull) and not data.has_intervals and not data.truncated


def _fit_weibull(data: LifeData, law: Law) -> Fit:
    """Exact and suspended times: Newton's method on the profile equation for the shape b,

    Σ w·y·e^(b·y) / Σ w·e^(b·y) = 1/b,  y = ln t − (the failures' mean ln t).
    """
    if not data.lower.all():
        data = data[data.lower > 0]
    sums, failures = WeibullSums(data), data.failures
    free = law.fixed_form is None
    if free and sums.longest <= 0:
        raise NoEstimate("one moment")
    # The root lies above 1/(the largest y), where the left side is still below the right.
    shape = 1.5 / sums.longest if law.fixed_form is None else math.exp(law.fixed_form)
    low, high = shape / 1.5, math.inf
    for _attempt in range(100):
        log_total, first, second = sums(shape)
        excess = first - 1 / shape
        step = excess / (second - first * first + 1 / shape**2)
        if not free or abs(step) < 1e-10 * shape:
            break
        low, high = (shape, high) if excess < 0 else (low, shape)
        shape = shape - step if low < shape - step < high else math.sqrt(low * min(high, 4 * low))
    else:
        raise NoEstimate("no maximum")
    level, pivot = math.log(failures) - log_total, sums.pivot
    loglik = failures * (level + math.log(shape) - pivot - 1)
    # The information is failures × [[1, 1], [1, 1 + b²·second]] at the root.
    spread = shape * shape * second
    covariance = np.array([[1 + 1 / spread, -1 / spread], [-1 / spread, 1 / spread]] if free else [[1, 0], [0, 0]])
    return Fit(law, data, pivot, level, math.log(shape), loglik, covariance / failures)


def _fit_by_newton(data: LifeData, law: Law) -> Fit:
    rough = _rough_weibull(data)
    typical = math.exp(rough.pivot)
    pivot, likelihood = float(law.axis(typical)), Likelihood(law, data)
    start = law.form_near(math.exp(rough.form), typical) if law.fixed_form is None else law.fixed_form
    free = 2 if law.fixed_form is None else 1

    def loglik(points: np.ndarray) -> np.ndarray:
        form = points[1] if free == 2 else start
        return likelihood(pivot - law.offset(points[0], form), form)

    peak = maximise(lambda _rows, points: loglik(points), np.array([[rough.level], [start]])[:free], REACH[:free])
    if not peak.proper[0]:
        raise NoEstimate("no maximum")
    covariance = np.zeros((2, 2))
    covariance[:free, :free] = np.linalg.inv(peak.information[0])
    level, form = [*peak.point[:, 0].tolist(), start][:2]
    # Rounding noise in a Weibull curvature is about 10⁻⁸ of the summed hazards, and cannot feign so sharp a summit.
    ordinary = isinstance(law, Weibull) and level < 5 and abs(form) < 3
    sharp = ordinary and covariance[1, 1] * max(_SHARP, 1e-4 * data.units * math.exp(max(level, 0))) < 1
    if free == 2 and data.may_lack_maximum and not (sharp or falls_away(loglik, peak.point[:, 0], 1)):
        raise NoEstimate("no maximum")
    return Fit(law, data, pivot, level, form, float(peak.value[0]), covariance)


def _rough_weibull(data: LifeData) -> Fit:
    """A start: failures in the middle of their intervals, truncation ignored, the shape kept moderate."""
    times = LifeData.of_times(np.where(data.failed, (data.lower + data.upper) / 2, data.lower), data.failed, data.count)
    try:
        rough = _fit_weibull(times, WEIBULL)
    except NoEstimate:
        return _fit_weibull(times, Weibull(2.0))
    return _fit_weibull(times, Weibull(5.0)) if data.has_intervals and rough.form > math.log(5) else rough
