"""One step of the scoring method of Berndt, Hall, Hall and Hausman (1974), within bounds.

The likelihood is the product of the readings' forecast densities. A reading's score is a forward difference of its
density, and the products of the scores stand in for the curvature. The indicators are not independent, so this is a
composite likelihood, and standard errors come from the sandwich formula.
"""

from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.fit.free import FREE, Coordinates
from trackwear.core.statespace.fit.sample import Sample
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.types import BoolArray, FloatArray

# As shares of a parameter's longest step: its forward difference, and a step that counts as settled.
DIFFERENCE, _NEGLIGIBLE = 0.02, 0.015
MOST_ROUNDS = 16
# No one reading may say more for a changed model than this, less 1, in the ratio of its densities.
_STRONGEST = 3.0
_FEWEST_CLUSTERS = 60
_SMALL_JUMPS = 3.5  # a log rate


class Step(NamedTuple):
    coordinates: Coordinates  # from which it starts
    change: FloatArray  # (p,)
    curvature: FloatArray  # (p, p) of the log likelihood and the log prior
    covariance: FloatArray  # (p, p), with zeros for a parameter at its bound
    damping: FloatArray  # (p,) the share of `change` to take

    def covariance_of(self, first: str, second: str | None = None) -> FloatArray:
        slots = self.coordinates.slots
        return self.covariance[np.ix_(slots[first], slots[second or first])]

    def settled(self, tolerance: float) -> BoolArray:
        """(p,) where the step is within `tolerance` standard errors."""
        allowed = tolerance * np.sqrt(np.diag(self.covariance))
        return np.asarray(
            np.abs(self.change * self.damping)
            < allowed + _NEGLIGIBLE * self.coordinates.column("longest_step")
        )

    def stands_out(self, name: str, errors: float) -> bool:
        """Whether the parameter is so many standard errors from 0."""
        free, value = FREE[name], self.coordinates.values[self.coordinates.slots[name]]
        deviation = np.sqrt(np.diag(self.covariance_of(name)))
        # One over the error of a logarithm is the parameter over its own error. For a spread, it is the square's.
        size = np.abs(value) if free.form == "plain" else 1.0 if free.form == "log" else 0.5
        vanished = (value <= free.low + 1e-6) & (free.form != "plain" or free.low == 0)
        return bool(((size > errors * deviation) & ~vanished).any())


def score(changed: FloatArray, log_density: FloatArray) -> FloatArray:
    """The ratio of the densities less 1, whose mean is exactly 0 where the unchanged model is true."""
    return np.asarray(np.expm1(np.minimum(changed - log_density, np.log1p(_STRONGEST))))


def by_cluster(timeline: Timeline, scores: FloatArray) -> FloatArray:
    """Sums scores (..., s, k) over parts of the data that are nearly independent of each other: whole sections,
    or runs of a section's steps where sections are few.
    """
    steps = len(timeline.section)
    place = np.arange(steps) - timeline.offsets[timeline.section]
    starts = np.flatnonzero(place % max(steps // _FEWEST_CLUSTERS, 1) == 0)
    return np.asarray(np.add.reduceat(scores @ np.ones(scores.shape[-1]), starts, axis=-1))


def newton_step(
    coordinates: Coordinates,
    sample: Sample,
    scores: FloatArray,
    speed_information: FloatArray,
    prior_weight: FloatArray | float,
    last: Step | None,
) -> Step:
    """From `scores` (p, s, k). `speed_information` (k, k) is about the mean log speeds, `prior_weight` multiplies
    each parameter's log prior, and `last` is the step before.
    """
    value, longest = coordinates.values, coordinates.column("longest_step")
    (slope, prior_curvature), (low, high) = coordinates.prior(), coordinates.bounds(sample)
    by_reading, clusters = scores.reshape(len(value), -1), by_cluster(sample.timeline, scores)
    slope, known = prior_weight * slope + clusters.sum(axis=1), np.diag(prior_weight * prior_curvature)
    # The scores of a few sections say little of the curvature along their mean speed.
    speeds = coordinates.slots.get("log_speed", np.zeros(0, dtype=np.int64))
    known[np.ix_(speeds, speeds)] += speed_information * 5 / (4 + sample.timeline.sections)
    curvature = by_reading @ by_reading.T + known

    def inverse_without(held: BoolArray) -> FloatArray:
        moving, inverse = np.ix_(~held, ~held), np.zeros(curvature.shape)
        inverse[moving] = np.linalg.inv(curvature[moving])
        return inverse

    held = (low == high) | ((value <= low + 1e-9) & (slope < 0)) | ((value >= high - 1e-9) & (slope > 0))
    covariance = inverse_without(held) @ (clusters @ clusters.T + known) @ inverse_without(held)
    # A parameter that would step too far stops short, and the others are solved for again.
    change = np.zeros(len(value))
    for _ in range(3):
        wanted = change * held + inverse_without(held) @ (slope - curvature @ (change * held))
        change = np.clip(value + np.clip(wanted, -longest, longest), low, high) - value
        held = held | (np.abs(change - wanted) > 1e-9)
    if (rates := coordinates.slots.get("log_rate")) is not None:
        # Near no jumps at all, the likelihood is a parabola in their size, not in its logarithm.
        vanishing = rates[(value[rates] > _SMALL_JUMPS) & (change[rates] > 0)]
        change[vanishing] = np.minimum(-np.log1p(-change[vanishing]), (high - value)[vanishing])
    damping = np.ones(len(value))
    if last:
        # A step that turns back has overshot.
        damping = np.where(change * last.change < 0, 0.6 * last.damping, np.minimum(1.3 * last.damping, 1))
    return Step(coordinates, change, curvature, covariance, damping)
