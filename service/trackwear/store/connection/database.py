"""Connections and transactions, alike on SQLite and PostgreSQL."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql as postgres_sql
from sqlalchemy.dialects import sqlite as sqlite_sql

from trackwear.store.connection import postgres, sqlite
from trackwear.store.connection.errors import BusyError as BusyError
from trackwear.store.connection.url import parse_url
from trackwear.store.schema.base import clock

WRITE_WAIT_SECONDS = 120

T = TypeVar("T")


@dataclass(frozen=True)
class Writer:
    """An open write transaction, whose `tick` is later than that of every write that commits before it.

    It is the only one, unless it is a `long_write`. Then others have been writing beside it after the tick
    `others_since`, and go on until it takes its turn.
    """

    connection: sa.Connection
    tick: int
    others_since: int | None = None

    def take_turn(self) -> None:
        """From here to the commit, no other write runs."""

    def in_turn(self, statement: sa.Executable) -> None:
        """Runs a statement once no other write runs."""
        self.connection.execute(statement)


class Database:
    def __init__(self, url: str) -> None:
        self.url = parse_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.engine = (
            sqlite.create_engine(self.url, WRITE_WAIT_SECONDS)
            if self.is_sqlite
            else postgres.create_engine(self.url)
        )
        # Writers of one process queue here, so that they neither poll nor drain the pool.
        self._turn = threading.Lock()

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """A consistent snapshot, which never waits for a writer."""
        with self.engine.connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def write(self, *, commit: bool = True, wait: float = WRITE_WAIT_SECONDS) -> Iterator[Writer]:
        """The one write transaction. With `commit=False` it is a rehearsal, and is rolled back."""
        if not self._turn.acquire(timeout=wait):
            raise BusyError
        try:
            with self.engine.connect() as connection:
                yield Writer(connection, self._take_tick(connection, wait))
                if commit:
                    self._commit(connection)
        finally:
            self._turn.release()

    @contextmanager
    def stage(self) -> Iterator[sa.Connection]:
        """A transaction for rows that no reader sees yet. On PostgreSQL several can run at once."""
        if self.is_sqlite:
            with self.write() as tx:
                yield tx.connection
        else:
            with self.unordered() as connection:
                yield connection

    @contextmanager
    def unordered(self) -> Iterator[sa.Connection]:
        """A transaction that takes no tick. On PostgreSQL it waits for no write."""
        with self.engine.connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            self._commit(connection)

    def close(self) -> None:
        self.engine.dispose()

    def _take_tick(self, connection: sa.Connection, wait: float) -> int:
        with waiting(connection, wait):
            if self.is_sqlite:
                sqlite.begin_writing(connection, wait)
            advance = clock.update().values(tick=clock.c.tick + 1).returning(clock.c.tick)
            return int(connection.execute(advance).scalar_one())

    def _commit(self, connection: sa.Connection) -> None:
        connection.commit()
        if self.is_sqlite:
            sqlite.checkpoint(connection)


@contextmanager
def waiting(connection: sa.Connection, seconds: float) -> Iterator[None]:
    """Raises BusyError if the block has waited this long for a lock."""
    try:
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = {max(1, int(seconds * 1000))}")
        yield
    except sa.exc.OperationalError as error:
        if sqlite.is_busy(error.orig) or getattr(error.orig, "sqlstate", None) == "55P03":
            raise BusyError from error
        raise


def current_tick(connection: sa.Connection) -> int:
    return int(connection.execute(sa.select(clock.c.tick)).scalar_one())


def now() -> int:
    """The time, as the tables store it."""
    return time.time_ns() // 1000


def upsert(connection: sa.Connection, table: sa.Table) -> postgres_sql.Insert | sqlite_sql.Insert:
    """An INSERT that takes ON CONFLICT."""
    return sqlite_sql.insert(table) if connection.dialect.name == "sqlite" else postgres_sql.insert(table)


def overwriting(connection: sa.Connection, table: sa.Table) -> sa.Insert:
    """An INSERT that replaces the row with the same primary key."""
    insert = upsert(connection, table)
    values = {column.name: insert.excluded[column.name] for column in table.c if not column.primary_key}
    return insert.on_conflict_do_update(index_elements=list(table.primary_key), set_=values)


def among(
    connection: sa.Connection, column: sa.ColumnElement[int], keys: Sequence[int]
) -> sa.ColumnElement[bool]:
    """`column IN keys`, for one of `batches`.

    PostgreSQL gets one constant array. Thousands of parameters would cost more than the query, and with one it
    might keep a plan that it made while the table was small.
    """
    if connection.dialect.name == "sqlite":
        # A group's keys mostly follow each other, and two parameters cost less than thousands.
        unbroken = len(keys) > 2 and list(keys) == list(range(keys[0], keys[0] + len(keys)))
        return column.between(keys[0], keys[-1]) if unbroken else column.in_(keys)
    array = sa.literal(f"{{{','.join(map(str, keys))}}}", sa.Text, literal_execute=True)
    return column == sa.any_(sa.cast(array, sa.ARRAY(sa.Integer)))


def batches(items: Sequence[T], size: int = 5000) -> Iterator[Sequence[T]]:
    """Slices of a sequence; the default is short enough for an IN list on either database."""
    for start in range(0, len(items), size):
        yield items[start : start + size]
