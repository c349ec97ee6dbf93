import re

import numpy as np
import pytest

from tests.core.loads.gauges import excesses, storm_hours
from trackwear.core.loads.record import HOURS_PER_YEAR, coverage
from trackwear.core.loads.trend import frequency_trend, size_trend


def trend_in(hours, frequency=1.0):
    watched = coverage(hours, np.ones(hours.size), 0).watched
    return frequency_trend(hours, watched, np.arange(hours.size), frequency)


@pytest.mark.parametrize(("years", "frequency"), [(2, 50), (20, 3), (40, 20), (150, 0.3)])
def test_seasons_and_stormy_years_are_no_trend(years, frequency):
    rng = np.random.default_rng(1)
    records = [storm_hours(rng, years, frequency, storminess=0.5) for _ in range(60)]
    assert sum(bool(trend_in(hours) + size_trend(hours, excesses(rng, hours.size))) for hours in records) <= 3


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("growth", [6, 1 / 6])
def test_the_warning_gives_the_frequency_at_both_ends(seed, growth):
    [notice] = trend_in(storm_hours(np.random.default_rng(seed), 60, 20, growth), 20)
    first, last = map(float, re.search(r"from (\S+) a year .* to (\S+) at", notice.message).groups())
    true_first = 20 * np.log(growth) / (growth - 1)
    assert (first, last) == pytest.approx((true_first, true_first * growth), rel=0.3)


def test_a_gap_is_no_trend():
    hours = storm_hours(np.random.default_rng(1), 60, 10)
    hours = hours[(hours < 3 * HOURS_PER_YEAR) | (hours > 28 * HOURS_PER_YEAR)]
    assert not trend_in(hours)
    assert frequency_trend(hours, hours, np.arange(hours.size), 1)


@pytest.mark.parametrize("seed", range(3))
def test_growing_peaks_at_a_steady_frequency(seed):
    rng = np.random.default_rng(seed)
    hours = storm_hours(rng, 60, 3)
    assert size_trend(hours, excesses(rng, hours.size) + 1.5 * hours / hours[-1])


def test_equal_peaks_have_no_trend():
    assert not size_trend(np.arange(20) * HOURS_PER_YEAR, np.ones(20))
