"""Queries on API keys, and the secrets behind them."""

import hashlib
import hmac
import secrets
from typing import NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, now
from trackwear.store.schema.keys import api_keys

# A service trusts its copy of the keys for this long, so whoever changes them waits as long.
LEASE_SECONDS = 0.5
# Also matches a secret that was cut short or run together with other text.
SECRET_PATTERN = r"twk_[0-9a-f]{8,}"


class ApiKey(NamedTuple):
    key: int
    name: str
    read_only: bool
    digest: str
    browser_digest: str
    created_at: int
    revoked_at: int | None


def digest(secret: str) -> str:
    """A secret has 256 random bits, so a slow or salted hash would add nothing."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def browser_token(secret: str) -> str:
    """What a browser keeps after signing in. The secret can't be found from it."""
    return "twk_" + hmac.new(secret.encode(), b"browser", "sha256").hexdigest()


def add_key(tx: Writer, name: str, *, read_only: bool) -> str:
    """Returns the secret, which is stored nowhere."""
    secret = "twk_" + secrets.token_hex(32)
    tx.connection.execute(
        api_keys.insert().values(
            name=name,
            read_only=read_only,
            digest=digest(secret),
            browser_digest=digest(browser_token(secret)),
            created_at=now(),
        )
    )
    return secret


def list_keys(connection: sa.Connection) -> list[ApiKey]:
    """Oldest first, with the revoked ones."""
    return [ApiKey(*row) for row in connection.execute(sa.select(api_keys).order_by(api_keys.c.key))]


def revoke_key(tx: Writer, key: int) -> None:
    tx.connection.execute(api_keys.update().where(api_keys.c.key == key).values(revoked_at=now()))
