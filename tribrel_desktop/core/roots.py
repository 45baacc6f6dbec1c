"""Roots and minima of functions of one variable. scipy.optimize is slow to load, so it is imported when needed.

The solvers of our own serve a first answer, which cannot wait for that, or many problems at once.
`python -m benchmarks solvers` times each beside scipy's.
"""

from collections.abc import Callable

import numpy as np

_GOLDEN = (3 - 5**0.5) / 2
_SECTIONS = np.linspace(0, 1, 33)


class NoRoot(ValueError, ArithmeticError):
    """The two points do not enclose a root. A study that lets it pass is refused, as for any arithmetic fault."""


def root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """Where `function` changes sign between `low` and `high`, to an absolute `tolerance`, by Brent's method.
    ValueError if it has the same sign at both.

    >>> round(root(lambda x: x * x - 2, 0, 2), 9)
    1.414213562
    """
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=tolerance, maxiter=500))


def rising_root(value_and_slope: Callable[[float], tuple[float, float]], low: float, high: float) -> float:
    """Where a rising function crosses zero between `low` and `high`, to full precision, by Newton's method kept
    inside the bracket. For a study's first result, which must not wait for scipy.optimize to load.

    >>> round(rising_root(lambda x: (x * x - 2, 2 * x), 0, 2), 12)
    1.414213562373
    """
    if value_and_slope(low)[0] > 0 or value_and_slope(high)[0] < 0:
        raise NoRoot("the function does not cross zero in the bracket")
    point = high
    for _attempt in range(200):
        value, slope = value_and_slope(point)
        low, high = (low, point) if value > 0 else (point, high)
        following = point - value / slope if slope else low
        if abs(following - point) <= 1e-14 * abs(point):
            break
        point = following if low < following < high else (low + high) / 2
    return point


def minimum(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-9) -> float:
    """Where `function` is least between `low` and `high`, to an absolute `tolerance`, if it has one minimum there.

    >>> round(minimum(lambda x: (x - 1) ** 2, -3, 4), 6)
    1.0
    """
    from scipy.optimize import minimize_scalar

    return float(minimize_scalar(function, bounds=(low, high), method="bounded", options={"xatol": tolerance}).x)


def bisect(reached: Callable[[float], bool | np.ndarray], before: float, after: float, halvings: int) -> float:
    """Where a condition turns true, between a point at which it is false and one at which it is true.
    Either may be the greater. NoRoot if the condition is not so at the two points.

    >>> round(bisect(lambda x: x * x > 2, 0, 2, 40), 9)
    1.414213562
    """
    if reached(before) or not reached(after):
        raise NoRoot(f"the condition does not turn true between {before} and {after}")
    for _halving in range(halvings):
        middle = (before + after) / 2
        before, after = (before, middle) if reached(middle) else (middle, after)
    return (before + after) / 2


def first_reached(reached: Callable[[np.ndarray], np.ndarray], grid: np.ndarray, cuts: int, zooms: int) -> float | None:
    """The first point at which a condition holds, or None if it holds nowhere on the rising `grid`. Each zoom cuts
    the step that holds the point into `cuts` parts. The condition may turn false again further on.

    >>> round(first_reached(lambda x: np.sin(x) < 0, np.arange(20.0), 32, 6), 6)
    3.141593
    """
    for _zoom in range(zooms):
        holds = reached(grid)
        if holds[0] or not holds.any():
            return float(grid[0]) if holds[0] else None
        first = int(np.argmax(holds))
        grid = np.linspace(grid[first - 1], grid[first], cuts + 1)
    return float(grid[cuts // 2])


def rising_roots(
    function: Callable[[np.ndarray], np.ndarray], low: np.ndarray, high: np.ndarray, tolerance: float = 1e-11
) -> np.ndarray:
    """Where each of many rising functions crosses zero, to an absolute `tolerance`, by Chandrupatla's method.
    `function` takes a point for each. NoRoot unless each crosses between its `low` and `high`; NaN for these gives NaN.

    >>> rising_roots(lambda x: x * x - np.array([2, 9]), np.zeros(2), np.full(2, 4.0)).round(9).tolist()
    [1.414213562, 3.0]
    """
    with np.errstate(all="ignore"):
        at_low, at_high = function(low), function(high)
        wanted = ~np.isnan(low + high + np.zeros(np.shape(at_low)))
        if (wanted & ~((at_low <= 0) & (at_high >= 0))).any():
            raise NoRoot("a function does not cross zero in its bracket")
        # The root lies between the newest point and the other. The third was last dropped.
        new, at_new, other, at_other, share = low, at_low, high, at_high, np.array(0.5)
        for _step in range(200):
            point = new + share * (other - new)
            value = function(point)
            beside = (value > 0) == (at_new > 0)
            third, at_third = np.where(beside, new, other), np.where(beside, at_new, at_other)
            other, at_other = np.where(beside, other, new), np.where(beside, at_other, at_new)
            new, at_new, width = point, value, other - point
            least = np.minimum(tolerance / np.abs(width), 0.5)
            if not (least < 0.5).any():
                break
            place, rise = width / (other - third), (at_new - at_other) / (at_third - at_other)
            curved = at_third / (at_other - at_new) / (at_other - at_third)
            curved += (third - new) / width * at_other / (at_third - at_new) / (at_third - at_other)
            smooth = (rise * rise < place) & ((1 - rise) ** 2 < 1 - place)
            share = np.minimum(np.maximum(np.where(smooth, at_new * curved, 0.5), least), 1 - least)
        return np.where(np.abs(at_new) < np.abs(at_other), new, other)


def convex_roots(
    values_and_slopes: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]], high: np.ndarray, tolerance: float = 1e-7
) -> np.ndarray:
    """Where each of many rising, convex functions crosses zero, by Newton's steps from a point `high` above it.
    They cannot overshoot, and end with one shorter than the `tolerance`.

    >>> convex_roots(lambda x: (x * x - np.array([2, 9]), 2 * x), np.full(2, 4.0)).round(9).tolist()
    [1.414213562, 3.0]
    """
    for _step in range(100):
        values, slopes = values_and_slopes(high)
        step = values / slopes
        high = high - step
        if not (step > tolerance).any():
            break
    return high


