"""The schedule in sum and along the line. The database aggregates, so few rows leave it at any size."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from trackwear.store.schedule.due_dates import OWN_EPSILON
from trackwear.store.schedule.listing import JOINED, Filters, conditions
from trackwear.store.schedule.urgency import HIGH_KM, LOW_KM, PRESSING, urgency_rank
from trackwear.store.schema.network import sections
from trackwear.store.schema.schedule import dues

# No track has an empty name, so this stands for the sections that name none.
NO_TRACK = ""

# A block is this many consecutive keys of sections.
BLOCK_SECTIONS = 1024

_TRACK = sa.func.coalesce(sections.c.track, NO_TRACK)
# Registers round their kilometres, so neighbours may not quite meet.
_JOINT_KM = 0.005


class TrackCount(NamedTuple):
    """The sections of one urgency on one track, within one group and block. The kilometres may be unknown."""

    block: int
    group_key: int | None
    track: str
    rank: int
    sections: int
    low_km: float | None
    high_km: float | None


class BinCount(NamedTuple):
    """The sections of one urgency whose middles lie in one bin of a track."""

    track: str
    bin: float
    rank: int
    sections: int
    low_km: float
    high_km: float
    section_id: str  # one of them


class Stretch(NamedTuple):
    """Pressing sections that follow one another without a gap."""

    track: str
    low_km: float
    high_km: float
    sections: int
    rank: int  # of the most pressing
    first_day: int


def _selected(
    connection: sa.Connection, filters: Filters, tracks: Sequence[str] | None = None
) -> sa.Subquery:
    query = sa.select(
        _TRACK.label("track"),
        urgency_rank(filters.today).label("rank"),
        LOW_KM.label("low"),
        HIGH_KM.label("high"),
        *sections.c["key", "id", "group_key"],
        *dues.c["section_key", "due_day"],
    )
    query = query.select_from(JOINED).where(*conditions(filters))
    if tracks is not None:
        on_tracks = _TRACK.in_(tracks) if NO_TRACK in tracks else sections.c.track.in_(tracks)
        query = query.where(on_tracks, LOW_KM.is_not(None))
        if connection.dialect.name == "sqlite":
            # This makes it start from the index by track, and not from all the due dates.
            query = query.where(
                dues.c.section_key.in_(sa.select(sections.c.key).where(on_tracks).correlate(None))
            )
    return query.subquery()


def tallies(connection: sa.Connection, filters: Filters, block: int | None = None) -> list[TrackCount]:
    row = _selected(connection, filters).c
    kind = (_block_of(row.key), row.group_key, row.track, row.rank)
    query = sa.select(*kind, sa.func.count(), sa.func.min(row.low), sa.func.max(row.high)).group_by(*kind)
    if block is not None:
        ends = block * BLOCK_SECTIONS, (block + 1) * BLOCK_SECTIONS - 1
        # A database may not carry a range across a join.
        query = query.where(row.key.between(*ends), row.section_key.between(*ends))
    return [TrackCount(*found) for found in connection.execute(query)]


def changed_blocks(connection: sa.Connection, after: int, until: int) -> list[int]:
    """Those in which a section changed, or a due date at its own ε moved, between these two ticks."""
    changed = sa.select(_block_of(sections.c.key)).where(sections.c.changed_tick.between(after + 1, until))
    moved = sa.select(_block_of(dues.c.section_key)).where(
        dues.c.epsilon == OWN_EPSILON, dues.c.moved_tick.between(after + 1, until)
    )
    return list(connection.scalars(sa.union(changed, moved)))


def _block_of(key: sa.ColumnElement[int]) -> sa.ColumnElement[int]:
    return key.op("/", return_type=sa.Integer)(sa.literal_column(str(BLOCK_SECTIONS)))


def shares(
    connection: sa.Connection, filters: Filters, bin_km: Mapping[str, tuple[float, float]]
) -> list[BinCount]:
    """`bin_km` gives each track's first kilometre and the width of its bins."""
    row = _selected(connection, filters, list(bin_km)).c
    middle = (row.low + row.high) * 0.5
    bins = {track: sa.func.round((middle - first) * (1 / width)) for track, (first, width) in bin_km.items()}
    binned = sa.select(*row, sa.case(bins, value=row.track).label("bin")).subquery().c
    place = (binned.track, binned.bin, binned.rank)
    query = sa.select(
        *place, sa.func.count(), sa.func.min(binned.low), sa.func.max(binned.high), sa.func.min(binned.id)
    )
    return [BinCount(*found) for found in connection.execute(query.group_by(*place).order_by(*place))]


def pressing_stretches(
    connection: sa.Connection, filters: Filters, tracks: Sequence[str], limit: int
) -> list[Stretch]:
    """Those of two sections or more, the most pressing first, and among equals the longest."""
    row = _selected(connection, filters, tracks).c
    # An id settles ties, so that both windows see one order.
    reached = sa.func.max(row.high).over(partition_by=row.track, order_by=(row.low, row.id), rows=(None, -1))
    begins = sa.case((row.low <= reached + _JOINT_KM, 0), else_=1)
    marked = sa.select(*row, begins.label("begins")).where(row.rank < len(PRESSING)).subquery().c
    number = sa.func.sum(marked.begins).over(
        partition_by=marked.track, order_by=(marked.low, marked.id), rows=(None, 0)
    )
    run = sa.select(*marked, number.label("number")).subquery().c
    count = sa.func.count()
    low, rank, first_day = (sa.func.min(column) for column in (run.low, run.rank, run.due_day))
    query = sa.select(run.track, low, sa.func.max(run.high), count, rank, first_day)
    query = query.group_by(run.track, run.number).having(count > 1)
    ordered = query.order_by(rank, count.desc(), first_day, run.track, low).limit(limit)
    return [Stretch(*found) for found in connection.execute(ordered)]


def count_selected(connection: sa.Connection, filters: Filters) -> int:
    query = sa.select(sa.func.count()).select_from(JOINED).where(*conditions(filters))
    return connection.execute(query).scalar_one()


def place_at(connection: sa.Connection, filters: Filters, position: int) -> Sequence[int]:
    """The due day and key of the section at this position of the schedule, counted from zero."""
    order = dues.c["due_day", "section_key"]
    query = sa.select(*order).select_from(JOINED).where(*conditions(filters)).order_by(*order)
    return tuple(connection.execute(query.offset(position).limit(1)).one())


def group_revision(connection: sa.Connection, group_key: int) -> tuple[int, int]:
    """How many sections the group has, and when one last changed. A change to the group alters one of them."""
    query = sa.select(sa.func.count(), sa.func.coalesce(sa.func.max(sections.c.changed_tick), 0))
    count, tick = connection.execute(query.where(sections.c.group_key == group_key)).one()
    return count, tick
