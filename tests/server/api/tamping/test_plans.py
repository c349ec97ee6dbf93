"""Plans for sections that are given inline."""

import pytest

from tests.server.api.tamping.lines import COSTS, MACHINE, inline, on, work
from tests.server.calls import codes, get, post, refused, walk
from trackwear.usecases.tamping import planning


def test_a_plan_is_priced_explained_stored_and_listed(client):
    plan = post(client, "/plans", **inline([100, 500, 110, 900], [95, 200], costs=COSTS | {"run": 1000}))
    (shift,) = plan["shifts"]
    (run,) = shift["runs"]
    assert (shift["possession_id"], shift["date"], shift["minutes_used"]) == ("P0", on(95), 40 + 10 + 30)
    assert (run["start_km"], run["end_km"], run["section_ids"]) == (0, 0.6, ["S0", "S1", "S2"])
    assert [section["reason"] for section in run["sections"]] == ["due", "joins", "due"]
    early = 2000 * (5 + 405 + 15) / 1000
    assert plan["cost"] == pytest.approx(
        {"total": 9000 + early, "shifts": 8000, "runs": 1000, "early": early, "late": 0}
    )
    assert plan["cost_one_by_one"] == 2 * 9000
    assert (plan["late"], plan["warnings"], any(plan["assumed"].values())) == ([], [], False)
    assert get(client, f"/plans/{plan['plan_id']}") == plan
    other = post(client, "/plans", **inline([5], []))
    listed = walk(client, "/plans", limit=1)
    assert [(each["plan_id"], each["cost"]) for each in listed] == [
        (p["plan_id"], p["cost"]) for p in (other, plan)
    ]


def test_the_order_of_a_requests_lists_makes_no_difference(api):
    request = inline([30, 30, 30, 200, 200, 90], [20, 20, 20, 190, 190])
    backwards = request | {name: request[name][::-1] for name in ("sections", "possessions")}
    assert post(api, "/plans", **request)["shifts"] == post(api, "/plans", **backwards)["shifts"]


def test_too_few_possessions_give_the_best_plan_and_what_is_late(api):
    request = inline([-10, 20, 300], [30])
    request["possessions"][0]["minutes"] = 70
    plan = post(api, "/plans", **request)
    assert work(plan) == {"P0": [["S0", "S1"]]}
    assert [
        (e["section_id"], e["tamping_date"], e["days_late"], e["reason"], e["risk"]) for e in plan["late"]
    ] == [
        ("S2", None, 64, "full", None),
        ("S0", on(30), 40, "already_due", None),
        ("S1", on(30), 10, "no_possession", None),
    ]
    assert plan["late"][0]["message"] == f"The shift in possession P0 on {on(30)} is full."
    assert plan["cost"]["late"] == 500 * sum(entry["days_in_period"] for entry in plan["late"]) == 500 * 104
    assert codes(plan) == {"late_sections"}


def test_a_first_plan_says_what_it_assumed_and_its_possessions_can_be_asked_for(api):
    request = inline([40, 45, 250], closed_months=[9])
    plan = post(api, "/plans", **request)
    # Day 40 is a Saturday, and day 250 is in September.
    assert [(s["date"], s["start_km"], s["end_km"]) for s in plan["shifts"]] == [(on(39), 0, 0.6)]
    assert codes(plan) == {"possessions_assumed", "machines_assumed", "costs_assumed"}
    given = {name: plan["assumed"][name] for name in ("possessions", "machines", "costs")}
    again = post(api, "/plans", **request, **given)
    assert (again["shifts"], again["cost"], again["warnings"]) == (plan["shifts"], plan["cost"], [])


def test_only_the_figures_that_are_absent_are_assumed(api):
    request = inline([40], [30], costs={"shift": 1}, machines={"T": {"setup_minutes": 0}})
    assumed = post(api, "/plans", **request)["assumed"]
    assert assumed["costs"] == {"shift": None, "run": 400, "metre": 10, "late_day": 1000}
    assert (assumed["machines"]["T"]["setup_minutes"], assumed["machines"]["T"]["run_minutes"]) == (None, 10)


def test_a_switch_is_left_to_the_machine_that_can_tamp_it(api):
    switch = {"track": "V1", "start_km": 0.4, "end_km": 0.25}
    request = inline([50] * 3, [40, 45], machines={"T": MACHINE | {"leaves_out": [switch]}, "U": MACHINE})
    request["possessions"][1] |= {"machine": "U", "minutes": 60}
    assert work(post(api, "/plans", **request)) == {"P0": [["S0"], ["S2"]], "P1": [["S1"]]}
    del request["possessions"][1]
    assert [(e["section_id"], e["reason"]) for e in post(api, "/plans", **request)["late"]] == [
        ("S1", "left_out")
    ]


def test_a_fast_section_is_tamped_again_and_flagged_unless_the_budget_is_spent(api):
    request = inline([50], [45, 240], cycle_days=200)
    plan = post(api, "/plans", **request)
    assert plan["fast"] == [{"section_id": "S0", "cycle_days": 200, "tampings": 2}]
    assert (len(plan["shifts"]), codes(plan)) == (2, {"fast_sections"})
    (late,) = post(api, "/plans", **request, max_shifts=1)["late"]
    assert (late["due_date"], late["reason"], late["possession_id"]) == (on(245), "budget", "P1")


