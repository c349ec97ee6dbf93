import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from tests.core import oracle
from tests.core.oracle import PARIS_LYON
from trackwear.core import GammaProcess, InputError

shapes = st.floats(1e-6, 1e6)


def test_both_parametrisations_give_the_same_process():
    process = GammaProcess.from_components([1.0, 6.0], 3.0, [2.0, 5.0])
    assert process.shape.tolist() == [4, 9]
    assert process.rho == pytest.approx(0.5)
    assert GammaProcess.from_rho([4, 9], [2, 5], 0.5).own_shapes == pytest.approx([1, 6])


@given(shapes, shapes, st.floats(0, 1))
def test_rho_round_trips_up_to_its_bound(first, second, share):
    process = GammaProcess([first, second], [1, 1], share * min(first, second))
    again = GammaProcess.from_rho(process.shape, process.rate, process.rho)
    assert again.common_shape == pytest.approx(process.common_shape, rel=1e-14, abs=1e-300)
    assert GammaProcess.from_rho(process.shape, process.rate, process.max_rho).own_shapes.min() == 0


def test_rho_over_its_bound_is_refused_with_the_bound_which_is_itself_accepted():
    with pytest.raises(InputError, match=r"0\.707107") as refusal:
        GammaProcess.from_rho([1, 2], [1, 1], 0.7072)
    assert refusal.value.field == "rho"
    assert GammaProcess.from_rho([1, 2], [1, 1], 0.707107).common_shape == 1


@pytest.mark.parametrize(
    ("build", "code"),
    [
        (lambda: GammaProcess([1, 0], [1, 1]), "invalid_parameter"),
        (lambda: GammaProcess([1, 1], [1, np.nan]), "invalid_parameter"),
        (lambda: GammaProcess([1, np.inf], [1, 1]), "invalid_parameter"),
        (lambda: GammaProcess([1, 1], [1]), "indicator_count"),
        (lambda: GammaProcess([1] * 9, [1] * 9), "indicator_count"),
        (lambda: GammaProcess([], []), "indicator_count"),
        (lambda: GammaProcess([[1, 1]] * 3, [1, 1], [0, 0]), "section_count"),
        (lambda: GammaProcess([1, 2], [1, 1], 1.01), "common_shape_out_of_range"),
        (lambda: GammaProcess([1, 2], [1, 1], np.nan), "common_shape_out_of_range"),
        (lambda: GammaProcess.from_rho([1, 2], [1, 1], -0.1), "rho_out_of_range"),
        (lambda: GammaProcess.from_rho([1, 2, 3], [1, 1, 1], 0.1), "needs_two_indicators"),
        (lambda: GammaProcess.from_components([1, -1], 2, [1, 1]), "invalid_parameter"),
        (lambda: PARIS_LYON.simulate(-1), "invalid_parameter"),
    ],
)
def test_illegal_parameters_are_refused(build, code):
    with pytest.raises(InputError) as refusal:
        build()
    assert refusal.value.code == code


def test_a_process_does_not_change_with_the_array_it_was_made_from():
    shape = np.array([1.0, 2.0])
    process = GammaProcess(shape, [1, 1])
    shape[0] = -1
    assert process.shape[0] == 1
    assert not process.shape.flags.writeable


def test_simulation_has_the_stated_margins_correlation_and_laplace_transform():
    wear = PARIS_LYON.simulate(np.full(100_000, 40.0), 0)
    for i in range(2):
        law = stats.gamma(40 * PARIS_LYON.shape[i], scale=1 / PARIS_LYON.rate[i])
        assert stats.kstest(wear[:, i], law.cdf).pvalue > 1e-4
    correlations = [np.corrcoef(batch.T)[0, 1] for batch in np.split(wear, 50)]
    assert np.mean(correlations) == pytest.approx(0.5262, abs=4 * stats.sem(correlations))
    terms = np.exp(-wear @ [8, 20])
    assert terms.mean() == pytest.approx(PARIS_LYON.laplace_transform([8, 20], 40), abs=4 * stats.sem(terms))


@pytest.mark.parametrize(
    ("t", "x"),
    [
        (0.5, [1e-9, 0.01]),
        (14, [0.03, 0.01]),
        (14, [0.02972, 0.01919 * (1 + 1e-7)]),
        (90, [0.1, 0.3]),
        (90, [3.0, 2.0]),
        (3000, [5.6, 3.8]),
    ],
)
def test_density_agrees_with_high_precision_quadrature(t, x):
    assert PARIS_LYON.density(x, t) == pytest.approx(
        oracle.density(PARIS_LYON, np.array(x), t), rel=1e-7, abs=0
    )


@pytest.mark.parametrize("common", [0, 0.8, 2])
def test_density_is_the_mixed_derivative_of_the_distribution_function(common):
    process, x, step = GammaProcess([2, 3], [1.5, 2], common), np.array([0.9, 1.6]), 2e-3
    corners = process.cdf(x + step * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]), 1.2)
    assert corners @ [1, -1, -1, 1] / (4 * step**2) == pytest.approx(process.density(x, 1.2), rel=1e-4)


def test_density_is_infinite_on_the_line_only_for_short_times():
    process = GammaProcess([2, 2], [1, 1], 1)
    assert process.density([1, 1], 0.5) == np.inf
    assert process.density([1, 1], 1.5) == pytest.approx(process.density([1, 1 + 1e-10], 1.5), rel=1e-8)


def test_density_is_zero_where_the_process_cannot_go():
    assert GammaProcess([1, 3], [1, 1], 1).density([[2, 1], [-1, 1], [np.inf, 1]], 1).tolist() == [0, 0, 0]


def test_tail_integral_is_the_rate_of_joint_jumps():
    x, t = np.array([0.02, 0.05]), 1e-5
    both = oracle.risk(PARIS_LYON, x, t, "all")
    assert PARIS_LYON.tail_integral(x) == pytest.approx(both / t, rel=1e-5)
    alone = integrate.quad(lambda y: 0.0355 * np.exp(-19.19 * y) / y, 0.02, np.inf)[0]
    assert PARIS_LYON.tail_integral([0.02, 0]) == pytest.approx(alone)
