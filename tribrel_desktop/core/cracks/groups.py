"""The influence of a factor: Λ = θ_g·(t/ηᵢ)^b, so that every life in group g is θ_g^(−1/b) times the base group's."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, xlogy

from ..life.newton import concave_maximum
from ..normal import normal_cutoff
from .fit import Likelihood, best_shape
from .law import SHAPES
from .records import Records


@dataclass(frozen=True, eq=False)
class LifeRatios:
    """By group, with Wald bounds on the logarithm. NaN for a group without cracks."""

    ratio: np.ndarray
    lower: np.ndarray
    upper: np.ndarray


def life_ratios(
    records: Records, group: np.ndarray, base: int, confidence: float, shape: float, free_shape: bool = True
) -> LifeRatios | None:
    """`group` numbers each bearing's group from 0. `shape` is b, or the start for it.

    None if the base group has no cracks, or if the factor cannot be told apart from zone or age.
    `confidence` is two-sided, a fraction. With `free_shape`, b is fitted too.
    """
    cracked_groups = np.bincount(group[records.bearing], records.cracks, group.max() + 1) > 0
    cracked_zones, group = np.bincount(records.zone, records.cracks) > 0, group[records.bearing]
    if not cracked_groups[base]:
        return None
    used = cracked_groups[group] & cracked_zones[records.zone]
    cells, cell = np.unique((records.zone * len(cracked_groups) + group)[used], return_inverse=True)
    cell_zone, cell_group = np.divmod(cells, len(cracked_groups))
    others = np.setdiff1d(np.flatnonzero(cracked_groups), base)
    zones = np.flatnonzero(cracked_zones)
    design = np.hstack([cell_zone[:, None] == zones, cell_group[:, None] == others]).astype(float)
    solved = _maximum(Likelihood(records[used], cell), design, len(zones), shape, free_shape)
    if solved is None:
        return None
    estimate, covariance = solved
    shape, effects = estimate[-1], len(zones) + np.arange(len(others))
    log_ratio = -estimate[effects] / shape
    variance = np.diag(covariance)[effects] + log_ratio * (2 * covariance[effects, -1] + log_ratio * covariance[-1, -1])
    reach = normal_cutoff(confidence) * np.sqrt(variance.clip(0)) / shape
    logs = np.full((3, len(cracked_groups)), np.nan)
    logs[0, base], logs[:, others] = 0, [log_ratio, log_ratio - reach, log_ratio + reach]
    with np.errstate(over="ignore"):
        return LifeRatios(*np.exp(logs))


def chance_of_one_law(records: Records, group: np.ndarray, shape: float | None = None) -> float:
    """The p-value of the likelihood-ratio test that each zone cracks at one rate in all groups, with one b or the
    given `shape`. `group` numbers each bearing's group from 0. Raises NoShape."""

    def greatest(cell: np.ndarray) -> tuple[float, int]:
        likelihood = Likelihood(records, np.unique(cell, return_inverse=True)[1])
        profile = likelihood.profile(shape or best_shape(likelihood))
        return profile + float(xlogy(likelihood.cracks, likelihood.cracks).sum()), len(likelihood.cracks)

    together, apart = greatest(records.zone), greatest(records.zone * (group.max() + 1) + group[records.bearing])
    return float(chdtrc(apart[1] - together[1], max(2 * (apart[0] - together[0]), 0)))


def _maximum(
    likelihood: Likelihood, design: np.ndarray, zones: int, shape: float, free_shape: bool
) -> tuple[np.ndarray, np.ndarray] | None:
    """Newton's method on the concave likelihood, in the log rates and then b. Gives them and their covariance."""
    cracks, size = likelihood.cracks, design.shape[1] + 1
    # Times are measured from a typical one, which keeps the rates and b from being nearly collinear.
    pivot = float(cracks @ likelihood.exposure_slopes(shape)[0] / cracks.sum())

    def log_means(point: np.ndarray) -> np.ndarray:
        return design @ point[:-1] + likelihood.log_exposure(point[-1]) - pivot * point[-1]

    point, free = np.r_[np.zeros(size - 1), shape], slice(None if free_shape else -1)
    in_zone = design[:, :zones] > 0
    point[:zones] = np.log(cracks @ in_zone) - np.logaddexp.reduce(np.where(in_zone.T, log_means(point), -np.inf), 1)

    def local(moved: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        at = moved if free_shape else np.r_[moved, shape]
        if not SHAPES[0] <= at[-1] <= SHAPES[1] or (logs := log_means(at)).max() > 100:
            return -np.inf, moved, np.eye(len(moved))
        means, (slope, curvature) = np.exp(logs), likelihood.exposure_slopes(at[-1])
        first, second = likelihood.interval_slopes(at[-1])
        gradient = np.r_[(cracks - means) @ design, first - pivot * cracks.sum() - means @ (slope - pivot)]
        full = np.column_stack([design, slope - pivot])
        information = (full.T * means) @ full
        information[-1, -1] += means @ curvature - second
        value = likelihood.intervals(at[-1]) + float(cracks @ (design @ at[:-1] - pivot * at[-1]) - means.sum())
        return value, gradient[free], information[free, free]

    # A rate that runs to zero also gains next to nothing at each step, but leaves the information flat.
    peak = concave_maximum(local, point[free], 1e-12)
    if peak is None or np.linalg.eigvalsh(peak[1])[0] < 1e-7:
        return None
    covariance = np.zeros((size, size))
    point[free], covariance[free, free] = peak[0], np.linalg.inv(peak[1])
    return point, covariance
