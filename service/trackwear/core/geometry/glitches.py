"""What a sensor writes when it fails: a spike, or one value over and over.

Left in, a spike would pass for a defect, and a stuck sensor for smooth track.
"""

from dataclasses import dataclass, replace

import numpy as np

from trackwear.core.geometry.spans import runs_of
from trackwear.core.geometry.trace import Trace
from trackwear.core.types import FloatArray, IntArray

# No wheel can follow a shape this short, in metres.
WIDEST_SPIKE = 0.5
SHORTEST_STUCK = 10.0
# A spike's steps, in usual steps of its channel; and the most that the steps beside them are of their size.
_SPIKE_STEPS, _CALM = 12.0, 0.25
# Equal values are no surprise unless the channel is seen to vary all along this many metres.
_LIVELY = 100.0


@dataclass(frozen=True)
class Glitches:
    """Of one channel: the places of its spikes, (spikes,), and where it was stuck, (spans, 2)."""

    spikes: FloatArray
    stuck: FloatArray


def without_glitches(trace: Trace) -> tuple[Trace, list[Glitches]]:
    """Bridges each spike with a straight line, and makes NaN of each stuck stretch."""
    values, found = trace.values, []
    for at, channel in enumerate(trace.values):
        steps = np.diff(channel)
        spikes, stuck = _spikes(steps, trace.spacing), _stuck(channel, steps, trace.spacing)
        if values is trace.values and (spikes.size or stuck.size):
            values = values.copy()
        for first, past in spikes:
            values[at, first - 1 : past + 1] = np.linspace(
                channel[first - 1], channel[past], past - first + 2
            )
        for first, past in stuck:
            values[at, first:past] = np.nan
        found.append(Glitches(trace.position[spikes[:, 0]], trace.position[stuck - np.arange(2)]))
    return replace(trace, values=values), found


def _spikes(steps: FloatArray, spacing: float) -> IntArray:
    """Samples that leave calm track in one step, and are back in one: (spikes, 2), the end past the last."""
    some = np.abs(steps[:: len(steps) // 20_000 + 1])
    some = some[some > 0]
    spikes = np.empty((0, 2), np.int64)
    if not some.size:
        return spikes
    least = _SPIKE_STEPS * np.median(some)
    large = np.flatnonzero((steps > least) | (steps < -least))
    for width in range(1, min(int(WIDEST_SPIKE / spacing + 0.1), 5) + 1):
        away = large[(large > 0) & (large + width + 1 < len(steps))]
        around = steps[np.add.outer(away, np.arange(-1, width + 2))]
        out, back = around[:, 1], around[:, -2]
        others = np.abs(np.delete(around, [1, -2], axis=1)).max(axis=1, initial=0)
        mismatch = np.maximum(others, np.abs(around[:, 1:-1].sum(axis=1)) / 2)
        away = away[(out * back < 0) & (mismatch < _CALM * np.abs(out))]
        spikes = np.concatenate([spikes, np.add.outer(away, [1, width + 1])])
    return spikes[np.argsort(spikes[:, 0])]


def _stuck(channel: FloatArray, steps: FloatArray, spacing: float) -> IntArray:
    """Long runs of one value: (runs, 2), the end past the last."""
    runs = runs_of(steps == 0)
    runs = runs[runs[:, 1] - runs[:, 0] >= max(SHORTEST_STUCK / spacing, 20)]
    runs[:, 1] += 1
    if not runs.size:
        return runs
    between = np.concatenate([[0], runs.ravel(), [len(channel)]]).reshape(-1, 2)
    known = np.diff(np.concatenate([[0], (~np.isnan(channel)).cumsum()])[between])
    return runs if known.max() * spacing >= _LIVELY or not known.any() else runs[:0]
