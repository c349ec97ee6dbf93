"""Finds at the start what would otherwise fail at the first write, and says how to mend it."""

import logging
import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from trackwear.store.connection import sqlite
from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError, cause_of
from trackwear.store.connection.postgres import MOVE_TO_UTF8
from trackwear.store.schema import metadata

_OWN_SCHEMA = (
    "Give Trackwear a database or a schema of its own: `CREATE SCHEMA name AUTHORIZATION role` and "
    "`ALTER ROLE role SET search_path = name`."
)
_OWNER = "Connect as the role that owns Trackwear's tables, or grant it all privileges on them."
_PRIMARY = "Point TRACKWEAR_DATABASE_URL at the primary, and leave default_transaction_read_only off."
_WRITABLE = "Give this user the right to write the file and its folder, which must exist on a local disk."
# By PostgreSQL's SQLSTATE, or SQLite's result code.
_REMEDIES: dict[object, str] = {
    "25006": _PRIMARY,
    "3F000": _OWN_SCHEMA,
    "42P07": _OWN_SCHEMA,
    "42501": f"{_OWN_SCHEMA} If it has one already: {_OWNER}",
    sqlite3.SQLITE_CANTOPEN: _WRITABLE,
    sqlite3.SQLITE_READONLY: _WRITABLE,
    sqlite3.SQLITE_CORRUPT: "Restore a backup.",
    sqlite3.SQLITE_FULL: "Free some space on its disk.",
}
_LACKING_PRIVILEGE = sa.text(
    "SELECT privilege, name FROM unnest(CAST(:names AS text[])) AS name, "
    "unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE']) AS privilege "
    "WHERE NOT has_table_privilege(name, privilege) LIMIT 1"
)

logger = logging.getLogger("trackwear.database")


def remedy_for(error: BaseException) -> str | None:
    original = getattr(error, "orig", error)
    if "startup parameter" in str(original):
        return "The pooler passes on no options, so set them with `ALTER ROLE role SET name = value`."
    return _REMEDIES.get(
        getattr(original, "sqlstate", None) or getattr(original, "sqlite_errorcode", 0) & 0xFF
    )


@contextmanager
def opening(db: Database) -> Iterator[None]:
    """Turns a failure into a DatabaseError with its cause and remedy."""
    try:
        yield
    except sa.exc.DBAPIError as error:
        remedy = remedy_for(error) or "Check TRACKWEAR_DATABASE_URL."
        raise DatabaseError(f"{_name(db)} can't be opened: {cause_of(error)}. {remedy}") from error


def check_encoding(connection: sa.Connection, *, is_new: bool) -> None:
    """A database that holds data stays in use, and refuses only the text that it can't store."""
    if connection.dialect.name == "sqlite":
        return
    encoding = connection.exec_driver_sql("SHOW server_encoding").scalar_one()
    # SQL_ASCII keeps whatever bytes it is given.
    if encoding not in ("UTF8", "SQL_ASCII"):
        problem = f"The database's encoding is {encoding}, which can't store every name. {MOVE_TO_UTF8}"
        if is_new:
            raise DatabaseError(problem)
        logger.warning("%s", problem)


def check_writable(db: Database) -> None:
    """For a process that would otherwise look healthy, and fail each write. The database is migrated."""
    with opening(db), db.read() as connection:
        if db.is_sqlite:
            if not os.access(sqlite.file_of(connection), os.W_OK):
                raise DatabaseError(f"{_name(db)} is read-only. {_WRITABLE}")
            return
        if connection.exec_driver_sql("SHOW transaction_read_only").scalar_one() == "on":
            raise DatabaseError(f"{_name(db)} is read-only. {_PRIMARY}")
        if lacking := connection.execute(_LACKING_PRIVILEGE, {"names": list(metadata.tables)}).first():
            raise DatabaseError(f"The role lacks {lacking.privilege} on the table {lacking.name}. {_OWNER}")
        if connection.exec_driver_sql("SHOW fsync").scalar_one() == "off":
            logger.warning("PostgreSQL's fsync is off, so a power cut can lose or damage what was stored.")


def _name(db: Database) -> str:
    shown = {name: value for name, value in db.url.query.items() if name in ("host", "port")}
    return f"The database at {db.url.set(query=shown).render_as_string(hide_password=True)}"
