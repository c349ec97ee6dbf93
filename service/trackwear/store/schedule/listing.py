"""Reads the computed due dates in order."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.schedule.due_dates import NO_DAY, OWN_EPSILON
from trackwear.store.schedule.urgency import Urgency, has_urgency, overlapping
from trackwear.store.schema.network import groups, sections
from trackwear.store.schema.schedule import dues


@dataclass(frozen=True, kw_only=True)
class Filters:
    """Which due dates to read. Both ends of a range are included, and no `epsilon` means each section's own."""

    group: str | None = None
    group_key: int | None = None  # what the queries go by; the use case looks it up from `group`
    epsilon: float | None = None
    status: str | None = None
    other_than_status: str | None = None
    due_from: date | None = None
    due_to: date | None = None
    overdue: bool | None = None
    as_of: date = field(default_factory=lambda: datetime.now(UTC).date())
    track: str | None = None
    search: str | None = None
    urgency: Urgency | None = None
    from_km: float | None = None
    to_km: float | None = None

    @property
    def today(self) -> int:
        return _due_day(self.as_of)


def _due_day(day: date) -> int:
    return (day - date(1970, 1, 1)).days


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


def conditions(filters: Filters) -> list[sa.ColumnElement[bool]]:
    """The filters as a WHERE clause on `JOINED`."""
    found = [dues.c.epsilon == (filters.epsilon or OWN_EPSILON)]
    if filters.group_key is not None:
        # A section that has just left the group may still have a row under it.
        stayed = sa.func.coalesce(sections.c.group_key, 0) == dues.c.group_key
        found += [dues.c.group_key == filters.group_key, stayed]
    if filters.status is not None:
        found.append(dues.c.status == filters.status)
    if filters.other_than_status is not None:
        found.append(dues.c.status != filters.other_than_status)
    if filters.due_from is not None or filters.due_to is not None:
        first = -NO_DAY if filters.due_from is None else _due_day(filters.due_from)
        last = NO_DAY - 1 if filters.due_to is None else _due_day(filters.due_to)
        found.append(dues.c.due_day.between(first, last))
    if filters.overdue is not None:
        late = dues.c.due_day < filters.today
        exceeded = (dues.c.status == "exceeded") & (dues.c.due_day == filters.today)
        found.append(
            (dues.c.due_day <= filters.today) & (late | exceeded) if filters.overdue else ~(late | exceeded)
        )
    if filters.urgency is not None:
        found.append(has_urgency(filters.urgency, filters.today))
    found += overlapping(filters.from_km, filters.to_km)
    if filters.track is not None:
        found.append(sections.c.track == filters.track)
    if filters.search:
        texts = sections.c["id", "external_id", "track"]
        found.append(sa.or_(*(text.icontains(filters.search, autoescape=True) for text in texts)))
    return found


def soonest(
    connection: sa.Connection, filters: Filters, after: Sequence[int] | None, limit: int
) -> list[ScheduleRow]:
    """`after` is a due day and a section key."""
    return _page(connection, filters, dues.c.due_day, after, limit)


def moved(connection: sa.Connection, after: Sequence[int] | None, limit: int) -> list[ScheduleRow]:
    """In the order in which they last changed. `after` is a tick and a section key."""
    return _page(connection, Filters(), dues.c.moved_tick, after, limit)


def _page(
    connection: sa.Connection,
    filters: Filters,
    order: sa.Column[int],
    after: Sequence[int] | None,
    limit: int,
) -> list[ScheduleRow]:
    query = _SELECT.where(*conditions(filters)).order_by(order, dues.c.section_key).limit(limit)
    if after is not None:
        query = query.where(sa.tuple_(order, dues.c.section_key) > tuple(after))
    # Just after a large fit, PostgreSQL's statistics are behind, and it would sort every row for each page.
    by_index = connection.dialect.name == "postgresql" and filters.track is None
    if by_index:
        connection.exec_driver_sql("SET LOCAL enable_sort = off")
    entries = [ScheduleRow(*row) for row in connection.execute(query)]
    if by_index:
        connection.exec_driver_sql("SET LOCAL enable_sort = DEFAULT")
    return entries
