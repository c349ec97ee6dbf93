"""The promise itself: on simulated lines, the true risk by the recommended day is the one asked for."""

from dataclasses import replace

import numpy as np
import pytest

from tests.core.statespace.lines import SEED
from trackwear.core.estimators import estimate
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.statespace import (
    FitOptions,
    LineDesign,
    assess,
    fit_population,
    posterior_from_parameters,
    safe_time,
    simulate_line,
)

PLAIN = LineDesign(sections=400, inspections=16)
LINES = {
    "exact": (replace(PLAIN, noise=0, resolution=0), 0.85),
    "noisy": (PLAIN, 0.77),
    "messy": (replace(PLAIN, tail_freedom=3, wild_rate=0.01, unrecorded=0.2, missing=0.1), 0.73),
    "log": (replace(PLAIN, scale="log", rates=(12, 13), noise=0.03), 0.77),
}


def test_the_risk_is_as_promised_and_few_days_are_lost():
    risks = []
    for name, (design, least_days) in LINES.items():
        line = simulate_line(design, SEED)
        population = fit_population(line.histories)
        outcome = line.score(safe_time(assess(population, line.histories), design.thresholds, 0.05), 0.05)
        assert population.scale == design.scale, name
        assert {notice.code for notice in population.notices} <= {"unrecorded_repairs"}, name
        assert outcome.days > least_days, name
        risks.append(outcome.risk)
    # From one line of this size to the next, the risk has a standard deviation of about 0.006, and the
    # share of the days one of 0.025.
    assert risks == pytest.approx([0.05] * len(LINES), abs=0.02)
    assert np.mean(risks) == pytest.approx(0.05, abs=0.009)


def test_a_named_method_with_its_covariance_keeps_the_promise_on_few_increments():
    truth, rng = GammaProcess([0.03], [10.0]), np.random.default_rng(SEED)
    durations = np.full(12, 30.0)
    fits = [estimate(durations, truth.simulate(durations, rng), "marginal") for _ in range(1200)]
    process = GammaProcess([fit.process.shape for fit in fits], [fit.process.rate for fit in fits])
    doubtful = posterior_from_parameters(process, [0.0], covariance=[fit.covariance for fit in fits])
    plain, allowed = (
        failure_probability(truth, [0.8], safe_time(posterior, [0.8], 0.05)).mean()
        for posterior in (posterior_from_parameters(process, [0.0]), doubtful)
    )
    assert plain > 0.08
    assert allowed == pytest.approx(0.05, abs=0.013)


def test_lone_sections_keep_the_promise():
    line = simulate_line(LineDesign(sections=40, inspections=12), SEED)
    alone = (line.histories.take(section) for section in range(40))
    posterior = [assess(fit_population(histories, FitOptions("linear")), histories) for histories in alone]
    outcome = line.score(np.array([safe_time(own, line.design.thresholds, 0.2)[0] for own in posterior]), 0.2)
    # The mean of 40 such risks has a standard error of about 0.035.
    assert outcome.risk == pytest.approx(0.2, abs=0.11)


def test_a_lone_section_is_in_more_doubt_than_one_in_a_group():
    line = simulate_line(LineDesign(sections=60, inspections=8), SEED + 1)
    group = assess(fit_population(line.histories, FitOptions("linear")), line.histories)
    for section in range(3):
        own = line.histories.take(section)
        lone = assess(fit_population(own, FitOptions("linear")), own)
        assert np.trace(lone.covariance[0]) > 3 * np.trace(group.covariance[section])
