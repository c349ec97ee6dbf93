"""A quick check that every fit of a group makes: would its forecasts have kept the promise in the last years?

It is a backtest without refitting. The last three years are cut into periods, and some sections' last visit in each
is forecast from what they had shown a period before it began. The weather and droughts that the fit found after
that day are forgotten. One period's readings share their runs and their weather, so each period counts as one
observation, and no single one can raise the warning.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.special import bdtrc, stdtrit

from trackwear.core.statespace.model.calendar import MONTH, clay_year
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.forecast import chance_of_higher
from trackwear.core.types import FloatArray, IntArray
from trackwear.notices import Notice

_EPSILON = 0.05
_PERIODS, _PER_YEAR = 12, 4
_FEWEST_SECTIONS = 8
# The visits to forecast: so many for each section, within these bounds.
_PER_SECTION, _LEAST_VISITS, _MOST_VISITS = 2, 60, 1000
# The shares of readings above their forecasts that count as a break: over all periods, in one season of every year,
# and in both of the latest periods.
_ALWAYS, _EVERY_YEAR, _LATELY = 0.08, 0.15, 0.25
_SIGNIFICANT = 0.01


def check_own_past(histories: Histories, judge: Callable[[Histories], Posterior]) -> tuple[Notice, ...]:
    """`promise_not_kept`, or nothing.

    Parameters
    ----------
    histories
        Of the group's sections, with only the works that do something.
    judge
        The fitted model's posterior for any histories.
    """
    visits = Visits.of(histories)
    gaps = visits.increments().durations
    if len(histories) < _FEWEST_SECTIONS or not len(gaps):
        return ()
    first, last = np.quantile(visits.time, [0.01, 0.99], method="nearest")
    days = max(min(YEAR / _PER_YEAR, (last - first) / 6), float(np.median(gaps)))
    period, targets = _targets(visits, last, days)
    if len(np.unique(period)) < 2:
        return ()
    cuts = last - (period + 2) * days
    posterior = judge(histories.take(visits.section[targets]).until(cuts))
    chances = _chances(posterior, cuts, visits.time[targets], visits.mean[targets])
    checked, exceeded = (
        np.bincount(period, found.sum(axis=1), _PERIODS).astype(float)
        for found in (~np.isnan(chances), chances < _EPSILON)
    )
    broken = _broken(exceeded, checked, seasonal=days == YEAR / _PER_YEAR)
    if broken is None:
        return ()
    when, periods = broken
    message = (
        f"Replayed on this group's own past, {exceeded[periods].sum() / checked[periods].sum():.0%} of the readings "
        f"{when} passed a forecast that only {_EPSILON:.0%} should pass. Its dates may be late: run a backtest, and "
        "ask for a smaller epsilon."
    )
    return (Notice("promise_not_kept", message),)


def _targets(visits: Visits, last: float, days: float) -> tuple[IntArray, IntArray]:
    """Periods, the latest being 0, and in each an even choice of the visits that can be forecast."""
    period = np.floor((last - visits.time) / days).astype(np.int64)
    ends = np.append((np.diff(period) != 0) | (np.diff(visits.section) != 0), True)
    rows = np.flatnonzero(ends & (period >= 0) & (period < _PERIODS))
    # Complex numbers sort by their real part first, which makes this a search within each section.
    cuts = visits.section[rows] + 1j * (last - (period[rows] + 2) * days)
    known = np.searchsorted(visits.section + 1j * visits.time, cuts, side="right") - 1
    rows = rows[
        (known >= visits.offsets[visits.section[rows]]) & (visits.stretch[known] == visits.stretch[rows])
    ]
    most = np.clip(_PER_SECTION * (len(visits.offsets) - 1), _LEAST_VISITS, _MOST_VISITS)
    rows = np.sort(np.random.default_rng(0).permutation(rows)[:most])
    return period[rows], rows


def _chances(posterior: Posterior, cuts: FloatArray, times: FloatArray, readings: FloatArray) -> FloatArray:
    """(n, k) the forecast chance of a higher reading at each section's time; NaN where the section has no answer."""
    chances, calendar = np.full(posterior.lag.shape, np.nan), posterior.future.calendar
    hindsight = calendar.weather.any() or calendar.drought.any()
    for cut in np.unique(cuts) if hindsight else [None]:
        rows = np.flatnonzero(posterior.answerable & (True if cut is None else cuts == cut))
        if len(rows):
            then = posterior if cut is None else _as_known(posterior, cut)
            days = times[rows] - posterior.origin[rows]
            chances[rows] = chance_of_higher(then, rows, days, readings[rows])
    return chances


def _as_known(posterior: Posterior, cut: float) -> Posterior:
    """After the cut, the weather is the mean of the year before it, and droughts are as usual."""
    future, calendar = posterior.future, posterior.future.calendar
    assert future.parameters is not None
    weather, drought = calendar.weather.copy(), calendar.drought.copy()
    month = max(int(cut // MONTH) - calendar.first_month, 0)
    year_before = weather[max(month - 12, 0) : month]
    weather[month:] = year_before.mean() if len(year_before) else 0
    drought[max(int(clay_year(future.parameters, np.array(cut))[0]) - calendar.first_year, 0) :] = 0
    return replace(
        posterior, future=replace(future, calendar=replace(calendar, weather=weather, drought=drought))
    )


def _broken(exceeded: FloatArray, checked: FloatArray, *, seasonal: bool) -> tuple[str, IntArray] | None:
    """When the promise was broken, in words and as periods. Both arguments are counts for each period."""
    seen = np.flatnonzero(checked)
    if len(seen) < 2:
        return None
    share = exceeded.sum() / checked.sum()
    between = np.sqrt(((exceeded - share * checked) ** 2).sum() * len(seen) / (len(seen) - 1)) / checked.sum()

    def clearly_over(periods: IntArray, bar: float) -> bool:
        # One visit's indicators go together, so its readings count by half.
        hits, count = round(exceeded[periods].sum() / 2), round(checked[periods].sum() / 2)
        return bool(hits > bar * count and bdtrc(hits - 1, count, _EPSILON) < _SIGNIFICANT / 10)

    if clearly_over(seen, _ALWAYS) and share - _EPSILON > stdtrit(len(seen) - 1, 1 - _SIGNIFICANT) * between:
        return "on the whole", seen
    patterns = [("in the latest months", seen[:2], _LATELY)]
    if seasonal:
        patterns += [
            ("at one time of each year", seen[seen % _PER_YEAR == i], _EVERY_YEAR) for i in range(_PER_YEAR)
        ]
    for when, periods, bar in patterns:
        if len(periods) > 1 and (exceeded > bar * checked)[periods].all() and clearly_over(periods, bar):
            return when, periods
    return None
