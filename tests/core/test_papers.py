"""The values printed by Mercier, Meier-Hirmer and Roussignol (2012) and by Mercier and Roussignol (2011)."""

import numpy as np
import pytest

from tests.core.oracle import PARIS_LYON
from trackwear.core import GammaProcess, block_policy, compare_block_policies, estimate, intervention_times

# The scheduling paper prints ε = 0.5, but its times are those of 0.05.
EPSILON = 0.05


@pytest.mark.parametrize(
    ("second_shape", "state", "max_rho", "marginal"),
    [
        (0.03, [0.2, 0.2], 1, [341.12, 341.12]),
        # The paper swaps these two.
        (0.03, [0.2, 0.5], 1, [341.12, 187.32]),
        (0.04, [0.2, 0.2], 0.866, [341.12, 255.84]),
        (0.04, [0.4, 0.2], 0.866, [237.33, 255.84]),
    ],
)
def test_scheduling_table_4(second_shape, state, max_rho, marginal):
    process = GammaProcess([0.03, second_shape], [20, 20], 0.03)
    times = intervention_times(process, 1 - np.array(state), EPSILON)
    assert process.max_rho == pytest.approx(max_rho, abs=5e-4)
    assert times.tau_marginal == pytest.approx(marginal, abs=0.005)
    assert times.tau_b == pytest.approx(229.91 if state[0] == 0.4 else min(marginal), abs=0.005)


def test_scheduling_paris_lyon():
    times = intervention_times(PARIS_LYON, [[0.5, 0.75 - level] for level in (0.4, 0.5, 0.6)], EPSILON)
    assert times.tau_marginal[:, 0] == pytest.approx(150, abs=0.5)
    assert times.tau_marginal[:, 1] == pytest.approx([152.9, 97.5, 47.2], abs=0.05)
    assert times.tau_b[1:] == pytest.approx([95.9, 47.1], abs=0.05)
    assert np.round(times.tau_marginal[:, 0] - times.tau_b).tolist() == [15, 54, 103]
    # Printed as 134.7, which the printed, rounded parameters do not give.
    assert times.tau_b[0] == pytest.approx(134.549, abs=5e-4)


@pytest.mark.parametrize("method", ["moments", "em1", "em2"])
def test_scheduling_section_3_3_recovers_its_parameters_from_simulated_increments(method):
    rng = np.random.default_rng(0)
    process, durations = GammaProcess.from_rho([0.033, 0.035], [13.5, 20], 0.5296), rng.uniform(60, 130, 2000)
    fitted = estimate(durations, process.simulate(durations, rng), method).process
    # Four standard errors of the moments, which scatter most: 3.7% of a shape or rate, and 0.021 of rho.
    assert fitted.shape == pytest.approx(process.shape, rel=0.15)
    assert fitted.rate == pytest.approx(process.rate, rel=0.15)
    assert fitted.rho == pytest.approx(0.5296, abs=0.085)


def test_block_bounds_on_rho():
    process = GammaProcess([[1, 1], [2, 1], [1, 5]], [3, 7])
    assert process.max_rho == pytest.approx([1, 0.707107, 0.447214], abs=5e-7)
    assert process.max_rho_any_process == pytest.approx([1, 0.975329, 0.878695], abs=5e-7)


@pytest.mark.parametrize(
    ("shape", "thresholds", "mean_lives"),
    [([50, 70], [50, 40], [1.01, 0.58]), ([50, 74], [20, 30], [0.41, 0.41])],
)
def test_block_examples_1_and_2(shape, thresholds, mean_lives):
    marginal = compare_block_policies(GammaProcess(shape, [1, 1]), thresholds, 1, 50).marginal
    assert marginal.mean_time_to_failure == pytest.approx(mean_lives, abs=0.005)


@pytest.mark.parametrize(
    ("failure", "periods", "costs"),
    [
        ("any", [0.40885029, 0.41307738, 0.43633369], [26.812082, 26.606069, 25.221867]),
        ("all", [0.51795955, 0.48346323, 0.43633369], [20.556987, 22.438489, 25.221867]),
    ],
)
def test_block_examples_3_and_4(failure, periods, costs):
    """The paper plots these. The figures were computed independently of this code."""
    policy = block_policy(GammaProcess.from_rho([50, 50], [1, 1], [0, 0.5, 1]), [30, 30], 10, 500, failure)
    assert policy.period == pytest.approx(periods, rel=1e-7)
    assert policy.cost_rate == pytest.approx(costs, rel=1e-7)
