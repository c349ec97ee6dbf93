"""The risk, the level and the next reading at dates to come."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from trackwear.core.statespace import forecast
from trackwear.core.types import FloatArray
from trackwear.notices import Notice
from trackwear.usecases.decisions.assets import Asset
from trackwear.usecases.decisions.due_dates import why_unanswerable
from trackwear.usecases.decisions.requests import PARIS_LYON, ConditionRequest
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Answer, Moment, NonNegative, Warnings, example
from trackwear.usecases.times import LAST_DAY, day_number, from_days, to_days, today
from trackwear.usecases.wear_model import FitId

_FROM_TODAY = Notice(
    "state_date_assumed", "The state has no date, so it was taken as today's. Give `state_date`."
)
_NO_THRESHOLDS = Notice("no_thresholds", "There are no thresholds, so there is no risk to give.")


_EXAMPLE = {
    "model": PARIS_LYON,
    "state": {"NL": 0.4, "NT": 0.4},
    "state_date": "2025-01-06",
    "thresholds": {"NL": 0.9, "NT": 0.75},
    "dates": ["2025-04-01", "2025-07-01"],
    "quantiles": [0.5, 0.95],
}


class ForecastRequest(ConditionRequest):
    model_config = example(_EXAMPLE)

    dates: list[Moment] | None = Field(
        default=None,
        min_length=1,
        max_length=1000,
        description="ISO 8601 dates or times to forecast. An inline model must then be in days. Give these or `times`.",
    )
    times: list[NonNegative] | None = Field(
        default=None,
        min_length=1,
        max_length=1000,
        description="Times after `state_date` to forecast, in the model's unit. Give these or `dates`.",
    )
    quantiles: list[Annotated[float, Field(strict=True, ge=1e-6, le=1 - 1e-6)]] = Field(
        default=[0.05, 0.5, 0.95],
        min_length=1,
        max_length=25,
        description="Which quantiles, as probabilities.",
    )

    @model_validator(mode="after")
    def _dates_or_times(self) -> Self:
        if (self.dates is None) == (self.times is None):
            raise ValueError("Give exactly one of `dates` and `times`")
        if len(self.dates or self.times or ()) * len(self.quantiles) > 5000:
            raise ValueError("Ask for at most 5,000 combinations of a date and a quantile at once")
        return self


class ForecastPoint(Answer):
    date: datetime | None = Field(description="The date forecast. Null where the state has no date.")
    time: float = Field(description="The time after `state_date`, in days or the inline model's unit.")
    risk: float | None = Field(
        description="The probability that a threshold has been passed. Null without thresholds."
    )
    level: dict[str, list[float]] = Field(
        description="Quantiles of each true level, in the indicator's unit."
    )
    reading: dict[str, list[float]] = Field(
        description="Quantiles of what an inspection would show, in the same unit."
    )


class Forecast(Answer):
    points: list[ForecastPoint] = Field(description="One for each date or time, in the order asked.")
    quantiles: list[float] = Field(description="The probabilities that each list of quantiles follows.")
    state: dict[str, float] = Field(
        description="The best estimate of each level at `state_date`, in its own unit."
    )
    state_date: datetime | None = Field(description="Where the forecast starts.")
    thresholds: dict[str, float] = Field(description="The limits used, each in its indicator's unit.")
    fit_id: FitId
    warnings: Warnings


def forecast_wear(asset: Asset, request: ForecastRequest) -> Forecast:
    """The predictive distribution from the asset's present condition, if no intervention comes."""
    start = asset.condition(request.state, request.state_date, request.age)
    model, day, dates = asset.model, start.day, request.dates
    warnings = start.warnings + model.safest_process()[1]
    if not start.answerable:
        reason = why_unanswerable(warnings)
        raise Refusal(reason.code, reason.message, "Add inspections, and fit again.", field="section_id")
    limits = None
    if request.thresholds or asset.stored_thresholds:
        limits = asset.thresholds(request.thresholds)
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
    elapsed = np.array(request.times, dtype=float) if dates is None else _elapsed(dates, day)
    found = forecast(
        start.posterior, None if limits is None else limits[None], elapsed[None], np.array(request.quantiles)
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
        ForecastPoint(
            date=dates[index] if dates else (from_days(day + time) if day + time < LAST_DAY else None),
            time=time,
            risk=None if found.risk is None else float(found.risk[0, index]),
            level=dict(zip(model.names, found.level[0, index].tolist(), strict=True)),
            reading=dict(zip(model.names, found.reading[0, index].tolist(), strict=True)),
        )
        for index, time in enumerate(elapsed.tolist())
    ]
    return Forecast(
        points=points,
        quantiles=request.quantiles,
        state=model.named(start.state),
        state_date=None if math.isnan(day) else from_days(day),
        thresholds={} if limits is None else model.named(limits),
        fit_id=asset.fit_id,
        warnings=warnings,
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
