"""All that lies behind one section's due date: its history, its forecast, and each indicator's part."""

import math
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np
import sqlalchemy as sa

from trackwear.core.statespace import safe_time
from trackwear.store import fits
from trackwear.store.connection.database import Database
from trackwear.store.readings import LedgerFilter
from trackwear.store.recordings.defects import DefectPlace
from trackwear.store.schedule.due_dates import current_answer
from trackwear.store.schedule.urgency import Urgency, urgency_of
from trackwear.store.sections import Section
from trackwear.usecases.decisions.assets import Asset, stored_asset
from trackwear.usecases.decisions.due_dates import DueDateJson, as_of_today
from trackwear.usecases.decisions.forecast import Forecast, ForecastRequest, forecast_wear
from trackwear.usecases.decisions.new_runs import reading_section
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fitting.suspects import Suspect
from trackwear.usecases.history.records import StoredIntervention, list_interventions
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.recordings.defects import Defect, list_defects, worst_first
from trackwear.usecases.schedule.computing import compute_due_dates
from trackwear.usecases.times import (
    LAST_DAY,
    day_number,
    day_of,
    days_to_microseconds,
    from_microseconds,
    to_days,
    today,
)

MOST_RECORDS = 1000
FAN_QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)

_FAN_POINTS = 17
_LEAST_HORIZON_DAYS = 90
_MOST_HORIZON_DAYS = 36_500


@dataclass(frozen=True)
class InspectionRun:
    date: datetime
    values: dict[str, float]


@dataclass(frozen=True)
class MarginalDueDate:
    """The due date if only this indicator had a threshold. None where it lies beyond the calendar."""

    indicator: str
    due_date: date | None
    days_later: int | None


@dataclass(frozen=True)
class SectionView:
    """The lists of records are in order of date, and hold at most the newest `MOST_RECORDS` each."""

    section: Section
    due: DueDateJson
    urgency: Urgency
    readings: list[InspectionRun]
    readings_left_out: int
    interventions: list[StoredIntervention]
    restored_at: set[datetime]  # the times of those that restore or renew the section
    suspects: list[Suspect]
    defects: list[Defect]
    # These are None or empty as far as the section has no fit, or the fit gives no answer.
    asset: Asset | None
    fitted_at: datetime | None
    forecast: Forecast | None
    marginal_due_dates: list[MarginalDueDate]

    @property
    def indicators(self) -> list[str]:
        modelled = self.asset.model.names if self.asset else ()
        return list(dict.fromkeys([*(self.section.indicators or ()), *modelled]))

    @property
    def risk_today(self) -> float | None:
        """None where today lies outside the forecast."""
        points = self.forecast.points if self.forecast else []
        return next((point.risk for point in points if point.date and point.date.date() == today()), None)


def load_section_view(db: Database, section_id: str) -> SectionView:
    with reading_section(db, section_id) as (connection, section):
        due: DueDateJson = (
            current_answer(connection, section_id) or compute_due_dates(connection, [section], None)[0].answer
        )
        asset = None if due["fit_id"] is None else stored_asset(connection, section)
        fitted = asset.fitted if asset else None
        history = fitted.history if fitted else HistoryArrays.load(connection, [section])
        interventions = _interventions(connection, history)
        suspects = fits.list_suspects(connection, section_key=section.key)[-MOST_RECORDS:]
        defects = list_defects(connection, DefectPlace(section_keys=[section.key]), None)
    readings, restoring = _readings(history), set(history.restoring_times()[0])
    days_left = (date.fromisoformat(due["due_date"] or str(date.max)) - today()).days
    return SectionView(
        section=section,
        due=as_of_today(due),
        urgency=urgency_of(due["status"], days_left),
        readings=readings,
        readings_left_out=len(history.readings) - len(readings),
        interventions=interventions,
        restored_at={
            work.date for work in interventions if days_to_microseconds(to_days(work.date)) in restoring
        },
        suspects=[Suspect.of(found) for found in suspects],
        defects=worst_first(defects),
        asset=asset,
        fitted_at=from_microseconds(fitted.fit.created_at) if fitted else None,
        forecast=_fan(asset, due, readings) if asset else None,
        marginal_due_dates=_marginal_due_dates(asset, due) if asset else [],
    )


def _readings(history: HistoryArrays) -> list[InspectionRun]:
    names = history.sections[0].indicators or ()
    return [
        InspectionRun(
            from_microseconds(int(time)),
            {name: value for name, value in zip(names, values, strict=False) if not math.isnan(value)},
        )
        for _, time, *values in history.readings[-MOST_RECORDS:].tolist()
    ]


def _interventions(connection: sa.Connection, history: HistoryArrays) -> list[StoredIntervention]:
    times = history.interventions["time"]
    since = int(times[-MOST_RECORDS]) if len(times) > MOST_RECORDS else None
    return list_interventions(
        connection, LedgerFilter(history.sections[0].key, since=since), None, MOST_RECORDS
    )


def _fan(asset: Asset, due: DueDateJson, readings: list[InspectionRun]) -> Forecast | None:
    """The forecast behind the fan chart. None where it is refused: the due date then carries the reason."""
    try:
        start = asset.condition()
        if math.isnan(start.day):
            return None
        history = start.day - to_days(readings[0].date) if readings else 0
        horizon = _horizon(start.day, due["tau"] or 0, history)
        steps = np.linspace(0, 1, _FAN_POINTS)
        # More points at first, where the fan opens and the risk rises, and one for today.
        early = steps * max(2 * (due["tau"] or 0), _LEAST_HORIZON_DAYS / 2)
        times = np.concatenate([steps * horizon, early, [day_number(today()) - start.day]])
        times = np.unique(times.clip(0, horizon))
        return forecast_wear(asset, ForecastRequest(times=times.tolist(), quantiles=FAN_QUANTILES))
    except Refusal:
        return None


def _horizon(day: float, tau: float, history: float) -> float:
    """Days that reach well past the due date, and past today unless the history is long over."""
    days = max(1.6 * tau, history / 4, _LEAST_HORIZON_DAYS)
    to_today = 1.3 * (day_number(today()) - day)
    if to_today < 3 * days:
        days = max(days, to_today)
    return min(days, _MOST_HORIZON_DAYS, LAST_DAY - 1 - day)


def _marginal_due_dates(asset: Asset, due: DueDateJson) -> list[MarginalDueDate]:
    """Under the same posterior as the due date, so that the two compare."""
    names = asset.model.names
    if len(names) < 2 or due["status"] != "ok" or due["due_date"] is None:
        return []
    start, limits = asset.condition(), asset.thresholds(None)
    only_one = np.where(np.eye(len(names), dtype=bool), limits, np.inf)
    taus = safe_time(start.posterior.take(np.zeros(len(names), dtype=np.int64)), only_one, due["epsilon"])
    together = date.fromisoformat(due["due_date"])
    found = []
    for name, tau in zip(names, taus.tolist(), strict=True):
        if start.day + tau <= LAST_DAY:
            # It can't be sooner, but for the tolerance of the two searches.
            alone = max(day_of(math.floor(start.day + tau)), together)
            found.append(MarginalDueDate(name, alone, (alone - together).days))
        elif not math.isnan(tau):
            found.append(MarginalDueDate(name, None, None))
    return found
