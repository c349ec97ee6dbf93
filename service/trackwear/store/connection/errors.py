"""How a database can fail its callers."""

import sqlalchemy as sa


class DatabaseError(Exception):
    """The database can't be used as it is configured. The message says what to do."""


class EncodingError(DatabaseError):
    """Some text has a letter that the database's encoding lacks."""


class BusyError(Exception):
    """Another write has held the database for too long."""


# What may pass by itself: an outage, a failover, a full disk, or a pool with no connection left.
AWAY = (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError)


def cause_of(error: BaseException) -> str:
    """The database's own words, without the statement."""
    original = getattr(error, "orig", None) or error
    return str(original).strip().partition("\n")[0].rstrip(".") or type(original).__name__
