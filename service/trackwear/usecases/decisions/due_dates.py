"""Due dates for many sections at once, in the form in which they are stored and answered."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Literal, TypedDict

import numpy as np
import sqlalchemy as sa

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.policies.intervention_scalar import single_intervention_times
from trackwear.core.statespace import UNANSWERABLE, Posterior, safe_time
from trackwear.core.types import FloatArray
from trackwear.notices import Notice, NoticeJson, notice_json
from trackwear.store.schedule.due_dates import NO_DAY, DueDateRow
from trackwear.store.sections import Section
from trackwear.usecases.decisions.assets import threshold_vector
from trackwear.usecases.decisions.fitted_sections import (
    FittedSections,
    stored_epsilon,
    stored_thresholds,
    unfitted,
)
from trackwear.usecases.errors import Refusal
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.times import LAST_DAY, day_number, day_of, from_days, today
from trackwear.usecases.wear_model import ByIndicator, GammaModel, margins, stack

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


class Due(TypedDict):
    """Plain JSON. The API's `NextIntervention` describes each field."""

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
    thresholds: dict[str, float]
    epsilon: float
    fit_id: int | None
    stale: bool
    reason: dict[str, str] | None
    warnings: list[NoticeJson]


def new_due(state: ByIndicator, day: float, thresholds: ByIndicator, epsilon: float) -> Due:
    """With no answer yet. `day` is what tau will count from, or NaN."""
    return Due(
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
        thresholds=dict(thresholds),
        epsilon=epsilon,
        fit_id=None,
        stale=False,
        reason=None,
        warnings=[],
    )


def warn(due: Due, warnings: Iterable[Notice]) -> None:
    due["warnings"] += [notice_json(warning) for warning in warnings]


def leave_unanswered(due: Due, reason: Notice | Refusal) -> None:
    due["reason"] = {
        "code": reason.code,
        "message": reason.message if isinstance(reason, Notice) else str(reason),
    }


def set_tau(due: Due, tau: float, day: float, status: Status = "ok") -> None:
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


def mark_if_exceeded(due: Due, day: float, readings: ByIndicator) -> bool:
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
    dues: Sequence[Due],
    model: GammaModel,
    process: GammaProcess,
    ages: FloatArray,
    days: Sequence[float],
    posterior: Posterior | None,
) -> None:
    """Compute the times for dues whose state and thresholds are whole. Without posterior: one inline model."""
    names = model.names
    state = np.array([[due["state"][name] for name in names] for due in dues])
    thresholds = np.array([[due["thresholds"][name] for name in names] for due in dues])
    epsilon = np.array([due["epsilon"] for due in dues])
    left = margins(state, thresholds, model.scale)
    if posterior is None:
        times = single_intervention_times(process, left[0], float(epsilon[0]))
    else:
        times = intervention_times(process, left, epsilon)
    marginal = times.tau_marginal.reshape(left.shape)
    worn = np.column_stack([times.tau_b, times.tau_u, times.tau_independent, marginal])
    table = Clock(model.exponent, ages[:, None]).inverse(worn)
    taus = table[:, 0] if posterior is None else safe_time(posterior, thresholds, epsilon)
    limiting = marginal.argmin(axis=1).tolist()
    for due, row, tau, day, first in zip(dues, table.tolist(), taus.tolist(), days, limiting, strict=True):
        due["tau_marginal"] = dict(zip(names, map(_finite, row[3:]), strict=True))
        if due["status"] != "exceeded":
            due["tau_b"], due["tau_u"], due["tau_independent"] = map(_finite, row[:3])
            due["limiting_indicator"] = names[first]
            set_tau(due, tau, day)


def why_unanswerable(warnings: Sequence[Notice]) -> Notice:
    """The reason for a section that the core declines to date: its warnings say why."""
    last = Notice("too_little_data", "The section's history does not support a date.")
    return next((warning for warning in warnings if warning.code in UNANSWERABLE), last)


