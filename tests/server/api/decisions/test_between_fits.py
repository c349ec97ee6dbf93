"""What arrives after a group's fit: new sections, and new runs."""

import numpy as np
import pytest

from tests.server.calls import codes, get, inspections, post, put_section, refused, upload, upload_line
from tests.server.track import Track, due, schedule
from trackwear.usecases.decisions import new_runs
from trackwear.usecases.fitting.groups import publish_group_fit, staged_group_fit
from trackwear.usecases.fitting.options import Options


@pytest.mark.parametrize("method", ["auto", "moments"])
def test_a_new_section_is_answered_as_its_fitted_twin(client, method):
    upload_line(client, sections=4, noise=0)
    fit_id = post(client, "/fit", group="line", method=method)["fit_id"]
    upload(client, "new", inspections(seed=2), group="line")
    answer, listed = due(client, "new", epsilon=0.1), schedule(client)
    assert answer["tau"] == pytest.approx(due(client, "line-2", epsilon=0.1)["tau"])
    assert answer["tau_b"] == pytest.approx(due(client, "line-2", epsilon=0.1)["tau_b"])
    assert (answer["fit_id"], listed["new"]["due_date"]) == (fit_id, listed["line-2"]["due_date"])
    assert codes(answer) - codes(listed["line-2"]) == {"group_fit_used"}
    assert post(client, "/forecast", section_id="new", times=[30])["fit_id"] == fit_id
    assert client.get("/section", params={"id": "new"}).status_code == 200
    put_section(client, "new", group=None)
    refused(client.post("/next-intervention", json={"section_id": "new"}), 409, "unfitted_section")


def test_a_section_that_joins_during_a_fit_takes_it_too(client, db):
    upload_line(client, sections=4)
    with staged_group_fit(db, "line", Options()) as fit_key:
        upload(client, "new", inspections(1), group="line")
        put_section(client, "unread", group="line")
        assert schedule(client)["new"]["status"] == "unanswered"
        with db.write() as tx:
            publish_group_fit(tx, fit_key)
    listed = schedule(client)
    assert listed["new"]["tau"] > 0
    assert listed["unread"]["status"] == "unanswered"


def test_a_run_that_reads_low_puts_no_date_off(client, monkeypatch):
    calls, estimate = [], new_runs.with_new_runs
    monkeypatch.setattr(new_runs, "with_new_runs", lambda *given: calls.append(1) or estimate(*given))
    low, true = Track(sections=60, run_errors={15: -0.08}), Track(sections=60)
    low.upload(client, runs=15)
    fit_id = post(client, "/fit", group="line")["fit_id"]
    # Too few to show an error. Their kept dates must follow once the rest of the run has come.
    low.upload_runs(client, [15], sections=range(5))
    early = schedule(client)
    assert not calls
    low.upload_runs(client, [15], sections=range(5, 60))
    alone = due(client, "line-0")
    listed = schedule(client)
    assert len(calls) == 1
    assert listed["line-0"]["tau"] == alone["tau"] != early["line-0"]["tau"]
    assert all(listed[f"line-{i}"]["state"]["top"] > early[f"line-{i}"]["state"]["top"] for i in range(5))
    levels = np.array([listed[f"line-{i}"]["state"]["top"] for i in range(60)])
    assert np.median(levels / true.readings[15]) == pytest.approx(1, abs=0.02)
    assert get(client, "/sections/line-0")["fit_id"] == fit_id

    # The run is calibrated and sent again.
    rows = [
        {"section_id": f"line-{i}", "date": alone["state_date"], "values": {"top": top}}
        for i, top in enumerate(true.readings[15])
    ]
    assert client.post("/inspections?replace=true", json={"inspections": rows}).status_code == 200
    levels = np.array(
        [item["state"]["top"] for item in map(schedule(client).get, (f"line-{i}" for i in range(60)))]
    )
    assert np.median(levels / true.readings[15]) == pytest.approx(1, abs=0.02)


def test_a_section_is_answered_while_another_write_keeps_a_new_run_s_error_from_being_stored(api):
    track = Track(run_errors={15: -0.08}).upload(api, runs=15)
    post(api, "/fit", group="line")
    track.upload_runs(api, [15])
    with api.app.state.db.write():
        meanwhile = due(api, "line-0")
    level = due(api, "line-0")["state"]["top"]
    assert level != meanwhile["state"]["top"]
    assert level == pytest.approx(Track().readings[15, 0], rel=0.02)
