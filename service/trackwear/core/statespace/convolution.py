"""A gamma increment seen through a normal error: its density, and the increment's posterior moments.

All three follow from H(s, z) = ∫ u^(s−1) exp(−u²/2 + z·u) du over u > 0. Laplace's method in ln u gives a
closed form, and a table holds the small, smooth corrections that make it accurate to about 1e-3.
"""

from functools import cache

import numpy as np
from scipy.special import gammaln

from trackwear.core.types import FloatArray

_LOW, _HIGH = -9.0, 6.0  # of ln s; the corrections barely change above
LEAST_SHAPE = float(np.exp(_LOW))
_ROWS, _COLUMNS = 121, 257
_BEND = 4.0  # the table is even in z / (|z| + _BEND)


def observe_wear(
    shape: FloatArray, rate: FloatArray, change: FloatArray, variance: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """For `change` = Gamma(shape, rate) + Normal(0, variance): its density, and the gamma part's posterior
    mean and variance. `shape` must be at least LEAST_SHAPE.
    """
    deviation = np.sqrt(variance)
    scaled, slope = change / deviation, rate * deviation
    z = scaled - slope
    size = np.abs(z)
    mode = _mode(shape, z, size)
    corrections = _corrections(shape, z / (size + _BEND))
    square = mode * mode
    curvature = square + shape
    wear = slope * mode
    exponent = shape * (np.log(wear / shape) + 1) - wear - 0.5 * (scaled - mode) ** 2 + corrections[0]
    density = np.exp(np.maximum(exponent, -300)) * np.sqrt(shape / (variance * curvature))
    return density, mode * deviation * corrections[1], variance * square / curvature * corrections[2]


def _mode(shape: FloatArray, z: FloatArray, size: FloatArray) -> FloatArray:
    """The positive root of u² − z·u − s, without cancellation."""
    return np.asarray(np.maximum(z, 0) + 2 * shape / (size + np.sqrt(size * size + 4 * shape)))


def _corrections(shape: FloatArray, position: FloatArray) -> list[FloatArray]:
    row = np.minimum((np.log(shape) - _LOW) * ((_ROWS - 1) / (_HIGH - _LOW)), _ROWS - 1)
    column = (position + 1) * ((_COLUMNS - 1) / 2)
    nearest_row, nearest_column = np.rint(row), np.rint(column)
    cell = (nearest_row * _COLUMNS + nearest_column).astype(np.intp)
    row -= nearest_row
    column -= nearest_column
    table = _table()
    found = [
        value.take(cell) + row * down.take(cell) + column * across.take(cell)
        for value, down, across in table[:, :3]
    ]
    # The fit differentiates the density twice by the shape, so that one needs its curvature too.
    found[0] += 0.5 * row * row * table[0, 3].take(cell)
    return found


@cache
def _table() -> FloatArray:
    """(3, 4, cells): for each correction its value, both slopes, and its curvature along ln s."""
    position = np.clip(np.linspace(-1, 1, _COLUMNS), -0.9999, 0.9999)
    z = _BEND * position / (1 - np.abs(position))
    values = np.stack([_exact_row(np.exp(row), z) for row in np.linspace(_LOW, _HIGH, _ROWS)], axis=1)
    down, across = np.gradient(values, axis=(1, 2))
    return np.stack([values, down, across, np.gradient(down, axis=1)], axis=1).reshape(3, 4, -1)


def _exact_row(shape: float, z: FloatArray) -> FloatArray:
    s = np.full(z.shape, shape)
    mode = _mode(s, z, np.abs(z))
    # At a small s the integrand has a long, flat tail in ln u. The order above has none, and integration
    # by parts leads back: s·H(s) = H(s + 2) − z·H(s + 1). At a large z the tail is negligible.
    raised = (z < 9) & (shape < 2)
    order = s + raised
    centre = _mode(order, z, np.abs(z))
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
