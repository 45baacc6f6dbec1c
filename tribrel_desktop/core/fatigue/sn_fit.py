"""The S–N line through fatigue tests, with run-outs as suspensions."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..life.newton import concave_maximum
from ..roots import root
from .curve import REFERENCE_CYCLES
from .scatter import QUANTILE_FACTOR

_FURTHEST = 8.0


class NoLine(ValueError):
    """The tests fix no falling line with a scatter."""


@dataclass(frozen=True)
class SnLine:
    """lg N is normal about the line through `median` MPa at 2·10⁶ cycles, with the deviation `sigma`.

    `covariance` is that of the errors of lg N at `centre` MPa, of its gradient in lg range, and of σ, all over σ².
    """

    slope: float
    median: float
    sigma: float
    cracks: int = 0
    centre: float = 1.0
    covariance: np.ndarray = field(default_factory=lambda: np.zeros((3, 3)), compare=False)

    @property
    def category(self) -> float:
        return self.median / 10 ** (QUANTILE_FACTOR * self.sigma / self.slope)

    def tolerance_factor(self, at: float, score: float, confidence: float) -> float:
        """The k for which, with the one-sided `confidence` (a fraction), the line lowered by k·σ lies at the range
        `at` (MPa) below the true line lowered by `score` true deviations.

        Exact with no run-outs. With them, the part of the line's error that goes with that of σ is taken out first.
        """
        from scipy.special import nctdtrit

        spread, drift = self._errors(at)
        shift = (score - drift) / spread
        return drift + spread * float(nctdtrit(self.cracks - 2, shift, confidence))

    def score_shown(self, at: float, factor: float, confidence: float) -> float:
        """The `score` whose tolerance factor is `factor`; at most `_FURTHEST` in size.
        `at` (MPa) and `confidence` are as in `tolerance_factor`."""

        def excess(score: float) -> float:
            return self.tolerance_factor(at, score, confidence) - factor

        if excess(-_FURTHEST) >= 0:
            return -_FURTHEST
        return _FURTHEST if excess(_FURTHEST) <= 0 else root(excess, -_FURTHEST, _FURTHEST, 1e-8)

    def _errors(self, at: float) -> tuple[float, float]:
        """Of the line's height at a range: its own standard error over σ, and its regression on the error of σ."""
        along = np.array([1.0, math.log10(at / self.centre), 0.0])
        variance, shared, of_sigma = along @ self.covariance @ along, along @ self.covariance[2], self.covariance[2, 2]
        return math.sqrt(variance - shared**2 / of_sigma), float(shared / of_sigma)


def fit_line(ranges: np.ndarray, cycles: np.ndarray, cracked: np.ndarray) -> SnLine:
    """Maximum likelihood, with σ then multiplied by √(n/(n − 2)) for n cracks, so that without run-outs the
    result is that of least squares. Needs three cracks at two or more ranges that are not on one line.

    `ranges` are in MPa, `cycles` are those endured, and `cracked` is False for a run-out.
    """
    count = int(cracked.sum())
    if count < 3 or np.ptp(ranges[cracked]) == 0:
        raise NoLine
    centre = float(np.log10(ranges[cracked]).mean())
    x, y = np.log10(ranges) - centre, np.log10(cycles / REFERENCE_CYCLES)
    gradient, level = np.polyfit(x[cracked], y[cracked], 1)
    sigma = float(np.std((y - level - gradient * x)[cracked]))
    if sigma < 1e-6:
        raise NoLine
    rows = np.column_stack([-np.ones(len(x)), -x, y])
    (level, gradient, precision), information = _maximise(rows, cracked, np.array([level, gradient, 1]) / sigma)
    if -gradient / precision < 0.5:
        raise NoLine
    # The derivatives of (intercept, gradient, σ)/σ by the quantities that were fitted.
    change = np.array([[1, 0, -level / precision], [0, 1, -gradient / precision], [0, 0, -1 / precision]])
    covariance = change @ np.linalg.solve(information, change.T)
    median, sigma = 10 ** (centre - level / gradient), math.sqrt(count / (count - 2)) / precision
    return SnLine(-gradient / precision, median, sigma, count, 10**centre, covariance)


def _maximise(rows: np.ndarray, cracked: np.ndarray, guess: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Newton's method in (intercept, gradient, 1)/σ, where the log-likelihood is concave (Olsen, 1978).
    Returns the maximum and the information matrix there."""
    from scipy.special import erfcx, log_ndtr

    count = cracked.sum()

    def shape(point: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        scores = rows @ point
        hazard = math.sqrt(2 / math.pi) / erfcx(scores / math.sqrt(2))
        rise = -np.where(cracked, scores, hazard) @ rows + [0, 0, count / point[2]]
        bend = (rows.T * np.where(cracked, 1, np.clip(hazard * (hazard - scores), 0, 1))) @ rows
        bend[2, 2] += count / point[2] ** 2
        return np.where(cracked, -(scores**2) / 2, log_ndtr(-scores)).sum() + count * np.log(point[2]), rise, bend

    if (peak := concave_maximum(shape, guess, 1e-14)) is None:
        raise NoLine
    return peak
