import numpy as np
import pytest
from scipy import optimize, stats

from tests.core.estimators.samples import codes
from tests.core.oracle import PARIS_LYON
from tests.support import shared_file
from trackwear.core import estimate


def ageing(exponent, count=60):
    rng = np.random.default_rng(0)
    ages, durations = rng.uniform(0, 300, count) * (rng.random(count) < 0.8), rng.uniform(20, 40, count)
    return ages, durations, PARIS_LYON.simulate((ages + durations) ** exponent - ages**exponent, rng)


@pytest.mark.parametrize("method", ["moments", "em1"])
def test_a_known_exponent_only_changes_the_clock(method):
    ages, durations, x = ageing(1.3)
    fit = estimate(durations, x, method, ages=ages, exponent=1.3)
    plain = estimate((ages + durations) ** 1.3 - ages**1.3, x, method)
    assert fit.process.shape == pytest.approx(plain.process.shape, rel=1e-8)
    assert (fit.exponent, fit.intervals.exponent, fit.covariance_with_exponent) == (1.3, None, None)


@pytest.mark.parametrize("exponent", [0.8, 1.6])
def test_the_fitted_exponent_and_its_covariance_are_those_of_the_full_likelihood(exponent):
    ages, durations, x = ageing(exponent, 400)

    def cost(p):
        shapes = np.exp(p[0]) * ((ages + durations) ** abs(p[2]) - ages ** abs(p[2]))
        return -stats.gamma.logpdf(x[:, 0], shapes, scale=np.exp(-p[1])).sum()

    best = optimize.minimize(cost, [np.log(0.0355), np.log(19.19), exponent], jac="3-point").x
    fit = estimate(durations, x[:, 0], ages=ages, exponent=None)
    assert [*np.log([fit.process.shape[0], fit.process.rate[0]]), fit.exponent] == pytest.approx(
        best, abs=1e-5
    )
    steps = 1e-4 * np.eye(3)
    curvature = [
        [cost(best + u + v) - cost(best + u - v) - cost(best - u + v) + cost(best - u - v) for u in steps]
        for v in steps
    ]
    assert fit.covariance_with_exponent == pytest.approx(np.linalg.inv(np.array(curvature) / 4e-8), rel=0.03)
    known = estimate(durations, x[:, 0], ages=ages, exponent=fit.exponent)
    # Not knowing the exponent widens the shape's interval as much as it raises the standard error.
    widening = np.ptp(np.log(fit.intervals.shape)) / np.ptp(np.log(known.intervals.shape))
    assert widening == pytest.approx(
        np.sqrt(fit.covariance_with_exponent[0, 0] / known.covariance[0, 0]), rel=0.02
    )
    assert widening > 1.1


def test_an_exponent_beyond_the_searched_range_is_not_converged():
    ages = np.linspace(1, 1.5, 30)
    x = np.random.default_rng(0).gamma(1000 * ((ages + 0.01) ** 14 - ages**14))
    fit = estimate(np.full(30, 0.01), x, ages=ages, exponent=None)
    assert (fit.converged, codes(fit)) == (False, ["not_converged"])


def test_cracks_grow_faster_than_a_straight_line():
    inches, specimen, cycles = np.loadtxt(shared_file("data/cracks.csv"), delimiter=",", skiprows=1).T
    same = np.diff(specimen) == 0
    sample = np.diff(cycles)[same], np.diff(inches)[same]
    curved = estimate(*sample, ages=cycles[:-1][same], exponent=None)
    assert curved.intervals.exponent[0] > 1.2
    assert curved.log_likelihood > estimate(*sample).log_likelihood + 20
