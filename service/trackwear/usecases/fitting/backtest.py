"""Checks the promised risk on a group's own history.

The history is cut, at each section's last visits or on days of the calendar. The model is fitted on what came before,
and each reading that followed is set against the 1 − ε quantile that was forecast for it. About a share ε of them
should exceed it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from trackwear.core.statespace import Replay, Score, backtest, backtest_by_calendar
from trackwear.core.statespace.validation.by_calendar import HORIZONS, SEASONS, usual_cuts
from trackwear.core.statespace.validation.due_dates import DateScore
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.store.sections import list_sections
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON, stored_thresholds
from trackwear.usecases.errors import named_notices, refusing
from trackwear.usecases.fields import Answer, Epsilon, Interval, IsoDate, Name, Warnings, example
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.requests import ModelChoices
from trackwear.usecases.lookup import require_group
from trackwear.usecases.times import day_number, day_of

Horizon = Annotated[int, Field(strict=True, ge=1, le=36_500)]
_NO_PARTS: dict[str, Any] = {
    "holdouts": [],
    "cuts": [],
    "horizons": [],
    "seasons": [],
    "due_dates": None,
    "interrupted": None,
}


class BacktestRequest(ModelChoices):
    model_config = example({"group": "Paris-Lyon"})

    group: Name = Field(description="The group whose history is replayed.")
    epsilon: Epsilon | None = Field(
        default=None,
        description="The risk to promise, as a probability. It defaults to the group's, or 0.05.",
    )
    holdouts: int = Field(
        default=3,
        strict=True,
        ge=1,
        le=10,
        description="How many of each section's last visits to hold back in turn, each with all that follows it.",
    )
    cut_dates: list[IsoDate] | None = Field(
        default=None,
        min_length=1,
        max_length=12,
        description="Cut by the calendar instead: each fit sees nothing, of any section, after the end of its day. "
        "With `horizon_days` alone, four recent days are chosen, one in each season.",
    )
    horizon_days: Horizon | Annotated[list[Horizon], Field(min_length=1, max_length=12)] | None = Field(
        default=None,
        description="How far to look past each cut, in days: one number or several. With `cut_dates` alone, "
        "91, 183 and 365.",
    )

    @model_validator(mode="after")
    def _one_way_to_cut(self) -> Self:
        # A generated client sends every default, so that of `holdouts` contradicts nothing.
        if (self.cut_dates or self.horizon_days) and self.holdouts != type(self).model_fields[
            "holdouts"
        ].default:
            raise ValueError("Give either `holdouts`, or `cut_dates` and `horizon_days`")
        return self


class BacktestScore(Answer):
    """Each forecast is the 1 − ε quantile of one indicator's mean at a visit that was held back."""

    forecasts: int = Field(description="How many forecasts were checked.")
    exceeded: int = Field(description="How many of them the reading exceeded.")
    observed: float = Field(description="The share exceeded. Compare it with `promised`.")
    interval: Interval = Field(description="A 95% interval for that share.")
    loss: float = Field(description="The mean pinball loss, in the readings' unit. Less is better.")
    published_observed: float | None = Field(description="The share exceeded under the papers' method.")
    published_loss: float | None = Field(description="The loss of the papers' method, in the readings' unit.")
    drift_observed: float | None = Field(
        description="The share exceeded under a drift line with empirical quantiles."
    )
    drift_loss: float | None = Field(description="The loss of that drift line, in the readings' unit.")
    trend_observed: float | None = Field(
        description="The share exceeded under a trend line through each section, with its prediction interval."
    )
    trend_loss: float | None = Field(description="The loss of those trend lines, in the readings' unit.")


class HoldoutScore(BacktestScore):
    visit: int = Field(description="Which visit was held back: 1 is the last, 2 the second-last.")


class CutScore(BacktestScore):
    cut_date: date = Field(description="The last day that the fit saw.")


class HorizonScore(BacktestScore):
    horizon_days: int = Field(
        description="The readings came at most so many days after the cut, and past the horizon before."
    )


class SeasonScore(BacktestScore):
    season: str = Field(description="The three months in which the readings were taken.")


class DueDateScore(Answer):
    """Due dates that fell after a cut and within its horizon, against the readings that followed."""

    checked: int = Field(description="How many are known to have been late or in time.")
    late: int = Field(description="How many came after the readings had passed a threshold.")
    observed: float | None = Field(description="The share that was late. Null if none could be checked.")
    interval: Interval | None = Field(description="A 95% interval for that share.")
    unchecked: int = Field(
        description="How many more can't be judged, because work came first or the readings end."
    )
    days: float = Field(
        description="The mean days from the cut to a section's date, counted up to the horizon."
    )


