"""Where DBOS keeps an installation's queue. It holds nothing that Trackwear's own tables don't."""

import logging
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa
from dbos import DBOS, DBOSConfig, DBOSPortableJSONSerializer

from trackwear.jobs.workflows import QUEUE, VERSION
from trackwear.store.connection import sqlite
from trackwear.store.connection.database import Database

# DBOS's own schema serves the installation in `public`, where its tables could clash with others', if the role may
# have it. Any other installation keeps the queue beside its tables, and so does one that has begun to.
_SCHEMA = """
    SELECT CASE
        WHEN nspname = 'public' AND to_regclass('public.dbos_migrations') IS NULL AND coalesce(
            has_schema_privilege(to_regnamespace('dbos')::oid, 'CREATE'),
            has_database_privilege(current_database(), 'CREATE')
        ) THEN 'dbos' ELSE nspname END
    FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace WHERE pg_class.oid = 'clock'::regclass
"""
_LAUNCH_LOCK = int.from_bytes(b"tw-queue", "big")

logger = logging.getLogger("trackwear.worker")


def launch(db: Database, worker_id: str) -> None:
    # With a handler of any kind DBOS adds none of its own, so its lines go through ours, which hide passwords.
    logging.getLogger("dbos").addHandler(logging.NullHandler())
    config = DBOSConfig(
        name="trackwear",
        application_version=VERSION,
        executor_id=worker_id,
        serializer=DBOSPortableJSONSerializer(),
        enable_otlp=False,
        use_listen_notify=False,
        log_level="WARNING",
    )
    if db.is_sqlite:
        config["system_database_url"] = sa.URL.create("sqlite", database=str(_file(db))).render_as_string()
        _launch(config)
        return
    with db.unordered() as connection:
        config["dbos_system_schema"] = connection.exec_driver_sql(_SCHEMA).scalar_one()
        _await_turn(connection)
        config["system_database_engine"] = db.engine
        _launch(config)


def _await_turn(connection: sa.Connection) -> None:
    """DBOS makes its tables under a session's lock, which keeps nobody out behind a pooler. A transaction's does.

    Its CREATE INDEX CONCURRENTLY waits for every transaction that has a snapshot, so neither the one that holds
    this lock nor one that wants it may keep any.
    """
    while not connection.exec_driver_sql(f"SELECT pg_try_advisory_xact_lock({_LAUNCH_LOCK})").scalar_one():
        connection.rollback()
        time.sleep(0.1)
    # A query's snapshot can last until the next statement, and this one takes none.
    connection.exec_driver_sql("SET LOCAL lock_timeout = 0")


def _launch(config: DBOSConfig) -> None:
    DBOS(config=config)
    DBOS.launch()
    # It need hardly poll, as it is woken whenever a job is unfinished.
    DBOS.register_queue(QUEUE, worker_concurrency=1, polling_interval_sec=5)


def _file(db: Database) -> Path:
    """A file of its own, so that DBOS is in no backup, and takes no part in the database's checkpoints."""
    with db.unordered() as connection:
        path = Path(f"{sqlite.file_of(connection)}-queue")
        if path.exists() and not _is_usable(path):
            logger.warning("%s is damaged, or was made by a newer SQLite. Making it anew.", path)
            for stale in (path, Path(f"{path}-journal")):
                stale.unlink(missing_ok=True)
    return path


def _is_usable(path: Path) -> bool:
    """From 3.42 on, DBOS gives columns a default that an older SQLite can't compute."""
    try:
        with closing(sqlite3.connect(path, timeout=60)) as queue:
            (verdict,) = queue.execute("PRAGMA quick_check(1)").fetchone()
            too_new = queue.execute("SELECT 1 FROM sqlite_master WHERE sql LIKE '%subsec%'").fetchone()
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            return False
        raise
    return bool(verdict == "ok") and not (too_new and sqlite3.sqlite_version_info < (3, 42))
