"""Isolated defects, and the runs in which each was seen."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, batches
from trackwear.store.recordings.runs import HIGH_KM, LOW_KM, LimitsJson
from trackwear.store.schema.network import sections
from trackwear.store.schema.recordings import defects, sightings


class SightingRow(NamedTuple):
    defect_key: int
    time: int
    recording_key: int
    name: str
    km: float
    metres: float
    length_m: float
    peak: float
    level: str
    limits: LimitsJson


class DefectRow(NamedTuple):
    key: int
    track: str
    channel: str
    km: float
    seen_at: int
    cleared_at: int | None


class DefectPlace(NamedTuple):
    """Where to look. Both ends are included."""

    track: str | None = None
    from_km: float | None = None
    to_km: float | None = None
    group_key: int | None = None
    section_keys: Sequence[int] | None = None


class Holder(NamedTuple):
    """A section in which a defect lies."""

    key: int
    id: str


_HOLDS = (sections.c.track == defects.c.track) & (defects.c.km >= LOW_KM) & (defects.c.km < HIGH_KM)


def list_defects(
    connection: sa.Connection,
    place: DefectPlace,
    *,
    uncleared: bool = False,
    after: int = 0,
    limit: int | None = None,
) -> list[DefectRow]:
    """In order of key. `uncleared` are those that the latest run to search their place has seen."""
    query = defects.select().where(defects.c.key > after).order_by(defects.c.key).limit(limit)
    if uncleared:
        query = query.where(defects.c.cleared_at.is_(None))
    if place.track is not None:
        query = query.where(defects.c.track == place.track)
    if place.from_km is not None:
        query = query.where(defects.c.km >= place.from_km)
    if place.to_km is not None:
        query = query.where(defects.c.km <= place.to_km)
    held = sa.select(defects.c.key).join_from(sections, defects, _HOLDS).correlate(None)
    if place.group_key is not None:
        query = query.where(defects.c.key.in_(held.where(sections.c.group_key == place.group_key)))
    if place.section_keys is not None:
        query = query.where(defects.c.key.in_(held.where(sections.c.key.in_(place.section_keys))))
    return [DefectRow(*row) for row in connection.execute(query)]


def has_uncleared(connection: sa.Connection) -> bool:
    return connection.execute(sa.select(sa.exists().where(defects.c.cleared_at.is_(None)))).scalar_one()


def defects_by_key(connection: sa.Connection, keys: Collection[int]) -> list[DefectRow]:
    queries = (defects.select().where(defects.c.key.in_(part)) for part in batches(sorted(keys)))
    return [DefectRow(*row) for query in queries for row in connection.execute(query.order_by(defects.c.key))]


def sightings_of(connection: sa.Connection, keys: Sequence[int]) -> dict[int, list[SightingRow]]:
    """By defect, each in order of time."""
    found = defaultdict(list)
    for part in batches(keys):
        query = sightings.select().where(sightings.c.defect_key.in_(part)).order_by(sightings.c.time)
        for row in connection.execute(query):
            found[row.defect_key].append(SightingRow(*row))
    return found


def holders_of(connection: sa.Connection, found: Sequence[DefectRow]) -> dict[int, list[Holder]]:
    """By defect, the shortest section first. A track's sections are read once, as no index finds a range's holder."""
    on_track = defaultdict(list)
    for defect in found:
        on_track[defect.track].append(defect)
    holders = defaultdict(list)
    for track, own in on_track.items():
        own.sort(key=lambda defect: defect.km)
        kms = [defect.km for defect in own]
        query = sa.select(*sections.c["key", "id"], LOW_KM, HIGH_KM).order_by(
            HIGH_KM - LOW_KM, sections.c.key
        )
        near = sections.c.track == track, kms[-1] >= LOW_KM, kms[0] < HIGH_KM
        for key, section_id, *ends in connection.execute(query.where(*near)):
            for defect in own[bisect_left(kms, ends[0]) : bisect_left(kms, ends[1])]:
                holders[defect.key].append(Holder(key, section_id))
    return holders


def create_defects(tx: Writer, track: str, channel: str, time: int, kms: Sequence[float]) -> list[int]:
    rows = [{"track": track, "channel": channel, "km": km, "seen_at": time} for km in kms]
    insert = defects.insert().returning(defects.c.key, sort_by_parameter_order=True)
    return list(tx.connection.execute(insert, rows).scalars()) if rows else []


def replace_sightings(tx: Writer, time: int, defect_keys: Sequence[int], new: Sequence[SightingRow]) -> None:
    """Deletes these defects' sightings at that time, and adds the new ones."""
    for part in batches(defect_keys):
        tx.connection.execute(
            sightings.delete().where(sightings.c.time == time, sightings.c.defect_key.in_(part))
        )
    if new:
        tx.connection.execute(sightings.insert(), [sighting._asdict() for sighting in new])


def delete_sightings(tx: Writer, recording_key: int) -> None:
    tx.connection.execute(sightings.delete().where(sightings.c.recording_key == recording_key))


def update_defects(tx: Writer, changed: Sequence[DefectRow], gone: Sequence[int]) -> None:
    for part in batches(gone):
        tx.connection.execute(defects.delete().where(defects.c.key.in_(part)))
    rows: list[dict[str, Any]] = [
        {"own": row.key, "km": row.km, "seen_at": row.seen_at, "cleared_at": row.cleared_at}
        for row in changed
    ]
    if rows:
        tx.connection.execute(defects.update().where(defects.c.key == sa.bindparam("own")), rows)
