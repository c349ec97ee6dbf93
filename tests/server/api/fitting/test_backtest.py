from tests.server.calls import codes, inspections, ok, post, refused, upload, upload_line, walk
from tests.support import shared_file


def test_a_simulated_line_keeps_its_promise_and_nothing_is_stored(api):
    upload_line(api, sections=120, noise=0.02)
    report = post(api, "/backtest", group="line", epsilon=0.1, holdouts=2)
    assert (
        report["forecasts"]
        == 120 * 2 * 2
        == sum(score["forecasts"] for score in report["indicators"].values())
    )
    assert report["interval"]["low"] < report["promised"] == 0.1 < report["interval"]["high"]
    assert report["loss"] < report["published_loss"]
    assert [score["visit"] for score in report["holdouts"]] == [1, 2]
    assert walk(api, "/fits") == []


def test_a_group_with_no_past_is_refused(api):
    upload(api, "a", inspections(1), group="line")
    assert api.post("/backtest", json={"group": "line"}).status_code == 422
    refused(api.post("/backtest", json={"group": "nowhere"}), 404, "unknown_group")


def test_the_track_defects_are_scheduled_and_flagged_as_a_poor_fit(api):
    ok(api.put("/groups/defects", json={"thresholds": {"surface_in": 2.5, "xlevel_in": 2, "dip_in": 2.5}}))
    ok(api.post("/inspections?group=defects", content=shared_file("data/track-defects.csv").read_bytes()))
    fit = post(api, "/fit", group="defects")
    items = walk(api, "/schedule", limit=1000)
    assert "poor_fit" in codes(fit)
    assert len(items) == fit["diagnostics"]["sections"]
    assert all(item["due_date"] and "poor_fit" in codes(item) for item in items)
