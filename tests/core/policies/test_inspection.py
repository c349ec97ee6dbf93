import numpy as np
import pytest
from scipy import integrate, optimize, special

from tests.core.policies.inspection_reference import Case, simulate, solve
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.block import block_policy
from trackwear.core.types import InputError

PAIR = Case((0.0355, 0.0387), (19.19, 29.72), 0.0195, (0.4, 0.35), (0.9, 0.75), (1, 20, 60, 2))
ONE = Case((1.0,), (1.0,), 0.0, (0.0,), (10.0,), (1, 10, 50, 20))


def codes(policy):
    return {notice.code for notice in policy.notices}


def exact_rate(costs, period, mark, limit=10.0):
    """The cost rate of one unit gamma process without delay, by sums over the inspections of its life."""
    inspection, preventive, corrective, downtime = costs
    shapes = period * np.arange(1, int(60 / period))
    edges = np.linspace(0, mark, 801)
    visits = np.diff(special.gammainc(shapes[:, None], edges).sum(axis=0))
    gaps, weights = np.append(limit, limit - (edges[1:] + edges[:-1]) / 2), np.append(1, visits)

    def failed_within(t):
        return special.gammaincc(t, gaps) @ weights

    down = integrate.fixed_quad(np.vectorize(failed_within), 0, period, n=12)[0]
    cost = preventive + (corrective - preventive) * failed_within(period) + downtime * down
    return (inspection + cost / weights.sum()) / period


@pytest.mark.parametrize(
    ("costs", "period", "mark"),
    [
        ((1, 10, 50, 20), 2.0, 5.0),
        ((1, 10, 1e5, 1e5), 0.3, 1.5),
        ((0, 10, 50, 20), 0.02, 8.0),
        ((1, 10, 5, 9), 4, 10),
    ],
)
def test_one_indicator_costs_what_quadrature_gives_even_where_failures_are_rare(costs, period, mark):
    policy = solve(ONE.but(costs=costs, period=period, preventive=(mark,)))
    assert policy.cost_rate == pytest.approx(exact_rate(costs, period, mark), abs=4 * policy.cost_rate_error)
    assert policy.cost_rate_error < 0.002 * policy.cost_rate


def test_the_policy_for_one_indicator_is_as_cheap_as_the_exact_optimum():
    policy = solve(ONE)
    best = optimize.minimize(lambda x: exact_rate(ONE.costs, *x), [2, 5], method="Nelder-Mead", tol=1e-2)
    assert exact_rate(ONE.costs, policy.period, policy.preventive_thresholds[0]) < 1.001 * best.fun
    assert policy.single_indicator is None


def test_the_period_is_chosen_for_given_thresholds():
    policy = solve(ONE.but(preventive=(7.0,)))
    best = optimize.minimize_scalar(lambda period: exact_rate(ONE.costs, period, 7.0), bounds=(0.5, 4))
    assert exact_rate(ONE.costs, policy.period, 7.0) < 1.001 * best.fun
    assert policy.preventive_thresholds == [7.0]


@pytest.mark.parametrize(
    "case",
    [
        PAIR.but(period=30, preventive=(0.7, 0.6), delay=45),
        PAIR.but(period=20, preventive=(0.6, 0.55), delay=5, scale="log", exponent=1.3, common_shape=0.0355),
        PAIR.but(period=60, preventive=(0.65, 0.6), delay=20, renew="worn", exponent=0.95),
        Case(
            (1, 2, 0.5), (1, 1, 1), 0.3, (0, 0, 0), (8, 15, 6), (1, 20, 50, 9), 1.5, (4, 15, 3), renew="worn"
        ),
    ],
    ids=["long delay", "log and exponent", "worn", "three worn"],
)
def test_the_cost_matches_a_plain_path_simulation(case):
    policy = solve(case)
    rate, error = simulate(case, sections=2000, rounds=140, steps=1)
    assert policy.cost_rate == pytest.approx(rate, rel=0.01)
    assert policy.cost_rate == pytest.approx(rate, abs=4 * np.hypot(error, policy.cost_rate_error))
    parts = (policy.inspection_rate, policy.preventive_rate, policy.corrective_rate, policy.downtime_share)
    assert np.dot(parts, case.costs) == pytest.approx(policy.cost_rate, rel=1e-3)


@pytest.fixture(scope="module")
def best():
    return solve(PAIR.but(delay=10))


