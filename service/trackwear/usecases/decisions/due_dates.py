"""A due date as the schedule stores it, and the steps that fill one in."""

import math
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Literal, TypedDict

import numpy as np

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.policies.intervention_scalar import single_intervention_times
from trackwear.core.statespace import UNANSWERABLE, Posterior, safe_time
from trackwear.core.types import FloatArray
from trackwear.notices import Notice, NoticeJson, notice_json
from trackwear.store.schedule.due_dates import NO_DAY, DueDateRow
from trackwear.store.sections import Section
from trackwear.usecases.errors import Refusal
from trackwear.usecases.times import LAST_DAY, day_number, day_of, from_days, today
from trackwear.usecases.wear_model import ByIndicator, GammaModel, margins

Status = Literal["ok", "exceeded", "unanswered"]

_NO_MARGIN = Notice(
    "no_margin", "The level is so near a threshold that the risk of being past it already reaches epsilon."
)
_NO_DATE = Notice("beyond_calendar", "The wear is so slow that the due date lies after the year 9999.")
_NOT_CONVERGED = Notice(
    "not_converged", "The times could not be computed to their stated accuracy for these numbers."
)
_FUTURE = Notice(
    "future_date", "The date that this counts from is in the future. Check the section's newest records."
)


class DueDateJson(TypedDict):
    """The stored form of `NextIntervention`, which describes each key.

    It is plain JSON because a fit writes one for every section of a network, and an export reads them all.
    """

    status: Status
    tau: float | None
    due_date: str | None
    tau_b: float | None
    tau_u: float | None
    tau_independent: float | None
    tau_marginal: dict[str, float | None] | None
    limiting_indicator: str | None
    state: dict[str, float]
    state_date: str | None
    speeds: dict[str, dict[str, float | None]] | None
    thresholds: dict[str, float]
    epsilon: float
    fit_id: int | None
    stale: bool
    reason: dict[str, str] | None
    warnings: list[NoticeJson]


def blank_due_date(state: ByIndicator, day: float, thresholds: ByIndicator, epsilon: float) -> DueDateJson:
    """With no answer yet. `day` is what tau will count from, or NaN."""
    return DueDateJson(
        status="unanswered",
        tau=None,
        due_date=None,
        tau_b=None,
        tau_u=None,
        tau_independent=None,
        tau_marginal=None,
        limiting_indicator=None,
        state=dict(state),
        state_date=None if math.isnan(day) else from_days(day).isoformat(),
        speeds=None,
        thresholds=dict(thresholds),
        epsilon=epsilon,
        fit_id=None,
        stale=False,
        reason=None,
        warnings=[],
    )


def speeds_of(posterior: Posterior, names: Sequence[str]) -> list[dict[str, dict[str, float | None]] | None]:
    """Each section's `speeds`. Only a fitted population tells them apart."""
    if posterior.future.parameters is None:
        return [None] * len(posterior)
    # Four digits keep a network's stored answers small.
    speeds = np.stack(posterior.speeds, axis=-1)
    with np.errstate(all="ignore"):
        per_digit = 10 ** np.clip(3 - np.floor(np.log10(speeds)), 0, 300)
        rounded = np.where(
            np.isfinite(speeds), np.rint(speeds * per_digit) / per_digit, np.array(None)
        ).tolist()
    return [
        {
            name: {"now": now, "last_cycle": last_cycle, "group": group}
            for name, (now, last_cycle, group) in zip(names, section, strict=True)
        }
        if answerable
        else None
        for section, answerable in zip(rounded, posterior.answerable.tolist(), strict=True)
    ]


def warn(due: DueDateJson, warnings: Iterable[Notice]) -> None:
    due["warnings"] += [notice_json(warning) for warning in warnings]


def leave_unanswered(due: DueDateJson, reason: Notice | Refusal) -> None:
    due["reason"] = {
        "code": reason.code,
        "message": reason.message if isinstance(reason, Notice) else str(reason),
    }


