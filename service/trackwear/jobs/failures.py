"""Says why a worker can't start: in the log, and in the database, for the jobs and the metrics to show."""

import logging
import socket
from contextlib import suppress

import sqlalchemy as sa

from trackwear.logs import Redactor
from trackwear.store import workers
from trackwear.store.connection.checks import remedy_for
from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError, cause_of

_LONGEST_CAUSE = 500

logger = logging.getLogger("trackwear.worker")


def explain(error: Exception) -> str:
    if isinstance(error, DatabaseError):
        return str(error)
    remedy = remedy_for(error) or "The worker's log has the details."
    return f"The cause: {cause_of(error)[:_LONGEST_CAUSE]}. {remedy}"


def report_failure(db: Database, cause: str, error: Exception | None = None) -> None:
    logger.error("The worker can't start. %s", cause, exc_info=error)
    redact = Redactor(db.url.render_as_string(hide_password=False))
    # The database may be the very cause.
    with suppress(sa.exc.SQLAlchemyError, DatabaseError):
        workers.record_failure(db, socket.gethostname(), redact(cause))
