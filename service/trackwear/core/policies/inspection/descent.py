"""Minimises a smooth function that is known only with noise, by fitting quadratics to clouds of its values."""

from collections.abc import Callable

import numpy as np

from trackwear.core.types import FloatArray

# Gives the log of the cost at points (n, d), and the standard errors of that.
Objective = Callable[[FloatArray], tuple[FloatArray, FloatArray]]

# The cloud is sized so that its curvatures sum to this. A wider one is biased, and a narrower one noisy.
_CURVATURE = 0.03
_CLOUD_EDGE = 2.0
_REUSE_EDGE = 2.5
_LONGEST_STEP = 1.5
_FASTEST_SHRINK = 0.4
_WIDEST = 4.0


def descend(
    objective: Objective, start: FloatArray, axes: FloatArray, rounds: int, rng: np.random.Generator
) -> FloatArray:
    """Move `start` (d,) towards the minimum along `axes` (r, d), whose lengths are the first cloud's radii."""
    size = len(axes)
    target = _CURVATURE / max(size, 2)
    # The rows of `frame` are the cloud's own axes. They turn to follow a narrow valley.
    centre, frame = np.zeros(size), np.eye(size)
    points, values, errors = np.empty((0, size)), np.empty(0), np.empty(0)
    for _ in range(rounds):
        half = np.clip(rng.standard_normal((12 + 4 * size, size)), -_CLOUD_EDGE, _CLOUD_EDGE)
        cloud = centre + np.concatenate([half, -half]) @ frame
        value, error = objective(start + cloud @ axes)
        points, values, errors = (
            np.vstack([points, cloud]),
            np.append(values, value),
            np.append(errors, error),
        )
        offsets = (points - centre) @ np.linalg.inv(frame)
        near = np.abs(offsets).max(axis=1) < _REUSE_EDGE
        gradient, hessian = _quadratic(offsets[near], values[near], errors[near], target)
        curvatures, directions = np.linalg.eigh(hessian)
        curvatures = np.maximum(curvatures, target / 2)
        step = -directions @ (gradient @ directions / curvatures)
        centre = centre + step @ frame / max(1, np.abs(step).max() / _LONGEST_STEP)
        frame = (
            (directions * np.maximum(np.sqrt(target / curvatures), _FASTEST_SHRINK)) @ directions.T @ frame
        )
        frame *= np.minimum(_WIDEST / np.linalg.norm(frame, axis=1, keepdims=True), 1)
    return np.asarray(start + centre @ axes)


def _quadratic(
    offsets: FloatArray, values: FloatArray, errors: FloatArray, target: float
) -> tuple[FloatArray, FloatArray]:
    """The gradient and Hessian by regression, drawn towards a round bowl as far as the values are noisy."""
    size = offsets.shape[1]
    row, column = np.triu_indices(size)
    squares = offsets[:, row] * offsets[:, column] * np.where(row == column, 0.5, 1.0)
    design = np.hstack([np.ones((len(offsets), 1)), offsets, squares])
    prior = np.concatenate([np.zeros(1 + size), target * (row == column)])
    precision = np.concatenate([np.full(1 + size, 1e-6), np.where(row == column, 0.25, 2.0) / target**2])
    # The second term allows for the function not being a quadratic.
    noise = np.mean(errors**2) + 0.01 * values.var() + 1e-12
    covariance = np.linalg.inv(design.T @ design / noise + np.diag(precision))
    fitted = covariance @ (design.T @ (values - values.mean()) / noise + precision * prior)
    hessian = np.zeros((size, size))
    hessian[row, column] = hessian[column, row] = fitted[1 + size :]
    # A slope within its own error is damped, so that a threshold that hardly matters does not wander.
    slope, variance = fitted[1 : 1 + size], np.diag(covariance)[1 : 1 + size]
    return slope**3 / (slope**2 + variance), hessian
