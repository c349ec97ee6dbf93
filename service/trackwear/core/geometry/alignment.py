"""Shifts a run onto its reference run.

Each window's best shift, taken alone, is sometimes a chance likeness. So one path through all the windows
is chosen (Viterbi's algorithm) that correlates well and changes little. Only the parts of it that chance
can't explain count as matches, and the shift is interpolated between them: over a tamped stretch, say.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np

from trackwear.core.geometry.correlation import HOP, SHIFTS, WINDOW, Correlation, Single, correlate
from trackwear.core.geometry.signature import NO_MARK, REACH, Marks, Signature
from trackwear.core.geometry.spans import runs_of, span_holding
from trackwear.core.geometry.trace import Trace
from trackwear.core.types import BoolArray, FloatArray, IntArray

# What the path pays, in units of correlation: per metre of drift, at most, and per metre of shift.
_DRIFT_COST, _JUMP_COST, _SHIFT_COST = 0.04, 1.0, 0.0002
# In standard deviations of a chance correlation: for each window of a match, and for all of them together.
_WINDOW_EVIDENCE, _MATCH_EVIDENCE = 2.5, 6.0
# From one window to the next, more metres than this are a jump, as when an odometer is reset.
_MOST_DRIFT = 3.0
_TREND_WINDOWS = 4, 20


@dataclass(frozen=True)
class Alignment:
    """What to add to a run's distances: `shift` at the run's own distances `at`, and straight lines between.

    Attributes
    ----------
    matched, unmatched
        (spans, 2), in the run's own distances: where it is like the reference, and where it is not.
        Elsewhere one of the two has no data.
    """

    at: FloatArray
    shift: FloatArray
    matched: FloatArray
    unmatched: FloatArray

    def to_lists(self) -> dict[str, list[Any]]:
        """To the centimetre."""
        return {name: values.round(2).tolist() for name, values in vars(self).items()}

    @classmethod
    def from_lists(cls, lists: Mapping[str, list[Any]]) -> Self:
        spans = (np.array(lists[name], float).reshape(-1, 2) for name in ("matched", "unmatched"))
        return cls(np.array(lists["at"], float), np.array(lists["shift"], float), *spans)

    def apply(self, position: FloatArray) -> FloatArray:
        return position + np.interp(position, self.at, self.shift) if self.at.size else position

    def matched_shifts(self) -> FloatArray:
        return self.shift[span_holding(self.matched, self.at) >= 0]


def align(run: Signature, reference: Marks) -> Alignment:
    """Finds the shift along a run, up to `REACH` either way.

    Parameters
    ----------
    run
        The run's signature.
    reference
        The reference's marks, for the same channels and metres.
    """
    correlation = correlate(run.marks, reference)
    if not correlation.starts.size:
        return Alignment(np.empty(0), np.empty(0), np.empty((0, 2)), np.empty((0, 2)))
    shift, evidence = _follow(correlation)
    found = _matches(correlation.starts, shift, evidence)
    known = (run.marks != NO_MARK).any(axis=0)
    at, shift = _centres(known, correlation.starts[found]), shift[found]
    matched = _metres_of(correlation.starts[found], known)
    unmatched = _metres_of(correlation.starts[~found], known) & ~_metres_of(
        correlation.starts[found], known, 0
    )
    if at.size:
        at, shift = _with_ends(*_with_jumps(at, shift, run.marks, reference), len(known))
    spans = (run.start + runs_of(marked) - np.array([0.0, 1.0]) for marked in (matched, unmatched))
    return Alignment(run.start + at, shift, *spans)


def _follow(correlation: Correlation) -> tuple[FloatArray, FloatArray]:
    """Each window's shift on the best path, to a fraction of a metre, and the evidence for it."""
    score = correlation.rho * correlation.weight
    path = _best_path(score - _SHIFT_COST * np.abs(SHIFTS))
    windows = np.arange(len(path))

    def around(path: IntArray) -> Single:
        return np.take_along_axis(correlation.rho, np.add.outer(path, [-1, 0, 1]), axis=1).T

    # The path may cut a corner, so climb to the peak beside it. A parabola then finds its top.
    for _ in range(2):
        path = path.clip(1, len(SHIFTS) - 2)
        path = path + around(path).argmax(axis=0) - 1
    path = path.clip(1, len(SHIFTS) - 2)
    left, middle, right = around(path).astype(np.float64)
    is_peak = (middle > left) & (middle >= right)
    offset = is_peak * (right - left) / np.where(is_peak, 2 * (2 * middle - left - right), 1)
    rho = is_peak * (middle + offset * (right - left) / 4)
    # Most shifts are wrong, so their median size tells what chance does on this track.
    sizes = np.sort(np.where(correlation.weight > 0, np.abs(score), np.inf))
    chance = 1.48 * sizes[windows, (correlation.weight > 0).sum(axis=1) // 2]
    evidence = np.arctanh(rho.clip(0, 0.999)) * correlation.weight[windows, path] / chance.clip(0.04, 0.45)
    return SHIFTS[path] + offset, evidence


def _best_path(score: FloatArray) -> IntArray:
    ramp = _DRIFT_COST * np.arange(len(SHIFTS))
    total = score.copy()
    for before, now in pairwise(total):
        rising = np.maximum.accumulate(before + ramp) - ramp
        falling = np.maximum.accumulate((before - ramp)[::-1])[::-1] + ramp
        now += np.maximum(np.maximum(rising, falling), before.max() - _JUMP_COST)
    cost = np.minimum(np.abs(np.subtract.outer(ramp, ramp)), _JUMP_COST)
    path = [total[-1].argmax()]
    for before in total[-2::-1]:
        path.append((before - cost[path[-1]]).argmax())
    return np.array(path[::-1])


def _matches(starts: IntArray, shift: FloatArray, evidence: FloatArray) -> BoolArray:
    """The windows in chains that agree on the shift, and are together too alike for chance."""
    likely = evidence >= _WINDOW_EVIDENCE
    linked = likely[1:] & likely[:-1] & (np.diff(starts) == HOP) & (np.abs(np.diff(shift)) <= _MOST_DRIFT)
    chain = np.concatenate([[0], (~linked).cumsum()])
    # Neighbours share half of their metres, so the sum of k windows has the variance 2k − 1.
    together = np.bincount(chain, evidence) / np.sqrt(2 * np.bincount(chain) - 1)
    # A chain's end may have strayed into changed track, so it needs more evidence of its own.
    inner = np.concatenate([[False], linked]) & np.concatenate([linked, [False]])
    firm: BoolArray = inner | (evidence >= 1.6 * _WINDOW_EVIDENCE)
    return firm & likely & (together >= _MATCH_EVIDENCE).take(chain)


def _centres(known: BoolArray, starts: IntArray) -> FloatArray:
    """The mean place of the metres that each window has, kept apart so that they rise."""
    ends = np.minimum(starts + WINDOW, len(known))
    count, moment = (
        np.concatenate([[0], terms.cumsum()]) for terms in (known, known * np.arange(len(known)))
    )
    centres: FloatArray = (moment[ends] - moment[starts]) / (count[ends] - count[starts])
    return centres + 1e-6 * np.arange(len(starts))


def _metres_of(starts: IntArray, known: BoolArray, trim: int = HOP // 2) -> BoolArray:
    """The known metres in the middle of these windows, or with no `trim` in all of them."""
    edges = np.zeros(len(known) + WINDOW + 1, np.int8)
    edges[starts + trim] += 1
    edges[starts + WINDOW - trim] -= 1
    return known & (edges.cumsum(dtype=np.int8)[: len(known)] > 0)


def _with_jumps(
    at: FloatArray, shift: FloatArray, run: Marks, reference: Marks
) -> tuple[FloatArray, FloatArray]:
    """Where the shift changes faster than it can drift, finds the metre at which it does."""
    apart = np.diff(at)
    jumps = np.flatnonzero(np.abs(np.diff(shift)) > np.where(apart < 2 * WINDOW, _MOST_DRIFT, 0.01 * apart))
    at, shift = at.copy(), shift.copy()
    places = []
    for jump in jumps:
        metres = np.arange(
            max(int(at[jump]) - HOP // 2, REACH), min(int(at[jump + 1]) + HOP // 2, run.shape[1] - REACH)
        )
        own, before, after = (
            np.where(marks == NO_MARK, 0.0, marks)
            for marks in (run[:, metres], *(reference[:, metres + round(s)] for s in shift[jump : jump + 2]))
        )
        gain = ((own != 0) * ((own - after) ** 2 - (own - before) ** 2)).sum(axis=0).cumsum()
        # In a gap the gain is level, and the jump is put in its middle.
        places.append(metres[gain == gain.max()].mean() + 0.5)
    for jump, place in zip(jumps, places, strict=True):
        at[jump], at[jump + 1] = min(at[jump], place - 1), max(at[jump + 1], place + 1)
    where = np.repeat(jumps + 1, 2)
    at = np.insert(at, where, np.add.outer(places, [-0.01, 0.01]).ravel())
    return np.maximum.accumulate(at), np.insert(shift, where, shift[np.add.outer(jumps, [0, 1]).ravel()])


def _with_ends(at: FloatArray, shift: FloatArray, length: int) -> tuple[FloatArray, FloatArray]:
    """Carries the drift on past the first and last match, for no further than it was seen."""

    def beyond(at: FloatArray, shift: FloatArray, end: float) -> tuple[float, float]:
        # A short way on, the latest drift is the best guess; a long way on, that of a longer stretch.
        windows = int(np.clip(2 * abs(end - at[0]) / HOP, *_TREND_WINDOWS))
        at, shift = at[:windows], shift[:windows]
        apart = np.diff(at)
        usable = np.abs(apart) >= HOP / 2
        slope = float(np.median(np.diff(shift)[usable] / apart[usable])) if usable.sum() >= 2 else 0.0
        step = np.sign(end - at[0]) * min(abs(end - at[0]), max(abs(at[-1] - at[0]), 1))
        return at[0] + step, shift[0] + slope * step

    first, last = beyond(at, shift, 0), beyond(at[::-1], shift[::-1], length)
    return np.concatenate([[first[0]], at, [last[0]]]), np.concatenate([[first[1]], shift, [last[1]]])


def renewed_reference(run: Signature, reference: Marks, alignment: Alignment, *, renew: bool) -> Marks:
    """The reference with the shifted run in its empty places, and with `renew` in the unmatched ones.

    Without renewal, a line would have nothing left to match once all of it had been tamped.
    """
    own = run.position
    source = np.interp(own, np.maximum.accumulate(alignment.apply(own)), own - run.start, left=0, right=0)
    # The windows that straddle a change still match, so the change reaches into them.
    changed = span_holding(alignment.unmatched + np.array([-HOP, HOP]), source + run.start) >= 0
    result = reference.copy()
    for marks, kept in zip(run.marks, result, strict=True):
        wanted = np.flatnonzero((kept == NO_MARK) | (changed & renew))
        below = source[wanted].astype(np.int64)
        share = source[wanted] - below
        low, high = marks[below], marks[below + (share > 0)]
        known = (low != NO_MARK) & (high != NO_MARK)
        kept[wanted[known]] = np.rint(low * (1 - share) + high * share)[known]
    return result


def shift_trace(trace: Trace, alignment: Alignment) -> Trace:
    """The trace on the reference's distances. Where a jump back covers track twice, the first time counts."""
    moved = alignment.apply(trace.position)
    rising = np.maximum.accumulate(moved)
    doubles = moved < rising
    return Trace(
        rising, np.where(doubles, np.nan, trace.values) if doubles.any() else trace.values, trace.spacing
    )
