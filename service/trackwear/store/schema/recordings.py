"""What is kept of recording cars' runs. Their samples are not, and their section values are readings.

A channel is named by its key: without its unit, and in lower case. `km` is the post plus the metres past it,
but stays under the next post where a kilometre is too long.
"""

import sqlalchemy as sa

from trackwear.store.schema.base import Json, metadata

recordings = sa.Table(
    "recordings",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("track", sa.Text, nullable=False),
    sa.Column("time", sa.BigInteger, nullable=False),
    sa.Column("start_km", sa.Double, nullable=False),
    sa.Column("end_km", sa.Double, nullable=False),
    sa.Column("band", sa.Text, nullable=False),
    # Null where it matched its reference nowhere.
    sa.Column("shift_m", sa.Double),
    # Each channel's digest, by which the same run is known when it comes again.
    sa.Column("digests", Json, nullable=False),
    # The reference moves on, so the same run would not be given quite the same shift twice.
    sa.Column("alignment", Json, nullable=False),
    # For each channel, the stretches [km, km] that were measured and had limits.
    sa.Column("searched", Json, nullable=False),
    # The sections to which it gave values, and the names of those values.
    sa.Column("section_keys", Json, nullable=False),
    sa.Column("indicators", Json, nullable=False),
    sa.Index(None, "track", "time"),
    sqlite_autoincrement=True,
)

# A row for each kilometre, with a byte for each metre: see core/geometry/signature.py.
reference_marks = sa.Table(
    "reference_marks",
    metadata,
    sa.Column("track", sa.Text, primary_key=True),
    sa.Column("post", sa.Integer, primary_key=True),
    sa.Column("channel", sa.Text, primary_key=True),
    sa.Column("marks", sa.LargeBinary, nullable=False),
    # The run that last changed them.
    sa.Column("recording_key", sa.Integer, nullable=False),
)

# The place and the times follow from the sightings and from what was searched.
defects = sa.Table(
    "defects",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("track", sa.Text, nullable=False),
    sa.Column("channel", sa.Text, nullable=False),
    sa.Column("km", sa.Double, nullable=False),
    sa.Column("seen_at", sa.BigInteger, nullable=False),
    # The first later run that searched there.
    sa.Column("cleared_at", sa.BigInteger),
    sa.Index(None, "track", "km"),
    sa.Index(None, "cleared_at"),
    sqlite_autoincrement=True,
)

sightings = sa.Table(
    "sightings",
    metadata,
    sa.Column("defect_key", sa.Integer, primary_key=True),
    sa.Column("time", sa.BigInteger, primary_key=True),
    sa.Column("recording_key", sa.Integer, nullable=False, index=True),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("km", sa.Double, nullable=False),
    sa.Column("metres", sa.Double, nullable=False),
    sa.Column("length_m", sa.Double, nullable=False),
    sa.Column("peak", sa.Double, nullable=False),
    sa.Column("level", sa.Text, nullable=False),
    sa.Column("limits", Json, nullable=False),
)
