"""Sixteen clients upload, fit and query the same sections while the service is killed and restarted."""

import itertools
import threading
import time
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import sqlalchemy as sa

from tests.server.calls import LIMITS, day, get, increments, inspections, ok, post, upload, walk
from tests.support import Service
from trackwear.store.connection.database import Database
from trackwear.store.schema.history import uploads

CLIENTS = 16
KILLS = 2
WRITES_BETWEEN_KILLS = 24
SECTIONS = ["A", "B", "C", "D"]
FIRST_VISITS = 8
# Every reading that each section can get. A client takes the next visit that nobody has sent.
HISTORIES = {name: inspections(count=2000, seed=seed, noise=0.005) for seed, name in enumerate(SECTIONS)}


def fit_request(turn, section):
    if turn % 8 == 0:
        return {"group": "line"}
    if turn % 3 == 0:
        return {"section_id": section}
    return {"section_id": section, "method": "moments", "increments": increments(seed=turn)}


class Fleet:
    """Clients that retry with the same Idempotency-Key until they are answered."""

    def __init__(self, url):
        self.http = httpx.Client(base_url=url, timeout=120, trust_env=False)
        self.stop = threading.Event()
        self.writes = []
        self.visits_sent = []
        self.cut_off = []
        self._visits = itertools.count(FIRST_VISITS)

    def work(self, number):
        for turn in itertools.count(number):
            section = SECTIONS[turn % len(SECTIONS)]
            if self.stop.is_set():
                return
            visit = next(self._visits)
            rows = [{"section_id": name, **HISTORIES[name][visit]} for name in SECTIONS]
            # Had a retry stored it a second time, it would report the rows as unchanged.
            assert self.write("/inspections", {"inspections": rows})["stored"] == len(rows)
            self.visits_sent.append(visit)
            self.write("/fit", fit_request(turn, section))
            assert self.send("POST", "/next-intervention", json={"section_id": section})["fit_id"]
            assert len(self.send("GET", "/schedule")["items"]) == len(SECTIONS)

    def write(self, path, body):
        request = {"json": body, "headers": {"Idempotency-Key": uuid.uuid4().hex}}
        answer = self.send("POST", path, **request)
        self.writes.append((path, request, answer))
        return answer

    def send(self, method, path, **request):
        deadline = time.monotonic() + 180
        while time.monotonic() < deadline:
            try:
                response = self.http.request(method, path, **request)
            except httpx.ConnectError:
                pass
            except httpx.TransportError:
                self.cut_off.append(path)
            else:
                if response.status_code not in (429, 503):
                    return ok(response)
                assert "retry-after" in response.headers
            time.sleep(0.2)
        raise TimeoutError(f"{path} was never answered")


def kill_repeatedly(service, fleet, clients):
    for _ in range(KILLS):
        enough = len(fleet.writes) + WRITES_BETWEEN_KILLS
        while len(fleet.writes) < enough and not any(client.done() for client in clients):
            time.sleep(0.005)
        service.kill()
        service.start()


def test_no_write_is_lost_or_doubled_across_kills(database_url):
    with Service(database_url, "--no-worker") as service, closing(Database(database_url)) as db:
        ok(service.http.put("/groups/line", json={"thresholds": dict.fromkeys(LIMITS, 1000)}))
        for name in SECTIONS:
            upload(service.http, name, HISTORIES[name][:FIRST_VISITS], group="line")
        first_fit = post(service.http, "/fit", group="line")["fit_id"]

        fleet = Fleet(service.url)
        with fleet.http, ThreadPoolExecutor(CLIENTS) as pool:
            clients = [pool.submit(fleet.work, number) for number in range(CLIENTS)]
            try:
                kill_repeatedly(service, fleet, clients)
            finally:
                fleet.stop.set()
            for client in clients:
                client.result()
        assert {"/inspections", "/fit"} & set(fleet.cut_off)

        # To the service, a repeat is a retry whose first answer was lost on the way.
        for path, request, answer in fleet.writes:
            assert ok(service.http.post(path, **request)) == answer

        stored = Counter((row["section_id"], row["date"][:10]) for row in walk(service.http, "/inspections"))
        visits = [*range(FIRST_VISITS), *fleet.visits_sent]
        assert stored == Counter((name, day(14 * visit)) for name in SECTIONS for visit in visits)
        with db.read() as connection:
            upload_count = connection.scalar(sa.select(sa.func.count()).select_from(uploads))
        assert upload_count == len(SECTIONS) + len(fleet.visits_sent)

        acknowledged = [first_fit, *(answer["fit_id"] for path, _, answer in fleet.writes if path == "/fit")]
        assert sorted(fit["fit_id"] for fit in walk(service.http, "/fits")) == sorted(acknowledged)
        assert {item["fit_id"] for item in get(service.http, "/schedule")["items"]} <= set(acknowledged)
        assert '"status": 500' not in service.log
        assert "Traceback" not in service.log
