"""The joint density of two indicators, and the law of their independent parts given both.

Let z = (Y_1 + Y_0, Y_2 + Y_0), m = min z and Y_0 = m·σ(x), with σ the logistic function. The density of
Mercier, Meier-Hirmer and Roussignol (2012, eq. 2) becomes an integral over the whole line of a smooth
function with exponential tails. The trapezoidal rule, stretched by sinh around the peak, integrates it.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, gammaln, xlogy

from trackwear.core.numerics.batching import chunks
from trackwear.core.types import BoolArray, FloatArray

_INTERVALS = 64
_LEVELS = 7
# A change this small from halving the step leaves an error of about its square.
_TOLERANCE = 3e-6
_DEPTH = 34.0
_ROWS_AT_ONCE = 256


class Parts(NamedTuple):
    """The log density of z, and the moments of (ln Y_1, ln Y_2, ln Y_0) given z."""

    log_density: FloatArray  # (n,)
    mean: FloatArray  # (n, 3)
    covariance: FloatArray  # (n, 3, 3)
    converged: BoolArray  # (n,)


def log_gamma_density(shape: FloatArray, y: FloatArray) -> FloatArray:
    return np.asarray(xlogy(shape - 1, y) - y - gammaln(shape))


def unit_log_density(own: FloatArray, common: FloatArray, z: FloatArray) -> FloatArray:
    """The log density at positive z (n, 2), for any legal shapes `own` (n, 2) and `common` (n,)."""
    m, gap = z.min(axis=1), np.abs(z[:, 0] - z[:, 1])
    near, far = np.where((z[:, 0] <= z[:, 1])[:, None], own, own[:, ::-1]).T
    with np.errstate(all="ignore"):
        result = np.select(
            [common == 0, (gap == 0) & (near + far <= 1), (near == 0) & (far > 0), far == 0],
            [
                log_gamma_density(own, z).sum(axis=1),
                np.inf,
                log_gamma_density(common, m) + log_gamma_density(far, gap),
                -np.inf,
            ],
            np.nan,
        )
    rows = np.flatnonzero(np.isnan(result))
    parts = conditional_parts(np.column_stack([own, common])[rows], z[rows])
    result[rows] = np.where(parts.converged, parts.log_density, np.nan)
    return result


def conditional_parts(shapes: FloatArray, z: FloatArray) -> Parts:
    """The E step, for positive `shapes` (n, 3) of Y_1, Y_2 and Y_0, and positive z (n, 2)."""
    count = len(z)
    swapped = (z[:, 0] > z[:, 1])[:, None]
    ordered = np.where(swapped, shapes[:, [1, 0, 2]], shapes)
    m, gap = z.min(axis=1), np.abs(z[:, 0] - z[:, 1])
    with np.errstate(divide="ignore"):
        log_gap = np.log(gap / m)
    # Rows of `table`: the shapes of the nearer part, the farther part and the common part; m; ln(gap / m).
    table = np.vstack([ordered.T, m, log_gap])
    grid = _grid(table)
    peak, sums, converged = np.empty(count), np.empty((count, 4, 4)), np.empty(count, dtype=bool)
    for part in chunks(count, _ROWS_AT_ONCE):
        peak[part], sums[part], converged[part] = _integrate(table[:, part], grid[:, part])

    mass, log_m = sums[:, 3, 3], np.log(m)
    mean = sums[:, 3, :3] / mass[:, None]
    covariance = sums[:, :3, :3] / mass[:, None, None] - mean[:, :, None] * mean[:, None, :]
    constant = (shapes.sum(axis=1) - 2) * log_m - 2 * m - gap - gammaln(shapes).sum(axis=1)
    return Parts(
        np.log(mass) + peak + constant,
        np.where(swapped, mean[:, [1, 0, 2]], mean) + log_m[:, None],
        np.where(swapped[:, :, None], covariance[:, [1, 0, 2]][:, :, [1, 0, 2]], covariance),
        converged,
    )


def _grid(table: FloatArray) -> FloatArray:
    """The rows centre, scale, first and span of each x = centre + scale·sinh(first + span·[0, 1])."""
    near, far, common, m, log_gap = table
    ratio = np.exp(np.minimum(log_gap, 700))
    # Shapes near zero only lengthen the tails. Raising them keeps the centre where the integrand bends.
    left, right = common + 0.5, near + 0.5

    def slope(x: FloatArray) -> FloatArray:
        u, v = expit(x), expit(-x)
        return np.asarray(left * v - u * (right + (far - 1) * v / (v + ratio)) + m * u * v)

    centre = np.zeros(len(m))
    for halving in range(20):
        centre += np.copysign(16 * 0.5**halving, slope(centre))
    curvature = (slope(centre - 0.01) - slope(centre + 0.01)) / 0.02
    scale = 2.5 / np.sqrt(np.maximum(curvature, 0) + 1)

    on_line = ratio == 0
    decay = np.where(on_line, near + far - 1, near)
    last_bend = np.maximum(np.log1p(m), np.where(on_line, 0, -log_gap))
    first = np.arcsinh((np.minimum(centre, 0) - 2 - _DEPTH / common - centre) / scale)
    last = np.arcsinh((np.maximum(centre, last_bend) + 2 + _DEPTH / decay - centre) / scale)
    return np.vstack([centre, scale, first, last - first])


def _integrate(table: FloatArray, grid: FloatArray) -> tuple[FloatArray, FloatArray, BoolArray]:
    """The integrals of f·g·g′ for g = (the three logs, 1), divided by exp(peak). Returns the peak too."""
    count = table.shape[1]
    peak, sums = np.full(count, -np.inf), np.zeros((count, 4, 4))
    rows = np.arange(count)
    for level in range(_LEVELS):
        intervals = _INTERVALS << level
        nodes = np.arange(intervals + 1) if level == 0 else np.arange(1, intervals, 2)
        near, far, common, m, log_gap = table[:, rows, None]
        centre, scale, first, span = grid[:, rows, None]
        t = first + span * (nodes / intervals)
        x = centre + scale * np.sinh(t)

        logs = np.ones((len(rows), 4, len(nodes)))
        softness = _softplus_excess(x)
        logs[:, 0] = -np.maximum(x, 0) - softness
        logs[:, 1] = np.maximum(logs[:, 0], log_gap) + _softplus_excess(logs[:, 0] - log_gap)
        logs[:, 2] = np.minimum(x, 0) - softness
        exponent = near * logs[:, 0] + (far - 1) * logs[:, 1] + common * logs[:, 2]
        exponent += m * np.exp(np.maximum(logs[:, 2], -700))

        top = np.maximum(peak[rows], exponent.max(axis=1))
        terms = np.exp(np.maximum(exponent - top[:, None], -600)) * np.cosh(t) * (scale * span / intervals)
        before = sums[rows] * np.exp(peak[rows] - top)[:, None, None]
        total = 0.5 * before + (logs * terms[:, None, :]) @ logs.transpose(0, 2, 1)
        coarse = 2 * terms[:, ::2].sum(axis=1) if level == 0 else before[:, 3, 3]
        peak[rows], sums[rows] = top, total
        rows = rows[~(np.abs(total[:, 3, 3] - coarse) <= _TOLERANCE * total[:, 3, 3])]
        if not len(rows):
            break
    converged = np.ones(count, dtype=bool)
    converged[rows] = False
    return peak, sums, converged


def _softplus_excess(x: FloatArray) -> FloatArray:
    """ln(1 + e^x) − max(x, 0). NumPy's logaddexp is several times slower."""
    return np.asarray(np.log1p(np.exp(np.maximum(-np.abs(x), -700))))
