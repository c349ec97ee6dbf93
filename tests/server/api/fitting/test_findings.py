"""A fit and an answer say why, with figures that match the simulated truth."""

import numpy as np
import pytest

from tests.server.calls import codes, day, get, post, upload
from tests.server.track import Track, due, log_work, schedule, season


def findings(fit):
    return {finding["code"]: finding for finding in fit["findings"]}


def test_a_fit_reports_the_season_the_runs_and_the_work(api):
    errors = dict(enumerate(np.resize([0.03, -0.03, -0.03, 0.03, 0.03], 20)))
    track = Track(sections=60, runs=20, pace=season, run_errors=errors, kind="XK-7")
    track.upload(api, kinds={"weeding": "none"})
    log_work(api, [("line-0", 100, "weeding"), ("line-1", 100, "Fence repair")])
    fit = post(api, "/fit", group="line")
    found = findings(fit)
    assert found["wear"]["amounts"]["top"] == pytest.approx(0.5, rel=0.15)
    assert found["season"]["figures"]["peak_day"] == pytest.approx(205, abs=20)
    assert found["run_errors"]["figures"] == pytest.approx({"share": 0.03, "latest_share": 0.03}, abs=0.012)
    assert found["recovery"]["amounts"]["top"] == pytest.approx(1.05, abs=0.1)
    assert {kind["kind"]: (kind["effect"], kind["basis"], kind["works"]) for kind in fit["kinds"]} == {
        "XK-7": ("restores", "readings", len(track.works)),
        "weeding": ("none", "declared", 1),
        "Fence repair": ("none", "none", 1),
    }
    assert get(api, f"/fits/{fit['fit_id']}")["findings"] == fit["findings"]


def test_a_plain_line_has_little_to_report_and_a_wet_spot_is_flagged(api):
    track = Track().upload(api)
    fit = post(api, "/fit", group="line")
    assert findings(fit).keys() == {"wear", "recovery"}
    assert findings(fit)["wear"]["message"] in api.get("/group", params={"id": "line"}).text
    answers = schedule(api)
    speeds = [answers[f"line-{i}"]["speeds"]["top"] for i in range(track.sections)]
    assert np.corrcoef([own["now"] for own in speeds], track.speeds)[0, 1] > 0.85
    assert speeds[0]["group"] == pytest.approx(0.5, rel=0.15)
    assert {i for i, own in enumerate(speeds) if own["last_cycle"]} == {
        i for i, when in track.works if when > 56
    }
    assert not any("sudden_change" in codes(answer) for answer in answers.values())

    levels = 0.3 + np.cumsum([0.05] * 10 + [0.2] * 5)
    rows = [{"date": day(56 * (i + 1)), "values": {"top": top}} for i, top in enumerate(levels)]
    upload(api, "wet", rows, group="line")
    answer = due(api, "wet", epsilon=0.1)
    assert "sudden_change" in codes(answer) & codes(schedule(api)["wet"])
    assert answer["speeds"]["top"]["now"] > 1.8 * answer["speeds"]["top"]["group"]
    assert ">sudden change<" in api.get("/").text
    assert f">{answer['speeds']['top']['now']:.3g}<" in api.get("/section", params={"id": "wet"}).text
