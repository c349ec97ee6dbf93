"""API keys. A row is never deleted: that any exists is what turns access control on."""

import sqlalchemy as sa

from trackwear.store.schema.base import metadata

api_keys = sa.Table(
    "api_keys",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("read_only", sa.Boolean, nullable=False),
    # SHA-256 of the secret, and of the token that a browser holds in its place.
    sa.Column("digest", sa.Text, nullable=False),
    sa.Column("browser_digest", sa.Text, nullable=False),
    sa.Column("created_at", sa.BigInteger, nullable=False),
    sa.Column("revoked_at", sa.BigInteger),
)
