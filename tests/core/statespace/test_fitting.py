import json
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from tests.core.statespace.lines import SEED, THRESHOLDS, codes, fitted_line, histories_of, public_data
from trackwear.core.statespace import (
    FitOptions,
    LineDesign,
    assess,
    fit_population,
    population_from_json,
    population_to_json,
    safe_time,
    simulate_line,
)
from trackwear.core.types import InputError

SMALL = LineDesign(sections=60, inspections=14)
LINEAR = FitOptions("linear")


def within_twice(interval, truth):
    """A 95% interval misses now and then, but one of twice its width should not."""
    return (np.abs(np.mean(interval, axis=-1) - truth) < np.ptp(interval, axis=-1)).all()


def test_the_truth_is_recovered():
    line, population = fitted_line()
    design, intervals = line.design, population.intervals
    assert population.notices == ()
    assert within_twice(np.log(intervals.shape), np.log(design.shapes))
    assert within_twice(np.log(intervals.rate), np.log(design.rates))
    assert within_twice(intervals.rho, design.common_share * np.sqrt(0.02 / 0.025))
    assert (intervals.shape[:, 1] < 1.6 * intervals.shape[:, 0]).all()
    assert_allclose(population.reading_error, design.noise, rtol=0.12)
    assert population.speed_spread == pytest.approx(design.spread, abs=0.15)
    assert_allclose(population.level_after_intervention, 0.375 * np.array(THRESHOLDS), rtol=0.05)


def test_a_stored_population_gives_the_same_answers():
    line, population = fitted_line()
    restored = population_from_json(json.loads(json.dumps(population_to_json(population), allow_nan=False)))
    some = line.histories.take(range(10))
    assert_array_equal(*(safe_time(assess(p, some), THRESHOLDS, 0.05) for p in (population, restored)))
    with pytest.raises(InputError, match="Upgrade"):
        population_from_json(population_to_json(population) | {"format": 99})


def test_a_change_of_units_changes_nothing():
    histories = simulate_line(replace(SMALL, sections=15), SEED).histories
    factors = np.array([1e4, 1 / 25.4])
    converted = replace(histories, values=histories.values * factors)
    days = safe_time(assess(fit_population(histories), histories), THRESHOLDS, 0.05)
    assert_allclose(
        safe_time(assess(fit_population(converted), converted), THRESHOLDS * factors, 0.05), days, 1e-5
    )


def test_the_exponent_is_estimated():
    design = replace(SMALL, exponent=1.5, shapes=(0.0012, 0.001))
    population = fit_population(simulate_line(design, SEED).histories, FitOptions("linear", exponent=None))
    low, high = population.intervals.exponent
    assert within_twice((low, high), 1.5)
    assert high - low < 0.3


def test_accelerating_wear_is_reported_when_the_exponent_is_held():
    design = replace(SMALL, exponent=2, shapes=(1e-4, 1e-4), rates=(30, 40), trigger=9)
    assert "speed_changes" in codes(fit_population(simulate_line(design, SEED).histories, LINEAR).notices)


def test_a_given_reading_error_is_kept():
    histories = simulate_line(SMALL, SEED).histories
    error = fit_population(histories, FitOptions("linear", reading_error=[0.1, np.nan])).reading_error
    assert error[0] == pytest.approx(0.1)
    assert error[1] == pytest.approx(SMALL.noise, rel=0.2)


def test_repeat_runs_separate_their_own_error():
    population = fit_population(simulate_line(replace(SMALL, runs=3, run_noise=0.08), SEED).histories, LINEAR)
    assert_allclose(population.model.parameters.repeat_error * population.frame.unit, 0.08, rtol=0.06)
    assert_allclose(population.reading_error, np.hypot(0.08, SMALL.noise), rtol=0.1)


def test_log_wear_is_found_under_errors_of_constant_size():
    histories = simulate_line(
        replace(SMALL, scale="log", rates=(9, 9), noise=0, restored=(0.1, 0.2)), SEED
    ).histories
    errors = np.random.default_rng(SEED).normal(0, 0.03, histories.values.shape)
    population = fit_population(replace(histories, values=histories.values + errors))
    assert population.scale == "log"
    assert population.model.parameters.error_power == pytest.approx(-1, abs=0.4)