def test_no_neighbouring_policy_is_cheaper_in_a_plain_path_simulation(best):
    found = np.append(best.period, best.preventive_thresholds - PAIR.state)
    for step in np.vstack([np.zeros(3), np.eye(3), -np.eye(3)]):
        period, *wear = found * (1 + 0.2 * step)
        case = PAIR.but(delay=10, period=period, preventive=tuple(np.add(PAIR.state, wear)))
        assert simulate(case, sections=2000, rounds=100, steps=1)[0] > 0.99 * best.cost_rate


def test_the_savings_are_over_policies_that_cost_what_is_said(best):
    alone, block = best.single_indicator, best.block
    preventive = list(PAIR.thresholds)
    preventive[alone.indicator] = alone.preventive_threshold
    watching_one = PAIR.but(delay=10, period=alone.period, preventive=preventive)
    rate, error = simulate(watching_one, 2000, 150, 1)
    # It is priced on a quarter of the cycles, and so with twice the error.
    assert rate == pytest.approx(alone.cost_rate, abs=4 * np.hypot(error, 2 * best.cost_rate_error))
    blind = PAIR.but(costs=(0, *PAIR.costs[1:]), period=block.period, preventive=PAIR.state)
    rate, error = simulate(blind, 2000, 60, 1)
    assert rate == pytest.approx(block.cost_rate, abs=4 * error)
    for other in (alone, block):
        assert other.saving == pytest.approx(other.cost_rate - best.cost_rate)
        assert other.saving > 0.03 * best.cost_rate


def test_pricing_the_chosen_policy_gives_its_cost_in_any_units(best):
    weeks = Case(
        np.multiply(PAIR.shape, 7),
        np.divide(PAIR.rate, 1000),
        PAIR.common_shape * 7,
        np.multiply(PAIR.state, 1000),
        np.multiply(PAIR.thresholds, 1000),
        np.multiply(PAIR.costs, [1, 1, 1, 7]),
        best.period / 7,
        best.preventive_thresholds * 1000,
        10 / 7,
    )
    assert solve(weeks).cost_rate == pytest.approx(7 * best.cost_rate, rel=1e-6)


def test_dear_inspections_lose_to_the_block_policy():
    policy = solve(ONE.but(costs=(8, 10, 10, 20)))
    process = GammaProcess(ONE.shape, ONE.rate)
    assert policy.block.cost_rate == pytest.approx(block_policy(process, [10], 10, 20).cost_rate, rel=1e-3)
    assert policy.cost_rate == pytest.approx(block_policy(process, [10], 18, 20).cost_rate, rel=3e-3)
    assert codes(policy) == {"block_policy_cheaper", "preventive_not_cheaper"}


def test_dear_prevention_runs_to_failure():
    policy = solve(ONE.but(costs=(0.1, 50, 10, 2), period=1.0))
    assert policy.preventive_thresholds == [10.0]
    assert policy.preventive_rate == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("downtime", [0.0, 0.5])
def test_cheap_downtime_is_never_worth_an_inspection(downtime):
    policy = solve(ONE.but(costs=(1, 10, 50, downtime)))
    assert (policy.period, policy.cost_rate, policy.downtime_share) == (np.inf, downtime, 1)
    assert (policy.block.period, policy.block.saving) == (np.inf, 0)
    assert codes(policy) == {"never_inspect"}


@pytest.mark.parametrize(
    ("case", "code", "field"),
    [
        (PAIR.but(state=(0.4, 0.75)), "state_past_threshold", "state"),
        (PAIR.but(state=(0.0, 0.3), scale="log"), "invalid_state", "state"),
        (PAIR.but(preventive=(0.7, 0.8)), "preventive_threshold_too_high", "preventive_thresholds"),
        (PAIR.but(costs=(0, 20, 60, 2)), "free_inspections", "inspection_cost"),
        (PAIR.but(costs=(1, 0, 60, 2)), "invalid_parameter", "preventive_cost"),
        (PAIR.but(period=1e-4), "time_out_of_range", "inspection_period"),
        (PAIR.but(delay=1e9), "time_out_of_range", "delay"),
        (PAIR.but(thresholds=(1e9, 0.75)), "margin_out_of_range", "thresholds"),
        (PAIR.but(thresholds=(0.9,)), "indicator_count", None),
    ],
)
def test_a_problem_without_an_answer_is_refused(case, code, field):
    with pytest.raises(InputError) as refusal:
        solve(case)
    assert (refusal.value.code, refusal.value.field) == (code, field)
