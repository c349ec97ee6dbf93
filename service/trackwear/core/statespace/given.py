"""Posterior from a model and a state that are given, with or without doubt about the parameters."""

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.posterior import Errors, Posterior, Suspects, exact_level, speed_covariance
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
    """Posterior with an exact `state` (n, k), and parameters that are known or were estimated elsewhere.

    `covariance` (2k, 2k) or (n, 2k, 2k) is that of maximum-likelihood estimates of the log shapes, then the
    log rates; an estimated exponent may follow as one more row and column. `reading_error` only widens the
    forecast of a reading.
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
    centre, doubt = _from_estimates(np.log(shape), np.log(rate), doubt)
    error = np.nan_to_num(np.asarray(0 if reading_error is None else reading_error, dtype=float))
    level, zero = exact_level(states, scale), np.zeros((n, k))
    nobody = np.zeros(0, dtype=np.int64)
    return Posterior(
        process=GammaProcess(shape, rate, process.common_shape),
        scale=scale,
        exponent=exponent,
        state=states,
        origin=np.zeros(n),
        age=ages,
        restored_state=np.full((n, k), np.nan),
        centre=centre,
        covariance=doubt,
        level=level,
        errors=Errors(zero + (error / states if scale == "log" else error) ** 2, zero, zero),
        notices=((),) * n,
        answerable=~np.isnan(states).any(axis=1),
        suspects=Suspects(nobody, np.zeros(0), np.zeros(0, dtype=np.str_), nobody, np.zeros(0)),
    )


def _from_estimates(
    log_shape: FloatArray, log_rate: FloatArray, covariance: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """From maximum-likelihood estimates and their covariance to a posterior's mean and covariance.

    With few increments such estimates make wear look too regular and too slow. The shifts are of first
    order, under priors flat in the log shape and the log speed.
    """
    k = log_shape.shape[1]
    shape_variance = np.minimum(np.diagonal(covariance, axis1=1, axis2=2)[:, :k], 0.5)
    speed = speed_covariance(covariance)
    # The speed's variance was itself computed from the estimated shape. Widening it does for a gamma mean
    # what Student's t does for a normal one; the factor was set by simulating 10 to 30 increments.
    widening = np.sqrt(np.expm1(3 * shape_variance))
    added = speed * widening[:, :, None] * widening[:, None]
    widened = covariance.copy()
    widened[:, k:, k:] += added
    speed_shift = np.minimum(np.diagonal(speed + added, axis1=1, axis2=2), 1) / 2
    return np.hstack([log_shape - shape_variance, log_rate - shape_variance - speed_shift]), widened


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