def test_wild_readings_and_unrecorded_repairs_are_listed_and_do_not_distort_the_fit():
    line = simulate_line(replace(SMALL, sections=120, unrecorded=0.5, wild_rate=0.02), SEED)
    population = fit_population(line.histories, LINEAR)
    section, time, kind, indicator, _ = assess(population, line.histories).suspects
    visit = (line.days[section] == time[:, None]).argmax(axis=1)
    repair = kind == "repair"
    assert line.unrecorded[section, visit][repair].mean() > 0.88
    assert repair.sum() > 0.85 * line.unrecorded.sum()
    assert line.wild[section, visit, indicator][~repair].mean() > 0.8
    assert (~repair).sum() > 0.6 * line.wild.sum()
    assert_allclose(population.process.rate, SMALL.rates, rtol=0.35)
    assert codes(population.notices) == {"unrecorded_repairs"}


@pytest.mark.parametrize(("k", "sections"), [(1, 320), (8, 40)])
def test_one_to_eight_indicators(k, sections):
    design = replace(
        SMALL, sections=sections, shapes=(0.025,) * k, rates=(9,) * k, thresholds=(2.2,) * k, missing=0.1
    )
    line = simulate_line(design, SEED)
    posterior = assess(fit_population(line.histories, LINEAR), line.histories)
    assert line.score(safe_time(posterior, design.thresholds, 0.05), 0.05).risk == pytest.approx(
        0.05, abs=0.03
    )


@pytest.mark.parametrize("readings", [[1.5] * 12, [0.0] * 12, np.linspace(2, 1, 12)])
def test_readings_that_do_not_rise_get_no_date(readings):
    histories = histories_of((30 * np.arange(12), readings))
    population = fit_population(histories)
    posterior = assess(population, histories)
    assert "no_wear" in codes(population.notices) & codes(posterior.notices[0])
    assert not posterior.answerable[0]


def test_noise_about_a_constant_is_reported_as_no_wear():
    readings = np.random.default_rng(SEED).normal(1, 0.05, 30)
    assert "no_wear" in codes(fit_population(histories_of((30 * np.arange(30), readings))).notices)


def test_two_readings_give_a_cautious_date_and_a_warning():
    histories = histories_of(([0, 30], [1.0, 1.1]))
    population = fit_population(histories)
    assert "too_little_data" in codes(population.notices)
    # The straight line reaches the threshold after 300 days.
    assert 0 < safe_time(assess(population, histories), [2.1], 0.05)[0] < 150


def test_an_indicator_without_increments_blocks_the_date():
    histories = histories_of(([0, 30, 60], [[1, np.nan], [1.1, 2], [1.3, np.nan]]))
    posterior = assess(fit_population(histories), histories)
    assert [notice.indicator for notice in posterior.notices[0] if notice.code == "no_increments"] == [1]
    assert not posterior.answerable[0]


@pytest.mark.parametrize(
    ("section", "options", "code"),
    [
        (([0, 0], [1, 2]), FitOptions(), "too_little_data"),
        (([0, 9], [1, 2], [5]), FitOptions(), "too_little_data"),
        (([0, 9], [0, 2]), FitOptions("log"), "log_of_non_positive"),
        (([0, 9], [1, 2]), FitOptions(exponent=0), "invalid_parameter"),
        (([0, 9], [1, 2]), FitOptions(reading_error=[-1]), "invalid_parameter"),
    ],
)
def test_refusals(section, options, code):
    with pytest.raises(InputError) as refusal:
        fit_population(histories_of(section), options)
    assert refusal.value.code == code


def test_defect_records_are_answered_and_flagged_as_a_poor_fit():
    histories = public_data("track-defects.csv").take(range(0, 3197, 5))
    population = fit_population(histories)
    posterior = assess(population, histories)
    assert "poor_fit" in codes(population.notices)
    assert posterior.answerable.all()
    assert np.isfinite(safe_time(posterior.take(range(50)), [2, 2, 2.5], 0.05)).all()
