import pytest

from tests.jobs.helpers import count_rows, start_job, without_fit_ids, work
from tests.server.calls import (
    PARIS_LYON,
    codes,
    get,
    increments,
    inspections,
    ok,
    post,
    put_section,
    refused,
    upload,
    upload_line,
    walk,
)
from trackwear.store import workers
from trackwear.usecases.fitting.refits import control, steps


def test_a_job_is_accepted_then_gives_what_fitting_directly_gives(client, db):
    upload_line(client, sections=4)
    response = client.post("/jobs", json={"groups": ["line", "line"]})
    assert response.status_code == 202
    queued = get(client, response.headers["Location"])
    assert queued == response.json()
    assert (queued["status"], queued["scope"], queued["finished_at"]) == ("queued", "groups", None)
    assert queued["progress"] == {"fraction": 0, "sections_done": 0, "sections": 4}

    work(db, queued["job_id"])
    job = get(client, response.headers["Location"])
    assert job["status"] == "succeeded"
    assert job["progress"] == {"fraction": 1, "sections_done": 4, "sections": 4}
    assert job["result"] == {"total": 1, "succeeded": 1, "failed": 0, "skipped": 0, "cancelled": 0}
    (item,) = walk(client, f"/jobs/{job['job_id']}/items")
    schedule = walk(client, "/schedule")
    assert {entry["fit_id"] for entry in schedule} == {item["fit_id"]}
    post(client, "/fit", group="line")
    assert without_fit_ids(walk(client, "/schedule")) == without_fit_ids(schedule)


def test_a_retry_starts_no_second_job(client):
    upload_line(client, sections=1)
    first, again = (client.post("/jobs", json={}, headers={"Idempotency-Key": "k"}) for _ in range(2))
    assert (again.status_code, again.json()) == (202, first.json())
    assert again.headers["Location"] == first.headers["Location"]
    assert len(walk(client, "/jobs")) == 1


def test_a_network_refit_covers_lone_sections_and_spares_parameters_from_elsewhere(client, db):
    ids = upload_line(client, sections=3, noise=0)
    ok(client.put("/groups/empty", json={}))
    for name in ("lone", "known", "bare"):
        upload(client, name, inspections())
    put_section(client, "unread")
    spared = {name: put_section(client, name, model=PARIS_LYON)["fit_id"] for name in ("known", ids[0])}
    spared["bare"] = post(client, "/fit", section_id="bare", increments=increments(), method="moments")[
        "fit_id"
    ]
    job_id = start_job(client, method="marginal")
    work(db, job_id)
    line, lone = walk(client, f"/jobs/{job_id}/items", limit=1)
    assert (line["group"], line["sections"], lone["section_id"]) == ("line", 2, "lone")
    fitted = {ids[1]: line["fit_id"], ids[2]: line["fit_id"], "lone": lone["fit_id"], "unread": None}
    assert {section["id"]: section["fit_id"] for section in walk(client, "/sections")} == spared | fitted
    assert not get(client, "/sections/lone")["stale"]


def test_a_group_that_fails_stops_no_other(client, db):
    upload_line(client, "exact", sections=3, noise=0)
    upload_line(client, "noisy", sections=3, noise=0.05)
    ok(client.put("/groups/empty", json={}))
    job_id = start_job(client, groups=["noisy", "exact", "empty"], method="marginal")
    work(db, job_id)
    job = get(client, f"/jobs/{job_id}")
    assert (job["status"], job["result"]["succeeded"], job["progress"]["fraction"]) == ("partly_failed", 1, 1)
    assert job["failures"] == walk(client, f"/jobs/{job_id}/items", status="failed")
    assert [item["group"] for item in job["failures"]] == ["noisy", "empty"]
    for item in job["failures"]:
        problem = client.post("/fit", json={"group": item["group"], "method": "marginal"}).json()
        assert (item["error"]["code"], item["error"]["remedy"]) == (problem["code"], problem["remedy"])

    work(db, hopeless := start_job(client, groups=["empty"]))
    assert [job["job_id"] for job in walk(client, "/jobs", limit=1)] == [hopeless, job_id]
    assert [job["job_id"] for job in walk(client, "/jobs", status="failed")] == [hopeless]


def test_cancelling_keeps_what_is_published_and_leaves_nothing_else(client, db, monkeypatch):
    monkeypatch.setattr(steps, "BATCH", 2)
    for group in "abc":
        upload_line(client, group, sections=4, noise=0)
    job_id = start_job(client, method="marginal")
    (a, b, _), _ = steps.start_job(db, job_id)
    for key, numbers in ((a, [0, 1]), (b, [0])):
        steps.begin_group(db, key)
        for number in numbers:
            steps.stage_batch(db, key, number)
    assert get(client, f"/jobs/{job_id}")["progress"]["fraction"] == 0.5

    job = post(client, f"/jobs/{job_id}/cancel")
    steps.stage_batch(db, b, 1)
    work(db, job_id)
    assert post(client, f"/jobs/{job_id}/cancel") == job
    assert (job["status"], job["result"]["succeeded"], job["result"]["cancelled"]) == ("cancelled", 1, 2)
    assert {section["group"] for section in walk(client, "/sections") if section["fit_id"]} == {"a"}
    assert count_rows(db, "fits", "section_fits", "staged_dues", "job_batches") == [1, 4, 0, 0]


def test_a_refit_of_nothing_has_finished_at_once(client):
    job = get(client, f"/jobs/{start_job(client)}")
    assert (job["status"], job["result"]["total"], job["progress"]["fraction"]) == ("succeeded", 0, 1)
    refused(client.post(f"/jobs/{job['job_id']}/cancel"), 409, "job_finished")


@pytest.mark.parametrize(
    ("body", "status", "code", "field"),
    [
        ({"groups": ["nowhere"]}, 404, "unknown_group", "groups"),
        ({"groups": []}, 422, "invalid_request", "groups"),
        ({"group": "line"}, 422, "invalid_request", "group"),
        ({"method": "em1", "reading_error": {"NL": 0.1}}, 422, "exact_readings_assumed", "reading_error"),
    ],
)
def test_a_bad_request_starts_nothing(api, body, status, code, field):
    refused(api.post("/jobs", json=body), status, code, field)
    assert walk(api, "/jobs") == []


def test_an_unknown_job_is_refused(api):
    for response in (api.get("/jobs/999999"), api.get("/jobs/999999/items"), api.post("/jobs/999999/cancel")):
        refused(response, 404, "unknown_job", "job_id")


def test_waiting_jobs_are_bounded_and_say_when_there_is_no_worker(api, monkeypatch):
    upload_line(api, sections=1)
    job_id = start_job(api)
    monkeypatch.setattr(control, "MOST_UNFINISHED", 1)
    refused(api.post("/jobs", json={}), 409, "too_many_jobs")
    assert codes(get(api, f"/jobs/{job_id}")) == set()
    later = control.now() + 60_000_000
    monkeypatch.setattr(control, "now", lambda: later)
    assert codes(get(api, f"/jobs/{job_id}")) == {"no_worker"}
    workers.beat(api.app.state.db, "w")
    assert codes(get(api, f"/jobs/{job_id}")) == set()
