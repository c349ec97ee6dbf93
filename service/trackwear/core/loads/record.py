"""From a series of readings to independent peaks, and to the time in which they could have been seen."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from trackwear.core.types import BoolArray, FloatArray, InputError, IntArray
from trackwear.notices import Notice

HOURS_PER_YEAR = 365.25 * 24

Sampling = Literal["regular", "irregular"]

_WINDOW = 21


@dataclass(frozen=True)
class Coverage:
    """How long a record watched. `years` is its span less the gaps, and `watched` the hours up to each reading."""

    sampling: Sampling
    years: float
    span_years: float
    gaps: int
    watched: FloatArray
    notices: tuple[Notice, ...]


def decluster(hours: FloatArray, values: FloatArray, threshold: float, separation: float) -> IntArray:
    """The place of each cluster's highest value. A cluster ends when exceedances pause for over `separation`.

    `hours` must increase.
    """
    above = np.flatnonzero(values > threshold)
    if not above.size:
        return above
    # The slack, under 4 ms, absorbs the rounding of hours that count from centuries ago.
    starts = np.append(True, np.diff(hours[above]) > (separation + 1e-6 if separation else 0))
    highest_first = np.lexsort((-values[above], np.cumsum(starts)))
    return np.asarray(above[highest_first[starts]])


def stuck_runs(values: FloatArray, threshold: float) -> tuple[IntArray, IntArray]:
    """The starts and lengths of the runs of one value that are far longer than the gauge's other rests.

    A gauge may rest for long at zero, as in a drought, or at the floor that its other readings come down to.
    """
    starts = np.flatnonzero(np.append(True, np.diff(values) != 0))
    lengths, levels = np.diff(starts, append=values.size), values[starts]
    floor = levels.min()
    next_lowest = levels[levels > floor].min(initial=np.inf)
    natural = (levels == 0) | ((levels == floor) & (next_lowest - floor < (threshold - floor) / 4))
    if natural.all():
        return starts[:0], lengths[:0]
    stuck = ~natural & (lengths >= max(24, 10 * np.quantile(lengths[~natural], 0.99, method="lower")))
    return starts[stuck], lengths[stuck]


def coverage(hours: FloatArray, values: FloatArray, threshold: float) -> Coverage:
    """How long a record watched: one step for each reading if it has a step, or its span if it lists events."""
    steps = np.diff(hours)
    if not steps.size:
        raise InputError("too_few_peaks", "One reading is no record.", "Send the whole series.")
    usual, agreement = _usual_steps(steps)
    calm_step = _calm_steps(hours, values, threshold)
    speeds_up = bool(calm_step.any())
    usual = np.maximum(usual, calm_step)
    # Exceedances cut out of a series keep its step, but the silences between them were watched.
    events_only = bool(np.mean(values > threshold) > 0.5)
    regular = speeds_up or (not events_only and agreement >= 0.5)
    if regular:
        gaps = steps > 1.6 * usual
        counted, last = np.where(gaps, usual, steps), usual[-1]
    else:
        gaps = _silences(steps, events_only)
        counted, last = np.where(gaps, steps[~gaps].mean(), steps), 0.0

    years, span_years = (float(part.sum() + last) / HOURS_PER_YEAR for part in (counted, steps))
    notices = []
    if not regular:
        message = (
            "The readings have no regular step, as in a list of peaks, so a gap can't be told from a calm "
            f"spell. Silences of up to {steps[~gaps].max() / 24:,.0f} days count as calm, which makes "
            f"{years:.4g} years from the first reading to the last. Give `years` if you know the record's length."
        )
        notices.append(Notice("irregular_record", message))
    if regular and usual.max() > 2.5 * usual.min():
        message = (
            f"The step between readings varies from {usual.min():.3g} to {usual.max():.3g} hours. Sparse readings "
            "miss peaks, and so understate the loads, unless each is the maximum since the last."
        )
        notices.append(Notice("step_varies", message))
    if gaps.any():
        message = (
            f"Gaps ({gaps.sum():,}, the longest {steps[gaps].max() / 24:,.4g} days) take "
            f"{span_years - years:.4g} of the record's {span_years:.4g} years, and don't count as calm. "
            "If they were watched, or fall in a season with no loads, give `years`."
        )
        notices.append(Notice("record_gaps", message))
    return Coverage(
        sampling="regular" if regular else "irregular",
        years=years,
        span_years=span_years,
        gaps=int(gaps.sum()),
        watched=np.append(0.0, np.cumsum(counted)),
        notices=tuple(notices),
    )


def _calm_steps(hours: FloatArray, values: FloatArray, threshold: float) -> FloatArray:
    """For each step, the slow step of a logger that speeds up in storms, or 0 where there is no such logger.

    Most of its readings may be fast ones, so its slow step is sought among those that repeat and fill much of the
    time. Rows lost from a fast series can repeat a step too, but then the fast readings are no higher than the slow.
    """
    steps = np.diff(hours)
    repeats = np.flatnonzero(np.abs(np.diff(steps)) <= 0.05 * steps[1:]) + 1
    sizes = np.rint(np.log(steps[repeats]) / np.log(1.2))
    calm_step = np.zeros(steps.size)
    for size in np.unique(sizes):
        slow = repeats[sizes == size]
        if slow.size < 10 or steps[slow].sum() < 0.05 * steps[repeats].sum():
            continue
        step, level = np.median(steps[slow]), np.median(values[slow])
        shorter = steps < step / 1.6
        if level > threshold or not shorter.any():
            continue
        # The slow step holds only near where it is seen: another age may have had another instrument.
        reach = max(30 * step, HOURS_PER_YEAR / 12)
        first, last = np.searchsorted(hours[slow], [hours[:-1] - reach, hours[:-1] + reach])
        near = last > first
        fast = values[:-1][near & shorter]
        if fast.size and np.mean(fast > level) > 0.6 + 1.5 / np.sqrt(min(fast.size, slow.size)):
            calm_step[near] = step
    return calm_step


def _usual_steps(steps: FloatArray) -> tuple[FloatArray, float]:
    """The step in force at each reading, and the share of readings that keep to it.

    It is a running median, since a long record changes its step with its instruments. Where so many readings
    are missing that the median is a multiple of the step, it is the short step that divides all others.
    """
    median = _running_median(steps)
    agreement = float(np.mean(np.abs(steps - median) <= 0.15 * median))
    if agreement < 0.9:
        short = np.full_like(steps, np.quantile(steps, 0.15, method="lower"))
        multiples = steps / short
        dividing = float(np.mean((np.abs(multiples - np.rint(multiples)) < 0.01) & (multiples > 0.5)))
        if dividing > 0.98:
            return short, dividing
    return median, agreement


def _running_median(steps: FloatArray) -> FloatArray:
    if steps.size <= _WINDOW:
        return np.full_like(steps, np.median(steps))
    windows = sliding_window_view(np.pad(steps, _WINDOW // 2, mode="reflect"), _WINDOW)
    blocks = np.array_split(windows, 1 + steps.size // 50_000)
    return np.concatenate([np.partition(block, _WINDOW // 2)[:, _WINDOW // 2].copy() for block in blocks])


def _silences(steps: FloatArray, events_only: bool) -> BoolArray:
    """The steps that random arrivals would leave in fewer than one record in a thousand.

    Events keep to seasons and to runs of calm years, so among them a gap must be twice as long, and over a year.
    """
    gaps = np.zeros(steps.size, dtype=bool)
    # Starting without the longest steps keeps one gap from hiding another.
    doubtful = steps > np.quantile(steps, 0.98, method="lower")
    for _ in range(50):
        mean = steps[~doubtful].mean()
        longest = mean * np.log(1000 * steps.size)
        gaps = steps > (max(2 * longest, HOURS_PER_YEAR) if events_only or mean > 72 else longest)
        if np.array_equal(gaps, doubtful):
            break
        doubtful = gaps
    return gaps
