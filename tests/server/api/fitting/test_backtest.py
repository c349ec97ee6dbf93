import pytest

from tests.server.calls import codes, day, inspections, ok, post, refused, upload, upload_line, walk
from tests.server.track import Track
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
    header, *rows = shared_file("data/track-defects.csv").read_text().splitlines()
    some = set(sorted({row.split(",")[0] for row in rows})[::5])
    kept = [row for row in rows if row.split(",")[0] in some]
    ok(api.post("/inspections?group=defects", content="\n".join([header, *kept])))
    fit = post(api, "/fit", group="defects")
    items = walk(api, "/schedule", limit=1000)
    assert "poor_fit" in codes(fit)
    assert len(items) == fit["diagnostics"]["sections"]
    assert all(item["due_date"] and "poor_fit" in codes(item) for item in items)


def test_a_cut_by_the_calendar_scores_each_horizon_and_season_and_the_due_dates(api):
    track = Track(sections=60, runs=18).upload(api)
    request = {
        "group": "line",
        "cut_dates": [day(560), day(5000)],
        "horizon_days": [112, 365],
        "epsilon": 0.1,
    }
    report = post(api, "/backtest", **request)

    def undisturbed(runs):
        return sum(
            not any(own == i and 560 < when < 56 * run for own, when in track.works)
            for i in range(60)
            for run in runs
        )

    counts = [(score["horizon_days"], score["forecasts"]) for score in report["horizons"]]
    assert counts == [(112, undisturbed([11, 12])), (365, undisturbed(range(13, 17)))]
    # Of the runs in the horizon, only that of 22 April 2024.
    spring = next(score for score in report["seasons"] if score["season"] == "March to May")
    assert spring["forecasts"] == undisturbed([15])
    assert report["interrupted"] == pytest.approx(1 - report["forecasts"] / (60 * 6))
    assert [score["cut_date"] for score in report["cuts"]] == [day(560)]
    assert codes(report) == {"cut_not_checked"}
    assert report["interval"]["low"] < 0.1
    assert report["loss"] < report["trend_loss"]
    dates = report["due_dates"]
    assert dates["unchecked"] > 0
    assert dates["days"] < dates["bare_trend"]["days"]
    refused(api.post("/backtest", json=request | {"holdouts": 2}), 422, "invalid_request")
    refused(
        api.post("/backtest", json=request | {"cut_dates": [day(-9)]}), 422, "too_little_data", "cut_dates"
    )


def test_a_line_whose_past_broke_the_promise_says_so_in_its_fit_and_schedule(api):
    Track(sections=60, pace=lambda offset: 2.5 if offset > 600 else 1, speed=0.3).upload(api)
    assert "promise_not_kept" in codes(post(api, "/fit", group="line"))
    assert all("promise_not_kept" in codes(item) for item in walk(api, "/schedule"))
    assert "promise_not_kept" in codes(post(api, "/backtest", group="line", cut_dates=[day(600)]))
