"""Logs as one JSON object a line, with keys and database passwords taken out."""

import json
import logging
import os
import re
import sys
import threading
from contextvars import ContextVar
from datetime import UTC, datetime
from urllib.parse import quote, quote_plus

from trackwear.settings import Settings
from trackwear.store.connection.errors import DatabaseError
from trackwear.store.connection.url import parse_url
from trackwear.store.keys import SECRET_PATTERN

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

logger = logging.getLogger("trackwear")


class Redactor:
    """Replaces every key, and the database's password in each of its spellings."""

    def __init__(self, database_url: str) -> None:
        spellings = {
            spelling
            for password in _passwords(database_url)
            for spelling in (password, quote(password, safe=""), quote_plus(password), repr(password)[1:-1])
        }
        longest_first = sorted(spellings, key=len, reverse=True)
        self._secrets = re.compile("|".join([SECRET_PATTERN, *map(re.escape, longest_first)]))

    def __call__(self, text: str) -> str:
        return self._secrets.sub("***", text)


def _passwords(database_url: str) -> list[str]:
    found = [os.environ.get("PGPASSWORD")]
    try:
        url = parse_url(database_url)
    except DatabaseError:
        pass
    else:
        query = url.normalized_query
        found += [url.password, *query.get("password", ()), *query.get("sslpassword", ())]
    return [password for password in found if password]


class JsonFormatter(logging.Formatter):
    """A record's `fields`, given through `extra`, become members of the line."""

    def __init__(self, redact: Redactor) -> None:
        super().__init__()
        self._redact = redact

    def format(self, record: logging.LogRecord) -> str:
        content = {"message": record.getMessage(), **getattr(record, "fields", {})}
        if identifier := request_id.get():
            content["request_id"] = identifier
        if record.exc_info:
            content["exception"] = self.formatException(record.exc_info)
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
        }
        for name, value in content.items():
            line[name] = self._redact(value) if isinstance(value, str) else value
        # Escaped to ASCII, so that users' text can neither end the line nor steer a terminal.
        return json.dumps(line, default=lambda value: self._redact(str(value)))


def configure_logs(settings: Settings) -> None:
    """Send everything that this process reports, uncaught errors included, to standard error as JSON."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter(Redactor(settings.database_url)))
    level = logging.getLevelNamesMapping()[settings.log_level.upper()]
    logging.basicConfig(handlers=[handler], level=max(level, logging.WARNING), force=True)
    logger.setLevel(level)
    logging.captureWarnings(True)
    sys.excepthook = lambda *error: logger.critical("The process failed.", exc_info=error)
    threading.excepthook = lambda failure: logger.error("A thread failed.", exc_info=failure.exc_value)
