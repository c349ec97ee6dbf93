"""Intervals and covariances of the marginal parameters.

The estimate of a shape is independent of the total wear, which is gamma distributed. So each interval starts
from a nearly exact pivot for the shape, and the rate, which is shape over speed, inherits from both.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv, gammaincinv

from trackwear.core.estimators.marginal import IncrementSeries
from trackwear.core.estimators.moments import residuals
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.numerics.special import log_minus_digamma, log_wear_information
from trackwear.core.types import FloatArray

_SIDES = np.array([-1.0, 1.0])


class ShapeErrors(NamedTuple):
    limits: FloatArray  # (k, 3): the low limit, the median and the high limit of the log shape
    variance: FloatArray  # (k,), of the log shape
    influence: FloatArray  # (k, n), each increment's pull on the log shape, up to a factor


def levels(confidence: float) -> FloatArray:
    return np.array([0.5 * (1 - confidence), 0.5, 0.5 * (1 + confidence)])


def likelihood_errors(
    series: IncrementSeries, shape: FloatArray, confidence: float, spent: float
) -> ShapeErrors:
    """Match a gamma law to the exact mean and variance of the scatter, which depend on the shape alone.

    `spent` is the degrees of freedom that each indicator gave to other parameters.
    """
    kept = (1 - spent / (series.count - 1))[:, None]
    limits, variances = np.log(shape)[:, None], []
    # The total duration enters each sum once, with the opposite sign.
    nodes = np.hstack([series.nodes, series.time[:, None]])[:, None, :]
    repeats = (kept * np.hstack([series.repeats, np.full(kept.shape, -1.0)]))[:, None, :]
    for _ in range(6):
        a = np.exp(limits)
        s = a[:, :, None] * nodes
        # The mean and variance of shape × scatter.
        mean = (repeats * s * log_minus_digamma(s)).sum(axis=2)
        spread = (repeats * log_wear_information(s)).sum(axis=2)
        quantile = gammaincinv(mean**2 / spread, levels(confidence)) * spread / mean
        step = np.log(quantile / (a * series.scatter[:, None])) * mean / spread
        limits = limits + step
        variances.append(1 / spread[:, 0])
        if np.abs(step).max() < 0.05:
            break
    influence = np.zeros((1, 1))
    if len(shape) > 1:
        relative = series.x / (series.t * series.speed[:, None])
        expected = log_minus_digamma(shape[:, None] * series.t)
        influence = series.weight * (np.log(relative) - relative + 1 + expected)
    return ShapeErrors(limits, variances[0], influence)


def moment_errors(series: IncrementSeries, shape: FloatArray, confidence: float, spent: float) -> ShapeErrors:
    """Match a beta law to the mean and variance of 1 / (the estimated total shape).

    The increments' shares of the total wear are a Dirichlet vector, and that statistic is its sum of squares,
    rescaled to (0, 1). The moments are exact for equal durations.
    """
    effective = 1 / ((series.weight / series.time[:, None]) ** 2).sum(axis=1)
    normal = 2 / ((effective - 1) * (1 - spent / (series.count - 1)))
    estimate = shape * series.time
    # Unequal durations can carry the statistic past 1.
    observed = np.minimum(1 / estimate, 0.8)
    columns = np.broadcast_arrays(observed[:, None], effective[:, None], normal[:, None], levels(confidence))
    start = np.log(1 / observed - 1).repeat(3)
    roots = solve_increasing(
        _moment_residual,
        tuple(c.ravel() for c in columns),
        start,
        np.ones(len(start)),
        start - 20,
        start + 20,
        1e-6,
    )
    limits = roots.x.reshape(-1, 3) - np.log(series.time)[:, None]
    e = residuals(series) * shape[:, None]
    return ShapeErrors(limits, normal + 2 / estimate, 2 * e - e * e + shape[:, None] * series.weight)


def _moment_residual(
    log_total: FloatArray, observed: FloatArray, effective: FloatArray, normal: FloatArray, level: FloatArray
) -> FloatArray:
    total = np.exp(log_total)
    size = np.maximum((total + 2) * (total + 3) / ((total + effective) * normal) - 1, 0.5)
    return np.log(observed / betaincinv(size / (total + 1), size * total / (total + 1), level))


def log_limits(series: IncrementSeries, errors: ShapeErrors, confidence: float) -> FloatArray:
    """The low limit, median and high limit (2k, 3) of the log shapes, then the log rates."""
    # A rate is at its lowest when the shape is low too, and then the total wear is less certain.
    total = np.exp(0.5 * (errors.limits + errors.limits[:, 1:2])) * series.time[:, None]
    wear = np.log(np.maximum(gammaincinv(total, levels(confidence)) / total, 1e-30))
    rate = widened(errors.limits, wear[:, ::2] - wear[:, 1:2]) + wear[:, 1:2] - np.log(series.speed)[:, None]
    return np.concatenate([errors.limits, rate])


def widened(limits: FloatArray, reach: FloatArray) -> FloatArray:
    """Add an independent error to `limits` (..., 3), side by side in quadrature."""
    middle = limits[..., 1:2]
    ends = middle + _SIDES * np.hypot(limits[..., ::2] - middle, reach)
    return np.concatenate([ends[..., :1], middle, ends[..., 1:]], axis=-1)


def log_covariance(series: IncrementSeries, shape: FloatArray, errors: ShapeErrors) -> FloatArray:
    """Of the log shapes, then the log rates: variances from the model, correlations from the sample."""
    of_shape = _with_variances(errors.influence, errors.variance)
    of_speed = _with_variances(residuals(series), 1 / (shape * series.time))
    covariance = np.tile(of_shape, (2, 2))
    covariance[len(shape) :, len(shape) :] += of_speed
    return covariance


def _with_variances(influence: FloatArray, variance: FloatArray) -> FloatArray:
    length = np.linalg.norm(influence, axis=1)
    scaled = influence * (np.sqrt(variance) / np.where(length > 0, length, 1))[:, None]
    covariance: FloatArray = scaled @ scaled.T
    np.fill_diagonal(covariance, variance)
    return covariance
