"""Tamping plans. One never changes once its search has ended."""

import sqlalchemy as sa

from trackwear.store.schema.base import Json, metadata

plans = sa.Table(
    "plans",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("created_at", sa.BigInteger, nullable=False),
    sa.Column("job_key", sa.Integer, sa.ForeignKey("jobs.key"), index=True),
    sa.Column("of_stored_sections", sa.Boolean, nullable=False),
    sa.Column("group_id", sa.Text),
    sa.Column("track", sa.Text),
    # Whole days since 1970.
    sa.Column("first_day", sa.Integer, nullable=False),
    sa.Column("last_day", sa.Integer, nullable=False),
    # This, `content` and `sections` are null until the search has succeeded. It is the little that lists show.
    sa.Column("outcome", Json),
    sa.Column("request", Json, nullable=False),
    sa.Column("content", Json),
    # The places and due dates that it was made from.
    sa.Column("sections", Json),
    sqlite_autoincrement=True,
)
