"""Queries on dismissed suspects."""

from typing import NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, now, overwriting
from trackwear.store.schema.dismissals import dismissals
from trackwear.store.schema.fits import suspects

IS_DISMISSED = sa.exists().where(
    dismissals.c.section_key == suspects.c.section_key,
    dismissals.c.time == suspects.c.time,
    dismissals.c.indicator == sa.func.coalesce(suspects.c.indicator, ""),
)


class Dismissal(NamedTuple):
    section_key: int
    time: int
    indicator: str


def add_dismissal(tx: Writer, dismissal: Dismissal) -> None:
    tx.connection.execute(
        overwriting(tx.connection, dismissals), [dismissal._asdict() | {"dismissed_at": now()}]
    )


def remove_dismissal(tx: Writer, dismissal: Dismissal) -> None:
    same = [dismissals.c[name] == value for name, value in dismissal._asdict().items()]
    tx.connection.execute(dismissals.delete().where(*same))


def list_dismissals(connection: sa.Connection, section_key: int) -> list[Dismissal]:
    query = sa.select(*dismissals.c[Dismissal._fields]).where(dismissals.c.section_key == section_key)
    return [Dismissal(*row) for row in connection.execute(query.order_by(*dismissals.primary_key))]
