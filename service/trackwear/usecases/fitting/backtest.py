"""Checks the promised risk on a group's own history.

The last visits are held back in turn, the model is fitted on what came before, and each held-back reading is set
against the 1 − ε quantile that was forecast for it. About a share ε of them should exceed it.
"""

from typing import Any

from pydantic import Field

from trackwear.core.statespace import Score, backtest
from trackwear.store.connection.database import Database
from trackwear.store.sections import list_sections
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.errors import named_notices, refusing
from trackwear.usecases.fields import Answer, Epsilon, Interval, Name, Warnings, example
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.requests import ModelChoices
from trackwear.usecases.lookup import require_group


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


def run_backtest(db: Database, request: BacktestRequest) -> Backtest:
    """Nothing is stored."""
    options = request.options()
    with db.read() as connection:
        group = require_group(connection, request.group)
        data = FitData.load(connection, list_sections(connection, group_key=group.key), options)
    names, promised = data.names, request.epsilon or group.epsilon or DEFAULT_EPSILON
    with refusing(names):
        found = backtest(data.histories, options.for_core(names), epsilon=promised, holdouts=request.holdouts)
    by_name, by_visit = zip(names, found.indicators, strict=True), enumerate(found.holdouts, 1)
    return Backtest(
        **_fields(found.overall),
        group=group.id,
        promised=promised,
        sections=found.sections,
        indicators={name: BacktestScore(**_fields(score)) for name, score in by_name if score},
        holdouts=[HoldoutScore(**_fields(score), visit=visit) for visit, score in by_visit if score],
        warnings=named_notices(found.notices, names),
    )


def _fields(score: Score) -> dict[str, Any]:
    low, high = score.interval
    return vars(score) | {"interval": Interval(low=low, high=high)}
