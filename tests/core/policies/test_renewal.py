import numpy as np
import pytest
from scipy.special import gamma, gammainc, gammaincinv

from trackwear.core.policies.renewal import Lifetime, best_policy, cost_rates

POWERS = np.array([0.3, 0.8, 1, 2.5, 40, 3000])


def weibull(t, section):
    return -np.expm1(-(t ** POWERS[section]))


@pytest.mark.parametrize("scale", [1e-4, 1, 1e4])
@pytest.mark.parametrize("share", [1e-9, 0.01, 0.95])
def test_weibull_lives_have_their_closed_form_however_rough_the_scale(scale, share):
    mean = gamma(1 + 1 / POWERS)
    policy = best_policy(Lifetime(weibull, np.full(len(POWERS), scale)), share * mean, 1)
    hazard = gammaincinv(1 + 1 / POWERS, share)
    assert policy.converged.all()
    np.testing.assert_allclose(policy.mean_time_to_failure, mean, rtol=1e-6)
    np.testing.assert_allclose(policy.period, hazard ** (1 / POWERS), rtol=1e-6)
    np.testing.assert_allclose(policy.cost_rate, -np.expm1(-hazard), rtol=1e-6)


def test_the_cost_curve_of_weibull_lives_has_its_closed_form():
    periods, powers = np.array([1e-3, 0.5, 1, 7, 1e9]), POWERS[:4, None]
    uptime = gamma(1 + 1 / powers) * gammainc(1 / powers, periods**powers)
    expected = (2 + 30 * (periods - uptime)) / periods
    np.testing.assert_allclose(cost_rates(Lifetime(weibull, np.ones(4)), 2, 30, periods), expected, rtol=1e-7)


def test_sections_keep_their_numbers_across_chunks():
    means = np.linspace(1, 5, 300)
    policy = best_policy(
        Lifetime(lambda t, section: -np.expm1(-t / means[section]), means.reshape(3, 100)), 0.1, 1
    )
    np.testing.assert_allclose(policy.mean_time_to_failure.ravel(), means, rtol=1e-7)


@pytest.mark.parametrize(
    "distribution",
    [
        lambda t, _: t / (1 + t),
        lambda t, _: -0.5 * np.expm1(-t),
        lambda t, _: np.full(len(t), np.nan),
        lambda t, _: -np.expm1(-t * (1 + 0.01 * np.sin(1e9 * t))),
    ],
    ids=["infinite mean", "may never fail", "undefined", "noisy"],
)
def test_a_life_that_cannot_be_tabulated_is_not_converged(distribution):
    policy = best_policy(Lifetime(distribution, 1.0), 0.1, 1)
    assert not policy.converged
    assert np.isnan([policy.period, policy.cost_rate, policy.mean_time_to_failure]).all()
    assert np.isnan(cost_rates(Lifetime(distribution, 1.0), 0.1, 1, [1.0])).all()
