"""Reads the computed due dates in order."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.schedule.due_dates import NO_DAY, OWN_EPSILON
from trackwear.store.schedule.urgency import Urgency, has_urgency, overlapping
from trackwear.store.schema.network import groups, sections
from trackwear.store.schema.schedule import dues


@dataclass(frozen=True)
class ScheduleSelection:
    """Which due dates to read. Days count from 1970, and both ends are included."""

    epsilon: float = OWN_EPSILON
    group_key: int | None = None
    status: str | None = None
    first_day: int | None = None
    last_day: int | None = None
    track: str | None = None
    search: str | None = None
    overdue: bool | None = None
    urgency: Urgency | None = None
    from_km: float | None = None
    to_km: float | None = None
    today: int = 0


class ScheduleRow(NamedTuple):
    section_key: int
    due_day: int
    moved_tick: int
    answer: dict[str, Any]
    section_id: str
    group: str | None
    external_id: str | None
    track: str | None
    start_km: float | None
    end_km: float | None


JOINED = dues.join(sections, sections.c.key == dues.c.section_key)
_SELECT: sa.Select[*tuple[Any, ...]] = sa.select(
    *dues.c["section_key", "due_day", "moved_tick", "answer"],
    sections.c.id,
    sa.select(groups.c.id).where(groups.c.key == sections.c.group_key).scalar_subquery(),
    *sections.c["external_id", "track", "start_km", "end_km"],
).select_from(JOINED)


def conditions(selection: ScheduleSelection) -> list[sa.ColumnElement[bool]]:
    """The selection as a WHERE clause on `JOINED`."""
    found = [dues.c.epsilon == selection.epsilon]
    if selection.group_key is not None:
        # A section that has just left the group may still have a row under it.
        stayed = sa.func.coalesce(sections.c.group_key, 0) == dues.c.group_key
        found += [dues.c.group_key == selection.group_key, stayed]
    if selection.status is not None:
        found.append(dues.c.status == selection.status)
    if selection.first_day is not None or selection.last_day is not None:
        first = -NO_DAY if selection.first_day is None else selection.first_day
        last = NO_DAY - 1 if selection.last_day is None else selection.last_day
        found.append(dues.c.due_day.between(first, last))
    if selection.overdue is not None:
        late = dues.c.due_day < selection.today
        exceeded = (dues.c.status == "exceeded") & (dues.c.due_day == selection.today)
        found.append(
            (dues.c.due_day <= selection.today) & (late | exceeded)
            if selection.overdue
            else ~(late | exceeded)
        )
    if selection.urgency is not None:
        found.append(has_urgency(selection.urgency, selection.today))
    found += overlapping(selection.from_km, selection.to_km)
    if selection.track is not None:
        found.append(sections.c.track == selection.track)
    if selection.search:
        texts = sections.c["id", "external_id", "track"]
        found.append(sa.or_(*(text.icontains(selection.search, autoescape=True) for text in texts)))
    return found


def soonest(
    connection: sa.Connection, selection: ScheduleSelection, after: Sequence[int] | None, limit: int
) -> list[ScheduleRow]:
    """`after` is a due day and a section key."""
    return _page(connection, selection, dues.c.due_day, after, limit)


def moved(connection: sa.Connection, after: Sequence[int] | None, limit: int) -> list[ScheduleRow]:
    """In the order in which they last changed. `after` is a tick and a section key."""
    return _page(connection, ScheduleSelection(), dues.c.moved_tick, after, limit)


def _page(
    connection: sa.Connection,
    selection: ScheduleSelection,
    order: sa.Column[int],
    after: Sequence[int] | None,
    limit: int,
) -> list[ScheduleRow]:
    query = _SELECT.where(*conditions(selection)).order_by(order, dues.c.section_key).limit(limit)
    if after is not None:
        query = query.where(sa.tuple_(order, dues.c.section_key) > tuple(after))
    # Just after a large fit, PostgreSQL's statistics are behind, and it would sort every row for each page.
    by_index = connection.dialect.name == "postgresql" and selection.track is None
    if by_index:
        connection.exec_driver_sql("SET LOCAL enable_sort = off")
    entries = [ScheduleRow(*row) for row in connection.execute(query)]
    if by_index:
        connection.exec_driver_sql("SET LOCAL enable_sort = DEFAULT")
    return entries
