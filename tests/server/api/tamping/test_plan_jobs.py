"""Searches that run as jobs."""

from tests.jobs.helpers import Worker, finished, network
from tests.server.api.tamping.lines import inline, store_section
from tests.server.calls import codes, get, ok, post, put_section, refused, walk
from trackwear.usecases.tamping import planning

REQUEST = inline([100, 500, 110], [95, 200])


def queued(client, request):
    response = client.post("/plans", json=request)
    assert response.status_code == 202, response.text
    assert ok(client.get(response.headers["Location"])) == response.json()
    return response.json()


def test_a_worker_finds_the_same_plan_and_reports_a_search_that_cant_be_made():
    with network("sqlite", groups=0) as (url, _, client):
        store_section(client, "A", 0, 0.2, 0.7)
        spoilt, waiting = (queued(client, request | {"background": True}) for request in ({}, REQUEST))
        put_section(client, "A", track=None)
        with Worker(url):
            job = finished(client, waiting["job_id"])
            finished(client, spoilt["job_id"])
        assert (job["scope"], job["status"], job["progress"]["fraction"]) == ("plan", "succeeded", 1)
        plan, at_once = get(client, f"/plans/{waiting['plan_id']}"), post(client, "/plans", **REQUEST)
        assert {name for name in plan if plan[name] != at_once[name]} == {"plan_id", "job_id", "created_at"}
        failed = get(client, f"/plans/{spoilt['plan_id']}")
        assert (failed["status"], codes(failed)) == ("failed", {"plan_not_ready", "nothing_to_plan"})


def test_a_long_search_is_left_to_a_job_that_can_be_cancelled_midway(client, db, monkeypatch):
    monkeypatch.setattr(planning, "_LONGEST_AT_ONCE_STEPS", 0)
    plan, search, seen = queued(client, REQUEST), planning.find_plan, []
    assert (plan["status"], plan["cost"], codes(plan)) == ("queued", None, {"plan_not_ready"})
    assert walk(client, "/jobs") == []

    def cancelled_late(problem, report):
        def watch(done):
            if done > 0.6:
                seen.append(ok(client.post(f"/jobs/{plan['job_id']}/cancel"))["progress"]["fraction"])
            report(done)

        search(problem, watch)
        raise AssertionError("The search went on")

    monkeypatch.setattr(planning, "find_plan", cancelled_late)
    planning.search_in_job(db, planning.start_plan_job(db, plan["job_id"]))
    assert 0 < seen[0] < 1
    assert walk(client, "/plans")[0]["status"] == "cancelled"
    refused(client.get(f"/plans/{plan['plan_id']}?format=csv"), 409, "plan_not_ready")


def test_bad_input_is_refused_before_any_job_is_made(api):
    refused(
        api.post("/plans", json=REQUEST | {"background": True, "machines": {"U": {}}}), 422, "unknown_machine"
    )
