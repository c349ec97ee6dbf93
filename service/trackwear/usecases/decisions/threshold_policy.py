"""The cheapest way to inspect a section and renew it when it is worn."""

import math
from dataclasses import dataclass

import numpy as np

from trackwear.core.policies.inspection import Costs, Renew, threshold_policy
from trackwear.notices import Notice
from trackwear.usecases.decisions.assets import Asset
from trackwear.usecases.errors import named_notices, refusing
from trackwear.usecases.wear_model import ByIndicator


@dataclass(frozen=True)
class Block:
    period: float | None
    cost_rate: float
    saving: float


@dataclass(frozen=True)
class OneIndicator:
    indicator: str
    preventive_threshold: float | None
    inspection_period: float | None
    cost_rate: float
    saving: float


@dataclass(frozen=True)
class ThresholdAnswer:
    preventive_thresholds: dict[str, float] | None
    inspection_period: float | None
    finite: bool
    cost_rate: float
    cost_rate_error: float
    inspection_rate: float
    preventive_rate: float
    corrective_rate: float
    downtime_share: float
    block_policy: Block
    single_indicator: OneIndicator | None
    state: dict[str, float]
    thresholds: dict[str, float]
    fit_id: int | None
    warnings: list[Notice]


def plan_threshold_policy(
    asset: Asset,
    costs: Costs,
    *,
    state: ByIndicator | None = None,
    thresholds: ByIndicator | None = None,
    preventive_thresholds: ByIndicator | None = None,
    period: float | None = None,
    delay: float = 0.0,
    renew: Renew = "all",
) -> ThresholdAnswer:
    """An indicator that `preventive_thresholds` leaves out is renewed only when it has failed."""
    model, limits, start = asset.model, asset.thresholds(thresholds), asset.restored_condition(state)
    process, assumed = model.safest_process()
    given = None
    if preventive_thresholds is not None:
        given = model.vector(preventive_thresholds, "preventive_thresholds")
        given = np.where(np.isnan(given), limits, given)
    with refusing(model.names):
        policy = threshold_policy(
            process,
            start.state,
            limits,
            costs,
            period=period,
            preventive_thresholds=given,
            delay=delay,
            renew=renew,
            scale=model.scale,
            exponent=model.exponent,
        )
    finite = math.isfinite(policy.period)
    single = None
    if alone := policy.single_indicator:
        alone_period = _or_never(alone.period)
        threshold = None if alone_period is None else alone.preventive_threshold
        single = OneIndicator(
            model.names[alone.indicator], threshold, alone_period, alone.cost_rate, alone.saving
        )
    return ThresholdAnswer(
        preventive_thresholds=model.named(policy.preventive_thresholds) if finite else None,
        inspection_period=_or_never(policy.period),
        finite=finite,
        cost_rate=policy.cost_rate,
        cost_rate_error=policy.cost_rate_error,
        inspection_rate=policy.inspection_rate,
        preventive_rate=policy.preventive_rate,
        corrective_rate=policy.corrective_rate,
        downtime_share=policy.downtime_share,
        block_policy=Block(_or_never(policy.block.period), policy.block.cost_rate, policy.block.saving),
        single_indicator=single,
        state=model.named(start.state),
        thresholds=model.named(limits),
        fit_id=asset.fit_id,
        warnings=start.warnings + assumed + named_notices(policy.notices, model.names),
    )


def _or_never(period: float) -> float | None:
    return period if math.isfinite(period) else None
