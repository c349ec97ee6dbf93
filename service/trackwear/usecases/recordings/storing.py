"""Stores a recording's runs inside the caller's transaction: section values, defects and the reference."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import polars as pl

from trackwear.core.geometry.reduction import LEAST_COVERAGE
from trackwear.notices import Notice
from trackwear.store.connection.database import Writer
from trackwear.store.groups import Group, ensure_group
from trackwear.store.recordings.defects import defects_by_key
from trackwear.store.recordings.references import save_marks
from trackwear.store.recordings.runs import PlacedSection, StoredRun, save_run
from trackwear.tables import Progress
from trackwear.tables.parsing.cells import as_enum
from trackwear.usecases.errors import Conflict, Refusal
from trackwear.usecases.history.inspections import arrange
from trackwear.usecases.history.readings import import_inspections
from trackwear.usecases.history.upload import UploadReport
from trackwear.usecases.recordings.aligning import AlignedRun, align_run
from trackwear.usecases.recordings.defects import Defect, describe_defects
from trackwear.usecases.recordings.following import Search, search_run, store_search
from trackwear.usecases.recordings.reports import (
    MOST_LISTED,
    AlignedStretch,
    Recording,
    RecordingOptions,
    RecordingReport,
)
from trackwear.usecases.recordings.runs import RecordingFile, show_places
from trackwear.usecases.recordings.sections import (
    create_sections,
    no_sections,
    registered_track,
    sections_under,
)
from trackwear.usecases.recordings.values import RunValues, reduce_run
from trackwear.usecases.times import from_microseconds

_NO_LIMITS = Notice(
    "no_defect_limits",
    "No new defects were looked for, as no channel has `defect_limits`, here or in a group or section.",
)


@dataclass(frozen=True)
class _Outcome:
    """What came of one run. `seen` and `cleared` are defects' keys."""

    aligned: AlignedRun
    stored: StoredRun
    values: RunValues
    sections_created: int
    has_limits: bool
    seen: Sequence[int]
    cleared: Sequence[int]


def import_recording(
    tx: Writer, recording: RecordingFile, options: RecordingOptions, progress: Progress | None = None
) -> RecordingReport:
    """A refusal may come after some rows are written, so it must roll the transaction back."""
    group = ensure_group(tx, options.group) if options.group and recording.runs else None
    outcomes, unplaced = [], []
    for run in recording.runs:
        track, assumed = registered_track(tx.connection, run.track)
        aligned = align_run(tx.connection, replace(run, track=track, warnings=[*assumed, *run.warnings]))
        if sections := sections_under(tx.connection, track, aligned.extent_km, options.section_m, group):
            outcomes.append(_store_run(tx, recording, aligned, sections, group, supersedes=options.replace))
        else:
            places = show_places(run.chainage, aligned.trace.position[None, [0, -1]].round())
            unplaced.append(no_sections(tx.connection, track, places))
    if unplaced and not outcomes:
        raise unplaced[0]
    values = _store_values(tx, recording, outcomes, options, progress)
    left_out = [Notice("run_left_out", f"{refusal.message} That run was left out.") for refusal in unplaced]
    return _report(tx, recording, outcomes, values, left_out)


def _store_run(
    tx: Writer,
    recording: RecordingFile,
    aligned: AlignedRun,
    sections: Sequence[PlacedSection],
    group: Group | None,
    *,
    supersedes: bool,
) -> _Outcome:
    """All but its section values, which are stored for the whole file at once."""
    run, before = aligned.run, aligned.before
    values = reduce_run(aligned, sections, recording.peaks)
    search = search_run(
        tx.connection, aligned, sections, recording.limits, (group and group.defect_limits) or {}
    )
    created = create_sections(tx, run.track, _worth_making(sections, values, search), group)
    stored = StoredRun(
        key=0,
        track=run.track,
        time=run.time,
        start_km=aligned.extent_km[0],
        end_km=aligned.extent_km[1],
        band=run.band,
        shift_m=aligned.shift_m,
        digests=aligned.digests,
        indicators=values.indicators.columns,
        alignment=aligned.alignment.to_lists(),
        searched=search.searched,
        section_keys=[section.key or created[section.id] for section in values.sections],
    )
    if before:
        stored = _merged(before, stored)
    if stored != before:
        stored = replace(stored, key=save_run(tx, stored))
    save_marks(tx, run.track, stored.key, aligned.new_marks)
    seen, cleared = store_search(tx, run.track, run.time, stored.key, search, supersedes=supersedes)
    return _Outcome(aligned, stored, values, len(created), search.has_limits, seen, cleared)


def _worth_making(
    sections: Sequence[PlacedSection], values: RunValues, search: Search
) -> list[PlacedSection]:
    """Those that aren't stored yet, and have a value or a defect."""
    valued = {section.id for section in values.sections}
    kms = sorted(sighting.km for sightings in search.sightings.values() for sighting in sightings)
    return [
        section
        for section in sections
        if section.key is None
        and (section.id in valued or bisect_left(kms, section.low_km) < bisect_left(kms, section.high_km))
    ]


