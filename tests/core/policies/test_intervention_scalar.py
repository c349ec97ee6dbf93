import numpy as np
import pytest

from trackwear.core import GammaProcess, intervention_times
from trackwear.core.policies import intervention_scalar as single


@pytest.mark.parametrize("indicators", [1, 2, 3, 8])
def test_one_section_gets_the_times_of_the_general_code(monkeypatch, indicators):
    rng, count, handed_on = np.random.default_rng(indicators), 500, []
    levels = 10 ** rng.uniform(-0.5, 1.9, (count, 1)) * rng.lognormal(
        0, rng.choice([0, 0.3], (count, 1)), (count, indicators)
    )
    shape = 10 ** rng.uniform(-6, 3, (count, 1)) * rng.lognormal(
        0, rng.choice([0, 0.3], (count, 1)), levels.shape
    )
    share = np.where(rng.random(count) < 0.5, rng.random(count), rng.choice([0, 1e-9, 1e-3, 0.999, 1], count))
    common, epsilon = share * shape.min(axis=1), 10 ** rng.uniform(-3.2, -0.2, count)
    expected = intervention_times(GammaProcess(shape, np.ones(indicators), common), levels, epsilon)
    monkeypatch.setattr(
        single, "intervention_times", lambda *case: handed_on.append(1) or intervention_times(*case)
    )
    for i in range(count):
        process = GammaProcess(shape[i], np.ones(indicators), common[i])
        found = single.single_intervention_times(process, levels[i], epsilon[i])
        for name in ("tau_b", "tau_u", "tau_independent", "tau_marginal"):
            assert getattr(found, name) == pytest.approx(getattr(expected, name)[i], rel=3e-8, abs=0)
    assert 0 < len(handed_on) < 0.6 * count
