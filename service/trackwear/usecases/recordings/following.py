"""Finds a run's isolated defects, and follows each from run to run.

A defect is a place in a channel. It keeps its id when it comes back there, after a run or a tamping that
cleared it. Its state follows from all its sightings and all later searches, so runs may come in any order.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from trackwear.core.geometry.bands import D1
from trackwear.core.geometry.chainage import KM
from trackwear.core.geometry.defects import SAME_PLACE, Peaks, find_defects, pair_defects
from trackwear.core.geometry.spans import span_holding, spans_of
from trackwear.core.types import FloatArray
from trackwear.store.connection.database import Writer
from trackwear.store.recordings import defects as stored
from trackwear.store.recordings.defects import DefectPlace, DefectRow, SightingRow
from trackwear.store.recordings.runs import LimitsJson, PlacedSection, Searched, searches_after
from trackwear.tables.errors import quote
from trackwear.tables.names import measure_key
from trackwear.threads import in_threads
from trackwear.usecases.defect_limits import level_of, lowest
from trackwear.usecases.errors import Refusal
from trackwear.usecases.recordings.aligning import AlignedRun
from trackwear.usecases.recordings.runs import BANDS, Run

MOST_EXCURSIONS = 10_000
# How far, in metres, a defect's own limits reach where a later run has none.
_OWN_REACH = 10.0
_EITHER_WAY = np.array([-1.0, 1.0])

ByChannel = Mapping[str, LimitsJson]


class Zone(NamedTuple):
    """Where some limits hold: `ends` are two distances."""

    ends: FloatArray
    limits: LimitsJson


@dataclass
class Search:
    """What a run showed, by channel. Until it is stored, a sighting's keys that are not yet known are 0."""

    known: list[DefectRow]
    history: dict[int, list[SightingRow]]
    has_limits: bool = False
    searched: Searched = field(default_factory=dict)
    sightings: dict[str, list[SightingRow]] = field(default_factory=dict)


def search_run(
    connection: sa.Connection,
    aligned: AlignedRun,
    sections: Sequence[PlacedSection],
    given: ByChannel,
    elsewhere: ByChannel,
) -> Search:
    """The limits are those `given`, or else the section's, or its group's, or those for `elsewhere`."""
    run, trace = aligned.run, aligned.trace
    low, high = aligned.extent_km
    known = stored.list_defects(
        connection, DefectPlace(run.track, low - _OWN_REACH / KM, high + _OWN_REACH / KM)
    )
    search = Search(known, stored.sightings_of(connection, [defect.key for defect in known]))
    zones = _zones(run, sections, given, elsewhere)
    wanted = {}
    for name, key, values in zip(run.channels, run.channel_keys, trace.values, strict=True):
        # Long waves say nothing of a short defect, so they must not clear one.
        channel = f"{key} (d2)" if run.band == "d2" else key
        latest = [search.history[defect.key][-1] for defect in known if defect.channel == channel]
        search.has_limits |= key in zones
        if latest or key in zones:
            wanted[channel] = name, values, zones.get(key, []), latest
    found = in_threads(lambda own: _search_channel(aligned, *own), wanted.values())
    for channel, (searched, sightings) in zip(wanted, found, strict=True):
        search.searched[channel], search.sightings[channel] = searched, sightings
    return search


def _zones(
    run: Run, sections: Sequence[PlacedSection], given: ByChannel, elsewhere: ByChannel
) -> dict[str, list[Zone]]:
    """By channel. Each overrides those before it, and of two sections that overlap, the stricter comes last."""
    everywhere = np.array([-np.inf, np.inf])
    bounds = run.chainage.distance_of_km(
        np.array([(section.low_km, section.high_km) for section in sections])
    )
    key_of = cache(measure_key)
    of_sections = [
        (key, Zone(ends, limits))
        for section, ends in zip(sections, bounds, strict=True)
        for key, limits in {
            key_of(name): limits
            for own in (section.group_defect_limits, section.defect_limits)
            for name, limits in (own or {}).items()
        }.items()
    ]
    zones = defaultdict(list)
    for key, zone in [
        *((key_of(name), Zone(everywhere, limits)) for name, limits in elsewhere.items()),
        *sorted(of_sections, key=lambda pair: -lowest(pair[1].limits)),
        *((key_of(name), Zone(everywhere, limits)) for name, limits in given.items()),
    ]:
        zones[key].append(zone)
    return dict(zones)


