import numpy as np
import pytest
from scipy import signal

from tests.core.geometry.tracks import rough_track, sections, trace_of
from trackwear.core.geometry.bands import D1, D2, band_filter, long_wave_share
from trackwear.core.types import InputError


@pytest.mark.parametrize(("band", "spacing"), [(D1, 0.25), (D1, 1.0), (D2, 0.25)])
def test_the_gain_is_the_formulas_and_no_wave_is_moved(band, spacing):
    at = np.arange(0, 4000, spacing)
    lengths = np.array([band.shortest * 0.8, *np.geomspace(*band, 4), band.longest * 1.5])
    waves = np.sin(2 * np.pi * np.outer(1 / lengths, at))
    w, (high, low) = np.tan(np.pi * spacing / lengths), np.tan(np.pi * spacing / np.array(band))
    gain = 1 / (1 + ((w**2 - low * high) / (w * (high - low))) ** 8)
    assert gain[[1, 4]] == pytest.approx(0.5)
    middle = (at > 1500) & (at < 2500)
    filtered = band_filter(trace_of(at, *waves), band).values
    np.testing.assert_allclose(filtered[:, middle], gain[:, None] * waves[:, middle], atol=1e-6)


def test_long_waves_are_taken_out_and_the_ends_fare_better_than_if_mirrored():
    at, bounds = np.arange(1000, 2000, 0.25), sections(1000, 2000)
    usual = signal.butter(4, [1 / 25, 1 / 3], "bandpass", fs=4, output="sos")
    errors = []
    for seed in range(40):
        track = rough_track(seed)
        raw = 1435 + track(at) + 30 * np.sin(at / 25 + seed)
        both = np.array([band_filter(trace_of(at, raw), D1).values[0], signal.sosfiltfilt(usual, raw)])
        errors.append(both.reshape(2, 5, -1).std(axis=2) / track.within().deviations(bounds) - 1)
    ours, mirrored = np.abs(errors).transpose(1, 2, 0)
    assert ours[1:-1].max() < 0.003
    # The truth at an end depends on track beyond it, which no filter sees.
    assert ours[[0, -1]].mean() < min(0.015, mirrored[[0, -1]].mean())


def test_a_step_across_a_gap_does_not_ring():
    at = np.r_[0:500:0.25, 520:1000:0.25]
    filtered = band_filter(trace_of(at, rough_track(1)(at) + 100 * (at > 510)), D1)
    assert np.nanmax(np.abs(filtered.values)) < 4.5


def test_samples_too_far_apart_for_the_band_are_refused():
    at = np.arange(0, 1000, 2.0)
    with pytest.raises(InputError, match="can't show waves of 3 m"):
        band_filter(trace_of(at, np.sin(at)), D1)


def test_long_waves_tell_a_channel_that_is_not_filtered():
    track, at = rough_track(2), np.arange(0, 3000, 0.25)
    raw, filtered = long_wave_share(trace_of(at, track(at), track.within()(at)))
    assert filtered < 0.01 < 0.2 < raw
