"""What was measured and done on each section, and what was later replaced or withdrawn.

These tables carry no foreign keys: checking one per row would double the time of a bulk load.
"""

from typing import Any

import sqlalchemy as sa

from trackwear.store.schema.base import metadata

VALUE_COLUMNS = tuple(f"value_{slot}" for slot in range(8))


def _retirement() -> list[sa.Column[Any]]:
    return [
        sa.Column("retired_by", sa.Integer, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
    ]


uploads = sa.Table(
    "uploads",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("received_at", sa.BigInteger, nullable=False),
)

readings = sa.Table(
    "readings",
    metadata,
    sa.Column("section_key", sa.Integer, primary_key=True),
    sa.Column("time", sa.BigInteger, primary_key=True),
    sa.Column("run", sa.Integer, primary_key=True),
    sa.Column("upload_key", sa.Integer, nullable=False),
    *(sa.Column(name, sa.Double) for name in VALUE_COLUMNS),
    sqlite_with_rowid=False,
)

retired_readings = sa.Table(
    "retired_readings",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("section_key", sa.Integer, nullable=False),
    sa.Column("time", sa.BigInteger, nullable=False),
    sa.Column("run", sa.Integer, nullable=False),
    sa.Column("upload_key", sa.Integer, nullable=False),
    *(sa.Column(name, sa.Double) for name in VALUE_COLUMNS),
    *_retirement(),
    sa.Index(None, "section_key", "time"),
)

interventions = sa.Table(
    "interventions",
    metadata,
    sa.Column("section_key", sa.Integer, primary_key=True),
    sa.Column("time", sa.BigInteger, primary_key=True),
    sa.Column("kind", sa.Text),
    sa.Column("upload_key", sa.Integer, nullable=False),
    sqlite_with_rowid=False,
)

retired_interventions = sa.Table(
    "retired_interventions",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("section_key", sa.Integer, nullable=False),
    sa.Column("time", sa.BigInteger, nullable=False),
    sa.Column("kind", sa.Text),
    sa.Column("upload_key", sa.Integer, nullable=False),
    *_retirement(),
    sa.Index(None, "section_key", "time"),
)
