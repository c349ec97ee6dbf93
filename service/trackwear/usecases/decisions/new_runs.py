"""The errors of the runs that have read a group since its fit.

A run that reads 6% low would put every date off, and one section's history can't show that. So the errors are
estimated across the group, by whichever request first needs them after new data. They are stored, so that every
process uses the same ones, and the due dates of the sections that those runs read fall out of date with them.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypedDict, cast

import numpy as np
import sqlalchemy as sa

from trackwear.core.statespace import POPULATION_SAMPLE, Histories, Population, with_new_runs
from trackwear.store import new_runs
from trackwear.store.connection.database import BusyError, Database, Writer, current_tick
from trackwear.store.fits import Fit, FitContent, find_fit
from trackwear.store.new_runs import NewRuns
from trackwear.store.sections import Section, sections_by_key
from trackwear.usecases.decisions.posteriors import PointFit, PooledFit, read_fit
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.lookup import require_section
from trackwear.usecases.times import MICROSECONDS_PER_DAY

# The sections to estimate from: so many, or this share of a larger upload, whose run may have taken weeks.
_SAMPLE, _SHARE = 300, 0.05
# A stored error stands until a new estimate differs by this share of the level. Dates then rest.
_NOTICEABLE = 0.002


class Run(TypedDict):
    """As it is stored. A run that is not off has no `errors`."""

    day: float
    readings: int  # how many the estimate rests on
    errors: list[float]
    variances: list[float]


def begin_new_runs(tx: Writer, fit: Fit) -> None:
    """As a group's fit is published. One that keeps the shared parameters keeps the errors too."""
    if fit.group_key is None or fit.basis is None or fit.method != "auto":
        return
    old = new_runs.find_new_runs(tx.connection, fit.group_key)
    if old is None or (old.basis != fit.basis and old.fitted_tick <= fit.as_of):
        new_runs.save_new_runs(tx, NewRuns(fit.group_key, fit.key, fit.basis, fit.as_of, fit.as_of, []))


def read_fit_with_runs(
    connection: sa.Connection, fit: FitContent, group_key: int | None
) -> PooledFit | PointFit:
    """The fit as it holds today for the sections of that group."""
    read = read_fit(fit.uncertainty)
    if isinstance(read, PooledFit) and group_key is not None:
        stored = new_runs.find_new_runs(connection, group_key)
        if stored is not None and stored.basis == fit.basis:
            return PooledFit(_with_runs(read.population, cast(list[Run], stored.runs)))
    return read


def update_new_runs(db: Database, group_key: int | None, *, wait: float = 5) -> None:
    """Estimate the errors again where there is new data, in one group or in all.

    If another write takes over `wait` seconds, the stored errors stand for now. A run without one counts as a run
    of unknown error.
    """
    with db.read() as connection:
        behind, tick = new_runs.list_behind(connection, group_key), current_tick(connection)
    for old in behind:
        estimated_from, new = _estimate(db, old.group_key, tick)
        with suppress(BusyError), db.write(wait=wait) as tx:
            if new_runs.find_new_runs(tx.connection, old.group_key) == estimated_from:
                _save(tx, estimated_from, new)


@contextmanager
def reading_section(db: Database, section_id: str) -> Iterator[tuple[sa.Connection, Section]]:
    """A snapshot in which the errors of the new runs in the section's group are up to date."""
    with db.read() as connection:
        section = require_section(connection, section_id)
        if section.group_key is None or not new_runs.list_behind(connection, section.group_key):
            yield connection, section
            return
    update_new_runs(db, section.group_key, wait=0.02)
    with db.read() as connection:
        yield connection, require_section(connection, section_id)


@lru_cache(maxsize=64)
def _estimate(db: Database, group_key: int, _tick: int) -> tuple[NewRuns, NewRuns]:
    """What was stored, and what is to replace it. The cache serves while another write keeps it from being saved."""
    with db.read() as connection:
        old, tick = new_runs.find_new_runs(connection, group_key), current_tick(connection)
        assert old is not None
        fit = find_fit(connection, old.fit_key)
        assert fit is not None
        changed = new_runs.count_changed(connection, group_key, old.seen_tick)
        size = min(max(_SAMPLE, int(_SHARE * changed)), POPULATION_SAMPLE)
        keys = new_runs.latest_changed(connection, old, size)
        history = HistoryArrays.load(connection, sections_by_key(connection, keys))
    pooled = read_fit(fit.uncertainty)
    assert isinstance(pooled, PooledFit)
    found = _runs_in(pooled.population, history.histories(list(fit.summary["model"]["indicators"])))
    runs = _merged(cast(list[Run], old.runs), found, complete=len(keys) < size)
    return old, old._replace(seen_tick=tick, runs=cast(list[dict[str, Any]], runs))


def _runs_in(population: Population, histories: Histories) -> list[Run]:
    last_day, calendar = (
        population.model.calendar.last_day,
        with_new_runs(population, histories).model.calendar,
    )
    days, counts = np.unique(np.floor(histories.times), return_counts=True)
    return [
        Run(
            day=day,
            readings=count,
            errors=calendar.run_errors[row].tolist() if row >= 0 else [],
            variances=calendar.run_variances[row].tolist() if row >= 0 else [],
        )
        for day, count, row in zip(days.tolist(), counts.tolist(), calendar.find_runs(days), strict=True)
        if last_day is not None and day > last_day
    ]


def _merged(stored: Sequence[Run], found: Sequence[Run], *, complete: bool) -> list[Run]:
    """A sample that hardly touches an earlier run must not replace what a better one showed of it."""
    runs = {run["day"]: run for run in stored}
    for run in found:
        old = runs.get(run["day"])
        if old is None or ((complete or 2 * run["readings"] >= old["readings"]) and _differ(old, run)):
            runs[run["day"]] = run
    return [runs[day] for day in sorted(runs) if runs[day]["errors"]]


def _differ(old: Run, new: Run) -> bool:
    return not new["errors"] or bool(np.abs(np.subtract(old["errors"], new["errors"])).max() > _NOTICEABLE)


def _save(tx: Writer, old: NewRuns, new: NewRuns) -> None:
    new_runs.save_new_runs(tx, new)
    moved = [run["day"] for run in (*old.runs, *new.runs) if (run in old.runs) != (run in new.runs)]
    if moved:
        first, last = (int(day) * MICROSECONDS_PER_DAY for day in (min(moved), max(moved) + 1))
        new_runs.outdate_read_between(tx, new.group_key, first, last - 1)


def _with_runs(population: Population, runs: Sequence[Run]) -> Population:
    if not runs:
        return population
    fitted, k = population.model.calendar, len(runs[0]["errors"])
    calendar = replace(
        fitted,
        run_days=np.append(fitted.run_days, [run["day"] for run in runs]),
        run_errors=np.vstack([fitted.run_errors.reshape(-1, k), [run["errors"] for run in runs]]),
        run_variances=np.vstack([fitted.run_variances.reshape(-1, k), [run["variances"] for run in runs]]),
    )
    return replace(population, model=replace(population.model, calendar=calendar))