def roots_by_sections(function: Callable[[np.ndarray], np.ndarray], low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """As `rising_roots`, in four calls, for a `function` that takes 33 points along a last axis about as fast as one.
    Where it stays on one side of zero, the nearer end is given.

    >>> roots_by_sections(lambda x: x * x - np.array([[2], [25]]), np.zeros(2), np.full(2, 4.0)).round(9).tolist()
    [1.414213562, 4.0]
    """
    low, high = low[..., None], high[..., None]
    for _round in range(4):
        grid = low + (high - low) * _SECTIONS
        excess = function(grid)
        before = (excess[..., 1:-1] < 0).sum(axis=-1, keepdims=True)
        low, high = np.take_along_axis(grid, before, -1), np.take_along_axis(grid, before + 1, -1)
    short, over = np.take_along_axis(excess, before, -1), np.take_along_axis(excess, before + 1, -1)
    with np.errstate(all="ignore"):
        return (low + (high - low) * np.nan_to_num(short / (short - over)).clip(0, 1))[..., 0]


def batched_minimum(
    loss: Callable[[np.ndarray], np.ndarray], grid: np.ndarray, on_grid: np.ndarray, tolerance: float = 1e-7
) -> np.ndarray:
    """Where each of many functions is least, to an absolute `tolerance`, by Brent's method about the best point of a
    shared `grid`. `loss` takes a point for each function; `on_grid` has a row for each grid point and a column for
    each function.

    >>> centres, grid = np.array([0.3, 1.8, 7.0]), np.arange(4.0)
    >>> batched_minimum(lambda x: (x - centres) ** 2, grid, (grid[:, None] - centres) ** 2).round(6).tolist()
    [0.3, 1.8, 3.0]
    """
    places = np.clip(on_grid.argmin(axis=0) + np.array([[0], [-1], [1]]), 0, len(grid) - 1)
    # The three best points so far, the best first.
    points, values = grid[places], np.take_along_axis(on_grid, places, 0)
    low, high = points[1], points[2]
    step = before = high - low
    for _step in range(200):
        best = points[0]
        room = np.where(high - best > best - low, high, low) - best
        if not (np.abs(room) > 2 * tolerance).any():
            break
        with np.errstate(all="ignore"):
            apart = points[1:] - best
            slopes = (values[1:] - values[0]) / apart
            vertex = (slopes[1] * apart[0] - slopes[0] * apart[1]) / (2 * (slopes[1] - slopes[0]))
        useful = (np.abs(vertex) < np.abs(before) / 2) & (low < best + vertex) & (best + vertex < high)
        before, step = np.where(useful, step, room), np.where(useful, vertex, _GOLDEN * room)
        # At an end of the grid, one short step shows whether the function still falls there.
        short = (np.abs(step) < tolerance) | (best == low) | (best == high)
        trial = best + np.where(short, np.copysign(np.minimum(tolerance, np.abs(room)), room), step)
        points, values = np.vstack([points, trial]), np.vstack([values, loss(trial)])
        better, above = values[3] < values[0], trial > best
        bound = np.where(better, best, trial)
        low, high = np.where(better == above, bound, low), np.where(better == above, high, bound)
        order = np.argsort(values, axis=0, kind="stable")[:3], np.arange(len(best))
        points, values = points[order], values[order]
    return points[0]
