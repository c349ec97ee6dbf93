"""Reads the settings and opens the database for a command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from trackwear.settings import Settings
    from trackwear.store.connection.database import Database

_SETTING = "TRACKWEAR_DATABASE_URL"


def read_settings() -> "Settings":
    """A wrong setting ends the command with its name, but never its value."""
    from pydantic import ValidationError

    from trackwear.settings import Settings

    try:
        return Settings()
    except ValidationError as error:
        faults = [
            f"TRACKWEAR_{str(fault['loc'][0]).upper()}: {fault['msg'].removeprefix('Value error, ')}."
            for fault in error.errors()
        ]
        raise click.ClickException(" ".join(faults)) from None


@contextmanager
def open_database(
    url: str | None = None, *, upgrade: bool = True, named: str = _SETTING
) -> Iterator["Database"]:
    """The configured database, migrated if `upgrade`. Refusals end the command with their message.

    `named` is where the user gave `url`.
    """
    import sqlalchemy as sa

    from trackwear.logs import Redactor
    from trackwear.store.connection.database import Database
    from trackwear.store.connection.errors import BusyError, DatabaseError
    from trackwear.store.connection.migrate import migrate
    from trackwear.usecases.errors import Refusal

    url = url or read_settings().database_url
    try:
        with closing(Database(url)) as db:
            if upgrade:
                migrate(db)
            yield db
    except (DatabaseError, Refusal) as error:
        raise click.ClickException(Redactor(url)(str(error).replace(_SETTING, named))) from None
    except BusyError:
        raise click.ClickException("Another write is taking long. Try again shortly.") from None
    except sa.exc.OperationalError as error:
        raise click.ClickException(Redactor(url)(f"The database failed: {error.orig}")) from None
