import numpy as np
import pytest
from scipy import integrate, special, stats

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.block import block_policy
from trackwear.core.policies.intervention import intervention_times
from trackwear.core.policies.renewal import best_policy, cost_rates
from trackwear.core.policies.zones import (
    CornerZone,
    ProductZone,
    WeightedSumZone,
    safest_for_zone_block,
    safest_for_zone_time,
    zone_lifetime,
    zone_probability,
    zone_time,
)
from trackwear.core.types import InputError

SHAPE, RATE = np.array([0.0355, 0.0387]), np.array([19.19, 29.72])
PARIS_LYON = GammaProcess.from_rho(SHAPE, RATE, 0.5262)
STATE = np.array([0.4, 0.35])
ZONES = {
    "product": (ProductZone(0.5), lambda x, y: x * y >= 0.5),
    "sum": (WeightedSumZone((1.0, 2.0), 2.1), lambda x, y: x + 2 * y >= 2.1),
    "corners": (
        CornerZone([[0.7, 0.6], [1.0, -np.inf], [0.5, 0.8], [0.9, 0.9]]),
        lambda x, y: (x >= 1.0) | ((x >= 0.7) & (y >= 0.6)) | ((x >= 0.5) & (y >= 0.8)),
    ),
}
each_zone = pytest.mark.parametrize(("zone", "inside"), ZONES.values(), ids=ZONES)


def simulated_levels(common, clock, scale, paths, seed=1):
    """Levels (indicator, path, step) at the cumulative clock times, drawn without the package."""
    rng, steps = np.random.default_rng(seed), np.diff(clock, prepend=0)
    shared = rng.gamma(common * steps, size=(paths, len(steps)))
    wear = [(rng.gamma((a - common) * steps, size=shared.shape) + shared).cumsum(axis=1) for a in SHAPE]
    grow = (lambda x, w: x * np.exp(w)) if scale == "log" else np.add
    return [grow(x, w / b) for x, w, b in zip(STATE, wear, RATE, strict=True)]


@each_zone
@pytest.mark.parametrize("scale", ["linear", "log"])
@pytest.mark.parametrize("common", [0.0, 0.02, 0.0355])
def test_simulated_paths_are_in_the_zone_with_risk_epsilon_at_the_zone_time(zone, inside, scale, common):
    process, paths = GammaProcess(SHAPE, RATE, common), 200_000
    tau = zone_time(process, STATE, zone, 0.05, scale=scale, exponent=1.2, age=50.0)
    x, y = simulated_levels(common, [(50 + tau) ** 1.2 - 50**1.2], scale, paths)
    assert inside(x, y).mean() == pytest.approx(0.05, abs=4 * np.sqrt(0.05 * 0.95 / paths))
    assert np.array_equal(zone.contains(np.hstack([x, y])), inside(x, y)[:, 0])


@pytest.mark.parametrize("size", [1e-6, 1e-2, 1.0, 30.0, 1e4])
@pytest.mark.parametrize("share", [0.0, 0.4, 1.0])
@pytest.mark.parametrize("sigmas", [0.0, 4.0])
def test_an_equal_sum_matches_one_integral(size, share, sigmas):
    """Y₁ + Y₂ is a gamma variable, so only Y₀ is left to integrate over."""
    own, common = size * (2.5 - 2 * share), size * share
    limit = 2.5 * size + sigmas * np.sqrt(own + 4 * common) + 0.3
    expected = special.gammaincc(own, limit)
    if common:
        base, spread = expected, 12 * np.sqrt(common)
        expected += (1 - base) * special.gammaincc(common, limit / 2)
        expected += integrate.quad(
            lambda u: (special.gammaincc(own, limit - 2 * u) - base) * stats.gamma.pdf(u, common),
            max(common - spread, 0),
            min(common + spread + 40, limit / 2),
            epsabs=0,
            epsrel=1e-9,
        )[0]
    process = GammaProcess([size, 1.5 * size], [2.0, 5.0], common)
    risk = zone_probability(process, [1.0, 0.0], WeightedSumZone((2.0, 5.0), limit + 2), 1.0)
    assert risk == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("limit", [1e-3, 1.0, 40.0])
def test_a_product_of_new_indicators_matches_its_closed_forms(limit):
    exponentials = zone_probability(GammaProcess([1, 1], [1, 1]), [0, 0], ProductZone(limit), 1.0)
    assert exponentials == pytest.approx(2 * limit**0.5 * special.k1(2 * limit**0.5), rel=1e-6)
    identical = zone_probability(GammaProcess([0.3, 0.3], [1, 4], 0.3), [0, 0], ProductZone(limit), 1.0)
    assert identical == pytest.approx(special.gammaincc(0.3, 2 * limit**0.5), rel=1e-6)


@pytest.mark.parametrize("epsilon", [1e-6, 0.05, 0.9])
def test_zones_that_are_thresholds_give_the_times_of_thresholds(epsilon):
    times = intervention_times(PARIS_LYON, [0.9, 0.75] - STATE, epsilon)
    either = CornerZone([[0.9, -np.inf], [-np.inf, 0.75]])
    assert zone_time(PARIS_LYON, STATE, either, epsilon) == pytest.approx(times.tau_b, rel=1e-6)
    for second_weight in (0.0, 1e-9):
        first = WeightedSumZone((2.0, second_weight), 1.8)
        assert zone_time(PARIS_LYON, STATE, first, epsilon) == pytest.approx(times.tau_marginal[0], rel=1e-6)


