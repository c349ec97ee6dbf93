"""A gauge's readings, from a table or from JSON, cleaned into one value for each time."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import numpy as np

from trackwear import tables
from trackwear.core.types import FloatArray, IntArray
from trackwear.notices import Notice
from trackwear.tables.missing import codes_notice, not_measured, parse_missing
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.files import read_file, refusing_tables
from trackwear.usecases.times import from_microseconds, to_microseconds

MAX_READINGS = 5_000_000

_LISTED = 100
_MICROSECONDS_PER_HOUR = 3_600_000_000
_LAYOUT = tables.Layout(
    [tables.Column("date", "date", tables.DATE_NAMES)], tables.Measures("value_column", at_most=1)
)


@dataclass(frozen=True)
class GaugeSeries:
    """A gauge's readings. Until they are cleaned they are in any order, and a missing value is NaN."""

    times: IntArray  # microseconds
    values: FloatArray
    places: IntArray  # rows of a table, or positions in `observations`
    from_table: bool
    warnings: list[Notice] = field(default_factory=list)

    @property
    def hours(self) -> FloatArray:
        """Since the first reading."""
        return np.asarray((self.times - self.times[0]) / _MICROSECONDS_PER_HOUR)

    def fault(self, index: int, message: str) -> Fault:
        if self.from_table:
            return Fault(message, row=int(self.places[index]))
        return Fault(message, field=f"observations[{self.places[index]}]")

    def describe(self, index: int) -> str:
        """A reading, and where its sender finds it."""
        place = f"row {self.places[index]}" if self.from_table else f"observations[{self.places[index]}]"
        time = from_microseconds(int(self.times[index]))
        return f"{self.values[index]:.15g} at {time:%Y-%m-%d %H:%M} ({place})"


def series_of(observations: Sequence[tuple[datetime, float | None]]) -> GaugeSeries:
    times = np.array([to_microseconds(date) for date, _ in observations], dtype=np.int64)
    values = np.array([value for _, value in observations], dtype=float)
    return GaugeSeries(times, values, np.arange(times.size), from_table=False)


def read_series(path: Path, options: tables.ReadOptions) -> GaugeSeries:
    table = read_file(path, _LAYOUT, options)
    if table.rows.height > MAX_READINGS:
        raise TooLarge(
            "upload_too_large",
            f"The series has more than {MAX_READINGS:,} readings.",
            "Send hourly or daily maxima instead.",
        )
    values = np.full(table.rows.height, np.nan)
    if table.measures.width:
        values = table.measures.to_series().to_numpy()
    warnings = list(table.warnings)
    if table.rejected:
        first = table.faults[0]
        message = (
            f"{table.rejected:,} unreadable rows were left out. The first is row {first.row}: {first.message}"
        )
        warnings.append(Notice("rows_rejected", message))
    times, rows = table.rows["date"].to_numpy(), table.rows["row"].to_numpy()
    return GaugeSeries(times, values, rows, from_table=True, warnings=warnings)


def cleaned(series: GaugeSeries, missing: str | None) -> GaugeSeries:
    """The readings that have a value, once each, in order of time. `missing` lists the user's own codes."""
    warnings = list(series.warnings)
    with refusing_tables():
        coded = not_measured(series.values, parse_missing(missing), series.times)
    if coded.any():
        warnings.append(codes_notice(series.values[coded]))
    kept = np.flatnonzero(~(coded | np.isnan(series.values)))
    if not kept.size:
        message = "The series has no values" + (', only codes for "not measured".' if coded.any() else ".")
        raise Refusal("no_readings", message, "Send a date and a value for each reading.")

    kept = kept[np.argsort(series.times[kept], kind="stable")]
    times, values = series.times[kept], series.values[kept]
    repeated = np.append(False, np.diff(times) == 0)
    clashes = np.flatnonzero(repeated & np.append(False, np.diff(values) != 0))
    if clashes.size:
        faults = [
            series.fault(
                kept[i],
                f"{from_microseconds(int(times[i])).isoformat()} has {values[i - 1]:g} and {values[i]:g}.",
            )
            for i in clashes[:_LISTED]
        ]
        raise Refusal(
            "duplicate_times",
            f"The series gives different values for one time, {clashes.size:,} in all. {faults[0].message}",
            "Send one gauge's readings, each with its time of day, and with its UTC offset where clocks change.",
            field=faults[0].field,
            faults=faults,
        )
    if repeated.any():
        message = f"{repeated.sum():,} readings repeat another's time and value, and count once."
        warnings.append(Notice("duplicate_readings", message))
    kept = kept[~repeated]
    return GaugeSeries(
        series.times[kept], series.values[kept], series.places[kept], series.from_table, warnings
    )
