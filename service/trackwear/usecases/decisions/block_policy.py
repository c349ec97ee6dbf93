"""The cheapest period for replacing a section whatever its state."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.block import BlockPolicy, block_policy, cost_curve
from trackwear.core.types import Failure, FloatArray
from trackwear.notices import Notice
from trackwear.usecases.decisions.assets import Asset
from trackwear.usecases.errors import Refusal
from trackwear.usecases.wear_model import ByIndicator, margins

_CURVE_POINTS = 41

_EXCEEDED = Notice("exceeded", "The state after a replacement is already failed, so replacing never pays.")


@dataclass(frozen=True)
class Costs:
    replacement: float
    downtime: float
    # Where to give the cost curve; by default, around the best period.
    periods: Sequence[float] | None = None


@dataclass(frozen=True)
class CurvePoint:
    period: float
    cost_rate: float


@dataclass(frozen=True)
class Policy:
    period: float | None
    finite: bool
    cost_rate: float
    mean_time_to_failure: float
    curve: list[CurvePoint]


@dataclass(frozen=True)
class Comparison:
    marginal: dict[str, Policy]
    independent: Policy
    most_dependent: Policy


@dataclass(frozen=True)
class BlockAnswer(Policy):
    comparison: Comparison | None
    state: dict[str, float]
    thresholds: dict[str, float]
    fit_id: int | None
    warnings: list[Notice]


def plan_block_policy(
    asset: Asset,
    costs: Costs,
    *,
    state: ByIndicator | None = None,
    thresholds: ByIndicator | None = None,
    failure: Failure = "any",
) -> BlockAnswer:
    model, limits, start = asset.model, asset.thresholds(thresholds), asset.restored_condition(state)
    process, assumed = model.safest_process(failure)
    left = margins(start.state, limits, model.scale)

    def solve(wear: GammaProcess, room: FloatArray, periods: Sequence[float] | None) -> list[Policy]:
        case = (wear, room, costs.replacement, costs.downtime)
        best = block_policy(*case, failure, model.exponent)
        return policies(best, partial(cost_curve, *case, failure=failure, exponent=model.exponent), periods)

    commons = np.array([process.common_shape, 0.0, process.max_common_shape])
    own, independent, most = solve(process.with_common_shape(commons), left, costs.periods)
    periods = [point.period for point in own.curve]
    alone = solve(GammaProcess(process.shape[:, None], process.rate[:, None]), left[:, None], periods)
    return BlockAnswer(
        **vars(own),
        comparison=Comparison(dict(zip(model.names, alone, strict=True)), independent, most),
        state=model.named(start.state),
        thresholds=model.named(limits),
        fit_id=asset.fit_id,
        warnings=start.warnings + assumed + block_warnings(own),
    )


def block_warnings(policy: Policy) -> list[Notice]:
    return [_EXCEEDED] if policy.mean_time_to_failure == 0 else []


def policies(
    best: BlockPolicy, curve: Callable[[FloatArray], FloatArray], periods: Sequence[float] | None
) -> list[Policy]:
    """One for each section of `best`. The default periods suit the first."""
    rows = np.column_stack(
        [np.ravel(part) for part in (best.period, best.cost_rate, best.mean_time_to_failure)]
    )
    _require_finite(rows[:, 1:])
    if periods is None:
        centre = rows[0, 0] if math.isfinite(rows[0, 0]) else rows[0, 2] or 1.0
        periods = (centre * 4.0 ** np.linspace(-1, 1, _CURVE_POINTS)).tolist()
    rates = curve(np.array(periods)).reshape(len(rows), -1)
    _require_finite(rates)
    return [
        Policy(
            period if math.isfinite(period) else None,
            math.isfinite(period),
            cost_rate,
            mean_life,
            [CurvePoint(*point) for point in zip(periods, row, strict=True)],
        )
        for (period, cost_rate, mean_life), row in zip(rows.tolist(), rates.tolist(), strict=True)
    ]


def _require_finite(values: FloatArray) -> None:
    if not np.isfinite(values).all():
        raise Refusal(
            "not_converged",
            "The policy could not be computed to its stated accuracy for these numbers.",
            "Check that the model, thresholds and costs are in matching units.",
        )
