"""PostgreSQL goes away and comes back, behind a relay that the test controls."""

import select
import socket
import socketserver
import threading
import time
from contextlib import closing, contextmanager, suppress

import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient

from tests.server.calls import get, ok, refused
from tests.support import POSTGRES_URL, empty_database
from trackwear.server.app import create_app
from trackwear.server.shared import keyring
from trackwear.store import groups, keys
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate

pytestmark = pytest.mark.skipif(
    not (POSTGRES_URL and sa.make_url(POSTGRES_URL).host), reason="needs PostgreSQL over TCP"
)


class Relay(socketserver.ThreadingTCPServer):
    """`state` is `up`, `down` (connections are dropped) or `frozen` (they stay open and silent)."""

    daemon_threads = True

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), None)
        self.state = "up"
        self._target = target

    def finish_request(self, near, _):
        with socket.create_connection(self._target) as far, suppress(OSError):
            while self.state != "down":
                ready, _, _ = select.select([near, far], [], [], 0.02)
                if self.state != "up":
                    time.sleep(0.02)
                    continue
                for source in ready:
                    if not (data := source.recv(65536)):
                        return
                    (far if source is near else near).sendall(data)

    @contextmanager
    def being(self, state):
        self.state = state
        try:
            yield
        finally:
            self.state = "up"


@pytest.fixture(scope="module")
def relayed():
    with empty_database("postgresql") as text:
        url = sa.make_url(text)
        with Relay((url.host, url.port or 5432)) as relay:
            threading.Thread(target=relay.serve_forever, args=(0.02,), daemon=True).start()
            through = url.set(host="127.0.0.1", port=relay.server_address[1])
            with closing(Database(through.render_as_string(hide_password=False))) as db:
                migrate(db)
                with db.write() as tx:
                    headers = {"X-API-Key": keys.add_key(tx, "pipeline", read_only=False)}
                with TestClient(create_app(db), headers=headers) as client:
                    yield client, relay
            relay.shutdown()


@pytest.fixture(autouse=True)
def _no_lease(monkeypatch):
    monkeypatch.setattr(keyring, "LEASE_SECONDS", 0)


def unavailable(response):
    refused(response, 503, "database_unavailable")
    assert int(response.headers["retry-after"]) > 0


@pytest.mark.parametrize("state", ["down", "frozen"])
def test_access_fails_closed_and_the_service_recovers(relayed, monkeypatch, state):
    client, relay = relayed
    ok(client.put(f"/groups/{state}", json={"epsilon": 0.1}))
    with monkeypatch.context() as patch, relay.being(state):
        patch.setattr(keyring, "PATIENCE_SECONDS", 0.2)
        ok(client.get("/healthz"))
        unavailable(client.get("/readyz"))
        unavailable(client.put(f"/groups/{state}", json={"epsilon": 0.2}))
        unavailable(client.get("/metrics", headers={"X-API-Key": ""}))
    ok(client.get("/readyz"))
    assert get(client, f"/groups/{state}")["epsilon"] == 0.1


def test_a_connection_lost_in_mid_write_stores_nothing(relayed, monkeypatch):
    client, relay = relayed
    commit = sa.Connection.commit

    def cut_then_commit(connection):
        with relay.being("down"):
            commit(connection)

    with monkeypatch.context() as patch:
        patch.setattr(sa.Connection, "commit", cut_then_commit)
        unavailable(client.put("/groups/cut", json={}))
    with client.app.state.db.read() as connection:
        assert groups.find_group(connection, "cut") is None
    ok(client.put("/groups/cut", json={}))