@each_zone
def test_scenarios_reach_epsilon_on_average(zone, inside):
    speed = np.array([0.6, 1.0, 1.8])
    process = GammaProcess(SHAPE * speed[:, None], RATE, 0.02 * speed)
    states, weights = np.array([[-0.1, 0.3], STATE, [1.5, 1.5]]), np.array([30, 68, 2])
    tau = zone_time(process, states, zone, 0.05, weights=weights)
    assert zone_probability(process, states, zone, tau) @ weights == pytest.approx(5, rel=1e-4)
    assert zone_time(process, states, zone, 0.01, weights=weights) == 0


@each_zone
def test_the_risk_at_time_zero_is_whether_the_section_has_failed(zone, inside):
    assert zone_probability(PARIS_LYON, [STATE, [2.0, 2.0]], zone, 0.0) == pytest.approx([0, 1])
    policy = best_policy(zone_lifetime(PARIS_LYON, [2.0, 2.0], zone), 10.0, 3.0)
    assert (policy.period, policy.cost_rate, policy.mean_time_to_failure) == (np.inf, 3, 0)


@each_zone
@pytest.mark.parametrize(("scale", "exponent"), [("linear", 1.0), ("log", 1.3)])
def test_the_block_cost_matches_simulated_paths_and_beats_its_neighbours(zone, inside, scale, exponent):
    lifetime = zone_lifetime(PARIS_LYON, STATE, zone, scale=scale, exponent=exponent)
    policy = best_policy(lifetime, 10.0, 1.0)
    middles = (np.arange(25) + 0.5) / 25 * policy.period
    x, y = simulated_levels(PARIS_LYON.common_shape, middles**exponent, scale, 30_000)
    costs = 10 / policy.period + inside(x, y).mean(axis=1)
    assert policy.cost_rate == pytest.approx(costs.mean(), abs=4 * stats.sem(costs))
    curve = cost_rates(lifetime, 10.0, 1.0, policy.period * np.array([0.98, 1, 1.02]))
    assert curve[1] == pytest.approx(policy.cost_rate, rel=1e-6)
    assert curve.argmin() == 1


def test_one_corner_gives_the_block_policy_in_which_all_must_fail():
    policy = best_policy(zone_lifetime(PARIS_LYON, STATE, CornerZone([[0.9, 0.75]])), 10.0, 1.0)
    expected = block_policy(PARIS_LYON, [0.9, 0.75] - STATE, 10.0, 1.0, "all")
    assert policy.period == pytest.approx(expected.period, rel=1e-5)
    assert policy.mean_time_to_failure == pytest.approx(expected.mean_time_to_failure, rel=1e-5)


@pytest.mark.parametrize(
    ("zone", "share"),
    [
        (CornerZone([[0.9, -np.inf], [-np.inf, 0.75]]), 0),
        (CornerZone([[0.9, 0.75]]), 1),
        (ProductZone(0.5), 1),
    ],
)
def test_the_safest_correlation_depends_on_the_zone(zone, share):
    expected = share * PARIS_LYON.max_common_shape
    assert safest_for_zone_time(PARIS_LYON, STATE, zone, 0.05).common_shape == expected
    assert safest_for_zone_block(PARIS_LYON, STATE, zone, 10.0, 1.0).common_shape == expected


def test_the_safest_correlation_can_lie_inside_its_range():
    process, state = GammaProcess([1, 1], [1, 1]), [0, 0]
    zone = CornerZone([[13, 10], [10, 13]])
    times = [
        zone_time(process.with_common_shape(share), state, zone, 0.05) for share in np.linspace(0, 1, 11)
    ]
    safest = safest_for_zone_time(process, state, zone, 0.05)
    assert zone_time(safest, state, zone, 0.05) <= min(times) < 0.97 * min(times[0], times[-1])


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda: ProductZone(0.0), "invalid_zone"),
        (lambda: WeightedSumZone((0.0, 0.0), 1.0), "invalid_zone"),
        (lambda: WeightedSumZone((1.0, -1.0), 1.0), "invalid_zone"),
        (lambda: CornerZone([[1.0, np.nan]]), "invalid_zone"),
        (lambda: CornerZone(np.ones((33, 2))), "invalid_zone"),
        (lambda: zone_time(GammaProcess([1], [1]), [0], ProductZone(1.0), 0.05), "needs_two_indicators"),
        (lambda: zone_time(PARIS_LYON, [0, 1], ProductZone(1.0), 0.05, scale="log"), "invalid_state"),
        (lambda: zone_time(PARIS_LYON, STATE, ProductZone(1.0), 1.0), "epsilon_out_of_range"),
        (lambda: zone_time(PARIS_LYON, STATE, ProductZone(1.0), 0.05, weights=[1, 1]), "invalid_parameter"),
    ],
)
def test_bad_input_is_refused(call, code):
    with pytest.raises(InputError) as refusal:
        call()
    assert refusal.value.code == code
