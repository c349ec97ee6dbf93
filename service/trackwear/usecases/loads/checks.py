"""Warnings for a series that doesn't meet the fit's assumptions: complete, independent, sound and steady peaks."""

from contextlib import suppress

import numpy as np

from trackwear.core.loads.model import Load
from trackwear.core.loads.pareto import fit_peaks
from trackwear.core.loads.record import Coverage, decluster, stuck_runs
from trackwear.core.loads.shift import find_shift
from trackwear.core.loads.spikes import find_spikes
from trackwear.core.loads.trend import frequency_trend, size_trend
from trackwear.core.types import FloatArray, InputError, IntArray
from trackwear.notices import Notice
from trackwear.usecases.loads.series import GaugeSeries

_NAMED_SPIKES = 10


def check_years(years: float, covered: Coverage) -> list[Notice]:
    """Compares the years that the user gave with those that the readings cover."""
    # A list of peaks may begin late and end early, and its silences may have been watched.
    most = covered.years * 1.05 if covered.sampling == "regular" else covered.span_years * 1.5
    if 0.95 * covered.years <= years <= most:
        return []
    message = (
        f"`years` is {years:g}, as given, but the readings cover {covered.years:.4g} years. "
        "Too many years understate the frequency, and too few overstate it."
    )
    return [Notice("years_differ", message)]


def check_peaks(
    series: GaugeSeries, peaks: IntArray, covered: Coverage, load: Load, separation_hours: float
) -> list[Notice]:
    """Every warning about the readings and their peaks, which are places in the cleaned `series`."""
    hours = series.hours
    return [
        *_clusters(hours[peaks]),
        *(_incomplete_list(series.values, peaks.size, load) if covered.sampling == "irregular" else []),
        *_stuck(series, load.threshold),
        *_spikes(series, peaks, load, separation_hours),
        *_shift(series, load),
        *frequency_trend(hours, covered.watched, peaks, load.frequency),
        *size_trend(hours[peaks], series.values[peaks]),
    ]


def _clusters(hours: FloatArray) -> list[Notice]:
    # Independent peaks would seldom come within a twentieth of their mean spacing: one time in twenty.
    spacing = np.diff(hours)
    close = np.mean(spacing < min(spacing.mean() / 20, 48.0))
    if close <= 0.3:
        return []
    message = (
        f"{close:.0%} of the peaks come hard on another, so one event probably counts several times. "
        "Set `separation_hours` to the longest lull within an event."
    )
    return [Notice("clustered_peaks", message)]


def _incomplete_list(values: FloatArray, peaks: int, load: Load) -> list[Notice]:
    # The least difference between readings shows how they were rounded.
    rounding = np.diff(np.unique(values)).min(initial=np.inf)
    if values.min() - load.threshold <= 8 * load.scale / peaks + rounding:
        return []
    message = (
        f"The lowest reading, {values.min():g}, is well above the threshold. If lesser peaks went "
        "unlisted, raise `threshold` to the level from which the list is complete."
    )
    return [Notice("threshold_below_record", message)]


def _stuck(series: GaugeSeries, threshold: float) -> list[Notice]:
    starts, lengths = stuck_runs(series.values, threshold)
    share = lengths.sum() / series.values.size
    if share < 0.02:
        return []
    message = (
        f"The gauge seems stuck for {share:.0%} of its readings: the longest run has {lengths.max():,}, from "
        f"{series.describe(starts[lengths.argmax()])}. They count as time watched, which understates the "
        "frequency if loads were missed. Empty those cells or, if the value is a code, list it in `missing`."
    )
    return [Notice("stuck_readings", message)]


def _shift(series: GaugeSeries, load: Load) -> list[Notice]:
    shift = find_shift(series.hours, series.values)
    # A step that is small beside the excesses hardly moves the fit.
    if shift is None or abs(shift.step) < load.scale / 4:
        return []
    until = "on" if shift.last == series.values.size - 1 else f"to about {series.describe(shift.last)}"
    message = (
        f"The usual level is {abs(shift.step):.3g} {'higher' if shift.step > 0 else 'lower'} from about "
        f"the reading {series.describe(shift.first)} {until}. The fit mixes both levels. If the gauge's datum "
        "changed, bring all readings to today's, or fit only those on it."
    )
    return [Notice("level_shift", message)]


def _spikes(series: GaugeSeries, peaks: IntArray, load: Load, separation_hours: float) -> list[Notice]:
    suspect = find_spikes(series.hours, series.values, peaks)
    spikes = peaks[suspect[peaks]]
    if not spikes.size:
        return []
    spikes = spikes[np.argsort(-series.values[spikes], kind="stable")]
    named = "; ".join(series.describe(spike) for spike in spikes[:_NAMED_SPIKES])
    more = f"; and {spikes.size - _NAMED_SPIKES:,} more" if spikes.size > _NAMED_SPIKES else ""
    message = f"These peaks stand far out from the others, or from the readings beside them: {named}{more}. "
    if suspect.sum() > spikes.size:
        message += f"With those next to them, {suspect.sum():,} readings are suspect. "
    # A spike may have stood in for the true peak of its storm.
    hours, values = series.hours[~suspect], series.values[~suspect]
    sound = values[decluster(hours, values, load.threshold, separation_hours)]
    with suppress(InputError):
        years = peaks.size / load.frequency
        level = fit_peaks(sound, load.threshold, years, [100]).return_levels[0]
        message += f"Without them the 100-year level is {level.value:.4g}. " if level else ""
    message += (
        "They are in the fit. If they are faults of the gauge, empty their cells, or list them as in "
        f"`missing={series.values[spikes[0]]:.15g}`."
    )
    return [Notice("suspect_peak", message)]