def fitted_due_dates(outlooks: FittedSections, epsilon: float | None = None) -> list[Due]:
    """Each section's answer from what is stored, at `epsilon` or else its own."""
    dues: dict[int, Due] = {}
    for part in outlooks.by_indicators():
        dues.update(
            zip((section.key for section in part.records.sections), _alike_dues(part, epsilon), strict=True)
        )
    return [dues[section.key] for section in outlooks.records.sections]


def _alike_dues(outlooks: FittedSections, epsilon: float | None) -> list[Due]:
    posterior, records, model = outlooks.posterior, outlooks.records, outlooks.models[0]
    days, dues, timed = posterior.origin.tolist(), [], []
    for index, (section, readings) in enumerate(zip(records.sections, records.latest(), strict=True)):
        state = {
            name: level for name, level in model.named(posterior.state[index]).items() if math.isfinite(level)
        }
        due = new_due(state, days[index], stored_thresholds(section), epsilon or stored_epsilon(section))
        due["fit_id"], due["stale"] = outlooks.fit.key, outlooks.stale[index]
        warnings = outlooks.warnings(index)
        warn(due, warnings + model.safest_process()[1])
        dues.append(due)
        exceeded = mark_if_exceeded(due, days[index], readings)
        reason = _obstacle(due, model) or (
            None if posterior.answerable[index] else why_unanswerable(warnings)
        )
        if reason is None:
            timed.append(index)
        elif not exceeded:
            leave_unanswered(due, reason)
    if timed:
        chosen = posterior.take(np.array(timed))
        process = stack([outlooks.models[index] for index in timed])
        fill_times([dues[i] for i in timed], model, process, chosen.age, [days[i] for i in timed], chosen)
    return dues


def compute_due_dates(
    connection: sa.Connection, sections: Sequence[Section], epsilon: float | None
) -> list[DueDateRow]:
    """For any sections, fitted or not, in order of key."""
    by_fit: dict[int | None, list[Section]] = defaultdict(list)
    for section in sections:
        by_fit[section.fit_key].append(section)
    rows = []
    for fit_key, members in by_fit.items():
        if fit_key is None:
            dues = _unfitted_dues(HistoryArrays.load(connection, members), epsilon)
        else:
            dues = fitted_due_dates(FittedSections.load(connection, members), epsilon)
        rows += due_date_rows(members, dues)
    return rows


def due_date_rows(sections: Sequence[Section], dues: Sequence[Due]) -> list[DueDateRow]:
    days = [day_number(date.fromisoformat(due["due_date"])) if due["due_date"] else NO_DAY for due in dues]
    return [
        DueDateRow(section.key, section.group_key, section.changed_tick, due["status"], day, due)
        for section, due, day in zip(sections, dues, days, strict=True)
    ]


def as_of_today(due: Due) -> Due:
    """Adds the one warning that depends on the day of asking, and so can't be stored."""
    if due["state_date"] and (date.fromisoformat(due["state_date"][:10]) - today()).days > 1:
        warn(due, [_FUTURE])
    return due


def _obstacle(due: Due, model: GammaModel) -> Notice | Refusal | None:
    try:
        threshold_vector(model, due["thresholds"])
    except Refusal as refusal:
        return refusal
    if unknown := [name for name in model.indicators if name not in due["state"]]:
        return Notice("missing_state", f"The state of {unknown[0]} is not known. Upload an inspection.")
    return None


def _unfitted_dues(records: HistoryArrays, epsilon: float | None) -> list[Due]:
    dues = []
    for section, readings, day in zip(
        records.sections, records.latest(), records.origins().tolist(), strict=True
    ):
        due = new_due(readings, day, stored_thresholds(section), epsilon or stored_epsilon(section))
        if not mark_if_exceeded(due, day, readings):
            leave_unanswered(due, unfitted(section))
        dues.append(due)
    return dues


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
