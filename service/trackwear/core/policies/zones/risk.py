"""The risk of having entered a failure zone. Wear only grows, so that is the risk of being in it."""

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.gamma.scale import check_state, wear_until
from trackwear.core.numerics.batching import chunks, flatten
from trackwear.core.policies.zones.curved import Boundary, curved_risk
from trackwear.core.policies.zones.shapes import CornerZone, WeightedSumZone, Zone, require_pair
from trackwear.core.types import FloatArray, InputError, Scale

FINE_NODES = 64
# Each section takes the square of the nodes in memory.
_CHUNK = 64


def zone_probability(
    process: GammaProcess, state: ArrayLike, zone: Zone, t: ArrayLike, scale: Scale = "linear"
) -> FloatArray:
    """The probability that a section at levels `state` (..., 2) is in `zone` a time `t` (...) later.

    `state` and `zone` are in the indicators' own units on either scale. For a model with exponent q,
    pass (age + t)^q − age^q as `t`.
    """
    return risk_with_nodes(process, state, zone, t, scale, FINE_NODES)


def risk_with_nodes(
    process: GammaProcess, state: ArrayLike, zone: Zone, t: ArrayLike, scale: Scale, nodes: int
) -> FloatArray:
    require_pair(process.indicators)
    sections, (shape, rate, levels, common, time) = flatten(
        (process.shape, process.rate, state), (process.common_shape, t)
    )
    check_state(levels, scale)
    if not ((time >= 0) & (time < np.inf)).all():
        raise InputError("negative_time", "A time is negative.", "Give times of zero or more.", field="t")
    if isinstance(zone, WeightedSumZone) and min(zone.weights) == 0:
        zone = CornerZone([[zone.limit / weight if weight else -np.inf for weight in zone.weights]])
    if isinstance(zone, CornerZone):
        rows = GammaProcess(shape, rate, common)
        return _staircase_risk(rows, levels, zone, time, scale).reshape(sections)
    own, common = (shape - common[:, None]) * time[:, None], common * time
    risk = np.empty(len(time))
    with np.errstate(over="ignore"):
        for part in chunks(len(time), _CHUNK):
            boundary = Boundary(zone, levels[part], rate[part], scale)
            risk[part] = curved_risk(boundary, own[part], common[part], nodes)
    return risk.reshape(sections)


def _staircase_risk(
    process: GammaProcess, state: FloatArray, zone: CornerZone, t: FloatArray, scale: Scale
) -> FloatArray:
    """Inclusion–exclusion: on a staircase, a quadrant meets earlier ones only within its neighbour."""
    corners = zone.corners
    points = np.concatenate([corners, np.maximum(corners[:-1], corners[1:])])
    margins = np.maximum(wear_until(state, points[:, None, :], scale), 0)
    quadrants = failure_probability(process, margins, t, "all")
    risk = quadrants[: len(corners)].sum(axis=0) - quadrants[len(corners) :].sum(axis=0)
    return np.where(zone.contains(state), 1.0, np.clip(risk, 0, 1))
