"""A run's samples as evenly spaced channels along rising distance, whichever way the car went."""

from dataclasses import dataclass

import numpy as np

from trackwear.core.geometry.spans import runs_of
from trackwear.core.types import FloatArray, InputError, IntArray

# A hole up to this long is interpolated. It is a third of the shortest wave that any band holds.
LONGEST_BRIDGE = 1.0
WIDEST_SPACING = 5.0
_FINEST_SPACING = 0.005
_FEWEST_SAMPLES = 8
_MOST_PASSES = 10_000
_BLOCK = 64


@dataclass(frozen=True)
class Trace:
    """Samples `spacing` apart, but for gaps, at each of which stands one sample that is NaN in every channel.

    Attributes
    ----------
    position
        (n,), rising.
    values
        (c, n).
    """

    position: FloatArray
    values: FloatArray
    spacing: float


def make_trace(distance: FloatArray, values: FloatArray) -> tuple[Trace, int]:
    """Puts samples in order along the track, and spaces them evenly.

    Of samples taken while the car stood, or went over the same track again, the first count. Samples that
    are evenly spaced already keep their values, since interpolation would damp the shortest waves.

    Parameters
    ----------
    distance
        (n,), in the order of recording.
    values
        (c, n).

    Returns
    -------
    The trace, and the number of samples that it uses.
    """
    rows, distance = _moving(distance)
    spacing = _usual_step(distance)
    if spacing > WIDEST_SPACING or spacing < _FINEST_SPACING:
        raise InputError(
            "not_a_recording",
            f"The samples are {spacing:.4g} m apart, and a recording's are {_FINEST_SPACING} to "
            f"{WIDEST_SPACING:g} m apart.",
            "Check the unit in the position's heading. Values per section go to POST /inspections.",
        )
    passes = _first_passes(distance, spacing)
    if not passes:
        raise _too_short()
    pieces = [_evenly(distance[kept], _take(values, rows[kept]), spacing) for kept in passes]
    if len(pieces) == 1:
        return Trace(*pieces[0], spacing), len(passes[0])
    gap = np.full((len(values), 1), np.nan)
    position = np.concatenate([part for at, _ in pieces for part in (at, at[-1:] + spacing / 2)][:-1])
    even = np.concatenate([part for _, piece in pieces for part in (piece, gap)][:-1], axis=1)
    return Trace(position, even, spacing), sum(map(len, passes))


def _too_short() -> InputError:
    message = f"The run has no {_FEWEST_SAMPLES} samples in a row that advance along the track."
    remedy = "Send a row for each sample, with its position. Name a column of metres past the post in `metres_column`."
    return InputError("not_a_recording", message, remedy)


