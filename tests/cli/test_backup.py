import shutil
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from click.testing import CliRunner

from trackwear.cli import main
from trackwear.store.connection.database import Database, current_tick
from trackwear.store.connection.migrate import migrate, stored_revision
from trackwear.store.groups import ensure_group, list_groups


@pytest.fixture
def live(tmp_path):
    with closing(Database(f"sqlite:///{tmp_path}/live.db")) as db:
        migrate(db)
        yield db


def back_up(url, target):
    return CliRunner().invoke(main, ["backup", str(target)], env={"TRACKWEAR_DATABASE_URL": str(url)})


def add_group(db):
    with db.write() as tx:
        ensure_group(tx, f"group {tx.tick}")
        return tx.tick


def test_a_backup_taken_among_writes_restores_to_one_moment(live, tmp_path):
    first = add_group(live)
    done = threading.Event()

    def keep_writing():
        while not done.is_set():
            add_group(live)

    with ThreadPoolExecutor() as pool:
        writer = pool.submit(keep_writing)
        acknowledged = add_group(live)
        result = back_up(live.url, tmp_path / "backup.db")
        done.set()
        writer.result()
    assert result.exit_code == 0
    assert [path.name for path in tmp_path.iterdir() if "live" not in path.name] == ["backup.db"]

    shutil.copy(tmp_path / "backup.db", tmp_path / "restored.db")
    with closing(Database(f"sqlite:///{tmp_path}/restored.db")) as restored:
        migrate(restored)
        with restored.read() as connection:
            tick = current_tick(connection)
            names = [group.id for group in list_groups(connection, after=0, limit=10**6)]
        assert tick >= acknowledged
        assert names == [f"group {number}" for number in range(first, tick + 1)]
        assert add_group(restored) == tick + 1


def test_an_open_write_neither_holds_up_a_backup_nor_shows_in_it(live, tmp_path):
    with live.write() as tx:
        ensure_group(tx, "unfinished")
        assert back_up(live.url, tmp_path / "backup.db").exit_code == 0
    with closing(sqlite3.connect(tmp_path / "backup.db")) as copy:
        assert copy.execute("SELECT id FROM groups").fetchall() == []


def test_a_backup_does_not_upgrade_the_database(tmp_path):
    with closing(Database(f"sqlite:///{tmp_path}/old.db")) as db:
        with db.read() as connection:
            assert stored_revision(connection) is None
        assert back_up(db.url, tmp_path / "backup.db").exit_code == 0
        with db.read() as connection:
            assert stored_revision(connection) is None


@pytest.mark.parametrize(
    ("url", "target", "words"),
    [
        ("sqlite:///{folder}/live.db", "notes.txt", "overwrites nothing"),
        ("sqlite:///{folder}/live.db", "absent/backup.db", "can't be written"),
        ("sqlite:///{folder}/absent.db", "backup.db", "There is no database"),
        ("sqlite:///{folder}/notes.txt", "backup.db", "not a database"),
        ("postgresql://user@127.0.0.1/name", "backup.db", "pg_dump"),
    ],
)
def test_a_backup_that_cannot_be_made_leaves_everything_as_it_was(live, tmp_path, url, target, words):
    notes = tmp_path / "notes.txt"
    notes.write_text("notes " * 100)
    before = set(tmp_path.iterdir())
    result = back_up(url.format(folder=tmp_path), tmp_path / target)
    assert result.exit_code == 1
    assert words in result.stderr
    assert (set(tmp_path.iterdir()), notes.read_text()) == (before, "notes " * 100)
