"""Computes again the due dates that a change has outdated, and no others."""

import threading
from collections.abc import Sequence
from contextlib import suppress

from trackwear.store.connection.database import BusyError, Database, batches
from trackwear.store.new_runs import list_behind
from trackwear.store.schedule import due_dates
from trackwear.store.sections import sections_by_key
from trackwear.usecases import pool
from trackwear.usecases.decisions.new_runs import update_new_runs
from trackwear.usecases.schedule.computing import compute_due_dates

BATCH = 1000
# The fewest outdated due dates that go to child processes, if those are running and if they are not.
_WORTH_SHARING, _WORTH_STARTING_CHILDREN = 500, 20_000
# So many for each child, and then another request may compute its own.
_BATCHES_PER_TURN = 5

# Requests that arrive together would all compute the same dates.
_refreshing = threading.Lock()


def refresh(
    db: Database, epsilon: float = due_dates.OWN_EPSILON, group_key: int | None = None, *, alone: bool = False
) -> None:
    """Compute the outdated due dates of a group, or of the whole network. `alone` leaves the other cores free."""
    with db.read() as connection:
        behind = [runs.group_key for runs in list_behind(connection, group_key)]
    if len(behind) > 1 and not alone and pool.is_started():
        pool.in_children(update_new_runs, db, each=behind)
    else:
        for key in behind:
            update_new_runs(db, key)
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
