"""Queries on jobs, their items, and the batches that those still have to stage."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, now
from trackwear.store.fits import Json
from trackwear.store.schema.jobs import job_batches, job_items, jobs
from trackwear.store.schema.network import groups, sections

Scope = Literal["network", "groups", "upload", "plan"]
JobStatus = Literal["queued", "running", "succeeded", "partly_failed", "failed", "cancelled"]
ItemStatus = Literal["queued", "running", "succeeded", "failed", "skipped", "cancelled"]
Ending = Literal["succeeded", "failed", "skipped"]

UNFINISHED = ("queued", "running")


@dataclass(frozen=True)
class JobRow:
    key: int
    scope: Scope
    options: Json
    tick: int
    status: JobStatus
    created_at: int
    started_at: int | None
    finished_at: int | None
    sections: int
    sections_done: int
    total: int
    succeeded: int
    failed: int
    skipped: int
    cancelled: int


@dataclass(frozen=True)
class JobItemRow:
    key: int
    job_key: int
    group_key: int | None
    section_key: int | None
    status: ItemStatus
    sections: int
    sections_done: int
    fit_key: int | None
    error: Json | None
    group: str | None
    section_id: str | None


_ITEMS = (
    sa.select(job_items, groups.c.id, sections.c.id)
    .outerjoin(groups, groups.c.key == job_items.c.group_key)
    .outerjoin(sections, sections.c.key == job_items.c.section_key)
)
_UNFINISHED_ITEM = job_items.c.status.in_(UNFINISHED)


def add_job(tx: Writer, scope: Scope, options: Json, items: sa.Subquery) -> int:
    """`items` has the columns group_key, section_key and sections."""
    insert = jobs.insert().values(
        scope=scope, options=options, tick=tx.tick, status="queued", created_at=now()
    )
    key: int = tx.connection.execute(insert.returning(jobs.c.key)).scalar_one()
    rows = sa.select(sa.literal(key), sa.literal("queued"), sa.literal(0), items).order_by(
        items.c.group_key.nulls_last(), items.c.section_key
    )
    tx.connection.execute(
        job_items.insert().from_select(["job_key", "status", "sections_done", *items.c.keys()], rows)
    )
    sums = sa.select(sa.func.count(), sa.func.sum(job_items.c.sections)).where(job_items.c.job_key == key)
    total, section_count = tx.connection.execute(sums).one()
    _add_to_job(tx, key, total=total, sections=section_count or 0)
    return key


def find_job(connection: sa.Connection, key: int) -> JobRow | None:
    row = connection.execute(jobs.select().where(jobs.c.key == key)).first()
    return JobRow(*row) if row else None


def list_jobs(
    connection: sa.Connection, status: JobStatus | None, before: int | None, limit: int
) -> list[JobRow]:
    """The refits, newest first. Clients of version 0.1.0 know no other scope, so plans' jobs are listed as plans."""
    query = jobs.select().where(jobs.c.scope != "plan").order_by(jobs.c.key.desc()).limit(limit)
    if status is not None:
        query = query.where(jobs.c.status == status)
    if before is not None:
        query = query.where(jobs.c.key < before)
    return [JobRow(*row) for row in connection.execute(query)]


def unfinished_jobs(connection: sa.Connection) -> list[JobRow]:
    """Oldest first."""
    query = jobs.select().where(jobs.c.status.in_(UNFINISHED)).order_by(jobs.c.key)
    return [JobRow(*row) for row in connection.execute(query)]


def start_job(tx: Writer, key: int) -> None:
    queued = jobs.update().where(jobs.c.key == key, jobs.c.status == "queued")
    tx.connection.execute(queued.values(status="running", started_at=now()))


def list_items(
    connection: sa.Connection, job_key: int, status: ItemStatus | None, after: int, limit: int
) -> list[JobItemRow]:
    query = _ITEMS.where(job_items.c.job_key == job_key, job_items.c.key > after)
    if status is not None:
        query = query.where(job_items.c.status == status)
    return [JobItemRow(*row) for row in connection.execute(query.order_by(job_items.c.key).limit(limit))]


def unfinished_item(connection: sa.Connection, key: int) -> JobItemRow | None:
    row = connection.execute(_ITEMS.where(job_items.c.key == key, _UNFINISHED_ITEM)).first()
    return JobItemRow(*row) if row else None


def unfinished_item_keys(connection: sa.Connection, job_key: int, *, of_groups: bool) -> list[int]:
    kind = job_items.c.group_key if of_groups else job_items.c.section_key
    query = sa.select(job_items.c.key).where(job_items.c.job_key == job_key, _UNFINISHED_ITEM)
    return list(connection.scalars(query.where(kind.is_not(None)).order_by(job_items.c.key)))


