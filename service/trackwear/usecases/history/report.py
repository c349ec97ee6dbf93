"""What an upload is asked to do, and what it did."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

import polars as pl

from trackwear.notices import Notice
from trackwear.store.connection.database import now
from trackwear.store.readings import Ledger
from trackwear.store.sections import touch_data
from trackwear.store.uploads import Upload
from trackwear.tables import Dialect, Table
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.usecases.errors import Conflict, Fault
from trackwear.usecases.fitting.refits import enqueue_refit_of_changes
from trackwear.usecases.history.files import table_faults
from trackwear.usecases.history.roster import Roster
from trackwear.usecases.times import MICROSECONDS_PER_DAY, from_microseconds


@dataclass(frozen=True)
class UploadOptions:
    group: str | None = None
    replace: bool = False
    skip_invalid: bool = False
    # The caller rolls the transaction back.
    dry_run: bool = False
    refit: bool = False


@dataclass(frozen=True)
class Report:
    """Each row counts once: `rows` = `stored` + `unchanged` + `empty` + `rejected`."""

    upload_id: int | None
    job_id: int | None
    dry_run: bool
    rows: int
    stored: int
    unchanged: int
    empty: int
    rejected: int
    replaced: int
    sections: int
    sections_created: int
    indicators: Sequence[str]
    first_date: datetime | None
    last_date: datetime | None
    ignored_columns: Sequence[str]
    file: Dialect
    errors: Sequence[Fault]
    warnings: Sequence[Notice]


@dataclass
class Tally:
    """The counts of an upload under way."""

    stored: int = 0
    unchanged: int = 0
    empty: int = 0
    replaced: int = 0
    conflicting: int = 0
    conflicts: list[Fault] = field(default_factory=list)
    touched: set[int] = field(default_factory=set)

    @property
    def room_for_conflicts(self) -> int:
        return max(0, MAX_LISTED_FAULTS - len(self.conflicts))


def conclude(
    upload: Upload,
    ledger: Ledger,
    table: Table,
    roster: Roster,
    tally: Tally,
    options: UploadOptions,
    warnings: Sequence[Notice],
) -> Report:
    """Refuses the upload if it conflicts with what is stored, or else marks its sections as changed."""
    conflicts = _in_order(tally.conflicts)
    if conflicts and not options.skip_invalid:
        raise Conflict(
            "conflicting_values",
            f"{tally.conflicting:,} of the rows differ from what is stored for the same section and time. "
            f"Row {conflicts[0].row}: {conflicts[0].message}",
            "To overwrite it, upload with `replace=true`: the old values then stay in the history.",
            faults=conflicts,
        )
    touched = sorted(tally.touched)
    touch_data(upload.tx, [key for key in touched if key not in roster.created_keys])
    ledger.finish_load(upload.tx, tally.stored)
    rejected = table.rejected + tally.conflicting
    times = table.rows["date"]
    span = [from_microseconds(time) for time in time_span(times)] if times.len() else [None, None]
    warnings = [*list(table.notes), *_future_dates(table), *roster.warnings, *warnings]
    if rejected:
        warnings.append(Notice("rows_rejected", f"{rejected:,} of the rows were left out, as listed."))
    elif not times.len():
        warnings.append(Notice("no_rows", "The table has no rows."))
    if tally.stored and (returned := ledger.count_returned(upload)):
        message = f"Data was stored again for {returned:,} of the times at which some had been withdrawn."
        warnings.append(Notice("withdrawn_stored_again", message))
    return Report(
        upload_id=upload.key if tally.stored and not options.dry_run else None,
        job_id=enqueue_refit_of_changes(upload.tx) if options.refit and not options.dry_run else None,
        dry_run=options.dry_run,
        rows=times.len() + table.rejected,
        stored=tally.stored,
        unchanged=tally.unchanged,
        empty=tally.empty,
        rejected=rejected,
        replaced=tally.replaced,
        sections=len(roster.keys),
        sections_created=len(roster.created_keys),
        indicators=roster.indicator_names,
        first_date=span[0],
        last_date=span[1],
        ignored_columns=table.ignored_columns,
        file=table.dialect,
        errors=_in_order([*table_faults(table.faults), *conflicts]),
        warnings=warnings,
    )


def time_span(times: pl.Series) -> tuple[int, int]:
    first, last = times.to_frame("time").select(first=pl.min("time"), last=pl.max("time")).row(0)
    return first, last


def show_time(time: int) -> str:
    return from_microseconds(time).isoformat().replace("+00:00", "Z").removesuffix("T00:00:00Z")


def _in_order(faults: Sequence[Fault]) -> list[Fault]:
    return sorted(faults, key=lambda fault: fault.row or 0)[:MAX_LISTED_FAULTS]


def _future_dates(table: Table) -> list[Notice]:
    # A day's grace, as a local time without a zone may be ahead of UTC.
    future = table.rows.filter(pl.col("date") > now() + MICROSECONDS_PER_DAY)
    if future.is_empty():
        return []
    first = f"row {future['row'][0]} has {show_time(future['date'][0])}"
    return [Notice("future_dates", f"{future.height:,} of the rows are dated in the future: {first}.")]