def _search_channel(
    aligned: AlignedRun, name: str, values: FloatArray, zones: Sequence[Zone], latest: Sequence[SightingRow]
) -> tuple[list[list[float]], list[SightingRow]]:
    """The stretches searched, in km, and what was seen. `latest` are the known defects' last sightings."""
    run, position = aligned.run, aligned.trace.position
    places = run.chainage.distance(np.floor([s.km for s in latest]), np.array([s.metres for s in latest]))
    known = Peaks(places, np.array([s.peak for s in latest]), np.array([s.length_m for s in latest]))
    zones = [
        *(Zone(at + _OWN_REACH * _EITHER_WAY, s.limits) for at, s in zip(places, latest, strict=True)),
        *zones,
    ]
    edges = np.searchsorted(position, [own.ends for own in zones])
    limit = np.full(len(position), np.nan)
    for (first, past), own in zip(edges, zones, strict=True):
        limit[first:past] = lowest(own.limits)
    _check_count(name, values, limit)
    peaks = find_defects(position, values, limit, BANDS.get(run.band, D1))
    partners, at = pair_defects(known, peaks), peaks.position.round(2)
    kms, metres = run.chainage.km(at).round(6).tolist(), run.chainage.place(at)[1].round(2).tolist()
    sightings = []
    for one, sample in enumerate(np.searchsorted(position, peaks.position)):
        zone = np.flatnonzero((edges[:, 0] <= sample) & (sample < edges[:, 1]))[-1]
        limits, peak = zones[zone].limits, float(peaks.peak[one])
        key = latest[partners[one]].defect_key if partners[one] >= 0 else 0
        size = round(float(peaks.length[one]), 2), float(f"{peak:.5g}"), level_of(peak, limits)
        sightings.append(SightingRow(key, run.time, 0, name, kms[one], metres[one], *size, limits))
    spans = spans_of(position, ~(np.isnan(values) | np.isnan(limit)), SAME_PLACE)
    # A defect at the very edge of what was measured may lie just outside it this time.
    spans = spans[np.diff(spans)[:, 0] > 2 * SAME_PLACE] - SAME_PLACE * _EITHER_WAY
    return run.chainage.km(spans).round(5).tolist(), sightings


def store_search(
    tx: Writer, track: str, time: int, recording_key: int, search: Search, *, supersedes: bool
) -> tuple[list[int], list[int]]:
    """Gives the keys of the defects that the run saw, and of those that it is the first to miss.

    Where another run has the same time, its sightings stay, unless this one `supersedes` it.
    """
    seen = []
    for key, sightings in search.sightings.items():
        own = [s._replace(recording_key=recording_key) for s in sightings]
        new = [s for s in own if not s.defect_key]
        keys = stored.create_defects(tx, track, key, time, [s.km for s in new])
        seen += [s for s in own if s.defect_key]
        seen += [s._replace(defect_key=defect_key) for s, defect_key in zip(new, keys, strict=True)]
    seen_keys = {s.defect_key for s in seen}
    covered = _searched_among(search.known, search.searched) | seen_keys
    present = {s.defect_key: s for key in covered for s in search.history.get(key, ()) if s.time == time}
    outdated = {key for key, s in present.items() if supersedes or s.recording_key == recording_key}
    outdated -= {s.defect_key for s in seen if present.get(s.defect_key) == s}
    fresh = [s for s in seen if s.defect_key in outdated or s.defect_key not in present]
    stored.replace_sightings(tx, time, sorted(outdated), fresh)
    settled = settle_defects(tx, track, stored.defects_by_key(tx.connection, covered))
    return sorted(seen_keys), [defect.key for defect in settled if defect.cleared_at == time]


def settle_defects(tx: Writer, track: str, defects: Sequence[DefectRow]) -> list[DefectRow]:
    """Brings their places and times into line with what is stored of the runs. One that no run saw is deleted."""
    history = stored.sightings_of(tx.connection, [defect.key for defect in defects])
    settled = {
        defect.key: defect._replace(km=sightings[-1].km, seen_at=sightings[-1].time, cleared_at=None)
        for defect in defects
        if (sightings := history[defect.key])
    }
    if settled:
        for time, searched in searches_after(tx.connection, track, min(d.seen_at for d in settled.values())):
            waiting = [d for d in settled.values() if d.cleared_at is None and d.seen_at < time]
            for key in _searched_among(waiting, searched):
                settled[key] = settled[key]._replace(cleared_at=time)
    changed = sorted(set(settled.values()) - set(defects))
    stored.update_defects(tx, changed, [defect.key for defect in defects if defect.key not in settled])
    return list(settled.values())


def _searched_among(defects: Sequence[DefectRow], searched: Searched) -> set[int]:
    keys = set()
    for channel, spans in searched.items():
        own = [defect for defect in defects if defect.channel == channel]
        inside = span_holding(np.array(spans), np.array([defect.km for defect in own])) >= 0
        keys |= {own[at].key for at in np.flatnonzero(inside)}
    return keys


def _check_count(name: str, channel: FloatArray, limit: FloatArray) -> None:
    past = np.abs(channel) >= limit
    if (count := np.count_nonzero(past[1:] > past[:-1])) > MOST_EXCURSIONS:
        raise Refusal(
            "too_many_defects",
            f"{quote(name)} passes its lowest limit {count:,} times, so these are no isolated defects.",
            "Check that its limits are in its unit and for its `band`. If they are, send the run in parts.",
            field="defect_limits",
        )
