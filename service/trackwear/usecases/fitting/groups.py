"""Fitting a group: begin, stage its sections in batches, publish.

Nothing shows before the last step, and staging can be repeated, or shared among workers.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from operator import call
from typing import Any

import sqlalchemy as sa

from trackwear.store import fits
from trackwear.store.connection.database import BusyError, Database, Writer
from trackwear.store.groups import count_sections
from trackwear.store.schedule.due_dates import stage_due_dates
from trackwear.store.sections import list_sections, sections_by_key
from trackwear.usecases import pool
from trackwear.usecases.decisions.due_dates import as_rows
from trackwear.usecases.decisions.fitted_sections import FittedSections
from trackwear.usecases.decisions.new_runs import begin_new_runs, read_fit_with_runs, update_new_runs
from trackwear.usecases.errors import Conflict
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.section_estimates import SectionEstimates
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.lookup import require_group
from trackwear.usecases.schedule.computing import fitted_due_dates
from trackwear.usecases.schedule.refreshing import BATCH


def begin_group_fit(db: Database, group_id: str, options: Options) -> tuple[int, list[int]]:
    """Estimate what the group shares. Returns the unpublished fit's key and the keys of its sections."""
    # A tick of its own orders this fit among all others by when it began.
    with db.write() as tx:
        group, as_of = require_group(tx.connection, group_id), tx.tick
    with db.read() as connection:
        sections = list_sections(connection, group_key=group.key)
        data = FitData.load(connection, sections, options)
    if data.earlier:
        update_new_runs(db, group.key)
    content = data.estimate()
    with db.write() as tx:
        fits.discard_unpublished(tx)
        fit_key = fits.add_fit(tx, content, as_of=as_of, group_key=group.key)
    return fit_key, [section.key for section in sections]


def stage_sections(db: Database, fit_key: int, section_keys: Sequence[int]) -> None:
    """Compute and store, unseen, these sections' parameters and due dates."""
    with db.read() as connection:
        fit = _require_fit(connection, fit_key)
        if fit.published:
            return
        read = read_fit_with_runs(connection, fit, fit.group_key)
        history = HistoryArrays.load(connection, sections_by_key(connection, section_keys))
    history = replace(history, learnt=read.effects)
    estimates = SectionEstimates.of(fit, read, history)
    due_dates = fitted_due_dates(
        FittedSections(fit, history, estimates.models, [False] * len(estimates.rows), estimates.posterior)
    )
    with db.stage() as connection:
        if fits.hold_unpublished(connection, fit_key):
            fits.add_section_fits(connection, fit_key, estimates.rows, estimates.suspects)
            stage_due_dates(connection, fit_key, as_rows(history.sections, due_dates))


def publish_group_fit(tx: Writer, fit_key: int) -> None:
    """Every section takes the fit at once, but for those that have a newer one."""
    fit = _require_fit(tx.connection, fit_key)
    if fits.hold_unpublished(tx.connection, fit_key, alone=True):
        fits.publish_fit(tx, fit_key, fit.as_of, fit.group_key)
        begin_new_runs(tx, fit)


@contextmanager
def staged_group_fit(db: Database, group_id: str, options: Options) -> Iterator[int]:
    """A fit that is ready to publish. It is discarded if the block does not publish it."""
    with db.read() as connection:
        size = count_sections(connection, require_group(connection, group_id).key)
    run: Callable[..., Any] = pool.in_child if size > BATCH else call
    fit_key, section_keys = run(begin_group_fit, db, group_id, options)
    try:
        if len(section_keys) > BATCH:
            pool.in_children(stage_sections, db, fit_key, each=pool.shares(section_keys, BATCH))
        elif section_keys:
            stage_sections(db, fit_key, section_keys)
        yield fit_key
    finally:
        # A later fit clears it away if this fails.
        with suppress(BusyError, sa.exc.DBAPIError), db.write(wait=1) as tx:
            fits.discard_unpublished(tx, fit_key)


def _require_fit(connection: sa.Connection, fit_key: int) -> fits.Fit:
    if fit := fits.find_fit(connection, fit_key):
        return fit
    raise Conflict("fit_discarded", "This fit was discarded before it was finished.", "Start it again.")
