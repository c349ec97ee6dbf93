"""The probability that sums Y_i + Y_0 of unit-rate gamma variables pass their levels c_i.

Given Y_0 = u the indicators are independent, so the risk is E H(Y_0) for an increasing function H: one
integral. Everything here takes flat rows: `own` and `levels` are (n, k), `common` is (n,).
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import expit, gammainc, gammaincc, gammaln

from trackwear.core.numerics.batching import chunks
from trackwear.core.types import BoolArray, Failure, FloatArray, InputError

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
# Smaller risks are accurate only in absolute terms, as their integrands underflow.
_LEAST_RISK = 1e-250


class _Rule(NamedTuple):
    from_low: FloatArray
    from_high: FloatArray
    weights: FloatArray


class _Panel(NamedTuple):
    """The integrand of each row between u = `low` and u = `low` + `width`."""

    own: FloatArray  # (n, k) the shapes of the Y_i
    room: FloatArray  # (n, k) the levels less the panel's upper end
    common: FloatArray  # (n,) the shape of Y_0
    low: FloatArray
    width: FloatArray
    at_low: FloatArray  # H(low)
    scale: FloatArray  # about the whole risk, against which the error is judged


def unit_margins(margins: FloatArray, rate: FloatArray) -> FloatArray:
    """The levels c_i: margins in units of unit-rate wear, and zero where they are used up."""
    with np.errstate(all="ignore"):
        return np.maximum(margins * rate, 0)


def risk_of_rows(
    shape: FloatArray, common: FloatArray, levels: FloatArray, t: FloatArray, failure: Failure
) -> FloatArray:
    """The risk (n,) by times `t` (n,), from whole shapes per unit time. Only rows where Y_0 matters are integrated."""
    if (t < 0).any():
        raise InputError("negative_time", "A time is negative.", "Give times of zero or more.", field="t")
    risk = np.empty(len(t))
    with np.errstate(all="ignore"):
        for part in chunks(len(t)):
            risk[part] = _chunk_risk(shape[part], common[part], levels[part], t[part], failure)
    return risk


def _chunk_risk(
    shape: FloatArray, common: FloatArray, levels: FloatArray, t: FloatArray, failure: Failure
) -> FloatArray:
    marginal = gammaincc(np.maximum(shape * t[:, None], TINY), levels)
    marginal[(t == 0)[:, None] & (levels > 0)] = 0
    risk = combine(marginal, failure).copy()
    # Dependence moves the risk from its value under independence towards that of the deciding indicator.
    deciding = marginal.max(axis=1) if failure == "any" else marginal.min(axis=1)
    least, most = np.minimum(risk, deciding), np.maximum(risk, deciding)
    rows = np.flatnonzero((common > 0) & (most - least > 1e-13 * least))
    if len(rows):
        own = (shape[rows] - common[rows, None]) * t[rows, None]
        floor = np.maximum(least[rows], _LEAST_RISK)
        joint, converged = exceedance(own, common[rows] * t[rows], levels[rows], failure, floor)
        risk[rows] = np.where(converged, np.clip(joint, least[rows], most[rows]), np.nan)
    return risk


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
    """E H(Y_0) by tanh-sinh quadrature, and whether that converged. `floor` (n,) is about the least risk of interest.

    H(u) combines the tails P(Y_i ≥ c_i − u). A `rough` risk takes a few nodes and no check, as a first guess.
    """
    own, common = np.maximum(own, TINY), np.maximum(common, TINY)
    edges = _panel_edges(own, common, levels, failure, floor)
    low = edges[0]
    at_low = combine(gammaincc(own, np.maximum(levels - low[:, None], 0)), failure)
    risk, converged = at_low, np.ones(len(common), dtype=bool)
    for edge, high in enumerate(edges[1:], start=2):
        at_high = np.ones(len(common))
        if edge < len(edges):
            at_high = combine(gammaincc(own, np.maximum(levels - high[:, None], 0)), failure)
        # The part of H that is constant over a panel integrates in closed form. That takes the pole of
        # Y_0's density out of the quadrature, and leaves only positive terms.
        risk = risk + (at_high - at_low) * gammaincc(common, high)
        panel = _Panel(own, levels - high[:, None], common, low, high - low, at_low, np.maximum(risk, floor))
        rise, settled = _rise(panel, failure, rough)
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


def _rise(panel: _Panel, failure: Failure, rough: bool) -> tuple[FloatArray, BoolArray]:
    """∫ (H(u) − H(low)) · gamma_pdf(u; common) du over a panel, halving the step where a row needs it."""
    total, converged = np.zeros(len(panel.low)), np.ones(len(panel.low), dtype=bool)
    rows = (panel.width > 0).nonzero()[0]
    half = _ROUGH_HALF_NODES if rough else HALF_NODES
    for level in range(1 if rough else _LEVELS):
        if not len(rows):
            return total, converged
        unsettled = panel if len(rows) == len(total) else _Panel(*(column[rows] for column in panel))
        terms = _terms(tanh_sinh(level, half), failure, unsettled)
        before = total[rows]
        coarse = before if level else 2 * terms[:, ::2].sum(axis=1)
        total[rows] = fine = terms.sum(axis=1) + 0.5 * before
        rows = rows[np.abs(fine - coarse) > TOLERANCE * (panel.scale[rows] + fine)]
    converged[rows] = False
    return total, converged


def _terms(rule: _Rule, failure: Failure, panel: _Panel) -> FloatArray:
    """The weighted integrand (n, nodes). Each end is approached from itself, so nothing is lost near it."""
    own, shape, width = panel.own, panel.common[:, None], panel.width[:, None]
    u = panel.low[:, None] + width * rule.from_low
    room = np.maximum(panel.room[:, :, None] + (width * rule.from_high)[:, None, :], 0)
    # For small shapes SciPy's upper tail takes fifty times as long as its lower one. Only tiny risks need it.
    tiny = panel.scale < _TINY_RISK
    if np.count_nonzero(tiny):
        risks = np.empty(room.shape)
        risks[tiny] = gammaincc(own[tiny, :, None], room[tiny])
        risks[~tiny] = 1 - gammainc(own[~tiny, :, None], room[~tiny])
    else:
        risks = 1 - gammainc(own[:, :, None], room)
    density = np.exp(shape * np.log(u) - u - gammaln(shape)) * (width / u)
    terms: FloatArray = (combine(risks, failure) - panel.at_low[:, None]) * density * rule.weights
    return terms
