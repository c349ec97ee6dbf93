"""Working units and first guesses, from robust summaries of the increments."""

from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.histories import Histories, Visits
from trackwear.core.statespace.parameters import Frame, Parameters
from trackwear.core.statespace.series import Series, link
from trackwear.core.types import BoolArray, FloatArray, Scale

# The least reading error, in working units. Exact readings are fitted as if they had this much.
LEAST_ERROR = 1e-4
_OUTLIER = 5.0


class ErrorBounds(NamedTuple):
    """What is known of the reading error before the fit, in working units. Arrays are (k,)."""

    run: FloatArray
    least: FloatArray  # of the error that a visit's runs share
    given: BoolArray  # whether the user has fixed it, at `least`


def choose_frame(histories: Histories, visits: Visits, scale: Scale, error_power: float) -> Frame:
    previous, continues = link(visits)
    rises = visits.mean - np.take_along_axis(visits.mean, previous, 0)
    gaps = (visits.time[:, None] - visits.time[previous])[continues]
    ages = (visits.age[:, None] + visits.age[previous])[continues] / 2
    columns = [np.abs(column[~np.isnan(column)]) for column in histories.values.T]
    typical = np.array([np.median(column[column > 0]) if column.any() else 1.0 for column in columns])
    # An indicator that never changes has no increment to size it by.
    fallback = 0.01 * (typical if scale == "linear" else np.ones(len(typical)))
    unit = np.array([_size(rise[used]) for rise, used in zip(rises.T, continues.T, strict=True)])
    unit = np.where(unit > 1e-9 * fallback, unit, fallback)
    return Frame(
        scale, unit, float(np.median(gaps)), float(np.exp(np.log(ages).mean())), typical, error_power
    )


def error_bounds(histories: Histories, visits: Visits, frame: Frame, given: FloatArray) -> ErrorBounds:
    """`given` (k,) is the user's standard deviation of a reading, or NaN."""
    per_reading = 1 / frame.unit / (frame.typical if frame.scale == "log" else 1)
    factor = frame.error_factor(np.nan_to_num(visits.mean) / frame.unit)
    scatter = visits.scatter / (factor * frame.unit) ** 2
    run = np.array([_run_error(*columns) for columns in zip(scatter.T, visits.runs.T, strict=True)])
    rounding = np.array([_resolution(column[~np.isnan(column)]) for column in histories.values.T]) / 12**0.5
    fixed = ~np.isnan(given)
    total = np.where(fixed, np.maximum(given, rounding), rounding) * per_reading
    run = np.where(fixed, np.minimum(run, total), run)
    return ErrorBounds(run, np.sqrt(np.maximum(total**2 - run**2, LEAST_ERROR**2)), fixed)


def first_guess(series: Series, frame: Frame, errors: ErrorBounds, exponent: float) -> Parameters:
    spans, rises = series.spans(frame, exponent), series.rises()
    guesses = [
        _guess_indicator(*(a[i, used] for a in (rises, spans))) for i, used in enumerate(series.continues)
    ]
    speed, variance, error, odd = np.array(guesses).T
    error = np.where(errors.given, errors.least, np.maximum(error, errors.least))
    runs = series.visits.runs
    usual_runs = np.maximum(series.seen.sum(axis=1), 1) / np.maximum(
        (series.seen.T / np.maximum(runs, 1)).sum(axis=0), 1e-9
    )
    return Parameters(
        log_speed=np.log(speed),
        log_rate=np.log(speed / np.maximum(variance - 2 * error**2, 0.3 * variance)),
        log_error=np.log(error),
        log_wild_rate=np.log(np.clip(odd / 2, 1e-3, 0.05)),
        log_wild_scale=np.full(len(speed), np.log(4.0)),
        exponent=exponent,
        run_error=errors.run,
        runs=np.where(series.seen.any(axis=1), usual_runs, 1),
        repair_rate=0.01,
        spread=0.4,
        own_spread=0.1,
        overlap=0.3,
        common_share=0.0,
    )


def _size(rises: FloatArray) -> float:
    """The root mean square of the increments, without the outliers."""
    sizes = np.abs(rises[rises != 0])
    if not len(sizes):
        return 0.0
    bound = np.quantile(sizes, 0.75, method="lower" if len(sizes) > 3 else "higher")
    kept = sizes[sizes <= 2 * _OUTLIER * bound] / bound
    return float(bound * np.sqrt(np.mean(kept**2) * len(sizes) / len(rises)))


def _guess_indicator(rises: FloatArray, spans: FloatArray) -> tuple[float, float, float, float]:
    """The mean and variance of the wear per unit of the clock, the error, and the share of odd increments."""
    if not rises.any():
        return 0.1, 0.1, 0.1, 0.0
    # Only errors make a level fall, so the share of falls says which quantile of the sizes is an error's.
    falls = np.mean(rises < 0)
    error = np.quantile(np.abs(rises), min(2 * falls, 0.6)) / 1.2
    error = min(error, max(np.subtract(*np.quantile(rises, [0.75, 0.25])) / 1.9, 0.01))
    usual = (rises > -_OUTLIER * 1.5 * error - 1e-9) & (rises < 2 * _OUTLIER * np.maximum(spans, 1))
    if not usual.any():
        return 0.1, 0.1, 0.5, 0.0
    speed = max(rises[usual].sum() / spans[usual].sum(), 0.05)
    variance = ((rises - speed * spans)[usual] ** 2).sum() + 0.5
    return speed, variance / (spans[usual].sum() + 1), error, float(1 - usual.mean())


def _run_error(scatter: FloatArray, runs: FloatArray) -> float:
    """The pooled standard deviation of repeat runs, with the scatter of the worst visits capped."""
    repeated = runs > 1
    variances, freedom = scatter[repeated] / (runs[repeated] - 1), runs[repeated] - 1
    if not variances.any():
        return 0.0
    cap = 20 * np.median(variances[variances > 0])
    return float(np.sqrt(np.average(np.minimum(variances, cap), weights=freedom)))


def _resolution(readings: FloatArray) -> float:
    """The step to which the readings are rounded, or 0."""
    values, counts = np.unique(readings, return_counts=True)
    if len(values) < 2:
        return 0.0
    gaps = np.diff(values)
    gaps = gaps[gaps > 1e-9 * np.abs(values[1:])]
    if not len(gaps):
        return 0.0
    steps = gaps / gaps.min()
    if len(gaps) > 2 and np.abs(steps - np.rint(steps)).max() < 1e-4:
        return float(gaps.min())
    # Some readings may be finer than the rest, but the values that recur still show the usual step.
    recurring = values[counts > 2]
    if len(recurring) > 2 and counts[counts > 2].sum() > len(readings) / 2:
        return float(np.diff(recurring).min())
    return 0.0
