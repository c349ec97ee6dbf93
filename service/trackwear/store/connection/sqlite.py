"""Connections to a SQLite file, and the checkpoints of its write-ahead log."""

import os
import sqlite3
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from trackwear.store.connection.errors import DatabaseError
from trackwear.store.connection.json_text import read_json

# The first with RETURNING.
OLDEST_VERSION = (3, 35, 0)
LOG_BYTES = 8_000_000
_FILE = "the database's file"


def create_engine(url: sa.URL, wait: float) -> sa.Engine:
    if sqlite3.sqlite_version_info < OLDEST_VERSION:
        raise DatabaseError(
            f"This Python has SQLite {sqlite3.sqlite_version}, and Trackwear needs 3.35 or later. "
            "Use a Python with a newer one, such as `uv python install` gives, or use PostgreSQL."
        )
    # The driver's implicit transactions are off: `read` and `write` say which kind they begin.
    engine = sa.create_engine(
        url,
        connect_args={"isolation_level": None, "timeout": wait},
        pool_size=10,
        max_overflow=-1,
        hide_parameters=True,
        json_deserializer=read_json,
    )
    sa.event.listen(engine, "connect", _configure)
    return engine


def file_of(connection: sa.Connection) -> Path:
    """With links followed, as SQLite does to place its own files beside it."""
    return Path(connection.info[_FILE])


def begin_writing(connection: sa.Connection, wait: float) -> None:
    usual = connection.exec_driver_sql("PRAGMA busy_timeout").scalar_one()
    connection.exec_driver_sql(f"PRAGMA busy_timeout = {max(1, int(wait * 1000))}")
    try:
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    finally:
        connection.exec_driver_sql(f"PRAGMA busy_timeout = {usual}")


def is_busy(error: BaseException | None) -> bool:
    return bool(getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY)


def checkpoint(connection: sa.Connection) -> None:
    """After a commit, copies a long log into the database, while holding the write lock.

    SQLite's own checkpoint runs just after the lock is released. Before 3.51.3, 3.50.7 and 3.44.6, it can miss that
    another connection's commit has restarted the log at that instant, and a later one then skips pages: the
    "WAL-reset bug" of sqlite.org/wal.html. Under the lock nobody commits. A connection can't checkpoint inside its
    own transaction, so a second one does it.
    """
    # The write is stored either way, and the next one tries again.
    with suppress(OSError, sa.exc.OperationalError):
        if os.path.getsize(f"{file_of(connection)}-wal") > LOG_BYTES:
            begin_writing(connection, wait=0)
            with connection.engine.connect() as second:
                second.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)").all()
    connection.rollback()


def _configure(connection: sqlite3.Connection, record: Any) -> None:
    _use_write_ahead_log(connection)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA wal_autocheckpoint = 0")
    # A restarted log is cut to this size, so a longer file is one that awaits a checkpoint.
    connection.execute(f"PRAGMA journal_size_limit = {LOG_BYTES}")
    record.info[_FILE] = connection.execute("PRAGMA database_list").fetchall()[0][2]


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    # SQLite does not apply its busy timeout to this switch, which two first starts can race for.
    deadline = time.monotonic() + 10
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if not is_busy(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
