"""Refuses the threshold problems that have no answer, or none within the bounds on the work."""

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.scale import check_state
from trackwear.core.policies.inspection.model import Costs
from trackwear.core.types import BoolArray, FloatArray, InputError, Scale

# In median lives.
SHORTEST_PERIOD = 1e-5
LONGEST_TIME = 1e4
# In units of 1 / rate.
_MARGINS = (1e-6, 1e7)
_EXPONENTS = (0.1, 10.0)
_LIVES = (1e-60, 1e60)


def check_levels(
    process: GammaProcess, state: FloatArray, failure: FloatArray, preventive: FloatArray | None, scale: Scale
) -> None:
    arrays = (process.shape, state, failure, failure if preventive is None else preventive)
    if any(array.shape != (process.indicators,) for array in arrays):
        raise InputError(
            "indicator_count",
            "A threshold policy is for one section, with one state and threshold for each indicator.",
            "Give arrays with one axis, as long as the process has indicators.",
        )
    check_state(state, scale)
    _require_each(
        state < failure,
        "state_past_threshold",
        "The level after a renewal is at or past the failure threshold, so renewing would not help.",
        "Give the level that a renewal restores as state, below the threshold.",
        "state",
    )
    if preventive is not None:
        _require_each(
            preventive <= failure,
            "preventive_threshold_too_high",
            "The preventive threshold is above the failure threshold.",
            "Give one that is at most the failure threshold. An equal one means no preventive renewal.",
            "preventive_thresholds",
        )


def check_margins(margins: FloatArray) -> None:
    least, most = _MARGINS
    _require_each(
        (margins >= least) & (margins <= most),
        "margin_out_of_range",
        f"The rate times the wear from state to threshold must be from {least:g} to {most:g}.",
        "Check that the model, the state and the thresholds are in the same units.",
        "thresholds",
    )


def check_terms(costs: Costs, period: float | None, delay: float, renew: str, exponent: float) -> None:
    rules = {
        "inspection_cost": (0 <= costs.inspection < np.inf, "finite, and zero or more"),
        "preventive_cost": (0 < costs.preventive < np.inf, "positive and finite"),
        "corrective_cost": (0 < costs.corrective < np.inf, "positive and finite"),
        "downtime_cost": (0 <= costs.downtime < np.inf, "finite, and zero or more"),
        "delay": (delay >= 0, "zero or more"),
        "renew": (renew in ("all", "worn"), "'all' or 'worn'"),
        "exponent": (_EXPONENTS[0] <= exponent <= _EXPONENTS[1], "from {:g} to {:g}".format(*_EXPONENTS)),
    }
    for field, (legal, rule) in rules.items():
        if not legal:
            raise InputError(
                "invalid_parameter", f"{field} must be {rule}.", f"Correct {field}.", field=field
            )
    if period is None and costs.inspection == 0:
        raise InputError(
            "free_inspections",
            "Free inspections have no best period: nothing speaks against inspecting all the time.",
            "Give inspection_period, or the cost of an inspection.",
            field="inspection_cost",
        )


def check_times(life: float, period: float | None, delay: float) -> None:
    if not _LIVES[0] < life < _LIVES[1]:
        raise InputError(
            "time_out_of_range",
            "The time to failure is too short or too long to compute with.",
            "Check the model's shapes and exponent, or use another unit of time.",
            field="model",
        )
    for field, time, least in (("inspection_period", period, SHORTEST_PERIOD), ("delay", delay, 0.0)):
        if time is not None and not least * (1 - 1e-9) <= time / life <= LONGEST_TIME:
            raise InputError(
                "time_out_of_range",
                f"{field} must be from {least * life:.4g} to {LONGEST_TIME * life:.4g}, because the median time "
                f"to failure is {life:.4g}.",
                f"Give {field} in the model's unit of time, within that range.",
                field=field,
            )


def _require_each(legal: BoolArray, code: str, message: str, remedy: str, field: str) -> None:
    if not legal.all():
        raise InputError(code, message, remedy, field=field, indicator=int(np.argmin(legal)))
