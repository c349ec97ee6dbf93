from dataclasses import replace
from itertools import pairwise

import mpmath
import numpy as np
import pytest
from scipy import integrate, special, stats

from trackwear.core.loads import solve
from trackwear.core.loads.model import Load, Resistance, Wear
from trackwear.core.loads.solve import reliability
from trackwear.core.loads.summary import summarise
from trackwear.core.types import InputError

WEAR = Wear(1 / 9, 15.873)
DIKE = Resistance(4.61)
SEA = Load(0.5, 2.19, 0.3245, -0.05465)


def codes(result):
    return {notice.code for notice in result.notices}


def storm_by_storm(wear, resistance, load, end, paths=20_000):
    """Failure times from the definition: draw each load, and the wear since the last. It has no time step."""
    random = np.random.default_rng(5)
    initial = resistance.mean + resistance.sd * random.standard_normal(paths)
    if resistance.distribution == "lognormal":
        spread = np.log1p((resistance.sd / resistance.mean) ** 2)
        initial = random.lognormal(np.log(resistance.mean) - spread / 2, np.sqrt(spread), paths)
    knots, rates = zip((0, load.frequency), *load.changes, strict=True)
    now, grown, lives = np.zeros(paths), np.zeros(paths), np.full(paths, np.inf)
    while (alive := np.flatnonzero((now < end) & np.isinf(lives))).size:
        later = now[alive] + random.exponential(1 / max(rates), alive.size)
        gain = wear.shape * ((wear.age + later) ** wear.exponent - (wear.age + now[alive]) ** wear.exponent)
        grown[alive] += (gain if wear.deterministic else random.gamma(gain)) / wear.rate
        now[alive] = later
        lost = wear.state * np.exp(grown[alive]) if wear.scale == "log" else wear.state + grown[alive]
        size = load.threshold + load.scale * special.boxcox(1 / random.random(alive.size), load.xi)
        real = random.random(alive.size) * max(rates) < np.interp(later, knots, rates)
        lives[alive] = np.where(real & (size > initial[alive] - lost), later, np.inf)
    return lives


STEP = ((50, 0.5), (50, 1.0), (51, 1.0), (51, 0.1), (150, 0.6))
REGIMES = {
    "den helder": (WEAR, DIKE, SEA),
    "tiny shape": (Wear(0.001, 0.1), DIKE, SEA),
    "huge shape": (Wear(1e4, 1e6), DIKE, SEA),
    "huge shape, bounded loads": (Wear(1e4, 7e5), DIKE, replace(SEA, xi=-0.6)),
    "huge shape, convex, rising": (Wear(30, 3e5, 2), DIKE, Load(0.1, 2.19, 0.3, -0.05, ((300, 0.6),))),
    "concave": (Wear(2.0, 5.0, 0.2), DIKE, SEA),
    "convex and old": (Wear(1e-6, 10, 3, age=80, state=0.3), DIKE, replace(SEA, xi=0)),
    "heavy tail": (WEAR, DIKE, replace(SEA, frequency=0.05, xi=0.8)),
    "loads crowd their limit": (WEAR, Resistance(3.5), replace(SEA, xi=-1.5)),
    "worn below the threshold": (WEAR, Resistance(2.4), replace(SEA, frequency=0.02)),
    "starts below the threshold": (WEAR, Resistance(2.0), replace(SEA, frequency=0.01)),
    "normal resistance": (WEAR, Resistance(4.0, 0.8), SEA),
    "lognormal resistance": (WEAR, Resistance(4.61, 1.5, "lognormal"), SEA),
    "changing frequency": (WEAR, Resistance(4.0), replace(SEA, changes=STEP)),
    "log scale": (Wear(0.1, 12, state=0.5, scale="log"), DIKE, SEA),
    "log scale, uncertain": (Wear(0.1, 12, state=0.5, scale="log"), Resistance(4.61, 0.2), SEA),
    "deterministic": (
        Wear(1.1, 15.873, 0.5, deterministic=True),
        Resistance(4.0),
        replace(SEA, changes=STEP),
    ),
    "deterministic, uncertain": (replace(WEAR, deterministic=True), Resistance(4.61, 0.4), SEA),
}


