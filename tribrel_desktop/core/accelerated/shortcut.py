"""The line's fit for exact and suspended times, with derivatives in closed form: several times fewer passes over the
rows than differences take.

With z = b·ln t − θ·(1, factors), the log-likelihood is concave in (θ, b), so Newton's method finds its one maximum.
"""

import math

import numpy as np
from scipy import special

from ..life.data import LifeData
from ..life.fit import NoEstimate
from ..life.laws import Law, Weibull
from ..life.newton import concave_maximum

# A scatter of ln t below this is none: the failures lie on the line.
_NO_SCATTER = 1e-6
_ROUGH_SCATTER = 0.2


def fit_exact_times(
    data: LifeData, law: Law, factors: np.ndarray, shift: np.ndarray, roughly: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """(location, form, slopes…) and their covariance.

    factors: [factor, row], centred on the failures.
    shift: the known part of each row's location.
    roughly: only a start is wanted, so the scatter is kept from vanishing.
    """
    logs, failed = np.log(data.lower) - shift, data.count * data.failed
    pivot = logs @ failed / data.failures
    design = np.vstack([-np.ones(len(data)), -factors, logs - pivot])
    line = np.linalg.solve((design[:-1] * failed) @ design[:-1].T, -(design[:-1] * failed) @ design[-1])
    residuals = np.r_[line, 1] @ design
    scatter = max(math.sqrt(residuals**2 @ failed / data.failures), residuals.max() / 2, _ROUGH_SCATTER)
    point = np.r_[line, 1] / scatter
    try:
        point, information = _climb(data, law, design, point)
    except NoEstimate:
        if not roughly:
            raise
        information = np.eye(len(point))
    if roughly:
        point /= max(1, point[-1] * _ROUGH_SCATTER)
    *line_scaled, steepness = point
    line = np.array(line_scaled) / steepness
    change = np.column_stack([np.eye(len(line)), -line]) / steepness
    change = np.insert(change, 1, np.eye(len(point))[-1] / steepness, axis=0)
    return np.r_[line[0] + pivot, math.log(steepness), line[1:]], change @ np.linalg.solve(information, change.T)


def _climb(data: LifeData, law: Law, design: np.ndarray, point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    terms = _extreme_terms if isinstance(law, Weibull) else _normal_terms

    def shape(trial: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        values, slopes, bends = terms(trial @ design, data.failed)
        gradient, information = design @ (slopes * data.count), (design * (bends * data.count)) @ design.T
        gradient[-1] += data.failures / trial[-1]
        information[-1, -1] += data.failures / trial[-1] ** 2
        value = values @ data.count + data.failures * np.log(trial[-1])
        return value if trial[-1] * _NO_SCATTER <= 1 else math.nan, gradient, information

    if (peak := concave_maximum(shape, point)) is None:
        raise NoEstimate("one moment")
    return peak


def _extreme_terms(score: np.ndarray, failed: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each row's ln f or ln S in the standard law, its slope, and its negated curvature."""
    hazard = np.exp(score)
    return score * failed - hazard, failed - hazard, hazard


def _normal_terms(score: np.ndarray, failed: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    values, slopes, bends = -(score**2) / 2, -score, np.ones(len(score))
    running = np.flatnonzero(~failed)
    log_survival = special.log_ndtr(-score[running])
    hazard = np.exp(values[running] - log_survival) / math.sqrt(2 * math.pi)
    values[running], slopes[running], bends[running] = log_survival, -hazard, hazard * (hazard - score[running])
    return values, slopes, bends
