"""The filter and the doubt about a small sample, against exact sums over a grid."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import special, stats

from tests.core.statespace.lines import SEED, THRESHOLDS, fitted_line, histories_of, steady
from trackwear.core.statespace import FitOptions, LineDesign, assess, fit_population, safe_time, simulate_line
from trackwear.core.statespace.filter.driver import joint_log_densities
from trackwear.core.statespace.filter.state import SPEEDS
from trackwear.core.statespace.observations.timeline import Timeline

EXACT = FitOptions("linear", reading_error=[0.0])


def test_the_speed_and_the_likelihood_of_exact_readings_are_those_of_bayes_rule():
    design = LineDesign(
        60, 20, shapes=(0.06,), rates=(20,), thresholds=(99,), spread=0.6, noise=0, resolution=0
    )
    histories = simulate_line(design, SEED).histories
    population = fit_population(histories, EXACT)
    p = replace(
        population.model.parameters,
        wet_rate=0.0,
        wander=0.0,
        log_wild_rate=np.full(1, -30.0),
        repair_rate=0.0,
    )
    timeline = Timeline.of(histories, population.frame, p.repeat_error)
    log_density, state = joint_log_densities(replace(population.model, parameters=p), timeline)

    grid, rate = p.log_speed + np.linspace(-4, 4, 801), np.exp(p.log_rate)
    rises, spans = (
        part.reshape(60, 20, 1)[:, 1:] for part in (timeline.rises(), timeline.load / timeline.frame.gap)
    )
    clear = rises.min(axis=(1, 2)) > 0.003  # well above the least error that the filter assumes
    posterior = stats.gamma.logpdf(rises, np.exp(grid) * rate * spans, scale=1 / rate).sum(axis=1)[clear]
    posterior += stats.norm.logpdf(grid, p.log_speed, p.spread) + np.log(0.01)
    weights = special.softmax(posterior, axis=1)
    mean, variance = state.moments(SPEEDS)
    assert clear.sum() > 20
    # The posterior's own standard deviation is about 0.15.
    assert np.sqrt(np.mean((mean[clear, 0] - weights @ grid) ** 2)) < 0.025
    assert np.abs(variance[clear, 0, 0] / (weights @ grid**2 - (weights @ grid) ** 2) - 1).mean() < 0.07
    assert np.abs(timeline.totals(log_density)[clear, 0] - special.logsumexp(posterior, axis=1)).mean() < 0.15


def test_a_short_history_allows_for_larger_jumps_than_its_best_fit_has():
    """The mean jump is that of the posterior, which has a long tail, and not that of the likelihood's peak."""
    rises, found, exact, peak = np.random.default_rng(SEED).gamma(1.0, 0.1, (12, 6)), [], [], []
    for own in rises:
        population = fit_population(
            histories_of((30.0 * np.arange(7), 1 + np.append(0, own.cumsum()))), EXACT
        )
        unit, p = population.frame.unit[0], population.model.parameters
        found.append(-p.log_rate[0] + population.doubt.rate[0] / 2)
        speed, rate = np.meshgrid(np.linspace(-4, 3, 141), np.linspace(-4, 6, 201))
        log_weight = stats.gamma.logpdf(
            own[:, None, None] / unit, np.exp(speed + rate), scale=np.exp(-rate)
        ).sum(axis=0)
        log_weight += stats.t.logpdf(rate, 4, 0.3, 1.4) + stats.norm.logpdf(speed, -0.7, 1.5)
        exact.append(np.log((special.softmax(log_weight) * np.exp(-rate)).sum()))
        peak.append(-rate.flat[log_weight.argmax()])
    assert np.mean(exact) - np.mean(peak) > 0.3
    assert np.mean(found) == pytest.approx(np.mean(exact), abs=0.1)


def test_doubt_about_the_scale_brings_dates_forward():
    population, histories = fitted_line()[1], histories_of(steady())
    sure, unsure = (
        replace(population, doubt=replace(population.doubt, log_scale=chance)) for chance in (0, 0.7)
    )
    early, late = (safe_time(assess(p, histories), THRESHOLDS, 0.05)[0] for p in (unsure, sure))
    assert 0.6 * late < early < 0.88 * late
