"""The metadata, shared column types, and the clock that orders all writes."""

import sqlalchemy as sa

metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)

Json = sa.JSON(none_as_null=True)

# One row. Each write transaction advances it first and so holds its lock: ticks commit in order.
clock = sa.Table(
    "clock",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("tick", sa.BigInteger, nullable=False),
    # When a stored section's track or kilometres last changed, which outdates no due date.
    sa.Column("placed_tick", sa.BigInteger, nullable=False, server_default="0"),
)