def options_under_way(connection: sa.Connection, group_key: int, after_tick: int, job: JobRow) -> list[Json]:
    """The options of the jobs before this one that have yet to fit the group, oldest first."""
    query = (
        sa.select(jobs.c.options).join(job_items).where(job_items.c.group_key == group_key, _UNFINISHED_ITEM)
    )
    between = query.where(jobs.c.tick > after_tick, jobs.c.key < job.key)
    return list(connection.scalars(between.order_by(jobs.c.key)))


def begin_item(tx: Writer, item: JobItemRow, fit_key: int, batches: Sequence[Sequence[int]]) -> None:
    count = sum(map(len, batches))
    _update_item(tx, item, status="running", fit_key=fit_key, sections=count)
    tx.connection.execute(
        job_batches.insert(),
        [
            {"item_key": item.key, "number": number, "section_keys": keys}
            for number, keys in enumerate(batches)
        ],
    )
    _add_to_job(tx, item.job_key, sections=count - item.sections)


def batch_numbers(connection: sa.Connection, item_key: int) -> list[int]:
    query = sa.select(job_batches.c.number).where(job_batches.c.item_key == item_key)
    return list(connection.scalars(query.order_by(job_batches.c.number)))


def find_batch(connection: sa.Connection, item_key: int, number: int) -> list[int] | None:
    query = sa.select(job_batches.c.section_keys).where(_is_batch(item_key, number))
    section_keys: list[int] | None = connection.scalar(query)
    return section_keys


def finish_batch(tx: Writer, item: JobItemRow, number: int, count: int) -> None:
    """Counts its sections as done, the first time only."""
    if tx.connection.execute(job_batches.delete().where(_is_batch(item.key, number))).rowcount:
        _update_item(tx, item, sections_done=job_items.c.sections_done + count)
        _add_to_job(tx, item.job_key, sections_done=count)


def advance_item(tx: Writer, item: JobItemRow, sections_done: int) -> None:
    """Progress never falls, though another worker may have begun the item again."""
    if (more := sections_done - item.sections_done) > 0:
        _update_item(tx, item, status="running", sections_done=sections_done)
        _add_to_job(tx, item.job_key, sections_done=more)


def end_item(
    tx: Writer, item: JobItemRow, ending: Ending, fit_key: int | None, error: Json | None = None
) -> None:
    """The last item to end ends the job."""
    left = sa.select(job_items.c.sections - job_items.c.sections_done).where(job_items.c.key == item.key)
    rest = tx.connection.execute(left).scalar_one()
    tx.connection.execute(job_batches.delete().where(job_batches.c.item_key == item.key))
    _update_item(tx, item, status=ending, fit_key=fit_key, error=error, sections_done=job_items.c.sections)
    _add_to_job(tx, item.job_key, sections_done=rest, **{ending: 1})


def break_off(tx: Writer, job_key: int, error: Json | None) -> list[int]:
    """End all that is left of a job: as failed with `error`, or else as cancelled. Gives its unpublished fits."""
    left = (job_items.c.job_key == job_key) & _UNFINISHED_ITEM
    begun = sa.select(job_items.c.fit_key).where(left, job_items.c.fit_key.is_not(None))
    fit_keys = list(tx.connection.scalars(begun))
    tx.connection.execute(
        job_batches.delete().where(job_batches.c.item_key.in_(sa.select(job_items.c.key).where(left)))
    )
    ending = "failed" if error else "cancelled"
    ended = tx.connection.execute(
        job_items.update().where(left).values(status=ending, fit_key=None, error=error)
    )
    if ended.rowcount:
        _add_to_job(tx, job_key, **{ending: ended.rowcount})
    return fit_keys


def _is_batch(item_key: int, number: int) -> sa.ColumnElement[bool]:
    return (job_batches.c.item_key == item_key) & (job_batches.c.number == number)


def _update_item(tx: Writer, item: JobItemRow, **values: object) -> None:
    tx.connection.execute(job_items.update().where(job_items.c.key == item.key).values(values))


def _add_to_job(tx: Writer, key: int, **counts: int) -> None:
    update = jobs.update().where(jobs.c.key == key)
    sums = {name: jobs.c[name] + count for name, count in counts.items()}
    job = JobRow(**tx.connection.execute(update.values(sums).returning(jobs)).one()._asdict())
    if job.succeeded + job.failed + job.skipped + job.cancelled == job.total:
        tx.connection.execute(update.values(status=_outcome(job), finished_at=now()))


def _outcome(job: JobRow) -> JobStatus:
    if job.cancelled:
        return "cancelled"
    if job.failed:
        return "partly_failed" if job.succeeded else "failed"
    return "succeeded"
