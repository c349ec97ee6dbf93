import pytest

from tests.server.api.recordings.runs import AT, TRACK, register, run_file, send
from tests.server.calls import codes, get, ok, put_section, refused, walk

LIMITS = {"alert": 6, "intervention": 10, "immediate": 16}
SMOOTH = type(TRACK)(TRACK.height / 3)


@pytest.fixture
def line(client):
    register(client, group="line")
    assert ok(client.put("/groups/line", json={"defect_limits": {"nl": LIMITS}}))["defect_limits"] == {
        "nl": LIMITS
    }
    return client


def record(client, date, dips, shift=0.0, at=AT, **query):
    return ok(send(client, run_file(SMOOTH.with_dips(dips), shift, at), date=date, **query))


def flagged(client):
    items = walk(client, "/schedule")
    return {item["section_id"]: code for item in items for code in codes(item) if code.startswith("defect_")}


def test_a_defect_is_followed_as_it_grows_until_a_run_clears_it(line):
    first = record(line, "2024-01-15", {750.5: 8, 1530: -12})
    assert [(d["level"], d["section_ids"]) for d in first["defects"]] == [
        ("alert", ["S0"]),
        ("intervention", ["S4"]),
    ]
    second = record(line, "2024-02-15", {750.5: 19, 2100: 8}, shift=-27, at=AT[::-1])
    grown, new = second["defects"]
    assert pytest.approx([grown["km"] * 1000, new["km"] * 1000], abs=1) == [130_750.5, 132_100]
    assert grown["defect_id"] == first["defects"][0]["defect_id"]
    peaks = [SMOOTH.with_dips({750.5: depth}).within().height.min() for depth in (8, 19)]
    assert [seen["peak"] for seen in grown["sightings"]] == pytest.approx(peaks, rel=0.02)
    (gone,) = second["cleared_defects"]
    assert (gone["defect_id"], gone["cleared_by"]) == (first["defects"][1]["defect_id"], "run")
    assert walk(line, "/defects", limit=1) == [grown, new]
    assert (
        walk(line, "/defects", status="cleared")
        == walk(line, "/defects", status="all", section_id="S4")
        == [gone]
    )
    assert flagged(line) == {"S0": "defect_immediate", "S7": "defect_alert"}
    assert "defect_immediate" in line.get("/schedule?format=csv").text
    assert "2 open isolated defects" in line.get("/").text
    assert "1 open isolated defect" in line.get("/?from_km=132").text
    assert f"km {grown['position']}" in line.get("/section?id=S0").text
    assert "Cleared by a run" in line.get("/section?id=S4").text


def test_only_work_done_after_the_run_clears_it(line):
    record(line, "2024-01-15", {700: 12, 900: 12, 1100: 12, 1300: 12})
    works = "section,date\nS0,2024-01-20\nS1,2024-01-15\nS2,2999-01-01\nS3,2023-12-01\n"
    ok(line.post("/interventions", content=works))
    assert flagged(line).keys() == {"S1", "S2", "S3"}
    (cleared,) = walk(line, "/defects", status="cleared")
    assert cleared["cleared_by"] == "intervention"
    (back,) = record(line, "2024-03-01", {700: 8})["defects"]
    assert (back["defect_id"], back["status"]) == (cleared["defect_id"], "open")


def test_grinding_clears_nothing(line):
    record(line, "2024-01-15", {700: 12, 900: 12})
    works = "section,date,kind\nS0,2024-01-20,Tamping\nS1,2024-01-20,rail grinding\n"
    ok(line.post("/interventions", content=works))
    assert flagged(line).keys() == {"S1"}


def test_a_run_that_did_not_measure_the_place_clears_nothing(line):
    record(line, "2024-01-15", {700: 12, 2300: 12})
    later = record(line, "2024-02-15", {}, at=AT[((AT < 690) | (AT > 705)) & (AT < 2000)])
    assert (later["cleared_defects"], flagged(line).keys()) == ([], {"S0", "S8"})
    assert record(line, "2024-03-15", {}, band="d2")["cleared_defects"] == []


def test_runs_may_come_in_any_order(line):
    record(line, "2024-03-01", {700: 12})
    old = record(line, "2024-01-01", {700: 8, 1500: 8}, shift=9)
    assert [(d["status"], len(d["sightings"])) for d in old["defects"]] == [("open", 2), ("cleared", 1)]
    assert flagged(line) == {"S0": "defect_intervention"}


def test_the_uploads_limits_override_the_sections_which_override_the_groups(line):
    put_section(line, "S1", defect_limits={"NL": {"immediate": 7}})
    assert get(line, "/sections/S1")["defect_limits"]["NL"]["immediate"] == 7
    dips = {700: 8.5, 900: 8.5}
    assert [d["level"] for d in record(line, "2024-01-15", dips)["defects"]] == ["alert", "immediate"]
    again = record(line, "2024-01-15", dips, defect_limits="NL=/5/")
    assert [(d["level"], len(d["sightings"])) for d in again["defects"]] == [("intervention", 1)] * 2


def test_a_run_without_limits_follows_known_defects_under_their_own(client):
    register(client)
    assert "no_defect_limits" in codes(record(client, "2024-01-01", {700: 8}))
    record(client, "2024-02-01", {700: 8, 900: 8}, defect_limits="NL=6/10/16")
    later = record(client, "2024-03-01", {700: 12})
    assert ([d["level"] for d in later["defects"]], len(later["cleared_defects"])) == (["intervention"], 1)
    assert "no_defect_limits" in codes(later)


@pytest.mark.parametrize(
    "limits", ["NL=8", "NL=10/8/16", "NL=//", "=1/2/3", "NL=-1//", "NL=nan//", "twist=1/2/3"]
)
def test_unusable_limits_are_refused(api, limits):
    content = run_file(at=AT[:900])
    refused(send(api, content, defect_limits=limits, section_m=200), 422, "invalid_request", "defect_limits")
