"""Databases and service processes for tests and benchmarks."""

import os
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest
import sqlalchemy as sa

from trackwear.store.connection.database import Database

POSTGRES_URL = os.environ.get("TRACKWEAR_TEST_POSTGRES_URL")
ROOT = Path(__file__).parents[1]


def shared_file(name):
    """A file of the shared folder beside the checkout. The test skips where it is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"{name} is not beside the checkout")
    return path


@contextmanager
def empty_database(backend):
    """The URL of a new database, which is dropped afterwards."""
    if backend == "sqlite":
        with tempfile.TemporaryDirectory() as folder:
            yield f"sqlite:///{folder}/trackwear.db"
        return
    name = f"trackwear_test_{uuid.uuid4().hex}"
    admin = sa.create_engine(Database(POSTGRES_URL).url, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool)
    with admin.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
    try:
        yield admin.url.set(database=name).render_as_string(hide_password=False)
    finally:
        with admin.connect() as connection:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def children_of(pid):
    """On Linux."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


def command_line(*arguments):
    return [sys.executable, "-m", "trackwear", *map(str, arguments)]


def environment(database_url, **extra):
    return os.environ | {"TRACKWEAR_DATABASE_URL": database_url} | extra


class Service:
    """`trackwear serve` in a process of its own. Use it as a context manager."""

    def __init__(self, database_url, *options, program=None, **variables):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=900, trust_env=False)
        self._command = [*(program or command_line()), *map(str, ("serve", "--port", self.port, *options))]
        self._environment = environment(database_url, **variables)
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name) / "log"
        self.process = None

    def launch(self):
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(self._command, env=self._environment, stdout=log, stderr=log)

    def wait(self):
        deadline = time.monotonic() + 120
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                self.http.get("/healthz").raise_for_status()
                return
            except httpx.TransportError:
                time.sleep(0.05)
        self.kill()
        raise RuntimeError(f"The service did not start:\n{self.log}")

    def start(self):
        self.launch()
        self.wait()

    def stop(self):
        self.process.terminate()
        return self.process.wait(60)

    def kill(self):
        self.process.kill()
        self.process.wait()

    @property
    def log(self):
        return self._log.read_text()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.http.close()
        self.stop()
        self._folder.cleanup()
