"""Keeps the computed due dates, and finds those that a change has outdated.

A row is current while its `revision` is its section's `changed_tick`. A watermark is the tick up to which all the rows
of one ε and one group are known to be current, so a search for outdated ones reads only later changes.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from trackwear import __version__
from trackwear.store.connection.columns import insert_rows
from trackwear.store.connection.database import Writer, among, overwriting, upsert
from trackwear.store.schema.network import groups, sections
from trackwear.store.schema.schedule import dues, staged_dues, watermarks

OWN_EPSILON = 0.0  # stands for each section's own ε
NO_DAY = 2**31 - 1  # sorts after every date
MOST_OTHER_EPSILONS = 8


class DueDateRow(NamedTuple):
    section_key: int
    group_key: int | None
    revision: int
    status: str
    due_day: int
    answer: Any


_IS_CURRENT = sa.and_(
    dues.c.section_key == sections.c.key,
    dues.c.revision == sections.c.changed_tick,
    dues.c.software_version == __version__,
)
_CURRENT_ANSWER = (
    sa.select(dues.c.answer)
    .join(sections, _IS_CURRENT)
    .where(dues.c.epsilon == OWN_EPSILON, sections.c.id == sa.bindparam("id"))
)


def current_answer(connection: sa.Connection, section_id: str) -> Any:
    """The section's answer at its own ε, or None if there is none or it is out of date."""
    return connection.scalar(_CURRENT_ANSWER, {"id": section_id})


def save_due_dates(tx: Writer, epsilon: float, rows: Sequence[DueDateRow]) -> None:
    shared = {"epsilon": epsilon, "software_version": __version__, "moved_tick": tx.tick}
    insert_rows(tx.connection, _replacing(upsert(tx.connection, dues)), rows, **shared)


def stage_due_dates(connection: sa.Connection, fit_key: int, rows: Sequence[DueDateRow]) -> None:
    shared = {"staged_for": fit_key, "software_version": __version__}
    insert_rows(connection, overwriting(connection, staged_dues), rows, **shared)


def publish_staged(tx: Writer, fit_key: int, takes_it: sa.ColumnElement[bool]) -> None:
    """Move a fit's due dates into the schedule, but for sections that changed since they were computed."""
    tick = sa.literal(tx.tick, sa.BigInteger)
    fresh: dict[str, sa.ColumnElement[Any]] = {
        "epsilon": sa.literal(OWN_EPSILON),
        "revision": tick,
        "moved_tick": tick,
    }
    unchanged = (sections.c.key == staged_dues.c.section_key) & (
        sections.c.changed_tick == staged_dues.c.revision
    )
    mine = staged_dues.c.staged_for == fit_key
    source = sa.select(*(fresh[c.name] if c.name in fresh else staged_dues.c[c.name] for c in dues.c))
    source = source.select_from(staged_dues.join(sections, unchanged)).where(mine, takes_it)
    tx.connection.execute(_replacing(upsert(tx.connection, dues).from_select(list(dues.c), source)))
    tx.connection.execute(staged_dues.delete().where(mine))


def _replacing(insert: postgresql.Insert | sqlite.Insert) -> sa.Insert:
    new = insert.excluded
    moved = sa.or_(*(dues.c[name].is_distinct_from(new[name]) for name in ("due_day", "status", "group_key")))
    values: dict[str, Any] = {column.name: new[column.name] for column in dues.c if not column.primary_key}
    values["moved_tick"] = sa.case((moved, new.moved_tick), else_=dues.c.moved_tick)
    return insert.on_conflict_do_update(
        index_elements=list(dues.primary_key), set_=values, where=dues.c.revision <= new.revision
    )


