"""Assembles a fit's confidence intervals from the limits of its margins, correlation and exponent."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.estimators.exponent import ExponentFit
from trackwear.core.estimators.moments import Correlations
from trackwear.core.estimators.result import Intervals
from trackwear.core.estimators.uncertainty import levels, widened
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.types import FloatArray


class MarginLimits(NamedTuple):
    """What is known of the log shapes, then the log rates, at a fixed exponent."""

    limits: FloatArray  # (2k, 3) low, median and high
    covariance: FloatArray  # (2k, 2k)
    confidence: float
    unit: float  # the unit of time of the shapes


def intervals_of(
    process: GammaProcess, margins: MarginLimits, correlations: Correlations | None, power: ExponentFit | None
) -> Intervals:
    """Widen the `margins` by a fitted exponent's error, and add limits for the dependence.

    The dependence gets its limits from the sample correlation, whichever method estimated it. The curvature
    of EM's likelihood would not do: holding the rates fixed biases its ρ by more than that standard error.
    """
    k, (limits, covariance, confidence, unit) = process.indicators, margins
    exponent = common = rho = None
    # The errors of the log shapes average out in their mean as far as they are independent.
    overlap = np.sqrt(covariance[:k, :k].sum()) / np.sqrt(covariance.diagonal()[:k]).sum()
    mean_shape = overlap * (limits[:k] - limits[:k, 1:2]).mean(axis=0)
    if power is not None:
        reach = power.half_width(confidence)
        exponent = np.maximum(power.value + np.array([-reach, reach]), 0)
        limits = widened(limits, reach * power.sensitivity[:, None])
        mean_shape = widened(mean_shape, reach * power.sensitivity[:k].mean())

    if correlations is not None and correlations.pairs:
        shape = np.exp(limits[:k, 1])
        mean_rho = correlations.limits(shape, levels(confidence))
        if k == 2:
            rho = _holding(mean_rho[::2], process.rho)
        # A limit that was cut off at 0 says nothing about the spread on a log scale.
        mean_rho[1] = max(mean_rho[1], 0.5 * mean_rho[2])
        ends = np.exp(widened(np.log(mean_rho), mean_shape[::2])[::2]) * correlations.weights(shape)[1]
        common = _holding(ends / unit, process.common_shape)

    ends = np.exp(limits[:, ::2])
    shapes, rates = _holding(ends[:k] / unit, process.shape), _holding(ends[k:], process.rate)
    return Intervals(confidence, shapes, rates, common, rho, exponent)


def _holding(interval: FloatArray, value: ArrayLike) -> FloatArray:
    """An interval corrects for its estimate's bias, and so might leave the estimate out. Stretch it."""
    return np.stack([np.minimum(interval[..., 0], value), np.maximum(interval[..., 1], value)], axis=-1)
