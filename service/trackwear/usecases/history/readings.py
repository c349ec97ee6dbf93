"""Stores inspections as readings, some thousands of sections at a time, inside the caller's transaction."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from trackwear.notices import Notice
from trackwear.store.bulk_sections import find_sections
from trackwear.store.connection.database import Writer
from trackwear.store.readings import READINGS
from trackwear.store.register import update_settings
from trackwear.store.schema.history import VALUE_COLUMNS
from trackwear.store.uploads import UploadEntry
from trackwear.tables import Progress
from trackwear.tables.errors import listed, quote
from trackwear.tables.names import measure_key
from trackwear.tables.roles.columns import UNWANTED
from trackwear.usecases.errors import Fault, Refusal
from trackwear.usecases.files import refusing_tables
from trackwear.usecases.history.indicators import settle_names, unusual_indicators
from trackwear.usecases.history.inspections import Inspections, Unarranged, inline_inspections
from trackwear.usecases.history.jumps import odd_values
from trackwear.usecases.history.overlap import TIME, compare
from trackwear.usecases.history.places import inspected_sections
from trackwear.usecases.history.sections import UploadSections, ensure_sections
from trackwear.usecases.history.tracks import other_tracks
from trackwear.usecases.history.upload import (
    OngoingUpload,
    UploadOptions,
    UploadReport,
    finish_upload,
    show_time,
    time_span,
)

_CHUNK_ROWS = 150_000
_CHUNK_SECTIONS = 5_000


def store_inspections(
    tx: Writer, section_id: str, inspections: Sequence[tuple[int, Mapping[str, float | None]]]
) -> UploadReport:
    """Stores one section's (UTC microseconds, values) under the rules of an upload."""
    return import_inspections(tx, inline_inspections(section_id, inspections), UploadOptions())


def import_inspections(
    tx: Writer,
    inspections: Inspections | Unarranged,
    options: UploadOptions,
    progress: Progress | None = None,
) -> UploadReport:
    """A refusal may come after some rows are written, so it must roll the transaction back."""
    places = None
    if isinstance(inspections, Unarranged):
        with refusing_tables():
            table, places = inspected_sections(
                tx.connection, inspections.table, skip_invalid=options.skip_invalid
            )
        inspections = replace(inspections, table=table).arranged()
    inspections = _under_stored_names(tx, inspections)
    sections = ensure_sections(tx, inspections.ids, options.group, inspections.names, inspections.measured)
    if places is not None:
        keys = pl.DataFrame({"id": sections.ids, "key": sections.keys}, {"id": pl.String, "key": pl.Int64})
        update_settings(tx, places.join(keys, "id"), ["track", "start_km", "end_km"])
    dropped = _check_passed_over(inspections, sections)
    upload = OngoingUpload(UploadEntry(tx, "inspections"), sections, options)
    upload.empty = inspections.table.rows.height - inspections.rows.height
    done = 0
    for rows in _chunks(inspections.rows):
        _store_chunk(upload, rows, inspections)
        done += rows.height
        if progress:
            progress(done / inspections.rows.height)
    refused = upload.conflicts and not options.skip_invalid
    odd = odd_values(upload, inspections) if upload.stored and not refused else []
    tracks = other_tracks(tx.connection, inspections.tracks)
    unusual = unusual_indicators(inspections.table, sections.new_names if inspections.by_heading else ())
    return finish_upload(upload, READINGS, inspections.table, [*dropped, *unusual, *odd, *tracks])


def _under_stored_names(tx: Writer, inspections: Inspections) -> Inspections:
    if all(inspections.full_names.get(name, name) == name for name in inspections.names):
        return inspections
    sections = find_sections(tx.connection, inspections.ids).values()
    stored = {name for section in sections for name in (*section.indicators, *section.threshold_names)}
    names, notices = settle_names(inspections.names, inspections.full_names, stored)
    renamed = dict(zip(inspections.names, names, strict=True))
    measured = {own: tuple(renamed[name] for name in own) for own in set(inspections.measured)}
    return replace(
        inspections,
        names=names,
        measured=[measured[own] for own in inspections.measured],
        table=inspections.table.warn(*notices),
    )


