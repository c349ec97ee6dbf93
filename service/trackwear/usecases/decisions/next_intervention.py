"""When one section, or one inline model, next needs work."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

import numpy as np
import sqlalchemy as sa

from trackwear.store.connection.database import BusyError, Database
from trackwear.store.schedule import due_dates as stored
from trackwear.usecases.decisions.assets import Asset, Condition, load_asset, stored_asset
from trackwear.usecases.decisions.due_dates import (
    Due,
    as_of_today,
    due_date_rows,
    fill_times,
    leave_unanswered,
    mark_if_exceeded,
    new_due,
    warn,
    why_unanswerable,
)
from trackwear.usecases.decisions.fitted_sections import stored_thresholds
from trackwear.usecases.wear_model import ByIndicator, GammaModel


@dataclass(frozen=True, kw_only=True)
class Question:
    section_id: str | None = None
    model: GammaModel | None = None
    state: ByIndicator | None = None
    state_date: datetime | None = None
    age: float | None = None
    thresholds: ByIndicator | None = None
    epsilon: float | None = None


def next_intervention(db: Database, question: Question) -> Due:
    if question.section_id is None or question.model is not None:
        asset = load_asset(db, question.section_id, question.model)
    else:
        with db.read() as connection:
            if kept := _kept_answer(connection, question.section_id, question):
                return as_of_today(kept)
            asset = stored_asset(connection, question.section_id)
    thresholds = asset.thresholds(question.thresholds)
    start = asset.condition(question.state, question.state_date, question.age)
    model = asset.model
    limits = (stored_thresholds(asset.section) if asset.section else {}) | model.named(thresholds)
    due = begin_due(asset, start, limits, question.epsilon or asset.epsilon)
    process, assumed = model.safest_process()
    warn(due, assumed)
    exceeded = mark_if_exceeded(due, start.day, start.readings)
    if start.uncertain is None or start.uncertain.answerable[0]:
        fill_times([due], model, process, np.array([start.age]), [start.day], start.uncertain)
    elif not exceeded:
        leave_unanswered(due, why_unanswerable(start.warnings))
    if asset.section and question == Question(section_id=question.section_id):
        # Keeping it only saves the next request some work, so it is not worth waiting for.
        with suppress(BusyError), db.write(wait=0) as tx:
            stored.save_due_dates(tx, stored.OWN_EPSILON, due_date_rows([asset.section], [due]))
    return as_of_today(due)


def begin_due(asset: Asset, start: Condition, thresholds: ByIndicator, epsilon: float) -> Due:
    due = new_due(asset.model.named(start.state), start.day, thresholds, epsilon)
    due["fit_id"] = asset.fit_id
    due["stale"] = asset.outlook is not None and asset.outlook.stale[0]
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
