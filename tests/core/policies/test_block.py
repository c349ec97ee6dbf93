import numpy as np
import pytest
from scipy.integrate import quad

from tests.core import oracle
from tests.core.oracle import PARIS_LYON
from trackwear.core import (
    GammaProcess,
    InputError,
    block_policy,
    compare_block_policies,
    cost_curve,
    failure_probability,
)

MARGINS = [0.6, 0.5]


@pytest.mark.parametrize("failure", ["any", "all"])
@pytest.mark.parametrize("indicators", [1, 2, 4])
def test_the_best_period_beats_its_neighbours(failure, indicators):
    process, margins, _ = oracle.hard_cases(8, indicators, seed=6)
    mean = block_policy(process, margins, 1, 1, failure).mean_time_to_failure
    replacement = mean * np.geomspace(1e-5, 0.9, 8)
    policy = block_policy(process, margins, replacement, 1, failure)
    periods = policy.period[:, None] * [1, 0.2, 0.999, 1.001, 5, np.inf]
    costs = cost_curve(process, margins, replacement, 1, periods, failure)
    assert (costs[:, :1] < costs[:, 1:]).all()
    np.testing.assert_allclose(costs[:, 0], policy.cost_rate, rtol=1e-12)
    np.testing.assert_allclose(
        failure_probability(process, margins, policy.period, failure), policy.cost_rate, rtol=1e-5
    )


@pytest.mark.parametrize("failure", ["any", "all"])
def test_simulated_cycles_cost_what_the_policy_says(failure):
    policy = block_policy(PARIS_LYON, MARGINS, 30_000, 300, failure)
    rng, cycles = np.random.default_rng(0), 200_000
    # The share of a cycle spent failed is the chance of being failed at a random moment of it.
    passed = PARIS_LYON.simulate(rng.uniform(0, policy.period, cycles), rng) >= MARGINS
    failed = getattr(passed, failure)(axis=1)
    simulated = 30_000 / policy.period + 300 * failed.mean()
    assert policy.cost_rate == pytest.approx(simulated, abs=4 * 300 * failed.std() / np.sqrt(cycles))


@pytest.mark.parametrize("exponent", [0.4, 1.7])
def test_an_exponent_changes_the_clock(exponent):
    def risk(t):
        return failure_probability(PARIS_LYON, MARGINS, t**exponent)

    mean = quad(lambda t: 1 - risk(t), 0, 1500 ** (1 / exponent), epsrel=1e-8)[0]
    policy = block_policy(PARIS_LYON, MARGINS, 0.05 * mean, 1, exponent=exponent)
    assert policy.mean_time_to_failure == pytest.approx(mean, rel=1e-6)
    downtime = quad(risk, 0, policy.period, epsrel=1e-8)[0]
    assert policy.period * risk(policy.period) - downtime == pytest.approx(0.05 * mean, rel=1e-6)


def test_a_best_period_exists_exactly_when_the_mean_life_exceeds_the_cost_ratio():
    mean = block_policy(PARIS_LYON, MARGINS, 1, 1).mean_time_to_failure
    policy = block_policy(PARIS_LYON, MARGINS, 7 * mean * np.array([0.99999, 1.00001, 1]), [7, 7, 0])
    assert np.isfinite(policy.period).tolist() == [True, False, False]
    assert policy.cost_rate[0] < 7
    assert policy.cost_rate[1:].tolist() == [7, 0]


def test_a_change_of_units_changes_nothing():
    years = GammaProcess.from_rho(PARIS_LYON.shape * 365, PARIS_LYON.rate / 1000, 0.5262)
    converted = block_policy(years, [600, 500], 4, 0.3 * 365)
    policy = block_policy(PARIS_LYON, MARGINS, 4000, 300)
    assert converted.period * 365 == pytest.approx(policy.period, rel=1e-9)
    assert converted.cost_rate * 1000 / 365 == pytest.approx(policy.cost_rate, rel=1e-9)


def test_dependence_is_cheaper_for_any_and_dearer_for_all():
    for failure, sign in ("any", 1), ("all", -1):
        cost = block_policy(PARIS_LYON, MARGINS, 4000, 300, failure).cost_rate
        others = compare_block_policies(PARIS_LYON, MARGINS, 4000, 300, failure)
        ordered = [others.independent.cost_rate, cost, others.most_dependent.cost_rate]
        assert (sign * np.diff(ordered) < 0).all()
        assert (sign * (cost - others.marginal.cost_rate) > 0).all()


def test_an_exceeded_margin_fails_any_at_once_and_drops_out_of_all():
    failed = block_policy(PARIS_LYON, [0, 0.5], 4000, 300)
    assert (failed.period, failed.cost_rate, failed.mean_time_to_failure) == (np.inf, 300, 0)
    assert cost_curve(PARIS_LYON, [0, 0.5], 4000, 300, [10, 100]) == pytest.approx([700, 340])
    alone = compare_block_policies(PARIS_LYON, [-1, 0.5], 4000, 300).marginal
    policy = block_policy(PARIS_LYON, [[-1, 0.5], [-1, 0]], 4000, 300, "all")
    assert policy.period == pytest.approx(alone.period[::-1])
    assert policy.converged.all()


def test_an_answer_does_not_depend_on_its_batch_even_beside_a_bad_section():
    together = block_policy(PARIS_LYON, [[np.nan, 1], MARGINS, [1e-6, 300]], 4000, 300)
    assert together.converged.tolist() == [False, True, True]
    assert together.period[1] == block_policy(PARIS_LYON, MARGINS, 4000, 300).period


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"replacement_cost": 0}, "replacement_cost"),
        ({"downtime_cost": -1}, "downtime_cost"),
        ({"downtime_cost": np.nan}, "downtime_cost"),
        ({"exponent": 0}, "exponent"),
        ({"periods": [0]}, "periods"),
        ({"failure": "some"}, "failure"),
    ],
)
def test_bad_arguments_are_refused(change, field):
    with pytest.raises(InputError) as refusal:
        cost_curve(
            PARIS_LYON, MARGINS, **{"replacement_cost": 1, "downtime_cost": 1, "periods": [1]} | change
        )
    assert refusal.value.field == field
