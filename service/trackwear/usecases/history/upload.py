"""What an upload is asked to do, and what it did."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

import polars as pl
from pydantic import Field

from trackwear.notices import Notice
from trackwear.store.connection.bulk import refresh_statistics
from trackwear.store.connection.database import now
from trackwear.store.readings import Ledger
from trackwear.store.refits import enqueue_refit_of_changes
from trackwear.store.sections import touch_data
from trackwear.store.uploads import UploadEntry
from trackwear.tables import Table
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.usecases.errors import Conflict, Fault
from trackwear.usecases.fields import Answer, Body, Name, ProblemFault, Warnings
from trackwear.usecases.files import FileReading, first_faults
from trackwear.usecases.history.sections import UploadSections
from trackwear.usecases.times import MICROSECONDS_PER_DAY, from_microseconds


class UploadOptions(Body):
    """On a dry run, it is the caller that rolls the transaction back."""

    group: Name | None = Field(
        default=None,
        description="The group for new sections and those without one. It is created if unknown.",
    )
    dry_run: bool = Field(default=False, description="Answer as usual, but store nothing.")
    replace: bool = Field(
        default=False,
        description="Overwrite different values at a stored time. The old ones stay in the history.",
    )
    skip_invalid: bool = Field(
        default=False, description="Store the good rows, and list those that are unreadable or in conflict."
    )
    refit: bool = Field(default=False, description="Start a job that refits what this upload changes.")


class UploadReport(Answer):
    """What an upload did. `rows` is the sum of `stored`, `unchanged`, `empty` and `rejected`."""

    upload_id: int | None = Field(description="Marks the rows that it stored. Null if it stored none.")
    job_id: int | None = Field(
        description="The job that `refit` started. Null if there was nothing to refit."
    )
    dry_run: bool = Field(description="If true, nothing was stored, and the counts say what would be.")
    rows: int = Field(description="The number of rows of data in the upload.")
    stored: int = Field(description="The number of rows that brought something new.")
    unchanged: int = Field(description="The number of rows that were already stored.")
    empty: int = Field(description="The number of rows without a value for any indicator read.")
    rejected: int = Field(description="The number of rows left out under `skip_invalid`.")
    replaced: int = Field(description="The number of stored rows that `replace` moved to the history.")
    sections: int = Field(description="The number of sections in the upload.")
    sections_created: int = Field(description="The number of those that are new.")
    indicators: list[str] = Field(description="The indicators read, under their stored names.")
    first_date: datetime | None = Field(description="The earliest time in the upload, in UTC.")
    last_date: datetime | None = Field(description="The latest time in the upload, in UTC.")
    ignored_columns: list[str] = Field(description="The columns that held something and were passed over.")
    file: FileReading = Field(description="How the file was read.")
    errors: list[ProblemFault] = Field(
        description=f"What is wrong in the rejected rows, up to {MAX_LISTED_FAULTS} faults."
    )
    warnings: Warnings


@dataclass
class OngoingUpload:
    """An upload inside its transaction: where it writes, and what has become of its rows so far."""

    entry: UploadEntry
    sections: UploadSections
    options: UploadOptions
    stored: int = 0
    unchanged: int = 0
    empty: int = 0
    replaced: int = 0
    conflicting: int = 0
    conflicts: list[Fault] = field(default_factory=list)
    touched: set[int] = field(default_factory=set)  # the keys of the sections written to

    @property
    def room_for_conflicts(self) -> int:
        return max(0, MAX_LISTED_FAULTS - len(self.conflicts))


def finish_upload(
    upload: OngoingUpload, ledger: Ledger, table: Table, warnings: Sequence[Notice]
) -> UploadReport:
    """Refuses the upload if it conflicts with what is stored, or else marks its sections as changed."""
    entry, sections, options = upload.entry, upload.sections, upload.options
    conflicts = first_faults(upload.conflicts)
    if conflicts and not options.skip_invalid:
        raise Conflict(
            "conflicting_values",
            f"{upload.conflicting:,} of the rows differ from what is stored for the same section and time. "
            f"Row {conflicts[0].row}: {conflicts[0].message}",
            "To overwrite it, upload with `replace=true`: the old values then stay in the history.",
            faults=conflicts,
        )
    touch_data(entry.tx, sorted(upload.touched - sections.created_keys))
    refresh_statistics(entry.tx, ledger.current, upload.stored)
    rejected = table.rejected + upload.conflicting
    times = table.rows["date"]
    span = [from_microseconds(time) for time in time_span(times)] if times.len() else [None, None]
    warnings = [*table.warnings, *_future_dates(table), *sections.warnings, *warnings]
    if rejected:
        warnings.append(Notice("rows_rejected", f"{rejected:,} of the rows were left out, as listed."))
    elif not times.len():
        warnings.append(Notice("no_rows", "The table has no rows."))
    if upload.stored and (returned := ledger.count_returned(entry)):
        message = f"Data was stored again for {returned:,} of the times at which some had been withdrawn."
        warnings.append(Notice("withdrawn_stored_again", message))
    return UploadReport(
        upload_id=entry.key if upload.stored and not options.dry_run else None,
        job_id=enqueue_refit_of_changes(entry.tx) if options.refit and not options.dry_run else None,
        dry_run=options.dry_run,
        rows=times.len() + table.rejected,
        stored=upload.stored,
        unchanged=upload.unchanged,
        empty=upload.empty,
        rejected=rejected,
        replaced=upload.replaced,
        sections=len(sections.keys),
        sections_created=len(sections.created_keys),
        indicators=sections.indicator_names,
        first_date=span[0],
        last_date=span[1],
        ignored_columns=table.ignored_columns,
        file=table.dialect,
        errors=first_faults([*table.faults, *conflicts]),
        warnings=warnings,
    )


def time_span(times: pl.Series) -> tuple[int, int]:
    first, last = times.to_frame("time").select(first=pl.min("time"), last=pl.max("time")).row(0)
    return first, last


def show_time(time: int) -> str:
    return from_microseconds(time).isoformat().replace("+00:00", "Z").removesuffix("T00:00:00Z")


def _future_dates(table: Table) -> list[Notice]:
    # A day's grace, as a local time without a zone may be ahead of UTC.
    future = table.rows.filter(pl.col("date") > now() + MICROSECONDS_PER_DAY)
    if future.is_empty():
        return []
    first = f"row {future['row'][0]} has {show_time(future['date'][0])}"
    return [Notice("future_dates", f"{future.height:,} of the rows are dated in the future: {first}.")]
