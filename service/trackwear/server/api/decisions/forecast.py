"""Forecasts."""

from datetime import datetime
from typing import Annotated, Self

from fastapi import APIRouter
from pydantic import Field, model_validator

from trackwear.server.api.decisions.subjects import PARIS_LYON, PresentRequest
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.decisions.assets import load_asset
from trackwear.usecases.decisions.forecast import DEFAULT_QUANTILES, plan_forecast
from trackwear.usecases.fields import Answer, Moment, NonNegative, Warnings, example
from trackwear.usecases.wear_model import FitId

router = APIRouter(tags=["decisions"])

_EXAMPLE = {
    "model": PARIS_LYON,
    "state": {"NL": 0.4, "NT": 0.4},
    "state_date": "2025-01-06",
    "thresholds": {"NL": 0.9, "NT": 0.75},
    "dates": ["2025-04-01", "2025-07-01"],
    "quantiles": [0.5, 0.95],
}


class ForecastRequest(PresentRequest):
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
        default=list(DEFAULT_QUANTILES),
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


@router.post("/forecast", responses=problems(404, 409))
def forecast(db: Db, request: ForecastRequest) -> Forecast:
    """The risk by date, and quantiles of the level and of the next reading, if no intervention comes."""
    asset = load_asset(db, request.section_id, request.inline)
    answer = plan_forecast(
        asset,
        asset.condition(request.state, request.state_date, request.age),
        dates=request.dates,
        times=request.times or (),
        quantiles=request.quantiles,
        thresholds=request.thresholds,
    )
    return Forecast.model_validate(answer)
