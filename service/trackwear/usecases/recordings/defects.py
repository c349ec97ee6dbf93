"""Stored defects, as they stand today: where each lies, how it has grown, and whether it is still open."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Literal

import sqlalchemy as sa
from pydantic import Field

from trackwear.notices import NoticeJson
from trackwear.store.connection.database import now
from trackwear.store.recordings import defects as stored
from trackwear.store.recordings.defects import DefectPlace, DefectRow, Holder, SightingRow
from trackwear.store.sections import sections_by_key
from trackwear.usecases.decisions.fitted_sections import restoring_times
from trackwear.usecases.defect_limits import LEVELS, DefectLimits, Level
from trackwear.usecases.fields import Answer
from trackwear.usecases.recordings.runs import show_place
from trackwear.usecases.times import from_microseconds

DefectStatus = Literal["open", "cleared"]

_BATCH = 2000


class DefectSighting(Answer):
    """A defect as one run measured it."""

    date: datetime = Field(description="The time of the run, in UTC.")
    recording_id: int | None = Field(description="The run. Null for that of a dry run.")
    km: float = Field(description="Where it peaks, in km, after alignment.")
    position: str = Field(
        description="The same as a post and metres, which may pass 1,000 in a long kilometre."
    )
    length_m: float = Field(description="Over how many metres it is past the lowest limit.")
    peak: float = Field(description="Its value furthest from zero, with its sign, in the channel's unit.")
    level: Level = Field(description="The highest limit that it reaches.")


class Defect(DefectSighting):
    """An isolated defect. The measures are those of its latest sighting."""

    defect_id: int | None = Field(
        description="It stays the same from run to run. Null if a dry run found it."
    )
    track: str = Field(description="The track that it lies on.")
    channel: str = Field(description="The channel that shows it.")
    section_ids: list[str] = Field(description="The sections that hold its peak, the shortest first.")
    limits: DefectLimits = Field(description="The limits that it was last judged by.")
    status: DefectStatus = Field(description="It is open until a later run or an intervention clears it.")
    cleared_by: Literal["run", "intervention"] | None = Field(description="What came first of the two.")
    cleared_date: datetime | None = Field(description="When that was, in UTC.")
    sightings: list[DefectSighting] = Field(description="Every run that saw it, oldest first.")


def describe_defects(connection: sa.Connection, rows: Sequence[DefectRow]) -> list[Defect]:
    if not rows:
        return []
    history = stored.sightings_of(connection, [row.key for row in rows])
    holders = stored.holders_of(connection, rows)
    work = _restoring_work(connection, [holder for own in holders.values() for holder in own[:1]])
    described = []
    for row in rows:
        sightings, latest = [_sighting(s) for s in history[row.key]], history[row.key][-1]
        ends = [(row.cleared_at, "run")] if row.cleared_at is not None else []
        # Work on a longer section around the shortest may have missed the place.
        ends += [
            (time, "intervention") for h in holders[row.key][:1] for time in work[h.key] if time > row.seen_at
        ]
        time, cause = min(ends, default=(None, None))
        described.append(
            Defect(
                **dict(sightings[-1]),
                defect_id=row.key,
                track=row.track,
                channel=latest.name,
                section_ids=[holder.id for holder in holders[row.key]],
                limits=latest.limits,
                status="cleared" if ends else "open",
                cleared_by=cause,
                cleared_date=None if time is None else from_microseconds(time),
                sightings=sightings,
            )
        )
    return described


def list_defects(
    connection: sa.Connection,
    place: DefectPlace,
    status: DefectStatus | None,
    *,
    after: int = 0,
    limit: int | None = None,
) -> list[Defect]:
    """In order of id."""
    found: list[Defect] = []
    while limit is None or len(found) < limit:
        rows = stored.list_defects(connection, place, uncleared=status == "open", after=after, limit=_BATCH)
        found += [defect for defect in describe_defects(connection, rows) if status in (None, defect.status)]
        if len(rows) < _BATCH:
            break
        after = rows[-1].key
    return found[:limit]


def worst_first(defects: Sequence[Defect]) -> list[Defect]:
    """The open ones first; then by level, and by how far past that level's limit."""
    return sorted(
        defects,
        key=lambda d: (d.status != "open", -LEVELS.index(d.level), -abs(d.peak) / getattr(d.limits, d.level)),
    )


def defect_warnings(connection: sa.Connection, section_keys: Sequence[int]) -> dict[str, NoticeJson]:
    """By section id, for those of the sections that have open defects: a warning that names the worst."""
    if not stored.has_uncleared(connection):
        return {}
    by_section = defaultdict(list)
    for defect in worst_first(list_defects(connection, DefectPlace(section_keys=section_keys), "open")):
        for section_id in defect.section_ids:
            by_section[section_id].append(defect)
    warnings: dict[str, NoticeJson] = {}
    for section_id, (worst, *others) in by_section.items():
        message = (
            f"An isolated defect at {worst.position} was at or past its {worst.level} limit on {worst.date:%Y-%m-%d}: "
            f"{worst.channel} {worst.peak:.3g}, against {getattr(worst.limits, worst.level):g}. "
            + (f"The section has {len(others):,} more. " if others else "")
            + "The due date does not allow for it."
        )
        warnings[section_id] = {"code": f"defect_{worst.level}", "message": message}
    return warnings


def _sighting(row: SightingRow) -> DefectSighting:
    position = show_place(row.km // 1, row.metres)
    return DefectSighting(
        **row._asdict(), date=from_microseconds(row.time), recording_id=row.recording_key, position=position
    )


def _restoring_work(connection: sa.Connection, holders: Sequence[Holder]) -> dict[int, list[int]]:
    """The times of each section's works that restore it. One dated in the future has cleared nothing yet."""
    sections, until = sections_by_key(connection, list({holder.key for holder in holders})), now()
    found = restoring_times(connection, sections)
    return {key: [time for time in times if time <= until] for key, times in found.items()}
