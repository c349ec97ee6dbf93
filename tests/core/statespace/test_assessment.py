from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import nan
from numpy.testing import assert_allclose

from tests.core.statespace.lines import SEED, THRESHOLDS, codes, fitted_line, histories_of, steady
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.statespace import (
    FitOptions,
    LineDesign,
    assess,
    fit_population,
    forecast,
    posterior_from_readings,
    restored_levels,
    safe_time,
    simulate_line,
)
from trackwear.core.types import InputError


def judge(*sections):
    posterior = assess(fitted_line()[1], histories_of(*sections))
    return posterior, safe_time(posterior, THRESHOLDS, 0.05)


def with_last(values, last):
    return np.vstack([values[:-1], last])


def test_a_section_does_not_depend_on_its_batch():
    line, population = fitted_line()
    together = assess(population, line.histories)
    days = safe_time(together, THRESHOLDS, 0.05)
    for chosen in ([7], [50, 3, 7]):
        alone = assess(population, line.histories.take(chosen))
        assert_allclose(safe_time(alone, THRESHOLDS, 0.05), days[chosen], rtol=1e-9)
        assert_allclose(safe_time(together.take(chosen), THRESHOLDS, 0.05), days[chosen], rtol=1e-9)


def test_a_section_borrows_as_far_as_its_history_is_short():
    times = 30.0 * np.arange(40)
    slow = np.array([0.7, 0.5]) + np.outer(times, [0.0006, 0.0004])
    posterior, days = judge((times[:1], slow[:1]), (times[:8], slow[:8]), (times, slow), ([], []))
    speeds = (posterior.process.shape / posterior.process.rate)[:, 0]
    group = fitted_line()[1].process
    assert speeds[0] == pytest.approx(group.shape[0] / group.rate[0], rel=0.05)
    assert speeds[0] > speeds[1] > speeds[2] > 0.0006
    assert days[0] > 0
    assert [codes(found) for found in posterior.notices] == [{"short_history"}, set(), set(), {"no_readings"}]
    assert posterior.answerable.tolist() == [True, True, True, False]
    assert posterior.with_state([1.0, 1.0]).answerable.all()


def test_a_fast_section_in_a_uniform_group_is_not_held_to_its_pace():
    line = simulate_line(LineDesign(sections=150, inspections=12, spread=0), SEED)
    population = fit_population(line.histories, FitOptions("linear"))
    fast = simulate_line(LineDesign(sections=30, shapes=(0.1, 0.08), spread=0), SEED)
    assert_allclose(assess(population, fast.histories).process.shape.mean(axis=0), [0.1, 0.08], rtol=0.2)


def test_an_intervention_without_a_reading_restores_the_usual_level():
    times, values = steady()
    posterior, days = judge((times, values), (times, values, [280]))
    assert posterior.origin.tolist() == [270, 280]
    assert posterior.age.tolist() == [270, 0]
    assert_allclose(posterior.state[1], 0.375 * np.array(THRESHOLDS), rtol=0.12)
    assert_allclose(posterior.state[1], posterior.restored_state[1])
    assert codes(posterior.notices[1]) == {"level_assumed"}
    assert days[1] > 1.5 * days[0]


def test_an_intervention_without_any_example_gets_a_cautious_guess():
    times, values = steady()
    histories = histories_of((times, values, [280]))
    population = fit_population(histories)
    posterior = assess(population, histories)
    assert population.level_after_intervention is None
    assert np.isnan(posterior.restored_state).all()
    assert codes(posterior.notices[0]) == {"level_guessed"}
    assert ((values[2] < posterior.state) & (posterior.state < values[-1])).all()


def test_a_reading_on_the_day_of_an_intervention_never_makes_a_date_late():
    times, values = steady()
    posterior, days = judge(*[(times, values, [day]) for day in (270, 270.01)])
    assert codes(posterior.notices[0]) == {"reading_on_intervention_date"}
    assert_allclose(posterior.state[0], values[-1], atol=0.02)
    assert days[0] < days[1]


def test_a_missed_indicator_wears_on():
    times, values = steady()
    missed = values.copy()
    missed[-4:, 0] = nan
    posterior, _ = judge((times, missed), (times, np.where([True, False], nan, values)))
    speed = posterior.process.shape[0, 0] / posterior.process.rate[0, 0]
    assert posterior.state[0, 0] == pytest.approx(values[-5, 0] + 120 * speed, abs=0.04)
    assert [(notice.code, notice.indicator) for notice in posterior.notices[1]] == [("indicator_not_read", 0)]


def test_a_doubtful_last_reading_is_taken_on_the_safe_side():
    times, values = steady()
    posterior, (usual, low, high, repaired) = judge(
        (times, values),
        (times, with_last(values, [0.1, values[-1, 1]])),
        (times, with_last(values, [25.0, values[-1, 1]])),
        (times, with_last(values, [0.82, 0.63])),
    )
    assert codes(posterior.notices[1]) == {"suspect_last_reading"}
    assert low < 1.1 * usual
    assert high == 0
    assert codes(posterior.notices[3]) == {"suspect_repair"}
    assert repaired > usual


