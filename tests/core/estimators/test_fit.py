import numpy as np
import pytest

from tests.core.estimators.samples import codes, simulated
from trackwear.core import GammaProcess, InputError, estimate

METHODS = ["auto", "moments", "marginal", "em1", "em2"]


def test_moments_of_equal_durations_are_the_usual_ones():
    x = simulated(50)[1]
    process = estimate(np.full(50, 7.0), x, "moments").process
    assert 7 * process.shape / process.rate == pytest.approx(x.mean(axis=0))
    assert 7 * process.shape / process.rate**2 == pytest.approx(x.var(axis=0, ddof=1))
    assert process.rho == pytest.approx(np.corrcoef(x.T)[0, 1])


def test_moments_of_unequal_durations_follow_equation_4():
    # Mean 1, squared residuals 1 + 0 + 1, and a denominator of 6 − 14/6.
    process = estimate([1, 2, 3], [2, 2, 2.0 + 1e-6], "moments").process
    assert process.shape == pytest.approx((6 - 14 / 6) / 2, rel=1e-5)


@pytest.mark.parametrize(("second", "at_top"), [(lambda x: x[::-1], False), (lambda x: x + 0.3, True)])
def test_a_moment_estimate_of_rho_outside_its_range_is_clipped_with_a_notice(second, at_top):
    x = np.sort(simulated(20)[1][:, 0])
    fit = estimate(np.ones(20), np.column_stack([x, second(x)]), "moments")
    assert fit.process.rho == (fit.process.max_rho if at_top else 0)
    assert codes(fit) == ["rho_clipped"]


def test_auto_picks_the_best_that_the_data_allow():
    t, x = simulated(2000, process=GammaProcess([0.03, 0.05, 0.02], [20, 30, 9], 0.012))
    one, two, three = (estimate(t[:n], x[:n, :k]) for n, k in ((50, 1), (50, 2), (2000, 3)))
    assert [fit.method for fit in (one, two, three)] == ["marginal", "em2", "marginal"]
    assert all(fit.dependence_known for fit in (one, two, three))
    assert three.process.common_shape == pytest.approx(0.012, rel=0.1)
    assert (three.log_likelihood, three.intervals.rho) == (None, None)


def test_marginal_leaves_the_dependence_unknown():
    fit = estimate(*simulated(30), "marginal")
    assert (fit.dependence_known, fit.process.common_shape) == (False, 0)
    assert (fit.intervals.rho, fit.intervals.common_shape, fit.intervals.exponent) == (None, None, None)


def test_indicators_that_are_never_read_together_are_fitted_apart():
    t, x = simulated(30)
    x[:15, 0] = x[15:, 1] = np.nan
    fit = estimate(t, x)
    assert (fit.dependence_known, codes(fit)) == (False, ["dependence_not_estimated"])
    assert fit.process.shape[0] == pytest.approx(estimate(t[15:], x[15:, 0]).process.shape[0])
    with pytest.raises(InputError, match="at least 3"):
        estimate(t, x, "em1")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("day", "length"), [(86_400, [1e-3, 25.4]), (1e-100, [1e120, 1e-150])])
def test_a_change_of_units_or_of_order_changes_nothing(method, day, length):
    t, x = simulated(40)
    fit, other = estimate(t, x, method), estimate(t[::-1] * day, (x * length)[::-1, ::-1], method)
    assert other.process.shape[::-1] * day == pytest.approx(fit.process.shape, rel=1e-7)
    assert other.process.rate[::-1] * length == pytest.approx(fit.process.rate, rel=1e-7)
    assert other.process.rho == pytest.approx(fit.process.rho, rel=1e-7)
    assert other.intervals.shape[::-1] * day == pytest.approx(fit.intervals.shape, rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("value", [0, -0.01])
def test_a_non_positive_increment_is_named_and_never_dropped(method, value):
    t, x = simulated(10)
    x[7, 1] = value
    with pytest.raises(InputError, match="'auto'") as refusal:
        estimate(t, x, method)
    assert (refusal.value.code, refusal.value.row, refusal.value.indicator) == (
        "non_positive_increment",
        7,
        1,
    )


@pytest.mark.parametrize(
    ("durations", "increments", "options", "code"),
    [
        ([], [], {}, "too_few_increments"),
        ([1, 2], [1, 3], {}, "too_few_increments"),
        ([1, 2, 3], [[1, 1], [3, np.nan], [2, 2]], {}, "too_few_increments"),
        ([1, 1, 1], np.diff([0.1, 0.2, 0.3, 0.4]), {}, "constant_increments"),
        ([1, 2, 3], [0.1, 0.2, 0.3], {"method": "moments"}, "constant_increments"),
        ([1, 2, 3], [0.1, 0.1, 0.1], {}, "constant_increments"),
        ([1, 0, 3], [1, 3, 2], {}, "invalid_duration"),
        ([1, np.nan, 3], [1, 3, 2], {}, "invalid_duration"),
        ([1, 2, 3], [1, np.inf, 2], {}, "invalid_increment"),
        ([1, 2, 3], [1e308, 1.7e308, 1e307], {}, "values_out_of_range"),
        ([1e308, 1e308, 1e308], [1, 3, 2], {}, "values_out_of_range"),
        ([1e-320, 2e-320, 3e-320], [1, 3, 2], {}, "values_out_of_range"),
        ([1, 2], [1, 3, 2], {}, "increment_count"),
        ([1, 2, 3], [1, 3, 2], {"method": "em1"}, "needs_two_indicators"),
        ([1, 2, 3], [1, 3, 2], {"method": "best"}, "unknown_method"),
        ([1, 2, 3], [1, 3, 2], {"confidence": 95}, "invalid_parameter"),
        ([1, 2, 3], [1, 3, 2], {"exponent": -1}, "invalid_parameter"),
        ([1, 2, 3], [1, 3, 2], {"exponent": 2}, "missing_ages"),
        ([1, 2, 3], [1, 3, 2], {"exponent": 2, "ages": [0, -1, 3]}, "invalid_age"),
        ([1, 2, 3], [1, 3, 2], {"exponent": 900, "ages": [0, 1, 3]}, "values_out_of_range"),
        ([1, 2, 3], [1, 3, 2], {"exponent": None, "ages": [0, 1, 3]}, "too_few_increments"),
        ([1] * 4, [1, 3, 2, 5], {"exponent": None, "ages": [0] * 4}, "exponent_not_identified"),
    ],
)
def test_unusable_samples_are_refused_with_a_remedy(durations, increments, options, code):
    with pytest.raises(InputError) as refusal:
        estimate(durations, increments, **options)
    assert refusal.value.code == code
    assert refusal.value.remedy
