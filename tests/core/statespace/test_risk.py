"""The two approximations within a risk, against quadrature."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from trackwear.core.statespace.predictive.tail import wear_tail
from trackwear.core.statespace.predictive.union import any_passes, normal_score


@pytest.mark.parametrize("shape", [0.02, 0.6, 1.5, 30])
@pytest.mark.parametrize("deviation", [0.05, 1, 8])
@pytest.mark.parametrize("apart", [0.5, 2, 5])
def test_the_tail_of_wear_on_a_normal_level(shape, deviation, apart):
    margin = shape + apart * np.sqrt(shape + deviation**2)
    edge = min(margin / deviation, 9)
    below = integrate.quad(
        lambda z: stats.norm.pdf(z) * special.gammaincc(shape, margin - deviation * z), -9, edge
    )
    assert wear_tail(shape, margin, deviation**2) == pytest.approx(below[0] + special.ndtr(-edge), rel=0.03)


@pytest.mark.parametrize("chances", [(0.03, 0.02), (0.3, 0.001), (0.01, 0.02, 0.03, 0.005)])
@pytest.mark.parametrize("rho", [0, 0.5, 0.9])
def test_the_chance_that_any_indicator_passes(chances, rho):
    k, scores = len(chances), np.array([normal_score(chance) for chance in chances])
    assert scores == pytest.approx(stats.norm.isf(chances), abs=1e-4)
    none = integrate.quad(
        lambda z: stats.norm.pdf(z) * special.ndtr((scores - np.sqrt(rho) * z) / np.sqrt(1 - rho)).prod(),
        -9,
        9,
    )
    found = any_passes(np.array(chances), scores, rho + (1 - rho) * np.eye(k), np.empty((k + 1, k)))
    assert found == pytest.approx(1 - none[0], rel=0.03)
