"""Due dates for many stored sections at once. Those that share a fit go to the core as one array."""

import math
from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa

from trackwear.notices import Notice
from trackwear.store.schedule.due_dates import DueDateRow
from trackwear.store.sections import Section
from trackwear.usecases.decisions.assets import threshold_vector
from trackwear.usecases.decisions.due_dates import (
    DueDateJson,
    as_rows,
    blank_due_date,
    fill_times,
    leave_unanswered,
    mark_if_exceeded,
    speeds_of,
    warn,
    why_unanswerable,
)
from trackwear.usecases.decisions.fitted_sections import (
    FittedSections,
    by_fit,
    stored_epsilon,
    stored_thresholds,
    unfitted,
)
from trackwear.usecases.errors import Refusal
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.wear_model import GammaModel, stack


def fitted_due_dates(fitted: FittedSections, epsilon: float | None = None) -> list[DueDateJson]:
    """Each section's answer from what is stored, at `epsilon` or else its own."""
    answers: dict[int, DueDateJson] = {}
    for part in fitted.by_indicators():
        answers.update(
            zip(
                (section.key for section in part.history.sections),
                _with_same_indicators(part, epsilon),
                strict=True,
            )
        )
    return [answers[section.key] for section in fitted.history.sections]


def _with_same_indicators(fitted: FittedSections, epsilon: float | None) -> list[DueDateJson]:
    posterior, history, model = fitted.posterior, fitted.history, fitted.models[0]
    days, answers, timed = posterior.origin.tolist(), [], []
    states, answerable = posterior.state, posterior.answerable
    speeds = speeds_of(posterior, model.names)
    for index, (section, readings) in enumerate(zip(history.sections, history.latest(), strict=True)):
        state = {name: level for name, level in model.named(states[index]).items() if math.isfinite(level)}
        due = blank_due_date(
            state, days[index], stored_thresholds(section), epsilon or stored_epsilon(section)
        )
        due["fit_id"], due["stale"], due["speeds"] = fitted.fit.key, fitted.stale[index], speeds[index]
        warnings = fitted.warnings(index)
        warn(due, warnings + model.safest_process()[1])
        answers.append(due)
        exceeded = mark_if_exceeded(due, days[index], readings)
        reason = _obstacle(due, model) or (None if answerable[index] else why_unanswerable(warnings))
        if reason is None:
            timed.append(index)
        elif not exceeded:
            leave_unanswered(due, reason)
    if timed:
        chosen = posterior.take(np.array(timed))
        process = stack([fitted.models[index] for index in timed])
        fill_times(
            [answers[i] for i in timed],
            model,
            process,
            ages=chosen.age,
            days=[days[i] for i in timed],
            posterior=chosen,
        )
    return answers


def compute_due_dates(
    connection: sa.Connection, sections: Sequence[Section], epsilon: float | None
) -> list[DueDateRow]:
    """For any sections, fitted or not, which must come in order of key."""
    rows = []
    for fit, members in by_fit(connection, sections):
        if fit is None:
            answers = _without_fit(HistoryArrays.load(connection, members), epsilon)
        else:
            answers = fitted_due_dates(FittedSections.load(connection, fit, members), epsilon)
        rows += as_rows(members, answers)
    return rows


def _obstacle(due: DueDateJson, model: GammaModel) -> Notice | Refusal | None:
    """The threshold or state that is missing, if any. One such section must not stop the others."""
    try:
        threshold_vector(model, due["thresholds"])
    except Refusal as refusal:
        return refusal
    if unknown := [name for name in model.indicators if name not in due["state"]]:
        return Notice("missing_state", f"The state of {unknown[0]} is not known. Upload an inspection.")
    return None


def _without_fit(history: HistoryArrays, epsilon: float | None) -> list[DueDateJson]:
    answers = []
    for section, readings, day in zip(
        history.sections, history.latest(), history.origins().tolist(), strict=True
    ):
        due = blank_due_date(readings, day, stored_thresholds(section), epsilon or stored_epsilon(section))
        if not mark_if_exceeded(due, day, readings):
            leave_unanswered(due, unfitted(section))
        answers.append(due)
    return answers
