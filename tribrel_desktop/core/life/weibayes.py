"""What a test with no failures shows, if the Weibull shape is known."""

import math

import numpy as np
import scipy

from .data import LifeData


def equivalent_time(data: LifeData, shape: float) -> float:
    """(Σ count·(t^b − entry^b))^(1/b): the time for which one unit would have to run to show as much.

    With no failures the scale is at least this time ÷ (−ln(1 − c))^(1/b), at the one-sided level c
    (Nelson, "Weibull analysis of reliability data with few or no failures", 1985).
    b is the Weibull `shape`; the result is in the data's unit.

    >>> round(equivalent_time(LifeData.of_times([300, 400], False), 2), 6)
    500.0
    """
    data = data[data.lower > data.entry]
    if not len(data):
        return 0.0
    watched = data.count * (1 - (data.entry / data.lower) ** shape)
    log_time = scipy.special.logsumexp(shape * np.log(data.lower), b=watched) / shape
    return math.exp(log_time) if log_time < 700 else math.inf
