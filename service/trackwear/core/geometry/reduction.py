"""Each section's standard deviation and largest peak."""

from dataclasses import dataclass

import numpy as np

from trackwear.core.geometry.trace import Trace
from trackwear.core.types import FloatArray
from trackwear.threads import in_threads

# Roughness varies along a section, so a smaller part of it doesn't stand for the whole.
LEAST_COVERAGE = 0.9


@dataclass(frozen=True)
class SectionValues:
    """Each is (c, sections). `deviation` and `peak` are NaN where `coverage` is under `LEAST_COVERAGE`."""

    coverage: FloatArray
    deviation: FloatArray
    peak: FloatArray


def reduce_sections(trace: Trace, bounds: FloatArray) -> SectionValues:
    """The standard deviation about the section's mean, and the largest distance from zero.

    Parameters
    ----------
    trace
        The filtered and shifted run.
    bounds
        (sections, 2): each one's start, which belongs to it, and its end, which doesn't. They may overlap.
    """
    # A sample on a boundary must not change sides with a rounding error.
    edges = np.searchsorted(trace.position, bounds - 1e-6)
    is_empty = edges[:, 0] == edges[:, 1]

    def per_section(operation: np.ufunc, terms: FloatArray) -> FloatArray:
        return np.where(is_empty, 0, operation.reduceat(terms, edges.ravel())[::2])

    def reduce_channel(channel: FloatArray) -> list[FloatArray]:
        missing = np.flatnonzero(np.isnan(channel))
        count = np.diff(edges - np.searchsorted(missing, edges))[:, 0]
        # One more than there are samples, since `reduceat` takes no edge past the last.
        terms = np.append(channel, 0)
        terms[missing] = 0
        peak = np.maximum(per_section(np.maximum, terms), -per_section(np.minimum, terms))
        # A gauge of 1,435 mm would otherwise lose digits in the squares.
        terms -= terms.sum() / max(len(channel) - len(missing), 1)
        terms[missing] = 0
        mean = per_section(np.add, terms) / np.maximum(count, 1)
        square = per_section(np.add, np.square(terms, out=terms)) / np.maximum(count, 1)
        return [count, np.sqrt(np.maximum(square - mean**2, 0)), peak]

    count, deviation, peak = np.swapaxes(in_threads(reduce_channel, trace.values), 0, 1)
    coverage = np.minimum(count * trace.spacing / np.diff(bounds)[:, 0], 1)
    thin = (coverage < LEAST_COVERAGE - 1e-9) | (count < 2)
    return SectionValues(coverage, np.where(thin, np.nan, deviation), np.where(thin, np.nan, peak))
