"""Every section's due date. Reading it first computes those that a change has outdated, and no others."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import date
from typing import cast

import sqlalchemy as sa

from trackwear.store.connection.database import BusyError, Database, batches
from trackwear.store.schedule import due_dates, listing
from trackwear.store.schedule.listing import Filters, ScheduleRow
from trackwear.store.sections import sections_by_key
from trackwear.usecases import pool
from trackwear.usecases.decisions.due_dates import DueDateJson, as_of_today
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.decisions.new_runs import update_new_runs
from trackwear.usecases.lookup import group_key_of
from trackwear.usecases.recordings.defects import defect_warnings
from trackwear.usecases.schedule.computing import compute_due_dates
from trackwear.usecases.times import day_number

BATCH = 1000
# The fewest outdated due dates that go to child processes, if those are running and if they are not.
_WORTH_SHARING, _WORTH_STARTING_CHILDREN = 500, 20_000
# So many for each child, and then another request may compute its own.
_BATCHES_PER_TURN = 5

# Requests that arrive together would all compute the same dates.
_refreshing = threading.Lock()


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


def refresh(
    db: Database, epsilon: float = due_dates.OWN_EPSILON, group_key: int | None = None, *, alone: bool = False
) -> None:
    """Compute the outdated due dates of a group, or of the whole network. `alone` leaves the other cores free."""
    update_new_runs(db, group_key)
    with db.read() as connection:
        kept = due_dates.is_kept(connection, epsilon)
        outdated = due_dates.outdated_sections(connection, epsilon, group_key)
    if not kept:
        with db.write() as tx:
            due_dates.start_keeping(tx, epsilon, group_key)
    if outdated is None:
        return
    if not alone and len(outdated) >= (_WORTH_SHARING if pool.is_started() else _WORTH_STARTING_CHILDREN):
        for keys in batches(outdated, _BATCHES_PER_TURN * pool.WIDTH * BATCH):
            with _refreshing:
                pool.in_children(_refresh_batch, db, epsilon, each=pool.shares(keys, BATCH))
    else:
        for keys in batches(outdated, BATCH):
            with _refreshing:
                _refresh_batch(db, epsilon, keys)
    # The watermark only shortens the next search, so it is not worth waiting for.
    with suppress(BusyError), db.write(wait=0) as tx:
        due_dates.advance_watermark(tx, epsilon, group_key)


def _refresh_batch(db: Database, epsilon: float, keys: Sequence[int]) -> None:
    with db.read() as connection:
        still = due_dates.still_outdated(connection, epsilon, keys)
        rows = compute_due_dates(connection, sections_by_key(connection, still), epsilon or None)
    if rows:
        with db.write() as tx:
            due_dates.save_due_dates(tx, epsilon, rows)
