"""The life laws, each with a `location` that slides it along the time axis and a `form` that sets its spread.

Both are unbounded, and every method broadcasts over them. A point of a law's curve is given by its time and its
`level` ln(−ln S), the ordinate of Weibull paper, which stays accurate in both tails.
"""

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
import scipy

Real = Any
"""A float or an array of them."""
_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)


def level_of(survival: Real) -> Real:
    """ln(−ln P) of a share that works, given as a fraction."""
    return np.log(-np.log(survival))


def survival_of(level: Real) -> Real:
    """The inverse of `level_of`."""
    return np.exp(-np.exp(np.minimum(level, 700)))


def failure_of(level: Real) -> Real:
    """1 − `survival_of`, precise where it is small."""
    return -np.expm1(-np.exp(np.minimum(level, 700)))


class Law(ABC):
    name: str
    fixed_form: float | None = None
    log_time = True

    @abstractmethod
    def log_density(self, time: Real, location: Real, form: Real) -> Real:
        """ln f at a `time` in the data's unit, for this `location` and `form`."""

    @abstractmethod
    def log_survival(self, time: Real, location: Real, form: Real) -> Real:
        """ln S at a `time` in the data's unit, for this `location` and `form`."""

    @abstractmethod
    def offset(self, level: Real, form: Real) -> Real:
        """How far from the location, along `axis`, the law reaches a level."""

    @abstractmethod
    def mean(self, location: Real, form: Real) -> Real:
        """The mean life in the data's unit, for this `location` and `form`."""

    @abstractmethod
    def parameters(self, location: Real, form: Real) -> dict[str, Real]:
        """As users know them, under their public keys."""

    @abstractmethod
    def form_near(self, weibull_shape: float, time: float) -> float:
        """A starting form, for data whose Weibull shape and typical failure time are known."""

    def axis(self, time: Real) -> Real:
        """The position of a `time` on the axis along which the location slides the law."""
        return np.log(time) if self.log_time else time

    def time(self, position: Real) -> Real:
        """The time, in the data's unit, at a `position` on that axis."""
        return np.exp(position) if self.log_time else position


def _log_gamma(value: Real) -> Real:
    """A single one does not load scipy.special, for which the window's first answer would have to wait."""
    return math.lgamma(value) if np.ndim(value) == 0 and value < 1e300 else scipy.special.gammaln(value)


class Weibull(Law):
    """S = exp(−(t/a)^b), with location ln a and form ln b. A given `shape` is held fixed."""

    name = "weibull"

    def __init__(self, shape: float | None = None) -> None:
        self.fixed_form = None if shape is None else math.log(shape)

    def log_density(self, time: Real, location: Real, form: Real) -> Real:
        log_time = np.log(time)
        level = (log_time - location) * np.exp(form)
        return level - np.exp(level) + form - log_time

    def log_survival(self, time: Real, location: Real, form: Real) -> Real:
        return -np.exp((np.log(time) - location) * np.exp(form))

    def offset(self, level: Real, form: Real) -> Real:
        return level * np.exp(-form)

    def mean(self, location: Real, form: Real) -> Real:
        return np.exp(location + _log_gamma(1 + np.exp(-form)))

    def parameters(self, location: Real, form: Real) -> dict[str, Real]:
        return {"scale": np.exp(location), "shape": np.exp(form)}

    def form_near(self, weibull_shape: float, time: float) -> float:
        return math.log(weibull_shape)


class Exponential(Weibull):
    name = "exponential"

    def __init__(self) -> None:
        super().__init__(shape=1.0)

    def parameters(self, location: Real, form: Real) -> dict[str, Real]:
        return {"scale": np.exp(location)}


class Normal(Law):
    """Location μ and form −ln σ."""

    name = "normal"
    log_time = False

    def log_density(self, time: Real, location: Real, form: Real) -> Real:
        position = self.axis(time)
        density = -0.5 * ((position - location) * np.exp(form)) ** 2 + form - _LOG_ROOT_TWO_PI
        return density - position if self.log_time else density

    def log_survival(self, time: Real, location: Real, form: Real) -> Real:
        return scipy.special.log_ndtr((location - self.axis(time)) * np.exp(form))

    def offset(self, level: Real, form: Real) -> Real:
        return -scipy.special.ndtri_exp(-np.exp(level)) * np.exp(-form)

    def mean(self, location: Real, form: Real) -> Real:
        return location

    def parameters(self, location: Real, form: Real) -> dict[str, Real]:
        return {"mu": location, "sigma": np.exp(-form)}

    def form_near(self, weibull_shape: float, time: float) -> float:
        return math.log(weibull_shape / time)


class Lognormal(Normal):
    name = "lognormal"
    log_time = True

    def mean(self, location: Real, form: Real) -> Real:
        return np.exp(location + np.exp(-2 * form) / 2)

    def form_near(self, weibull_shape: float, time: float) -> float:
        return math.log(weibull_shape / 1.5)


class Gamma(Law):
    """Location ln scale and form ln shape."""

    name = "gamma"

    def log_density(self, time: Real, location: Real, form: Real) -> Real:
        shape, log_time = np.exp(form), np.log(time)
        return shape * (log_time - location) - np.exp(log_time - location) - scipy.special.gammaln(shape) - log_time

    def log_survival(self, time: Real, location: Real, form: Real) -> Real:
        shape, scaled = np.broadcast_arrays(np.exp(form), time * np.exp(-location))
        early = np.asarray(scaled < shape)
        result = np.empty(shape.shape)
        result[early] = np.log1p(-scipy.special.gammainc(shape[early], scaled[early]))
        result[~early] = np.log(scipy.special.gammaincc(shape[~early], scaled[~early]))
        return result

    def offset(self, level: Real, form: Real) -> Real:
        shape = np.exp(form)
        early, late = (
            scipy.special.gammaincinv(shape, failure_of(level)),
            scipy.special.gammainccinv(shape, survival_of(level)),
        )
        return np.log(np.where(level < 0, early, late))

    def mean(self, location: Real, form: Real) -> Real:
        return np.exp(location + form)

    def parameters(self, location: Real, form: Real) -> dict[str, Real]:
        return {"scale": np.exp(location), "shape": np.exp(form)}

    def form_near(self, weibull_shape: float, time: float) -> float:
        return math.log(max(weibull_shape, weibull_shape**2 / 1.5))


WEIBULL = Weibull()
LAWS: dict[str, Law] = {law.name: law for law in (WEIBULL, Lognormal(), Normal(), Gamma(), Exponential())}
