"""Estimates the failures and downtime of simulated cycles, as precisely when they are rare as when common.

Counting failures would need millions of cycles where they are rare and dear. Instead, each indicator that
raised the alarm gives a copy of its cycle in which its wear W over the last period and the delay is larger by
a shift s, about enough to fail. W is a gamma variable, independent of how it divides between parts and
times, so copies have density f(W − s) / f(W) relative to real cycles. Giving every cycle, real or copied, the
weight 1 / (1 + the sum of those ratios) keeps the estimate unbiased, and no weight exceeds 1. This is the
balance heuristic of multiple importance sampling.
"""

from typing import NamedTuple

import numpy as np

from trackwear.core.policies.inspection.model import InspectionModel, levels
from trackwear.core.types import BoolArray, FloatArray, IntArray

# With a smaller shift, failures are common enough to be counted.
_LEAST_SHIFT = 0.5
# A smaller share of the shift would be lost in rounding when the shift is added and taken off again.
_LEAST_WEAR = 1e-7
_HALVINGS = 2


class LastStretch(NamedTuple):
    """The end of n cycles: the period before the inspection that raised the alarm, and the delay after it."""

    start: FloatArray  # (n,) age
    alarm: FloatArray  # (n,) age
    before: FloatArray  # (k, n) the indicators' wear at `start`
    last: FloatArray  # (k + 1, n) from `start` to `alarm`
    waiting: FloatArray  # (k + 1, n) during the delay, drawn even where there is none to wait for

    def take(self, rows: IntArray) -> "LastStretch":
        return LastStretch(*(array.take(rows, axis=-1) for array in self))


def failures(
    model: InspectionModel, marks: FloatArray, real: LastStretch, rng: np.random.Generator
) -> tuple[FloatArray, FloatArray]:
    """Per cycle, unbiased estimates of whether it ends in a corrective renewal, and of its downtime."""
    count = len(real.alarm)
    shapes = model.shapes * model.elapsed(real.start, real.alarm + model.delay)
    shifts = model.limits - marks - shapes
    wear = levels(real.last + real.waiting)
    indicator, copied = np.nonzero(_is_copied(real, marks, shifts, wear, 1.0))

    origin = np.concatenate([np.arange(count), copied])
    stretch = real.take(origin)
    copies, growth = count + np.arange(len(copied)), 1 + shifts[indicator, copied] / wear[indicator, copied]
    for parts in (stretch.last, stretch.waiting):
        parts[indicator, copies] *= growth
        parts[-1, copies] *= growth

    wear = levels(stretch.last + stretch.waiting)
    failed = np.flatnonzero((stretch.before + wear >= model.limits).any(axis=0))
    stretch, origin, wear = stretch.take(failed), origin[failed], wear.take(failed, axis=1)
    marks, shifts, shapes = (array.take(origin, axis=1) for array in (marks, shifts, shapes))
    with np.errstate(all="ignore"):
        kept = 1 - shifts / wear
        ratios = np.exp((shapes - 1) * np.log(kept) + shifts)
        weights = 1 / (1 + ratios.sum(axis=0, where=_is_copied(stretch, marks, shifts, wear - shifts, kept)))
    downtime = weights * _downtime(model, stretch, rng)
    failed_share, down = (np.bincount(origin, values, count).astype(float) for values in (weights, downtime))
    return failed_share, down


def _is_copied(
    stretch: LastStretch, marks: FloatArray, shifts: FloatArray, wear: FloatArray, kept: FloatArray | float
) -> BoolArray:
    """Which indicators (k, n) would give a copy, were their wear cut to the share `kept`, which is `wear`."""
    alarmed = stretch.before + kept * levels(stretch.last) >= marks
    return np.asarray(alarmed & (shifts > _LEAST_SHIFT) & (wear > _LEAST_WEAR * shifts))


def _downtime(model: InspectionModel, stretch: LastStretch, rng: np.random.Generator) -> FloatArray:
    """Halve the time in which the failure came, then look at one random moment of what is left."""
    seen = stretch.before + levels(stretch.last)
    found = (seen >= model.limits).any(axis=0)
    low = np.where(found, stretch.start, stretch.alarm)
    high = renewal = np.where(found, stretch.alarm, stretch.alarm + model.delay)
    base, wear = np.where(found, stretch.before, seen), np.where(found, stretch.last, stretch.waiting)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        early = model.bridge(rng, wear, low, middle, high)
        sound = (base + levels(early) < model.limits).all(axis=0)
        base, wear = base + levels(early) * sound, np.where(sound, wear - early, early)
        low, high = np.where(sound, middle, low), np.where(sound, high, middle)
    early = model.bridge(rng, wear, low, rng.uniform(low, high), high)
    return np.asarray(renewal - np.where((base + levels(early) >= model.limits).any(axis=0), low, high))
