"""Workers' heartbeats and failures. They stand outside the order of writes, so on PostgreSQL they wait for none."""

from typing import NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Database, now, overwriting
from trackwear.store.schema.jobs import worker_failures, workers

# A worker that has not been heard from for this long is not counted.
SILENCE_SECONDS = 30


class WorkerFailure(NamedTuple):
    host: str
    cause: str
    failed_at: int

    def __str__(self) -> str:
        return f"The worker on {self.host} can't start. {self.cause}"


def beat(db: Database, worker_id: str) -> None:
    with db.unordered() as connection:
        connection.execute(overwriting(connection, workers), {"id": worker_id, "seen_at": now()})


def remove_worker(db: Database, worker_id: str) -> None:
    with db.unordered() as connection:
        connection.execute(workers.delete().where(workers.c.id == worker_id))


def last_beats(connection: sa.Connection) -> dict[str, int]:
    return dict(connection.execute(workers.select()).all())


def seen_within(connection: sa.Connection, seconds: float = SILENCE_SECONDS) -> list[str]:
    """Only a hint about workers on other machines, as it compares their clocks with this one's."""
    return [name for name, time in last_beats(connection).items() if abs(now() - time) < seconds * 1e6]


def record_failure(db: Database, host: str, cause: str) -> None:
    with db.unordered() as connection:
        failure = WorkerFailure(host, cause, now())
        connection.execute(overwriting(connection, worker_failures), failure._asdict())


def clear_failures(db: Database) -> None:
    """Those of other hosts too, which may be gone for good. One that still fails will say so again."""
    with db.unordered() as connection:
        connection.execute(worker_failures.delete())


def list_failures(connection: sa.Connection) -> list[WorkerFailure]:
    """Newest first."""
    query = worker_failures.select().order_by(worker_failures.c.failed_at.desc())
    return [WorkerFailure(*row) for row in connection.execute(query)]


def blocking_failure(connection: sa.Connection) -> WorkerFailure | None:
    """Why no worker is at work, if the last to try has said so. The heartbeat of one that died before is no sign."""
    failures = list_failures(connection)
    if not failures:
        return None
    beats = last_beats(connection)
    is_working = any(beats[name] > failures[0].failed_at for name in seen_within(connection))
    return None if is_working else failures[0]
