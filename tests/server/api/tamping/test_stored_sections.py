"""Plans for stored sections, whose dates, cycles and risks come from the wear model."""

from datetime import date

import pytest

from tests.server.api.tamping.lines import inline, on, store_section, work
from tests.server.calls import LIMITS, PARIS_LYON, codes, get, ok, post, put_section, refused, upload, walk


def for_group(nights, **changes):
    return inline([], nights) | {"sections": None, "group": "line"} | changes


def test_due_dates_are_the_schedules_and_what_cant_be_planned_is_listed(client):
    store_section(client, "A", 0.0, 0.199, 0.6)
    store_section(client, "B", 0.4, 0.2, 0.55)
    store_section(client, "over", 0.3, 0.5, 0.5)
    store_section(client, "nowhere", None, None, 0.6)
    put_section(client, "new", group="line", track="V1", start_km=1, end_km=1.2)
    dues = {item["section_id"]: item["due_date"] for item in walk(client, "/schedule")}
    plan = post(client, "/plans", **for_group([20], end_date=on(200)))
    assert work(plan) == {"P0": [["A", "B"]]}
    assert [s["due_date"] for s in plan["shifts"][0]["runs"][0]["sections"]] == [dues["A"], dues["B"]]
    assert [(s["section_id"], s["reason"], s["due_date"]) for s in plan["unplanned"]] == [
        ("nowhere", "no_place", dues["nowhere"]),
        ("over", "overlaps", dues["over"]),
        ("new", "no_date", None),
    ]
    assert "unplanned_sections" in codes(plan)
    assert [each["plan_id"] for each in walk(client, "/plans", group="line")] == [plan["plan_id"]]
    assert walk(client, "/plans", group="other") == []


def test_the_cycle_and_the_risks_are_those_that_the_model_gives(api):
    store_section(api, "A", 0, 0.2, 0.7)
    plan = post(api, "/plans", **for_group([80]))
    again, first = sorted(plan["late"], key=lambda entry: entry["tamping_date"] is not None)
    (waited,) = post(api, "/forecast", section_id="A", dates=[on(80)])["points"]
    assert first["risk"] == pytest.approx(waited["risk"])
    tamped = {"model": PARIS_LYON, "thresholds": LIMITS, "state": {"NL": 0.2, "NT": 0.1}}
    (fast,) = plan["fast"]
    assert fast["cycle_days"] == pytest.approx(post(api, "/next-intervention", **tamped)["tau"], rel=0.15)
    assert (date.fromisoformat(again["due_date"]) - date.fromisoformat(on(80))).days == fast["cycle_days"]
    assert again["risk"] == pytest.approx(
        post(api, "/forecast", **tamped, times=[284])["points"][0]["risk"], abs=0.1
    )
    assert 0.05 < again["risk"] < 1


def test_after_a_planned_tamping_a_section_meets_the_traffic_that_is_planned_from_then(api):
    levels = {day: 0.25 + (day + 1000) % 400 / 700 + day % 3 / 100 for day in range(-1000, 0, 40)}
    upload(api, "A", [{"date": on(day), "values": {"NL": level}} for day, level in levels.items()])
    ok(api.post("/interventions", content=f"section,date\nA,{on(-610)}\nA,{on(-210)}"))
    put_section(api, "A", thresholds={"NL": 0.9}, track="V1", start_km=0, end_km=0.2)
    post(api, "/fit", section_id="A")

    def after_day_300(rises_on):
        steps = [(-1000, 10), (rises_on, 13)]
        put_section(api, "A", traffic=[{"from_date": on(day), "mgt_per_year": mgt} for day, mgt in steps])
        plan = post(api, "/plans", **for_group([300], group=None, end_date=on(700)))
        risk = next(entry["risk"] for entry in plan["late"] if entry["tamping_date"] is None)
        return plan["fast"][0]["cycle_days"], risk

    (cycle, risk), (later_cycle, later_risk), (never_cycle, never_risk) = map(after_day_300, (0, 100, 2000))
    assert later_cycle == pytest.approx(cycle, rel=0.02)
    assert never_cycle > 1.2 * cycle
    assert later_risk == pytest.approx(risk, rel=1e-3)
    assert never_risk < risk < 0.99


def test_a_cycle_that_nothing_shows_is_assumed_and_said_to_be(api):
    upload(api, "A", [{"date": on(-1), "values": {"NL": 0.7, "NT": 0.4}}])
    put_section(api, "A", model=PARIS_LYON, thresholds=LIMITS, track="V1", start_km=0, end_km=0.2)
    plan = post(api, "/plans", **for_group([10], group=None))
    assert (work(plan), codes(plan)) == ({"P0": [["A"]]}, {"cycle_assumed"})


def test_a_plan_says_when_new_readings_have_outdated_it(client):
    store_section(client, "A", 0, 0.2, 0.7)
    store_section(client, "B", 0.2, 0.4, 0.25)
    plan = post(client, "/plans", **for_group([10], end_date=on(60)))
    path = f"/plans/{plan['plan_id']}"
    upload(client, "B", [{"date": on(5), "values": {"NL": 0.3, "NT": 0.15}}])
    assert get(client, path) == plan
    upload(client, "B", [{"date": on(6), "values": {"NL": 0.8, "NT": 0.4}}])
    now = get(client, path)
    (change,) = now["changes"]
    assert (now["outdated"], now["warnings"][0]["code"], now["shifts"]) == (
        True,
        "outdated_plan",
        plan["shifts"],
    )
    assert change["section_id"] == "B"
    assert change["due_date"] < on(60) < change["planned_due_date"]


def test_a_selection_with_nothing_to_plan_is_refused_with_the_reason(api):
    refused(api.post("/plans", json={"group": "line"}), 404, "unknown_group")
    store_section(api, "A", None, None, 0.7)
    assert (
        "Section A: It needs a track"
        in refused(api.post("/plans", json={}), 422, "nothing_to_plan")["detail"]
    )
