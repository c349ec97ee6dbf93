"""Workers under the roles, schemas, poolers and failovers that installations have."""

import sqlite3
import subprocess
from contextlib import ExitStack, closing

import pytest
import sqlalchemy as sa

from tests.jobs.helpers import Worker, count_rows, finished, installation, network, start_job, until
from tests.programs import pgbouncer
from tests.server.calls import get
from tests.support import (
    POSTGRES_URL,
    administer,
    command_line,
    empty_database,
    environment,
    role_with_schema,
)
from trackwear.jobs import queue, supervisor
from trackwear.store import workers

needs_postgres = pytest.mark.skipif(not POSTGRES_URL, reason="TRACKWEAR_TEST_POSTGRES_URL is not set")


@needs_postgres
def test_two_installations_in_one_database_keep_their_tasks_apart_and_outlast_a_failover():
    with ExitStack() as stack:
        url = stack.enter_context(empty_database("postgresql"))
        urls = [stack.enter_context(role_with_schema(url)) for _ in range(2)]
        clients = [stack.enter_context(installation(own, groups))[1] for groups, own in enumerate(urls, 2)]
        for worker in [stack.enter_context(Worker(own)) for own in urls]:
            worker.wait()
        jobs = [start_job(client, method="moments") for client in clients]
        name = sa.make_url(url).database

        def set_read_only(value):
            administer(POSTGRES_URL, f"ALTER DATABASE {name} SET default_transaction_read_only = {value}")

        set_read_only("on")
        administer(
            POSTGRES_URL, f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'"
        )
        until(lambda: "read-only" in worker.log)
        set_read_only("off")
        assert [finished(*pair)["result"]["succeeded"] for pair in zip(clients, jobs, strict=True)] == [2, 3]
        queues = administer(url, "SELECT schemaname FROM pg_tables WHERE tablename = 'workflow_status'")
        assert sorted(queues) == sorted(sa.make_url(own).username for own in urls)


@needs_postgres
def test_a_worker_that_cannot_start_says_why_and_one_behind_a_pooler_does_the_job():
    with network("postgresql", 1) as (url, db, client):
        administer(url, "CREATE SCHEMA dbos; CREATE TABLE dbos.workflow_status (other integer)")
        run = subprocess.run(
            command_line("refit"), env=environment(url), capture_output=True, text=True, timeout=240
        )
        cause = 'relation "workflow_status" already exists'
        assert run.returncode == 1
        assert cause in run.stderr.splitlines()[-1]
        (warning,) = get(client, "/jobs/1")["warnings"]
        assert cause in warning["message"]
        assert "trackwear worker" not in warning["message"]
        metrics = client.get("/metrics").text
        assert "trackwear_workers_failing 1.0" in metrics
        assert "trackwear_jobs_unfinished 1.0" in metrics
        assert cause.replace('"', '\\"') in metrics

        administer(url, "DROP SCHEMA dbos CASCADE")
        with pgbouncer(url) as pooled, Worker(pooled) as worker:
            assert finished(client, 1)["status"] == "succeeded"
            assert '"warning"' not in worker.log
        assert count_rows(db, "worker_failures") == [0]


def test_a_worker_that_is_killed_each_time_is_reported_by_its_service(api, monkeypatch):
    db, job_id = api.app.state.db, start_job(api)
    monkeypatch.setattr(supervisor, "_run_child", lambda *_: -9)
    monkeypatch.setattr(supervisor, "_DEATHS_TO_REPORT", 1)
    # The last sign of the one that was killed.
    workers.beat(db, "killed")
    with supervisor.included_worker(db, lambda _: True):
        until(lambda: count_rows(db, "worker_failures") == [1])
    with db.read() as connection:
        assert "ended with status -9" in workers.blocking_failure(connection).cause
    workers.beat(db, "elsewhere")
    assert get(api, f"/jobs/{job_id}")["warnings"] == []
    with db.read() as connection:
        assert workers.blocking_failure(connection) is None


@pytest.mark.parametrize(("version", "kept"), [((3, 40, 1), False), ((3, 44, 0), True)])
def test_a_queue_that_this_sqlite_cannot_use_is_made_anew(version, kept, monkeypatch):
    with network("sqlite", 0) as (_, db, _):
        path = queue._file(db)
        with closing(sqlite3.connect(path)) as newer:
            newer.execute("CREATE TABLE workflow_status (created_at DEFAULT (unixepoch('subsec') * 1000))")
        monkeypatch.setattr(sqlite3, "sqlite_version_info", version)
        assert queue._file(db).exists() == kept
        path.write_text("damaged " * 100)
        assert not queue._file(db).exists()