@pytest.mark.parametrize("nights", [[30, 95], None])
def test_a_shift_of_an_earlier_plan_can_be_locked_whole(api, nights):
    (shift,) = post(api, "/plans", **inline([100, 100], nights))["shifts"]
    plan = post(api, "/plans", **inline([900, 100, 100], nights, locked_shifts=[shift]))
    (kept,) = (each for each in plan["shifts"] if each["locked"])
    assert (kept["possession_id"], kept["date"]) == (shift["possession_id"], shift["date"])
    assert [(s["section_id"], s["reason"]) for s in kept["runs"][0]["sections"]] == [
        ("S0", "locked"),
        ("S1", "due"),
    ]
    assert sorted(work(plan).values()) == [[["S0", "S1"]], [["S2"]]]


def test_possessions_that_can_serve_nothing_are_named(api):
    request = inline([50], [-1, 10, 20, 40])
    request["possessions"][1]["track"] = "v1"
    request["possessions"][2] |= {"start_km": 0.1, "end_km": 5}
    plan = post(api, "/plans", **request)
    assert list(work(plan)) == ["P3"]
    assert [warning["message"] for warning in plan["warnings"]] == [
        "The plan can't use possession P0, dated outside the period.",
        "The plan can't use possession P1, on a track without sections.",
        "The plan can't use possession P2, with no whole section inside.",
    ]


def lock(possession_id, *section_ids, **more):
    return {"possession_id": possession_id, "runs": [{"section_ids": section_ids}], **more}


@pytest.mark.parametrize(
    ("place", "change", "code", "field", "words"),
    [
        ("sections", {"section_id": "S0"}, "duplicate_id", "sections[1].section_id", "Section S0"),
        ("sections", {"start_km": 0.1}, "overlapping_sections", "sections[1].start_km", "S1 overlaps S0"),
        ("sections", {"end_km": 0.2}, "invalid_request", "sections[1]", "Section S1"),
        ("sections", {"cycle_days": 0}, "invalid_request", "sections[1].cycle_days", "Section S1"),
        ("sections", {"due_date": "soon"}, "invalid_request", "sections[1].due_date", "Section S1"),
        ("possessions", {"possession_id": "P0"}, "duplicate_id", "possessions[1].possession_id", "P0"),
        ("possessions", {"minutes": -5}, "invalid_request", "possessions[1].minutes", "Possession P1"),
        ("possessions", {"start_km": 2, "end_km": 1}, "invalid_request", "possessions[1]", "Possession P1"),
        (
            "possessions",
            {"machine": "X"},
            "unknown_machine",
            "possessions[1].machine",
            "P1 names the machine X",
        ),
        (None, {"end_date": on(-1)}, "invalid_period", "end_date", on(-1)),
        (None, {"group": "line"}, "invalid_request", None, "either"),
        (None, {"machines": {"T": {"travel_km_per_hour": 0.5}}}, "invalid_machine", None, "Machine T"),
        (None, {"locked_shifts": [lock("P9", "S0")]}, "invalid_lock", "locked_shifts[0]", "P9"),
        (None, {"locked_shifts": [lock("P0", "S9")]}, "invalid_lock", "locked_shifts[0]", "section S9"),
        (
            None,
            {"locked_shifts": [lock("P0", "S0", date=on(11))]},
            "invalid_lock",
            "locked_shifts[0]",
            "dated",
        ),
        (
            None,
            {"locked_shifts": [lock("P0", "S0")], "max_shifts": 0},
            "invalid_lock",
            "max_shifts",
            "locked",
        ),
        (
            None,
            {"locked_shifts": [lock("P0", "S0"), lock("P1", "S1")]},
            "invalid_lock",
            "locked_shifts[1]",
            "P1",
        ),
        (
            None,
            {"locked_shifts": [lock("Q", "S0", track="V1", date=on(3), minutes=55)]},
            "invalid_lock",
            "locked_shifts[0]",
            "needs 60.0 minutes, and its possession has 55",
        ),
    ],
)
def test_bad_input_is_refused_by_name(api, place, change, code, field, words):
    request = inline([50, 60], [10, 10])
    (request[place][1] if place else request).update(change)
    assert words in refused(api.post("/plans", json=request), 422, code, field)["detail"]
    assert walk(api, "/plans") == []


@pytest.mark.parametrize(
    ("place", "lacking", "name"),
    [("sections", "cycle_days", "Section S1"), ("possessions", "date", "Possession P1")],
)
def test_a_misspelt_field_is_refused_by_name(api, place, lacking, name):
    request = inline([50, 60], [10, 20])
    request[place][1]["typo"] = request[place][1].pop(lacking)
    faults = refused(api.post("/plans", json=request), 422, "invalid_request")["errors"]
    assert {fault["field"]: fault["message"] for fault in faults} == {
        f"{place}[1].{lacking}": f"{name}: Field required.",
        f"{place}[1].typo": f"{name}: There is no such field.",
    }


def test_a_plan_that_fails_the_check_is_not_stored(api, monkeypatch):
    monkeypatch.setattr(planning, "find_plan", lambda *_: {0: [0], 1: [1]})
    with pytest.raises(AssertionError, match="machine_twice"):
        api.post("/plans", json=inline([50, 60], [10, 10]))
    assert walk(api, "/plans") == []
