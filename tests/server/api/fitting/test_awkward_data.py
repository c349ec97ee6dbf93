"""Data on which a date could be confidently wrong. Each case gets a right answer, or a warning on that answer."""

import numpy as np
import pytest

from tests.server.calls import codes, day, ok, post, put_section, upload
from tests.server.track import Track, due, ratios, schedule

DOUBTS = {"poor_fit", "no_wear", "speed_changes", "not_converged", "promise_not_kept"}


def store(client, levels, gap, limit, group="line"):
    """`levels` has a row for each section."""
    ok(client.put(f"/groups/{group}", json={"thresholds": {"top": limit}}))
    rows = [
        {
            "section_id": f"{group}-{i}",
            "date": day(gap * run),
            "values": {"top": None if np.isnan(top) else top},
        }
        for i, own in enumerate(levels)
        for run, top in enumerate(own)
    ]
    ok(client.post("/inspections", json={"inspections": rows}, params={"group": group}))


def fitted(client, levels, gap, limit, group="line", **options):
    store(client, levels, gap, limit, group)
    post(client, "/fit", group=group, **options)
    return {name.removeprefix(group): item for name, item in schedule(client, group).items()}


@pytest.mark.parametrize("options", [{}, {"exponent": "estimate"}, {"method": "marginal"}])
def test_convex_growth_is_in_time_or_warned_of(api, options):
    # Paris' law with the power 3: the inverse root of a crack's length falls in a straight line.
    speeds = np.random.default_rng(1).uniform(6e-4, 9e-4, 10)
    lengths = (1 / 3 - np.outer(speeds, 20 * np.arange(7))) ** -2
    answers = fitted(api, lengths.round(3), 20, 40, **options)
    for i, truth in enumerate((1 / 3 - 40**-0.5) / speeds - 120):
        assert answers[f"-{i}"]["tau"] < truth or codes(answers[f"-{i}"]) & DOUBTS


def test_a_falling_indicator_is_told_so_by_every_answer(api):
    thickness = 13.4 - np.random.default_rng(1).gamma(4, 0.02, (3, 8)).cumsum(axis=1)
    answers = [fitted(api, thickness.round(2), 60, 10)["-1"], due(api, "line-1", epsilon=0.1)]
    for answer in answers:
        [message] = [warning["message"] for warning in answer["warnings"] if warning["code"] == "no_wear"]
        assert "fall" in message
        assert "loss" in message


def test_a_fit_s_doubts_reach_every_answer_that_rests_on_it(api):
    store(api, Track(sections=12, pace=lambda offset: 0.3 + offset / 300, speed=0.15).readings.T, 56, 2.5)
    doubts = codes(post(api, "/fit", group="line")) & DOUBTS
    assert doubts
    put_section(api, "line-0", track="T", start_km=0, end_km=0.2)
    upload(api, "new", [{"date": day(800), "values": {"top": 1}}], group="line")
    plan = {
        "start_date": day(840),
        "end_date": day(900),
        "group": "line",
        "possessions": [
            {"possession_id": "P", "track": "T", "date": day(850), "start_km": 0, "end_km": 1, "minutes": 200}
        ],
        "machines": {
            "M": {"work_m_per_hour": 900, "travel_km_per_hour": 30, "setup_minutes": 30, "run_minutes": 5}
        },
        "costs": {"shift": 1000, "run": 10, "metre": 1, "late_day": 50},
    }
    answers = [
        *schedule(api).values(),
        due(api, "line-0", state={"top": 1}),
        post(api, "/forecast", section_id="line-0", times=[30]),
        post(api, "/block-policy", section_id="line-0", replacement_cost=1000, downtime_cost=50),
        post(api, "/plans", **plan),
    ]
    assert all(codes(answer) >= doubts for answer in answers)


def test_a_missing_code_twice_counts_as_two_missing_cells(api):
    levels = Track(sections=12, runs=12, speed=0.2).readings.T
    dates = []
    for group, code in (("coded", -999), ("empty", np.nan)):
        levels[0, -2:] = code
        dates.append(fitted(api, levels, 56, 2.5, group)["-0"]["due_date"])
    assert dates[0] == dates[1]


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_one_bad_cell_harms_no_other_section_and_its_own_only_with_a_warning(api, scale):
    levels = Track(sections=25, runs=12, speed=0.25).readings.T
    levels, limit = (levels, 2.5) if scale == "linear" else (np.exp(2 * levels - 2).round(3), 20)
    clean = fitted(api, levels, 56, limit, "clean")
    for number, (run, factor) in enumerate([(4, 0), (4, -999), (4, 10), (11, 0.1), (0, 100)]):
        spoilt = levels.copy()
        spoilt[0, run] *= factor
        answers = fitted(api, spoilt, 56, limit, f"bad{number}")
        own = answers.pop("-0")
        assert np.abs(ratios(answers, clean) - 1).max() < 0.03, (run, factor)
        assert own["tau"] < 1.03 * clean["-0"]["tau"] or codes(own) - codes(clean["-0"]), (run, factor)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("adds_up", [True, False])
def test_noise_that_adds_up_is_a_poor_fit_and_reading_error_is_not(api, adds_up, seed):
    rng = np.random.default_rng(seed)
    noise = rng.normal(0, 10, 200) if adds_up else np.diff(rng.normal(0, 3, 201))
    rows = [{"duration": 1, "values": {"w": step}} for step in rng.gamma(1, 0.5, 200) + noise]
    assert ("poor_fit" in codes(post(api, "/fit", increments=rows))) == adds_up


def test_a_fit_that_did_not_converge_has_no_intervals_and_its_dates_say_so(api):
    rows = [{"duration": 30, "values": {"w": 40.0**-i}} for i in range(8)]
    fit = post(api, "/fit", section_id="a", increments=rows, exponent="estimate")
    assert not fit["diagnostics"]["converged"]
    assert fit["intervals"]["indicators"] == {"w": {"shape": None, "rate": None}}
    assert fit["intervals"]["exponent"] is None
    assert "not_converged" in codes(due(api, "a", state={"w": 1}, thresholds={"w": 3}))
