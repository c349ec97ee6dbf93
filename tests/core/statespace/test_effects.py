"""Each effect of the model, on a simulated railway that has it by other laws than the model's.

The fit must find the effect, and dates must be clearly worse when it is switched off in the fitted model.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

from benchmarks.railway import LIMITS, Nature, Railway, score
from tests.core.statespace.lines import SEED, codes
from trackwear.core.statespace import (
    Effect,
    FitOptions,
    assess,
    cycle_days,
    fit_population,
    safe_time,
    with_new_runs,
)
from trackwear.core.statespace.model.calendar import Calendar

LINEAR = FitOptions("linear")
SECTIONS = 400


@cache
def fitted(sections=SECTIONS, **nature):
    railway = Railway(Nature(**{"years": 4.0} | nature), sections, SEED)
    return railway, fit_population(railway.histories, LINEAR)


def days(railway, population):
    return safe_time(assess(population, railway.histories), LIMITS, 0.05)


def outcomes(railway, *populations):
    passages = railway.passages(futures=20)
    return [score(days(railway, population), passages, 0.05) for population in populations]


def with_model(population, **changes):
    return replace(population, model=replace(population.model, **changes))


def with_parameters(population, **changes):
    return with_model(population, parameters=replace(population.model.parameters, **changes))


def test_a_plain_line_is_given_no_effect_that_costs_days():
    railway, population = fitted()
    none = dict.fromkeys(("cycle_spread", "ageing", "wander", "wet_rate", "clay_share", "error_spread"), 0.0)
    plain = with_model(with_parameters(population, **none), calendar=Calendar())
    found, best = outcomes(railway, population, plain)
    assert found.loss < 1.03 * best.loss
    assert found.risk == pytest.approx(0.05, abs=0.025)


# The railway, the parameter with its true value and a tolerance, and the least rise in the loss without it.
EFFECTS = {
    "cycles": ({"cycle_spread": 0.5, "jump": 0.003}, "cycle_spread", 0.45, 0.1, 1.5),
    "ageing": ({"ageing": 0.4, "worn_out": 9, "jump": 0.003}, "ageing", 0.32, 0.08, 1.2),
    "wander": ({"wander": 0.4, "jump": 0.003}, "wander", 0.4, 0.08, 1.5),
    "wet spots": ({"wet_rate": 0.12, "jump": 0.003}, "wet_rate", 0.12, 0.06, 1.3),
    "noisy sections": ({"noisy": 0.3, "jump": 0.003}, "error_spread", 0.7, 0.25, 1.03),
}


@pytest.mark.parametrize("effect", EFFECTS)
def test_an_effect_is_found_and_dates_are_worse_without_it(effect):
    nature, name, truth, tolerance, worse = EFFECTS[effect]
    railway, population = fitted(**nature)
    assert getattr(population.model.parameters, name) == pytest.approx(truth, abs=tolerance)
    found, without = outcomes(railway, population, with_parameters(population, **{name: 0.0}))
    assert found.risk < 0.095
    assert without.loss > worse * found.loss


def test_a_wet_spot_is_flagged_where_it_is_and_seldom_elsewhere():
    railway, population = fitted(**EFFECTS["wet spots"][0])
    posterior = assess(population, railway.histories)
    flagged = np.array(["sudden_change" in codes(found) for found in posterior.notices])
    wet = railway.track.wetness[:, 0] > 1.9
    assert wet[flagged].mean() > 0.8
    assert flagged[wet].mean() > 0.4
    assert np.median((posterior.speeds.now / posterior.speeds.group)[flagged]) > 1.7


def test_settlement_shortens_the_cycle_and_is_not_taken_for_speed():
    railway, population = fitted(settlement=0.35)
    settlement = population.model.parameters.settlement * population.frame.unit
    # What settles before the first reading can't be told from where the tamping left the level.
    assert_allclose(settlement, 0.3 * LIMITS / LIMITS[0], rtol=0.35)
    without = with_parameters(population, settlement=np.zeros(2))
    cycles = [cycle_days(assess(p, railway.histories), LIMITS, 0.05) for p in (population, without)]
    never_tamped = np.diff(railway.histories.intervention_offsets) == 0
    assert np.median((cycles[0] / cycles[1])[never_tamped]) < 0.85
    speeds = [
        assess(p, railway.histories).speeds.now / (365.25 * railway.track.speed)
        for p in (population, without)
    ]
    found, mistaken = (np.median(speed[~never_tamped]) for speed in speeds)
    # This settlement has a longer tail than the model's, which takes 6% off the speed. The standard error is 2.5%.
    assert found == pytest.approx(1, abs=0.14)
    assert mistaken > 1.2 * found


def test_dates_before_the_thaw_allow_for_it():
    railway, population = fitted(thaw=0.7, years=4.05)
    day, pace = population.model.calendar.seasonal_pace
    assert day[pace.argmax()] == pytest.approx(74, abs=15)
    found, without = outcomes(railway, population, with_model(population, calendar=Calendar()))
    assert found.risk < 0.085
    assert without.risk > 0.11


def test_clay_is_charged_to_its_own_sections():
    railway, population = fitted(300, clay=0.25, years=4.4)
    parameters, on_clay = population.model.parameters, railway.track.clay[:, 0] > 0
    assert parameters.clay_share == pytest.approx(on_clay.mean(), abs=0.08)
    assert parameters.clay_peak % 365.25 == pytest.approx(215, abs=20)
    # A usual summer is to come. One draw of its drought would move all these risks at once.
    railway.track.drought = np.ones(railway.track.drought.shape)
    passages = railway.passages(futures=20)
    found, without = days(railway, population), days(railway, with_parameters(population, clay_share=0.0))
    assert score(found[on_clay], passages[on_clay], 0.05).risk < 0.08
    assert score(without[on_clay], passages[on_clay], 0.05).risk > 0.1
    assert np.median((found / np.maximum(without, 1))[~on_clay]) == pytest.approx(1, abs=0.03)


def test_the_level_after_a_tamping_follows_the_level_before():
    railway, population = fitted(memory=0.45)
    assert_allclose(population.model.recovery.memory, 0.45, atol=0.12)
    histories = railway.histories
    tamped = replace(
        histories.keep_interventions(histories.intervention_times < 0),
        intervention_offsets=np.arange(SECTIONS + 1),
        intervention_times=np.full(SECTIONS, railway.day + 1.0),
        intervention_kinds=np.array(""),
        intervention_effects=np.array(Effect.RESTORES),
    )
    slope = np.polyfit(railway.track.level[:, 0], assess(population, tamped).state[:, 0], 1)[0]
    assert slope == pytest.approx(0.45, abs=0.13)


def off_in_the_last_run(histories, factor):
    return replace(
        histories,
        values=histories.values * np.where(histories.times == histories.times.max(), factor, 1)[:, None],
    )


@pytest.mark.parametrize("factor", [0.93, 1.07])
def test_a_run_that_is_off_is_not_taken_for_wear(factor):
    railway, sound = fitted()
    histories = off_in_the_last_run(railway.histories, factor)
    earlier = fit_population(histories.until(railway.day - 1), LINEAR)

    def bias(population):
        return np.median(assess(population, histories).state / railway.track.level) - 1

    assert abs(bias(sound)) > 0.03
    assert abs(bias(fit_population(histories, LINEAR))) < 0.02
    assert abs(bias(with_new_runs(earlier, histories))) < 0.02


def test_a_sound_new_run_changes_nothing_in_the_fit():
    railway, _ = fitted()
    earlier = fit_population(railway.histories.until(railway.day - 1), LINEAR)
    assert_allclose(days(railway, with_new_runs(earlier, railway.histories)), days(railway, earlier), 0.02, 2)


def test_wear_follows_the_traffic():
    railway, population = fitted(more_traffic=2.0)
    passages = railway.passages(futures=20)
    untold = assess(population, replace(railway.histories, traffic=None))
    assert score(days(railway, population), passages, 0.05).risk == pytest.approx(0.05, abs=0.025)
    assert score(safe_time(untold, LIMITS, 0.05), passages, 0.05).risk > 0.25


def test_work_that_shows_nothing_puts_no_date_off():
    railway, population = fitted(grinding=1.0)
    assert population.effects == {"rail grinding": Effect.NONE, "tamping": Effect.RESTORES}
    histories = railway.histories
    unlogged = histories.keep_interventions(histories.intervention_kinds == "tamping")
    assert_allclose(days(railway, population), safe_time(assess(population, unlogged), LIMITS, 0.05))


def test_an_unknown_kind_is_learnt_from_the_readings():
    histories = fitted()[0].histories
    renamed = replace(histories, intervention_kinds=np.array("code 17", dtype=object))
    assert fit_population(renamed.take(range(100)), LINEAR).effects == {"code 17": Effect.RESTORES}


@pytest.mark.parametrize("code", [0.0, -999.0])
def test_a_bad_cell_leaves_the_other_sections_alone(code):
    railway, population = fitted(40)
    values = railway.histories.values.copy()
    values[[5, 6], 0] = code
    spoilt = replace(railway.histories, values=values)
    posterior = assess(fit_population(spoilt, LINEAR), spoilt)
    assert_allclose(
        safe_time(posterior, LIMITS, 0.05)[1:], days(railway, population)[1:], rtol=0.03, atol=0.5
    )
    assert "reading_left_out" in codes(posterior.notices[0])
