from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

from tests.core.statespace.lines import THRESHOLDS, fitted_line
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.statespace import assess, forecast, posterior_from_parameters, safe_time
from trackwear.core.statespace.filter.state import LEVELS, SPEEDS
from trackwear.core.statespace.posterior.posterior import RateDoubt
from trackwear.core.statespace.predictive.scenarios import scenarios
from trackwear.core.types import InputError

PROCESS = GammaProcess([0.025, 0.02], [9, 11], 0.012)


def some_beliefs(count=12):
    line, population = fitted_line()
    return assess(population, line.histories.take(range(count)))


def in_doubt(process, covariance, level_deviation):
    """Posterior centred on `process`, with a normal level about 0."""
    posterior = posterior_from_parameters(process, np.zeros(process.indicators))
    k, covariance, spread = (
        process.indicators,
        np.array(covariance, dtype=float),
        posterior.mixture.covariance,
    )
    spread[0, 0, LEVELS, LEVELS] = level_deviation**2 * np.eye(k)
    spread[0, 0, SPEEDS, SPEEDS] = (
        covariance[:k, :k] + covariance[k:, k:] - covariance[:k, k:] - covariance[k:, :k]
    )
    rate = np.diag(covariance[k:, k:])[None]
    return replace(posterior, rate_doubt=RateDoubt(rate, np.diag(covariance[:k, k:]) - rate))


@pytest.mark.parametrize("epsilon", [1e-6, 1e-3, 0.05, 0.9])
@pytest.mark.parametrize(
    ("shape", "rate", "speed_deviation", "level_deviation"),
    [(0.03, 10, 0.2, 0.03), (0.03, 10, 0.5, 0.1), (3, 1000, 0.3, 0.01), (0.002, 12, 0.3, 0.05)],
)
def test_the_time_matches_a_fine_quadrature(epsilon, shape, rate, speed_deviation, level_deviation):
    posterior = in_doubt(GammaProcess([shape], [rate]), [[speed_deviation**2, 0], [0, 0]], level_deviation)
    tau = safe_time(posterior, [1.0], epsilon)[0]
    z = np.linspace(-7.5, 7.5, 201)
    weights = stats.norm.pdf(z) / stats.norm.pdf(z).sum()
    shapes, margins = shape * tau * np.exp(speed_deviation * z), np.maximum(1 - level_deviation * z, 0)
    risk = weights @ special.gammaincc(shapes[:, None], rate * margins) @ weights
    # Far in the tail the risk is so steep in time that a factor of 1.7 is about 2% of the days.
    assert abs(np.log(risk / epsilon)) < np.log({1e-6: 1.7, 1e-3: 1.2}.get(epsilon, 1.03))


def test_the_joint_risk_matches_a_simulation():
    shared, rate_doubt = 0.3**2 * np.ones((2, 2)), 0.25**2 * np.eye(2)
    covariance = np.block([[shared + rate_doubt, rate_doubt], [rate_doubt, rate_doubt]])
    tau = safe_time(in_doubt(PROCESS, covariance, 0.06), [1.0, 0.7], 0.05)[0]
    rng = np.random.default_rng(0)
    factors = np.exp(rng.multivariate_normal(np.zeros(4), covariance, 200_000, method="eigh"))
    shape = PROCESS.shape * factors[:, :2]
    truths = GammaProcess(shape, PROCESS.rate * factors[:, 2:], 0.6 * shape.min(axis=1))
    levels = truths.simulate(tau, rng) + rng.normal(0, 0.06, shape.shape)
    assert (levels > [1.0, 0.7]).any(axis=1).mean() == pytest.approx(0.05, rel=0.06)


def test_a_trace_of_doubt_changes_the_papers_time_by_a_trace():
    exact = intervention_times(PROCESS, [1.0, 0.7], 0.05).tau_b
    assert safe_time(posterior_from_parameters(PROCESS, [0, 0]), [1.0, 0.7], 0.05)[0] == exact
    assert safe_time(in_doubt(PROCESS, 1e-10 * np.eye(4), 1e-6), [1.0, 0.7], 0.05)[0] == pytest.approx(
        exact, rel=0.005
    )


