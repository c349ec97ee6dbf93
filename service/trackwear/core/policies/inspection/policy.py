"""Periodic inspection with preventive thresholds: its long-run cost, and the cheapest such policy."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid
from scipy.special import expit

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.scale import level_after, wear_until
from trackwear.core.policies.inspection import checks
from trackwear.core.policies.inspection.model import Costs, InspectionModel, Policies
from trackwear.core.policies.inspection.pricing import Price, price, scatter
from trackwear.core.policies.inspection.results import Alternative, InspectionPolicy, SingleIndicator, notices
from trackwear.core.policies.inspection.search import PolicySearch
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.types import FloatArray, Scale

Renew = Literal["all", "worn"]

# Cycles simulated in a typical problem. Where each takes longer, `InspectionModel.affordable` gives fewer.
_RACE_CYCLES = 60_000
_PRICING_CYCLES = (60_000, 400_000)
# The relative standard error that pricing aims for, within those cycles.
_PRICING_ERROR = 0.0007
# The comparison with one indicator alone gets this share of both.
_ALONE_SHARE = 0.25
# The risks at which the time to failure is tabulated, from 1e-12 to 0.9999. The median is among them.
_RISKS = expit(np.arange(-460, 155) * 0.06)


@dataclass(frozen=True)
class _Units:
    """Converts the model's own units back to the caller's."""

    life: float
    rate: FloatArray
    state: FloatArray
    thresholds: FloatArray
    scale: Scale

    def wear(self, levels: FloatArray) -> FloatArray:
        return np.maximum(self.rate * wear_until(self.state, levels, self.scale), 0)[:, None]

    def levels(self, marks: FloatArray) -> FloatArray:
        below = level_after(self.state, marks[:, 0] / self.rate, self.scale)
        return np.where((marks < self.wear(self.thresholds))[:, 0], below, self.thresholds)


def threshold_policy(
    process: GammaProcess,
    state: ArrayLike,
    thresholds: ArrayLike,
    costs: Costs,
    *,
    period: float | None = None,
    preventive_thresholds: ArrayLike | None = None,
    delay: float = 0.0,
    renew: Renew = "all",
    scale: Scale = "linear",
    exponent: float = 1.0,
) -> InspectionPolicy:
    """Price a policy for one section, choosing the `period` and `preventive_thresholds` where left out.

    By the renewal-reward theorem the cost rate is a cycle's mean cost over its mean length. Cycles are simulated from
    fixed seeds, so the same arguments give the same answer. `state` (k,) holds after a renewal, which comes `delay`
    after the alarm. It and all thresholds are levels in the indicators' own units on either scale.
    """
    start, failure = np.asarray(state, dtype=float), np.asarray(thresholds, dtype=float)
    given = None if preventive_thresholds is None else np.asarray(preventive_thresholds, dtype=float)
    checks.check_levels(process, start, failure, given, scale)
    checks.check_terms(costs, period, delay, renew, exponent)
    margins = wear_until(start, failure, scale)
    checks.check_margins(margins * process.rate)
    clock = Clock(exponent)
    ages = clock.inverse(intervention_times(process, margins, _RISKS).tau_b)
    life = float(ages[np.searchsorted(_RISKS, 0.5)])
    checks.check_times(life, period, delay)

    units = _Units(life, process.rate, start, failure, scale)
    model = InspectionModel(
        parts=np.append(process.own_shapes, process.common_shape) * clock.elapsed(life),
        limits=units.wear(failure),
        clock=clock,
        delay=delay / life,
        worn_only=renew == "worn" and process.indicators > 1,
        costs=replace(costs, downtime=costs.downtime * life),
    )
    known = np.isfinite(ages)
    block_period, block_rate = _best_block(ages[known] / life, _RISKS[known], model.costs)
    if period is None:
        periods = _periods_to_try(model, ages[known][-1] / life, block_period, block_rate)
    else:
        periods = np.array([period / life])

    chosen = _choose(model, periods, None if given is None else units.wear(given))
    alone = _best_alone(model, periods) if process.indicators > 1 else None
    if alone and given is None and alone.price.cost_rate < chosen.price.cost_rate:
        # Watching one indicator is a threshold policy too, so it takes part on equal terms.
        alone = replace(alone, price=_price(model, alone.policy))
        chosen = min(chosen, alone, key=lambda priced: priced.price.cost_rate)

    def outcome(priced: _Priced) -> tuple[float, float]:
        """The period and cost rate in the caller's units. Leaving the section failed costs its downtime."""
        if period is None and priced.price.cost_rate >= model.costs.downtime:
            return np.inf, costs.downtime
        return period or float(priced.policy.period[0]) * life, priced.price.cost_rate / life

    best_period, rate = outcome(chosen)
    single = None
    if alone:
        threshold = float(units.levels(alone.policy.marks)[alone.watched])
        single = SingleIndicator(*outcome(alone), outcome(alone)[1] - rate, alone.watched, threshold)
    figures = chosen.price if best_period < np.inf else Price(0, 0, 0, 0, 0, downtime=1)
    block_cost = block_rate / life if block_period < np.inf else costs.downtime
    result = InspectionPolicy(
        preventive_thresholds=units.levels(chosen.policy.marks) if given is None else given,
        period=best_period,
        cost_rate=rate,
        cost_rate_error=figures.error / life,
        inspection_rate=figures.inspections / life,
        preventive_rate=max(figures.renewals - figures.failures, 0) / life,
        corrective_rate=figures.failures / life,
        downtime_share=min(figures.downtime, 1.0),
        block=Alternative(block_period * life, block_cost, block_cost - rate),
        single_indicator=single,
    )
    at_shortest = period is None and best_period < 1.1 * checks.SHORTEST_PERIOD * life
    return replace(result, notices=notices(result, costs, delay, at_shortest))


