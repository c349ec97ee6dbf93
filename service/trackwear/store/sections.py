"""Queries on sections."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, among, batches
from trackwear.store.schema.base import clock
from trackwear.store.schema.network import groups, sections

PLACE = frozenset({"track", "start_km", "end_km"})
# The settings that a fit rests on, as it does on the readings.
WEAR_SETTINGS = frozenset({"traffic", "kinds"})
_MOST_LEFT_TO_THE_LAST = 1000


class Section(NamedTuple):
    key: int
    id: str
    group_key: int | None
    thresholds: dict[str, float] | None
    epsilon: float | None
    external_id: str | None
    track: str | None
    start_km: float | None
    end_km: float | None
    indicators: list[str] | None
    fit_key: int | None
    data_tick: int
    changed_tick: int
    defect_limits: dict[str, dict[str, float | None]] | None
    traffic: list[dict[str, Any]] | None
    kinds: dict[str, str] | None
    group: str | None
    group_thresholds: dict[str, float] | None
    group_epsilon: float | None
    # Whether its group has any of the `WEAR_SETTINGS`, which are too long to repeat for every section.
    group_sets_wear: bool


_SETS_WEAR = groups.c.traffic.is_not(None) | groups.c.kinds.is_not(None)
_SELECT = sa.select(sections, groups.c.id, groups.c.thresholds, groups.c.epsilon, _SETS_WEAR).outerjoin(
    groups
)
_BY_ID = _SELECT.where(sections.c.id == sa.bindparam("id"))


def find_section(connection: sa.Connection, section_id: str) -> Section | None:
    row = connection.execute(_BY_ID, {"id": section_id}).first()
    return Section(*row) if row else None


def sections_by_key(connection: sa.Connection, keys: Sequence[int]) -> list[Section]:
    """In order of key."""
    return [
        Section(*row)
        for part in batches(sorted(keys))
        for row in connection.execute(
            _SELECT.where(among(connection, sections.c.key, part)).order_by(sections.c.key)
        )
    ]


def list_sections(
    connection: sa.Connection,
    *,
    group_key: int | None = None,
    external_id: str | None = None,
    track: str | None = None,
    km: float | None = None,
    after: int = 0,
    limit: int | None = None,
) -> list[Section]:
    """In order of key. A section holds `km` from its lower end to its upper end, both included."""
    query = _SELECT.where(sections.c.key > after).order_by(sections.c.key).limit(limit)
    for column, value in (
        (sections.c.group_key, group_key),
        (sections.c.external_id, external_id),
        (sections.c.track, track),
    ):
        if value is not None:
            query = query.where(column == value)
    if km is not None:
        start, end = sections.c.start_km, sections.c.end_km
        query = query.where(((start <= km) & (end >= km)) | ((end <= km) & (start >= km)))
    return [Section(*row) for row in connection.execute(query)]


def ensure_section(tx: Writer, section_id: str) -> Section:
    if found := find_section(tx.connection, section_id):
        return found
    tx.connection.execute(sections.insert().values(id=section_id, data_tick=0, changed_tick=tx.tick))
    return Section(*tx.connection.execute(_BY_ID, {"id": section_id}).one())


def update_section(tx: Writer, section: Section, changes: Mapping[str, object]) -> None:
    """Set some columns. The section's due date falls out of date if it depends on one of them."""
    changed = {name: value for name, value in changes.items() if getattr(section, name) != value}
    if changed.keys() & {"group_key", "thresholds", "epsilon"}:
        changed["changed_tick"] = tx.tick
    if "group_key" in changed and section.group_key is not None:
        # Its fit borrowed from the group that it has left.
        changed["data_tick"] = tx.tick
    if changed.keys() & WEAR_SETTINGS:
        changed["data_tick"] = changed["changed_tick"] = tx.tick
    if changed.keys() & PLACE:
        mark_placed(tx)
    if changed:
        tx.connection.execute(sections.update().where(sections.c.key == section.key).values(changed))


def mark_placed(tx: Writer) -> None:
    """Record that a section has another track or other kilometres."""
    tx.in_turn(clock.update().values(placed_tick=tx.tick))


def last_placed_tick(connection: sa.Connection) -> int:
    return int(connection.execute(sa.select(clock.c.placed_tick)).scalar_one())


def touch_data(tx: Writer, keys: Sequence[int]) -> None:
    """Record that these sections' readings or interventions changed: their fits are now stale."""
    update_sections(tx, keys, {"data_tick": tx.tick, "changed_tick": tx.tick})


def update_sections(
    tx: Writer, keys: Sequence[int], values: Mapping[str, object], *only: sa.ColumnElement[bool]
) -> None:
    """A long write leaves to the last the sections that others are busy with, so as not to be in their way."""
    update = sections.update().where(*only).values(values)
    for part in batches(keys):
        busy = _lately_changed(tx).intersection(part)
        free = [key for key in part if key not in busy]
        tx.connection.execute(update.where(among(tx.connection, sections.c.key, free)))
        if busy:
            tx.in_turn(update.where(sections.c.key.in_(busy)))


def _lately_changed(tx: Writer) -> set[int]:
    if tx.others_since is None:
        return set()
    by_others = sections.c.changed_tick.between(tx.others_since + 1, tx.tick - 1)
    query = sa.select(sections.c.key).where(by_others).order_by(sections.c.changed_tick.desc())
    return set(tx.connection.scalars(query.limit(_MOST_LEFT_TO_THE_LAST)))
