"""The sections along a run: those of the register, and new ones where it has none."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import polars as pl
import sqlalchemy as sa

from trackwear.core.geometry.chainage import KM
from trackwear.notices import Notice
from trackwear.store import register
from trackwear.store.bulk_sections import find_sections
from trackwear.store.connection.database import Writer
from trackwear.store.groups import Group
from trackwear.store.recordings.runs import PlacedSection, placed_tracks, sections_along
from trackwear.tables.checks.apart import track_key
from trackwear.tables.errors import listed, quote
from trackwear.usecases.errors import Choice, Conflict, Refusal
from trackwear.usecases.recordings.runs import show_place

# A smaller share of `section_m`, left over beside registered sections, becomes no section.
_LEAST_PIECE = 0.25


def registered_track(connection: sa.Connection, track: str) -> tuple[str, list[Notice]]:
    """The register's name for a track, with a warning if that takes more than another spelling.

    Either may leave out the line of `L9/1`. A run that names no track is on the register's only one.
    """
    tracks = placed_tracks(connection)
    if track in tracks:
        return track, []
    key, bare = track_key(track), track_key(track.rpartition("/")[2])
    if track and len(alike := [other for other in tracks if track_key(other) == key]) == 1:
        return alike[0], []
    alike = [
        other
        for other in tracks
        if not track or track_key(other) == bare or track_key(other.rpartition("/")[2]) == key
    ]
    if len(alike) == 1:
        message = f"The run was taken to be on the register's track {quote(alike[0])}. Check that it is."
        return alike[0], [Notice("track_assumed", message)]
    if track and not alike:
        return track, []
    raise Refusal(
        "ambiguous_table",
        f"The track {quote(track)} may be any of {listed(alike)}."
        if track
        else "The file doesn't say which track the run is on.",
        "Give it in `track`, or name its column in `track_column`.",
        choices=[Choice("track", alike[:256])],
    )


def sections_under(
    connection: sa.Connection,
    track: str,
    extent_km: Sequence[float],
    section_m: float | None,
    group: Group | None,
) -> list[PlacedSection]:
    """In order along the track. Those in no group come with the settings of `group`, which they are to join."""
    low, high = extent_km
    found = sections_along(connection, track, low - (section_m or 0) / KM, high + (section_m or 0) / KM)
    if section_m:
        found += _new_sections(track, found, low * KM, high * KM, section_m)
    found = [section for section in found if section.low_km < high and section.high_km > low]
    if group:
        found = [
            section
            if section.group_key
            else section._replace(group_thresholds=group.thresholds, group_defect_limits=group.defect_limits)
            for section in found
        ]
    return sorted(found, key=lambda section: section.low_km)


def no_sections(connection: sa.Connection, track: str, places: str) -> Refusal:
    tracks = placed_tracks(connection)
    others = f" The register has the tracks {listed(tracks)}." if tracks and track not in tracks else ""
    return Refusal(
        "no_sections",
        f"No registered section lies on the track {quote(track)} from {places}.{others}",
        "Check `track`, register the sections with their kilometres, or make them with `section_m`.",
        field="section_m",
    )


def create_sections(
    tx: Writer, track: str, new: Sequence[PlacedSection], group: Group | None
) -> dict[str, int]:
    """Gives their keys, by id."""
    ids = [section.id for section in new]
    if taken := find_sections(tx.connection, ids):
        raise Conflict(
            "section_id_taken",
            f"`section_m` would make the section {quote(min(taken))}, which exists with no place, or another.",
            "Give that section its track and kilometres, and send the run again.",
            field="section_m",
        )
    own = {"id": ids, "start_km": [s.low_km for s in new], "end_km": [s.high_km for s in new]}
    shared = {"track": track, "group_key": group.key if group else None}
    others = (
        pl.lit(shared.get(name), kind).alias(name)
        for name, kind in register.COLUMNS.items()
        if name not in own
    )
    if new:
        register.create_sections(tx, pl.DataFrame(own).with_columns(others))
    return {section_id: section.key for section_id, section in find_sections(tx.connection, ids).items()}


def _new_sections(
    track: str, registered: Sequence[PlacedSection], low: float, high: float, section_m: float
) -> list[PlacedSection]:
    """They start at whole multiples of their length, so that every run makes the same ones. Places are in metres."""
    new = []
    for start, end in _free(
        registered, math.floor(low / section_m) * section_m, math.ceil(high / section_m) * section_m
    ):
        cuts = [at * section_m for at in range(math.floor(start / section_m) + 1, math.ceil(end / section_m))]
        for first, past in pairwise([start, *cuts, end]):
            if past - first >= _LEAST_PIECE * section_m:
                name = f"{track[:170].rstrip()} km {show_place(*divmod(round(first, 2), KM))}"
                new.append(PlacedSection(None, name, round(first / KM, 6), round(past / KM, 6)))
    return new


def _free(registered: Sequence[PlacedSection], start: float, end: float) -> Iterator[tuple[float, float]]:
    for section in registered:
        yield start, min(section.low_km * KM, end)
        start = max(start, section.high_km * KM)
    yield start, end
