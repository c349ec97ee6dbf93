"""Bring a database to this version's schema."""

from functools import cache
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from trackwear import __version__
from trackwear.store.connection.checks import check_encoding, opening
from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError

# Alembic's default name could collide with another application's in a shared database.
VERSION_TABLE = "trackwear_version"
_POSTGRES_LOCK = int.from_bytes(b"trackwea", "big")


def alembic_config(connection: sa.Connection | None = None) -> Config:
    package = Path(__file__).parents[2]
    in_wheel = package / "migrations"
    folder = in_wheel if in_wheel.is_dir() else package.parents[1] / "migrations"
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


@cache
def known_revisions() -> tuple[str, ...]:
    """Newest first."""
    scripts = ScriptDirectory.from_config(alembic_config())
    return tuple(script.revision for script in scripts.walk_revisions())


def stored_revision(connection: sa.Connection) -> str | None:
    context = MigrationContext.configure(connection, opts={"version_table": VERSION_TABLE})
    return context.get_current_revision()


def migrate(db: Database, target: str = "head") -> None:
    """Upgrade in one transaction, under a lock, so that two starts at once are safe."""
    with opening(db):
        with db.read() as connection:
            revision = _checked_revision(connection)
            check_encoding(connection, is_new=revision is None)
        if revision == known_revisions()[0]:
            return
        with db.unordered() as connection:
            if not db.is_sqlite:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_POSTGRES_LOCK)))
            _checked_revision(connection)
            command.upgrade(alembic_config(connection), target)


def _checked_revision(connection: sa.Connection) -> str | None:
    revision = stored_revision(connection)
    if revision is not None and revision not in known_revisions():
        raise DatabaseError(
            f"The database has schema {revision}, which is newer than Trackwear {__version__} knows "
            f"({known_revisions()[0]}). Upgrade Trackwear. The database was not changed."
        )
    return revision
