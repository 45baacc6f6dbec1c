"""Two-sided confidence bounds on a life and on a reliability. Each function returns rows (lower, upper)."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .fit import FORM_REACH, Fit, is_plain_weibull
from .laws import survival_of
from .likelihood import WeibullSums

Method = Literal["likelihood", "fisher", "wald"]
_SIDES = np.array([[-1.0], [1.0]])
_FORM_DIFFERENCE = 1e-4
# A bound further than this on the log-time axis, or on the level's, is reported as unlimited.
_FARTHEST = 200.0


def life_bounds(fit: Fit, levels: ArrayLike, cutoff: ArrayLike, method: Method = "likelihood") -> np.ndarray:
    """On the times at which the law reaches `levels`. `cutoff` may be a column of two: one for each side."""
    law, levels = fit.law, np.atleast_1d(np.asarray(levels, float))
    reach = _SIDES * np.asarray(cutoff)
    two_parameters = law.fixed_form is None and fit.part_of is None
    if method == "likelihood" and len(levels) == 1 and two_parameters and is_plain_weibull(fit.data, law):
        sums = WeibullSums(fit.data)
        with np.errstate(all="ignore"):
            ends = [_weibull_bound(fit, sums, float(levels[0]), side) for side in reach[:, 0].tolist()]
        if None not in ends:
            return np.array(ends).reshape(2, 1)
    with np.errstate(all="ignore"):
        position = fit.location + law.offset(levels, fit.form)
        error = fit.standard_error(lambda location, form: location + law.offset(levels, form))
        if method == "likelihood":
            farthest = _FARTHEST if law.log_time else 1e6 * error
            return law.time(position + _profile_root(fit, position, levels, reach * error, cutoff, True, farthest))
        life = law.time(position)
        return normal_life_bounds(life, error * life if law.log_time else error, cutoff, method)


def _weibull_bound(fit: Fit, sums: WeibullSums, level: float, reach: float) -> float | None:
    """A short cut for the commonest case; None if it does not settle. `reach` is the cut-off, signed by its side.

    The likelihood region is convex in the level L at the pivot and the shape b, so just one law on each side both lies
    on its edge and is the best through its own life. Newton's method solves those two equations from the Wald point.
    """
    shape, failures = math.exp(fit.form), fit.data.failures
    estimate, edge = (level - fit.level) / shape, fit.level + fit.form - 1 - reach * reach / 2 / failures
    gradient = np.array([-1, fit.level - level])
    direction = fit.covariance @ gradient
    shift, turn = (reach * direction / math.sqrt(gradient @ direction)).tolist()
    try:
        at_pivot, shape = fit.level + shift, shape * math.exp(turn)
        for _attempt in range(12):
            log_total, first, second = sums(shape)
            ratio, rise = math.exp(at_pivot + log_total) / failures, level - at_pivot
            height = at_pivot + math.log(shape) - ratio - edge
            slope = 1 - ratio * shape * first - (1 - ratio) * rise
            height_by_level, height_by_form = 1 - ratio, 1 - ratio * shape * first
            slope_by_level = height_by_form + ratio * (rise - 1)
            slope_by_form = -ratio * shape * (first * (1 - rise) + shape * second)
            determinant = height_by_level * slope_by_form - height_by_form * slope_by_level
            shift = (height_by_form * slope - slope_by_form * height) / determinant
            turn = (slope_by_level * height - height_by_level * slope) / determinant
            at_pivot, shape = at_pivot + shift, shape * math.exp(turn)
            if abs(shift) + abs(turn) < 1e-7 * abs(reach) / math.sqrt(failures):
                position = (level - at_pivot) / shape
                on_its_side = 0 < math.copysign(1, reach) * (position - estimate) < _FARTHEST
                return math.exp(fit.pivot + position) if on_its_side else None
    except (ArithmeticError, ValueError):
        pass
    return None


def normal_life_bounds(life: np.ndarray, error: np.ndarray, cutoff: ArrayLike, method: Method) -> np.ndarray:
    """From a life's standard error: normal on the life itself (`wald`) or on its logarithm.
    `cutoff` is the number of errors to either bound."""
    shift = _SIDES * np.asarray(cutoff) * error
    return life + shift if method == "wald" else np.where(life > 0, life * np.exp(shift / life), np.nan)


def normal_level_shifts(level: np.ndarray, error: np.ndarray, cutoff: ArrayLike, method: Method) -> np.ndarray:
    """From a level's standard error to its bounds' distances: normal on P (`wald`) or on the level itself.
    `cutoff` is the number of errors to either bound."""
    shift = _SIDES * np.asarray(cutoff) * error
    if method != "wald":
        return shift
    hazard = np.exp(level)
    return np.log(np.maximum(0, hazard - np.log1p(np.maximum(-hazard * shift, -1)))) - level


def level_bounds(fit: Fit, times: ArrayLike, cutoff: ArrayLike, method: Method = "likelihood") -> np.ndarray:
    """On the level at `times`. Where the level is infinite, so that P is exactly 0 or 1, the bounds equal it.
    `cutoff` is that of the signed root."""
    law, times = fit.law, np.atleast_1d(np.asarray(times, float))
    with np.errstate(all="ignore"):
        level = fit.level_at(times)
        error = fit.standard_error(lambda location, form: np.log(-law.log_survival(times, location, form)))
        shift = normal_level_shifts(level, error, cutoff, method)
        if method == "likelihood":
            shift = _profile_root(fit, law.axis(times), level, shift, cutoff, False, _FARTHEST)
        return np.where(np.isfinite(level), level + shift, np.where(times > 0, np.nan, level))


def reliability_bounds(fit: Fit, times: ArrayLike, cutoff: ArrayLike, method: Method = "likelihood") -> np.ndarray:
    """On P at `times`, in the data's unit. `cutoff` is as in `life_bounds`."""
    return survival_of(level_bounds(fit, times, np.flip(np.asarray(cutoff)), method))[::-1]


