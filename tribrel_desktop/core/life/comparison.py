"""Groups fitted one by one, and the likelihood-ratio test of whether they share one law."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import scipy

from .data import LifeData
from .fit import Fit, fit_if_possible
from .laws import Law


@dataclass(frozen=True, eq=False)
class Comparison:
    """`fits` has None for a group with no estimate. The statistic and p-value are NaN if there is nothing to test."""

    fits: list[Fit | None]
    statistic: float
    freedom: int
    p_value: float


def compare(groups: Sequence[LifeData], law: Law) -> Comparison:
    """2·(Σ ln L of the groups − ln L of them pooled) is χ² with (groups − 1) × parameters degrees of freedom.

    A group with no failures takes part, since its likelihood rises to 1. Any other with no estimate is left out.
    """
    fits = [fit_if_possible(group, law) for group in groups]
    tested = [group for group, fit in zip(groups, fits, strict=True) if fit or not group.failures]
    pooled = fit_if_possible(LifeData.joined(tested), law) if len(tested) > 1 else None
    if pooled is None:
        return Comparison(fits, math.nan, 0, math.nan)
    statistic = max(0.0, 2 * (sum(fit.loglik for fit in fits if fit) - pooled.loglik))
    freedom = (len(tested) - 1) * pooled.free_parameters
    return Comparison(fits, statistic, freedom, float(scipy.special.chdtrc(freedom, statistic)))
