"""The probability that sums Y_i + Y_0 of unit-rate gamma variables pass their levels c_i.

Given Y_0 = u the indicators are independent, so the risk is E H(Y_0) for an increasing function H: one
integral. Everything here takes flat rows: `own` and `levels` are (n, k), `common` is (n,).
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import expit, gammainc, gammaincc, gammaln

from trackwear.core.types import BoolArray, Failure, FloatArray

# Stands in for a shape of zero, at which SciPy's functions are undefined.
TINY = 1e-300
# Tails lighter than exp(−_DEPTH) times the risk are left out of the integral.
_DEPTH = 23.0
HALF_NODES = 20
_ROUGH_HALF_NODES = 6
_REACH = 8 / 3
_LEVELS = 7
# Halving the step about squares the error, so a change this small leaves 1e-9 of the risk or less.
TOLERANCE = 1e-5
_TINY_RISK = 5e-5


class _Rule(NamedTuple):
    from_low: FloatArray
    from_high: FloatArray
    weights: FloatArray


@cache
def tanh_sinh(level: int, first_half: int) -> _Rule:
    """The tanh-sinh nodes on (0, 1) that `level` adds to the levels before it."""
    half = first_half << level
    index = np.arange(-half, half + 1) if level == 0 else np.arange(1 - half, half, 2)
    step = _REACH / half
    stretch = np.pi * np.sinh(index * step)
    from_low, from_high = expit(stretch), expit(-stretch)
    return _Rule(from_low, from_high, step * np.pi * np.cosh(index * step) * from_low * from_high)


def combine(risks: FloatArray, failure: Failure) -> FloatArray:
    """The risk of independent indicators, which lie along axis 1, without forming 1 − (nearly 1)."""
    total: FloatArray = risks[:, 0]
    for i in range(1, risks.shape[1]):
        total = total + risks[:, i] * (1 - total) if failure == "any" else total * risks[:, i]
    return total


def exceedance(
    own: FloatArray,
    common: FloatArray,
    levels: FloatArray,
    failure: Failure,
    floor: FloatArray,
    rough: bool = False,
) -> tuple[FloatArray, BoolArray]:
    """The risk, and whether its quadrature converged. `floor` (n,) is about the least risk of interest.

    A `rough` risk takes a few nodes and no check. It is good only for a first guess.
    """
    own, common = np.maximum(own, TINY), np.maximum(common, TINY)
    edges = _panel_edges(own, common, levels, failure, floor)
    low = edges[0]
    at_low = combine(gammaincc(own, np.maximum(levels - low[:, None], 0)), failure)
    risk, converged = at_low, np.ones(len(common), dtype=bool)
    for panel, high in enumerate(edges[1:], start=2):
        at_high = np.ones(len(common))
        if panel < len(edges):
            at_high = combine(gammaincc(own, np.maximum(levels - high[:, None], 0)), failure)
        # The part of H that is constant over a panel integrates in closed form. That takes the pole of
        # Y_0's density out of the quadrature, and leaves only positive terms.
        risk = risk + (at_high - at_low) * gammaincc(common, high)
        rise, settled = _rise(own, common, levels, failure, low, high, at_low, np.maximum(risk, floor), rough)
        risk, converged = risk + rise, converged & settled
        low, at_low = high, at_high
    return np.minimum(risk, 1.0), converged


def _panel_edges(
    own: FloatArray, common: FloatArray, levels: FloatArray, failure: Failure, floor: FloatArray
) -> list[FloatArray]:
    """Cut out the range in which Y_0 has mass and H is neither 0 nor 1, so that no spike can hide.

    A gamma variable of shape s is below s − √(2sd), or above s + √(2sd) + d, with probability under e^−d.
    Each indicator's singularity or step ends up at the upper end of a panel, where the nodes crowd.
    """
    depth = _DEPTH - np.log(np.maximum(floor, TINY))
    starts = levels - (own + np.sqrt(2 * depth[:, None] * own) + depth[:, None])
    ends = levels - np.maximum(own - np.sqrt(2 * _DEPTH * own), 0)
    least = np.maximum(common - np.sqrt(2 * _DEPTH * common), 0)
    most = common + np.sqrt(2 * depth * common) + depth
    if failure == "any":
        high = np.maximum(np.minimum(ends.min(axis=1), most), 0)
        return [np.minimum(np.maximum(starts.min(axis=1), least), high), high]
    ends = np.clip(np.sort(ends, axis=1), 0, most[:, None])
    low = np.minimum(np.maximum(starts.max(axis=1), least), ends[:, -1])
    return [low, *np.maximum(ends.T, low)]


def _rise(
    own: FloatArray,
    common: FloatArray,
    levels: FloatArray,
    failure: Failure,
    low: FloatArray,
    high: FloatArray,
    at_low: FloatArray,
    scale: FloatArray,
    rough: bool,
) -> tuple[FloatArray, BoolArray]:
    """∫ (H(u) − H(low)) · gamma_pdf(u; common) du over a panel, halving the step where a row needs it."""
    total, converged = np.zeros(len(common)), np.ones(len(common), dtype=bool)
    rows = (high > low).nonzero()[0]
    columns = own, levels - high[:, None], common, low, high - low, at_low, scale
    half = _ROUGH_HALF_NODES if rough else HALF_NODES
    for level in range(1 if rough else _LEVELS):
        if not len(rows):
            return total, converged
        terms = _terms(
            tanh_sinh(level, half),
            failure,
            *(columns if len(rows) == len(total) else (c[rows] for c in columns)),
        )
        before = total[rows]
        coarse = before if level else 2 * terms[:, ::2].sum(axis=1)
        total[rows] = fine = terms.sum(axis=1) + 0.5 * before
        rows = rows[np.abs(fine - coarse) > TOLERANCE * (scale[rows] + fine)]
    converged[rows] = False
    return total, converged


def _terms(
    rule: _Rule,
    failure: Failure,
    own: FloatArray,
    room_at_high: FloatArray,
    common: FloatArray,
    low: FloatArray,
    width: FloatArray,
    at_low: FloatArray,
    scale: FloatArray,
) -> FloatArray:
    """The weighted integrand (n, nodes). Each end is approached from itself, so nothing is lost near it."""
    shape, width = common[:, None], width[:, None]
    u = low[:, None] + width * rule.from_low
    room = np.maximum(room_at_high[:, :, None] + (width * rule.from_high)[:, None, :], 0)
    # For small shapes SciPy's upper tail takes fifty times as long as its lower one. Only tiny risks need it.
    tiny = scale < _TINY_RISK
    if np.count_nonzero(tiny):
        risks = np.empty(room.shape)
        risks[tiny] = gammaincc(own[tiny, :, None], room[tiny])
        risks[~tiny] = 1 - gammainc(own[~tiny, :, None], room[~tiny])
    else:
        risks = 1 - gammainc(own[:, :, None], room)
    density = np.exp(shape * np.log(u) - u - gammaln(shape)) * (width / u)
    terms: FloatArray = (combine(risks, failure) - at_low[:, None]) * density * rule.weights
    return terms
