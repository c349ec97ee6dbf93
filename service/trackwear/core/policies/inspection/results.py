"""The answer to a threshold problem, and what to know about it."""

from dataclasses import dataclass

import numpy as np

from trackwear.core.policies.inspection.model import Costs
from trackwear.core.types import FloatArray
from trackwear.notices import Notice

# Three such relative errors are 1%.
_PRECISE = 0.0033


@dataclass(frozen=True)
class Alternative:
    """The best policy of a simpler kind."""

    period: float  # inf: it is cheapest to do nothing
    cost_rate: float
    saving: float  # its cost rate less the threshold policy's


@dataclass(frozen=True)
class SingleIndicator(Alternative):
    """The best policy with a preventive threshold on one indicator only. The others can still fail."""

    indicator: int
    preventive_threshold: float


@dataclass(frozen=True)
class InspectionPolicy:
    """A policy and its long-run figures. Rates are per unit time."""

    preventive_thresholds: FloatArray  # (k,) of no meaning when the period is infinite
    period: float  # inf: it is cheapest never to inspect
    cost_rate: float
    cost_rate_error: float  # one standard error
    inspection_rate: float
    preventive_rate: float
    corrective_rate: float
    downtime_share: float
    block: Alternative
    single_indicator: SingleIndicator | None  # None for a process of one indicator
    notices: tuple[Notice, ...] = ()


def notices(policy: InspectionPolicy, costs: Costs, delay: float, at_shortest: bool) -> tuple[Notice, ...]:
    if policy.period == np.inf:
        message = (
            "Leaving the section failed costs less than inspecting and renewing it. Check that downtime_cost "
            "is per unit of time, or give inspection_period."
        )
        return (Notice("never_inspect", message),)
    cases = {
        "preventive_not_cheaper": (
            costs.preventive >= costs.corrective,
            "A preventive renewal costs no less than a corrective one, so it can save only downtime.",
        ),
        "block_policy_cheaper": (
            policy.block.period < np.inf and policy.block.saving < -2 * policy.cost_rate_error,
            "Renewing at a fixed period, without inspections, costs less than this policy.",
        ),
        "delay_exceeds_period": (
            delay > policy.period,
            "The delay is longer than the period. No inspection is made or paid for while a renewal is awaited.",
        ),
        "period_at_bound": (
            at_shortest,
            "The period is the shortest that is searched. A shorter one may cost a little less.",
        ),
        "imprecise_cost": (
            policy.cost_rate_error > _PRECISE * policy.cost_rate,
            "The cost rate may be off by more than 1%, and a nearby policy may be cheaper: see cost_rate_error.",
        ),
    }
    return tuple(Notice(code, message) for code, (applies, message) in cases.items() if applies)
