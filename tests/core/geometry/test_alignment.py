import numpy as np
import pytest

from tests.core.geometry.tracks import rough_track, sections, trace_of
from trackwear.core.geometry.alignment import align, renewed_reference, shift_trace
from trackwear.core.geometry.bands import D1, band_filter
from trackwear.core.geometry.reduction import reduce_sections
from trackwear.core.geometry.signature import make_signature
from trackwear.core.geometry.spans import span_holding

AT = np.arange(500, 6500, 0.25)
SHIFTS = {
    "steady": np.full(len(AT), -29.6),
    "drifting": np.linspace(30, -12, len(AT)),
    "wandering": 14 + 6 * np.sin(AT / 800),
}


def recorded(track, shift=0.0, kept=slice(None), seed=0):
    """The car writes `AT` where it is truly at `AT + shift`."""
    heights = track(AT + shift) + np.random.default_rng(seed).normal(0, 0.05, len(AT))
    waves = band_filter(trace_of(AT[kept], heights[kept]), D1)
    return waves, make_signature(waves)


def reference_of(track):
    return recorded(track, seed=1)[1].marks


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize("kind", SHIFTS)
def test_a_shifted_run_gives_the_true_places_and_values(kind, direction):
    first = rough_track(len(kind))
    track, bounds = first.worn(20), sections(600, 6400)
    waves, signature = recorded(track, SHIFTS[kind], slice(None, None, direction))
    alignment = align(signature, reference_of(first))
    assert np.abs(alignment.apply(AT) - AT - SHIFTS[kind]).max() < 0.6
    assert not alignment.unmatched.size
    values = reduce_sections(shift_trace(waves, alignment), bounds)
    assert values.deviation[0] == pytest.approx(track.within().deviations(bounds), rel=0.02)


@pytest.mark.parametrize("stretch", [(2500, 3700), (5800, 6600)], ids=["within", "at the end"])
def test_a_tamped_stretch_is_reported_and_the_drift_carried_over_it(stretch):
    track, shift = rough_track(3), SHIFTS["drifting"]
    alignment = align(recorded(track.tamped(*stretch, seed=4), shift)[1], reference_of(track))
    assert np.abs(alignment.apply(AT) - AT - shift).max() < 1
    assert alignment.unmatched.ravel() == pytest.approx(np.minimum(stretch, 6500), abs=150)


def test_gaps_do_not_break_the_match():
    track, shift = rough_track(5), SHIFTS["drifting"]
    kept = (AT % 900 > 130) | (AT < 900)
    alignment = align(recorded(track, shift, kept)[1], reference_of(track))
    assert np.abs(alignment.apply(AT) - AT - shift).max() < 0.6


@pytest.mark.parametrize("jump", [-17, 9])
def test_a_reset_odometer_is_placed(jump):
    track, shift = rough_track(6), np.where(AT > 3210, 5 + jump, 5)
    waves, signature = recorded(track, shift)
    alignment = align(signature, reference_of(track))
    assert np.abs(alignment.apply(AT) - AT - shift)[np.abs(AT - 3210) > 10].max() < 0.6
    assert (np.diff(shift_trace(waves, alignment).position) >= 0).all()


@pytest.mark.parametrize("seed", range(5))
def test_another_track_matches_nowhere_and_is_not_shifted(seed):
    alignment = align(recorded(rough_track(seed))[1], reference_of(rough_track(seed + 50)))
    assert not alignment.matched.size
    assert (alignment.apply(AT) == AT).all()


def test_a_line_tamped_piece_by_piece_keeps_its_first_places():
    track = rough_track(7)
    reference = reference_of(track)
    for seed, start in enumerate([3500, 2000, 5000, 500]):
        track, shift = track.tamped(start - 20, start + 1520, seed + 10), 25.0 * (-1) ** seed
        signature = recorded(track, shift)[1]
        reference = renewed_reference(signature, reference, align(signature, reference), renew=True)
    alignment = align(recorded(track, 11.0)[1], reference)
    assert np.abs(alignment.apply(AT) - AT - 11).max() < 1
    assert np.mean(span_holding(alignment.matched, AT) >= 0) > 0.95
