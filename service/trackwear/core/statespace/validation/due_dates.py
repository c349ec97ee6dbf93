"""Scores the due dates that a past would have given, against the days on which readings passed their limits.

A railway tamps most sections before they pass a limit, and then nobody learns whether the date was late. So no loss
in days is given: it would favour whichever method is latest.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.statespace.predictive.times import safe_time
from trackwear.core.statespace.validation.backtest import Hindcast
from trackwear.core.statespace.validation.scores import share_interval
from trackwear.core.types import FloatArray, IntArray

# A trend line's crossing is found on so many equal steps up to the horizon.
_STEPS = 183


class Dates(NamedTuple):
    """One row for each section and cut, in days. A date that never comes is infinite."""

    section: IntArray
    cut: FloatArray
    horizon: FloatArray  # the last day that is looked at
    followed: FloatArray  # the last visit before any work, or before the horizon
    passed: FloatArray  # when a reading passed its limit by then
    ours: FloatArray
    trend: FloatArray  # by the trend line's 1 − ε quantile
    bare_trend: FloatArray  # by the line itself


@dataclass(frozen=True)
class DateScore:
    checked: int  # dates within the horizon that are known to have been late or in time
    late: int
    observed: float | None
    interval: tuple[float, float] | None
    unchecked: int  # those before which work came, or the readings ended
    days: float  # the mean time from the cut to a date, counted up to the horizon


class DateScores(NamedTuple):
    ours: DateScore
    trend: DateScore
    bare_trend: DateScore


def dates_at(
    hindcast: Hindcast,
    later: Visits,
    undisturbed: IntArray,
    limits: FloatArray,
    epsilon: float,
    span: tuple[float, float],
) -> Dates:
    """For the sections that were under all their `limits` (n, k) at the cut, and were read again before any work.

    `undisturbed` are those visits of `later`, and `span` runs from the cut to the horizon.
    """
    posterior, (cut, horizon) = hindcast.posterior, span
    least = 0 if posterior.scale == "log" else -np.inf
    limits = np.where((limits > least) & (hindcast.population.increments > 0), limits, np.inf)
    followed, passed = np.full(len(limits), -np.inf), _passages(later, undisturbed, limits)
    np.maximum.at(followed, later.section[undisturbed], later.time[undisturbed])
    under = ((hindcast.present.standing < limits) | np.isinf(limits)).all(axis=1)
    sections = np.flatnonzero(
        under & np.isfinite(limits).any(axis=1) & np.isfinite(followed) & posterior.known
    )
    limits, days = limits[sections], np.linspace(cut, horizon, _STEPS + 1)
    ours = posterior.origin[sections]
    if len(sections):
        ours = ours + safe_time(posterior.take(sections), limits, epsilon)

    def crossing(quantile: float) -> FloatArray:
        date = np.full(len(sections), np.inf)
        for day in days[::-1]:
            date[
                (hindcast.trend.at(sections, np.full(len(sections), day), quantile) >= limits).any(axis=1)
            ] = day
        return date

    return Dates(
        section=sections,
        cut=np.full(len(sections), cut),
        horizon=np.full(len(sections), horizon),
        followed=followed[sections],
        passed=passed[sections],
        ours=ours,
        trend=crossing(1 - epsilon),
        bare_trend=crossing(0.5),
    )


def score_dates(parts: Sequence[Dates]) -> DateScores | None:
    """None where no section has a limit and a later reading."""
    dates = Dates._make(np.concatenate(column) for column in zip(*parts, strict=True))
    if not len(dates.section):
        return None
    return DateScores._make(_score(dates, due) for due in (dates.ours, dates.trend, dates.bare_trend))


def _score(dates: Dates, due: FloatArray) -> DateScore:
    coming = (due > dates.cut) & (due <= dates.horizon)
    checked = coming & ((dates.passed < due) | (dates.followed >= due))
    late = (dates.passed < due)[checked]
    return DateScore(
        checked=len(late),
        late=int(late.sum()),
        observed=float(late.mean()) if len(late) else None,
        interval=share_interval(late, dates.section[checked], due[checked]) if len(late) else None,
        unchecked=int(coming.sum()) - len(late),
        days=float((np.clip(due, dates.cut, dates.horizon) - dates.cut).mean()),
    )


def _passages(visits: Visits, undisturbed: IntArray, limits: FloatArray) -> FloatArray:
    """(n,) when each section passed a limit, on a straight line between two readings.

    A reading that the next one takes back is no passage, since it is more often an error.
    """
    passed = np.full(len(limits), np.inf)
    for i in range(limits.shape[1]):
        read = undisturbed[visits.continues[undisturbed, i]]
        section = visits.section[read]
        over = visits.mean[read, i] >= limits[section, i]
        over[:-1] &= over[1:] | (np.diff(section) != 0)
        after, before, section = read[over], visits.previous[read[over], i], section[over]
        low, high = visits.mean[before, i], visits.mean[after, i]
        share = np.clip((limits[section, i] - low) / np.maximum(high - low, 1e-300), 0, 1)
        np.minimum.at(
            passed, section, visits.time[before] + share * (visits.time[after] - visits.time[before])
        )
    return passed
