"""Alembic's entry point. `trackwear serve` passes a connection; the `alembic` command opens its own."""

import sqlalchemy as sa
from alembic import context

from trackwear.settings import Settings
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import VERSION_TABLE
from trackwear.store.schema import metadata


def is_ours(name: str | None, kind: str, _parents: object) -> bool:
    """The job runner keeps tables of its own in the same database."""
    return kind != "table" or name in metadata.tables


def run(connection: sa.Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=metadata,
        version_table=VERSION_TABLE,
        include_name=is_ours,
        render_as_batch=True,
        transactional_ddl=True,
    )
    with context.begin_transaction():
        context.run_migrations()


if (given := context.config.attributes.get("connection")) is not None:
    run(given)
else:
    with Database(Settings().database_url).engine.begin() as opened:
        run(opened)
