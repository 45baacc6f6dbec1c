"""Newton's method for maxima in several variables: of many small problems at once, with derivatives from
differences, or of one concave problem whose derivatives are known. `python -m benchmarks solvers` times both beside
scipy's."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..progress import checkpoint

DIFFERENCE = 1e-4
# A standard error beyond this, in coordinates of order one, marks a flat ridge and not a maximum.
_FLAT = 60.0
_CLEAR_DROP = 1e-4
_LONGEST_STEP = 2.0

Objective = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""From the indices of some problems and points[coordinate, trial, problem] to values[trial, problem]."""


@dataclass(frozen=True, eq=False)
class Peaks:
    """Where each search ended: `point[coordinate, problem]`, and `information[problem]`, the negated Hessian.
    A peak is `proper` if the search came to rest there and the surface curves down in every direction."""

    point: np.ndarray
    value: np.ndarray
    information: np.ndarray
    proper: np.ndarray


def maximise(objective: Objective, start: np.ndarray, reach: ArrayLike, tolerance: float = 1e-6) -> Peaks:
    """Climb from each column of `start`. A search that strays further than `reach` has run away, and ends."""
    size, count = start.shape
    point, step = start.astype(float), np.zeros((size, count))
    value, information = np.full(count, -np.inf), np.zeros((count, size, size))
    curved, settled = np.zeros(count, bool), np.zeros(count, bool)
    rows, limit = np.arange(count), np.reshape(reach, (-1, 1))
    for _attempt in range(250):
        checkpoint()
        trial = point[:, rows] + step[:, rows]
        with np.errstate(all="ignore"):
            around = objective(rows, trial[:, None, :] + _stencil(size)[:, :, None])
        better = np.isfinite(around).all(axis=0) & (around[0] > value[rows])
        moved, stuck = rows[better], rows[~better]
        # So short a step fails to climb only where rounding noise hides the gain.
        settled[stuck] = np.abs(step[:, stuck]).max(axis=0) < 1e-5
        step[:, stuck] /= 4
        if len(moved):
            point[:, moved], value[moved] = trial[:, better], around[0, better]
            gradient, information[moved] = _derivatives(around[:, better], size)
            curvatures, axes = np.linalg.eigh(information[moved])
            along = np.einsum("nij,in->nj", axes, gradient) / np.maximum(np.abs(curvatures), 1e-12)
            full = np.einsum("nij,nj->in", axes, along)
            length = np.abs(full).max(axis=0)
            step[:, moved] = full / np.maximum(1, length / _LONGEST_STEP)
            # Rounding noise grows with the size of the objective and can pass for curvature.
            floor = np.maximum(_FLAT**-2, 1e-7 * np.abs(value[moved]))
            curved[moved] = (curvatures[:, 0] > floor) & (length < max(1e-3, tolerance))
            settled[moved] = length < tolerance
            last = settled[moved] & curved[moved]
            point[:, moved[last]] += full[:, last]
            value[moved[last]] += (gradient * full).sum(axis=0)[last] / 2
        rows = rows[~settled[rows] & (np.abs(point[:, rows] - start[:, rows]) <= limit).all(axis=0)]
        if not len(rows):
            break
    return Peaks(point, value, information, settled & curved)


def concave_maximum(
    shape: Callable[[np.ndarray], tuple[float, np.ndarray, np.ndarray]], start: np.ndarray, tolerance: float = 1e-10
) -> tuple[np.ndarray, np.ndarray] | None:
    """The maximum and the negated Hessian there; None if the search from `start` finds none.

    `shape` gives the value, the gradient and the negated Hessian at a point, and no finite value outside its domain.
    The search ends when a step would gain less than half the `tolerance`.

    >>> concave_maximum(lambda x: (np.log(x[0]) - x[0] / 2, 1 / x - 0.5, np.diag(x**-2)), np.array([9.0]))[0].round(9)
    array([2.])
    """
    point, best, step = start, -np.inf, np.zeros(len(start))
    for _attempt in range(200):
        checkpoint()
        with np.errstate(all="ignore"):
            value, gradient, information = shape(point + step)
        if not (np.isfinite(value) and value >= best - 1e-12 * abs(best)):
            step = step / 2
            continue
        point, best = point + step, value
        try:
            step = np.linalg.solve(information, gradient)
        except np.linalg.LinAlgError:
            return None
        if abs(step @ gradient) < tolerance:
            return point + step, information
    return None


def falls_away(function: Callable[[np.ndarray], np.ndarray], point: np.ndarray, along: int) -> bool:
    """Whether a function of points[coordinate, …] is clearly lower one unit to each side of `point` in the coordinate
    `along`, however the others are chosen. Differences cannot tell a summit from a ridge that levels off, since there
    the curvature is all rounding noise. Values a whole unit apart can."""
    sides = point[along] + np.array([-1.0, 1.0])

    def aside(rows: np.ndarray, others: np.ndarray) -> np.ndarray:
        return function(np.insert(others, along, sides[rows], axis=0))

    below, above = maximise(aside, np.tile(np.delete(point, along)[:, None], 2), np.inf).value
    with np.errstate(all="ignore"):
        floor = function(point[:, None])[0] - _CLEAR_DROP
    # A law too narrow to be evaluated is very unlikely. One too wide to be evaluated proves nothing.
    return bool(-np.inf < below < floor and above < floor)


def slopes(function: Callable[[np.ndarray], np.ndarray], point: np.ndarray) -> np.ndarray:
    """Central differences of a function of points[coordinate, trial]; the trials lie along its result's first axis."""
    values = function(point[:, None] + _stencil(len(point))[:, 1 : 1 + 2 * len(point)])
    return (values[0::2] - values[1::2]) / (2 * DIFFERENCE)


def local_shape(
    function: Callable[[np.ndarray], np.ndarray], point: np.ndarray
) -> tuple[float, np.ndarray, np.ndarray]:
    """The value, the gradient and the negated Hessian of a function of points[coordinate, trial]."""
    values = function(point[:, None] + _stencil(len(point)))
    gradient, information = _derivatives(values[:, None], len(point))
    return values[0], gradient[:, 0], information[0]


@cache
def _stencil(size: int) -> np.ndarray:
    """The centre, then a step forward and back along each axis and along each diagonal between two."""
    axes = np.eye(size)
    first, second = np.triu_indices(size, 1)
    directions = [*axes, *(axes[first] + axes[second])]
    return DIFFERENCE * np.array([np.zeros(size), *(sign * one for one in directions for sign in (1, -1))]).T


def _derivatives(values: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The gradients and the negated Hessians from the values on the stencil."""
    forward, backward = values[1::2], values[2::2]
    bends = (2 * values[0] - forward - backward) / DIFFERENCE**2
    information, diagonal = np.empty((values.shape[1], size, size)), size
    for i in range(size):
        information[:, i, i] = bends[i]
        for j in range(i + 1, size):
            information[:, i, j] = information[:, j, i] = (bends[diagonal] - bends[i] - bends[j]) / 2
            diagonal += 1
    return (forward - backward)[:size] / (2 * DIFFERENCE), information