@pytest.mark.parametrize("regime", REGIMES)
def test_agrees_with_loads_drawn_one_by_one(regime):
    times = np.array([200, 10, 50.5, 100, 160])
    result = reliability(*REGIMES[regime], times)
    lives = storm_by_storm(*REGIMES[regime], 200)
    risk = result.failure_probability
    noise = np.sqrt(risk * (1 - risk) / lives.size)
    assert np.all(np.abs((lives[:, None] <= times).mean(axis=0) - risk) <= 4 * noise + 1e-4)
    assert risk.max() > 0.05
    assert "accuracy_not_reached" not in codes(result)


@pytest.mark.parametrize("regime", [name for name in REGIMES if "uncertain" not in name])
def test_error_covers_the_distance_to_a_much_finer_answer(regime, monkeypatch):
    arguments = (*REGIMES[regime], [0.01, 3, 50.5, 120, 260], [1e-4, 0.5])
    result = reliability(*arguments)
    monkeypatch.setattr(solve, "_GRIDS", ((9, 0.8), (10, 1.6)))
    finer = reliability(*arguments, accuracy=1e-5)
    assert np.all(np.abs(result.failure_probability - finer.failure_probability) <= result.error)
    assert np.all(result.error <= 1e-3 * result.failure_probability + 1e-15)
    assert [result.mean, *result.quantiles] == pytest.approx(
        [finer.mean, *finer.quantiles], rel=result.life_error
    )


@pytest.mark.parametrize(
    ("wear", "scale", "xi"),
    [
        (WEAR, 0.3245, -0.05465),
        (WEAR, 0.12, 0.0),
        (WEAR, 0.3, -0.3),  # Only a jump of wear brings the resistance within the loads' reach.
        (Wear(1e-4, 2.0), 0.2, -0.1),
        (Wear(3.0, 30.0, 0.3), 0.1, 0.05),
        (Wear(0.5, 4000.0, 2.0), 0.15, 0.0),
    ],
)
def test_small_probabilities_match_the_expected_number_of_fatal_loads(wear, scale, xi):
    load, end, room = Load(1e-3, 2.19, scale, xi), 20.0, 2.42
    excess = stats.genpareto(xi, scale=scale)

    def fatal(time):
        shape = wear.shape * time**wear.exponent
        edges = np.union1d(
            np.linspace(0, min(room, excess.support()[1]), 60), room - np.geomspace(1e-9, 0.1, 60)
        )
        edges = edges[edges <= excess.support()[1]]
        nodes, weights = special.roots_legendre(12)
        y = (edges[:-1] + np.diff(edges) * (nodes[:, None] + 1) / 2).ravel()
        weight = (np.diff(edges) * weights[:, None] / 2).ravel()
        return excess.sf(room) + weight @ (excess.pdf(y) * special.gammaincc(shape, wear.rate * (room - y)))

    expected = load.frequency * integrate.quad(fatal, 0, end, epsabs=0, epsrel=1e-7)[0]
    result = reliability(wear, DIKE, load, [end])
    # The count overstates the probability by the chance of a second fatal load.
    slack = min(load.frequency * end / 2, 1.0) * expected
    assert 1e-14 < expected < 1e-5
    assert expected - slack - result.error[0] <= result.failure_probability[0] <= expected + result.error[0]
    rare = reliability(wear, DIKE, replace(load, frequency=1e-7), [end])
    assert abs(rare.failure_probability[0] - 1e-4 * expected) <= rare.error[0] + 1e-10 * expected
    assert rare.failure_probability[0] == pytest.approx(1e-4 * expected, rel=1e-3, abs=0)