def _moving(distance: FloatArray) -> tuple[IntArray, FloatArray]:
    """The rows in which the car moves, in order, and their distances."""
    rows = np.arange(len(distance))
    steps = np.diff(distance)
    turns = np.diff(steps[:: max(len(steps) // 10_000, 1)] > 0)
    if turns.sum() > 0.2 * len(turns):
        in_order = np.argsort(distance, kind="stable")
        if _usual_step(distance) > 2 * WIDEST_SPACING >= 2 * _usual_step(distance[in_order]):
            rows, distance = in_order, distance[in_order]  # The rows were sorted by something else.
            steps = np.diff(distance)
    firsts = np.flatnonzero(np.concatenate([[len(distance) > 0], steps != 0]))
    if len(firsts) < _FEWEST_SAMPLES:
        raise _too_short()
    if len(firsts) == len(distance):
        return rows, distance
    repeats = np.diff(firsts, append=len(distance))
    if np.mean(repeats > 1) < 0.2:
        return rows[firsts], distance[firsts]
    # Positions are written more coarsely than samples are taken, as km to three decimals are.
    usual = int(np.median(repeats))
    counts = np.where(repeats > usual + 1, usual, repeats)
    starts = counts.cumsum() - counts
    order = np.arange(counts.sum())
    middles = starts + (counts - 1) / 2
    spread = np.interp(order, middles, distance[firsts], left=np.nan, right=np.nan)
    # Next to a gap, the samples keep the usual step from their written position.
    step = _usual_step(distance[firsts]) / counts.mean()
    written, from_middle = distance[firsts].repeat(counts), order - middles.repeat(counts)
    direction = np.sign(np.median(np.diff(distance[firsts])))
    is_near = np.abs(spread - written) <= step * counts.mean()
    spread = np.where(is_near, spread, written + direction * step * from_middle)
    return rows[order + (firsts - starts).repeat(counts)], spread


def _usual_step(distance: FloatArray) -> float:
    """The mean of the steps near the median, which rounded positions can't bias.

    The median is taken by length of track, so that a car which creeps or stands doesn't count for much.
    """
    steps = np.abs(np.diff(distance))
    some = np.sort(steps[:: len(steps) // 20_000 | 1])
    length = np.minimum(some, some[int(0.95 * (len(some) - 1))]).cumsum()
    median = some[np.searchsorted(length, length[-1] / 2)]
    near = (steps >= 0.55 * median) & (steps <= 1.55 * median)
    return float(steps.mean(where=near))


def _first_passes(distance: FloatArray, spacing: float) -> list[IntArray]:
    """The samples of each unbroken pass, all in rising order, without track that an earlier pass covered."""
    reach = max(LONGEST_BRIDGE, spacing) + 1.5 * spacing
    unbroken = runs_of(np.abs(np.diff(distance)) < reach)
    passes: list[IntArray] = []
    covered = np.empty((0, 2))
    unbroken = unbroken[unbroken[:, 1] - unbroken[:, 0] >= _FEWEST_SAMPLES - 1]
    if len(unbroken) > _MOST_PASSES:
        raise InputError(
            "not_a_recording",
            f"The positions break off {len(unbroken):,} times, and the limit is {_MOST_PASSES:,}.",
            "Check the position's column, and keep the rows in the order of recording.",
        )
    for start, end in unbroken:
        own = distance[start : end + 1]
        rises = own.max() - own[0] >= own[0] - own.min()
        ahead = own if rises else -own
        kept = start + np.flatnonzero(np.diff(np.maximum.accumulate(ahead), prepend=-np.inf) > 0)
        kept = kept if rises else kept[::-1]
        at = distance[kept]
        fresh = np.ones(len(kept), bool)
        for low, high in covered[(covered[:, 0] <= at[-1]) & (covered[:, 1] >= at[0])]:
            fresh[np.searchsorted(at, low) : np.searchsorted(at, high, side="right")] = False
        for first, past in runs_of(fresh):
            if past - first >= _FEWEST_SAMPLES:
                passes.append(kept[first:past])
                covered = np.vstack([covered, at[[first, past - 1]] + 0.6 * spacing * np.array([-1, 1])])
    return sorted(passes, key=lambda kept: distance[kept[0]])


def _take(values: FloatArray, rows: IntArray) -> FloatArray:
    """Without a copy where the rows follow each other, as they nearly always do."""
    low, high = sorted(rows[[0, -1]])
    step = 1 if rows[0] == low else -1
    if high - low + 1 == len(rows) and (np.diff(rows) == step).all():
        return values[:, low : high + 1][:, ::step]
    return values.take(rows, axis=1)


def _evenly(distance: FloatArray, values: FloatArray, spacing: float) -> tuple[FloatArray, FloatArray]:
    """One pass on an even grid, with short holes bridged."""
    steps = np.diff(distance) / spacing
    slots = np.concatenate([[0], np.rint(steps).cumsum()]).astype(np.int64)
    # Rounding and a drifting odometer leave a sample near its slot. Sampling by time does not.
    slip = np.diff((distance / spacing - slots)[:: min(_BLOCK, len(slots) - 1)])
    if np.quantile(np.abs(slip), 0.98) > 0.03 * _BLOCK:
        grid = np.arange(distance[0], distance[-1] + spacing / 100, spacing)
        return grid, np.array([_interpolated(distance, channel, grid, spacing) for channel in values])
    if slots[-1] + 1 != len(slots) or steps.min() < 0.5:
        firsts = np.flatnonzero(np.diff(slots, prepend=-1))
        spread = np.full((len(values), slots[-1] + 1), np.nan)
        spread[:, slots[firsts]] = values[:, firsts]
        distance, values = np.interp(np.arange(slots[-1] + 1), slots[firsts], distance[firsts]), spread
    holed = np.flatnonzero(np.isnan(values).any(axis=1))
    values = values.copy() if holed.size else values
    for channel in (values[at] for at in holed):
        holes = np.isnan(channel)
        # The spline needs only the samples around each hole.
        around = np.convolve(holes, np.ones(min(9, len(holes) - 1 | 1), bool), "same")[: len(holes)]
        channel[holes] = _interpolated(distance[around], channel[around], distance[holes], spacing)
    return distance, values


def _interpolated(distance: FloatArray, channel: FloatArray, grid: FloatArray, spacing: float) -> FloatArray:
    """By Akima's local cubic, which doesn't ring. NaN within a hole that is too long to bridge."""
    from scipy.interpolate import Akima1DInterpolator

    known = ~np.isnan(channel)
    distance, channel = distance[known], channel[known]
    if len(distance) < 3:
        return np.full(len(grid), np.nan)
    result: FloatArray = Akima1DInterpolator(distance, channel)(grid)
    hole = np.diff(distance)[np.searchsorted(distance, grid).clip(1, len(distance) - 1) - 1]
    result[hole >= max(LONGEST_BRIDGE, spacing) + 1.5 * spacing] = np.nan
    return result