def test_an_old_wild_reading_or_run_changes_little():
    times, values = steady()
    wild = values.copy()
    wild[4, 1] *= 100
    runs = values.repeat(3, axis=0)
    runs[-1, 0] *= 10
    lost = np.where(wild > 10, nan, wild)
    posterior, days = judge((times, values), (times, wild), (times.repeat(3), runs), (times, lost))
    assert_allclose(days[1:3], days[[3, 0]], rtol=0.04)
    section, time, kind, indicator, _ = posterior.suspects
    assert list(zip(section, time, kind, indicator, strict=True)) == [
        (1, 120, "wild_reading", 1),
        (2, 270, "wild_reading", 0),
    ]
    assert posterior.take([2, 0, 1]).suspects.section.tolist() == [0, 2]


def test_a_lasting_step_up_is_believed():
    times, values = steady()
    values[6:, 0] += 5
    assert judge((times, values))[0].state[0, 0] == pytest.approx(values[-1, 0], abs=0.1)


def test_a_reading_without_a_logarithm_is_left_out():
    times, values = steady()
    population = fit_population(histories_of((times, values)), FitOptions("log"))
    posterior = assess(population, histories_of((times, with_last(values, [0, -1]))))
    assert codes(posterior.notices[0]) == {"non_positive_reading"}
    assert posterior.origin[0] == 240
    assert (posterior.state > values[-3]).all()


def test_a_very_long_history_keeps_its_whole_span():
    times = np.arange(5000.0)
    values = 0.5 + np.outer(np.minimum(times, 4800), [0.004, 0.003])
    process = judge((times, values))[0].process
    assert (process.shape / process.rate)[0, 0] > 0.002


def test_thinning_a_long_history_does_not_favour_slow_wear():
    line = simulate_line(LineDesign(sections=6, inspections=2000, spread=0), SEED)
    population = fitted_line()[1]
    # Any change of speed that the fit found by chance would make the early readings count for nothing.
    steady = replace(population.model.parameters, cycle_spread=0.0, ageing=0.0, wander=0.0)
    population = replace(population, model=replace(population.model, parameters=steady))
    process = assess(population, line.histories).process
    assert_allclose((process.shape / process.rate).mean(axis=0), [0.025 / 9, 0.02 / 11], rtol=0.06)


def test_a_last_drop_on_a_lone_section_does_not_vouch_for_itself():
    times, values = steady()
    usual, dropped = (
        safe_time(assess(fit_population(histories), histories), [2.2], 0.05)[0]
        for histories in (
            histories_of((times, values[:, :1])),
            histories_of((times, with_last(values[:, :1], [0.6]))),
        )
    )
    assert dropped < 1.3 * usual


def test_known_parameters_give_the_papers_time():
    process, (times, values) = GammaProcess([0.025, 0.02], [9, 11], 0.01), steady()
    histories = histories_of(
        (times, values),
        (times, with_last(values, [nan, values[-1, 1]])),
        (times[-1:], values[-1:], [280]),
    )
    posterior = posterior_from_readings(process, histories)
    days = safe_time(posterior, THRESHOLDS, 0.05)
    assert days[0] == intervention_times(process, THRESHOLDS - values[-1], 0.05).tau_b
    assert posterior.state[1, 0] == pytest.approx(values[-2, 0] + 30 * 0.025 / 9)
    assert posterior.answerable.tolist() == [True, True, False]
    assert np.isnan(days[2])
    assert posterior.with_state(values[-1]).answerable.all()

    restored = posterior_from_readings(
        process, histories, restored=restored_levels(fitted_line()[0].histories)
    )
    assert_allclose(restored.state[2], 0.375 * np.array(THRESHOLDS), rtol=0.15)
    assert safe_time(restored, THRESHOLDS, 0.05)[2] > days[0]


_READING = st.one_of(st.just(nan), st.sampled_from([0.0, 1.0, -3.0, 1e-12, 1e12]), st.floats(0.5, 3))
_DAY = st.one_of(
    st.integers(0, 6).map(lambda day: 30.0 * day), st.floats(0, 1e5).map(lambda day: round(day, 5))
)
_SECTION = st.tuples(st.lists(st.tuples(_DAY, _READING, _READING), max_size=6), st.lists(_DAY, max_size=2))


@settings(max_examples=25)
@given(st.lists(_SECTION, min_size=1, max_size=3), st.sampled_from([1.0, None]))
def test_any_history_is_answered_or_refused(sections, exponent):
    tables = [np.reshape(sorted(rows, key=lambda row: row[0]), (-1, 3)) for rows, _ in sections]
    histories = histories_of(
        *(
            (table[:, 0], table[:, 1:], sorted(works))
            for table, (_, works) in zip(tables, sections, strict=True)
        ),
        ([0], [[1, 1]]),
    )
    populations = [fitted_line()[1]]
    try:
        populations.append(fit_population(histories, FitOptions(exponent=exponent)))
    except InputError as refusal:
        assert refusal.code == "too_little_data"  # noqa: PT017
    for population in populations:
        posterior = assess(population, histories)
        assert (safe_time(posterior, THRESHOLDS, 0.05) >= 0).all()
        result = forecast(posterior, THRESHOLDS, [[0, 100]], [0.5])
        assert ((result.risk >= 0) & (result.risk <= 1)).all()
        assert np.isfinite([result.level, result.reading]).all()
