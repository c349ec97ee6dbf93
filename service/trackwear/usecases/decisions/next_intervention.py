"""When one section, or one inline model, next needs work."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

import numpy as np
import sqlalchemy as sa

from trackwear.store import dues as stored
from trackwear.store.connection.database import BusyError, Database
from trackwear.usecases.decisions.due_dates import (
    Due,
    as_of_today,
    due_rows,
    fill_times,
    leave_unanswered,
    mark_if_exceeded,
    new_due,
    warn,
    why_unanswerable,
)
from trackwear.usecases.decisions.posteriors import stored_thresholds
from trackwear.usecases.decisions.subjects import Start, Subject, resolve, stored_subject
from trackwear.usecases.wear_model import Levels, Model


@dataclass(frozen=True, kw_only=True)
class Question:
    section_id: str | None = None
    model: Model | None = None
    state: Levels | None = None
    state_date: datetime | None = None
    age: float | None = None
    thresholds: Levels | None = None
    epsilon: float | None = None


def next_intervention(db: Database, question: Question) -> Due:
    if question.section_id is None or question.model is not None:
        subject = resolve(db, question.section_id, question.model)
    else:
        with db.read() as connection:
            if kept := _kept_answer(connection, question.section_id, question):
                return as_of_today(kept)
            subject = stored_subject(connection, question.section_id)
    thresholds = subject.thresholds(question.thresholds)
    start = subject.now(question.state, question.state_date, question.age)
    model = subject.model
    limits = (stored_thresholds(subject.section) if subject.section else {}) | model.named(thresholds)
    due = begin_due(subject, start, limits, question.epsilon or subject.epsilon)
    process, assumed = model.safest_process()
    warn(due, assumed)
    exceeded = mark_if_exceeded(due, start.day, start.readings)
    if start.doubts is None or start.doubts.answerable[0]:
        fill_times([due], model, process, np.array([start.age]), [start.day], start.doubts)
    elif not exceeded:
        leave_unanswered(due, why_unanswerable(start.warnings))
    if subject.section and question == Question(section_id=question.section_id):
        # Keeping it only saves the next request some work, so it is not worth waiting for.
        with suppress(BusyError), db.write(wait=0) as tx:
            stored.save_dues(tx, stored.OWN_EPSILON, due_rows([subject.section], [due]))
    return as_of_today(due)


def begin_due(subject: Subject, start: Start, thresholds: Levels, epsilon: float) -> Due:
    due = new_due(subject.model.named(start.state), start.day, thresholds, epsilon)
    due["fit_id"] = subject.fit_id
    due["stale"] = subject.outlook is not None and subject.outlook.stale[0]
    warn(due, start.warnings)
    return due


def _kept_answer(connection: sa.Connection, section_id: str, question: Question) -> Due | None:
    """The schedule's answer, if it is current and the question departs from nothing that is stored."""
    if question != Question(section_id=section_id, thresholds=question.thresholds, epsilon=question.epsilon):
        return None
    due: Due | None = stored.current_answer(connection, section_id)
    if due is None or due["tau_marginal"] is None or question.epsilon not in (None, due["epsilon"]):
        return None
    modelled = {name: due["thresholds"][name] for name in due["tau_marginal"]}
    return due if (question.thresholds or {}).items() <= modelled.items() else None
