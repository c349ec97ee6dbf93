"""The errors of the runs that have read a group since its shared parameters were estimated."""

from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, overwriting
from trackwear.store.schema.fits import new_runs
from trackwear.store.schema.history import readings
from trackwear.store.schema.network import sections

# New data on fewer sections than this can't show a run's error.
FEWEST_CHANGED = 10
# Spreads neighbouring keys apart (Knuth's multiplicative hash).
_SCRAMBLED = sa.cast(sections.c.key, sa.BigInteger) * 2_654_435_761 % 2**32


class NewRuns(NamedTuple):
    group_key: int
    fit_key: int
    basis: str
    fitted_tick: int
    seen_tick: int
    runs: list[dict[str, Any]]


_BEHIND = new_runs.select().where(
    sa.select(sections.c.key)
    .where(sections.c.group_key == new_runs.c.group_key, sections.c.data_tick > new_runs.c.seen_tick)
    .limit(1)
    .offset(FEWEST_CHANGED - 1)
    .scalar_subquery()
    .is_not(None)
)
_OF_GROUP = new_runs.c.group_key == sa.bindparam("group_key")
_ONE, _ONE_BEHIND = new_runs.select().where(_OF_GROUP), _BEHIND.where(_OF_GROUP)


def find_new_runs(connection: sa.Connection, group_key: int) -> NewRuns | None:
    row = connection.execute(_ONE, {"group_key": group_key}).first()
    return NewRuns(*row) if row else None


def list_behind(connection: sa.Connection, group_key: int | None) -> list[NewRuns]:
    """Of one group or of all, those that have not seen the new data of `FEWEST_CHANGED` sections."""
    query = _BEHIND if group_key is None else _ONE_BEHIND
    return [NewRuns(*row) for row in connection.execute(query, {"group_key": group_key})]


def save_new_runs(tx: Writer, runs: NewRuns) -> None:
    tx.connection.execute(overwriting(tx.connection, new_runs), runs._asdict())


def count_changed(connection: sa.Connection, group_key: int, since_tick: int) -> int:
    query = sa.select(sa.func.count()).where(sections.c.group_key == group_key)
    return connection.execute(query.where(sections.c.data_tick > since_tick)).scalar_one()


def latest_changed(connection: sa.Connection, runs: NewRuns, limit: int) -> list[int]:
    """The keys of sections with new data since the fit: an even choice, in which those not yet seen come first."""
    query = sa.select(sections.c.key).where(sections.c.group_key == runs.group_key)
    unseen = query.where(sections.c.data_tick > runs.seen_tick).order_by(_SCRAMBLED)
    seen = query.where(sections.c.data_tick.between(runs.fitted_tick + 1, runs.seen_tick))
    keys = list(connection.scalars(unseen.limit(limit)))
    return [*keys, *connection.scalars(seen.order_by(sections.c.data_tick.desc()).limit(limit - len(keys)))]


def outdate_read_between(tx: Writer, group_key: int, first: int, last: int) -> None:
    """The due dates of the group's sections that have a reading from the time `first` to `last`."""
    was_read = sa.select(readings.c.time).where(
        readings.c.section_key == sections.c.key, readings.c.time.between(first, last)
    )
    chosen = sections.c.group_key == group_key, was_read.limit(1).scalar_subquery().is_not(None)
    tx.connection.execute(sections.update().where(*chosen).values(changed_tick=tx.tick))
