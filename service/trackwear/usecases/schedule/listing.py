"""Every section's due date. Reading it first computes those that a change has outdated, and no others."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from typing import cast

import sqlalchemy as sa

from trackwear.store.connection.database import BusyError, Database
from trackwear.store.schedule import due_dates, listing
from trackwear.store.schedule.listing import Filters, ScheduleRow
from trackwear.usecases.decisions.due_dates import DueDateJson, as_of_today
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.lookup import group_key_of
from trackwear.usecases.recordings.defects import defect_warnings
from trackwear.usecases.schedule.refreshing import BATCH, refresh
from trackwear.usecases.times import day_number


@contextmanager
def current_schedule(db: Database, filters: Filters) -> Iterator[tuple[sa.Connection, Filters]]:
    """A snapshot in which the selected due dates reflect every change made before this call.

    It comes with the filters as the queries take them.
    """
    with db.read() as connection:
        group_key = group_key_of(connection, filters.group)
        epsilon = filters.epsilon
        if epsilon is None or due_dates.is_everyones_own(connection, epsilon, group_key, DEFAULT_EPSILON):
            epsilon = due_dates.OWN_EPSILON
    refresh(db, epsilon, group_key)
    with db.read() as connection:
        if not due_dates.is_kept(connection, epsilon):
            # Requests at many other epsilons have just displaced this one.
            raise BusyError
        yield connection, replace(filters, epsilon=epsilon, group_key=group_key)


def list_schedule(
    db: Database, filters: Filters, after: Sequence[int] | None, limit: int
) -> list[ScheduleRow]:
    with current_schedule(db, filters) as (connection, selection):
        return with_defects(connection, listing.soonest(connection, selection, after, limit))


def whole_schedule(db: Database, filters: Filters) -> Iterator[list[ScheduleRow]]:
    """Page after page from one snapshot, so that no section is missed or repeated. The first may be empty."""
    with current_schedule(db, filters) as (connection, selection):
        page = listing.soonest(connection, selection, None, BATCH)
        yield with_defects(connection, page)
        while len(page) == BATCH:
            page = listing.soonest(connection, selection, (page[-1].due_day, page[-1].section_key), BATCH)
            yield with_defects(connection, page)


def list_changes(db: Database, after: Sequence[int] | None, limit: int) -> list[ScheduleRow]:
    with current_schedule(db, Filters()) as (connection, _):
        return with_defects(connection, listing.moved(connection, after, limit))


def with_defects(connection: sa.Connection, page: Sequence[ScheduleRow]) -> list[ScheduleRow]:
    """Adds a warning for open defects. It isn't kept with the due date, since the day can clear one."""
    found = defect_warnings(connection, [entry.section_key for entry in page])
    return [
        entry._replace(
            answer=entry.answer | {"warnings": [found[entry.section_id], *entry.answer["warnings"]]}
        )
        if entry.section_id in found
        else entry
        for entry in page
    ]


def describe(entry: ScheduleRow, as_of: date) -> dict[str, object]:
    """An entry with the fields of the API's `ScheduleItem`."""
    due = as_of_today(cast(DueDateJson, entry.answer))
    day = day_number(as_of)
    overdue = entry.due_day < day or (due["status"] == "exceeded" and entry.due_day == day)
    return {**entry._asdict(), **due, "overdue": overdue}
