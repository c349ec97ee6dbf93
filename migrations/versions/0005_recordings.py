"""Recorded runs, each track's reference, isolated defects and their limits."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    for table in ("groups", "sections"):
        op.add_column(table, sa.Column("defect_limits", sa.JSON(none_as_null=True)))
    op.create_table(
        "recordings",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("track", sa.Text(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("start_km", sa.Double(), nullable=False),
        sa.Column("end_km", sa.Double(), nullable=False),
        sa.Column("band", sa.Text(), nullable=False),
        sa.Column("shift_m", sa.Double()),
        *(
            sa.Column(name, sa.JSON(none_as_null=True), nullable=False)
            for name in ("digests", "alignment", "searched", "section_keys", "indicators")
        ),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_recordings")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_recordings_track_time"), "recordings", ["track", "time"])
    op.create_table(
        "reference_marks",
        sa.Column("track", sa.Text(), nullable=False),
        sa.Column("post", sa.Integer(), nullable=False),
        sa.Column("channel", sa.Text(), nullable=False),
        sa.Column("marks", sa.LargeBinary(), nullable=False),
        sa.Column("recording_key", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("track", "post", "channel", name=op.f("pk_reference_marks")),
    )
    op.create_table(
        "defects",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("track", sa.Text(), nullable=False),
        sa.Column("channel", sa.Text(), nullable=False),
        sa.Column("km", sa.Double(), nullable=False),
        sa.Column("seen_at", sa.BigInteger(), nullable=False),
        sa.Column("cleared_at", sa.BigInteger()),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_defects")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_defects_track_km"), "defects", ["track", "km"])
    op.create_index(op.f("ix_defects_cleared_at"), "defects", ["cleared_at"])
    op.create_table(
        "sightings",
        sa.Column("defect_key", sa.Integer(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("recording_key", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        *(sa.Column(name, sa.Double(), nullable=False) for name in ("km", "metres", "length_m", "peak")),
        sa.Column("level", sa.Text(), nullable=False),
        sa.Column("limits", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("defect_key", "time", name=op.f("pk_sightings")),
    )
    op.create_index(op.f("ix_sightings_recording_key"), "sightings", ["recording_key"])
