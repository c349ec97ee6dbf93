"""Condition-based maintenance: inspect at a fixed period, and renew once a preventive threshold is passed."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from trackwear.core.policies.inspection import Costs, Renew, threshold_policy
from trackwear.usecases.decisions.assets import Asset
from trackwear.usecases.decisions.requests import PARIS_LYON, PolicyRequest
from trackwear.usecases.errors import named_notices, refusing
from trackwear.usecases.fields import Answer, Levels, NonNegative, Positive, Warnings, example
from trackwear.usecases.wear_model import FitId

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


class ThresholdPolicyRequest(PolicyRequest):
    """Times are in days for a section, and in the model's unit for an inline model."""

    model_config = example(_EXAMPLE)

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


def find_threshold_policy(asset: Asset, request: ThresholdPolicyRequest) -> ThresholdPolicy:
    """An indicator that `preventive_thresholds` leaves out is renewed only when it has failed."""
    model, limits, start = (
        asset.model,
        asset.thresholds(request.thresholds),
        asset.restored_condition(request.state),
    )
    process, assumed = model.safest_process()
    given = None
    if request.preventive_thresholds is not None:
        given = model.vector(request.preventive_thresholds, "preventive_thresholds")
        given = np.where(np.isnan(given), limits, given)
    costs = Costs(
        request.inspection_cost, request.preventive_cost, request.corrective_cost, request.downtime_cost
    )
    with refusing(model.names):
        policy = threshold_policy(
            process,
            start.state,
            limits,
            costs,
            period=request.inspection_period,
            preventive_thresholds=given,
            delay=request.delay,
            renew=request.renew,
            scale=model.scale,
            exponent=model.exponent,
        )
    finite = math.isfinite(policy.period)
    single = None
    if alone := policy.single_indicator:
        single = SingleIndicatorAlternative(
            indicator=model.names[alone.indicator],
            preventive_threshold=alone.preventive_threshold if math.isfinite(alone.period) else None,
            inspection_period=_or_never(alone.period),
            cost_rate=alone.cost_rate,
            saving=alone.saving,
        )
    return ThresholdPolicy(
        preventive_thresholds=model.named(policy.preventive_thresholds) if finite else None,
        inspection_period=_or_never(policy.period),
        finite=finite,
        cost_rate=policy.cost_rate,
        cost_rate_error=policy.cost_rate_error,
        inspection_rate=policy.inspection_rate,
        preventive_rate=policy.preventive_rate,
        corrective_rate=policy.corrective_rate,
        downtime_share=policy.downtime_share,
        block_policy=BlockAlternative(
            period=_or_never(policy.block.period),
            cost_rate=policy.block.cost_rate,
            saving=policy.block.saving,
        ),
        single_indicator=single,
        state=model.named(start.state),
        thresholds=model.named(limits),
        fit_id=asset.fit_id,
        warnings=start.warnings + assumed + named_notices(policy.notices, model.names),
    )


def _or_never(period: float) -> float | None:
    return period if math.isfinite(period) else None
