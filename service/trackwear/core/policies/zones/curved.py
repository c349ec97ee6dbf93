"""The risk of a zone with a smooth boundary: a double integral over unit-rate gamma variables.

The wear is (Y₁ + Y₀, Y₂ + Y₀). It meets the boundary on the diagonal at (d, d). Given Y₀ = u, and with
m = d − u, the zone splits into three: both Y_i ≥ m; Y₁ < m and Y₂ past the boundary; and the reverse. In
each strip the boundary keeps clear of the other variable's pole at zero, so every singularity is at an end.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import expit, gammaincc, gammaln

from trackwear.core.gamma.exceedance import TINY
from trackwear.core.gamma.scale import level_after, wear_until
from trackwear.core.policies.zones.shapes import ProductZone, WeightedSumZone
from trackwear.core.types import FloatArray, IntArray, Scale

# Tails lighter than exp(−depth) are left out. The upper one sets the absolute error of a tiny risk.
_UPPER_DEPTH = 30.0
_LOWER_DEPTH = 19.0
_STRETCH = 2.0
_REACH = 2.8
# Below this shape a gamma density is not smooth enough at zero to lie inside a panel.
_SMOOTH_SHAPE = 4.0
_LOG_SEARCH_RANGE = 80.0
_BISECTIONS = 60

# φ(rows, y): values (len(rows), nodes) of an increasing function from 0 to 1, which differs by row.
_Integrand = Callable[[IntArray, FloatArray], FloatArray]


@dataclass(frozen=True)
class Boundary:
    """A zone as each of n sections sees it, in units of its own unit-rate wear."""

    zone: ProductZone | WeightedSumZone
    state: FloatArray  # (n, 2)
    rate: FloatArray  # (n, 2)
    scale: Scale

    def needed(self, axis: int, wear: FloatArray, rows: IntArray) -> FloatArray:
        """The other indicator's wear at failure, when indicator `axis` has `wear` (len(rows), nodes)."""
        state, rate = self.state[rows, :, None], self.rate[rows, :, None]
        level = level_after(state[:, axis], wear / rate[:, axis], self.scale)
        return rate[:, 1 - axis] * wear_until(state[:, 1 - axis], self.zone.boundary(axis, level), self.scale)

    def distance(self, offsets: FloatArray) -> FloatArray:
        """The common wear (..., n) that takes the wear `offsets` (..., n, 2) into the zone."""
        low, width = np.full(offsets.shape[:-1], -_LOG_SEARCH_RANGE), 2 * _LOG_SEARCH_RANGE
        for _ in range(_BISECTIONS):
            width /= 2
            wear = (offsets + np.exp(low + width)[..., None]) / self.rate
            low = np.where(self.zone.contains(level_after(self.state, wear, self.scale)), low, low + width)
        return np.where(low > -_LOG_SEARCH_RANGE, np.exp(low), 0.0)


def curved_risk(boundary: Boundary, own: FloatArray, common: FloatArray, nodes: int) -> FloatArray:
    """The risk (n,) at shapes `own` (n, 2) and `common` (n,), with `nodes` points in each integral."""
    own, common = np.maximum(own, TINY), np.maximum(common, TINY)
    least, most = _support(own)
    smooth = own > _SMOOTH_SHAPE
    offsets = np.stack([np.zeros_like(own), most, least, np.where(smooth, own, 0.0)])
    diagonal, start, stop, kink = boundary.distance(offsets)
    # Where only one indicator has a pole, the other may blur it too little: that point ends a panel.
    kink = np.where((smooth.sum(axis=1) == 1) & (common > TINY), kink, 0.0)

    def strip(axis: int, sections: IntArray, u: FloatArray, room: FloatArray) -> FloatArray:
        """P(Y_axis < room, and the other indicator is past the boundary), given Y₀ = u."""
        other, shift = own[sections, 1 - axis], u[:, None]

        def other_fails(rows: IntArray, y: FloatArray) -> FloatArray:
            needed = boundary.needed(axis, y + shift[rows], sections[rows]) - shift[rows]
            return np.asarray(gammaincc(other[rows, None], np.maximum(needed, room[rows, None])))

        last, first = (
            boundary.needed(1 - axis, np.column_stack(_support(other)) + shift, sections) - shift
        ).T
        return _expectation(other_fails, own[sections, axis], (first, last), room, nodes)

    def given_common(rows: IntArray, u: FloatArray) -> FloatArray:
        flat_rows, flat_u = rows.repeat(u.shape[1]), u.ravel()
        room = np.maximum(diagonal[flat_rows] - flat_u, TINY)
        risk = gammaincc(own[flat_rows], room[:, None]).prod(axis=1)
        for axis in (0, 1):
            risk += strip(axis, flat_rows, flat_u, room)
        return np.asarray(risk.reshape(u.shape))

    risk = _expectation(
        given_common, common, (np.maximum(start, kink), stop), np.full_like(kink, np.inf), nodes
    )
    if kink.any():
        risk += _expectation(given_common, common, (start, kink), kink, nodes)
    return np.where(diagonal > 0, np.clip(risk, 0, 1), 1.0)


def _expectation(
    phi: _Integrand, shape: FloatArray, ramp: tuple[FloatArray, FloatArray], end: FloatArray, nodes: int
) -> FloatArray:
    """E[φ(Y); Y < end] for a gamma variable Y, where φ climbs from 0 to 1 between the ends of `ramp`.

    The nodes go only where Y has mass and φ varies, so neither a spike nor a step can hide between them.
    """
    (start, stop), (least, most) = ramp, _support(shape)
    high = np.clip(np.minimum(stop, most), 0, end)
    low = np.minimum(np.maximum(start, least), high)
    above_high = gammaincc(shape, high)
    total = np.where(high > 0, above_high, 1.0) - gammaincc(shape, end)

    # A shape that stands in for zero puts all the mass at y = 0.
    rows = np.flatnonzero((shape <= TINY) & (end > 0))
    total[rows] = phi(rows, np.zeros((len(rows), 1)))[:, 0]

    rows = np.flatnonzero((high > low) & (shape > TINY))
    points, weights = _rule(nodes)
    shape, low, width = shape[rows, None], low[rows, None], (high - low)[rows, None]
    y = low + width * points
    values, at_low = phi(rows, y), phi(rows, low)
    density = np.exp(shape * np.log(y) - y - gammaln(shape)) * (width / y)
    # φ(low) integrates in closed form, which takes the density's pole out of the quadrature.
    mass = gammaincc(shape, low)[:, 0] - above_high[rows]
    total[rows] += at_low[:, 0] * mass + ((values - at_low) * density) @ weights
    return np.asarray(total)


def _support(shape: FloatArray) -> tuple[FloatArray, FloatArray]:
    """A gamma variable of shape s is below s − √(2sd), or above s + √(2sd) + d, with chance under e^−d."""
    least = np.maximum(shape - np.sqrt(2 * _LOWER_DEPTH * shape), 0)
    most = shape + np.sqrt(2 * _UPPER_DEPTH * shape) + _UPPER_DEPTH
    return least, np.where(shape > TINY, most, 0.0)


@cache
def _rule(nodes: int) -> tuple[FloatArray, FloatArray]:
    """Tanh-sinh points and weights on (0, 1), stretched less than is usual to keep more in the middle."""
    t, step = np.linspace(-_REACH, _REACH, nodes, retstep=True)
    stretch = _STRETCH * np.sinh(t)
    return expit(stretch), step * _STRETCH * np.cosh(t) * expit(stretch) * expit(-stretch)