def profile_loglik(
    fit: Fit, position: np.ndarray, level: np.ndarray, form: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The best log-likelihood among the laws through each point (position, level), and their forms.
    The search starts from `form`."""
    if fit.part_of:
        return fit.part_of.profile(position, level), form

    def loglik(rows: np.ndarray, forms: np.ndarray) -> np.ndarray:
        return fit.likelihood(position[rows] - fit.law.offset(level[rows], forms), forms)

    rows = np.arange(len(form))
    if fit.law.fixed_form is not None:
        return loglik(rows, form), form
    form, best = form.copy(), np.full(len(form), -np.inf)
    low, high = np.full(len(form), fit.form - FORM_REACH), np.full(len(form), fit.form + FORM_REACH)
    previous = high - low
    for _attempt in range(60):
        here = form[rows]
        before, centre, after = loglik(rows, here + _FORM_DIFFERENCE * np.array([[-1], [0], [1]]))
        slope, curvature = (after - before) / 2, 2 * centre - before - after
        # Where the likelihood underflows the law is too narrow, so the maximum lies at a lower form.
        rising = np.isfinite(slope) & (slope > 0)
        low[rows], high[rows] = np.where(rising, here, low[rows]), np.where(rising, high[rows], here)
        step = np.clip(_FORM_DIFFERENCE * slope / curvature, -2, 2)
        done = (curvature > 0) & (np.abs(step) < 1e-4)
        if done.all():
            best[rows], form[rows] = np.fmax(best[rows], centre + slope * slope / curvature / 2), here + step
            break
        useful = (curvature > 0) & (low[rows] < here + step) & (here + step < high[rows])
        useful &= np.abs(step) < 0.7 * previous[rows]
        step = np.where(done | useful, step, np.clip((low[rows] + high[rows]) / 2 - here, -2, 2))
        best[rows] = np.fmax(best[rows], centre + np.where(done, slope * slope / curvature / 2, 0))
        form[rows], previous[rows] = here + step, np.abs(step)
        rows = rows[~done & (high[rows] - low[rows] > 1e-6)]
        if not len(rows):
            break
    return best, form


def _profile_root(
    fit: Fit,
    position: np.ndarray,
    level: np.ndarray,
    guess: np.ndarray,
    cutoff: ArrayLike,
    along_time: bool,
    farthest: ArrayLike,
) -> np.ndarray:
    """How far each point can move, along the time axis or the level's, before √(2 × the drop of the profile
    log-likelihood) reaches the cutoff. That root is nearly linear in the move, so secants find it in a few steps."""
    shape = guess.shape
    position, level, guess, target, limit = (
        part.ravel() for part in np.broadcast_arrays(position, level, guess, cutoff, farthest)
    )
    side, move = np.sign(guess), np.minimum(np.abs(guess), limit)
    inside, outside = np.zeros_like(move), np.full_like(move, np.inf)
    last_move, last_root, form = np.zeros_like(move), np.zeros_like(move), np.full_like(move, fit.form)
    rows = np.flatnonzero(np.isfinite(move) & (move > 0))
    for _attempt in range(80):
        if not len(rows):
            break
        here, shift = move[rows], side[rows] * move[rows]
        point = (position[rows] + shift, level[rows]) if along_time else (position[rows], level[rows] + shift)
        best, form[rows] = profile_loglik(fit, point[0], point[1], form[rows])
        root = np.sqrt(2 * np.maximum(fit.loglik - best, 0))
        short = root < target[rows]
        inside[rows], outside[rows] = np.where(short, here, inside[rows]), np.where(short, outside[rows], here)
        secant = here + (target[rows] - root) * (here - last_move[rows]) / (root - last_root[rows])
        halfway = np.where(np.isfinite(outside[rows]), (inside[rows] + outside[rows]) / 2, 3 * here)
        found = np.abs(root - target[rows]) < 1e-6 * target[rows]
        useful = (inside[rows] < secant) & (secant < np.minimum(outside[rows], 5 * here))
        unlimited = short & (here >= limit[rows])
        last_move[rows], last_root[rows] = here, root
        following = np.minimum(np.where(useful, secant, np.where(found, here, halfway)), limit[rows])
        move[rows] = np.where(unlimited, np.inf, following)
        rows = rows[~found & ~unlimited & (outside[rows] - inside[rows] > 1e-8 * here)]
    move[rows] = np.nan
    return (side * move).reshape(shape)
