"""Aligns a run to its track's stored reference, and keeps that reference up to date."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import sqlalchemy as sa

from trackwear.core.geometry.alignment import Alignment, align, renewed_reference, shift_trace
from trackwear.core.geometry.signature import NO_MARK, REACH, Marks
from trackwear.core.geometry.trace import Trace
from trackwear.notices import Notice
from trackwear.store.recordings.references import PostAndChannel, load_marks
from trackwear.store.recordings.runs import RunSummary, StoredRun, find_run, list_runs
from trackwear.tables.errors import listed
from trackwear.usecases.history.upload import show_time
from trackwear.usecases.recordings.runs import Run, show_places

_EMPTY = np.int8(NO_MARK).tobytes()


@dataclass(frozen=True)
class AlignedRun:
    """`trace` is on the reference's positions, and `before` is this same run, if it has been stored."""

    run: Run
    alignment: Alignment
    trace: Trace
    digests: dict[str, str]
    before: StoredRun | None
    new_marks: dict[PostAndChannel, bytes]
    warnings: Sequence[Notice]

    @property
    def extent_km(self) -> list[float]:
        return list(self.run.chainage.km(self.trace.position[[0, -1]]).round(5).tolist())

    @property
    def shift_m(self) -> float | None:
        """The median where it matches. Zero where it is the first run, and None where it matches nowhere."""
        if self.alignment.matched.size:
            return round(float(np.median(self.alignment.matched_shifts())), 2) + 0.0
        return None if self.alignment.unmatched.size else 0.0


def align_run(connection: sa.Connection, run: Run) -> AlignedRun:
    digests = {
        key: hashlib.sha256(b"%d %b" % (run.signature.start, marks.tobytes())).hexdigest()[:16]
        for key, marks in zip(run.channel_keys, run.signature.marks, strict=True)
        if (marks != NO_MARK).any()
    }
    low, high = run.chainage.km(run.signature.position[[REACH, -REACH]])
    others = [
        other for other in list_runs(connection, run.track) if other.start_km < high and other.end_km > low
    ]
    twins = [other for other in others if other.digests.items() & digests.items()]
    # A run that is too short or too flat for marks is known by its time alone.
    same = twins if digests else [other for other in list_runs(connection, run.track) if not other.digests]
    before = next((find_run(connection, twin.key) for twin in same if twin.time == run.time), None)

    kilometres = list(_kilometres(run))
    stored = load_marks(connection, run.track, kilometres[0].post, kilometres[-1].post)
    reference = _joined(stored, kilometres, run)
    alignment = Alignment.from_lists(
        before.alignment if before else align(run.signature, reference).to_lists()
    )
    new_marks = {}
    if before is None or digests.keys() - before.digests.keys():
        renew = before is None and _may_renew(run, alignment, others)
        new_marks = _changed(
            stored, kilometres, run, renewed_reference(run.signature, reference, alignment, renew=renew)
        )
    warnings = _warnings(run, alignment, [other for other in others if not before or other.key != before.key])
    if twins and not before:
        message = f"The same samples are stored for {show_time(twins[0].time)}. Check the date."
        warnings.append(Notice("same_run_other_date", message))
    return AlignedRun(run, alignment, shift_trace(run.trace, alignment), digests, before, new_marks, warnings)


def _may_renew(run: Run, alignment: Alignment, others: Sequence[RunSummary]) -> bool:
    """One run that matches nowhere may be of another track. A second shows that the track has changed."""
    latest = max(others, key=lambda other: other.time, default=None)
    return latest is None or (
        latest.time <= run.time and (alignment.matched.size > 0 or latest.shift_m is None)
    )


@dataclass(frozen=True)
class _Kilometre:
    """The same metres among a post's stored marks, and among the signature's."""

    post: int
    stored: slice
    own: slice


def _kilometres(run: Run) -> Iterator[_Kilometre]:
    """Marks are stored by post, since two runs need not cross the same long kilometres."""
    start, length = run.signature.start, run.signature.marks.shape[1]
    first, last = run.chainage.place(np.array([start, start + length], float))[0]
    posts = np.arange(first, last + 2)
    edges = (np.rint(run.chainage.distance(posts)).astype(int) - start).tolist()
    for post, at, following in zip(posts, edges, edges[1:], strict=False):
        low, high = max(at, 0), max(min(following, length), 0)
        yield _Kilometre(int(post), slice(low - at, high - at), slice(low, high))


def _joined(stored: dict[PostAndChannel, bytes], kilometres: Sequence[_Kilometre], run: Run) -> Marks:
    rows = [
        b"".join(
            stored.get((km.post, key), b"").ljust(km.stored.stop, _EMPTY)[km.stored] for km in kilometres
        )
        for key in run.channel_keys
    ]
    return np.frombuffer(b"".join(rows), np.int8).reshape(run.signature.marks.shape)


def _changed(
    stored: dict[PostAndChannel, bytes], kilometres: Sequence[_Kilometre], run: Run, reference: Marks
) -> dict[PostAndChannel, bytes]:
    changed = {}
    for key, marks in zip(run.channel_keys, reference, strict=True):
        for km in kilometres:
            old = stored.get((km.post, key), b"")
            new = bytearray(old.ljust(km.stored.stop, _EMPTY))
            new[km.stored] = marks[km.own].tobytes()
            if new.rstrip(_EMPTY) != old:
                changed[km.post, key] = bytes(new.rstrip(_EMPTY))
    return changed


def _warnings(run: Run, alignment: Alignment, others: Sequence[RunSummary]) -> list[Notice]:
    warnings = []
    if alignment.unmatched.size and alignment.matched.size:
        places = show_places(run.chainage, alignment.apply(alignment.unmatched).round())
        message = (
            f"The run is unlike the reference from {places}, as track is after tamping. "
            "There, the shift is carried over from where it matches."
        )
        warnings.append(Notice("partly_unmatched", message))
    elif alignment.unmatched.size:
        message = (
            f"The run matches the track's reference nowhere within {REACH} m, so it was not shifted. "
            "Unless all of it was tamped, check the track, the positions and the channels."
        )
        warnings.append(Notice("unmatched", message))
    keys = set(run.channel_keys)
    alike = [other for other in others if keys & other.digests.keys()]
    if others and not alike:
        message = (
            "The run shares no channel with the earlier ones here, so it can't be aligned to them. "
            f"They have {listed(others[-1].digests)}."
        )
        warnings.append(Notice("no_shared_channel", message))
    if alike and alike[-1].band != run.band:
        message = (
            f"The run of {show_time(alike[-1].time)} was stored with the band {alike[-1].band}, and this one has "
            f"{run.band}. Unless the car's own filter makes up for that, their values don't compare."
        )
        warnings.append(Notice("band_differs", message))
    return warnings
