"""Simulated track whose shape is known at every place, and runs over it.

The shape is noise whose power rises with the wavelength, as real track's does. Its D1 part comes
from the analogue filter's gain, applied by FFT, and so shares nothing with the product's filter.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from trackwear.core.geometry.trace import make_trace

GRID = np.arange(0, 8192, 0.25)
_FREQUENCY = np.fft.rfftfreq(len(GRID), 0.25).clip(1e-9)


@dataclass(frozen=True)
class Track:
    height: np.ndarray

    def __call__(self, at):
        return CubicSpline(GRID, self.height)(at)

    def within(self, shortest=3.0, longest=25.0):
        f, low, high = _FREQUENCY, 1 / longest, 1 / shortest
        gain = 1 / (1 + ((f * f - low * high) / (f * (high - low))) ** 8)
        return Track(np.fft.irfft(np.fft.rfft(self.height) * gain))

    def deviations(self, bounds):
        return np.array([self.height[slice(*np.searchsorted(GRID, ends))].std() for ends in bounds])

    def worn(self, seed):
        return Track(1.2 * self.height + 0.2 * rough_track(seed).height)

    def tamped(self, start, end, seed):
        share = np.clip(np.minimum(GRID - start, end - GRID) / 15, 0, 1)
        return Track(self.height * (1 - share) + 0.5 * share * rough_track(seed).height)

    def with_dips(self, depths):
        """By place. Each has shoulders, and nearly all of its waves in D1."""
        away = np.subtract.outer(GRID, list(depths)) / 1.2
        return Track(self.height - (1 - away**2) * np.exp(-(away**2) / 2) @ list(depths.values()))


def rough_track(seed, deviation=1.0):
    """`deviation` is that of its D1 part. Its waves of up to 200 m are several times as high."""
    rng, f = np.random.default_rng(seed), _FREQUENCY
    power = np.where((f > 1 / 200) & (f < 1), 1 / ((f**2 + 0.0033**2) * (f**2 + 0.13**2)), 0)
    height = np.fft.irfft(np.sqrt(power) * (rng.normal(size=len(f)) + 1j * rng.normal(size=len(f))))
    return Track(height * deviation / Track(height).within().height.std())


def sections(start, end):
    starts = np.arange(start, end, 200.0)
    return np.column_stack([starts, starts + 200])


def trace_of(position, *channels):
    return make_trace(position, np.array(channels))[0]
