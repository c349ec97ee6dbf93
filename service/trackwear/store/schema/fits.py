"""Fits. Once published, none of their rows changes or goes."""

import sqlalchemy as sa

from trackwear.store.schema.base import Json, metadata

fits = sa.Table(
    "fits",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    # Set where the whole group was fitted.
    sa.Column("group_key", sa.Integer, sa.ForeignKey("groups.key")),
    sa.Column("method", sa.Text, nullable=False),
    sa.Column("source", sa.Text, nullable=False),
    sa.Column("options", Json, nullable=False),
    # What later answers need besides each section's model: the population, or a covariance.
    sa.Column("doubt", Json, nullable=False),
    sa.Column("summary", Json, nullable=False),
    # Identifies the data and options behind a population, so that it is fitted only once.
    sa.Column("basis", sa.Text, index=True),
    sa.Column("fingerprint", sa.Text),
    sa.Column("software_version", sa.Text, nullable=False),
    sa.Column("created_at", sa.BigInteger, nullable=False),
    # The tick at which its data was first read. A fit never replaces one with a later tick.
    sa.Column("as_of", sa.BigInteger, nullable=False),
    sa.Column("published", sa.Boolean, nullable=False),
    sa.Index(None, "group_key", "key"),
    sqlite_autoincrement=True,
)

section_fits = sa.Table(
    "section_fits",
    metadata,
    sa.Column("fit_key", sa.Integer, sa.ForeignKey("fits.key"), primary_key=True),
    sa.Column("section_key", sa.Integer, primary_key=True),
    sa.Column("model", Json, nullable=False),
    sa.Column("fingerprint", sa.Text, nullable=False),
    sa.Column("data_tick", sa.BigInteger, nullable=False),
    sa.Index(None, "section_key", "fit_key"),
)

suspects = sa.Table(
    "suspects",
    metadata,
    sa.Column("fit_key", sa.Integer, sa.ForeignKey("fits.key"), primary_key=True),
    sa.Column("section_key", sa.Integer, primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("time", sa.BigInteger, nullable=False),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("indicator", sa.Text),
    sa.Column("probability", sa.Double, nullable=False),
)

# The errors of the runs that came after a group's shared parameters were estimated. They can be derived again.
new_runs = sa.Table(
    "new_runs",
    metadata,
    sa.Column("group_key", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("fit_key", sa.Integer, nullable=False),
    # They hold for every fit of this basis.
    sa.Column("basis", sa.Text, nullable=False),
    # The ticks up to which the shared parameters, and these errors, have seen the group's data.
    sa.Column("fitted_tick", sa.BigInteger, nullable=False),
    sa.Column("seen_tick", sa.BigInteger, nullable=False),
    sa.Column("runs", Json, nullable=False),
)
