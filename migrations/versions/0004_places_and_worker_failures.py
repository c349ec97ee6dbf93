"""When a section last changed its place, and why workers can't start."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("clock", sa.Column("placed_tick", sa.BigInteger(), server_default="0", nullable=False))
    op.create_table(
        "worker_failures",
        sa.Column("host", sa.Text(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=False),
        sa.Column("failed_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("host", name=op.f("pk_worker_failures")),
    )
