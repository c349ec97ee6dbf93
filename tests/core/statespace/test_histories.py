import numpy as np
import pytest
from numpy import nan
from numpy.testing import assert_allclose, assert_array_equal

from tests.core.statespace.lines import histories_of
from trackwear.core.statespace import Histories, Present, Visits
from trackwear.core.types import InputError


def test_increments_average_repeat_runs_and_span_no_intervention():
    histories = histories_of(
        ([], []),
        ([0, 0, 10, 30, 45, 50], [[1, 5], [3, nan], [4, 4], [1, 1], [1, nan], [2, 3]], [20]),
    )
    durations, increments, ages, section, end_times = Visits.of(histories).increments()
    assert_array_equal(durations, [10, 15, 5])
    assert_array_equal(increments, [[2, -1], [0, nan], [1, nan]])
    assert_array_equal(ages, [0, 10, 25])
    assert_array_equal(section, [1, 1, 1])
    assert_array_equal(end_times, [10, 45, 50])


def test_a_reading_at_an_intervention_starts_and_ends_no_increment():
    histories = histories_of(([0, 10, 20, 30, 40], [1, 2, 9, 1, 3], [20]))
    assert_array_equal(Visits.of(histories).increments().increments, [[1], [2]])


def test_latest_readings_and_origins():
    histories = histories_of(
        ([0, 10], [[1, 2], [3, nan]]),
        ([0, 10], [[1, 2], [3, nan]], [5]),
        ([0, 10], [[1, 2], [3, 4]], [15]),
        ([0, 10], [[1, 2], [3, 4]], [10]),
        ([], []),
    )
    assert_array_equal(Present.of(histories).standing, [[3, 2], [3, nan], [nan, nan], [3, 4], [nan, nan]])
    assert_array_equal(Present.of(histories).origin, [10, 10, 15, 10, nan])


def test_take_reorders_and_repeats():
    taken = histories_of(([0, 1], [1, 2], [0.5]), ([], []), ([7], [3], [2, 4])).take([2, 0, 2])
    assert_allclose(taken.values[:, 0], [3, 1, 2, 3])
    assert_array_equal(taken.offsets, [0, 1, 3, 4])
    assert_array_equal(taken.intervention_times, [2, 4, 0.5, 2, 4])


@pytest.mark.parametrize(
    ("offsets", "times", "values"),
    [([0, 2], [5, 1], [[1], [2]]), ([0, 1], [1, 5], [[1], [2]]), ([0, 2], [1, 5], [[1], [np.inf]])],
)
def test_malformed_histories_are_refused(offsets, times, values):
    with pytest.raises(InputError, match="Build the arrays"):
        Histories(offsets, times, values, [0, 0], [])
