"""The first answer to each request that carried an Idempotency-Key."""

import sqlalchemy as sa

from trackwear.store.schema.base import metadata

receipts = sa.Table(
    "receipts",
    metadata,
    sa.Column("idempotency_key", sa.Text, primary_key=True),
    sa.Column("fingerprint", sa.Text, nullable=False),
    sa.Column("status", sa.Integer, nullable=False),
    sa.Column("body", sa.Text, nullable=False),
    sa.Column("created_at", sa.BigInteger, nullable=False, index=True),
)
