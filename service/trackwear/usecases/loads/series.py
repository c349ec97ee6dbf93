"""A gauge's readings, from a table or from JSON, cleaned into one value for each time."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import numpy as np

from trackwear import tables
from trackwear.core.loads.record import missing_codes
from trackwear.core.types import FloatArray, IntArray
from trackwear.notices import Notice
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.files import read_file
from trackwear.usecases.times import from_microseconds, to_microseconds

MAX_READINGS = 5_000_000

_LISTED = 100
_LAYOUT = tables.Layout(
    [tables.Column("date", "date", tables.DATE_NAMES)], tables.Measures("value_column", at_most=1)
)


@dataclass(frozen=True)
class GaugeSeries:
    """Readings in any order. A missing value is NaN."""

    times: IntArray  # microseconds
    values: FloatArray
    rows: IntArray | None = None  # the places in a table
    warnings: list[Notice] = field(default_factory=list)

    def fault(self, index: int, message: str) -> Fault:
        if self.rows is None:
            return Fault(message, field=f"observations[{index}]")
        return Fault(message, row=int(self.rows[index]))


def series_of(observations: Sequence[tuple[datetime, float | None]]) -> GaugeSeries:
    times = np.array([to_microseconds(date) for date, _ in observations], dtype=np.int64)
    return GaugeSeries(times, np.array([value for _, value in observations], dtype=float))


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
    return GaugeSeries(table.rows["date"].to_numpy(), values, table.rows["row"].to_numpy(), warnings)


def cleaned(series: GaugeSeries) -> tuple[IntArray, FloatArray, list[Notice]]:
    """The readings that have a value, once each, in order of time."""
    warnings = list(series.warnings)
    kept = np.flatnonzero(~np.isnan(series.values))
    if not kept.size:
        raise Refusal("no_readings", "The series has no values.", "Send a date and a value for each reading.")
    coded = missing_codes(series.values[kept])
    if coded.any():
        codes = " and ".join(f"{code:g}" for code in np.unique(series.values[kept[coded]]))
        message = f"{coded.sum():,} readings of {codes} lie far from all others, and are taken as missing."
        warnings.append(Notice("missing_value_code", message))
        kept = kept[~coded]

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
    return times[~repeated], values[~repeated], warnings
