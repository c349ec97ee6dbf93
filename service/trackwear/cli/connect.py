"""Opens the database for a command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from trackwear.store.database import Database


@contextmanager
def open_database(url: str | None = None) -> Iterator["Database"]:
    """The configured database, migrated. Refusals end the command with their message."""
    from trackwear.planning.errors import Refusal
    from trackwear.settings import Settings
    from trackwear.store.database import Database, DatabaseError
    from trackwear.store.migrate import migrate

    try:
        with closing(Database(url or Settings().database_url)) as db:
            migrate(db)
            yield db
    except (DatabaseError, Refusal) as error:
        raise click.ClickException(str(error)) from error
