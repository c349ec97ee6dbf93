"""Simulates the time from one renewal to the next, on many sections at once, with no time step."""

from typing import NamedTuple

import numpy as np

from trackwear.core.policies.inspection.failures import LastStretch, failures
from trackwear.core.policies.inspection.model import InspectionModel, Policies, levels
from trackwear.core.types import FloatArray

# Inspection counts stay exact integers in a float.
_MOST_INSPECTIONS = 2.0**52


class CycleTotals(NamedTuple):
    """Sums over cycles, per section."""

    length: FloatArray  # (n,)
    renewals: FloatArray
    inspections: FloatArray
    failures: FloatArray
    downtime: FloatArray
    worn: FloatArray  # the wearing time up to the last inspection of each cycle
    wear: FloatArray  # (k + 1, n) over that time


def run_cycle(
    model: InspectionModel,
    policies: Policies,
    start: FloatArray,
    rng: np.random.Generator,
    *,
    priced: bool = True,
) -> tuple[CycleTotals, FloatArray]:
    """One cycle from the wear `start` (k, n). Also returns the wear left when only worn indicators are renewed."""
    count, earlier, last = _first_alarm(model, policies.period, policies.marks - start, rng)
    alarm = count * policies.period
    waiting = (
        model.draw(rng, model.elapsed(alarm, alarm + model.delay)) if model.delay else np.zeros_like(last)
    )
    before = start + levels(earlier)
    seen = before + levels(last)
    found_failed = (seen >= model.limits).any(axis=0)
    at_renewal = np.where(found_failed, seen, seen + levels(waiting))
    failed = downtime = np.zeros(len(count))
    if priced:
        stretch = LastStretch((count - 1) * policies.period, alarm, before, last, waiting)
        failed, downtime = failures(model, policies.marks, stretch, rng)
        if model.costs.preventive > model.costs.corrective:
            # Here a failure saves money, and an estimate above 1 could make the cost negative.
            failed = (at_renewal >= model.limits).any(axis=0).astype(float)
    length = np.where(found_failed, alarm, alarm + model.delay)
    totals = CycleTotals(
        length, np.ones(len(count)), count, failed, downtime, model.elapsed(0, alarm), earlier + last
    )
    return totals, np.where(at_renewal >= policies.marks, 0.0, at_renewal)


def _first_alarm(
    model: InspectionModel, period: FloatArray, room: FloatArray, rng: np.random.Generator
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The first inspection to find some `room` used up, the wear by the one before, and the wear in between.

    Strides of many periods find a stretch that holds it, and gamma bridges halve that stretch. So the work
    grows only with the logarithm of the number of inspections.
    """
    low, high = np.zeros(len(period)), np.zeros(len(period))
    earlier, last = np.zeros((2, len(model.parts), len(period)))
    expected = ((room + 0.5) / model.shapes).min(axis=0)
    rows = np.arange(len(period))
    while len(rows):
        step, passed = period[rows], low[rows]
        worn = model.elapsed(0, passed * step)
        reach = model.clock.inverse(worn + np.maximum(worn, expected[rows]) / 2) / step
        high[rows] = ahead = np.maximum(passed + 1, np.round(np.minimum(reach, _MOST_INSPECTIONS)))
        last[:, rows] = wear = model.draw(rng, model.elapsed(passed * step, ahead * step))
        wear += earlier.take(rows, axis=1)
        calm = (levels(wear) < room.take(rows, axis=1)).all(axis=0) & (ahead < _MOST_INSPECTIONS)
        rows = rows[calm]
        low[rows], earlier[:, rows] = ahead[calm], wear[:, calm]

    rows = np.flatnonzero(high - low > 1)
    while len(rows):
        step, first, final = period[rows], low[rows], high[rows]
        base, wear = earlier.take(rows, axis=1), last.take(rows, axis=1)
        middle = first + (final - first) // 2
        early = model.bridge(rng, wear, first * step, middle * step, final * step)
        calm = np.asarray((levels(base + early) < room.take(rows, axis=1)).all(axis=0))
        earlier[:, rows], last[:, rows] = base + early * calm, np.where(calm, wear - early, early)
        low[rows], high[rows] = np.where(calm, middle, first), np.where(calm, final, middle)
        rows = rows[high[rows] - low[rows] > 1]
    return high, earlier, last
