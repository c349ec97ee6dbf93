import numpy as np
import pytest

from tests.core.loads.gauges import sea_level
from trackwear.core.loads.record import HOURS_PER_YEAR
from trackwear.core.loads.shift import find_shift


@pytest.fixture(scope="module")
def sea():
    """Eight years, with a season of ±10 cm."""
    hours, levels, _ = sea_level(np.random.default_rng(1), 8 * 365)
    return hours, levels + 10 * np.sin(2 * np.pi * hours / HOURS_PER_YEAR)


@pytest.mark.parametrize(("first", "last", "step"), [(5, 8, 60), (7.3, 8, -60), (2, 4, 60)])
def test_a_shift_is_found_with_its_time_and_size(sea, first, last, step):
    hours, levels = sea
    years = hours / HOURS_PER_YEAR
    shift = find_shift(hours, levels + step * ((years >= first) & (years < last)))
    assert years[[shift.first, shift.last]] == pytest.approx([first, last], abs=0.1)
    assert shift.step == pytest.approx(step, abs=5)


def test_seasons_a_trend_and_a_list_of_peaks_are_no_shift(sea):
    hours, levels = sea
    monsoon = 200 * (hours / HOURS_PER_YEAR % 1 > 0.5)
    for other in (0, monsoon, 300 * hours / hours[-1]):
        assert find_shift(hours, levels + other) is None
    assert find_shift(hours[::500], levels[::500] + 500 * (hours[::500] > 30_000)) is None
