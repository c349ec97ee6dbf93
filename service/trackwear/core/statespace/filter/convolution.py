"""A gamma increment seen through a normal error: its density, and the increment's posterior moments.

All three follow from H(s, z) = ∫ u^(s−1) exp(−u²/2 + z·u) du over u > 0. Laplace's method in ln u gives a
closed form, and a table holds the small, smooth corrections that make it accurate to about 1e-3.
"""

import math
from functools import cache

import numpy as np
from scipy.special import gammaln

from trackwear.core.numerics.compiled import compilable
from trackwear.core.types import FloatArray

_LOW, _HIGH = -9.0, 6.0  # of ln s; the corrections barely change above
LEAST_SHAPE = float(np.exp(_LOW))
_ROWS, _COLUMNS = 121, 257
_BEND = 4.0  # the table is even in z / (|z| + _BEND)


@compilable
def observe_wear(
    table: FloatArray, log_shape: float, jump: float, change: float, variance: float
) -> tuple[float, float, float]:
    """For `change` = Gamma(shape, scale `jump`) + Normal(0, `variance`): its density, and the gamma part's
    posterior mean and variance. A shape below LEAST_SHAPE counts as that. `table` is `corrections()`.
    """
    log_shape = max(log_shape, _LOW)
    shape, deviation = math.exp(log_shape), math.sqrt(variance)
    scaled, slope = change / deviation, deviation / jump
    z = scaled - slope
    # The positive root of u² − z·u − s, without cancellation.
    mode = max(z, 0.0) + 2 * shape / (abs(z) + math.sqrt(z * z + 4 * shape))

    row = min((log_shape - _LOW) * ((_ROWS - 1) / (_HIGH - _LOW)), _ROWS - 1)
    column = (z / (abs(z) + _BEND) + 1) * ((_COLUMNS - 1) / 2)
    r, c = min(max(int(row + 0.5), 0), _ROWS - 1), min(max(int(column + 0.5), 0), _COLUMNS - 1)
    row, column = row - r, column - c
    # The fit differentiates the density twice by the shape, so that correction has a curvature too.
    for_density = (
        table[r, c, 0] + row * (table[r, c, 3] + 0.5 * row * table[r, c, 9]) + column * table[r, c, 6]
    )
    for_mean = table[r, c, 1] + row * table[r, c, 4] + column * table[r, c, 7]
    for_variance = table[r, c, 2] + row * table[r, c, 5] + column * table[r, c, 8]

    curvature, wear = mode * mode + shape, slope * mode
    exponent = shape * (math.log(wear / shape) + 1) - wear - 0.5 * (scaled - mode) ** 2 + for_density
    density = math.exp(max(exponent, -300.0)) * math.sqrt(shape / (variance * curvature))
    return density, mode * deviation * for_mean, variance * mode * mode / curvature * for_variance


@cache
def corrections() -> FloatArray:
    """(rows, columns, 10): the corrections to the log density, the mean and the variance; their slopes along
    the rows, then along the columns; and the first one's curvature along the rows.
    """
    position = np.clip(np.linspace(-1, 1, _COLUMNS), -0.9999, 0.9999)
    z = _BEND * position / (1 - np.abs(position))
    values = np.stack([_exact_row(np.exp(row), z).T for row in np.linspace(_LOW, _HIGH, _ROWS)])
    down, across = (np.asarray(np.gradient(values, axis=axis)) for axis in (0, 1))
    return np.ascontiguousarray(np.concatenate([values, down, across, np.gradient(down[..., :1], axis=0)], 2))


def _mode(shape: FloatArray, z: FloatArray) -> FloatArray:
    return np.asarray(np.maximum(z, 0) + 2 * shape / (np.abs(z) + np.sqrt(z * z + 4 * shape)))


def _exact_row(shape: float, z: FloatArray) -> FloatArray:
    s = np.full(z.shape, shape)
    mode = _mode(s, z)
    # At a small s the integrand has a long, flat tail in ln u. The order above has none, and integration
    # by parts leads back: s·H(s) = H(s + 2) − z·H(s + 1). At a large z the tail is negligible.
    raised = (z < 9) & (shape < 2)
    order = s + raised
    centre = _mode(order, z)
    t = np.linspace(-3.3, 2.1, 55)
    width = np.minimum(2.5 / np.sqrt(centre**2 + order), 2.0)[:, None]
    log_ratio = np.minimum(width * np.sinh(t), 5)
    u, excess = centre[:, None] * np.exp(log_ratio), centre[:, None] * np.expm1(log_ratio)
    weights = np.exp(order[:, None] * log_ratio - excess * (0.5 * excess + (order / centre)[:, None]))
    weights *= width * np.cosh(t) * (t[1] - t[0])
    mass = weights.sum(axis=1)
    mean = (weights * u).sum(axis=1) / mass
    variance = (weights * (u - mean[:, None]) ** 2).sum(axis=1) / mass
    # All of these are logarithms of H less z²/2, which would swamp the rest.
    log_mass = np.log(mass) + order * np.log(centre) - 0.5 * (order / centre) ** 2
    lowered = shape / np.where(raised, mean - z, 1)
    log_mass = np.where(raised, log_mass - np.log(lowered), log_mass)
    mean, variance = np.where(raised, lowered, mean), np.where(raised, lowered * (mean - lowered), variance)
    curvature = mode**2 + shape
    laplace = shape * (np.log(mode / shape) + 1) - 0.5 * (shape / mode) ** 2 + 0.5 * np.log(shape / curvature)
    correction = log_mass - gammaln(shape) - 0.5 * np.log(2 * np.pi) - laplace
    return np.stack([correction, mean / mode, variance * curvature / mode**2])
