"""A consistent copy of a SQLite database that is in use."""

import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError


def sqlite_file(db: Database, remedy_on_postgresql: str) -> Path:
    """Checked first, because connecting would create an empty database."""
    if not db.is_sqlite:
        raise DatabaseError(f"This is for a SQLite database. {remedy_on_postgresql}")
    path = Path(db.url.database or "").absolute()
    if not path.is_file():
        raise DatabaseError(f"There is no database at {path}. Check TRACKWEAR_DATABASE_URL.")
    return path


def back_up(db: Database, target: Path) -> None:
    """The copy is one file. It appears only once it is whole, checked and on disk."""
    source = sqlite_file(db, "Back up PostgreSQL with `pg_dump --format=custom`.")
    if os.path.lexists(target):
        raise DatabaseError(f"{target} exists, and a backup overwrites nothing. Choose another name.")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".trackwear-") as folder:
            draft = Path(folder) / "backup"
            draft.touch(mode=0o600)
            _copy(source, draft)
            draft.rename(target)
        _flush_folder(target.parent)
    except OSError as error:
        raise DatabaseError(f"{target} can't be written: {error.strerror}. Choose another place.") from None
    except sqlite3.Error as error:
        raise DatabaseError(f"{source} could not be copied: {error}. No backup was made.") from None


def _copy(source: Path, draft: Path) -> None:
    with closing(sqlite3.connect(source, timeout=60)) as live, closing(sqlite3.connect(draft)) as copy:
        # In one step, which reads one snapshot and holds up no writer.
        live.backup(copy, pages=-1)
        copy.execute("PRAGMA journal_mode = DELETE")
        (verdict,) = copy.execute("PRAGMA quick_check(1)").fetchone()
    if verdict != "ok":
        raise sqlite3.DatabaseError(f"it is damaged ({verdict})")


def _flush_folder(folder: Path) -> None:
    """SQLite has flushed the content, but the new name is in the folder."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
