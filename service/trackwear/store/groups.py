"""Queries on groups."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from trackwear.store.by_key import rows_by_key
from trackwear.store.connection.database import Writer
from trackwear.store.schema.network import groups, sections
from trackwear.store.sections import WEAR_SETTINGS


@dataclass(frozen=True)
class Group:
    key: int
    id: str
    thresholds: dict[str, float] | None
    epsilon: float | None
    defect_limits: dict[str, dict[str, float | None]] | None = None
    traffic: list[dict[str, Any]] | None = None
    kinds: dict[str, str] | None = None


_ALL = groups.select()


def find_group(connection: sa.Connection, group_id: str) -> Group | None:
    row = connection.execute(groups.select().where(groups.c.id == group_id)).first()
    return Group(*row) if row else None


def groups_by_key(connection: sa.Connection, keys: Collection[int]) -> dict[int, Group]:
    return {row.key: Group(*row) for row in rows_by_key(connection, _ALL, groups.c.key, list(keys))}


def list_groups(connection: sa.Connection, *, after: int = 0, limit: int | None = None) -> list[Group]:
    query = groups.select().where(groups.c.key > after).order_by(groups.c.key).limit(limit)
    return [Group(*row) for row in connection.execute(query)]


def ensure_group(tx: Writer, group_id: str) -> Group:
    if found := find_group(tx.connection, group_id):
        return found
    key = tx.connection.execute(groups.insert().values(id=group_id).returning(groups.c.key)).scalar_one()
    return Group(key, group_id, None, None)


def update_group(tx: Writer, group: Group, changes: Mapping[str, object]) -> None:
    """Set some columns. The due dates of the group's sections fall out of date, and with `WEAR_SETTINGS` their fits."""
    changed = {name: value for name, value in changes.items() if getattr(group, name) != value}
    if changed:
        tx.connection.execute(groups.update().where(groups.c.key == group.key).values(changed))
        members = sections.update().where(sections.c.group_key == group.key)
        refit = {"data_tick": tx.tick} if changed.keys() & WEAR_SETTINGS else {}
        tx.connection.execute(members.values(changed_tick=tx.tick, **refit))


def count_sections(connection: sa.Connection, group_key: int) -> int:
    query = sa.select(sa.func.count()).where(sections.c.group_key == group_key)
    return int(connection.execute(query).scalar_one())