class DueDateScores(DueDateScore):
    trend: DueDateScore = Field(description="The same for each section's trend line, with a margin for ε.")
    bare_trend: DueDateScore = Field(
        description="The same for the day on which that line itself meets a threshold."
    )


class Backtest(BacktestScore):
    group: str = Field(description="The group.")
    promised: float = Field(description="The share of readings that should exceed their forecast: ε.")
    sections: int = Field(description="How many sections took part. A large group is sampled.")
    indicators: dict[str, BacktestScore] = Field(
        description="The same for each indicator that could be checked."
    )
    holdouts: list[HoldoutScore] = Field(
        description="The same for each visit held back. Empty if cut by the calendar."
    )
    cuts: list[CutScore] = Field(description="By the calendar: the same for each cut that could be checked.")
    horizons: list[HorizonScore] = Field(description="By the calendar: the same for each horizon.")
    seasons: list[SeasonScore] = Field(description="By the calendar: the same for each season.")
    due_dates: DueDateScores | None = Field(
        description="By the calendar, where sections have thresholds: how their due dates fared."
    )
    interrupted: float | None = Field(
        description="By the calendar: the share of the visits that could not be scored, because work came first."
    )
    warnings: Warnings


def run_backtest(db: Database, request: BacktestRequest) -> Backtest:
    """Nothing is stored."""
    options = request.options()
    with db.read() as connection:
        group = require_group(connection, request.group)
        data = FitData.load(connection, list_sections(connection, group_key=group.key), options)
    names, promised = data.names, request.epsilon or group.epsilon or DEFAULT_EPSILON
    with refusing(names):
        if request.cut_dates or request.horizon_days:
            found, parts = _by_calendar(data, request, promised)
        else:
            found = backtest(
                data.histories, options.for_core(names), epsilon=promised, holdouts=request.holdouts
            )
            parts = {"holdouts": _labelled(found.rounds, "visit", range(1, request.holdouts + 1))}
    by_name = zip(names, found.indicators, strict=True)
    return Backtest(
        **_fields(found.overall) | _NO_PARTS | parts,
        group=group.id,
        promised=promised,
        sections=found.sections,
        indicators={name: BacktestScore(**_fields(score)) for name, score in by_name if score},
        warnings=named_notices(found.notices, names),
    )


def _by_calendar(data: FitData, request: BacktestRequest, epsilon: float) -> tuple[Replay, dict[str, Any]]:
    """The readings' scores, and the fields that only this backtest fills."""
    horizons = np.unique(request.horizon_days or HORIZONS).tolist()
    cuts = sorted(set(map(day_number, request.cut_dates or ()))) or usual_cuts(data.histories, horizons[-1])
    limits = [
        [stored_thresholds(section).get(name, np.nan) for name in data.names] for section in data.sections
    ]
    found = backtest_by_calendar(
        data.histories,
        data.options.for_core(data.names),
        epsilon=epsilon,
        cuts=cuts,
        horizons=horizons,
        thresholds=np.array(limits),
    )
    readings, dates = found.readings, found.dates
    if request.cut_dates and (
        idle := [day for day, score in zip(cuts, readings.rounds, strict=True) if not score]
    ):
        days = ", ".join(str(day_of(day)) for day in idle)
        message = f"Nothing could be checked for {days}: too little comes before, or nothing within the horizon after."
        readings = replace(readings, notices=(*readings.notices, Notice("cut_not_checked", message)))
    return readings, {
        "cuts": _labelled(readings.rounds, "cut_date", map(day_of, cuts)),
        "horizons": _labelled(found.horizons, "horizon_days", horizons),
        "seasons": _labelled(found.seasons, "season", SEASONS),
        "due_dates": dates
        and _fields(dates.ours) | {"trend": _fields(dates.trend), "bare_trend": _fields(dates.bare_trend)},
        "interrupted": found.interrupted,
    }


def _labelled(scores: Sequence[Score | None], field: str, labels: Iterable[object]) -> list[dict[str, Any]]:
    return [_fields(score) | {field: label} for score, label in zip(scores, labels, strict=True) if score]


def _fields(score: Score | DateScore) -> dict[str, Any]:
    ends = score.interval
    return vars(score) | {"interval": ends and Interval(low=ends[0], high=ends[1])}
