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

from trackwear.store.connection.url import parse_url

POSTGRES_URL = os.environ.get("TRACKWEAR_TEST_POSTGRES_URL")
ROOT = Path(__file__).parents[1]


def shared_file(name):
    """A file of the shared folder beside the checkout. The test skips where it is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"{name} is not beside the checkout")
    return path


def administer(url, statement):
    """Runs SQL in a session of its own, with none of the service's settings. Gives the first column."""
    arguments = {"prepare_threshold": None}
    engine = sa.create_engine(
        parse_url(url), isolation_level="AUTOCOMMIT", poolclass=sa.NullPool, connect_args=arguments
    )
    with engine.connect() as connection:
        result = connection.exec_driver_sql(statement)
        return result.scalars().all() if result.returns_rows else None


@contextmanager
def empty_database(backend, options="ENCODING 'UTF8'"):
    """The URL of a new database, which is dropped afterwards."""
    if backend == "sqlite":
        with tempfile.TemporaryDirectory() as folder:
            yield f"sqlite:///{folder}/trackwear.db"
        return
    name = f"trackwear_test_{uuid.uuid4().hex}"
    administer(POSTGRES_URL, f"CREATE DATABASE {name} TEMPLATE template0 {options}")
    try:
        yield parse_url(POSTGRES_URL).set(database=name).render_as_string(hide_password=False)
    finally:
        administer(POSTGRES_URL, f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def role_with_schema(url):
    """The URL of the same database for a new role, which owns one schema and may create no other."""
    role, password = f"trackwear_test_{uuid.uuid4().hex}", uuid.uuid4().hex
    administer(url, f"CREATE ROLE {role} LOGIN PASSWORD '{password}'; CREATE SCHEMA AUTHORIZATION {role}")
    administer(url, f"ALTER ROLE {role} SET search_path = {role}")
    try:
        yield parse_url(url).set(username=role, password=password).render_as_string(hide_password=False)
    finally:
        administer(url, f"DROP OWNED BY {role}; DROP ROLE {role}")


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
