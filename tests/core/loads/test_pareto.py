import numpy as np
import pytest
from scipy import optimize, stats

from trackwear.core.loads.pareto import fit_peaks
from trackwear.core.types import InputError


def excesses(xi, count, seed=1):
    return stats.genpareto.rvs(xi, scale=2.0, size=count, random_state=seed)


def codes(fit):
    return {notice.code for notice in fit.notices}


@pytest.mark.parametrize("xi", [-0.6, -0.2, 0.0, 0.3, 1.5])
@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_finds_the_maximum_that_scipy_finds(xi, unit):
    sample = excesses(xi, 200)
    shape, _, scale = stats.genpareto.fit(sample, floc=0)
    fit = fit_peaks((10 + sample) * unit, 10 * unit, 50)
    assert (fit.load.frequency, fit.load.xi, fit.load.scale / unit) == pytest.approx(
        (4, shape, scale), abs=1e-3
    )
    likelihood = stats.genpareto.logpdf(sample * unit, fit.load.xi, scale=fit.load.scale).sum()
    assert fit.log_likelihood == pytest.approx(likelihood)


@pytest.mark.parametrize("xi", [-0.2, 0.3])
def test_intervals_end_where_the_profile_likelihood_has_dropped(xi):
    sample, years = excesses(xi, 60), 20
    fit = fit_peaks(sample, 0, years, [100])
    best = fit.load

    def deviance(frequency, scale, shape):
        if min(frequency, scale) <= 0:
            return 1e9
        count = stats.poisson.logpmf(60, frequency * years) - stats.poisson.logpmf(60, 60)
        return min(
            2 * (fit.log_likelihood - stats.genpareto.logpdf(sample, shape, scale=scale).sum() - count), 1e9
        )

    def least(function, *start):
        return optimize.minimize(
            function, start, method="Nelder-Mead", options={"fatol": 1e-4, "xatol": 1e-3}
        ).fun

    def scale_for(level, frequency, shape):
        return level / stats.genpareto.isf(1 / (100 * frequency), shape)

    level = fit.return_levels[0]
    assert level.value == pytest.approx(stats.genpareto.isf(1 / 300, best.xi, scale=best.scale))
    drops = [least(lambda p, end=end: deviance(3, p[0], end), 5.0) for end in (fit.xi.low, fit.xi.high)]
    drops += [
        least(lambda p, end=end: deviance(3, end, p[0]), 0.3) for end in (fit.scale.low, fit.scale.high)
    ]
    drops += [
        least(lambda p, end=end: deviance(p[0], scale_for(end, *p), p[1]), 3, 0.2)
        for end in (level.low, level.high)
    ]
    assert drops == pytest.approx([stats.chi2.ppf(0.95, 1)] * 6, abs=0.02)
    assert stats.poisson.sf(59, fit.frequency.low * years) == pytest.approx(0.025)
    assert stats.poisson.cdf(60, fit.frequency.high * years) == pytest.approx(0.025)


@pytest.mark.parametrize(
    ("peaks", "code"),
    [
        (excesses(0, 9), "too_few_peaks"),
        (np.full(40, 3.0), "unbounded_likelihood"),
        (np.minimum(excesses(0, 80), 0.5), "unbounded_likelihood"),
        (10.0 ** np.arange(-15, 15), "unbounded_likelihood"),
    ],
)
def test_refusals(peaks, code):
    with pytest.raises(InputError) as refusal:
        fit_peaks(peaks, 0, 10)
    assert refusal.value.code == code


def test_warnings():
    assert not codes(fit_peaks(excesses(0, 200), 0, 10))
    assert "few_peaks" in codes(fit_peaks(excesses(0.2, 20), 0, 10))
    assert "short_tail" in codes(fit_peaks(excesses(-0.7, 300), 0, 10))
    assert "heavy_tail" in codes(fit_peaks(excesses(1, 300), 0, 10))
    assert "poor_fit" in codes(fit_peaks(1 + excesses(0, 300), 0, 10))


def test_a_period_with_less_than_one_peak_has_no_level():
    short, long = fit_peaks(excesses(0, 40), 0, 400, [5, 20]).return_levels
    assert short is None
    assert long.low < long.value < long.high
