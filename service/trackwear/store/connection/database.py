"""Connections and transactions, alike on SQLite and PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from trackwear.store.schema.base import clock

WRITE_WAIT_SECONDS = 120
_URL_REMEDY = "Use sqlite:///path/to/file.db or postgresql://user:password@host/name."

T = TypeVar("T")


class DatabaseError(Exception):
    """The database can't be used as it is configured. The message says what to do."""


class BusyError(Exception):
    """Another write has held the database for too long."""


@dataclass(frozen=True)
class Writer:
    """An open write transaction. It is the only one, and `tick` is later than every committed tick."""

    connection: sa.Connection
    tick: int


class Database:
    def __init__(self, url: str) -> None:
        self.url = _parse(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.engine = _sqlite_engine(self.url) if self.is_sqlite else _postgres_engine(self.url)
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
                    connection.commit()
        finally:
            self._turn.release()

    @contextmanager
    def stage(self) -> Iterator[sa.Connection]:
        """A transaction for rows that no reader sees yet. On PostgreSQL several can run at once."""
        if self.is_sqlite:
            with self.write() as tx:
                yield tx.connection
        else:
            with self.engine.begin() as connection:
                yield connection

    def close(self) -> None:
        self.engine.dispose()

    def _take_tick(self, connection: sa.Connection, wait: float) -> int:
        milliseconds = max(1, int(wait * 1000))
        try:
            if self.is_sqlite:
                connection.exec_driver_sql(f"PRAGMA busy_timeout = {milliseconds}")
                try:
                    connection.exec_driver_sql("BEGIN IMMEDIATE")
                finally:
                    connection.exec_driver_sql(f"PRAGMA busy_timeout = {WRITE_WAIT_SECONDS * 1000}")
            else:
                connection.exec_driver_sql(f"SET LOCAL lock_timeout = {milliseconds}")
            advance = clock.update().values(tick=clock.c.tick + 1).returning(clock.c.tick)
            return int(connection.execute(advance).scalar_one())
        except sa.exc.OperationalError as error:
            if _is_lock_timeout(error.orig):
                raise BusyError from error
            raise


def current_tick(connection: sa.Connection) -> int:
    return int(connection.execute(sa.select(clock.c.tick)).scalar_one())


def now() -> int:
    """The time, as the tables store it."""
    return time.time_ns() // 1000


def upsert(connection: sa.Connection, table: sa.Table) -> postgresql.Insert | sqlite.Insert:
    """An INSERT that takes ON CONFLICT."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def overwriting(connection: sa.Connection, table: sa.Table) -> sa.Insert:
    """An INSERT that replaces the row with the same primary key."""
    insert = upsert(connection, table)
    values = {column.name: insert.excluded[column.name] for column in table.c if not column.primary_key}
    return insert.on_conflict_do_update(index_elements=list(table.primary_key), set_=values)


def batches(items: Sequence[T], size: int = 5000) -> Iterator[Sequence[T]]:
    """Slices of a sequence; the default is short enough for an IN list on either database."""
    for start in range(0, len(items), size):
        yield items[start : start + size]


def _is_lock_timeout(error: BaseException | None) -> bool:
    sqlite_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return sqlite_code == sqlite3.SQLITE_BUSY or getattr(error, "sqlstate", None) == "55P03"


def _parse(text: str) -> sa.URL:
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        raise DatabaseError(f"TRACKWEAR_DATABASE_URL is not a database URL. {_URL_REMEDY}") from None
    backend = url.get_backend_name()
    if backend in ("postgresql", "postgres"):
        # The rest of the password would be taken for the host's name, and be shown in errors.
        if "@" in "".join([url.host or "", url.database or "", *url.query]):
            raise DatabaseError("The database URL has more than one @. In a password, write @ as %40.")
        return url.set(drivername="postgresql+psycopg")
    if backend != "sqlite":
        raise DatabaseError(f"Trackwear does not run on {backend}. {_URL_REMEDY}")
    if url.database in (None, "", ":memory:"):
        raise DatabaseError(f"A SQLite database must be a file. {_URL_REMEDY}")
    return url.set(drivername="sqlite")


def _postgres_engine(url: sa.URL) -> sa.Engine:
    defaults = {
        "application_name": "trackwear",
        "client_encoding": "utf8",
        "connect_timeout": "5",
        "keepalives_idle": "10",
        "keepalives_interval": "5",
        "tcp_user_timeout": "30000",
    }
    engine = sa.create_engine(
        url.update_query_dict({name: value for name, value in defaults.items() if name not in url.query}),
        pool_size=10,
        max_overflow=20,
        pool_pre_ping=True,
        hide_parameters=True,
    )

    @sa.event.listens_for(engine, "connect")
    def configure(connection: Any, _: Any) -> None:
        # By default, a machine that vanishes in mid-write would hold the write lock for two hours.
        connection.execute("SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 5")
        connection.commit()

    return engine


def _sqlite_engine(url: sa.URL) -> sa.Engine:
    # The driver's implicit transactions are off: `read` and `write` say which kind they begin.
    engine = sa.create_engine(
        url,
        connect_args={"isolation_level": None, "timeout": WRITE_WAIT_SECONDS},
        pool_size=10,
        max_overflow=-1,
        hide_parameters=True,
    )

    @sa.event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: Any) -> None:
        _use_write_ahead_log(connection)
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA journal_size_limit = 67108864")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    # SQLite does not apply its busy timeout to this switch, which two first starts can race for.
    deadline = time.monotonic() + 10
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if not _is_lock_timeout(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
