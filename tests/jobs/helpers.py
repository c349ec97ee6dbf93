"""Workers for tests and benchmarks: real processes, and one that takes a job's steps in the test's own."""

import subprocess
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa
from fastapi.testclient import TestClient

from tests.server.calls import get, upload_line
from tests.support import command_line, empty_database, environment
from trackwear.server.app import create_app
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.store.schema import metadata
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fitting.refits import steps

SECTIONS = 3


@contextmanager
def network(backend, groups):
    """A database of its own, as workers leave tables in it. Gives its URL, the database and a client."""
    with empty_database(backend) as url, installation(url, groups) as (db, client):
        yield url, db, client


@contextmanager
def installation(url, groups):
    with closing(Database(url)) as db:
        migrate(db)
        with TestClient(create_app(db), base_url="http://127.0.0.1") as client:
            for number in range(groups):
                upload_line(client, f"g{number}", SECTIONS, noise=0)
            yield db, client


def finished(client, job_id):
    return until(lambda: (job := get(client, f"/jobs/{job_id}"))["finished_at"] and job)


def until(condition, seconds=240):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "Timed out"
        time.sleep(0.05)
    return value


def start_job(client, **body):
    response = client.post("/jobs", json=body)
    assert response.status_code == 202, response.text
    return response.json()["job_id"]


def work(db, job_id):
    """Takes every step of a job, in order."""
    groups, sections = steps.start_job(db, job_id)
    for key in groups + sections:
        try:
            if key in sections:
                steps.refit_section(db, key)
            else:
                for number in steps.begin_group(db, key):
                    steps.stage_batch(db, key, number)
        except Refusal as refusal:
            steps.fail_item(db, key, refusal)


def count_rows(db, *tables):
    with db.read() as connection:
        return [connection.scalar(sa.select(sa.func.count()).select_from(metadata.tables[t])) for t in tables]


def without_fit_ids(schedule):
    return {item["section_id"]: item | {"fit_id": None} for item in schedule}


class Worker:
    """`trackwear worker` in a process of its own. Use it as a context manager."""

    def __init__(self, database_url, **variables):
        self._environment = environment(database_url, **variables)
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name) / "log"

    @property
    def log(self):
        return self._log.read_text()

    def wait(self):
        until(lambda: "is ready" in self.log or self.process.poll() is not None)
        assert self.process.poll() is None, self.log

    def stop(self):
        self.process.terminate()
        return self.process.wait(60)

    def __enter__(self):
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                command_line("worker"), env=self._environment, stdout=log, stderr=log
            )
        return self

    def __exit__(self, *_):
        try:
            self.stop()
        finally:
            self.process.kill()
            self._folder.cleanup()
