"""Computed due dates. All of it can be derived again from the other tables."""

from typing import Any

import sqlalchemy as sa

from trackwear.store.schema.base import Json, metadata


def _answer_columns() -> list[sa.Column[Any]]:
    return [
        sa.Column("section_key", sa.Integer, primary_key=True),
        sa.Column("group_key", sa.Integer),
        # The section's changed_tick when this was computed.
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("software_version", sa.Text, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        # Whole days since 1970, or past every date where there is none, so that it always sorts.
        sa.Column("due_day", sa.Integer, nullable=False),
        sa.Column("answer", Json, nullable=False),
    ]


dues = sa.Table(
    "dues",
    metadata,
    # Zero stands for each section's own ε.
    sa.Column("epsilon", sa.Double, primary_key=True),
    *_answer_columns(),
    # When the due day, status or group last changed.
    sa.Column("moved_tick", sa.BigInteger, nullable=False),
    sa.Index(None, "epsilon", "due_day", "section_key"),
    sa.Index(None, "epsilon", "group_key", "due_day", "section_key"),
    sa.Index(None, "epsilon", "status", "due_day", "section_key"),
    sa.Index(None, "epsilon", "moved_tick", "section_key"),
)

# The due dates of a fit that is not yet published.
staged_dues = sa.Table(
    "staged_dues",
    metadata,
    sa.Column("staged_for", sa.Integer, primary_key=True),
    *_answer_columns(),
)

# Every change up to `tick` is reflected in the dues for this ε and group (zero: the whole network).
watermarks = sa.Table(
    "watermarks",
    metadata,
    sa.Column("epsilon", sa.Double, primary_key=True),
    sa.Column("group_key", sa.Integer, primary_key=True),
    sa.Column("tick", sa.BigInteger, nullable=False),
    sa.Column("software_version", sa.Text, nullable=False),
)
