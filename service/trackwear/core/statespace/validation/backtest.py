"""Checks the promise on the user's own data: refit on the past, and forecast the readings that followed."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv

from trackwear.core.statespace.fit.options import FitOptions
from trackwear.core.statespace.fit.population import fit_population
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.visits import Present, Visits
from trackwear.core.statespace.posterior.assess import assess
from trackwear.core.statespace.predictive.forecast import quantiles_at
from trackwear.core.statespace.validation.baselines import drift_rise, published_rise
from trackwear.core.types import FloatArray, InputError, IntArray
from trackwear.notices import Notice


@dataclass(frozen=True)
class Score:
    """How forecasts of the 1 − ε quantile fared. Losses are mean pinball losses, in the readings' units."""

    forecasts: int
    exceeded: int
    observed: float  # the share exceeded
    interval: tuple[float, float]  # 95%, for the share that more such forecasts would show
    loss: float
    # The baselines are None where they can't forecast all of the same readings.
    published_observed: float | None
    published_loss: float | None
    drift_observed: float | None
    drift_loss: float | None


@dataclass(frozen=True)
class Replay:
    promised: float
    sections: int  # how many had a reading to forecast
    overall: Score
    indicators: tuple[Score | None, ...]
    holdouts: tuple[Score | None, ...]  # the last visit first
    notices: tuple[Notice, ...]


class _Forecasts(NamedTuple):
    """One row for each reading that was held back."""

    section: IntArray
    indicator: IntArray
    holdout: IntArray
    reading: FloatArray
    ours: FloatArray
    published: FloatArray
    drift: FloatArray


def backtest(
    histories: Histories, options: FitOptions | None = None, *, epsilon: float = 0.05, holdouts: int = 3
) -> Replay:
    """Hold back each section's last visit, then its second-last and so on, each with all that follows it."""
    if not 0 < epsilon < 1 or holdouts < 1:
        raise InputError(
            "invalid_parameter",
            "A backtest needs an epsilon between 0 and 1, and at least one visit to hold back.",
            "Correct epsilon or holdouts.",
            field="epsilon" if holdouts >= 1 else "holdouts",
        )
    visits = Visits.of(histories)
    rounds = [_hold_back(histories, visits, options, 1 - epsilon, back) for back in range(1, holdouts + 1)]
    made = [forecasts for forecasts in rounds if forecasts is not None]
    if not made:
        raise InputError(
            "too_little_data",
            "Nothing can be forecast from the past alone: that needs three visits with wear and without an "
            "intervention between them.",
            "Add inspections, and try again.",
        )
    every = _Forecasts(*(np.concatenate(column) for column in zip(*made, strict=True)))

    def scores(by: IntArray, values: range) -> tuple[Score | None, ...]:
        parts = (_Forecasts._make(column[by == value] for column in every) for value in values)
        return tuple(_score(part, epsilon) if len(part.section) else None for part in parts)

    overall = _score(every, epsilon)
    return Replay(
        promised=epsilon,
        sections=len(np.unique(every.section)),
        overall=overall,
        indicators=scores(every.indicator, range(histories.indicators)),
        holdouts=scores(every.holdout, range(1, holdouts + 1)),
        notices=_verdict(overall, epsilon),
    )


def _hold_back(
    histories: Histories, visits: Visits, options: FitOptions | None, quantile: float, back: int
) -> _Forecasts | None:
    sections = np.flatnonzero(np.diff(visits.offsets) > back)
    target = visits.offsets[sections + 1] - back
    until = np.full(len(histories), -np.inf)
    until[sections] = visits.time[target - 1]
    past = histories.until(until)
    undisturbed = visits.stretch[target] == visits.stretch[target - 1]
    sections, target = sections[undisturbed], target[undisturbed]
    if not len(sections):
        return None
    try:
        population = fit_population(past, options)
    except InputError as error:
        if error.code != "too_little_data":
            raise
        return None
    chosen = past.take(sections)
    posterior = assess(population, chosen)
    days = visits.time[target] - posterior.origin
    ours = quantiles_at(posterior, np.arange(len(days)), days, np.array([quantile]), of_reading=True)[..., 0]
    increments, latest, reading = (
        Visits.of(past).increments(),
        Present.of(chosen).standing,
        visits.mean[target],
    )
    published = latest + published_rise(increments, sections, days, quantile)
    drift = latest + drift_rise(increments, days, quantile)
    used = ~np.isnan(reading + latest) & (population.increments > 0) & population.wears
    row, indicator = np.nonzero(used)
    if not len(row):
        return None
    return _Forecasts(
        sections[row],
        indicator,
        np.full(len(row), back),
        reading[used],
        ours[used],
        published[used],
        drift[used],
    )


def _score(forecasts: _Forecasts, epsilon: float) -> Score:
    def judge(quantile: FloatArray) -> tuple[float, float]:
        miss = forecasts.reading - quantile
        return float(np.mean(miss > 0)), float(np.mean(np.maximum((1 - epsilon) * miss, -epsilon * miss)))

    observed, loss = judge(forecasts.ours)
    published, drift = (
        (None, None) if np.isnan(quantile).any() else judge(quantile)
        for quantile in (forecasts.published, forecasts.drift)
    )
    exceeded = forecasts.reading > forecasts.ours
    interval = _interval(exceeded.astype(float), forecasts.section)
    return Score(len(exceeded), int(exceeded.sum()), observed, interval, loss, *published, *drift)


def _interval(exceeded: FloatArray, section: IntArray) -> tuple[float, float]:
    """Clopper–Pearson, on the number of independent forecasts that the scatter between sections implies."""
    share, count = exceeded.mean(), len(exceeded)
    if 0 < share < 1:
        clustered = (np.bincount(section, exceeded - share) ** 2).sum()
        effective = count / max(clustered / (count * share * (1 - share)), 1)
    else:
        effective = len(np.unique(section))
    hits, misses = share * effective, (1 - share) * effective
    low = betaincinv(hits, misses + 1, 0.025) if hits else 0
    high = betaincinv(hits + 1, misses, 0.975) if misses else 1
    return float(low), float(high)


def _verdict(overall: Score, epsilon: float) -> tuple[Notice, ...]:
    low, high = overall.interval
    if low > epsilon:
        message = "Readings passed their forecasts more often than promised. Ask for a smaller epsilon."
        return (Notice("promise_not_kept", message),)
    if overall.forecasts * min(epsilon, 1 - epsilon) < 5:
        return (Notice("too_little_data", "There are too few forecasts to check a risk of this size."),)
    if high < epsilon:
        message = (
            "Readings passed their forecasts less often than promised, so dates are earlier than needed."
        )
        return (Notice("too_cautious", message),)
    return ()
