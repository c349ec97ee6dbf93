import numpy as np
import pytest
from scipy.special import gammaincc

from tests.core import oracle
from tests.core.oracle import PARIS_LYON
from trackwear.core import GammaProcess, InputError, failure_probability, intervention_times


@pytest.mark.parametrize(("indicators", "count"), [(2, 5), (8, 1)])
def test_tau_b_agrees_with_high_precision_quadrature(indicators, count):
    process, margins, epsilon = oracle.hard_cases(count, indicators, seed=1)
    tau = intervention_times(process, margins, epsilon).tau_b
    for i in range(count):
        assert oracle.time_error(oracle.section(process, i), margins[i], epsilon[i], tau[i]) < 1e-7


@pytest.mark.parametrize("indicators", [1, 2, 5, 8])
def test_the_times_are_ordered_and_each_solves_its_own_equation(indicators):
    process, margins, epsilon = oracle.hard_cases(300, indicators, seed=2)
    times = intervention_times(process, margins, epsilon)
    assert times.converged.all()
    assert (times.tau_independent <= times.tau_b).all()
    assert (times.tau_b <= times.tau_u).all()
    assert (times.tau_u == times.tau_marginal.min(axis=1)).all()

    def marginal(t):
        return gammaincc(process.shape * t, process.rate * margins)

    for side in -1, 1:
        nudge = 1 + side * 1e-7
        independent = -np.expm1(np.log1p(-marginal(nudge * times.tau_independent[:, None])).sum(axis=1))
        assert (np.sign(marginal(nudge * times.tau_marginal) - epsilon[:, None]) == side).all()
        assert (np.sign(independent - epsilon) == side).all()
        assert (np.sign(failure_probability(process, margins, nudge * times.tau_b) - epsilon) == side).all()


def test_tau_b_rises_with_rho_and_is_continuous_at_both_ends():
    process, margins, epsilon = oracle.hard_cases(150, 2, seed=3)
    share = np.array([0, 1e-12, 0.01, 0.3, 0.6, 0.99, 1 - 1e-15, 1])[:, None]
    tau = intervention_times(
        process.with_common_shape(share * process.max_common_shape), margins, epsilon
    ).tau_b
    assert (np.diff(tau, axis=0) >= -1e-8 * tau[0]).all()
    assert np.median(tau[-1] / tau[0]) > 1.01
    np.testing.assert_allclose(tau[[1, -2]], tau[[0, -1]], rtol=1e-7)


def test_a_change_of_units_or_of_order_changes_nothing():
    process, margins, epsilon = oracle.hard_cases(200, 3, seed=4)
    day, length = 86_400, np.array([1e-3, 25.4, 1e6])
    other = GammaProcess(
        process.shape[:, ::-1] / day, (process.rate / length)[:, ::-1], process.common_shape / day
    )
    converted = intervention_times(other, (margins * length)[:, ::-1], epsilon).tau_b
    np.testing.assert_allclose(
        converted / day, intervention_times(process, margins, epsilon).tau_b, rtol=1e-8
    )


def test_an_answer_does_not_depend_on_its_batch():
    process, margins, epsilon = oracle.hard_cases(1100, 2, seed=5)
    together = intervention_times(process, margins, epsilon).tau_b
    for i in range(0, 1100, 27):
        assert intervention_times(oracle.section(process, i), margins[i], epsilon[i]).tau_b == together[i]


def test_far_outside_the_promised_range_the_root_is_still_found():
    levels = 10.0 ** np.arange(-12, 9, 2)[:, None, None] * [1, 1.0001]
    process, epsilon = GammaProcess([1, 1.0002], [1, 1], 0.7), np.array([1e-12, 1e-3, 0.9999])
    times = intervention_times(process, levels, epsilon)
    assert times.converged.all()
    assert (failure_probability(process, levels, times.tau_b * (1 - 1e-6)) < epsilon).all()
    assert (failure_probability(process, levels, times.tau_b * (1 + 1e-6)) > epsilon).all()


def test_an_exceeded_threshold_is_an_answer():
    times = intervention_times(PARIS_LYON, [[0, 0.35], [-0.2, -0.1]], 0.05)
    assert times.converged.all()
    assert times.tau_b.tolist() == times.tau_u.tolist() == times.tau_independent.tolist() == [0, 0]
    assert times.tau_marginal[0] == pytest.approx([0, 152.9045764])


def test_a_bad_section_does_not_stop_its_batch():
    margins = [[0.5, 0.35], [np.nan, 0.35], [np.inf, np.inf], [0.5, 0.35]]
    times = intervention_times(PARIS_LYON, margins, [0.05, 0.05, 0.05, 1 - 1e-12])
    assert times.converged.tolist() == [True, False, False, False]
    assert times.tau_b[0] == pytest.approx(134.54938180776952)
    assert np.isnan(times.tau_b[1:]).all()


def test_no_sections_give_no_times():
    assert intervention_times(PARIS_LYON, np.empty((0, 2)), 0.05).tau_marginal.shape == (0, 2)


@pytest.mark.parametrize("epsilon", [0, 1, -0.1, np.nan])
def test_epsilon_must_be_a_probability(epsilon):
    with pytest.raises(InputError, match="epsilon"):
        intervention_times(PARIS_LYON, [0.5, 0.35], epsilon)
