"""Backtests."""

from fastapi import APIRouter
from pydantic import Field

from trackwear.server.api.fitting.schemas import ModelChoices
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.fields import Answer, Epsilon, Interval, Name, Warnings, example
from trackwear.usecases.fitting.backtest import DEFAULT_HOLDOUTS, run_backtest

router = APIRouter(tags=["fitting"])


class BacktestRequest(ModelChoices):
    model_config = example({"group": "Paris-Lyon"})

    group: Name = Field(description="The group whose history is replayed.")
    epsilon: Epsilon | None = Field(
        default=None,
        description="The risk to promise, as a probability. It defaults to the group's, or 0.05.",
    )
    holdouts: int = Field(
        default=DEFAULT_HOLDOUTS,
        strict=True,
        ge=1,
        le=10,
        description="How many of each section's last visits to hold back in turn, each with all that follows it.",
    )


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


class HoldoutScore(BacktestScore):
    visit: int = Field(description="Which visit was held back: 1 is the last, 2 the second-last.")


class Backtest(BacktestScore):
    group: str = Field(description="The group.")
    promised: float = Field(description="The share of readings that should exceed their forecast: ε.")
    sections: int = Field(description="How many sections took part. A large group is sampled.")
    indicators: dict[str, BacktestScore] = Field(
        description="The same for each indicator that could be checked."
    )
    holdouts: list[HoldoutScore] = Field(description="The same for each visit held back.")
    warnings: Warnings


@router.post("/backtest", responses=problems(404))
def backtest(db: Db, request: BacktestRequest) -> Backtest:
    """Refit on the past alone, forecast the readings that followed, and set promised against observed risk."""
    report = run_backtest(
        db, request.group, request.options(), epsilon=request.epsilon, holdouts=request.holdouts
    )
    return Backtest.model_validate(report)
