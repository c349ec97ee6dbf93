"""Periodic inspection with preventive thresholds."""

from typing import Annotated

from fastapi import APIRouter
from pydantic import Field

from trackwear.core.policies.inspection import Costs, Renew
from trackwear.server.api.decisions.subjects import PARIS_LYON, SubjectRequest
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.decisions.assets import load_asset
from trackwear.usecases.decisions.threshold_policy import plan_threshold_policy
from trackwear.usecases.fields import Answer, Levels, NonNegative, Positive, Warnings, example
from trackwear.usecases.wear_model import FitId

router = APIRouter(tags=["decisions"])

_EXAMPLE = {
    "model": PARIS_LYON,
    "state": {"NL": 0.4, "NT": 0.35},
    "thresholds": {"NL": 0.9, "NT": 0.75},
    "inspection_cost": 200,
    "preventive_cost": 4000,
    "corrective_cost": 20000,
    "downtime_cost": 1000,
    "delay": 14,
}

CostRate = Annotated[float, Field(description="Its long-run cost, in your currency per unit of time.")]
Saving = Annotated[
    float,
    Field(
        description="How much less the threshold policy costs, in your currency per unit of time. Negative "
        "where it costs more."
    ),
]


class ThresholdPolicyRequest(SubjectRequest):
    """Times are in days for a section, and in the model's unit for an inline model."""

    model_config = example(_EXAMPLE)

    thresholds: Levels | None = Field(
        default=None,
        description="The level at which each indicator has failed, in its own unit. For a section, they "
        "default to its own or its group's.",
    )
    state: Levels | None = Field(
        default=None,
        description="Each level after a renewal, in its own unit. It defaults to zero inline, and for a "
        "section to the level usual after an intervention.",
    )
    preventive_thresholds: Levels | None = Field(
        default=None,
        description="Levels to price, each in its own unit; by default the cheapest are found. An indicator "
        "that is left out has none.",
    )
    inspection_period: Positive | None = Field(
        default=None,
        description="The time between inspections, counted from each renewal, in the unit of time. By "
        "default the cheapest is found.",
    )
    inspection_cost: NonNegative = Field(description="The cost of one inspection, in your currency.")
    preventive_cost: Positive = Field(description="The cost of one renewal before failure, in your currency.")
    corrective_cost: Positive = Field(description="The cost of one renewal after failure, in your currency.")
    downtime_cost: NonNegative = Field(
        description="The cost of being failed, in your currency per unit of time."
    )
    delay: NonNegative = Field(
        default=0.0,
        description="The wait for a preventive renewal after the inspection that calls for it, in the unit "
        "of time.",
    )
    renew: Renew = Field(
        default="all",
        description="Whether a renewal restores `all` indicators, or only the `worn`: those then past their "
        "preventive thresholds.",
    )


class BlockAlternative(Answer):
    """Renewal of everything at the best fixed period, without inspections, at the same costs."""

    period: float | None = Field(description="That period, in the unit of time. Null means never renew.")
    cost_rate: CostRate
    saving: Saving


class SingleIndicatorAlternative(Answer):
    """The best policy with a preventive threshold on one indicator only. The others can still fail."""

    indicator: str = Field(description="The indicator that it is cheapest to watch.")
    preventive_threshold: float | None = Field(
        description="Its threshold, in its own unit. Null where it is cheapest never to inspect."
    )
    inspection_period: float | None = Field(
        description="The period given, or else the best, in the unit of time. Null means never inspect."
    )
    cost_rate: CostRate
    saving: Saving


class ThresholdPolicy(Answer):
    """Times are in days for a section, and in the model's unit for an inline model."""

    preventive_thresholds: dict[str, float] | None = Field(
        description="The levels that call for a renewal, each in its own unit. Null where `finite` is false."
    )
    inspection_period: float | None = Field(
        description="The time between inspections, in the unit of time. Null means never inspect."
    )
    finite: bool = Field(description="False where it is cheapest never to inspect or renew.")
    cost_rate: CostRate
    cost_rate_error: float = Field(description="One standard error of `cost_rate`, in the same unit.")
    inspection_rate: float = Field(description="Inspections per unit of time.")
    preventive_rate: float = Field(description="Preventive renewals per unit of time.")
    corrective_rate: float = Field(description="Corrective renewals per unit of time.")
    downtime_share: float = Field(description="The share of the time spent failed, from 0 to 1.")
    block_policy: BlockAlternative = Field(description="The saving over the best block policy.")
    single_indicator: SingleIndicatorAlternative | None = Field(
        description="The saving over watching one indicator alone. Null for a model of one indicator."
    )
    state: dict[str, float] = Field(
        description="The levels after a renewal that were used, each in its unit."
    )
    thresholds: dict[str, float] = Field(description="The failure thresholds used, each in its unit.")
    fit_id: FitId
    warnings: Warnings


@router.post("/threshold-policy", responses=problems(404, 409))
def threshold_policy(db: Db, request: ThresholdPolicyRequest) -> ThresholdPolicy:
    """The preventive thresholds and inspection period with the least long-run cost, or the cost of those given.

    It uses the best estimates of the parameters and a seeded simulation, so a request always gets the same
    answer. It takes a few seconds.
    """
    answer = plan_threshold_policy(
        load_asset(db, request.section_id, request.inline),
        Costs(
            request.inspection_cost, request.preventive_cost, request.corrective_cost, request.downtime_cost
        ),
        state=request.state,
        thresholds=request.thresholds,
        preventive_thresholds=request.preventive_thresholds,
        period=request.inspection_period,
        delay=request.delay,
        renew=request.renew,
    )
    return ThresholdPolicy.model_validate(answer)