def test_the_scale_and_the_exponent_are_honoured():
    posterior = posterior_from_parameters(PROCESS, [1.0, 0.8], scale="log", exponent=1.5, age=40.0)
    clock = intervention_times(PROCESS, np.log([2.2, 1.7 / 0.8]), 0.05).tau_b
    tau = safe_time(posterior, THRESHOLDS, 0.05)
    assert (40 + tau[0]) ** 1.5 - 40**1.5 == pytest.approx(clock)
    median = forecast(posterior, None, [tau], [0.5]).level[0, 0, :, 0]
    assert_allclose(np.log(median / [1.0, 0.8]), stats.gamma.median(PROCESS.shape * clock) / PROCESS.rate)


@pytest.mark.parametrize("epsilon", [1e-6, 0.05, 0.9])
def test_the_forecast_risk_at_tau_is_epsilon(epsilon):
    posterior = some_beliefs()
    tau = safe_time(posterior, THRESHOLDS, epsilon)
    risk = forecast(posterior, THRESHOLDS, tau[:, None], []).risk[:, 0]
    assert (tau > 0).any()
    assert_allclose(risk[tau > 0], epsilon, rtol=1e-3)
    assert (risk[tau == 0] >= epsilon).all()


def test_limits_that_are_passed_or_absent():
    posterior = some_beliefs(3)
    days = safe_time(posterior, [[0.1, 9], [np.inf, np.nan], [2.2, np.inf]], 0.05)
    assert days[:2].tolist() == [0, np.inf]
    assert days[2] == pytest.approx(safe_time(posterior, [2.2, 50], 0.05)[2], rel=1e-4)
    with pytest.raises(InputError, match="epsilon"):
        safe_time(posterior, THRESHOLDS, 0)


def test_quantiles_are_ordered_and_a_reading_is_wider_than_the_level():
    posterior = some_beliefs(4)
    result = forecast(posterior, THRESHOLDS, [[0, 1, 30, 400]], [0.01, 0.5, 0.95])
    assert (np.diff(result.level, axis=3) > 0).all()
    assert (np.diff(result.level, axis=1) > 0).all()
    assert (np.diff(result.risk, axis=1) >= 0).all()
    assert (np.ptp(result.reading, axis=3) > np.ptp(result.level, axis=3)).all()
    assert_allclose(result.level[:, 0, :, 1], posterior.state, atol=0.002)


def test_a_quantile_of_a_reading_matches_a_simulation():
    posterior = posterior_from_parameters(PROCESS, [1.0, 0.5], reading_error=[0.1, 0.03])
    rng = np.random.default_rng(0)
    readings = (
        np.array([1.0, 0.5])
        + PROCESS.simulate(np.full(200_000, 20.0), rng)
        + rng.normal(0, [0.1, 0.03], (200_000, 2))
    )
    quantiles = forecast(posterior, None, [[20]], [0.05, 0.95]).reading[0, 0]
    assert_allclose((readings[..., None] < quantiles).mean(axis=0), [[0.05, 0.95]] * 2, atol=0.005)


def test_a_given_state_replaces_the_belief():
    posterior = some_beliefs(2)
    given = posterior.with_state([[1.0, np.nan], [1.0, 1.0]], age=posterior.age + 100)
    level = forecast(given, None, [[0]], [0.05, 0.95]).level[:, 0]
    assert_allclose(level[[0, 1, 1], [0, 0, 1]], 1.0, atol=1e-5)
    assert_allclose(level[0, 1], forecast(posterior, None, [[100]], [0.05, 0.95]).level[0, 0, 1], 1e-3)


def test_scenarios_average_to_the_forecast():
    posterior = some_beliefs(1)
    tau = safe_time(posterior, THRESHOLDS, 0.1)[0]
    process, state = scenarios(posterior, 0, 256, tau)
    assert failure_probability(process, THRESHOLDS - state, tau).mean() == pytest.approx(0.1, rel=0.1)
