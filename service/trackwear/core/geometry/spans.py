"""Unbroken runs of samples, and the stretches of track that they cover."""

import numpy as np

from trackwear.core.types import BoolArray, FloatArray, IntArray


def runs_of(marked: BoolArray) -> IntArray:
    """The start, and the end past the last, of each run of true values: (runs, 2)."""
    return np.flatnonzero(np.diff(marked, prepend=False, append=False)).reshape(-1, 2)


def spans_of(position: FloatArray, marked: BoolArray, widest_step: float) -> FloatArray:
    """The first and last position of each run of marked samples, none further apart than that: (runs, 2)."""
    return position[runs_of(marked[1:] & marked[:-1] & (np.diff(position) <= widest_step))]


def span_holding(spans: FloatArray, position: FloatArray) -> IntArray:
    """The span, of some in rising order, in which each position lies, or −1. Both ends belong to a span."""
    if not len(spans):
        return np.full(len(position), -1)
    at = np.searchsorted(spans[:, 0], position, side="right") - 1
    return np.where(position <= spans[at, 1], at, -1)
