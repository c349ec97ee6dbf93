import numpy as np
import pytest
from scipy import integrate, special

from trackwear.core.statespace.filter.convolution import corrections, observe_wear


@pytest.mark.parametrize("shape", [0.003, 0.07, 0.5, 2.3, 40, 900])
@pytest.mark.parametrize("deviation", [0.01, 0.4, 3])
def test_density_and_moments_match_quadrature(shape, deviation):
    rate = 1.7
    spread = np.sqrt(shape / rate**2 + deviation**2)
    for change in (
        -1.5 * deviation + 0.8 * shape / rate,
        shape / rate + 0.3 * spread,
        shape / rate + 3 * spread,
    ):

        def moment(power, change=change):
            def log_rest(g):
                return (
                    shape * np.log(rate)
                    - special.gammaln(shape)
                    - rate * g
                    - 0.5 * ((change - g) / deviation) ** 2
                )

            low, high = max(change - 12 * deviation, 0), max(change, 0) + 12 * deviation
            if low == 0 and shape < 3:
                pole = {"weight": "alg", "wvar": (shape - 1 + power, 0)}
                return integrate.quad(lambda g: np.exp(log_rest(g)), 0, high, **pole)[0]
            return integrate.quad(
                lambda g: np.exp(log_rest(g) + (shape - 1 + power) * np.log(g)),
                low,
                high,
                epsabs=0,
                epsrel=1e-12,
            )[0]

        mass, first, second = map(moment, range(3))
        found = observe_wear(corrections(), np.log(shape), 1 / rate, change, float(deviation**2))
        expected = mass / deviation / np.sqrt(2 * np.pi), first / mass, second / mass - (first / mass) ** 2
        assert np.ravel(found) == pytest.approx(expected, rel=0.01)