def _changed(
    connection: sa.Connection, epsilon: float, group_key: int | None
) -> sa.ColumnElement[bool] | None:
    """The sections in this scope that changed after its watermark, if there are any."""
    mark = sa.select(sa.func.coalesce(sa.func.max(watermarks.c.tick), 0)).where(
        watermarks.c.epsilon == epsilon,
        watermarks.c.group_key.in_([0, group_key or 0]),
        watermarks.c.software_version == __version__,
    )
    scope = [] if group_key is None else [sections.c.group_key == group_key]
    newest = sa.select(sa.func.coalesce(sa.func.max(sections.c.changed_tick), 0)).where(*scope)
    seen, latest = connection.execute(sa.select(mark.scalar_subquery(), newest.scalar_subquery())).one()
    # With both ends, PostgreSQL takes the index even before it has statistics.
    return sa.and_(sections.c.changed_tick.between(seen + 1, latest), *scope) if latest > seen else None


def _lacks_current(epsilon: float) -> sa.ColumnElement[bool]:
    # A lookup for each section. As NOT EXISTS, PostgreSQL may join the whole of both tables.
    return (
        sa.select(dues.c.revision).where(dues.c.epsilon == epsilon, _IS_CURRENT).scalar_subquery().is_(None)
    )


def outdated_sections(connection: sa.Connection, epsilon: float, group_key: int | None) -> list[int] | None:
    """Those whose due date must be computed again; None if nothing at all changed since the watermark."""
    changed = _changed(connection, epsilon, group_key)
    if changed is None:
        return None
    return sorted(connection.scalars(sa.select(sections.c.key).where(changed, _lacks_current(epsilon))))


def still_outdated(connection: sa.Connection, epsilon: float, keys: Sequence[int]) -> list[int]:
    query = sa.select(sections.c.key).where(among(connection, sections.c.key, keys), _lacks_current(epsilon))
    return sorted(connection.scalars(query))


def advance_watermark(tx: Writer, epsilon: float, group_key: int | None) -> None:
    """Up to the first change whose due date is still to be computed."""
    first = None
    if (changed := _changed(tx.connection, epsilon, group_key)) is not None:
        behind = sa.select(sa.func.min(sections.c.changed_tick)).where(changed, _lacks_current(epsilon))
        first = tx.connection.scalar(behind)
    values = {"tick": tx.tick if first is None else first - 1, "software_version": __version__}
    tx.connection.execute(
        overwriting(tx.connection, watermarks), values | {"epsilon": epsilon, "group_key": group_key or 0}
    )


def is_kept(connection: sa.Connection, epsilon: float) -> bool:
    return epsilon == OWN_EPSILON or bool(
        connection.scalar(sa.select(sa.exists().where(watermarks.c.epsilon == epsilon)))
    )


def start_keeping(tx: Writer, epsilon: float, group_key: int | None) -> None:
    """Make room for the due dates at another ε, by dropping those that were updated least recently."""
    others = (
        sa.select(watermarks.c.epsilon)
        .where(watermarks.c.epsilon.not_in([OWN_EPSILON, epsilon]))
        .group_by(watermarks.c.epsilon)
        .order_by(sa.func.max(watermarks.c.tick).desc())
    )
    for dropped in tx.connection.scalars(others).all()[MOST_OTHER_EPSILONS - 1 :]:
        for table in (dues, watermarks):
            tx.connection.execute(table.delete().where(table.c.epsilon == dropped))
    advance_watermark(tx, epsilon, group_key)


def is_everyones_own(
    connection: sa.Connection, epsilon: float, group_key: int | None, default: float
) -> bool:
    """Whether every section in this scope already has this ε as its own."""
    section_differs = (sections.c.epsilon < epsilon) | (sections.c.epsilon > epsilon)
    group_differs = sa.func.coalesce(groups.c.epsilon, default) != epsilon
    differences: list[sa.ColumnElement[bool]]
    if group_key is not None:
        differences = [
            section_differs & (sections.c.group_key == group_key),
            group_differs & (groups.c.key == group_key),
        ]
    else:
        differences = [section_differs, group_differs]
        if epsilon != default:
            differences.append(sections.c.group_key.is_(None))
    return not connection.scalar(sa.select(sa.or_(*(sa.exists().where(test) for test in differences))))
