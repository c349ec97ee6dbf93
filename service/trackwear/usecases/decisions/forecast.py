"""The risk, the level and the next reading at dates to come."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from trackwear.core.statespace import forecast
from trackwear.core.types import FloatArray
from trackwear.notices import Notice
from trackwear.usecases.decisions.assets import Asset, Condition
from trackwear.usecases.decisions.due_dates import why_unanswerable
from trackwear.usecases.decisions.fitted_sections import stored_thresholds
from trackwear.usecases.errors import Refusal
from trackwear.usecases.times import LAST_DAY, day_number, from_days, to_days, today
from trackwear.usecases.wear_model import ByIndicator

DEFAULT_QUANTILES = (0.05, 0.5, 0.95)

_FROM_TODAY = Notice(
    "state_date_assumed", "The state has no date, so it was taken as today's. Give `state_date`."
)
_NO_THRESHOLDS = Notice("no_thresholds", "There are no thresholds, so there is no risk to give.")


@dataclass(frozen=True)
class Point:
    date: datetime | None
    time: float
    risk: float | None
    level: dict[str, list[float]]
    reading: dict[str, list[float]]


@dataclass(frozen=True)
class Forecast:
    points: list[Point]
    quantiles: Sequence[float]
    state: dict[str, float]
    state_date: datetime | None
    thresholds: dict[str, float]
    fit_id: int | None
    warnings: list[Notice]


def plan_forecast(
    asset: Asset,
    start: Condition,
    *,
    dates: Sequence[datetime] | None = None,
    times: Sequence[float] = (),
    quantiles: Sequence[float] = DEFAULT_QUANTILES,
    thresholds: ByIndicator | None = None,
) -> Forecast:
    """At `dates`, or else at `times` after the start, if no intervention comes."""
    model, day = asset.model, start.day
    warnings = start.warnings + model.safest_process()[1]
    if not start.posterior.answerable[0]:
        reason = why_unanswerable(warnings)
        raise Refusal(reason.code, reason.message, "Add inspections, and fit again.", field="section_id")
    limits = None
    if thresholds or (asset.section and stored_thresholds(asset.section)):
        limits = asset.thresholds(thresholds)
        warnings += [
            Notice(
                "exceeded",
                f"{name}: the newest reading is at or over its threshold, so the section is due now.",
            )
            for name, limit in model.named(limits).items()
            if start.readings.get(name, -math.inf) >= limit
        ]
    else:
        warnings.append(_NO_THRESHOLDS)
    if dates is not None and math.isnan(day):
        day = day_number(today())
        warnings.append(_FROM_TODAY)
    elapsed = np.array(times, dtype=float) if dates is None else _elapsed(dates, day)
    found = forecast(
        start.posterior, None if limits is None else limits[None], elapsed[None], np.array(quantiles)
    )
    if not all(
        np.isfinite(part).all() for part in (found.level, found.reading, found.risk) if part is not None
    ):
        raise Refusal(
            "too_far_ahead",
            "The forecast is not a finite number that far ahead.",
            "Ask for nearer dates.",
            field="times" if dates is None else "dates",
        )
    points = [
        Point(
            date=dates[index] if dates else (from_days(day + time) if day + time < LAST_DAY else None),
            time=time,
            risk=None if found.risk is None else float(found.risk[0, index]),
            level=dict(zip(model.names, found.level[0, index].tolist(), strict=True)),
            reading=dict(zip(model.names, found.reading[0, index].tolist(), strict=True)),
        )
        for index, time in enumerate(elapsed.tolist())
    ]
    return Forecast(
        points,
        quantiles,
        model.named(start.state),
        None if math.isnan(day) else from_days(day),
        {} if limits is None else model.named(limits),
        asset.fit_id,
        warnings,
    )


def _elapsed(dates: Sequence[datetime], day: float) -> FloatArray:
    """A bare date on the day of the last inspection means that inspection, whatever its hour."""
    days = np.array([to_days(date) for date in dates])
    if (early := days < math.floor(day)).any():
        raise Refusal(
            "date_before_state",
            f"A forecast starts from the state on {from_days(day).date()}, and this date is earlier.",
            "Ask for that day or later ones.",
            field=f"dates[{early.argmax()}]",
        )
    return np.asarray(np.maximum(days - day, 0.0))
