"""Fit the extreme loads in a series of readings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import numpy as np

from trackwear import tables
from trackwear.core.loads.model import Load
from trackwear.core.loads.pareto import Estimate, fit_peaks
from trackwear.core.loads.record import Coverage, coverage, decluster, missing_codes
from trackwear.core.types import FloatArray, IntArray
from trackwear.notices import Notice
from trackwear.usecases.errors import Fault, Refusal, TooLarge, named_notices, refusing
from trackwear.usecases.files import read_file
from trackwear.usecases.times import from_microseconds, to_microseconds

MAX_READINGS = 5_000_000

_MICROSECONDS_PER_HOUR = 3_600_000_000
_LISTED = 100
_LAYOUT = tables.Layout(
    [tables.Column("date", "date", tables.DATE_NAMES)], tables.Measures("value_column", at_most=1)
)


@dataclass(frozen=True)
class Series:
    """Readings in any order. A missing value is NaN."""

    times: IntArray  # microseconds
    values: FloatArray
    rows: IntArray | None = None  # the places in a table
    warnings: list[Notice] = field(default_factory=list)

    def fault(self, index: int, message: str) -> Fault:
        if self.rows is None:
            return Fault(message, field=f"observations[{index}]")
        return Fault(message, row=int(self.rows[index]))


@dataclass(frozen=True)
class ReturnLevel:
    period: float
    level: float
    interval: Estimate


@dataclass(frozen=True)
class Record:
    readings: int
    start: datetime
    end: datetime
    sampling: str
    span_years: float
    gaps: int


@dataclass(frozen=True)
class LoadFit:
    load: Load
    peaks: int
    largest_peak: float
    years: float
    record: Record
    log_likelihood: float
    confidence: float
    intervals: dict[str, Estimate]
    return_levels: list[ReturnLevel]
    warnings: list[Notice]


def series_of(observations: Sequence[tuple[datetime, float | None]]) -> Series:
    times = np.array([to_microseconds(date) for date, _ in observations], dtype=np.int64)
    return Series(times, np.array([value for _, value in observations], dtype=float))


def read_series(path: Path, options: tables.ReadOptions) -> Series:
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
    return Series(table.rows["date"].to_numpy(), values, table.rows["row"].to_numpy(), warnings)


def fit_loads(
    series: Series,
    threshold: float,
    separation_hours: float,
    years: float | None,
    return_periods: Sequence[float],
    confidence: float,
) -> LoadFit:
    """`years`, if given, is the time that was watched, and replaces what the readings' times suggest."""
    times, values, warnings = _clean(series)
    hours = (times - times[0]) / _MICROSECONDS_PER_HOUR
    peaks = decluster(hours, values, threshold, separation_hours)
    if not peaks.size:
        message = f"No reading is above the threshold of {threshold:g}: the highest is {values.max():g}."
        raise Refusal("too_few_peaks", message, "Lower `threshold`, or check its unit.", field="threshold")
    with refusing():
        covered = coverage(hours, values, threshold)
        fit = fit_peaks(values[peaks], threshold, years or covered.years, return_periods, confidence)

    warnings += named_notices(covered.notices) if years is None else _check_years(years, covered)
    warnings += _check_peaks(hours[peaks], values, threshold, covered, fit.load)
    levels = [
        ReturnLevel(period, level.value, level)
        for period, level in zip(return_periods, fit.return_levels, strict=True)
        if level is not None
    ]
    if len(levels) < len(return_periods):
        message = (
            f"Peaks come every {1 / fit.load.frequency:.3g} years. Shorter return periods have levels below "
            "the threshold, and are left out."
        )
        warnings.append(Notice("return_period_too_short", message))
    start, end = (from_microseconds(int(time)) for time in times[[0, -1]])
    return LoadFit(
        load=fit.load,
        peaks=peaks.size,
        largest_peak=float(values[peaks].max()),
        years=years or covered.years,
        record=Record(times.size, start, end, covered.sampling, covered.span_years, covered.gaps),
        log_likelihood=fit.log_likelihood,
        confidence=confidence,
        intervals={"frequency": fit.frequency, "scale": fit.scale, "xi": fit.xi},
        return_levels=levels,
        warnings=warnings + named_notices(fit.notices),
    )


def _clean(series: Series) -> tuple[IntArray, FloatArray, list[Notice]]:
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


def _check_years(years: float, covered: Coverage) -> list[Notice]:
    # A list of peaks may begin late and end early, and its silences may have been watched.
    most = covered.years * 1.05 if covered.sampling == "regular" else covered.span_years * 1.5
    if 0.95 * covered.years <= years <= most:
        return []
    message = (
        f"`years` is {years:g}, as given, but the readings cover {covered.years:.4g} years. "
        "Too many years understate the frequency, and too few overstate it."
    )
    return [Notice("years_differ", message)]


def _check_peaks(
    hours: FloatArray, values: FloatArray, threshold: float, covered: Coverage, load: Load
) -> list[Notice]:
    warnings = []
    # Independent peaks would seldom come within a twentieth of their mean spacing: one time in twenty.
    spacing = np.diff(hours)
    close = np.mean(spacing < min(spacing.mean() / 20, 48.0))
    if close > 0.3:
        message = (
            f"{close:.0%} of the peaks come hard on another, so one event probably counts several times. "
            "Set `separation_hours` to the longest lull within an event."
        )
        warnings.append(Notice("clustered_peaks", message))
    if covered.sampling == "irregular" and values.min() - threshold > 8 * load.scale / hours.size + _grain(
        values
    ):
        message = (
            f"The lowest reading, {values.min():g}, is well above the threshold. If lesser peaks went "
            "unlisted, raise `threshold` to the level from which the list is complete."
        )
        warnings.append(Notice("threshold_below_record", message))
    return warnings


def _grain(values: FloatArray) -> float:
    """The least difference between readings, which shows how they were rounded."""
    return float(np.diff(np.unique(values)).min(initial=np.inf))