@pytest.mark.parametrize(
    "case",
    [
        (WEAR, DIKE, SEA),
        (Wear(1.1, 15.873, 0.5), DIKE, replace(SEA, changes=((100, 2.0),))),
        (WEAR, Resistance(4.61, 0.3), 3.0),
        (Wear(0.001, 15.873, 2, deterministic=True), Resistance(4.61, 0.3, "lognormal"), 3.0),
    ],
)
def test_density_hazard_mean_and_quantiles_belong_to_the_curve(case):
    times = np.linspace(0, 2000, 1001)
    result = reliability(*case, times, [0.001, 0.5, 0.99])
    risk = result.failure_probability
    area = integrate.cumulative_simpson(result.density, x=times, initial=0)
    assert area == pytest.approx(risk, abs=2e-4)
    assert result.hazard[risk < 0.999] == pytest.approx((result.density / (1 - risk + 1e-300))[risk < 0.999])
    assert result.mean == pytest.approx(integrate.simpson(1 - risk, x=times), rel=1e-4)
    again = reliability(*case, result.quantiles).failure_probability
    assert again == pytest.approx([0.001, 0.5, 0.99], rel=1e-4)


def test_constant_stress_gives_the_shifted_poisson_law():
    periods = np.arange(0, 60)
    risk = reliability(WEAR, DIKE, 3.0, periods / WEAR.shape).failure_probability
    assert np.diff(risk) == pytest.approx(stats.poisson.pmf(periods[1:] - 1, WEAR.rate * 1.61), rel=1e-6)


@pytest.mark.parametrize(("shape", "margin"), [(1e-6, 0.5), (0.3, 40), (30, 25), (1e4, 1.02e4)])
def test_constant_stress_density_is_the_derivative_of_the_incomplete_gamma_function(shape, margin):
    def risk(time):
        return mpmath.gammainc(shape * time**1.5, margin, regularized=True)

    result = reliability(Wear(shape, 1, 1.5), Resistance(margin), 0.0, [1])
    with mpmath.workdps(40):
        assert result.failure_probability[0] == pytest.approx(float(risk(1)), rel=1e-9, abs=0)
        assert result.density[0] == pytest.approx(float(mpmath.diff(risk, 1)), rel=1e-6, abs=0)


def test_constant_stress_keeps_the_survivors_of_a_huge_shape():
    result = reliability(Wear(1e10, 1), Resistance(1e10 - 5e5), 0.0, [1])
    assert 1 - result.failure_probability[0] == pytest.approx(stats.norm.sf(5), rel=1e-3)


def test_frequent_small_loads_act_as_a_constant_stress():
    times = [100, 200, 300]
    loaded = reliability(WEAR, DIKE, Load(1e4, 3.0, 1e-5, 0), times)
    constant = reliability(WEAR, DIKE, 3.0, times)
    assert loaded.failure_probability == pytest.approx(constant.failure_probability, rel=3e-3)


def test_deterministic_wear_under_exponential_loads_is_gompertz():
    times, speed = np.array([0.5, 80, 300]), WEAR.shape / WEAR.rate / SEA.scale
    total = SEA.frequency * np.exp(-2.42 / SEA.scale) * np.expm1(speed * times) / speed
    result = reliability(replace(WEAR, deterministic=True), DIKE, replace(SEA, xi=0), times)
    assert result.failure_probability == pytest.approx(-np.expm1(-total), rel=1e-10)


def test_deterministic_wear_meets_a_constant_stress_on_one_date():
    result = reliability(Wear.from_moments(0.7, 0, 100, 2), DIKE, 1.81, [199.9, 200.1], [0.05, 0.95])
    assert result.failure_probability.tolist() == [0, 1]
    assert [result.mean, *result.quantiles] == pytest.approx([200] * 3, rel=1e-9)


def test_time_zero_and_unsorted_times():
    wear = Wear(1.1, 15.873, 0.5)
    result = reliability(wear, DIKE, SEA, [100, 0, 50, 100])
    assert result.failure_probability[1] == result.error[1] == 0
    assert result.failure_probability[0] == result.failure_probability[3] > result.failure_probability[2]
    assert result.density[1] == pytest.approx(
        0.5 * stats.genpareto.sf(2.42, SEA.xi, scale=SEA.scale), rel=1e-5
    )
    assert np.isnan(reliability(wear, DIKE, 3.0, [0]).density[0])


