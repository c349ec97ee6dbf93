import numpy as np
import pytest

from tests.core.loads.gauges import excesses, sea_level
from trackwear.core.loads.record import decluster
from trackwear.core.loads.spikes import find_spikes


def spikes_among(peaks):
    places = np.arange(peaks.size)
    return places[find_spikes(1000.0 * places, peaks, places)].tolist()


@pytest.mark.parametrize(("count", "xi"), [(15, 0), (60, -0.3), (60, 0), (300, 0.2)])
def test_sound_peaks_are_seldom_suspected(count, xi):
    rng = np.random.default_rng(1)
    assert sum(bool(spikes_among(excesses(rng, count, xi))) for _ in range(60)) <= 4


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("factors", [[8], [1e20], [12, 12.5, 13], [10] * 20, [10] * 600])
def test_spikes_are_found_and_do_not_hide_each_other(seed, factors):
    peaks = excesses(np.random.default_rng(seed), 80, -0.1)
    found = spikes_among(np.append(peaks, peaks.max() * np.array(factors)))
    assert found == list(range(80, 80 + len(factors)))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("width", [1, 3, 200])
def test_a_leap_out_of_a_smooth_series_is_a_spike_even_below_the_record(seed, width):
    hours, levels, surge = sea_level(np.random.default_rng(seed), 1500)
    assert not find_spikes(hours, levels, decluster(hours, levels, 170, 48)).any()
    calm = np.flatnonzero((surge == 0) & (levels < 0))[2000]
    fault = np.arange(calm, calm + width)
    levels[fault] = 0.9 * levels.max() + np.cos(fault)
    found = find_spikes(hours, levels, decluster(hours, levels, 170, 48))
    assert np.flatnonzero(found).tolist() == fault.tolist()


@pytest.mark.parametrize("width", [1, 200])
def test_a_storm_between_two_dropouts_is_no_spike(width):
    hours, levels, _ = sea_level(np.random.default_rng(1), 1500)
    levels[hours % 500 < width] = -777
    assert not find_spikes(hours, levels, decluster(hours, levels, 170, 48)).any()
