"""Suspects that a user has looked at and dismissed. They outlast the fit that found them."""

import sqlalchemy as sa

from trackwear.store.schema.base import metadata

dismissals = sa.Table(
    "dismissals",
    metadata,
    sa.Column("section_key", sa.Integer, primary_key=True),
    sa.Column("time", sa.BigInteger, primary_key=True),
    # That of the wild reading. It is empty for a repair.
    sa.Column("indicator", sa.Text, primary_key=True),
    sa.Column("dismissed_at", sa.BigInteger, nullable=False),
)
