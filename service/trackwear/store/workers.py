"""Workers' heartbeats. They stand outside the order of writes, so on PostgreSQL they wait for none."""

import sqlalchemy as sa

from trackwear.store.connection.database import Database, now, upsert
from trackwear.store.schema.jobs import workers


def beat(db: Database, worker_id: str) -> None:
    with db.engine.begin() as connection:
        insert = upsert(connection, workers).values(id=worker_id, seen_at=now())
        again = {"seen_at": insert.excluded.seen_at}
        connection.execute(insert.on_conflict_do_update(index_elements=[workers.c.id], set_=again))


def remove_worker(db: Database, worker_id: str) -> None:
    with db.engine.begin() as connection:
        connection.execute(workers.delete().where(workers.c.id == worker_id))


def last_beats(connection: sa.Connection) -> dict[str, int]:
    return dict(connection.execute(workers.select()).all())


def seen_within(connection: sa.Connection, seconds: float) -> list[str]:
    """Only a hint about workers on other machines, as it compares their clocks with this one's."""
    return [name for name, time in last_beats(connection).items() if abs(now() - time) < seconds * 1e6]
