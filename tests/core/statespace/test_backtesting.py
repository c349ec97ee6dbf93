from dataclasses import replace

import numpy as np
import pytest

from tests.core.statespace.lines import codes, histories_of, public_data
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace import (
    FitOptions,
    LineDesign,
    Visits,
    backtest,
    backtest_by_calendar,
    check_own_past,
    posterior_from_readings,
    simulate_line,
)
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.statespace.validation.baselines import TrendLines
from trackwear.core.statespace.validation.scores import share_interval
from trackwear.core.types import InputError

LINEAR = FitOptions("linear")


def test_a_simulated_line_keeps_its_promise():
    line = simulate_line(LineDesign(sections=200, inspections=8, missing=0.1), seed=1)
    result = backtest(line.histories, LINEAR, epsilon=0.1, holdouts=2)
    overall = result.overall
    assert overall.interval[0] < 0.1 < overall.interval[1] < 0.15
    assert overall.loss < min(overall.drift_loss, overall.published_loss)
    assert result.notices == ()
    for parts in (result.indicators, result.rounds):
        assert sum(part.forecasts for part in parts) == overall.forecasts


def test_what_is_held_back_does_not_reach_the_fit():
    line = simulate_line(LineDesign(sections=30, inspections=8), seed=1)
    last = np.isin(np.arange(240), line.histories.offsets[1:] - 1)[:, None]
    results = [
        backtest(replace(line.histories, values=line.histories.values + shift * last), LINEAR, holdouts=1)
        for shift in (10, 20)
    ]
    # With the same forecasts, all exceeded, the loss rises by exactly 0.95 of the shift.
    assert results[1].overall.loss - results[0].overall.loss == pytest.approx(9.5)
    assert codes(results[0].notices) == {"promise_not_kept"}


def test_too_short_a_past_is_refused():
    with pytest.raises(InputError, match="Add inspections"):
        backtest(histories_of(([0, 30], [1, 2]), ([], [])))


def test_road_roughness_is_covered_and_beats_the_drift_line():
    result = backtest(public_data("roads-inspections.csv", "roads-interventions.csv"))
    for score in result.rounds:
        assert 0.02 <= score.observed <= 0.08
        assert score.loss < min(score.drift_loss, 0.042)


def test_a_cut_by_the_calendar_sees_nothing_later_of_any_section():
    line = simulate_line(LineDesign(sections=30, inspections=10, trigger=9), seed=1).histories
    later = (line.times > 150)[:, None]
    first, second = (
        backtest_by_calendar(
            replace(line, values=line.values + shift * later),
            LINEAR,
            cuts=[150],
            thresholds=line.values[::10] + 1,
        )
        for shift in (1, 2)
    )
    assert second.readings.overall.observed == 1
    assert [score.days for score in first.dates] == [score.days for score in second.dates]
    assert second.dates.ours.late == second.dates.ours.checked > 5
    # Those of the first shift's readings that stayed under their forecast lose more than 0.95 of the second.
    assert second.readings.overall.loss - first.readings.overall.loss == pytest.approx(0.95, abs=0.01)


def test_a_trend_line_is_least_squares_since_the_last_work_or_plain_drop():
    times, levels = 30.0 * np.arange(8), [1.5, 1.6, 1.8, 0.7, 0.82, 0.88, 1.03, 1.1]
    before, after = (np.polyfit(times[part], levels[part], 1, full=True) for part in (slice(3), slice(3, 8)))
    scatter = (before[1] + after[1]) / (1 + 3)
    margin = 1.644854 * np.sqrt(scatter * (1 + 1 / 5 + (300 - 150) ** 2 / (5 * np.var(times[3:]))))
    for works in ([], [75]):
        lines = TrendLines.of(Visits.of(histories_of((times, levels, works))))
        assert lines.at(np.array([0]), np.array([300.0]), 0.95)[0] == pytest.approx(
            np.polyval(after[0], 300) + margin
        )


def test_one_bad_run_widens_the_interval_more_than_as_many_scattered_misses():
    section, time = np.tile(np.arange(100), 10), 60.0 * np.arange(10).repeat(100)
    assert share_interval(np.arange(1000) % 11 == 0, section, time)[0] > 0.05
    assert share_interval(np.arange(1000) < 91, section, time)[0] < 0.02


@pytest.mark.parametrize(
    ("shifts", "broken"),
    [
        ({}, None),
        ({5: 0.4}, None),
        ({1: 0.4, 5: 0.4, 9: 0.4}, "at one time of each year"),
        ({0: 0.4, 1: 0.4}, "in the latest months"),
        (dict.fromkeys(range(12), 0.15), "on the whole"),
    ],
)
def test_the_own_past_breaks_the_promise_only_in_more_than_one_period(shifts, broken):
    rng, times = np.random.default_rng(1), YEAR / 4 * np.arange(16)
    levels = rng.gamma(0.02 * YEAR / 4, 0.1, (300, 16)).cumsum(axis=1)
    read = levels + [shifts.get(15 - run, 0) for run in range(16)]

    def judge(past):
        # The true process and level, so that only the shifts can break the promise.
        last = np.isin(read, past.values[past.offsets[1:] - 1, 0])
        truth = dict(zip(read[last], levels[last], strict=True))
        values = np.array([[truth.get(value, value)] for value in past.values[:, 0]])
        process = GammaProcess(np.full((len(past), 1), 0.02), np.full((len(past), 1), 10.0))
        return posterior_from_readings(process, replace(past, values=values))

    notices = check_own_past(histories_of(*((times.round(), own) for own in read)), judge)
    assert [broken in notice.message for notice in notices] == [True] * bool(broken)
