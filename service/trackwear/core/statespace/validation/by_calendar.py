"""A backtest that cuts all sections on one day, and so sees nothing that a planner could not have seen then."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from trackwear.core.statespace.fit.options import FitOptions
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.statespace.validation.backtest import Hindcast, Replay, visits_as_they_were
from trackwear.core.statespace.validation.due_dates import DateScores, dates_at, score_dates
from trackwear.core.statespace.validation.scores import Forecasts, Score, scores_by
from trackwear.core.types import FloatArray, InputError, IntArray
from trackwear.notices import Notice

HORIZONS = (91, 183, 365)
SEASONS = ("December to February", "March to May", "June to August", "September to November")

_CUTS = 4
# At most so many visits after each cut are forecast, chosen evenly.
_MOST_TARGETS = 6000
# Work takes the fastest sections out of the score. Once it takes this share, the rest can't show undue caution.
_MANY_INTERRUPTED = 0.05
# Readings have errors, so more of them than of true levels are past a limit on the due date. A warning needs
# this many times the promise. So does one about a single season or horizon, of which there are several.
_CLEAR_BREAK = 2.0


@dataclass(frozen=True)
class CalendarReplay:
    readings: Replay  # its rounds are the cuts
    horizons: tuple[Score | None, ...]  # each from the one before it
    seasons: tuple[Score | None, ...]  # by the `SEASONS` of the readings
    dates: DateScores | None
    interrupted: (
        float  # the share of the visits within the horizon that could not be scored, because work came first
    )


def usual_cuts(histories: Histories, horizon: float) -> list[int]:
    """The latest days that leave the whole horizon to check, one in each season. In a short history, closer."""
    first, last = np.quantile(histories.times, [0.01, 0.99], method="nearest")
    latest, step = last - min(horizon, (last - first) / 4), min(YEAR / _CUTS, (last - first) / 8)
    return sorted({int(np.floor(latest - step * back)) for back in range(_CUTS)})


def backtest_by_calendar(
    histories: Histories,
    options: FitOptions | None = None,
    *,
    epsilon: float = 0.05,
    cuts: Sequence[int],
    horizons: Sequence[int] = HORIZONS,
    thresholds: FloatArray | None = None,
) -> CalendarReplay:
    """Fit on what was known at the end of each day in `cuts`, and score what followed until work came.

    Parameters
    ----------
    histories, options
        As in `fit_population`.
    epsilon
        The promise, strictly between 0 and 1.
    cuts, horizons
        Whole days: since day 0, and from a cut. The horizons rise.
    thresholds
        (n, k), NaN where there is none. Without any, no due date is scored.

    Returns
    -------
    CalendarReplay
    """
    limits = np.full((len(histories), histories.indicators), np.nan) if thresholds is None else thresholds
    made, dates, interrupted, visits = [], [], 0, 0
    for number, cut in enumerate(cuts):
        start, end = (float(np.nextafter(day + 1, -np.inf)) for day in (cut, cut + horizons[-1]))
        known = histories.until(end)
        if not (known.times > start).any() or not (known.times <= start).any():
            continue
        later = visits_as_they_were(known)
        undisturbed, lost = _visits_after(later, start)
        interrupted, visits = interrupted + lost, visits + lost + len(undisturbed)
        if len(undisturbed) and (hindcast := Hindcast.of(histories.until(start), options)):
            targets = np.sort(np.random.default_rng(0).permutation(undisturbed)[:_MOST_TARGETS])
            made.append(hindcast.forecasts(later, targets, 1 - epsilon, number))
            dates.append(dates_at(hindcast, later, undisturbed, limits, epsilon, (start, end)))
    if not any(len(forecasts.section) for forecasts in made):
        raise InputError(
            "too_little_data",
            "Nothing can be forecast: that needs two visits with wear up to a cut, and one within the horizon "
            "after it, without an intervention between them.",
            "Choose other `cut_dates` or a longer `horizon_days`, or add inspections.",
            field="cut_dates",
        )
    forecasts = Forecasts.joined(made)
    ahead = np.searchsorted(horizons, np.floor(forecasts.time) - np.array(cuts)[forecasts.round])
    # The year starts 31 days into the first season.
    season = ((forecasts.time + 31) % YEAR // (YEAR / len(SEASONS))).astype(np.int64)
    found = CalendarReplay(
        readings=Replay.of(forecasts, epsilon, histories.indicators, len(cuts)),
        horizons=scores_by(forecasts, epsilon, ahead, range(len(horizons))),
        seasons=scores_by(forecasts, epsilon, season, range(len(SEASONS))),
        dates=score_dates(dates),
        interrupted=interrupted / visits,
    )
    return replace(found, readings=replace(found.readings, notices=_verdict(found, horizons)))


def _visits_after(visits: Visits, cut: float) -> tuple[IntArray, int]:
    """Those that no work separates from their section's last visit up to the cut, and the number of the others."""
    rows = np.arange(len(visits.time))
    last = np.maximum.accumulate(np.where(visits.time <= cut, rows, -1))
    after = (visits.time > cut) & (last >= visits.offsets[visits.section])
    undisturbed = rows[after & (visits.stretch == visits.stretch[last])]
    return undisturbed, int(after.sum()) - len(undisturbed)


def _verdict(found: CalendarReplay, horizons: Sequence[int]) -> tuple[Notice, ...]:
    """The readings' own verdict, unless one part clearly breaks the promise."""
    names = [f"readings from {season}" for season in SEASONS] + [
        f"readings up to {days} days ahead" for days in horizons
    ]
    parts = [*found.seasons, *found.horizons, found.dates.ours if found.dates else None]
    broken = [
        f"{name} ({part.observed:.0%})"
        for name, part in zip([*names, "due dates"], parts, strict=True)
        if part and part.interval and part.interval[0] > _CLEAR_BREAK * found.readings.promised
    ]
    if not broken or found.readings.overall.interval[0] > found.readings.promised:
        telling = found.interrupted < _MANY_INTERRUPTED
        return tuple(notice for notice in found.readings.notices if telling or notice.code != "too_cautious")
    message = f"The promise was not kept for {', '.join(broken)}. Ask for a smaller epsilon."
    return (Notice("promise_not_kept", message),)
