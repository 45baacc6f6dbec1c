"""The standard normal law, without scipy, which is slow to import."""

import math
from statistics import NormalDist

import numpy as np


def normal_below(score: float) -> float:
    """Φ, with full relative precision in the lower tail."""
    return math.erfc(-score / math.sqrt(2)) / 2


def normal_cdf(scores: np.ndarray) -> np.ndarray:
    """`normal_below` of each of a few scores."""
    return np.reshape(list(map(math.erfc, (np.ravel(scores) / -math.sqrt(2)).tolist())), np.shape(scores)) / 2


def normal_density(scores: np.ndarray) -> np.ndarray:
    """φ at each of the standard `scores`."""
    return np.exp(-(scores**2) / 2) / math.sqrt(2 * math.pi)


def normal_cutoff(confidence: float) -> float:
    """The z of a two-sided `confidence`, a fraction below 1.

    >>> round(normal_cutoff(0.95), 5)
    1.95996
    """
    return -NormalDist().inv_cdf((1 - confidence) / 2)
