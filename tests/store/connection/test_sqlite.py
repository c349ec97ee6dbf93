import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

from trackwear.store import workers
from trackwear.store.connection import sqlite
from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError
from trackwear.store.connection.migrate import migrate
from trackwear.store.groups import ensure_group


def test_a_sqlite_without_returning_is_refused_before_a_file_is_made(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(DatabaseError, match=r"needs 3\.35.*PostgreSQL"):
        Database(f"sqlite:///{tmp_path}/trackwear.db")
    assert not list(tmp_path.iterdir())


def test_a_missing_folder_gets_its_remedy(tmp_path):
    with (
        closing(Database(f"sqlite:///{tmp_path}/no/x.db")) as db,
        pytest.raises(DatabaseError, match="must exist"),
    ):
        migrate(db)


def test_the_log_stays_short_and_nobody_can_commit_during_a_checkpoint(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite, "LOG_BYTES", 50_000)
    path, locked_out = tmp_path / "trackwear.db", []
    with closing(Database(f"sqlite:///{path}")) as db:
        migrate(db)

        @sa.event.listens_for(db.engine, "before_cursor_execute")
        def try_to_write(_connection, _cursor, statement, *_):
            if "wal_checkpoint" in statement:
                with closing(sqlite3.connect(path, timeout=0)) as other:
                    with pytest.raises(sqlite3.OperationalError, match="locked"):
                        other.execute("BEGIN IMMEDIATE")
                    locked_out.append(True)

        for number in range(40):
            with db.write() as tx:
                assert tx.connection.exec_driver_sql("PRAGMA wal_autocheckpoint").scalar() == 0
                ensure_group(tx, f"g{number}")
        # An idle service writes nothing but heartbeats.
        for _ in range(40):
            workers.beat(db, "worker")
        assert 5 < len(locked_out) < 40
        assert (tmp_path / "trackwear.db-wal").stat().st_size < 100_000
