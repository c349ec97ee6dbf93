"""Traffic and kinds of work, and the errors of the runs that came after a group's fit."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    for table in ("groups", "sections"):
        for name in ("traffic", "kinds"):
            op.add_column(table, sa.Column(name, sa.JSON(none_as_null=True)))
    op.create_index(op.f("ix_sections_group_key_data_tick"), "sections", ["group_key", "data_tick"])
    op.create_table(
        "new_runs",
        sa.Column("group_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("fit_key", sa.Integer(), nullable=False),
        sa.Column("basis", sa.Text(), nullable=False),
        sa.Column("fitted_tick", sa.BigInteger(), nullable=False),
        sa.Column("seen_tick", sa.BigInteger(), nullable=False),
        sa.Column("runs", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("group_key", name=op.f("pk_new_runs")),
    )
