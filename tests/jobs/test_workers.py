import json
import os
import signal
import socket
import socketserver
import subprocess
import threading
from contextlib import contextmanager, suppress
from selectors import EVENT_READ, DefaultSelector

import pytest
import sqlalchemy as sa

from tests.jobs.helpers import (
    SECTIONS,
    Worker,
    count_rows,
    finished,
    network,
    start_job,
    until,
    without_fit_ids,
)
from tests.server.calls import get, ok, post, walk
from tests.support import POSTGRES_URL, Service, command_line, environment
from trackwear.store import jobs, workers
from trackwear.usecases.fitting.refits import steps

needs_postgres = pytest.mark.skipif(not POSTGRES_URL, reason="TRACKWEAR_TEST_POSTGRES_URL is not set")


def assert_nothing_lost_or_doubled(client, db, job_id, groups):
    job = finished(client, job_id)
    assert (job["status"], job["result"]["succeeded"]) == ("succeeded", groups)
    assert job["progress"]["sections_done"] == groups * SECTIONS
    tables = ("fits", "section_fits", "staged_dues", "job_batches")
    assert count_rows(db, *tables) == [groups, groups * SECTIONS, 0, 0]
    schedule = walk(client, "/schedule")
    for number in range(groups):
        post(client, "/fit", group=f"g{number}", method="marginal")
    assert without_fit_ids(walk(client, "/schedule")) == without_fit_ids(schedule)


def query(db, text):
    with db.read() as connection:
        return connection.execute(sa.text(text)).scalars().all()


@contextmanager
def stalled_publication(db, group):
    """Stops the worker that publishes this group's fit half-way through. Gives a function that awaits it."""
    waiting = "SELECT pid FROM pg_stat_activity WHERE {} = ANY(pg_blocking_pids(pid))"
    with db.engine.begin() as connection:
        holder = connection.scalar(sa.text("SELECT pg_backend_pid()"))
        connection.execute(sa.text("SELECT 1 FROM sections WHERE id = :id FOR UPDATE"), {"id": f"{group}-1"})
        yield lambda: until(lambda: query(db, waiting.format(holder)))


def newest_worker(db):
    return query(db, "SELECT id FROM workers ORDER BY seen_at DESC")[0]


def process_id(worker_id):
    return int(worker_id.split("-")[-2])


@needs_postgres
def test_a_worker_finishes_the_job_of_one_that_is_killed():
    with network("postgresql", 4) as (url, db, client), Worker(url) as first, Worker(url) as second:
        first.wait()
        second.wait()
        with stalled_publication(db, "g2") as await_stall:
            job_id = start_job(client, method="marginal")
            await_stall()
            (item,) = query(
                db, "SELECT i.key FROM job_items i JOIN groups g ON g.key = group_key AND g.id = 'g2'"
            )
            (owner,) = query(
                db, f"SELECT executor_id FROM dbos.workflow_status WHERE workflow_uuid LIKE '%/{item}/0'"
            )
            victim, survivor = (first, second) if first.process.pid == process_id(owner) else (second, first)
            victim.process.kill()
            victim.process.wait()
            assert get(client, "/sections/g2-0")["fit_id"] is None
        assert_nothing_lost_or_doubled(client, db, job_id, 4)
        assert f"Took over from worker {owner}" in survivor.log
        assert survivor.stop() == 0
        assert count_rows(db, "workers") == [0]


def test_a_job_resumes_when_the_only_service_is_killed_and_restarted():
    groups = 12
    with network("sqlite", groups) as (url, db, client), Service(url) as service:
        job_id = start_job(service.http, method="marginal")

        def kill_in_mid_job():
            # The write lock holds the job still.
            with db.write(commit=False) as tx:
                job = jobs.find_job(tx.connection, job_id)
                if job.succeeded:
                    assert job.status == "running"
                    service.kill()
                    until(lambda: "stopped" in service.log)
                return job.succeeded

        until(kill_in_mid_job)
        # The lock kept the worker from signing off. The test above waits out such a silence.
        for stopped in query(db, "SELECT id FROM workers"):
            workers.remove_worker(db, stopped)
        service.start()
        assert_nothing_lost_or_doubled(client, db, job_id, groups)

        # The service's own worker has a lower priority, is replaced if it dies, and stops with the service.
        child = newest_worker(db)
        assert os.getpriority(os.PRIO_PROCESS, process_id(child)) == min(os.nice(0) + 5, 19)
        os.kill(process_id(child), signal.SIGKILL)
        assert finished(client, start_job(client, groups=["g0"]))["status"] == "succeeded"
        child = newest_worker(db)
        assert service.stop() == 0
        with pytest.raises(ProcessLookupError):
            os.kill(process_id(child), 0)


class Relay(socketserver.ThreadingTCPServer):
    """Passes connections on to the database while `up` is set."""

    daemon_threads = True

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), None)
        self.target, self.up = target, True
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def finish_request(self, request, _address):
        with suppress(OSError), socket.create_connection(self.target) as server, DefaultSelector() as ends:
            ends.register(request, EVENT_READ, server)
            ends.register(server, EVENT_READ, request)
            while self.up:
                for end, _ in ends.select(0.1):
                    if not (data := end.fileobj.recv(65536)):
                        return
                    end.data.sendall(data)

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


@needs_postgres
def test_a_worker_outlasts_an_outage_and_logs_no_password():
    with network("postgresql", 2) as (_, db, client), Relay((db.url.host, db.url.port or 5432)) as relay:
        password = db.url.password or "made-up-pass"
        url = db.url.set(host="127.0.0.1", port=relay.server_address[1], password=password)
        with Worker(url.render_as_string(hide_password=False), TRACKWEAR_LOG_LEVEL="debug") as worker:
            worker.wait()
            with stalled_publication(db, "g0") as await_stall:
                job_id = start_job(client, method="marginal")
                await_stall()
                relay.up = False
                until(lambda: "the job waits" in worker.log and "will try again" in worker.log)
            relay.up = True
            assert_nothing_lost_or_doubled(client, db, job_id, 2)
            assert all(json.loads(line)["message"] for line in worker.log.splitlines())
            assert db.url.password or password not in worker.log


def test_refit_needs_no_service_and_carries_on_a_job_from_a_copied_database():
    with network("sqlite", 2) as (url, db, client):
        # Half done, and DBOS has never heard of it.
        copied = start_job(client, groups=["g0"], method="marginal")
        steps.begin_group(db, steps.start_job(db, copied)[0][0])
        ok(client.put("/groups/empty", json={}))
        arguments = command_line("refit", "--group", "g1", "--group", "empty", "--method", "moments")
        run = subprocess.run(arguments, env=environment(url), capture_output=True, text=True, timeout=240)
        assert run.returncode == 1
        assert run.stdout == "Job 2 partly failed. Groups and lone sections: 1 refitted, 1 failed\n"
        assert "Group empty: There are no readings to fit. Upload inspections first." in run.stderr
        assert get(client, f"/jobs/{copied}")["status"] == "succeeded"
        assert count_rows(db, "fits", "workers") == [2, 0]
