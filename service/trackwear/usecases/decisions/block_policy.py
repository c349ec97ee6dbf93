"""Block replacement: the cheapest period at which to replace a section, whatever its state.

Replacing every T costs (replacement + downtime · ∫₀ᵀ F(t) dt) / T per unit of time, where F is the distribution
of the time to failure. The core minimises this over T.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies import block, renewal, zones
from trackwear.core.types import Failure, FloatArray
from trackwear.notices import Notice
from trackwear.usecases.decisions.assets import Asset
from trackwear.usecases.decisions.requests import PARIS_LYON, PolicyRequest
from trackwear.usecases.decisions.zones import Zone
from trackwear.usecases.errors import Refusal, refusing
from trackwear.usecases.fields import Answer, NonNegative, Positive, Warnings, example
from trackwear.usecases.wear_model import FitId, GammaModel, margins, unknown_dependence

_CURVE_POINTS = 41
_EXCEEDED = Notice("exceeded", "The state after a replacement is already failed, so replacing never pays.")
_EXAMPLE = {
    "model": PARIS_LYON,
    "state": {"NL": 0.3, "NT": 0.25},
    "thresholds": {"NL": 0.9, "NT": 0.75},
    "replacement_cost": 4000,
    "downtime_cost": 300,
}


class BlockPolicyRequest(PolicyRequest):
    model_config = example(_EXAMPLE)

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


def find_block_policy(asset: Asset, request: BlockPolicyRequest) -> BlockPolicy:
    """Each cycle starts from the asset's restored condition. It fails at thresholds, or in a zone."""
    model = asset.model
    if request.zone:
        start, thresholds, comparison = asset.restored_condition(request.state), {}, None
        best, assumed = _in_zone(model, start.state, request.zone.to_core(model.names), request)
    else:
        limits, start = asset.thresholds(request.thresholds), asset.restored_condition(request.state)
        thresholds = model.named(limits)
        process, assumed = model.safest_process(request.failure)
        best, comparison = _at_thresholds(model, process, margins(start.state, limits, model.scale), request)
    return BlockPolicy(
        **dict(best),
        comparison=comparison,
        state=model.named(start.state),
        thresholds=thresholds,
        fit_id=asset.fit_id,
        warnings=start.warnings + assumed + ([_EXCEEDED] if best.mean_time_to_failure == 0 else []),
    )


def _at_thresholds(
    model: GammaModel, process: GammaProcess, margin: FloatArray, request: BlockPolicyRequest
) -> tuple[BestPeriod, BlockComparison]:
    """The cases that are compared go to the core as if they were sections, so two calls solve them all."""

    def solve(cases: GammaProcess, margin: FloatArray, periods: Sequence[float] | None) -> list[BestPeriod]:
        problem = (cases, margin, request.replacement_cost, request.downtime_cost)
        curve = partial(block.cost_curve, *problem, failure=request.failure, exponent=model.exponent)
        return _best_periods(block.block_policy(*problem, request.failure, model.exponent), curve, periods)

    common_shapes = np.array([process.common_shape, 0.0, process.max_common_shape])
    best, independent, most_dependent = solve(
        process.with_common_shape(common_shapes), margin, request.periods
    )
    each_alone = GammaProcess(process.shape[:, None], process.rate[:, None])
    alone = solve(each_alone, margin[:, None], [point.period for point in best.curve])
    marginal = dict(zip(model.names, alone, strict=True))
    return best, BlockComparison(marginal=marginal, independent=independent, most_dependent=most_dependent)


def _in_zone(
    model: GammaModel, state: FloatArray, zone: zones.Zone, request: BlockPolicyRequest
) -> tuple[BestPeriod, list[Notice]]:
    """Where the dependence is unknown, the costliest is searched for, and a warning names it."""
    costs = (request.replacement_cost, request.downtime_cost)
    process, assumed = model.process, []
    with refusing(model.names):
        if not model.dependence_known:
            process = zones.safest_for_zone_block(
                process, state, zone, *costs, scale=model.scale, exponent=model.exponent
            )
            assumed = [unknown_dependence(f"rho = {float(process.rho):.3g}")]
        lifetime = zones.zone_lifetime(process, state, zone, scale=model.scale, exponent=model.exponent)
        found, curve = renewal.best_policy(lifetime, *costs), partial(renewal.cost_rates, lifetime, *costs)
        return _best_periods(found, curve, request.periods)[0], assumed


def _best_periods(
    found: renewal.BlockPolicy, curve: Callable[[FloatArray], FloatArray], periods: Sequence[float] | None
) -> list[BestPeriod]:
    """One for each case in `found`. By default the curves centre on the first's period, or else its mean life."""
    best, costs, lives = map(np.ravel, (found.period, found.cost_rate, found.mean_time_to_failure))
    _require_finite(np.append(costs, lives))
    if periods is None:
        centre = best[0] if math.isfinite(best[0]) else lives[0] or 1.0
        periods = (centre * 4.0 ** np.linspace(-1, 1, _CURVE_POINTS)).tolist()
    curves = curve(np.array(periods)).reshape(len(best), -1)
    _require_finite(curves)
    return [
        BestPeriod(
            period=period if math.isfinite(period) else None,
            finite=math.isfinite(period),
            cost_rate=cost,
            mean_time_to_failure=life,
            curve=[CostPoint(period=at, cost_rate=rate) for at, rate in zip(periods, rates, strict=True)],
        )
        for period, cost, life, rates in zip(best, costs, lives, curves.tolist(), strict=True)
    ]


def _require_finite(values: FloatArray) -> None:
    if not np.isfinite(values).all():
        raise Refusal(
            "not_converged",
            "The policy could not be computed to its stated accuracy for these numbers.",
            "Check that the model, thresholds and costs are in matching units.",
        )
