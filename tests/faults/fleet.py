"""Busy clients of a service that may be killed at any moment, and the audit of what it has kept."""

import itertools
import threading
import time
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

import httpx
import sqlalchemy as sa

from trackwear.store.schema.history import uploads

PATIENCE_SECONDS = 600


class Audit(NamedTuple):
    """Things that were acknowledged and are not stored, and those stored more often than they were acknowledged."""

    lost: list
    doubled: list

    @classmethod
    def of(cls, acknowledged, stored):
        acknowledged, stored = Counter(acknowledged), Counter(stored)
        return cls(list((acknowledged - stored).elements()), list((stored - acknowledged).elements()))


class Fleet:
    """Clients that take the `kinds` of write in turn, and retry with the same Idempotency-Key until answered."""

    def __init__(self, url, kinds):
        self.http = httpx.Client(base_url=url, timeout=PATIENCE_SECONDS, trust_env=False)
        self.writes = []
        # The path of each request whose connection broke before its answer came.
        self.cut_off = []
        self._kinds = kinds
        self._turns = itertools.count()
        self._stop = threading.Event()
        self._clients = []

    @contextmanager
    def working(self, clients):
        """When the block ends, each client finishes the write that it has begun."""
        for kind in self._kinds:
            kind.prepare(self)
        with ThreadPoolExecutor(clients) as pool:
            self._clients = [pool.submit(self._work) for _ in range(clients)]
            try:
                yield
            finally:
                self._stop.set()
        for client in self._clients:
            client.result()

    def await_writes(self, count):
        """Until so many more are acknowledged. A client's error is raised here."""
        enough = len(self.writes) + count
        while len(self.writes) < enough:
            for client in self._clients:
                if client.done():
                    client.result()
            time.sleep(0.01)

    def write(self, path, **request):
        request["headers"] = {"Idempotency-Key": uuid.uuid4().hex}
        answer = self.send("POST", path, **request)
        self.writes.append((path, request, answer))
        return answer

    def send(self, method, path, **request):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            try:
                response = self.http.request(method, path, **request)
            except httpx.ConnectError:
                pass
            except httpx.TransportError:
                self.cut_off.append(path)
            else:
                if response.status_code not in (429, 503):
                    assert response.is_success, response.text
                    return response.json()
                assert "retry-after" in response.headers
            time.sleep(0.2)
        raise TimeoutError(f"{path} was never answered")

    def audit(self, db):
        """First each write is sent again. To the service, that is a retry whose answer was lost on the way."""
        acknowledged, stored = [], []
        for path, request, answer in self.writes:
            if self.send("POST", path, **request) != answer:
                stored.append(("a second answer", path, request["headers"]))
            if answer.get("upload_id"):
                acknowledged.append(("upload", answer["upload_id"]))
        with db.read() as connection:
            stored += [("upload", key) for key in connection.scalars(sa.select(uploads.c.key))]
        for kind in self._kinds:
            name = type(kind).__name__
            acknowledged += [(name, thing) for thing in kind.acknowledged]
            stored += [(name, thing) for thing in kind.stored(self.http, db)]
        return Audit.of(acknowledged, stored)

    def close(self):
        self.http.close()

    def _work(self):
        while not self._stop.is_set():
            number, at = divmod(next(self._turns), len(self._kinds))
            self._kinds[at].write(self, number)