def _merged(before: StoredRun, now: StoredRun) -> StoredRun:
    """The same run may come again with other channels, other limits or more sections."""
    return replace(
        now,
        key=before.key,
        digests=before.digests | now.digests,
        indicators=list(dict.fromkeys([*before.indicators, *now.indicators])),
        searched=before.searched | now.searched,
        section_keys=list(dict.fromkeys([*before.section_keys, *now.section_keys])),
    )


def _store_values(
    tx: Writer,
    recording: RecordingFile,
    outcomes: Sequence[_Outcome],
    options: RecordingOptions,
    progress: Progress | None,
) -> UploadReport:
    """As an upload of inspections. `skip_invalid` is for samples: half of a run is never stored beside another."""
    keys = pl.DataFrame(
        [
            (one.aligned.run.first_row, section.id, one.stored.time)
            for one in outcomes
            for section in one.values.sections
        ],
        {"row": pl.UInt32, "section": pl.String, "date": pl.Int64},
        orient="row",
    )
    values = pl.concat([pl.DataFrame(), *(one.values.indicators for one in outcomes)], how="diagonal")
    rows = keys.with_columns(section=as_enum(keys["section"]))
    inspections = arrange(replace(recording.table, rows=rows, measures=values))
    try:
        return import_inspections(
            tx, inspections, options.model_copy(update={"skip_invalid": False}), progress
        )
    except Conflict as conflict:
        raise Conflict(
            conflict.code,
            f"Other values are stored for the same sections and time. {conflict.faults[0].message}",
            "If this is another run on the same day, give its time in `date`. To overwrite, set `replace=true`.",
            faults=conflict.faults,
        ) from None
    except Refusal as refusal:
        if refusal.field != "indicators":
            raise
        raise Refusal(
            refusal.code, refusal.message, "Choose fewer `channels` or `peaks`.", field="channels"
        ) from None


def _report(
    tx: Writer,
    recording: RecordingFile,
    outcomes: Sequence[_Outcome],
    values: UploadReport,
    left_out: Sequence[Notice],
) -> RecordingReport:
    """The report on the section values, but with rows counted in samples."""
    used = sum(one.aligned.run.used for one in outcomes)
    new_runs = [one.stored.key for one in outcomes if one.aligned.before is None]
    thin = [section for one in outcomes for section in one.values.thin]
    notices = [
        *left_out,
        *(w for one in outcomes for w in (*one.aligned.run.warnings, *one.aligned.warnings)),
    ]
    if thin:
        message = (
            f"{len(thin):,} of the sections were measured over less than {LEAST_COVERAGE:.0%} of their "
            "length, and got no value for the channels listed."
        )
        notices.append(Notice("thin_sections", message))
    if not all(one.has_limits for one in outcomes):
        notices.append(_NO_LIMITS)
    stored = used if values.stored or new_runs else 0
    longest = max(outcomes, key=lambda one: one.aligned.run.used, default=None)
    of_samples = {
        "rows": recording.rows + recording.table.rejected,
        "stored": stored,
        "unchanged": used - stored,
        "empty": recording.rows - used,
        "sections_created": sum(one.sections_created for one in outcomes),
        "first_date": from_microseconds(min(recording.times)) if recording.times else None,
        "last_date": from_microseconds(max(recording.times)) if recording.times else None,
        "warnings": [*(w for w in values.warnings if w.code != "no_rows" or not recording.rows), *notices],
    }
    report = RecordingReport(
        **dict(values) | of_samples,
        inspections=values.stored,
        shift_m=longest.stored.shift_m if longest else None,
        recordings=[Recording.of(one.stored) for one in outcomes],
        alignment=[stretch for one in outcomes for stretch in _stretches(one.aligned)][:MOST_LISTED],
        thin_sections=thin[:MOST_LISTED],
        defects=_along_the_track(tx, (key for one in outcomes for key in one.seen)),
        cleared_defects=_along_the_track(tx, (key for one in outcomes for key in one.cleared)),
    )
    if report.dry_run:
        report.forget_ids(new_runs)
    return report


def _stretches(aligned: AlignedRun) -> list[AlignedStretch]:
    alignment, run = aligned.alignment, aligned.run
    found = []
    for status, spans in (("matched", alignment.matched), ("unmatched", alignment.unmatched)):
        moved = alignment.apply(spans)
        for km, shift in zip(run.chainage.km(moved).round(3), (moved - spans).round(2), strict=True):
            ends = {"start_km": km[0], "end_km": km[1], "start_shift_m": shift[0], "end_shift_m": shift[1]}
            found.append(AlignedStretch(track=run.track, status=status, **ends))
    return sorted(found, key=lambda stretch: stretch.start_km)


def _along_the_track(tx: Writer, keys: Iterable[int]) -> list[Defect]:
    rows = defects_by_key(tx.connection, set(keys))
    return describe_defects(tx.connection, sorted(rows, key=lambda row: (row.track, row.km)))
