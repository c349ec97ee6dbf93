"""Sixteen clients write and read while the service is killed and restarted. The benchmark `kills` does it at length."""

from contextlib import closing

from tests.faults.fleet import Fleet
from tests.faults.writes import Fits, Inspections, Recordings
from tests.server.calls import increments, ok
from tests.support import Service
from trackwear.store.connection.database import Database

CLIENTS = 16
KILLS = 2
WRITES_BETWEEN_KILLS = 18


def test_no_write_is_lost_or_doubled_across_kills(database_url):
    with (
        Service(database_url, "--no-worker") as service,
        closing(Database(database_url)) as db,
        closing(Fleet(service.url, [Inspections(), Fits(), Recordings()])) as fleet,
    ):
        with fleet.working(CLIENTS):
            for _ in range(KILLS):
                fleet.await_writes(WRITES_BETWEEN_KILLS)
                service.kill()
                service.start()
        assert {"/inspections", "/fit", "/recordings"} & set(fleet.cut_off)
        assert fleet.audit(db) == ([], [])
        assert '"status": 500' not in service.log
        assert "Traceback" not in service.log

        # The audit would have seen it.
        ok(service.http.delete("/recordings/1"))
        ok(
            service.http.post(
                "/fit", json={"section_id": "A", "method": "moments", "increments": increments()}
            )
        )
        lost, doubled = fleet.audit(db)
        assert {kind for kind, _ in lost} == {"Recordings"}
        assert "Fits" in {kind for kind, _ in doubled}
