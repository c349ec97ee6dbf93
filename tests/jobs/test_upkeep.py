import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from dataclasses import replace

import pytest
from dbos import DBOS

from tests.jobs.helpers import count_rows, finished, network, start_job, until
from tests.server.calls import get, upload_line
from trackwear.jobs.queue import launch
from trackwear.jobs.upkeep import MISSED_BEATS, Heartbeat, IdleRefresh, Upkeep
from trackwear.jobs.workflows import QUEUE, Workflows
from trackwear.store import workers
from trackwear.store.jobs import find_job
from trackwear.usecases.fitting.refits import steps


def test_only_a_worker_that_misses_beat_after_beat_is_taken_for_dead(db, monkeypatch):
    heartbeat = Heartbeat(db, "me")
    workers.beat(db, "silent")
    for count in range(2 * MISSED_BEATS):
        if count % (MISSED_BEATS - 1) == 0:
            with monkeypatch.context() as wrong_clock:
                wrong_clock.setattr(workers, "now", lambda count=count: count)
                workers.beat(db, "slow")
        assert heartbeat.beat() == {"me", "slow"} | ({"silent"} if count < MISSED_BEATS else set())


@pytest.fixture(scope="module")
def running():
    """DBOS in this process, with upkeep left to the test."""
    with network("sqlite", 2) as (_, db, client):
        upkeep = Upkeep(db, Workflows(db, threading.Event()), "test")
        launch(db, "test")
        DBOS.register_queue(QUEUE, worker_concurrency=1, polling_interval_sec=0.1)
        yield db, client, upkeep
        DBOS.destroy(destroy_registry=True)


def test_an_error_of_ours_fails_one_group_and_finished_tasks_are_forgotten(running, monkeypatch):
    db, client, upkeep = running
    stage, errors = steps.stage_sections, [ZeroDivisionError()]

    def fails_once(*arguments):
        if errors:
            raise errors.pop()
        stage(*arguments)

    monkeypatch.setattr(steps, "stage_sections", fails_once)
    job_id = start_job(client, method="marginal")
    upkeep.hand_over()
    job = finished(client, job_id)
    assert (job["status"], job["failures"][0]["error"]["code"]) == ("partly_failed", "internal_error")
    assert count_rows(db, "fits") == [1]
    assert DBOS.list_workflows()
    until(lambda: upkeep.tidy() or not DBOS.list_workflows())
    assert get(client, f"/jobs/{job_id}") == job


def test_a_job_fails_once_dbos_has_given_up_its_tasks(running, monkeypatch):
    _, client, upkeep = running
    release = threading.Event()
    monkeypatch.setattr(steps, "begin_group", lambda *_: release.wait(240) and [])
    job_id = start_job(client, groups=["g0"])
    upkeep.hand_over()
    (task,) = until(lambda: DBOS.list_workflows(name="group", status="PENDING"))
    upkeep.tidy()
    assert get(client, f"/jobs/{job_id}")["status"] == "running"
    DBOS.cancel_workflow(task.workflow_id)
    upkeep.tidy()
    release.set()
    job = get(client, f"/jobs/{job_id}")
    assert (job["status"], job["failures"][0]["error"]["code"]) == ("failed", "interrupted")


def test_a_job_whose_tasks_ended_too_soon_is_queued_again(running, monkeypatch):
    """As when the queue's own write fails, or the database is restored beside a later queue."""
    _, client, upkeep = running
    job_id = start_job(client, groups=["g1"], method="moments")
    with monkeypatch.context() as patch:
        patch.setattr(steps, "stage_batch", lambda *_: None)
        upkeep.hand_over()
        until(
            lambda: DBOS.list_workflows(name="batch", workflow_id_prefix=f"job-{job_id}-", status="SUCCESS")
        )
    until(lambda: upkeep.tidy() or get(client, f"/jobs/{job_id}")["finished_at"])
    assert get(client, f"/jobs/{job_id}")["status"] == "succeeded"


def test_a_task_that_is_pending_here_but_not_running_is_taken_up_again(running, monkeypatch):
    db, client, upkeep = running
    job_id = start_job(client, groups=["g1"], method="moments")
    with monkeypatch.context() as patch:
        patch.setattr(steps, "begin_group", lambda *_: [])
        upkeep.hand_over()
        of_job = {"name": "group", "workflow_id_prefix": f"job-{job_id}-", "status": "SUCCESS"}
        (task,) = until(lambda: DBOS.list_workflows(**of_job))
    with closing(sqlite3.connect(f"{db.url.database}-queue", timeout=60)) as queue, queue:
        queue.execute("DELETE FROM operation_outputs WHERE workflow_uuid = ?", [task.workflow_id])
        queue.execute(
            "UPDATE workflow_status SET status = 'PENDING' WHERE workflow_uuid = ?", [task.workflow_id]
        )
    workers.beat(db, "test")
    until(lambda: upkeep.take_over() or get(client, f"/jobs/{job_id}")["finished_at"], seconds=60)
    assert get(client, f"/jobs/{job_id}")["status"] == "succeeded"


def test_a_task_from_before_a_restore_does_nothing(running):
    db, client, upkeep = running
    job_id = start_job(client, groups=["g1"])
    with db.read() as connection:
        namesake = replace(find_job(connection, job_id), created_at=1)
    upkeep._workflows.enqueue_job(namesake)
    until(lambda: DBOS.list_workflows(workflow_id_prefix=f"job-{job_id}-1/", status="SUCCESS"))
    assert get(client, f"/jobs/{job_id}")["status"] == "queued"


def test_due_dates_are_brought_up_to_date_only_once_writes_have_paused(client, db):
    idle = IdleRefresh(db)
    upload_line(client, sections=2)
    idle.refresh_if_quiet()
    assert count_rows(db, "dues") == [0]
    idle.refresh_if_quiet()
    assert count_rows(db, "dues") == [2]


@pytest.mark.parametrize(
    ("module", "spared"), [("jobs.worker", {"numba", "polars"}), ("usecases.fitting.groups", {"polars"})]
)
def test_an_idle_worker_and_a_fits_child_load_no_large_library_that_they_do_not_use(module, spared):
    program = f"import sys, trackwear.{module}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert not spared & set(loaded.stdout.split())
