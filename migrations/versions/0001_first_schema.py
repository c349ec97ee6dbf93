"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "clock",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("tick", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_clock")),
    )
    op.create_table(
        "dues",
        sa.Column("epsilon", sa.Double(), nullable=False),
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("group_key", sa.Integer(), nullable=True),
        sa.Column("revision", sa.BigInteger(), nullable=False),
        sa.Column("software_version", sa.Text(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("due_day", sa.Integer(), nullable=False),
        sa.Column("answer", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("moved_tick", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("epsilon", "section_key", name=op.f("pk_dues")),
    )
    with op.batch_alter_table("dues", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_dues_epsilon_due_day_section_key"),
            ["epsilon", "due_day", "section_key"],
            unique=False,
        )
        batch_op.create_index(
            batch_op.f("ix_dues_epsilon_group_key_due_day_section_key"),
            ["epsilon", "group_key", "due_day", "section_key"],
            unique=False,
        )
        batch_op.create_index(
            batch_op.f("ix_dues_epsilon_moved_tick_section_key"),
            ["epsilon", "moved_tick", "section_key"],
            unique=False,
        )
        batch_op.create_index(
            batch_op.f("ix_dues_epsilon_status_due_day_section_key"),
            ["epsilon", "status", "due_day", "section_key"],
            unique=False,
        )

    op.create_table(
        "groups",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("thresholds", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("epsilon", sa.Double(), nullable=True),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_groups")),
        sa.UniqueConstraint("id", name=op.f("uq_groups_id")),
    )
    op.create_table(
        "interventions",
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=True),
        sa.Column("upload_key", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("section_key", "time", name=op.f("pk_interventions")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "readings",
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("run", sa.Integer(), nullable=False),
        sa.Column("upload_key", sa.Integer(), nullable=False),
        sa.Column("value_0", sa.Double(), nullable=True),
        sa.Column("value_1", sa.Double(), nullable=True),
        sa.Column("value_2", sa.Double(), nullable=True),
        sa.Column("value_3", sa.Double(), nullable=True),
        sa.Column("value_4", sa.Double(), nullable=True),
        sa.Column("value_5", sa.Double(), nullable=True),
        sa.Column("value_6", sa.Double(), nullable=True),
        sa.Column("value_7", sa.Double(), nullable=True),
        sa.PrimaryKeyConstraint("section_key", "time", "run", name=op.f("pk_readings")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "receipts",
        sa.Column("idempotency_key", sa.Text(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("status", sa.Integer(), nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("idempotency_key", name=op.f("pk_receipts")),
    )
    with op.batch_alter_table("receipts", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_receipts_created_at"), ["created_at"], unique=False)

    op.create_table(
        "retired_interventions",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=True),
        sa.Column("upload_key", sa.Integer(), nullable=False),
        sa.Column("retired_by", sa.Integer(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_retired_interventions")),
    )
    with op.batch_alter_table("retired_interventions", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_retired_interventions_section_key_time"), ["section_key", "time"], unique=False
        )

    op.create_table(
        "retired_readings",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("run", sa.Integer(), nullable=False),
        sa.Column("upload_key", sa.Integer(), nullable=False),
        sa.Column("value_0", sa.Double(), nullable=True),
        sa.Column("value_1", sa.Double(), nullable=True),
        sa.Column("value_2", sa.Double(), nullable=True),
        sa.Column("value_3", sa.Double(), nullable=True),
        sa.Column("value_4", sa.Double(), nullable=True),
        sa.Column("value_5", sa.Double(), nullable=True),
        sa.Column("value_6", sa.Double(), nullable=True),
        sa.Column("value_7", sa.Double(), nullable=True),
        sa.Column("retired_by", sa.Integer(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_retired_readings")),
    )
    with op.batch_alter_table("retired_readings", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_retired_readings_section_key_time"), ["section_key", "time"], unique=False
        )

    op.create_table(
        "staged_dues",
        sa.Column("staged_for", sa.Integer(), nullable=False),
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("group_key", sa.Integer(), nullable=True),
        sa.Column("revision", sa.BigInteger(), nullable=False),
        sa.Column("software_version", sa.Text(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("due_day", sa.Integer(), nullable=False),
        sa.Column("answer", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("staged_for", "section_key", name=op.f("pk_staged_dues")),
    )
    op.create_table(
        "uploads",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("received_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_uploads")),
    )
    op.create_table(
        "watermarks",
        sa.Column("epsilon", sa.Double(), nullable=False),
        sa.Column("group_key", sa.Integer(), nullable=False),
        sa.Column("tick", sa.BigInteger(), nullable=False),
        sa.Column("software_version", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("epsilon", "group_key", name=op.f("pk_watermarks")),
    )
    op.create_table(
        "fits",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("group_key", sa.Integer(), nullable=True),
        sa.Column("method", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("options", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("doubt", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("summary", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("basis", sa.Text(), nullable=True),
        sa.Column("fingerprint", sa.Text(), nullable=True),
        sa.Column("software_version", sa.Text(), nullable=False),
        sa.Column("created_at", sa.BigInteger(), nullable=False),
        sa.Column("as_of", sa.BigInteger(), nullable=False),
        sa.Column("published", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["group_key"], ["groups.key"], name=op.f("fk_fits_group_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_fits")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("fits", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_fits_basis"), ["basis"], unique=False)
        batch_op.create_index(batch_op.f("ix_fits_group_key_key"), ["group_key", "key"], unique=False)

    op.create_table(
        "section_fits",
        sa.Column("fit_key", sa.Integer(), nullable=False),
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("model", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("data_tick", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["fit_key"], ["fits.key"], name=op.f("fk_section_fits_fit_key")),
        sa.PrimaryKeyConstraint("fit_key", "section_key", name=op.f("pk_section_fits")),
    )
    with op.batch_alter_table("section_fits", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_section_fits_section_key_fit_key"), ["section_key", "fit_key"], unique=False
        )

    op.create_table(
        "sections",
        sa.Column("key", sa.Integer(), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("group_key", sa.Integer(), nullable=True),
        sa.Column("thresholds", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("epsilon", sa.Double(), nullable=True),
        sa.Column("external_id", sa.Text(), nullable=True),
        sa.Column("track", sa.Text(), nullable=True),
        sa.Column("start_km", sa.Double(), nullable=True),
        sa.Column("end_km", sa.Double(), nullable=True),
        sa.Column("indicators", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("fit_key", sa.Integer(), nullable=True),
        sa.Column("data_tick", sa.BigInteger(), nullable=False),
        sa.Column("changed_tick", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["fit_key"], ["fits.key"], name=op.f("fk_sections_fit_key")),
        sa.ForeignKeyConstraint(["group_key"], ["groups.key"], name=op.f("fk_sections_group_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_sections")),
        sa.UniqueConstraint("external_id", name=op.f("uq_sections_external_id")),
        sa.UniqueConstraint("id", name=op.f("uq_sections_id")),
    )
    with op.batch_alter_table("sections", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_sections_changed_tick"), ["changed_tick"], unique=False)
        batch_op.create_index(batch_op.f("ix_sections_epsilon"), ["epsilon"], unique=False)
        batch_op.create_index(
            batch_op.f("ix_sections_group_key_changed_tick"), ["group_key", "changed_tick"], unique=False
        )
        batch_op.create_index(batch_op.f("ix_sections_group_key_key"), ["group_key", "key"], unique=False)
        batch_op.create_index(batch_op.f("ix_sections_track_start_km"), ["track", "start_km"], unique=False)

    op.create_table(
        "suspects",
        sa.Column("fit_key", sa.Integer(), nullable=False),
        sa.Column("section_key", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("time", sa.BigInteger(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("indicator", sa.Text(), nullable=True),
        sa.Column("probability", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(["fit_key"], ["fits.key"], name=op.f("fk_suspects_fit_key")),
        sa.PrimaryKeyConstraint("fit_key", "section_key", "number", name=op.f("pk_suspects")),
    )
    op.execute("INSERT INTO clock (key, tick) VALUES (1, 0)")
