import numpy as np
import pytest

from trackwear.tables.errors import TableError
from trackwear.tables.missing import MissingCodes, codes_notice, not_measured, parse_missing

RNG = np.random.default_rng(1)
LEVELS = [0.52, 0.59, 0.66, 0.73, 0.63, 0.7, 0.77, 0.84, 0.74, 0.81, 0.88, 0.95]
TIDE = (200 * np.sin(np.arange(20_000) / 1.977) + RNG.gumbel(0, 25, 20_000)).round()
RAIN = (RNG.exponential(6, 5000) * (RNG.random(5000) < 0.6)).round(1)
FLOWS = RNG.lognormal(6.5, 0.6, 5000).round()


def found(*parts, missing=None, **order):
    values = np.concatenate(parts, dtype=float)
    return sorted(set(values[not_measured(values, parse_missing(missing), **order)]))


@pytest.mark.parametrize("code", [-9999, -999, -99.9, -9, -1, 0, 9.99, 99, 99.99, 999.9, 9999, 32767, 1e30])
def test_one_code_among_track_levels(code):
    assert found(LEVELS, [np.nan, code]) == [code]


@pytest.mark.parametrize("readings", [LEVELS, TIDE, RAIN])
def test_several_codes_do_not_hide_each_other(readings):
    codes = [-32768, -9999, -999, 999, 999.9, 8888, 9999]
    assert found(readings, codes) == codes


def test_a_wild_reading_does_not_hide_a_code():
    assert found(LEVELS, [999, 5200]) == [999]


@pytest.mark.parametrize(
    "readings",
    [
        TIDE,
        RAIN,
        [*RAIN, 99],
        [*FLOWS, 999, 999],
        [-999, -950, 20, 999, 940],
        [1003, 1004, 1005, 999],
        [0.4, -0.3, -1],
    ],
)
def test_true_readings_stay(readings):
    assert found(readings) == []


def test_a_pile_is_a_code_among_the_readings_but_not_at_a_gauges_limit():
    assert found(FLOWS, [999] * 200) == [999]
    assert found(np.minimum(FLOWS, 999)) == []


def test_a_column_of_nothing_but_a_code():
    assert found([-999, -999]) == [-999]
    assert found([0, 0]) == found([99]) == []


def test_wear_from_new_starts_at_zero_but_does_not_drop_out():
    paths = np.cumsum(np.random.default_rng(2).gamma(7, 0.07, (15, 17)), axis=1)
    paths -= paths[:, :1]
    series, times = np.divmod(np.arange(paths.size), 17)
    paths[3, 12] = 0
    shuffled = np.random.default_rng(3).permutation(paths.size)
    coded = not_measured(paths.ravel()[shuffled], MissingCodes(), times[shuffled], series[shuffled])
    assert shuffled[coded].tolist() == [3 * 17 + 12]


def test_zero_is_a_code_in_a_network_and_in_a_single_run():
    rng = np.random.default_rng(4)
    levels = rng.lognormal(0, 0.4, (2000, 1)) * np.exp(0.04 * np.arange(10) + rng.normal(0, 0.05, (2000, 10)))
    assert found(levels.round(2).ravel(), [0], series=np.arange(20_001) // 10) == [0]
    assert found(levels[:, 0].round(2), [0], series=np.arange(2001)) == [0]


def test_a_code_in_single_precision_and_the_advice_for_it():
    code = float(np.float32(-999.9))
    assert found(TIDE, [code]) == [code]
    advice = codes_notice(np.array([code])).message.split("`")[1].removeprefix("missing=")
    assert found(TIDE, [code], missing=advice) == []


def test_a_tide_stuck_at_zero_loses_only_that_run():
    levels = TIDE.copy()
    levels[5000:5100] = 0
    assert np.flatnonzero(not_measured(levels, MissingCodes())).tolist() == list(range(5000, 5100))


def test_zeros_among_rough_readings_stay():
    assert found(np.random.default_rng(5).exponential(10, 300_000).round()) == []


def test_the_user_adds_codes_and_vouches_for_readings():
    assert parse_missing(" −5, N.M. ,!0,") == MissingCodes((-5,), ("n.m.",), (0,))
    assert parse_missing("-99,5;x") == MissingCodes((-99.5,), ("x",))
    assert found(LEVELS, [0, 999, -999], missing="0.7,!0,!999") == [-999, 0.7]
    with pytest.raises(TableError):
        parse_missing("x," * 51)


def test_the_warning_counts_each_code():
    assert "-999 (2×), 32767 (1×)" in codes_notice(np.array([32767, -999, -999.0])).message
