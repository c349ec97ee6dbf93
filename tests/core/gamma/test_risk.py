import numpy as np
import pytest
from scipy.special import gammaincc

from tests.core import oracle
from tests.core.oracle import PARIS_LYON
from trackwear.core import GammaProcess, InputError, failure_probability


@pytest.mark.parametrize("indicators", [1, 2, 3, 8])
@pytest.mark.parametrize("t", [0.3, 30])
def test_simulation_agrees_with_quadrature(indicators, t):
    rng = np.random.default_rng(indicators)
    shape, rate = rng.uniform(1, 2, indicators), rng.uniform(5, 30, indicators)
    process = GammaProcess(shape, rate, 0.8)
    margins = (shape * t + rng.uniform(-0.3, 0.5, indicators) * np.sqrt(shape * t)) / rate
    passed = process.simulate(np.full(60_000, t), rng) >= margins
    for failure, failed in ("any", passed.any(axis=1)), ("all", passed.all(axis=1)):
        risk = failure_probability(process, margins, t, failure)
        assert risk == pytest.approx(failed.mean(), abs=4 * failed.std() / np.sqrt(len(failed)))


@pytest.mark.parametrize(
    ("process", "margins", "t"),
    [
        (PARIS_LYON, [0.5, 0.35], 5),
        (PARIS_LYON, [1e-9, 0.1], 20),
        (GammaProcess([1, 2, 3], [1, 1, 1], 1), [4, 7, 9], 3),
        (GammaProcess([1, 1.001], [1, 1], 0.99), [3050, 3060], 3000),
    ],
)
def test_failure_of_all_agrees_with_high_precision_quadrature(process, margins, t):
    expected = oracle.risk(process, margins, t, "all")
    assert failure_probability(process, margins, t, "all") == pytest.approx(expected, rel=1e-7, abs=0)


def test_any_and_all_of_a_pair_add_up_to_the_two_marginal_risks_however_tiny():
    process, margins, _ = oracle.hard_cases(400, 2, seed=0)
    margins = margins * np.random.default_rng(0).choice([1, 1.3, 4], (400, 1))
    marginal = gammaincc(process.shape, margins * process.rate).sum(axis=1)
    total = failure_probability(process, margins, 1) + failure_probability(process, margins, 1, "all")
    assert np.count_nonzero((marginal < 1e-30) & (marginal > 1e-240)) > 10
    np.testing.assert_allclose(total, marginal, rtol=1e-7, atol=1e-250)


def test_an_exceeded_margin_decides_any_and_drops_out_of_all():
    assert failure_probability(PARIS_LYON, [[0, 0.3], [-1, 0.3]], [0, 50]).tolist() == [1, 1]
    alone = gammaincc(0.0387 * 50, 29.72 * 0.3)
    assert failure_probability(PARIS_LYON, [-1, 0.3], 50, "all") == pytest.approx(alone)
    assert failure_probability(PARIS_LYON, [[-1, 0], [-1, 0.3]], 0, "all").tolist() == [1, 0]


def test_an_indicator_without_a_threshold_never_fails():
    three = GammaProcess([*PARIS_LYON.shape, 0.03], [*PARIS_LYON.rate, 9], PARIS_LYON.common_shape)
    pair = failure_probability(PARIS_LYON, [0.5, 0.35], 200)
    assert failure_probability(three, [0.5, 0.35, np.inf], 200) == pytest.approx(pair)
    assert failure_probability(three, [0.5, 0.35, np.inf], 200, "all") == 0


@pytest.mark.parametrize("failure", ["any", "all"])
def test_risk_rises_from_zero_to_one_through_underflow(failure):
    process = GammaProcess([0.3946, 0.3917], [1, 1], 0.058)
    t = np.append(0, 1.5e6 * np.linspace(0.93, 1.02, 400))
    risk = failure_probability(process, [589604, 589597], t, failure)
    assert (risk[0], risk[-1]) == (0, 1)
    assert (np.diff(risk) >= -1e-8 * risk[1:] - 1e-250).all()


def test_times_broadcast_against_sections_and_nan_stays_in_its_own_section():
    risk = failure_probability(PARIS_LYON, [[0.5, 0.35], [np.nan, 0.35]], [[50], [100], [150]])
    assert risk.shape == (3, 2)
    assert np.isnan(risk[:, 1]).all()
    assert risk[1, 0] == failure_probability(PARIS_LYON, [0.5, 0.35], 100)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (([1, 1], -1), "negative_time"),
        (([1, 1], 1, "most"), "unknown_failure"),
        (([1], 1), "indicator_count"),
    ],
)
def test_bad_arguments_are_refused(arguments, code):
    with pytest.raises(InputError) as refusal:
        failure_probability(PARIS_LYON, *arguments)
    assert refusal.value.code == code
