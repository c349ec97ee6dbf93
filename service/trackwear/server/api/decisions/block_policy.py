"""Block replacement."""

from typing import Self

from fastapi import APIRouter
from pydantic import Field, model_validator

from trackwear.core.types import Failure
from trackwear.server.api.decisions.subjects import PARIS_LYON, SubjectRequest
from trackwear.server.api.decisions.zones import Zone
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.decisions import zones
from trackwear.usecases.decisions.assets import load_asset
from trackwear.usecases.decisions.block_policy import Costs, plan_block_policy
from trackwear.usecases.fields import Answer, Levels, NonNegative, Positive, Warnings, example
from trackwear.usecases.wear_model import FitId

router = APIRouter(tags=["decisions"])

_EXAMPLE = {
    "model": PARIS_LYON,
    "state": {"NL": 0.3, "NT": 0.25},
    "thresholds": {"NL": 0.9, "NT": 0.75},
    "replacement_cost": 4000,
    "downtime_cost": 300,
}


class BlockPolicyRequest(SubjectRequest):
    model_config = example(_EXAMPLE)

    thresholds: Levels | None = Field(
        default=None,
        description="The level at which each indicator has failed, in its own unit. For a section, they default to "
        "its own or its group's.",
    )
    state: Levels | None = Field(
        default=None,
        description="Each level after a replacement, in its own unit. It defaults to zero inline, and for a section "
        "to the level usual after an intervention.",
    )
    failure: Failure = Field(
        default="any", description="Whether `any` indicator fails the section, or `all` must."
    )
    replacement_cost: Positive = Field(description="The cost of one replacement, in your currency.")
    downtime_cost: NonNegative = Field(
        description="The cost of being failed, in your currency per unit of time."
    )
    periods: list[Positive] | None = Field(
        default=None,
        min_length=1,
        max_length=1000,
        description="Where to give the cost curve, in the unit of time. By default, from a quarter to four times the "
        "best period.",
    )
    zone: Zone | None = Field(
        default=None, description="For two indicators: a failure zone, in place of `thresholds`."
    )

    @model_validator(mode="after")
    def _zone_alone(self) -> Self:
        if self.zone and (self.thresholds or self.failure == "all"):
            raise ValueError(
                "A `zone` says when the section has failed, so leave out `thresholds` and `failure`"
            )
        return self


class CostPoint(Answer):
    period: float = Field(description="A replacement period, in the unit of time.")
    cost_rate: float = Field(description="Its long-run cost, in your currency per unit of time.")


class BestPeriod(Answer):
    """Times are in days for a section, and in the model's unit for an inline model."""

    period: float | None = Field(
        description="The cheapest period, in the unit of time. Null means never replace."
    )
    finite: bool = Field(description="False where it is cheapest never to replace.")
    cost_rate: float = Field(
        description="The long-run cost of that choice, in your currency per unit of time."
    )
    mean_time_to_failure: float = Field(description="The mean life without replacement, in the unit of time.")
    curve: list[CostPoint] = Field(description="The cost of other periods.")


class BlockComparison(Answer):
    marginal: dict[str, BestPeriod] = Field(description="If only this indicator could fail the section.")
    independent: BestPeriod = Field(description="If the indicators were independent.")
    most_dependent: BestPeriod = Field(
        description="If they had the largest correlation that their shapes allow."
    )


class BlockPolicy(BestPeriod):
    comparison: BlockComparison | None = Field(
        description="The same under other assumptions. Null with a zone."
    )
    state: dict[str, float] = Field(
        description="The levels after a replacement that were used, each in its own unit."
    )
    thresholds: dict[str, float] = Field(description="The limits used, each in its indicator's unit.")
    fit_id: FitId
    warnings: Warnings


@router.post("/block-policy", responses=problems(404, 409))
def block_policy(db: Db, request: BlockPolicyRequest) -> BlockPolicy:
    """The replacement period with the least long-run cost, at the best estimates of the parameters."""
    asset = load_asset(db, request.section_id, request.inline)
    costs = Costs(request.replacement_cost, request.downtime_cost, request.periods)
    if request.zone:
        answer = zones.block_policy_in_zone(asset, costs, request.state, request.zone.to_core)
    else:
        answer = plan_block_policy(
            asset, costs, state=request.state, thresholds=request.thresholds, failure=request.failure
        )
    return BlockPolicy.model_validate(answer)
