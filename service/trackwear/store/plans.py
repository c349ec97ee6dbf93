"""Queries on tamping plans."""

from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, now
from trackwear.store.fits import Json
from trackwear.store.schema.jobs import jobs
from trackwear.store.schema.plans import plans


class Scope(NamedTuple):
    of_stored_sections: bool
    group_id: str | None
    track: str | None
    first_day: int
    last_day: int


class Result(NamedTuple):
    outcome: Json
    content: Json
    sections: list[list[Any]]


class PlanRow(NamedTuple):
    """A plan without its large parts."""

    key: int
    created_at: int
    job_key: int | None
    of_stored_sections: bool
    group: str | None
    track: str | None
    first_day: int
    last_day: int
    outcome: Json | None
    job_status: Any


_SELECT: sa.Select[*tuple[Any, ...]] = sa.select(
    *plans.c["key", "created_at", "job_key", *Scope._fields, "outcome"], jobs.c.status
).outerjoin(jobs)


def add_plan(tx: Writer, scope: Scope, request: Json, job_key: int | None, result: Result | None) -> int:
    values = {**scope._asdict(), **(result._asdict() if result else {})}
    insert = plans.insert().values(created_at=now(), request=request, job_key=job_key, **values)
    return int(tx.connection.execute(insert.returning(plans.c.key)).scalar_one())


def save_result(tx: Writer, key: int, result: Result) -> None:
    tx.connection.execute(plans.update().where(plans.c.key == key).values(result._asdict()))


def job_item(sections: int) -> sa.Subquery:
    """The one item of a plan's job, for `jobs.add_job`. It refits nothing, so it has no group and no section."""
    nothing = sa.cast(sa.null(), sa.Integer)
    columns = nothing.label("group_key"), nothing.label("section_key"), sa.literal(sections).label("sections")
    return sa.select(*columns).subquery()


def find_plan(connection: sa.Connection, key: int) -> PlanRow | None:
    row = connection.execute(_SELECT.where(plans.c.key == key)).first()
    return PlanRow(*row) if row else None


def plan_of_job(connection: sa.Connection, job_key: int) -> PlanRow:
    return PlanRow(*connection.execute(_SELECT.where(plans.c.job_key == job_key)).one())


def list_plans(
    connection: sa.Connection, group_id: str | None, before: int | None, limit: int
) -> list[PlanRow]:
    """Newest first."""
    query = _SELECT.order_by(plans.c.key.desc()).limit(limit)
    if group_id is not None:
        query = query.where(plans.c.group_id == group_id)
    if before is not None:
        query = query.where(plans.c.key < before)
    return [PlanRow(*row) for row in connection.execute(query)]


def request_of(connection: sa.Connection, key: int) -> Json:
    request: Json = connection.execute(sa.select(plans.c.request).where(plans.c.key == key)).scalar_one()
    return request


def content_of(connection: sa.Connection, key: int) -> Json | None:
    content: Json | None = connection.scalar(sa.select(plans.c.content).where(plans.c.key == key))
    return content


def sections_of(connection: sa.Connection, key: int) -> list[list[Any]] | None:
    sections: list[list[Any]] | None = connection.scalar(
        sa.select(plans.c.sections).where(plans.c.key == key)
    )
    return sections
