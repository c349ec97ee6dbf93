"""What a version stored opens whole in every later one.

stored/ holds a SQLite dump of simulated data for each schema that was released. Add to it; never change one.
tests/releases/ does the same for every kind of stored fit.
"""

from contextlib import closing
from pathlib import Path

import pytest

from tests.releases.stored_fits import serving
from tests.server.calls import get, post, walk
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import known_revisions, migrate, stored_revision
from trackwear.store.groups import find_group

DUMPS = sorted((Path(__file__).parent / "stored").glob("*.sql"))


def test_the_newest_schema_has_a_dump():
    assert DUMPS[-1].stem == known_revisions()[0]


@pytest.mark.parametrize("dump", DUMPS, ids=lambda path: path.stem)
def test_a_stored_database_opens_whole_and_answers(dump, backend):
    with serving(dump, backend) as client:
        history = walk(client, "/inspections", history=True)
        assert (len(history), sum(row["status"] == "withdrawn" for row in history)) == (40, 1)
        assert len(walk(client, "/interventions")) == 1
        assert [fit["method"] for fit in walk(client, "/fits")] == ["given", "moments", "auto"]
        assert get(client, "/sections/line-0")["external_id"] == "A"
        assert get(client, "/jobs/1")["status"] == "cancelled"
        # The stated age makes it compute from the stored fit, which a later engine may refine a little.
        taus = [post(client, "/next-intervention", section_id=f"line-{n}", age=0)["tau"] for n in range(4)]
        assert taus == pytest.approx([165.7, 97.8, 121.5, 102.4], rel=0.05)


@pytest.mark.parametrize("revision", known_revisions()[1:])
def test_an_older_schema_is_upgraded_with_its_data(database_url, revision):
    with closing(Database(database_url)) as db:
        migrate(db, revision)
        with db.write() as tx:
            assert stored_revision(tx.connection) == revision
            tx.connection.exec_driver_sql("INSERT INTO groups (id, epsilon) VALUES ('line', 0.1)")
        migrate(db)
        with db.read() as connection:
            assert (stored_revision(connection), find_group(connection, "line").epsilon) == (
                known_revisions()[0],
                0.1,
            )


def test_a_stored_defect_opens_whole(backend):
    with serving(DUMPS[0].with_stem("0005"), backend) as client:
        (defect,) = walk(client, "/defects")
        assert (defect["section_ids"], defect["limits"]["alert"], round(defect["km"], 2)) == (
            ["recorded"],
            6,
            130.6,
        )


def test_stored_traffic_and_kinds_open_whole(backend):
    with serving(DUMPS[0].with_stem("0007"), backend) as client:
        group, section = get(client, "/groups/freight"), get(client, "/sections/freight-0")
        assert (group["traffic"][0]["mgt_per_year"], group["kinds"]) == (20, {"rail grinding": "none"})
        assert (section["traffic"][0]["from_date"], section["kinds"]) == ("2023-01-01", {"BC": "renews"})


def test_a_stored_dismissal_opens_whole(backend):
    with serving(DUMPS[0].with_stem("0008"), backend) as client:
        assert "A wild reading of <bdi>NL</bdi> on" in client.get("/section?id=line-0").text


def test_a_stored_plan_opens_whole(backend):
    with serving(DUMPS[0].with_stem("0006"), backend) as client:
        (listed,), plan = walk(client, "/plans"), get(client, "/plans/1")
        assert [len(plan[name]) for name in ("shifts", "late", "fast")] == [2, 1, 2]
        assert plan["assumed"]["possessions"][0]["date"] == plan["shifts"][0]["date"] == "2027-01-04"
        assert listed["cost"] == plan["cost"]
