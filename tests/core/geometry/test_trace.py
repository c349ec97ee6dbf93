import numpy as np
import pytest

from tests.core.geometry.tracks import rough_track, sections, trace_of
from trackwear.core.geometry.chainage import Chainage
from trackwear.core.geometry.glitches import without_glitches
from trackwear.core.geometry.reduction import reduce_sections
from trackwear.core.types import InputError

TRACK = rough_track(1).within()
AT = np.arange(1000, 1600, 0.25)
BOUNDS = sections(1000, 1600)
_RNG = np.random.default_rng(0)
# Where the car truly was, row by row.
JOURNEYS = {
    "falling": AT[::-1],
    "a long stop": np.insert(AT, 900, np.full(5000, AT[900])),
    "rocking at a stop": np.insert(AT, 900, AT[900] + _RNG.normal(0, 0.02, 3000)),
    "backing up": np.r_[AT[:1500], AT[1500:700:-1], AT[700:]],
    "there and back": np.r_[AT, AT[::-1]],
    "dropped rows": AT[_RNG.random(len(AT)) > 0.03],
    "sampled by time": 1000 + np.cumsum(0.2 + 0.15 * np.sin(np.arange(3000) / 3000 * 2 * np.pi)),
    "sorted by value": AT[np.argsort(TRACK(AT))],
}


@pytest.mark.parametrize("journey", JOURNEYS)
def test_each_metre_counts_once_however_the_car_went(journey):
    at = JOURNEYS[journey]
    values = reduce_sections(trace_of(at, TRACK(at)), BOUNDS)
    assert values.deviation[0] == pytest.approx(TRACK.deviations(BOUNDS), rel=0.005)


def test_positions_written_to_the_metre_are_spread_again():
    trace = trace_of(np.floor(AT), TRACK(AT))
    assert trace.spacing == pytest.approx(0.25, rel=0.01)
    assert np.ptp(trace.position - AT) < 0.01


def test_a_thinly_covered_section_gets_no_value():
    heights = np.where((AT >= 1210) & (AT < 1260), np.nan, TRACK(AT))
    kept = (AT < 1450) | (AT >= 1466)
    values = reduce_sections(trace_of(AT[kept], heights[kept]), BOUNDS)
    assert values.coverage[0] == pytest.approx([1, 0.75, 0.92])
    assert np.isnan(values.deviation[0]).tolist() == [False, True, False]
    assert values.peak[0, 0] == np.abs(heights[:800]).max()


@pytest.mark.parametrize("at", [np.arange(0, 8000, 200.0), np.zeros(100), np.arange(3.0)])
def test_what_is_no_recording_is_refused(at):
    with pytest.raises(InputError) as refusal:
        trace_of(at, np.ones(len(at)))
    assert refusal.value.code == "not_a_recording"


def test_spikes_and_a_stuck_sensor_are_taken_out_but_a_sharp_dip_stays():
    clean = TRACK(AT) - 12 * np.maximum(1 - np.abs(AT - 1500) / 0.5, 0)
    faulty = clean.copy()
    faulty[[400, 800, 801]] += [40, -25, -26]
    faulty[1200:1400] = 0
    trace, (found,) = without_glitches(trace_of(AT, faulty))
    assert (found.spikes.tolist(), found.stuck.tolist()) == ([1100, 1200], [[1300, 1349.75]])
    assert np.isnan(trace.values).sum() == 200
    assert np.nanmax(np.abs(trace.values[0] - clean)) < 0.3


@pytest.mark.parametrize("direction", [1, -1])
def test_a_long_kilometre_keeps_its_length(direction):
    metres = np.r_[900:1040:0.25, 0:100:0.25][::direction]
    post = np.r_[np.full(560, 129.0), np.full(400, 130.0)][::direction]
    chainage = Chainage.of_run(post, metres)
    distance = chainage.distance(post, metres)
    assert np.diff(distance) == pytest.approx(direction * 0.25)
    np.testing.assert_allclose(chainage.place(distance), [post, metres])
    assert np.diff(chainage.distance_of_km(np.array([129.8, 130.0, 130.2]))) == pytest.approx([240, 200])