def _check_passed_over(inspections: Inspections, sections: UploadSections) -> list[Notice]:
    """In a short file, a few bad cells make an indicator's column look like a comment."""
    known = {measure_key(name) for names in set(sections.indicators) for name in names}
    if lost := [header for header in inspections.passed_over if measure_key(header) in known]:
        problem = "It doesn't look like a column of readings."
        raise Refusal(
            "invalid_table",
            f"The column {quote(lost[0])} is a stored indicator, but would be passed over. {problem}",
            "Correct its cells, or list the columns to read in `indicators`.",
            field="indicators",
            faults=[
                Fault(problem, row=inspections.table.dialect.header_row, column=header) for header in lost
            ],
        )
    unread = [
        use.heading
        for use in inspections.table.dialect.columns
        if use.reason not in (None, "not chosen", UNWANTED) and measure_key(use.heading) in known
    ]
    message = f"{listed(unread)} are stored indicators, but were passed over. To read them, list all in `indicators`."
    return [Notice("indicator_not_read", message)] if unread else []


def _chunks(rows: pl.DataFrame) -> Iterator[pl.DataFrame]:
    """Slices that keep the runs of one section and time together."""
    sections, times = rows["section"].to_numpy(), rows["time"].to_numpy()
    start = 0
    while start < rows.height:
        last = min(start + _CHUNK_ROWS, int(np.searchsorted(sections, sections[start] + _CHUNK_SECTIONS))) - 1
        low, high = np.searchsorted(sections, [sections[last], sections[last] + 1])
        end = int(low + np.searchsorted(times[low:high], times[last], side="right"))
        yield rows.slice(start, end - start)
        start = end


def _store_chunk(upload: OngoingUpload, rows: pl.DataFrame, inspections: Inspections) -> None:
    entry, sections = upload.entry, upload.sections
    positions = rows["section"].unique().to_list()
    slots = VALUE_COLUMNS[: max(len(sections.indicators[at]) for at in positions)]
    incoming = _in_slots(rows, inspections.value_columns, sections, slots)
    old_keys = sections.old_keys(positions)
    stored = READINGS.between(entry.tx.connection, old_keys, *time_span(rows["time"]), ["run", *slots])
    if stored.height:
        stored = stored.join(incoming, TIME, "semi")
    if stored.height:
        _store_overlap(upload, incoming.join(stored, TIME, "semi"), stored, slots)
        incoming = incoming.join(stored, TIME, "anti", maintain_order="left")
    upload.stored += incoming.height
    upload.touched.update(incoming["section_key"].unique())
    if inspections.row_per_value:
        incoming = incoming.group_by(*TIME, "run").agg(pl.col(slots).max()).sort(*TIME, "run")
    READINGS.add(entry, incoming.select(*TIME, "run", *slots))


def _in_slots(
    rows: pl.DataFrame, columns: Sequence[str], sections: UploadSections, slots: Sequence[str]
) -> pl.DataFrame:
    """Moves each value from its column of the upload to its slot in its section."""
    positions = rows["section"].to_numpy()
    placed = np.full((len(slots), rows.height), np.nan)
    for at, column in enumerate(columns):
        values = rows[column].to_numpy()
        filled = np.flatnonzero(~np.isnan(values))
        placed[sections.slots[positions[filled], at], filled] = values[filled]
    return rows.select("row", "time", "run").with_columns(
        pl.Series("section_key", sections.keys[positions]),
        *(pl.Series(slot, values, nan_to_null=True) for slot, values in zip(slots, placed, strict=True)),
    )


def _store_overlap(
    upload: OngoingUpload, incoming: pl.DataFrame, stored: pl.DataFrame, slots: Sequence[str]
) -> None:
    """Merges the rows whose section and time are already stored, and counts those in conflict."""
    entry, sections = upload.entry, upload.sections
    # The usual overlap, a file sent again, needs no closer look.
    order = [*TIME, "run"]
    if incoming.select(*order, *slots).sort(order).equals(stored.select(*order, *slots).sort(order)):
        upload.unchanged += incoming.height
        return
    overlap = compare(incoming, stored, slots, replace=upload.options.replace)
    READINGS.retire(entry, overlap.replaced, "replaced")
    READINGS.clear(entry.tx, overlap.cleared)
    READINGS.add(entry, overlap.merged)
    upload.stored += overlap.stored_rows
    upload.replaced += overlap.replaced.height
    upload.conflicting += overlap.conflicting_rows
    upload.unchanged += incoming.height - overlap.stored_rows - overlap.conflicting_rows
    upload.touched.update(overlap.merged["section_key"].unique())
    for difference in overlap.differences.head(upload.room_for_conflicts).iter_rows(named=True):
        at = int(np.argmax(sections.keys == difference["section_key"]))
        name = sections.indicators[at][slots.index(difference["slot"])]
        values = ", ".join(map(str, sorted(difference["stored"][:10])))
        message = (
            f"{quote(sections.ids[at])} already has {name} = {values} at {show_time(difference['time'])}, "
            f"and this row has {difference['value']}."
        )
        upload.conflicts.append(Fault(message, row=difference["row"], column=name))
