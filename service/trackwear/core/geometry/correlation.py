"""The correlation of a run with its reference, in overlapping windows and at every shift within reach."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft

from trackwear.core.geometry.signature import NO_MARK, REACH, Marks
from trackwear.core.types import IntArray
from trackwear.threads import in_threads

Single = NDArray[np.float32]

WINDOW = 200
HOP = WINDOW // 2
SHIFTS = np.arange(-REACH, REACH + 1)

_LEAST_OVERLAP = 60
_WIDE = WINDOW + 2 * REACH
_MOST_CHANNELS = 3
_TRIAL_WINDOWS = 60
_WINDOWS_AT_ONCE = 500


@dataclass(frozen=True)
class Correlation:
    """Of the windows in which both runs have marks.

    Attributes
    ----------
    starts
        (windows,): where each begins among the marks.
    rho
        (windows, shifts), and zero where the two overlap too little.
    weight
        (windows, shifts): the root of the share of the window in which they overlap. Chance correlations
        times this are alike in size.
    """

    starts: IntArray
    rho: Single
    weight: Single


def correlate(run: Marks, reference: Marks) -> Correlation:
    """Both are (c, metres), on the same metres. It pools the channels that repeat best from run to run."""
    margins = (0, 0), (REACH, REACH + WINDOW)
    run, reference = (np.pad(marks, margins, constant_values=NO_MARK) for marks in (run, reference))
    starts = np.arange(0, run.shape[1] - _WIDE, HOP)
    shared = ((run != NO_MARK) & (reference != NO_MARK)).any(axis=0).cumsum()
    starts = starts[shared[starts + REACH + WINDOW] - shared[starts + REACH] >= _LEAST_OVERLAP]
    if not starts.size:
        return Correlation(starts, *np.zeros((2, 0, len(SHIFTS)), np.float32))
    trial = starts[:: max(len(starts) // _TRIAL_WINDOWS, 1)]
    merits = np.array(
        [
            np.multiply(*_windows(run[[at]], reference[[at]], trial)).max(axis=1).mean()
            for at in range(len(run))
        ]
    )
    best = np.argsort(-merits, kind="stable")[:_MOST_CHANNELS]
    best = best[merits[best] >= 0.75 * merits.max()]
    run, reference = run[best], reference[best]
    batches = np.array_split(starts, -(-len(starts) // _WINDOWS_AT_ONCE))
    rho, weight = np.concatenate(in_threads(partial(_windows, run, reference), batches), axis=1)
    return Correlation(starts, rho, weight)


def _windows(run: Marks, reference: Marks, starts: IntArray) -> tuple[Single, Single]:
    """Σ xy / √(Σ x² Σ y²), each sum over the metres that both have at that shift, by FFT."""
    own = sliding_window_view(run, WINDOW, axis=1)[:, starts + REACH]
    other = sliding_window_view(reference, _WIDE, axis=1)[:, starts]

    def spectra(marks: Marks) -> NDArray[np.complex64]:
        """Of each channel, then of their summed squares, and last of where any is known."""
        known = marks != NO_MARK
        waves = (marks * known).astype(np.float32)
        extras = np.array([(waves * waves).sum(axis=0), known.any(axis=0)], np.float32)
        return np.asarray(fft.rfft(np.concatenate([waves, extras]), _WIDE), np.complex64)

    x, y = spectra(own).conj(), spectra(other)
    products = np.array([(x[:-2] * y[:-2]).sum(axis=0), x[-2] * y[-1], x[-1] * y[-2], x[-1] * y[-1]])
    both, own_power, other_power, overlap = fft.irfft(products, _WIDE)[..., : len(SHIFTS)]
    enough = overlap > _LEAST_OVERLAP - 0.5
    rho = enough * both / np.sqrt(np.maximum(own_power * other_power, 1))
    return rho.clip(-1, 1), enough * np.sqrt(np.abs(overlap) / WINDOW)
