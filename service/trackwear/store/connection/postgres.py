"""Connections to PostgreSQL that behave the same whatever the server's defaults, and through a pooler."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
import sqlalchemy as sa
from psycopg.errors import ReadOnlySqlTransaction, UntranslatableCharacter

from trackwear.store.connection.errors import DatabaseError, EncodingError
from trackwear.store.connection.json_text import read_json

MOVE_TO_UTF8 = (
    "Make a database with `createdb --encoding=UTF8 --template=template0 NAME`, "
    "and move any data into it with pg_dump and pg_restore."
)
_CONNECTION_DEFAULTS = {
    "application_name": "trackwear",
    "client_encoding": "utf8",
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "tcp_user_timeout": "30000",
}
_SETTINGS = {
    # An upload is one transaction, which may last minutes and computes between its statements.
    "statement_timeout": "0",
    "lock_timeout": "0",
    "idle_in_transaction_session_timeout": "0",
    "transaction_timeout": "0",
    # By default, a machine that vanishes in mid-write would hold the write lock for two hours.
    "tcp_keepalives_idle": "30",
    "tcp_keepalives_interval": "5",
    # At 0, numbers are read back rounded to 15 digits, and a file sent again conflicts with itself.
    "extra_float_digits": "3",
}
_EACH_BEGIN = "settings for each transaction"


def create_engine(url: sa.URL) -> sa.Engine:
    defaults = dict(_CONNECTION_DEFAULTS)
    hosts = url.normalized_query.get("host", ())
    if len(hosts) > 1 or any("," in host for host in hosts):
        defaults["target_session_attrs"] = "read-write"
    try:
        engine = sa.create_engine(
            url.update_query_dict({name: value for name, value in defaults.items() if name not in url.query}),
            # A write must see what the one before it committed while it waited for its turn.
            isolation_level="READ COMMITTED",
            pool_size=10,
            max_overflow=20,
            pool_pre_ping=True,
            hide_parameters=True,
            json_deserializer=read_json,
        )
    except sa.exc.ArgumentError as error:
        raise DatabaseError(f"The hosts and ports in TRACKWEAR_DATABASE_URL don't match: {error}") from None
    sa.event.listen(engine, "connect", _configure, insert=True)
    sa.event.listen(engine, "begin", _begin)
    sa.event.listen(engine, "handle_error", _handle_error)
    return engine


@contextmanager
def driver_cursor(connection: sa.Connection) -> Iterator[psycopg.Cursor[Any]]:
    """For COPY, which SQLAlchemy lacks. Its errors come as those of any other statement."""
    driver = connection.connection.driver_connection
    assert isinstance(driver, psycopg.Connection)
    try:
        with driver.cursor() as cursor:
            yield cursor
    except psycopg.Error as error:
        is_lost = driver.closed or isinstance(error, ReadOnlySqlTransaction)
        if is_lost:
            connection.invalidate(error)
        usual = sa.exc.DBAPIError.instance("COPY", None, error, psycopg.Error)
        raise _translated(error, is_lost) or usual from error


def _configure(connection: psycopg.Connection[Any], record: sa.pool.ConnectionPoolEntry) -> None:
    """A pooler hands each transaction to another session, so nothing may be left in one, or expected of it."""
    asked = "SELECT pg_backend_pid(), current_setting('synchronous_commit')"
    process, commit = connection.execute(asked, prepare=False).fetchall()[0]
    settings = dict(_SETTINGS)
    if connection.info.server_version < 170000:
        del settings["transaction_timeout"]
    if commit == "off":
        settings["synchronous_commit"] = "on"
    # A pooler greets its client with a process id of its own making.
    if process != connection.info.backend_pid:
        connection.prepare_threshold = None
        record.info[_EACH_BEGIN] = "; ".join(f"SET LOCAL {name} = {to}" for name, to in settings.items())
    else:
        record.info.pop(_EACH_BEGIN, None)
        connection.execute("; ".join(f"SET {name} = {to}" for name, to in settings.items()))
    connection.commit()


def _begin(connection: sa.Connection) -> None:
    settings = connection.info.get(_EACH_BEGIN)
    if settings and connection.get_execution_options().get("isolation_level") != "AUTOCOMMIT":
        with driver_cursor(connection) as cursor:
            cursor.execute(settings)


def _handle_error(context: sa.engine.ExceptionContext) -> Exception | None:
    if isinstance(context.original_exception, ReadOnlySqlTransaction):
        # After a failover these connections lead to a standby. New ones will find the primary.
        context.is_disconnect = True
    return None if context.is_pre_ping else _translated(context.original_exception, context.is_disconnect)


def _translated(error: BaseException, is_lost: bool) -> Exception | None:
    """However a connection is lost, it is an OperationalError, which callers and DBOS wait out."""
    if isinstance(error, UntranslatableCharacter):
        return EncodingError("The database's encoding is not UTF8, and lacks a letter of this text.")
    if is_lost and isinstance(error, psycopg.Error):
        return sa.exc.OperationalError(None, None, error, connection_invalidated=True)
    return None
