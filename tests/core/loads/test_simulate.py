from dataclasses import replace

import numpy as np
import pytest

from trackwear.core.loads import simulate
from trackwear.core.loads.model import Load, LoadCase, Resistance, Wear
from trackwear.core.loads.simulate import simulate_bridge, simulate_increments
from trackwear.core.loads.solve import reliability
from trackwear.core.types import InputError

WEAR = Wear(1 / 9, 15.873)
DIKE = Resistance(4.61)
SEA = Load(0.5, 2.19, 0.3245, -0.05465)
CASE = LoadCase(WEAR, DIKE, SEA)
BOTH = pytest.mark.parametrize("sampler", [simulate_increments, simulate_bridge])


@BOTH
@pytest.mark.parametrize(
    "case",
    [
        (Wear(3.0, 15.873, 0.3), DIKE, SEA),
        (Wear(1e-3, 15.873, 2, age=30), Resistance(4.61, 0.3, "lognormal"), SEA),
        (
            Wear(0.1, 12, state=0.5, scale="log"),
            DIKE,
            replace(SEA, changes=((40, 0.5), (40, 2.0), (90, 0.1))),
        ),
        (Wear(0.01, 1.5), DIKE, 4.0),
    ],
)
def test_agrees_with_the_solver(sampler, case):
    times = [150, 0, 33.3, 70]
    sample, exact = sampler(LoadCase(*case), times, paths=3000), reliability(*case, times)
    distance = np.abs(sample.failure_probability - exact.failure_probability)
    assert np.all(distance <= 4 * sample.standard_error + sample.step_error)
    if isinstance(case[2], Load):
        assert sample.density == pytest.approx(exact.density, rel=0.15)


@BOTH
def test_the_standard_error_is_the_spread_between_seeds(sampler):
    options = {"step": 10} if sampler is simulate_increments else {"accuracy": 0.1}
    runs = [sampler(CASE, [200], 400, seed, **options) for seed in range(200)]
    spread = np.std([run.failure_probability for run in runs], ddof=1)
    assert np.mean([run.standard_error for run in runs]) == pytest.approx(
        spread, rel=4 / np.sqrt(2 * len(runs))
    )
    assert sampler(CASE, [200], 400, 7, **options).failure_probability == runs[7].failure_probability


def test_the_bridge_refines_the_same_paths_until_the_accuracy():
    rough, fine = (simulate_bridge(CASE, [100], 1000, accuracy=accuracy) for accuracy in (0.1, 3e-5))
    assert fine.steps > rough.steps
    assert fine.step_error <= 3e-5 * fine.failure_probability
    assert abs(fine.failure_probability - rough.failure_probability) < 0.2 * fine.standard_error


def test_work_is_bounded(monkeypatch):
    with pytest.raises(InputError, match="exceed the bounds"):
        simulate_increments(CASE, [100], step=1e-20)
    monkeypatch.setattr(simulate, "MAX_INCREMENT_DRAWS", 100_000)
    assert 32 <= simulate_increments(CASE._replace(wear=Wear(1.1, 15.873, 0.5)), [50, 100], 1000).steps <= 100
    monkeypatch.setattr(simulate, "MAX_BRIDGE_DRAWS", 70_000)
    stopped = simulate_bridge(CASE, [100], 1000, accuracy=1e-9)
    assert (stopped.steps, stopped.notices[-1].code) == (64, "accuracy_not_reached")


def test_a_probability_that_no_path_shows_is_flagged():
    sample = simulate_increments(CASE._replace(load=3.0), [10], 500)
    assert sample.failure_probability[0] == 0
    assert sample.notices[0].code == "few_failures"
