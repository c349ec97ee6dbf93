"""Gamma-function derivatives in forms that keep their accuracy at large shapes, and are fast on arrays.

Both shift the argument by six with the recurrence, then sum the asymptotic series (DLMF 5.11.2 and 5.15.8).
"""

import numpy as np

from trackwear.core.types import FloatArray


def log_minus_digamma(s: FloatArray) -> FloatArray:
    """ln s − ψ(s), which falls from 1/s at small s to 1/(2s) at large s."""
    # 1/(s + i) + 1/(s + 5 − i) = (2s + 5) / (s(s + 5) + i(5 − i))
    product = s * (s + 5)
    shift = (2 * s + 5) * (1 / product + 1 / (product + 4) + 1 / (product + 6))
    y = 1 / (s + 6)
    w = y * y
    series = w * (1 / 12 - w * (1 / 120 - w * (1 / 252 - w * (1 / 240 - w * (1 / 132 - w * (691 / 32760))))))
    return np.asarray(shift - np.log1p(6 / s) + 0.5 * y + series)


def log_wear_information(s: FloatArray) -> FloatArray:
    """s²ψ′(s) − s: the information on ln s in a gamma variable of known mean. It falls from 1 to ½."""
    y = 1 / (s + 6)
    w = y * y
    series = 0.5 + y * (1 / 6 - w * (1 / 30 - w * (1 / 42 - w * (1 / 30 - w * (5 / 66 - w * (691 / 2730))))))
    shift = sum((s / (s + i)) ** 2 for i in range(1, 6))
    share = s * y
    return np.asarray(1 + shift - 6 * share + share * share * series)
