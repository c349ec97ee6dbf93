import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

from tests.core.estimators.samples import codes, simulated
from tests.core.oracle import PARIS_LYON
from trackwear.core import GammaProcess, estimate
from trackwear.core.estimators import em


def log_likelihood(process, t, x):
    both = ~np.isnan(x).any(axis=1)
    alone = stats.gamma.logpdf(x[~both], process.shape * t[~both, None], scale=1 / process.rate)
    return process.log_density(x[both], t[both]).sum() + np.nansum(alone)


def expected_logs(shapes, z):
    """E(ln Y_1, ln Y_2, ln Y_0 | z), by QUADPACK's rules for algebraic and logarithmic ends."""
    near, far = np.argsort(z)

    def integral(weight, factor=lambda u: 1):
        ends = (shapes[2] - 1, shapes[near] - 1)
        smooth = lambda u: (z[far] - u) ** (shapes[far] - 1) * np.exp(u) * factor(u)  # noqa: E731
        return integrate.quad(smooth, 0, z[near], weight=weight, wvar=ends, epsabs=0, epsrel=1e-9)[0]

    logs = np.empty(3)
    logs[[near, far, 2]] = (
        integral("alg-logb"),
        integral("alg", lambda u: np.log(z[far] - u)),
        integral("alg-loga"),
    )
    return logs / integral("alg")


@pytest.mark.parametrize("days", [15, 90])
@pytest.mark.parametrize("method", ["em1", "em2"])
def test_the_answer_is_a_fixed_point_of_the_papers_iteration(method, days):
    t, x = simulated(40, days)
    fit, margins = estimate(t, x, method), estimate(t, x, "marginal").process
    alpha = np.append(fit.process.own_shapes, fit.process.common_shape)
    logs = t @ [expected_logs(alpha * d, z) for d, z in zip(t, x * margins.rate, strict=True)]

    def equation_7(shapes):
        return logs - t @ special.digamma(t[:, None] * shapes)

    assert fit.converged
    assert fit.process.rate == pytest.approx(margins.rate, rel=1e-12)
    if method == "em1":
        assert optimize.fsolve(equation_7, 1.1 * alpha) == pytest.approx(alpha, rel=1e-6)
    else:
        assert fit.process.shape == pytest.approx(margins.shape, rel=1e-12)
        common = optimize.brentq(
            lambda c: equation_7(np.append(margins.shape - c, c)) @ [-1, -1, 1],
            1e-6,
            0.999 * margins.shape.min(),
        )
        assert common == pytest.approx(alpha[2], rel=1e-6)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("process", "days"),
    [
        (PARIS_LYON, 15),
        (PARIS_LYON, 1e5),
        (PARIS_LYON.with_common_shape(0), 90),
        (GammaProcess([0.02, 0.08], [3, 50], 0.02), 90),
    ],
    ids=["short", "smooth", "independent", "at the bound"],
)
def test_no_neighbour_is_likelier_even_with_missing_increments(process, days, seed):
    t, x = simulated(25, days, process, seed)
    x[:2, 0] = x[2:5, 1] = np.nan
    likelihoods = []
    for method, directions in ("em1", np.eye(3)), ("em2", np.array([[-1, -1, 1]])):
        fit = estimate(t, x, method)
        assert fit.converged
        assert fit.log_likelihood == pytest.approx(log_likelihood(fit.process, t, x), abs=1e-6)
        alpha = np.append(fit.process.own_shapes, fit.process.common_shape)
        assert ("rho_at_bound" in codes(fit)) == (alpha.min() == 0)
        for moved in alpha + 1e-3 * fit.process.shape.min() * np.vstack([directions, -directions]):
            if (moved >= 0).all():
                neighbour = GammaProcess.from_components(moved[:2], moved[2], fit.process.rate)
                assert log_likelihood(neighbour, t, x) < fit.log_likelihood
        likelihoods.append(fit.log_likelihood)
    assert likelihoods[0] >= likelihoods[1] - 1e-9
    assert likelihoods[1] >= estimate(t, x, "marginal").log_likelihood - 1e-9


@pytest.mark.parametrize("method", ["em1", "em2"])
def test_opposed_indicators_give_exactly_zero(method):
    t, x = np.full(30, 90.0), np.sort(simulated(30)[1], axis=0)
    fit = estimate(t, np.column_stack([x[:, 0], x[::-1, 1]]), method)
    assert (fit.process.rho, fit.converged, codes(fit)) == (0, True, ["rho_at_bound"])
    assert fit.intervals.rho[0] == 0 < fit.intervals.rho[1]


@pytest.mark.parametrize("method", ["em1", "em2", "auto"])
def test_a_duplicated_column_gives_rho_one_and_says_so(method):
    t, x = simulated(30)
    fit = estimate(t, x[:, :1] * [1, 25.4], method)
    assert fit.process.rho == pytest.approx(1)
    assert fit.log_likelihood is None
    assert codes(fit) == ["singular_likelihood"] + ["em_fallback"] * (method == "auto")


def test_a_point_on_the_singular_line_stops_em_and_auto_falls_back():
    t, x = np.full(30, 10.0), simulated(30, 10)[1][:, 0]
    x = np.column_stack([x, np.append(x[:10], np.roll(x[10:], 1))])
    named, auto = estimate(t, x, "em2"), estimate(t, x)
    assert (named.converged, named.log_likelihood) == (False, None)
    assert codes(named) == ["singular_likelihood", "not_converged"]
    assert (auto.method, auto.converged, auto.dependence_known) == ("marginal", True, True)
    assert auto.process.rho == pytest.approx(max(np.corrcoef(x.T)[0, 1], 0))


def test_a_fit_that_runs_out_of_steps_says_so(monkeypatch):
    monkeypatch.setattr(em, "_MAX_STEPS", 1)
    t, x = simulated(60, 15)
    fit = estimate(t, x, "em1")
    assert (fit.converged, fit.iterations, codes(fit)) == (False, 1, ["not_converged"])
    assert codes(estimate(t, x)) == ["em_fallback"]
