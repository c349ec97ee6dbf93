"""Checks the promise on the user's own data: refit on the past, and forecast the readings that followed.

Here each section is cut at its own last visits, which suits sections that are read at different times. In
`by_calendar.py`, all are cut on one day.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from trackwear.core.statespace.fit.options import FitOptions
from trackwear.core.statespace.fit.population import fit_population
from trackwear.core.statespace.model.population import Population
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.kinds import effective, learn_kinds
from trackwear.core.statespace.observations.screening import find_floor, screened
from trackwear.core.statespace.observations.visits import Present, Visits
from trackwear.core.statespace.posterior.assess import assess
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.forecast import quantiles_at
from trackwear.core.statespace.validation.baselines import TrendLines, drift_rise, published_rise
from trackwear.core.statespace.validation.scores import Forecasts, Score, score, scores_by, verdict
from trackwear.core.types import InputError, IntArray
from trackwear.notices import Notice


@dataclass(frozen=True)
class Replay:
    promised: float
    sections: int  # how many had a reading to forecast
    overall: Score
    indicators: tuple[Score | None, ...]
    rounds: tuple[Score | None, ...]  # for each fit: by holdout with the last visit first, or by cut
    notices: tuple[Notice, ...]

    @staticmethod
    def of(forecasts: Forecasts, epsilon: float, indicators: int, rounds: int) -> "Replay":
        overall = score(forecasts, epsilon)
        readings = np.column_stack([forecasts.section, forecasts.indicator, forecasts.time])
        return Replay(
            promised=epsilon,
            sections=len(np.unique(forecasts.section)),
            overall=overall,
            indicators=scores_by(forecasts, epsilon, forecasts.indicator, range(indicators)),
            rounds=scores_by(forecasts, epsilon, forecasts.round, range(rounds)),
            notices=verdict(overall, epsilon, len(np.unique(readings, axis=0))),
        )


class Hindcast(NamedTuple):
    """What could be known from a past alone: our fit, and what the baselines start from."""

    population: Population
    posterior: Posterior
    visits: Visits
    present: Present
    trend: TrendLines

    @classmethod
    def of(cls, past: Histories, options: FitOptions | None) -> Self | None:
        """None where that past is too short, or shows no wear."""
        try:
            population = fit_population(past, options)
        except InputError as error:
            if error.code != "too_little_data":
                raise
            return None
        if not population.wears:
            return None
        usable = screened(effective(past, population.effects)[0], population.frame.floor)[0]
        visits = Visits.of(usable)
        return cls(
            population, assess(population, past), visits, Present.of(usable, visits), TrendLines.of(visits)
        )

    def forecasts(self, later: Visits, targets: IntArray, quantile: float, number: int) -> Forecasts:
        """For those of the visits `targets` whose section has been read since it was last worked on."""
        standing = self.present.standing
        targets = targets[~np.isnan(standing[later.section[targets]]).all(axis=1)]
        sections, times, reading = later.section[targets], later.time[targets], later.mean[targets]
        days, latest = times - self.posterior.origin[sections], standing[sections]
        ours = published = drift = trend = reading
        if len(targets):
            increments = self.visits.increments()
            ours = quantiles_at(self.posterior, sections, days, np.array([quantile]), of_reading=True)[..., 0]
            published = latest + published_rise(increments, sections, days, quantile)
            drift = latest + drift_rise(increments, days, quantile)
            trend = self.trend.at(sections, times, quantile)
        used = ~np.isnan(reading + latest) & (self.population.increments > 0)
        row, indicator = np.nonzero(used)
        levels = (column[used] for column in (reading, ours, published, drift, trend))
        return Forecasts(sections[row], indicator, np.full(len(row), number), times[row], *levels)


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
    visits, made = visits_as_they_were(histories), []
    for back in range(1, holdouts + 1):
        sections = np.flatnonzero(np.diff(visits.offsets) > back)
        targets = visits.offsets[sections + 1] - back
        until = np.full(len(histories), -np.inf)
        until[sections] = visits.time[targets - 1]
        targets = targets[visits.stretch[targets] == visits.stretch[targets - 1]]
        if len(targets) and (hindcast := Hindcast.of(histories.until(until), options)):
            made.append(hindcast.forecasts(visits, targets, 1 - epsilon, back - 1))
    if not any(len(forecasts.section) for forecasts in made):
        raise InputError(
            "too_little_data",
            "Nothing can be forecast from the past alone: that needs three visits with wear and without an "
            "intervention between them.",
            "Add inspections, and try again.",
        )
    return Replay.of(Forecasts.joined(made), epsilon, histories.indicators, holdouts)


def visits_as_they_were(histories: Histories) -> Visits:
    """With hindsight of which work did something, and without codes for 'not measured'. For scoring only."""
    usable = screened(histories, find_floor(histories))[0]
    return Visits.of(effective(usable, {key: kind.effect for key, kind in learn_kinds(usable).items()})[0])
