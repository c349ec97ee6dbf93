import numpy as np
import pytest
from scipy import stats

from benchmarks.core_coverage import FOUR, PAIR, coverage
from tests.core.estimators.samples import simulated
from trackwear.core import estimate


@pytest.mark.parametrize(
    ("process", "method", "count", "days", "samples", "exponent"),
    [
        (PAIR, "marginal", 5, 90, 200, 1),
        (PAIR, "marginal", 30, 15, 200, 1),
        (PAIR, "moments", 10, 90, 150, 1),
        (PAIR, "em1", 8, 90, 80, 1),
        (PAIR, "em2", 30, 90, 80, 1),
        (FOUR, "auto", 30, 90, 80, 1),
        (PAIR, "marginal", 20, 30, 100, 1.3),
    ],
)
def test_intervals_hold_the_truth_as_often_as_they_say(process, method, count, days, samples, exponent):
    shares = coverage(process, method, count, days, samples, exponent)
    # True 95% intervals fall under this count in one run out of 2,000.
    assert min(shares.values()) >= stats.binom.ppf(5e-4, samples, 0.95) / samples
    assert max(shares["shape"], shares["rate"]) < 0.995


@pytest.mark.parametrize("method", ["marginal", "moments"])
def test_the_covariance_is_that_of_repeated_fits(method):
    fits = [estimate(*simulated(150, seed=seed), method) for seed in range(600)]
    observed = np.cov([np.log([*fit.process.shape, *fit.process.rate]) for fit in fits], rowvar=False)
    stated = np.mean([fit.covariance for fit in fits], axis=0)
    # Wishart's standard error of a sample covariance: 6% of a variance.
    error = np.sqrt((np.outer(stated.diagonal(), stated.diagonal()) + stated**2) / len(fits))
    assert (np.abs(stated - observed) < 4 * error).all()
    assert min(np.linalg.eigvalsh(fit.covariance)[0] for fit in fits) > 0


@pytest.mark.parametrize("method", ["moments", "em1", "em2"])
def test_intervals_hold_their_estimates_and_grow_with_the_confidence(method):
    t, x = simulated(25)
    narrow, wide = (estimate(t, x, method, confidence=confidence) for confidence in (0.2, 0.99))
    for name in "shape", "rate", "common_shape", "rho":
        inner, outer = getattr(narrow.intervals, name).T, getattr(wide.intervals, name).T
        ordered = [outer[0], inner[0], getattr(narrow.process, name), inner[1], outer[1]]
        assert (np.diff(ordered, axis=0) >= 0).all()
        assert (outer[1] - outer[0] > 2 * (inner[1] - inner[0])).all()
