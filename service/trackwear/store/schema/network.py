"""Groups and sections. `id` is the user's name for one; `key` is ours."""

import sqlalchemy as sa

from trackwear.store.schema.base import Json, metadata

groups = sa.Table(
    "groups",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("id", sa.Text, nullable=False, unique=True),
    sa.Column("thresholds", Json),
    sa.Column("epsilon", sa.Double),
    sa.Column("defect_limits", Json),
    sa.Column("traffic", Json),
    sa.Column("kinds", Json),
)

sections = sa.Table(
    "sections",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("id", sa.Text, nullable=False, unique=True),
    sa.Column("group_key", sa.Integer, sa.ForeignKey("groups.key")),
    sa.Column("thresholds", Json),
    sa.Column("epsilon", sa.Double, index=True),
    sa.Column("external_id", sa.Text, unique=True),
    sa.Column("track", sa.Text),
    sa.Column("start_km", sa.Double),
    sa.Column("end_km", sa.Double),
    # The indicator name for each of the readings' value columns. Names are only ever appended.
    sa.Column("indicators", Json),
    sa.Column("fit_key", sa.Integer, sa.ForeignKey("fits.key")),
    # When the section's readings, interventions, traffic or kinds of work last changed, or it left a group.
    sa.Column("data_tick", sa.BigInteger, nullable=False),
    # When anything that its due date depends on last changed.
    sa.Column("changed_tick", sa.BigInteger, nullable=False, index=True),
    sa.Column("defect_limits", Json),
    sa.Column("traffic", Json),
    sa.Column("kinds", Json),
    sa.Index(None, "group_key", "key"),
    sa.Index(None, "group_key", "changed_tick"),
    sa.Index(None, "group_key", "data_tick"),
    sa.Index(None, "track", "start_km"),
)
