"""Isolated defects: where a channel, measured from zero to peak, reaches a limit."""

from dataclasses import dataclass

import numpy as np

from trackwear.core.geometry.bands import D1, Band
from trackwear.core.geometry.spans import runs_of
from trackwear.core.types import BoolArray, FloatArray, IntArray

# Excursions to one side with less than this between them are one, which noise has split.
_SPLIT = 2.0
# Two runs show the same defect if its peaks are this near, or if its lengths overlap.
SAME_PLACE = 3.0


@dataclass(frozen=True)
class Peaks:
    """Defects in order along the track. Each attribute is (defects,).

    Attributes
    ----------
    position, peak
        Where it is furthest from zero, and its signed value there.
    length
        Over how many metres it is at or past the limit.
    """

    position: FloatArray
    peak: FloatArray
    length: FloatArray


def find_defects(position: FloatArray, channel: FloatArray, limit: FloatArray, band: Band = D1) -> Peaks:
    """Finds each excursion past the limit, once.

    A band filter gives a dip a shoulder on each side, which may pass the limit too. So an excursion is
    no defect of its own if a larger one to the other side peaks within half of the band's longest wave.

    Parameters
    ----------
    position, channel, limit
        (n,). The limit is positive, and NaN where there is none.
    """
    echo = band.longest / 2
    runs = np.concatenate([_excursions(position, past) for past in (channel >= limit, channel <= -limit)])
    tops = np.array([start + np.nanargmax(np.abs(channel[start:end])) for start, end in runs], np.int64)
    runs, tops = runs[np.argsort(tops)], np.sort(tops)
    at, peak = position[tops], channel[tops]
    kept = np.ones(len(tops), bool)
    first, past = np.searchsorted(at, at - echo), np.searchsorted(at, at + echo, side="right")
    size = np.abs(peak) / limit[tops]
    for top in np.argsort(-size, kind="stable"):
        if kept[top] and past[top] - first[top] > 1:
            near = slice(first[top], past[top])
            kept[near] &= (peak[near] * peak[top] > 0) | (size[near] > size[top])
    start = _crossing(position, channel, limit, runs[kept, 0], -1)
    end = _crossing(position, channel, limit, runs[kept, 1] - 1, 1)
    return Peaks(at[kept], peak[kept], end - start)


def _excursions(position: FloatArray, past: BoolArray) -> IntArray:
    runs = runs_of(past)
    apart = position[runs[1:, 0]] - position[runs[:-1, 1] - 1] > _SPLIT
    return np.column_stack(
        [runs[np.r_[True, apart][: len(runs)], 0], runs[np.r_[apart, True][: len(runs)], 1]]
    )


def _crossing(
    position: FloatArray, channel: FloatArray, limit: FloatArray, inside: IntArray, step: int
) -> FloatArray:
    """Where the line from a sample past the limit to its neighbour crosses it."""
    outside = (inside + step).clip(0, len(position) - 1)
    fall = np.abs(channel[inside] - channel[outside])
    share = (np.abs(channel[inside]) - limit[inside]) / np.where(fall > 0, fall, np.inf)
    crossing: FloatArray = position[inside] + share.clip(0, 1) * (position[outside] - position[inside])
    return crossing


def pair_defects(old: Peaks, new: Peaks) -> IntArray:
    """For each new defect, the old one that it is, or −1. The nearest pair first, and each only once.

    The sign plays no part: it turns with the car in some channels, and a shoulder can outgrow its dip.
    """
    order = np.argsort(old.position)
    reach = np.maximum(SAME_PLACE, (new.length + old.length.max(initial=0)) / 2)
    first, past = np.searchsorted(old.position[order], [new.position - reach, new.position + reach])
    pairs = [
        (apart, one, other)
        for one in np.flatnonzero(past > first)
        for other in order[first[one] : past[one]]
        if (apart := abs(new.position[one] - old.position[other]))
        <= max(SAME_PLACE, (new.length[one] + old.length[other]) / 2)
    ]
    partner, taken = np.full(len(new.position), -1), set()
    for _, one, other in sorted(pairs):
        if partner[one] < 0 and other not in taken:
            partner[one] = other
            taken.add(other)
    return partner
