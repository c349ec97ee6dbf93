import numpy as np
import pytest

from tests.core.geometry.tracks import rough_track, trace_of
from trackwear.core.geometry.bands import D1, band_filter
from trackwear.core.geometry.defects import Peaks, find_defects, pair_defects

AT = np.arange(500, 7500, 0.25)


@pytest.mark.parametrize("seed", range(4))
def test_each_planted_defect_is_found_once_and_no_other(seed):
    rng = np.random.default_rng(seed)
    places = np.arange(600, 7400, 300) + rng.uniform(0, 100, 23)
    # The deepest have shoulders that pass the limit too.
    depths = rng.uniform(10, 30, 23) * rng.choice([-1, 1], 23)
    track = rough_track(seed).with_dips(dict(zip(places, depths, strict=True)))
    waves = band_filter(trace_of(AT, track(AT)), D1)
    found = find_defects(waves.position, waves.values[0], np.full(len(AT), 6.0))
    assert found.position == pytest.approx(places, abs=1)
    assert found.peak == pytest.approx(track.within()(found.position), rel=0.01)


def test_the_length_is_that_past_the_limit():
    peak = 10 * np.maximum(1 - np.abs(AT - 900) / 4, 0)
    found = find_defects(AT, peak, np.full(len(AT), 6.0))
    assert (found.position.tolist(), found.peak.tolist()) == ([900], [10])
    assert found.length == pytest.approx([3.2])


def test_the_nearest_old_defect_is_the_same_one():
    def peaks(*places):
        return Peaks(np.array(places), np.ones(len(places)), np.ones(len(places)))

    assert pair_defects(peaks(300.0, 100.0, 200.0), peaks(98.0, 100.5, 210.0, 302.0)).tolist() == [
        -1,
        1,
        -1,
        0,
    ]
