import mpmath
import numpy as np
import pytest

from trackwear.core import InputError
from trackwear.core.gamma.clock import Clock, check_exponent

TIMES = np.array([0, 1e-5, 0.3, 90, 1e6])


@pytest.mark.parametrize("exponent", [0.1, 0.7, 1, 2, 10])
@pytest.mark.parametrize("age", [0, 1e-35, 0.3, 400, 1e15])
def test_the_wearing_time_and_its_inverse_lose_no_digits_at_any_age(exponent, age):
    with mpmath.workdps(60):
        exact = [float((mpmath.mpf(age) + t) ** exponent - mpmath.mpf(age) ** exponent) for t in TIMES]
    clock = Clock(exponent, age)
    np.testing.assert_allclose(clock.elapsed(TIMES), exact, rtol=1e-13)
    np.testing.assert_allclose(clock.inverse(exact), TIMES, rtol=1e-13)
    assert clock.elapsed(np.inf) == clock.inverse(np.inf) == np.inf


def test_exponents_ages_and_times_broadcast():
    clock = Clock(np.array([[1.0], [2.0]]), [0, 3])
    assert clock.elapsed(2) == pytest.approx(np.array([[2, 2], [4, 16]]))
    assert Clock(1, [0, 3]).inverse(2).tolist() == [2, 2]


@pytest.mark.parametrize("exponent", [0, np.inf, np.nan, [1, -1]])
def test_an_exponent_that_makes_no_clock_is_refused(exponent):
    with pytest.raises(InputError, match="positive and finite"):
        check_exponent(exponent)
