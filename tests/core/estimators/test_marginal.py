import mpmath as mp
import numpy as np
import pytest
from scipy import optimize, special, stats

from tests.core.estimators.samples import simulated
from tests.support import shared_file
from trackwear.core import FitStatus, InputError, estimate, fit_marginals, intervention_times
from trackwear.core.numerics.special import log_minus_digamma, log_wear_information


@pytest.mark.parametrize("s", [1e-8, 0.01, 0.7, 5, 300, 1e10])
def test_the_special_functions_keep_their_accuracy(s):
    with mp.workdps(40):
        x = mp.mpf(s)
        assert log_minus_digamma(np.array(s)) == pytest.approx(
            float(mp.log(x) - mp.digamma(x)), rel=1e-10, abs=0
        )
        assert log_wear_information(np.array(s)) == pytest.approx(float(x * x * mp.psi(1, x) - x), rel=1e-10)


@pytest.mark.parametrize("count", [5, 200, 3000])
@pytest.mark.parametrize("days", [2, 90, 1e5])
def test_the_fit_solves_the_likelihood_equations(count, days):
    t, increments = simulated(count, days)
    x = increments[:, 0]

    def score(shape):
        return t.sum() * np.log(shape * t.sum() / x.sum()) + t @ (np.log(x) - special.digamma(shape * t))

    shape = optimize.brentq(score, 1e-4, 10, xtol=1e-15)
    fit = estimate(t, x, "marginal")
    assert fit.process.shape == pytest.approx(shape, rel=1e-8)
    assert fit.process.rate == pytest.approx(shape * t.sum() / x.sum(), rel=1e-8)
    expected = stats.gamma.logpdf(x, shape * t, scale=1 / fit.process.rate).sum()
    assert fit.log_likelihood == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("count", [12, 1500])
def test_a_batch_gives_each_section_its_own_fit_or_the_reason_for_none(count):
    t, x = simulated(6 * count)
    t, x = t.reshape(6, count), x.reshape(6, count, 2)
    x[1, 5:], t[1, 5:] = np.nan, np.nan
    x[2, 2:, 0] = np.nan
    x[3, 4, 1] = 0
    x[4, :, 0], x[4, :, 1] = 0.002 * t[4], 0.1
    t[5, 0] = -1
    fits = fit_marginals(t, x)
    assert [[FitStatus(status).name for status in row] for row in fits.status] == [
        ["OK", "OK"],
        ["OK", "OK"],
        ["TOO_FEW", "OK"],
        ["OK", "INVALID"],
        ["CONSTANT", "CONSTANT"],
        ["INVALID", "INVALID"],
    ]
    assert (np.isnan(fits.shape) == (fits.status != FitStatus.OK)).all()
    for section, length in (0, count), (1, 5):
        alone = estimate(t[section, :length], x[section, :length], "marginal").process
        assert fits.shape[section] == pytest.approx(alone.shape, rel=1e-8)
        assert fits.rate[section] == pytest.approx(alone.rate, rel=1e-8)


def test_a_batch_of_empty_or_misshapen_sections():
    assert (fit_marginals(np.empty((2, 0)), np.empty((2, 0, 1))).status == FitStatus.TOO_FEW).all()
    with pytest.raises(InputError, match="do not match"):
        fit_marginals(np.ones((2, 5)), np.ones((2, 4, 1)))


def test_the_lasers():
    current, unit, hours = np.loadtxt(shared_file("data/lasers.csv"), delimiter=",", skiprows=1).T
    same = np.diff(unit) == 0
    process = estimate(np.diff(hours)[same], np.diff(current)[same], "marginal").process
    assert process.shape == pytest.approx(0.0287836, abs=5e-8)
    assert process.rate == pytest.approx(14.1241, abs=5e-5)
    assert intervention_times(process, [10], 0.05).tau_b == pytest.approx(4255.42, abs=0.005)