def test_loads_that_cease_leave_no_mean_and_only_the_early_quantiles():
    result = reliability(WEAR, DIKE, replace(SEA, changes=((100, 0.5), (100, 0))), [100, 1e9], [0.01, 0.5])
    assert result.failure_probability == pytest.approx([0.0395165] * 2, rel=1e-4)
    assert result.quantiles[0] < 100
    assert result.quantiles[1] == result.mean == np.inf
    assert "life_unbounded" in codes(result)
    assert reliability(WEAR, DIKE, replace(SEA, frequency=0), [100], [0.5]).quantiles[0] == np.inf


def test_below_the_threshold_every_load_is_fatal_and_a_warning_says_what_is_missing():
    result = reliability(WEAR, Resistance(2.3), replace(SEA, frequency=0.01), [50, 500, 5000])
    assert result.hazard[1:] == pytest.approx([0.01, 0.01], rel=1e-5)
    assert "resistance_below_threshold" in codes(result)
    assert not reliability(WEAR, DIKE, SEA, [10, 100, 300], [0.05, 0.95]).notices


def test_a_resistance_under_the_stress_has_failed_at_time_zero():
    result = reliability(WEAR, DIKE, 5.0, [0, 1], [0.5])
    assert (*result.failure_probability, result.mean, *result.quantiles) == (1, 1, 0, 0)
    assert "failed_at_start" in codes(result)
    uncertain = reliability(WEAR, Resistance(4.61, 0.5), 4.11, [0])
    assert uncertain.failure_probability[0] == pytest.approx(stats.norm.cdf(-1))


def test_steady_wear_against_a_wall_of_loads_fails_just_after_it_reaches_the_wall():
    load, risks = Load(1e6, 1.0, 1.2, -1.5), [1e-4, 0.5]
    result = reliability(Wear(1e4, 3.5e4), Resistance(2.0), load, [1], risks)
    at_the_wall = reliability(Wear(1e4, 3.5e4), Resistance(2.0), 1.8, [1], risks)
    assert np.all(result.quantiles > at_the_wall.quantiles)
    assert result.quantiles == pytest.approx(at_the_wall.quantiles, rel=2e-3)


def test_a_ripple_that_passes_for_a_quantile_is_noticed():
    def rippled(times):
        return 1e-6 * times**2 + 1e-3 * (np.abs(times - 1) < 0.1), 2e-6 * times

    assert not summarise(rippled, np.array([1e-4]), np.zeros(1), 6).rising
    assert summarise(rippled, np.array([0.5]), np.zeros(1), 6).rising


def test_units_change_nothing():
    risks = [
        reliability(
            Wear(1.1 / time**0.5, 15.873 / size, 0.5),
            Resistance(4.61 * size),
            Load(0.5 / time, 2.19 * size, 0.3245 * size, -0.05),
            [100 * time],
        ).failure_probability[0]
        for time, size in [(1, 1), (3e7, 1e6), (1e-6, 1e-9)]
    ]
    assert all(a == pytest.approx(b, rel=1e-5) for a, b in pairwise(risks))


def test_the_bound_on_work_gives_a_warning_and_then_a_refusal(monkeypatch):
    case = (WEAR, Resistance(3.5), Load(1e3, 2.19, 0.3, -1.5), [150])
    right = reliability(*case).failure_probability
    monkeypatch.setattr(solve, "_GRIDS", ((2, 0.2), (3, 0.4)))
    rough = reliability(*case)
    assert "accuracy_not_reached" in codes(rough)
    assert abs(rough.failure_probability - right) <= rough.error
    monkeypatch.setattr(solve, "_WORK", 10)
    with pytest.raises(InputError, match="bound on work"):
        reliability(*case)
