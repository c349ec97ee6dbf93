"""The service's copy of the API keys, which it reads again whenever it is half a second old."""

import asyncio
import logging
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import anyio
import sqlalchemy as sa

from trackwear.server.shared.problems import database_away
from trackwear.store.connection.database import Database
from trackwear.store.keys import LEASE_SECONDS, ApiKey, list_keys

PATIENCE_SECONDS = 10

T = TypeVar("T")

logger = logging.getLogger(__name__)


async def ask_promptly(db: Database, query: Callable[[sa.Connection], T]) -> T | None:
    """None if the database fails or hangs. It doesn't queue for the threads that requests occupy."""

    def ask() -> T:
        with db.read() as connection:
            return query(connection)

    try:
        with anyio.fail_after(PATIENCE_SECONDS):
            own_thread = anyio.CapacityLimiter(1)
            return await anyio.to_thread.run_sync(ask, abandon_on_cancel=True, limiter=own_thread)
    except TimeoutError:
        logger.warning("The database has not answered in %s seconds.", PATIENCE_SECONDS)
    except sa.exc.SQLAlchemyError as error:
        logger.warning("The database is unavailable: %s", getattr(error, "orig", error))
    return None


@dataclass(frozen=True)
class Keys:
    """The keys that are valid, by their digests."""

    ever_made: bool
    by_secret: dict[str, ApiKey]
    by_browser_token: dict[str, ApiKey]


class Keyring:
    def __init__(self, db: Database) -> None:
        self._db = db
        self._keys: Keys | None = None
        self._good_until = -math.inf
        self._reading = asyncio.Lock()

    async def current(self) -> Keys:
        """Refuses while the database is away: without it, nobody knows who may come in."""
        arrival = time.monotonic()
        if arrival >= self._good_until:
            async with self._reading:
                if arrival >= self._good_until:
                    begun = time.monotonic()
                    self._keys = await ask_promptly(self._db, _read_keys)
                    # A failure stands for all who waited on it, so that they don't each wait in turn.
                    self._good_until = begun + LEASE_SECONDS if self._keys else time.monotonic()
        if self._keys is None:
            raise database_away()
        return self._keys


def _read_keys(connection: sa.Connection) -> Keys:
    stored = list_keys(connection)
    valid = [key for key in stored if key.revoked_at is None]
    return Keys(bool(stored), {key.digest: key for key in valid}, {key.browser_digest: key for key in valid})
