"""The schedule as a planner surveys it: how much is pressing, where it lies, and a page of the list."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import sqlalchemy as sa

from trackwear.store.connection.database import Database
from trackwear.store.groups import list_groups
from trackwear.store.recordings.defects import DefectPlace
from trackwear.store.schedule import overview as stored
from trackwear.store.schedule.due_dates import OWN_EPSILON
from trackwear.store.schedule.listing import Filters, ScheduleRow, soonest
from trackwear.store.schedule.overview import NO_TRACK, BinCount, Stretch, TrackCount
from trackwear.store.schedule.urgency import PRESSING, URGENCIES, Urgency
from trackwear.usecases.recordings.defects import Defect, list_defects, worst_first
from trackwear.usecases.schedule.listing import current_schedule, with_defects
from trackwear.usecases.schedule.tallies import NetworkTallies, network_tallies

PAGE_ROWS = 25
MOST_TRACKS = 6
BINS = 160
MOST_STRETCHES = 6
MOST_CHOICES = 200

_LEAST_SPAN_KM = 0.001


@dataclass(frozen=True)
class StripColumn:
    """One section, or all those of one bin. `section_id` is set where there is only one."""

    low_km: float
    high_km: float
    counts: dict[Urgency, int]
    section_id: str | None


@dataclass(frozen=True)
class Strip:
    track: str
    low_km: float
    high_km: float
    columns: list[StripColumn]


@dataclass(frozen=True)
class Listing:
    entries: list[ScheduleRow]
    total: int
    page: int
    pages: int

    @property
    def skipped(self) -> int:
        return (self.page - 1) * PAGE_ROWS


@dataclass(frozen=True)
class Overview:
    """Only `listing` heeds the search and the urgency, so that a section's neighbours stay in sight."""

    counts: dict[Urgency, int]
    strips: list[Strip]
    placed_tracks: int  # how many have kilometres, drawn or not
    stretches: list[Stretch]
    listing: Listing
    defects: list[Defect]  # the open ones, the worst first
    # What the filters can choose from; None where there are too many to offer.
    groups: list[str] | None
    tracks: list[str] | None


def survey(db: Database, filters: Filters, page: int = 1) -> Overview:
    """A page past the end gives the last one."""
    with current_schedule(db, filters) as (connection, selection):
        scope = replace(selection, search=None, urgency=None)
        network = network_tallies(db, connection, scope)
        tallies = _tallies(connection, network, scope)
        counts = _counts(tallies)
        extents = _extents(tallies)
        drawn = dict(sorted(list(extents.items())[:MOST_TRACKS]))
        if selection.search:
            total = stored.count_selected(connection, selection)
        else:
            total = counts[selection.urgency] if selection.urgency else sum(counts.values())
        groups = [group.id for group in list_groups(connection, limit=MOST_CHOICES + 1)]
        tracks = sorted({count.track for count in network.within(scope.group_key)} - {NO_TRACK})
        stretches = stored.pressing_stretches(connection, scope, list(drawn), MOST_STRETCHES) if drawn else []
        place = DefectPlace(scope.track, scope.from_km, scope.to_km, scope.group_key)
        return Overview(
            counts=counts,
            strips=_strips(connection, scope, drawn) if drawn else [],
            placed_tracks=len(extents),
            stretches=stretches,
            listing=_listing(connection, selection, total, page),
            defects=worst_first(list_defects(connection, place, "open")),
            groups=sorted(groups) if len(groups) <= MOST_CHOICES else None,
            tracks=tracks if len(tracks) <= MOST_CHOICES else None,
        )


def count_urgencies(db: Database, filters: Filters) -> dict[Urgency, int]:
    with current_schedule(db, filters) as (connection, selection):
        return _counts(_tallies(connection, network_tallies(db, connection, selection), selection))


def _tallies(connection: sa.Connection, network: NetworkTallies, scope: Filters) -> list[TrackCount]:
    """The network's own serve for whole groups and tracks. A narrower scope is counted afresh."""
    if replace(scope, group=None, group_key=None, track=None) == Filters(
        epsilon=OWN_EPSILON, as_of=scope.as_of
    ):
        return list(network.within(scope.group_key, scope.track))
    return stored.tallies(connection, scope)


def _counts(parts: Iterable[TrackCount | BinCount]) -> dict[Urgency, int]:
    counts = dict.fromkeys(URGENCIES, 0)
    for part in parts:
        counts[URGENCIES[part.rank]] += part.sections
    return counts


def _extents(tallies: Sequence[TrackCount]) -> dict[str, tuple[float, float]]:
    """The first and last kilometre of each track that has any; those with the most pressing sections first."""
    extents: dict[str, tuple[float, float]] = {}
    pressing = Counter[str]()
    for tally in tallies:
        if tally.low_km is not None and tally.high_km is not None:
            low, high = extents.get(tally.track, (math.inf, -math.inf))
            extents[tally.track] = min(low, tally.low_km), max(high, tally.high_km)
            pressing[tally.track] += tally.sections if tally.rank < len(PRESSING) else 0
    return {track: extents[track] for track in sorted(extents, key=lambda track: (-pressing[track], track))}


def _strips(
    connection: sa.Connection, scope: Filters, extents: dict[str, tuple[float, float]]
) -> list[Strip]:
    bins = {track: (low, max(high - low, _LEAST_SPAN_KM) / BINS) for track, (low, high) in extents.items()}
    strips = {track: Strip(track, low, high, []) for track, (low, high) in extents.items()}
    for (track, _), together in groupby(stored.shares(connection, scope, bins), lambda s: (s.track, s.bin)):
        shares = list(together)
        counts = _counts(shares)
        low, high = min(share.low_km for share in shares), max(share.high_km for share in shares)
        only = shares[0].section_id if sum(counts.values()) == 1 else None
        strips[track].columns.append(StripColumn(low, high, counts, only))
    return list(strips.values())


def _listing(connection: sa.Connection, selection: Filters, total: int, page: int) -> Listing:
    """The exceeded come first, though an overdue section may have an earlier date."""
    pages = max(1, math.ceil(total / PAGE_ROWS))
    page = min(page, pages)
    skipped = (page - 1) * PAGE_ROWS
    exceeded = replace(selection, status="exceeded")
    first = stored.count_selected(connection, exceeded)
    entries = _rows(connection, exceeded, skipped, PAGE_ROWS) if skipped < first else []
    if len(entries) < PAGE_ROWS and first < total:
        others = replace(selection, other_than_status="exceeded")
        entries += _rows(connection, others, max(skipped - first, 0), PAGE_ROWS - len(entries))
    return Listing(with_defects(connection, entries), total, page, pages)


def _rows(connection: sa.Connection, selection: Filters, skipped: int, limit: int) -> list[ScheduleRow]:
    after = stored.place_at(connection, selection, skipped - 1) if skipped else None
    return soonest(connection, selection, after, limit)
