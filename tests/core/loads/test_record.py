import numpy as np
import pytest

from tests.core.loads.gauges import sea_level
from trackwear.core.loads.record import HOURS_PER_YEAR, coverage, decluster, stuck_runs


def calm(hours):
    return coverage(hours, np.zeros(hours.size), 1.0)


def events(hours):
    return coverage(hours, np.full(hours.size, 2.0), 1.0)


def test_a_cluster_ends_when_exceedances_pause_for_longer_than_the_separation():
    hours = np.array([0, 1, 2, 50, 60, 99, 200.0])
    values = np.array([3, 5, 1, 4, 2, 6, 2.5])
    assert decluster(hours, values, 2, 49).tolist() == [5, 6]
    assert decluster(hours, values, 2, 48).tolist() == [1, 3, 5, 6]
    assert decluster(hours, values, 2, 0).tolist() == [0, 1, 3, 5, 6]


def test_gaps_in_a_regular_series_are_not_watched():
    hours = np.arange(0, 30 * HOURS_PER_YEAR, 24)
    kept = ((hours < 5 * HOURS_PER_YEAR) | (hours > 15 * HOURS_PER_YEAR)) & (np.arange(hours.size) % 50 != 7)
    covered = calm(hours[kept])
    assert covered.years == pytest.approx(kept.sum() / 365.25)
    assert covered.span_years == pytest.approx(30, abs=0.01)
    assert [notice.code for notice in covered.notices] == ["record_gaps"]


@pytest.mark.parametrize("missing", [0.3, 0.6])
def test_readings_missing_at_random_are_gaps(missing):
    hours = np.flatnonzero(np.random.default_rng(1).random(20_000) > missing) * 24.0
    assert calm(hours).years == pytest.approx(hours.size / 365.25, rel=0.03)


@pytest.mark.parametrize(
    "steps",
    [
        [24.0] * 3000 + [3.0] * 3000 + [1 / 6] * 3000,  # better instruments
        [744, 672, 744, 720, 744, 720, 744, 744, 720, 744, 720, 744] * 20,  # months
        [4.5, 7.9] * 2000,  # high and low waters
        [7, 7, 10] * 2000,  # three readings a day
    ],
)
def test_an_uneven_step_is_no_gap(steps):
    covered = calm(np.cumsum(steps, dtype=float))
    assert covered.gaps == 0
    assert covered.years == pytest.approx(sum(steps) / HOURS_PER_YEAR, rel=0.01)


def test_a_list_of_peaks_watched_for_its_span_and_says_so():
    hours = np.sort(np.random.default_rng(2).uniform(0, 60, 150)) * HOURS_PER_YEAR
    covered = events(hours)
    assert covered.years == pytest.approx(np.ptp(hours) / HOURS_PER_YEAR)
    assert [notice.code for notice in covered.notices] == ["irregular_record"]


def test_a_silence_that_chance_cannot_explain_is_a_gap_even_among_peaks():
    years = np.sort(np.random.default_rng(2).uniform(0, 60, 150))
    covered = events((years + 100 * (years > 20) + 15 * (years > 40)) * HOURS_PER_YEAR)
    # The two ends and the two gaps each hide a mean spacing of 0.4 years, with a standard error of 1 year in all.
    assert (covered.gaps, covered.years) == (2, pytest.approx(60 - 4 * 0.4, abs=4))


def test_exceedances_cut_from_an_hourly_series_are_a_list_of_events():
    hours = (np.arange(100)[:, None] * 2000.0 + np.arange(8)).ravel()
    assert events(hours).years == pytest.approx(np.ptp(hours) / HOURS_PER_YEAR)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("per_hour", "slow"), [(1, 24), (1, 3), (6, 6), (6, 144)])
@pytest.mark.parametrize("trigger", ["surge", "level"])
def test_a_logger_that_speeds_up_in_storms_has_only_its_true_gaps(seed, per_hour, slow, trigger):
    hours, levels, surge = sea_level(np.random.default_rng(seed), 400, per_hour)
    logged = (np.arange(hours.size) % slow == 0) | (surge > 20 if trigger == "surge" else levels > 70)
    whole = coverage(hours[logged], levels[logged], 170)
    assert (whole.years, whole.notices) == (pytest.approx(400 / 365.25, rel=0.005), ())
    logged &= (hours <= 100 * 24) | (hours >= 200 * 24)
    broken = coverage(hours[logged], levels[logged], 170)
    assert (broken.years, broken.gaps) == (pytest.approx(300 / 365.25, rel=0.01), 1)


@pytest.mark.parametrize("lost", [0.3, 0.6])
def test_rows_lost_from_a_stormy_series_are_no_slow_step(lost):
    rng = np.random.default_rng(1)
    hours, levels, _ = sea_level(rng, 400)
    kept = rng.random(hours.size) > lost
    assert coverage(hours[kept], levels[kept], 170).years == pytest.approx(kept.sum() / HOURS_PER_YEAR)


@pytest.mark.parametrize("level", [37, -777, 400])
def test_a_stuck_gauge_is_found(level):
    levels = sea_level(np.random.default_rng(1), 400)[1].round(1)
    levels[1000:1500], levels[4000:4300] = level, 12
    assert np.array(stuck_runs(levels, 170)).tolist() == [[1000, 4000], [500, 300]]


@pytest.mark.parametrize("floor", [0, 60])
def test_a_drought_is_no_stuck_gauge(floor):
    flows = floor + np.random.default_rng(1).exponential(10, 5000).round(1)
    flows[1000:1500] = floor
    assert not stuck_runs(flows, floor + 30)[0].size


def test_a_better_instrument_on_a_rising_sea_is_no_storm_logger():
    hours, levels, _ = sea_level(np.random.default_rng(1), 2000)
    kept = (hours > 1000 * 24) | (hours % 24 == 0)
    covered = coverage(hours[kept], (levels + hours / 200)[kept], 400)
    assert [notice.code for notice in covered.notices] == ["step_varies"]
