"""Jobs and workers. These rows are the whole state of a job: DBOS's own tables only hand out its work."""

import sqlalchemy as sa

from trackwear.store.schema.base import Json, metadata

jobs = sa.Table(
    "jobs",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("scope", sa.Text, nullable=False),
    # Only the options that the request gave.
    sa.Column("options", Json, nullable=False),
    # The tick of the request. It is the `as_of` of the job's fits, so the later request always wins.
    sa.Column("tick", sa.BigInteger, nullable=False),
    sa.Column("status", sa.Text, nullable=False),
    sa.Column("created_at", sa.BigInteger, nullable=False),
    sa.Column("started_at", sa.BigInteger),
    sa.Column("finished_at", sa.BigInteger),
    # Sums over its items, kept here so that reading a job costs the same at any size.
    *(
        sa.Column(name, sa.Integer, nullable=False, default=0)
        for name in ("sections", "sections_done", "total", "succeeded", "failed", "skipped", "cancelled")
    ),
    sa.Index(None, "status", "key"),
    sqlite_autoincrement=True,
)

# What is fitted and published as one: a group, or a section that has none.
job_items = sa.Table(
    "job_items",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("job_key", sa.Integer, sa.ForeignKey("jobs.key"), nullable=False),
    sa.Column("group_key", sa.Integer, sa.ForeignKey("groups.key")),
    sa.Column("section_key", sa.Integer),
    sa.Column("status", sa.Text, nullable=False),
    sa.Column("sections", sa.Integer, nullable=False),
    sa.Column("sections_done", sa.Integer, nullable=False),
    # No foreign key: an unpublished fit can be discarded at any time.
    sa.Column("fit_key", sa.Integer),
    sa.Column("error", Json),
    sa.Index(None, "job_key", "key"),
    sa.Index(None, "job_key", "status", "key"),
    sa.Index(None, "group_key", "status"),
)

# The sections of a running item that are still to be staged.
job_batches = sa.Table(
    "job_batches",
    metadata,
    sa.Column("item_key", sa.Integer, sa.ForeignKey("job_items.key"), primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("section_keys", Json, nullable=False),
)

workers = sa.Table(
    "workers",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    # By the worker's own clock.
    sa.Column("seen_at", sa.BigInteger, nullable=False),
)

# Why the last worker on each host could not start. Any worker that does start removes them all.
worker_failures = sa.Table(
    "worker_failures",
    metadata,
    sa.Column("host", sa.Text, primary_key=True),
    sa.Column("cause", sa.Text, nullable=False),
    sa.Column("failed_at", sa.BigInteger, nullable=False),
)