def set_tau(due: DueDateJson, tau: float, day: float, status: Status = "ok") -> None:
    """The due date is the day on which tau runs out, so it is never later than tau."""
    if math.isnan(tau):
        return leave_unanswered(due, _NOT_CONVERGED)
    due["status"], due["tau"], due["reason"] = status, _finite(tau), None
    if math.isinf(tau) or day + tau > LAST_DAY:
        warn(due, [_NO_DATE])
    elif not math.isnan(day):
        due["due_date"] = day_of(math.floor(day + tau)).isoformat()
    if tau == 0 and status == "ok":
        warn(due, [_NO_MARGIN])
    return None


def mark_if_exceeded(due: DueDateJson, day: float, readings: ByIndicator) -> bool:
    """A state or a newest reading at or over a threshold is `exceeded`, whatever else is unknown."""
    for name, threshold in due["thresholds"].items():
        level = max(due["state"].get(name, -math.inf), readings.get(name, -math.inf))
        if level >= threshold:
            if due["state"].get(name, -math.inf) < threshold:
                due["state"][name] = level
            due["limiting_indicator"] = name
            due["tau_b"] = due["tau_u"] = due["tau_independent"] = 0.0
            set_tau(due, 0.0, day, "exceeded")
            return True
    return False


def fill_times(
    answers: Sequence[DueDateJson],
    model: GammaModel,
    process: GammaProcess,
    *,
    ages: FloatArray,
    days: Sequence[float],
    posterior: Posterior | None,
) -> None:
    """Solve for the times of n due dates whose state and thresholds are whole.

    The papers' times take `process` (n sections) and the state as exact. They are found in wearing time, and put on the
    calendar from `ages` (n,). The recommended `tau` averages the risk over `posterior`, and counts from `days` (n,).
    One inline model has no posterior, so its `tau` is `tau_b`. `model` gives the names, scale and exponent of all.
    """
    names = model.names
    state = np.array([[due["state"][name] for name in names] for due in answers])
    thresholds = np.array([[due["thresholds"][name] for name in names] for due in answers])
    epsilon = np.array([due["epsilon"] for due in answers])
    margin = margins(state, thresholds, model.scale)
    # Under known parameters `tau` comes from the general code, and `tau_b` must equal it to the last digit.
    if process.shape.ndim == 1 and (posterior is None or posterior.future.parameters is not None):
        times = single_intervention_times(process, margin[0], float(epsilon[0]))
    else:
        times = intervention_times(process, margin, epsilon)
    marginal = times.tau_marginal.reshape(margin.shape)
    worn = np.column_stack([times.tau_b, times.tau_u, times.tau_independent, marginal])
    table = Clock(model.exponent, ages[:, None]).inverse(worn)
    taus = table[:, 0] if posterior is None else safe_time(posterior, thresholds, epsilon)
    limiting = marginal.argmin(axis=1).tolist()
    for due, row, tau, day, first in zip(answers, table.tolist(), taus.tolist(), days, limiting, strict=True):
        due["tau_marginal"] = dict(zip(names, map(_finite, row[3:]), strict=True))
        if due["status"] != "exceeded":
            due["tau_b"], due["tau_u"], due["tau_independent"] = map(_finite, row[:3])
            due["limiting_indicator"] = names[first]
            set_tau(due, tau, day)


def why_unanswerable(warnings: Sequence[Notice]) -> Notice:
    """The reason for a section that the core declines to date: its warnings say why."""
    last = Notice("too_little_data", "The section's history does not support a date.")
    return next((warning for warning in warnings if warning.code in UNANSWERABLE), last)


def as_rows(sections: Sequence[Section], answers: Sequence[DueDateJson]) -> list[DueDateRow]:
    """For the schedule's table, which sorts by the day."""
    days = [day_number(date.fromisoformat(due["due_date"])) if due["due_date"] else NO_DAY for due in answers]
    return [
        DueDateRow(section.key, section.group_key, section.changed_tick, due["status"], day, due)
        for section, due, day in zip(sections, answers, days, strict=True)
    ]


def as_of_today(due: DueDateJson) -> DueDateJson:
    """Adds the one warning that depends on the day of asking, and so can't be stored."""
    if due["state_date"] and (date.fromisoformat(due["state_date"][:10]) - today()).days > 1:
        warn(due, [_FUTURE])
    return due


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
