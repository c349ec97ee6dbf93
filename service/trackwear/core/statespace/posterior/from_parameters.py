"""The posterior where a model and a state are given, with or without doubt about the parameters."""

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.filter.state import LEVELS, SHARED, SPEEDS, Mixture
from trackwear.core.statespace.posterior.findings import Suspects
from trackwear.core.statespace.posterior.future import Future
from trackwear.core.statespace.posterior.posterior import (
    Errors,
    Posterior,
    RateDoubt,
    Restored,
    Speeds,
    exact_level,
)
from trackwear.core.types import FloatArray, Scale


def posterior_from_parameters(
    process: GammaProcess,
    state: ArrayLike,
    *,
    scale: Scale = "linear",
    exponent: float = 1.0,
    age: ArrayLike = 0.0,
    covariance: ArrayLike | None = None,
    reading_error: ArrayLike | None = None,
) -> Posterior:
    """The papers' model as a posterior: one hypothesis, an exact state, and a future in which nothing changes.

    Parameters
    ----------
    process
        Known, or estimated elsewhere.
    state
        (n, k), in the readings' units.
    scale, exponent, age
        Of the wear, as in `Clock`.
    covariance
        (2k, 2k) or (n, 2k, 2k), of maximum-likelihood estimates of the log shapes, then the log rates. An
        estimated exponent may follow as one more row and column.
    reading_error
        (k,) It only widens the forecast of a reading.

    Returns
    -------
    Posterior
        With the origin at 0.
    """
    states = np.atleast_2d(np.asarray(state, dtype=float))
    states = np.broadcast_to(states, np.broadcast_shapes(states.shape, process.shape.shape))
    n, k = states.shape
    shape, rate = np.broadcast_to(process.shape, (n, k)), np.broadcast_to(process.rate, (n, k))
    ages = np.broadcast_to(np.asarray(age, dtype=float), n)
    doubt = np.zeros((2 * k, 2 * k)) if covariance is None else np.asarray(covariance, dtype=float)
    doubt = np.broadcast_to(doubt, (n, *doubt.shape[-2:]))
    if doubt.shape[-1] > 2 * k:
        doubt = _fold_exponent(doubt, ages, exponent)
    log_shape, log_rate, doubt = _from_estimates(np.log(shape), np.log(rate), doubt)

    size, own = SHARED + 2 * k, np.arange(k)
    mean, spread = np.zeros((n, 1, size)), np.zeros((n, 1, size, size))
    mean[:, 0, LEVELS], mean[:, 0, SPEEDS] = exact_level(states, scale), log_shape - log_rate
    spread[:, 0, SPEEDS, SPEEDS] = _speed_covariance(doubt)
    rate_variance = doubt[:, own + k, own + k]
    error = np.nan_to_num(np.asarray(0 if reading_error is None else reading_error, dtype=float))
    zero, unknown = np.zeros((n, k)), np.full((n, k), np.nan)
    return Posterior(
        process=GammaProcess(shape, rate, process.common_shape),
        scale=scale,
        exponent=exponent,
        origin=np.zeros(n),
        age=ages,
        mixture=Mixture(
            np.ones((n, 1)),
            np.zeros((n, 1)),
            np.ones((n, 1)),
            np.exp(-log_rate)[:, None],
            zero[:, None],
            mean,
            spread,
        ),
        lag=zero,
        rate_doubt=RateDoubt(rate_variance, doubt[:, own, own + k] - rate_variance),
        errors=Errors(zero + (error / states if scale == "log" else error) ** 2, zero, zero, zero),
        restored=Restored(unknown, unknown, unknown),
        speeds=Speeds(unknown, unknown, unknown),
        future=Future.unchanging(k),
        notices=((),) * n,
        suspects=Suspects.none(),
    )


def _speed_covariance(covariance: FloatArray) -> FloatArray:
    """(n, k, k) of the log speeds, from that of the log shapes and log rates."""
    k = covariance.shape[-1] // 2
    return covariance[:, :k, :k] + covariance[:, k:, k:] - covariance[:, :k, k:] - covariance[:, k:, :k]


def _from_estimates(
    log_shape: FloatArray, log_rate: FloatArray, covariance: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """From maximum-likelihood estimates and their covariance to a posterior's means and covariance.

    With few increments such estimates make wear look too regular and too slow. The shifts are of first
    order, under priors flat in the log shape and the log speed.
    """
    k = log_shape.shape[1]
    shape_variance = np.minimum(np.diagonal(covariance, axis1=1, axis2=2)[:, :k], 0.5)
    speed = _speed_covariance(covariance)
    # The speed's variance was itself computed from the estimated shape. Widening it does for a gamma mean
    # what Student's t does for a normal one; the factor was set by simulating 10 to 30 increments.
    widening = np.sqrt(np.expm1(3 * shape_variance))
    added = speed * widening[:, :, None] * widening[:, None]
    widened = covariance.copy()
    widened[:, k:, k:] += added
    speed_shift = np.minimum(np.diagonal(speed + added, axis1=1, axis2=2), 1) / 2
    return log_shape - shape_variance, log_rate - shape_variance - speed_shift, widened


def _fold_exponent(covariance: FloatArray, age: FloatArray, exponent: float) -> FloatArray:
    """Turn doubt about the exponent into doubt about the shapes, at the ages that a forecast covers."""
    k = covariance.shape[-1] // 2
    # The wear is best known at one age, amid the data. A forecast is taken to look that far ahead again.
    pivot = -(covariance[:, :k, -1] - covariance[:, k:-1, -1]).mean(axis=1) / np.maximum(
        covariance[:, -1, -1], 1e-300
    )
    lever = pivot + np.log1p(age * np.exp(np.clip(1 / exponent - pivot, -100, 100)))
    fold = np.tile(np.eye(2 * k, 2 * k + 1), (len(age), 1, 1))
    fold[:, :k, -1] = lever[:, None]
    return np.asarray(fold @ covariance @ fold.transpose(0, 2, 1))
