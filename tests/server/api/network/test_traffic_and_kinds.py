import numpy as np
import pytest

from tests.server.calls import codes, day, get, ok, post, put_section, refused, upload
from tests.server.track import Track, due, log_work, ratios, schedule
from trackwear.core.statespace import Effect
from trackwear.usecases.wear_settings import as_declared

MODEL = {"indicators": {"top": {"shape": 0.1, "rate": 100}}}


def rate(offset, mgt):
    return {"from_date": day(offset), "mgt_per_year": mgt}


def lone_section(client, levels=(1.0, 1.1, 1.25, 1.3), **settings):
    put_section(client, "a", group="line", thresholds={"top": 2}, **settings)
    upload(client, "a", [{"date": day(60 * i), "values": {"top": top}} for i, top in enumerate(levels)])


@pytest.mark.parametrize("path", ["/groups/line", "/sections/a"])
def test_settings_are_kept_sorted_and_cleared(client, path):
    kinds = {"Rail grinding": "none", "BC": "renews"}
    ok(client.put(path, json={"traffic": [rate(400, 30), rate(0, 20.5)], "kinds": kinds}))
    kept = ok(client.put(path, json={"epsilon": 0.1}))
    assert kept == get(client, path)
    assert (kept["traffic"], kept["kinds"]) == ([rate(0, 20.5), rate(400, 30)], kinds)
    cleared = ok(client.put(path, json={"traffic": None, "kinds": None}))
    assert cleared["traffic"] is cleared["kinds"] is None


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"traffic": [rate(0, 10), rate(0, 20)]}, "traffic"),
        ({"traffic": [rate(0, -1)]}, "traffic[0].mgt_per_year"),
        ({"traffic": [rate(0, 25_000_000)]}, "traffic[0].mgt_per_year"),
        ({"traffic": [{"from_date": 2024, "mgt_per_year": 10}]}, "traffic[0].from_date"),
        ({"kinds": {"grinding": "nothing"}}, "kinds.grinding"),
        ({"kinds": {"Grinding": "none", "grinding": "restores"}}, "kinds"),
    ],
)
def test_bad_settings_are_refused(api, settings, field):
    refused(api.put("/groups/line", json=settings), 422, "invalid_request", field)


def test_wear_follows_past_and_planned_tonnage(api):
    track = Track(pace=lambda offset: 2 if offset >= 448 else 1, speed=0.3)
    past = [rate(0, 10), rate(448, 20)]
    track.upload(api, traffic=past)
    first = post(api, "/fit", group="line")
    assert "speed_changes" not in codes(first)
    before = schedule(api)
    speeds = [get(api, f"/sections/line-{i}")["model"]["indicators"]["top"] for i in range(track.sections)]
    found = np.array([365.25 * wear["shape"] / wear["rate"] for wear in speeds])
    assert np.median(found / track.speeds) == pytest.approx(2, rel=0.1)

    ok(api.put("/groups/line", json={"traffic": [*past, rate(track.last_day, 40)]}))
    put_section(api, "line-0", traffic=past)
    after = schedule(api)
    assert all(item["stale"] for item in after.values())
    assert after.pop("line-0")["tau"] == pytest.approx(before["line-0"]["tau"], rel=1e-3)
    # A little over half, since wet spots come with the days and not with the tonnage.
    assert ratios(after, before) == pytest.approx(0.5, rel=0.05)
    assert post(api, "/fit", group="line")["data_fingerprint"] != first["data_fingerprint"]


def test_a_model_that_ignores_traffic_says_so(client):
    lone_section(client, model=MODEL)
    plain = due(client, "a")
    ok(client.put("/groups/line", json={"traffic": [rate(0, 10), rate(180, 40)]}))
    answer = due(client, "a")
    assert (answer["tau"], codes(answer) - codes(plain)) == (plain["tau"], {"traffic_ignored"})
    assert "traffic_ignored" in codes(post(client, "/fit", section_id="a", method="moments"))
    ok(client.put("/groups/line", json={"traffic": None}))
    assert "traffic_ignored" not in codes(due(client, "a"))


def test_unknown_work_puts_no_date_off_until_it_is_declared(client):
    track = Track(kind="XK-7").upload(client)
    post(client, "/fit", group="line")
    before = schedule(client)
    a, b = sorted(before, key=lambda name: before[name]["state"]["top"])[-2:]
    log_work(client, [(a, track.last_day + 20, "Vegetation control"), (b, track.last_day + 20, "XK-7")])
    idle, learnt = due(client, a), due(client, b)
    assert (idle["due_date"], idle["state_date"]) == (before[a]["due_date"], before[a]["state_date"])
    assert "work_without_effect" in codes(idle) - codes(learnt)
    assert learnt["state"]["top"] == pytest.approx(0.75, abs=0.15)

    ok(client.put("/groups/line", json={"kinds": {"vegetation  CONTROL": "restores"}}))
    assert schedule(client)[a]["state"]["top"] < 1
    put_section(client, a, kinds={"Vegetation control": "none"})
    declared = schedule(client)[a]
    assert declared["due_date"] == before[a]["due_date"]
    assert "work_without_effect" not in codes(declared)
    assert "(taken to leave the level as it is)" in client.get("/section", params={"id": a}).text


@pytest.mark.parametrize("settings", [{}, {"model": MODEL}], ids=["unfitted", "given"])
def test_idle_work_does_not_hide_a_reading_over_the_limit(api, settings):
    lone_section(api, levels=(1.8, 2.1), **settings)
    log_work(api, [("a", 70, "rail grinding")])
    assert schedule(api)["a"]["status"] == "exceeded"
    log_work(api, [("a", 80, "rail grinding"), ("a", 80, "tamping")])
    assert schedule(api)["a"]["status"] != "exceeded"


def test_a_named_method_spans_idle_work_and_learns_the_rest(api):
    lone_section(api, levels=(1.0, 1.1, 1.25, 1.3, 1.42, 0.5, 0.58, 0.7, 0.85))
    log_work(api, [("a", 70, "weed spraying"), ("a", 250, "XK-7")])
    assert post(api, "/fit", section_id="a", method="moments")["diagnostics"]["increments"] == 7
    log_work(api, [("a", 500, "XK-7")])
    assert due(api, "a")["state_date"][:10] == day(500)


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("grinding + tamping", ("tamping", Effect.UNDECLARED)),
        ("BC + tamping", ("BC", Effect.RENEWS)),
        ("grinding + lifting + lining", ("lifting + lining", Effect.UNDECLARED)),
        ("Grinding + weeding", ("Grinding", Effect.NONE)),
        ("", ("", Effect.UNDECLARED)),
    ],
)
def test_of_several_works_at_one_time_the_one_that_does_most_counts(kind, expected):
    assert (
        as_declared(kind, {"grinding": Effect.NONE, "weeding": Effect.NONE, "bc": Effect.RENEWS}) == expected
    )
