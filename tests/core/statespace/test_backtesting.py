from dataclasses import replace

import numpy as np
import pytest

from tests.core.statespace.lines import codes, histories_of, public_data
from trackwear.core.statespace import FitOptions, LineDesign, backtest, simulate_line
from trackwear.core.types import InputError

LINEAR = FitOptions("linear")


def test_a_simulated_line_keeps_its_promise():
    line = simulate_line(LineDesign(sections=200, inspections=8, missing=0.1), seed=1)
    result = backtest(line.histories, LINEAR, epsilon=0.1, holdouts=2)
    overall = result.overall
    assert overall.interval[0] < 0.1 < overall.interval[1] < 0.15
    assert overall.loss < min(overall.drift_loss, overall.published_loss)
    assert result.notices == ()
    for parts in (result.indicators, result.holdouts):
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
    for score in result.holdouts:
        assert 0.02 <= score.observed <= 0.08
        assert score.loss < min(score.drift_loss, 0.042)