@dataclass(frozen=True)
class _Priced:
    policy: Policies
    price: Price
    watched: int = 0


def _choose(model: InspectionModel, periods: FloatArray, marks: FloatArray | None) -> _Priced:
    search = PolicySearch(model, periods, _RACE_CYCLES, np.random.default_rng(1))
    if marks is None:
        policy = search.best_policy()
    else:
        policy = search.best_period(marks) if len(periods) > 1 else Policies(periods, marks)
    return _Priced(policy, _price(model, policy))


def _best_alone(model: InspectionModel, periods: FloatArray) -> _Priced:
    search = PolicySearch(model, periods, _ALONE_SHARE * _RACE_CYCLES, np.random.default_rng(2))
    watched, policy = search.best_alone()
    return _Priced(policy, _price(model, policy, _ALONE_SHARE), watched)


def _price(model: InspectionModel, policy: Policies, share: float = 1.0) -> Price:
    """Fresh random numbers keep the search's luck out of the price, which so depends on the policy alone."""
    rng = np.random.default_rng(0)
    least, most = (model.affordable(cycles, policy.period) for cycles in _PRICING_CYCLES)
    wanted = np.clip((scatter(model, policy, rng) / _PRICING_ERROR) ** 2, least, most)
    return price(model, policy, int(share * wanted), rng)


def _best_block(ages: FloatArray, risks: FloatArray, costs: Costs) -> tuple[float, float]:
    """Renewal at a fixed period without inspections, at the corrective cost if the section has failed."""
    downtime = cumulative_trapezoid(np.append(0, risks), np.append(0, ages))
    with np.errstate(divide="ignore", over="ignore"):
        rates = (costs.preventive * (1 - risks) + costs.corrective * risks + costs.downtime * downtime) / ages
    best = int(np.argmin(rates))
    return (
        (float(ages[best]), float(rates[best])) if rates[best] < costs.downtime else (np.inf, costs.downtime)
    )


def _periods_to_try(
    model: InspectionModel, longest: float, block_period: float, block_rate: float
) -> FloatArray:
    """Past the `longest` life, the cost only tends to that of downtime."""
    # Inspections that alone cost twice as much as the block policy with one inspection can't be best.
    ceiling = block_rate + model.costs.inspection / min(block_period, longest)
    low = np.clip(model.costs.inspection / ceiling / 2, checks.SHORTEST_PERIOD, 0.25)
    knee, longest = max(low, 1 / 12), min(longest, checks.LONGEST_TIME)
    # Wear that is nearly certain has narrow optima, where an inspection falls just before the end of life.
    fitting = (min(block_period, longest) - model.delay) / np.arange(1, 5)
    grid = [np.geomspace(low, knee, 7), np.geomspace(knee, 1, 12), np.geomspace(1, longest, 4), fitting]
    return np.unique(np.maximum(np.concatenate(grid), checks.SHORTEST_PERIOD).round(12))
