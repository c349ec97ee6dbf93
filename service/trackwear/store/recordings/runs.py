"""Recorded runs, and the sections along them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer
from trackwear.store.schema.network import groups, sections
from trackwear.store.schema.recordings import recordings, reference_marks

Searched = dict[str, list[list[float]]]
LimitsJson = dict[str, float | None]


@dataclass(frozen=True)
class RunSummary:
    key: int
    track: str
    time: int
    start_km: float
    end_km: float
    band: str
    shift_m: float | None
    digests: dict[str, str]
    indicators: list[str]


@dataclass(frozen=True)
class StoredRun(RunSummary):
    alignment: dict[str, list[Any]]
    searched: Searched
    section_keys: list[int]


class PlacedSection(NamedTuple):
    """`key` is None for one that is not stored yet."""

    key: int | None
    id: str
    low_km: float
    high_km: float
    indicators: list[str] | None = None
    thresholds: dict[str, float] | None = None
    defect_limits: dict[str, LimitsJson] | None = None
    group_key: int | None = None
    group_thresholds: dict[str, float] | None = None
    group_defect_limits: dict[str, LimitsJson] | None = None


_RISES = sections.c.start_km <= sections.c.end_km
LOW_KM = sa.case((_RISES, sections.c.start_km), else_=sections.c.end_km)
HIGH_KM = sa.case((_RISES, sections.c.end_km), else_=sections.c.start_km)
_SUMMARY = sa.select(*(recordings.c[name] for name in RunSummary.__dataclass_fields__))


def list_runs(
    connection: sa.Connection, track: str | None, *, after: int = 0, limit: int | None = None
) -> list[RunSummary]:
    """In order of key."""
    query = _SUMMARY.where(recordings.c.key > after).order_by(recordings.c.key).limit(limit)
    if track is not None:
        query = query.where(recordings.c.track == track)
    return [RunSummary(*row) for row in connection.execute(query)]


def find_run(connection: sa.Connection, key: int) -> StoredRun | None:
    row = connection.execute(recordings.select().where(recordings.c.key == key)).mappings().first()
    return StoredRun(**row) if row else None


def save_run(tx: Writer, run: StoredRun) -> int:
    """Gives its key. A run whose key is zero is new."""
    values = {name: value for name, value in vars(run).items() if name != "key"}
    if run.key:
        tx.connection.execute(recordings.update().where(recordings.c.key == run.key).values(values))
        return run.key
    return int(
        tx.connection.execute(recordings.insert().values(values).returning(recordings.c.key)).scalar_one()
    )


def delete_run(tx: Writer, key: int) -> None:
    """With the kilometres of the reference that it was the last to change."""
    tx.connection.execute(recordings.delete().where(recordings.c.key == key))
    tx.connection.execute(reference_marks.delete().where(reference_marks.c.recording_key == key))


def searches_after(connection: sa.Connection, track: str, time: int) -> list[tuple[int, Searched]]:
    """In order of time."""
    query = sa.select(recordings.c.time, recordings.c.searched).order_by(recordings.c.time)
    found = connection.execute(query.where(recordings.c.track == track, recordings.c.time > time))
    return [(row.time, row.searched) for row in found]


def sections_along(
    connection: sa.Connection, track: str, low_km: float, high_km: float
) -> list[PlacedSection]:
    """Those that overlap the stretch, in order along it."""
    own = sections.c["indicators", "thresholds", "defect_limits", "group_key"]
    query = (
        sa.select(*sections.c["key", "id"], LOW_KM, HIGH_KM, *own, *groups.c["thresholds", "defect_limits"])
        .select_from(sections.outerjoin(groups))
        .where(sections.c.track == track, LOW_KM < HIGH_KM, high_km > LOW_KM, low_km < HIGH_KM)
        .order_by(LOW_KM, sections.c.key)
    )
    return [PlacedSection._make(row) for row in connection.execute(query)]


def placed_tracks(connection: sa.Connection) -> list[str]:
    """The tracks that have sections with kilometres."""
    query = sa.select(sections.c.track).where(sections.c.track.is_not(None), LOW_KM < HIGH_KM).distinct()
    return sorted(connection.scalars(query))
