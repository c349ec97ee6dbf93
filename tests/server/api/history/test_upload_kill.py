"""A service that is killed in mid-upload leaves all of the upload or none."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import httpx
import pytest
import sqlalchemy as sa

from tests.support import Service
from trackwear.store.connection.database import Database
from trackwear.store.schema.history import readings, uploads
from trackwear.store.schema.network import sections
from trackwear.usecases.history.readings import store_inspections

SECTIONS, YEARS = 1_000, 200


def bytes_written(db):
    """Grows while an upload's rows reach the disk, before they are committed."""
    if db.is_sqlite:
        return Path(f"{db.url.database}-wal").stat().st_size
    with db.read() as connection:
        return connection.exec_driver_sql("SELECT pg_relation_size('readings')").scalar_one()


def counts(db):
    with db.read() as connection:
        return [
            connection.scalar(sa.select(sa.func.count()).select_from(t))
            for t in (readings, sections, uploads)
        ]


def test_a_kill_in_mid_upload_leaves_nothing(database_url, tmp_path):
    rows = (f"S{number},{1800 + year}-01-15,0.5\n" for number in range(SECTIONS) for year in range(YEARS))
    content = "section,date,NL\n" + "".join(rows)
    with (
        Service(database_url, "--no-worker", TMPDIR=str(tmp_path)) as service,
        closing(Database(database_url)) as db,
        ThreadPoolExecutor() as pool,
    ):
        service.http.post("/inspections", content="section,date,NL\nS0,2024-01-15,0.5").raise_for_status()
        idle = bytes_written(db)
        answer = pool.submit(service.http.post, "/inspections", content=content)
        while not answer.done() and bytes_written(db) < idle + 500_000:
            time.sleep(0.002)
        service.kill()
        with pytest.raises(httpx.TransportError):
            answer.result()
        assert counts(db) == [1, 1, 1]
        with db.write() as tx:
            store_inspections(tx, "S1", [(0, {"NL": 0.5})])
        assert counts(db) == [2, 2, 2]
        assert len(list(tmp_path.glob("trackwear-*/upload"))) == 1
        if db.is_sqlite:
            service.start()
            assert not list(tmp_path.glob("trackwear-*/upload"))
