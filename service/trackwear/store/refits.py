"""What a refit covers. Sections whose parameters did not come from their history are never part of one."""

from collections.abc import Sequence

import sqlalchemy as sa

from trackwear.store.connection.database import Writer
from trackwear.store.fits import Fit, find_fit
from trackwear.store.jobs import add_job
from trackwear.store.schema.fits import fits, section_fits
from trackwear.store.schema.network import groups, sections

_REFITTABLE = ~sa.exists().where(fits.c.key == sections.c.fit_key, fits.c.source != "history")
_HAS_READINGS = sections.c.indicators.is_not(None)
_NO_KEY = sa.cast(sa.null(), sa.Integer)


def named_items(group_keys: Sequence[int]) -> sa.Subquery:
    """Rows for `jobs.add_job`: these groups, whatever they hold."""
    count = sa.select(sa.func.count()).where(sections.c.group_key == groups.c.key, _REFITTABLE)
    columns = groups.c.key.label("group_key"), _NO_KEY.label("section_key"), count.label("sections")
    return sa.select(*columns).where(groups.c.key.in_(group_keys)).subquery()


def network_items(changed_at: int | None = None) -> sa.Subquery:
    """Rows for `jobs.add_job`: each group with readings, and each section with readings and no group."""
    covered = [_REFITTABLE, _HAS_READINGS]
    if changed_at is not None:
        covered.append(sections.c.changed_tick == changed_at)
    grouped = sa.select(sections.c.group_key, _NO_KEY.label("section_key"), sa.func.count().label("sections"))
    alone = sa.select(_NO_KEY, sections.c.key, sa.literal(1))
    return sa.union_all(
        grouped.where(sections.c.group_key.is_not(None), *covered).group_by(sections.c.group_key),
        alone.where(sections.c.group_key.is_(None), *covered),
    ).subquery()


def enqueue_refit_of_changes(tx: Writer) -> int | None:
    """Adds a job for what this transaction has changed so far. None if that leaves nothing to refit."""
    tx.take_turn()
    items = network_items(changed_at=tx.tick)
    is_empty = tx.connection.execute(sa.select(items).limit(1)).first() is None
    return None if is_empty else add_job(tx, "upload", {}, items)


def refittable_keys(connection: sa.Connection, group_key: int, *, touched_at: int | None = None) -> list[int]:
    """With `touched_at`, only those that changed at that tick or since, and that no fit has caught up with."""
    query = sa.select(sections.c.key).where(sections.c.group_key == group_key, _REFITTABLE)
    if touched_at is not None:
        caught_up = sa.exists().where(
            section_fits.c.fit_key == sections.c.fit_key,
            section_fits.c.section_key == sections.c.key,
            section_fits.c.data_tick >= sections.c.data_tick,
        )
        query = query.where(
            sections.c.changed_tick >= touched_at, (sections.c.changed_tick == touched_at) | ~caught_up
        )
    return list(connection.scalars(query.order_by(sections.c.key)))


def last_group_fit(connection: sa.Connection, group_key: int) -> Fit | None:
    """The published fit that prevails over the group's others."""
    query = sa.select(fits.c.key).where(fits.c.group_key == group_key, fits.c.published)
    key = connection.scalar(query.order_by(fits.c.as_of.desc(), fits.c.key.desc()).limit(1))
    return None if key is None else find_fit(connection, key)


def count_changed_since(connection: sa.Connection, fit: Fit) -> int:
    """How many of its group's sections have had new data since this fit's shared parameters were estimated."""
    estimated = sa.select(sa.func.min(fits.c.as_of)).where(fits.c.basis == fit.basis).scalar_subquery()
    changed = (sections.c.group_key == fit.group_key) & (sections.c.data_tick > estimated)
    return connection.execute(sa.select(sa.func.count()).where(changed)).scalar_one()
