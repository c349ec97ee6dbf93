from contextlib import closing

import pytest
import sqlalchemy as sa
from click.testing import CliRunner
from fastapi.testclient import TestClient

from tests.server.calls import get, inspections, ok, post, put_section, upload, upload_line, walk
from tests.support import POSTGRES_URL, empty_database
from trackwear.cli import main
from trackwear.server.app import create_app
from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError
from trackwear.store.connection.migrate import migrate
from trackwear.store.connection.transfer import count_rows, transfer
from trackwear.store.groups import ensure_group
from trackwear.store.schema import metadata

pytestmark = pytest.mark.skipif(not POSTGRES_URL, reason="needs PostgreSQL")


@pytest.fixture
def target():
    with empty_database("postgresql") as url, closing(Database(url)) as db:
        yield db


def copy(source, target):
    url = target.url.render_as_string(hide_password=False)
    return CliRunner().invoke(main, ["copy", url], env={"TRACKWEAR_DATABASE_URL": str(source.url)})


def contents(db):
    with db.read() as connection:
        return {
            table.name: sorted(map(repr, connection.execute(sa.select(table))))
            for table in metadata.sorted_tables
        }


def test_the_service_carries_on_from_a_copy(api, target):
    ids = upload_line(api, sections=4)
    put_section(api, 'Orléans \\N "1"', track="a\\b", start_km=0.1 + 0.2, end_km=1.0)
    once = {"json": {"group": "line"}, "headers": {"Idempotency-Key": "first"}}
    fit = ok(api.post("/fit", **once))
    cursor = get(api, "/schedule/changes")["resume_cursor"]
    source = api.app.state.db

    assert copy(source, target).exit_code == 0
    assert contents(target) == contents(source)
    assert "already holds data" in copy(source, target).stderr

    moved = TestClient(create_app(target), base_url="http://127.0.0.1")
    assert walk(moved, "/schedule") == walk(api, "/schedule")
    assert ok(moved.post("/fit", **once)) == fit
    assert get(moved, "/schedule/changes", cursor=cursor)["items"] == []
    assert upload(moved, "new", inspections(), group="new")["sections_created"] == 1
    assert post(moved, "/fit", section_id=ids[0])["fit_id"] > fit["fit_id"]
    assert "new" in {item["section_id"] for item in get(moved, "/schedule/changes", cursor=cursor)["items"]}


def test_a_write_during_the_copy_stops_it(api, target):
    ok(api.put("/groups/early", json={}))
    source = api.app.state.db

    def write_meanwhile(_):
        with source.write() as tx:
            ensure_group(tx, "late")

    migrate(target)
    with pytest.raises(DatabaseError, match="Stop the service"):
        transfer(source, target, write_meanwhile)
    assert count_rows(target) == 0
