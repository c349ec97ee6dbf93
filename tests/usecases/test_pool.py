import os
import subprocess
import sys

import pytest

from tests.jobs.helpers import without_fit_ids
from tests.server.calls import day, ok, post, refused, upload_line, walk
from tests.support import ROOT
from trackwear.core import InputError
from trackwear.store.new_runs import list_behind
from trackwear.usecases import pool
from trackwear.usecases.decisions import new_runs
from trackwear.usecases.fitting import groups
from trackwear.usecases.schedule import refreshing


def process_id(_db):
    return os.getpid()


def die_unless_in(_db, parent):
    if os.getpid() != parent:
        os._exit(1)
    return "finished"


def refuse(_db):
    raise InputError("some_code", "It is wrong.", "Mend it.", indicator=1)


def test_children_give_what_the_service_itself_would(client, monkeypatch):
    upload_line(client, sections=6)
    post(client, "/fit", group="line")
    expected = without_fit_ids(walk(client, "/schedule"))
    monkeypatch.setattr(groups, "BATCH", 2)
    # Only a child still has this.
    monkeypatch.delattr(groups, "SectionEstimates")
    fit_id = post(client, "/fit", group="line")["fit_id"]
    schedule = walk(client, "/schedule")
    assert {item["fit_id"] for item in schedule} == {fit_id}
    for name, item in without_fit_ids(schedule).items():
        assert item["tau"] == pytest.approx(expected[name]["tau"], rel=1e-9)


def test_children_compute_the_due_dates_that_the_service_would(client, monkeypatch):
    upload_line(client, sections=7)
    post(client, "/fit", group="line")
    expected = walk(client, "/schedule", epsilon=0.01)
    monkeypatch.setattr(refreshing, "_WORTH_SHARING", 0)
    monkeypatch.setattr(refreshing, "_WORTH_STARTING_CHILDREN", 0)
    monkeypatch.setattr(refreshing, "_BATCHES_PER_TURN", 1)
    monkeypatch.setattr(refreshing, "BATCH", 2)
    monkeypatch.delattr(refreshing, "compute_due_dates")
    ok(client.put("/groups/line", json={"epsilon": 0.01}))
    found = walk(client, "/schedule")
    assert [item["section_id"] for item in found] == [item["section_id"] for item in expected]
    assert [item["tau"] for item in found] == pytest.approx([item["tau"] for item in expected], rel=1e-9)


def test_children_estimate_the_new_runs_of_several_groups(api, monkeypatch):
    db = api.app.state.db
    for group in ("north", "south"):
        ids = upload_line(api, group)
        post(api, "/fit", group=group)
        run = [{"section_id": name, "date": day(140), "values": {"NL": 0.5, "NT": 0.4}} for name in ids]
        post(api, "/inspections", inspections=run)

    def behind():
        with db.read() as connection:
            return len(list_behind(connection, None))

    assert behind() == 2
    pool.in_child(process_id, db)
    monkeypatch.delattr(new_runs, "with_new_runs")
    walk(api, "/schedule")
    assert behind() == 0


@pytest.mark.parametrize("count", [0, 1, 1001, 5000, 5001])
def test_shares_hold_each_key_once_and_keep_every_child_busy(monkeypatch, count):
    monkeypatch.setattr(pool, "WIDTH", 2)
    shares = pool.shares(range(count), 1000)
    assert [key for share in shares for key in share] == list(range(count))
    assert all(len(share) <= 1000 for share in shares)
    assert count == 1 or len(shares) % 2 == 0


def test_a_refusal_comes_back_whole(client, monkeypatch, caplog):
    upload_line(client, sections=6, noise=0.1)
    request = {"group": "line", "method": "marginal"}
    expected = refused(client.post("/fit", json=request), 422, "non_positive_increment")
    monkeypatch.setattr(groups, "BATCH", 2)
    found = refused(client.post("/fit", json=request), 422, "non_positive_increment")
    assert found["errors"] == expected["errors"] != []
    assert "No child process" not in caplog.text
    assert ok(client.get("/fits"))["items"] == []


def test_an_error_of_the_core_comes_back_whole(db, caplog):
    with pytest.raises(InputError) as caught:
        pool.in_child(refuse, db)
    assert (caught.value.code, caught.value.indicator) == ("some_code", 1)
    assert "No child process" not in caplog.text


def test_a_step_outlives_its_child_and_new_children_follow(db):
    assert pool.in_child(die_unless_in, db, os.getpid()) == "finished"
    assert {pool.in_child(process_id, db) for _ in range(2)} != {os.getpid()}


def test_children_end_with_a_parent_that_is_killed(tmp_path):
    script = f"""
import os
from tests.usecases.test_pool import pool, process_id
print(pool.in_child(process_id, pool.Database({f"sqlite:///{tmp_path}/unused.db"!r})) != os.getpid(), flush=True)
os._exit(0)
"""
    # A child inherits the pipe, so this returns only once none is left.
    ended = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, timeout=240
    )
    assert ended.stdout == "True\n"
