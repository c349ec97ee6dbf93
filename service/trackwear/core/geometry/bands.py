"""The wavelength bands of EN 13848, and their filter: a Butterworth of order 4, run forward and backward.

Run both ways it moves no peak, and its gain is 1 / (1 + x⁸), with x = (w² − w₁w₂) / (w (w₂ − w₁)) and
w = tan(π spacing / wavelength). So it passes half of a wave at either end of the band.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trackwear.core.geometry.prediction import Predictor
from trackwear.core.geometry.spans import runs_of
from trackwear.core.geometry.trace import Trace
from trackwear.core.types import FloatArray, InputError
from trackwear.threads import in_threads


class Band(NamedTuple):
    """Wavelengths, in metres."""

    shortest: float
    longest: float

    @property
    def widest_spacing(self) -> float:
        return self.shortest / 2.5


D1 = Band(3.0, 25.0)
D2 = Band(25.0, 70.0)

_ORDER = 4
# In units of the band's longest wave: how far back a prediction looks, and how far the filter needs it.
_MEMORY, _SETTLING = 4, 5


def band_filter(trace: Trace, band: Band) -> Trace:
    """Each channel's waves within the band. A stretch shorter than the longest of them becomes NaN.

    A filter needs track beyond both ends of a stretch. Mirroring it, as is usual, puts a kink at each end.
    So each end is continued by linear prediction instead, as learnt from the channel's longest stretch.
    """
    from scipy import signal

    if trace.spacing > band.widest_spacing:
        raise InputError(
            "spacing_too_wide",
            f"Samples {trace.spacing:.3g} m apart can't show waves of {band.shortest:g} m.",
            f"Export a sample at least every {band.widest_spacing:g} m, or choose another `band`.",
            field="band",
        )
    edges = [1 / band.longest, 1 / band.shortest]
    sections = signal.butter(_ORDER, edges, "bandpass", fs=1 / trace.spacing, output="sos")
    wave = round(band.longest / trace.spacing)
    margin = _SETTLING * wave
    filtered = np.empty(trace.values.shape)

    def filter_channel(at: int) -> None:
        channel = trace.values[at]
        filtered[at] = np.nan
        runs = runs_of(~np.isnan(channel))
        stretches = [slice(start, end) for start, end in runs if end - start >= wave]
        if not stretches:
            return
        predictor = Predictor.fit(channel[max(stretches, key=lambda s: s.stop - s.start)], _MEMORY * wave)
        for stretch in stretches:
            whole = predictor.extend(channel[stretch], margin)
            filtered[at, stretch] = signal.sosfiltfilt(sections, whole, padtype=None)[margin:-margin]

    in_threads(filter_channel, range(len(filtered)))
    return replace(trace, values=filtered)


def long_wave_share(trace: Trace) -> FloatArray:
    """How much of each channel's variance lies in waves longer than D2's: (c,), from 0 to 1."""
    block = max(round(D2.longest / trace.spacing), 1)
    blocks = trace.values[:, : len(trace.position) // block * block].reshape(len(trace.values), -1, block)
    shares = np.zeros(len(blocks))
    for at, channel in enumerate(blocks[:, :: max(blocks.shape[1] // 500, 1)]):
        whole = channel[~np.isnan(channel).any(axis=1)]
        if len(whole) >= 5 and np.ptp(whole) > 0:
            shares[at] = whole.mean(axis=1).var() / whole.var()
    return shares
