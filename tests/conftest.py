import os
from contextlib import ExitStack, closing, contextmanager
from functools import cache

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Without cached bytecode, each service that a test starts would compile SciPy again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

import pytest
from fastapi.testclient import TestClient
from hypothesis import settings

from tests.support import POSTGRES_URL, empty_database
from trackwear.server.app import create_app
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.store.schema import metadata
from trackwear.store.sections import mark_placed

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")

BACKENDS = ["sqlite", "postgresql"] if POSTGRES_URL else ["sqlite"]


@contextmanager
def _service(backend):
    with empty_database(backend) as url, closing(Database(url)) as database:
        migrate(database)
        with TestClient(create_app(database), base_url="http://127.0.0.1") as test_client:
            yield test_client


@pytest.fixture(scope="session")
def _clients():
    """One service for each kind of database, shared by the tests and emptied between them."""
    with ExitStack() as stack:
        yield cache(lambda backend: stack.enter_context(_service(backend)))


def _emptied(test_client):
    with test_client.app.state.db.write() as tx:
        for table in reversed(metadata.sorted_tables):
            if table.name != "clock":
                tx.connection.execute(table.delete())
        mark_placed(tx)
    return test_client


@pytest.fixture(params=BACKENDS)
def backend(request):
    return request.param


@pytest.fixture
def database_url(backend):
    """A database of its own with no tables, on each backend in turn."""
    with empty_database(backend) as url:
        yield url


@pytest.fixture
def client(_clients, backend):
    """The service with nothing stored, on each backend in turn."""
    return _emptied(_clients(backend))


@pytest.fixture
def db(client):
    """The database behind `client`."""
    return client.app.state.db


@pytest.fixture
def api(_clients):
    """The service with nothing stored, on SQLite alone: for tests in which the database plays no part."""
    return _emptied(_clients("sqlite"))
