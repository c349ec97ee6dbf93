"""The risk of having entered a failure zone. Wear only grows, so that is the risk of being in it."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.gamma.scale import check_state, wear_until
from trackwear.core.numerics.batching import chunks, flatten
from trackwear.core.policies.zones.curved import Boundary, curved_risk
from trackwear.core.policies.zones.shapes import CornerZone, WeightedSumZone, Zone, require_pair
from trackwear.core.types import FloatArray, InputError, IntArray, Scale

FINE_NODES = 64
# Each section takes the square of the nodes in memory.
_CHUNK = 64


class ZoneSections(NamedTuple):
    """n sections that share a failure zone, as flat, checked rows."""

    process: GammaProcess  # (n, 2)
    state: FloatArray  # (n, 2) levels
    zone: Zone
    scale: Scale
    layout: tuple[int, ...]  # the shape that the caller's sections had

    @classmethod
    def of(cls, process: GammaProcess, state: ArrayLike, zone: Zone, scale: Scale) -> Self:
        require_pair(process.indicators)
        layout, (shape, rate, levels, common) = flatten(
            (process.shape, process.rate, state), (process.common_shape,)
        )
        check_state(levels, scale)
        return cls(GammaProcess(shape, rate, common), levels, zone, scale, layout)

    def take(self, rows: IntArray) -> Self:
        process = GammaProcess(
            self.process.shape[rows], self.process.rate[rows], self.process.common_shape[rows]
        )
        return self._replace(process=process, state=self.state[rows], layout=rows.shape)

    def risk(self, t: FloatArray, nodes: int) -> FloatArray:
        """The risk (n,) after wearing times `t` (n,). A curved boundary takes `nodes` points in each integral."""
        process, state, zone, scale, _ = self
        if not ((t >= 0) & (t < np.inf)).all():
            raise InputError("negative_time", "A time is negative.", "Give times of zero or more.", field="t")
        if isinstance(zone, WeightedSumZone) and min(zone.weights) == 0:
            zone = CornerZone([[zone.limit / weight if weight else -np.inf for weight in zone.weights]])
        if isinstance(zone, CornerZone):
            return _staircase_risk(process, state, zone, t, scale)
        own, common = process.own_shapes * t[:, None], process.common_shape * t
        risk = np.empty(len(t))
        with np.errstate(over="ignore"):
            for part in chunks(len(t), _CHUNK):
                boundary = Boundary(zone, state[part], process.rate[part], scale)
                risk[part] = curved_risk(boundary, own[part], common[part], nodes)
        return risk


def zone_probability(
    process: GammaProcess, state: ArrayLike, zone: Zone, t: ArrayLike, scale: Scale = "linear"
) -> FloatArray:
    """The probability that a section at levels `state` (..., 2) is in `zone` a time `t` (...) later.

    `state` and `zone` are in the indicators' own units on either scale. For a model with exponent q,
    pass `Clock(q, age).elapsed(t)` as `t`.
    """
    require_pair(process.indicators)
    layout, (_, levels, time) = flatten((process.shape, state), (t,))
    return (
        ZoneSections.of(process, levels.reshape(*layout, 2), zone, scale)
        .risk(time, FINE_NODES)
        .reshape(layout)
    )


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
