"""A long write that holds up no other, on PostgreSQL.

An ordinary write takes the clock first. A long one reserves a tick far ahead, does its work in its own transaction
while others come and go, and takes the clock only to commit. Every tick given out meanwhile is below its own, so ticks
still commit in order, and the change feed and the watermarks miss nothing.

It starts again if another write has changed what it relied on, or is waiting for one of its rows. The last attempt is
an ordinary write, so it does end.
"""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

import sqlalchemy as sa
from psycopg.errors import DeadlockDetected, UniqueViolation

from trackwear.store.connection.database import WRITE_WAIT_SECONDS, Database, Writer, current_tick, waiting
from trackwear.store.schema.base import clock

ATTEMPTS = 4
# More ticks than all the writes of any one upload's time could take.
_LEAD = 2**32
_WATCH_SECONDS = 0.1
# One at a time in each installation, since two would reserve the same ticks.
_ONE_AT_A_TIME = "SELECT pg_advisory_xact_lock(CAST(CAST('clock' AS regclass) AS integer), 0)"
# A row's xmax is the transaction that is changing it: here, the one that has the clock.
_END_IF_IN_THE_WAY = sa.text(
    "SELECT pg_terminate_backend(:pid) FROM clock JOIN pg_locks ON transactionid = clock.xmax AND granted "
    "WHERE :pid = ANY(pg_blocking_pids(pid))"
).bindparams(sa.bindparam("pid", type_=sa.Integer))

T = TypeVar("T")

logger = logging.getLogger("trackwear.database")


class Footprint(Protocol):
    """What a write relies on."""

    @property
    def is_large(self) -> bool: ...

    def watch(self, connection: sa.Connection) -> Callable[[sa.Connection, sa.Connection], bool]:
        """Notes how things stand. Gives a test of whether others have disturbed them since.

        The test gets a snapshot of what is committed, and the write's own connection.
        """


@dataclass(frozen=True)
class _LongWriter(Writer):
    _postponed: list[sa.Executable] = field(default_factory=list)
    _has_turn: threading.Event = field(default_factory=threading.Event)

    def in_turn(self, statement: sa.Executable) -> None:
        self._postponed.append(statement)
        if self._has_turn.is_set():
            self._catch_up()

    def take_turn(self) -> None:
        if not self._has_turn.is_set():
            with waiting(self.connection, WRITE_WAIT_SECONDS):
                self.connection.execute(clock.update().values(tick=self.tick))
            self._has_turn.set()
            self._catch_up()

    def _catch_up(self) -> None:
        while self._postponed:
            self.connection.execute(self._postponed.pop(0))


class _ClashError(Exception):
    """Another write came between."""


def run_write(
    db: Database, store: Callable[[Writer], T], footprint: Footprint | None = None, *, commit: bool = True
) -> T:
    """`store` in a write transaction. With a large footprint it may run several times, of which one counts."""
    if footprint is not None and footprint.is_large and not db.is_sqlite:
        with db.read() as connection:
            asked_at = current_tick(connection)
        for _ in range(ATTEMPTS):
            with suppress(_ClashError):
                return _attempt(db, store, footprint, asked_at, commit)
            logger.info("Another write touched what this upload holds, so it starts again.")
    with db.write(commit=commit) as tx:
        return store(tx)


def _attempt(
    db: Database, store: Callable[[Writer], T], footprint: Footprint, asked_at: int, commit: bool
) -> T:
    with db.engine.connect() as connection:
        with waiting(connection, WRITE_WAIT_SECONDS):
            connection.exec_driver_sql(_ONE_AT_A_TIME)
        is_disturbed = footprint.watch(connection)
        tx = _LongWriter(connection, current_tick(connection) + _LEAD, others_since=asked_at)
        with _giving_way(db, connection):
            result = store(tx)
            if not commit:
                return result
            tx.take_turn()
        with db.read() as committed:
            if is_disturbed(committed, connection):
                raise _ClashError
        connection.commit()
    return result


@contextmanager
def _giving_way(db: Database, connection: sa.Connection) -> Iterator[None]:
    """Ends this transaction if the write that has the clock waits for it, since each would wait for the other.

    It is ended from outside, so that its rows are free at once even while it computes between statements.
    """
    pid = connection.exec_driver_sql("SELECT pg_backend_pid()").scalar_one()
    done, gave_way = threading.Event(), threading.Event()

    def watch() -> None:
        while not done.wait(_WATCH_SECONDS):
            with suppress(sa.exc.SQLAlchemyError), db.engine.connect() as watcher:
                if watcher.scalar(_END_IF_IN_THE_WAY, {"pid": pid}):
                    gave_way.set()
                    return

    thread = threading.Thread(target=watch, daemon=True)
    thread.start()
    try:
        try:
            yield
        finally:
            done.set()
            thread.join()
            if gave_way.is_set():
                connection.invalidate()
    except sa.exc.DBAPIError as error:
        if not gave_way.is_set() and not isinstance(error.orig, UniqueViolation | DeadlockDetected):
            raise
        raise _ClashError from error
    if gave_way.is_set():
        raise _ClashError
