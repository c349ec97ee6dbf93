from collections import Counter
from datetime import timedelta

import numpy as np
import pytest
import sqlalchemy as sa

from tests.server.calls import LIMITS, PARIS_LYON, ok, put_section, upload
from trackwear.store.schedule import overview as stored
from trackwear.store.schedule.listing import Filters
from trackwear.usecases.schedule.listing import current_schedule
from trackwear.usecases.schedule.tallies import _newest, network_tallies
from trackwear.usecases.times import today

SECTIONS = 12


@pytest.fixture
def network(client, monkeypatch):
    monkeypatch.setattr(stored, "BLOCK_SECTIONS", 4)
    for at in range(SECTIONS):
        put_section(client, f"s{at}", model=PARIS_LYON, thresholds=LIMITS, group="g", track="A", start_km=at)


def read(client, at, level, days_ago=0):
    when = str(today() - timedelta(days_ago))
    upload(client, f"s{at}", [{"date": when, "values": {"NL": level, "NT": 0.4}}])


def kept_and_fresh(db, **filters):
    with current_schedule(db, Filters(**filters)) as (connection, selection):
        kept = network_tallies(db, connection, selection).within(selection.group_key)
        return Counter(kept), Counter(stored.tallies(connection, selection))


def test_the_kept_counts_follow_every_kind_of_change(client, db, network):
    rng = np.random.default_rng(3)
    changes = [
        lambda at, step: read(client, at, rng.uniform(0.3, 1), days_ago=50 - step),
        lambda at, step: put_section(client, f"s{at}", track=f"T{step}"),
        lambda at, step: put_section(client, f"s{at}", group=f"g{step}"),
        lambda at, step: put_section(client, f"new{step}", group="g"),
        lambda at, step: ok(client.post("/sections", content=f"section,start km\ns{at},{100 + step}\n")),
        lambda at, step: put_section(client, f"s{at}", thresholds={"NL": 0.1, "NT": 0.1}),
    ]
    for step in range(2 * len(changes)):
        changes[step % len(changes)](rng.integers(SECTIONS), step)
        # A group's page leaves the other groups' due dates outdated, for the next page to find.
        for filters in ({"group": "g"}, {}):
            kept, fresh = kept_and_fresh(db, **filters)
            assert kept == fresh
    kept, later = kept_and_fresh(db, as_of=today() + timedelta(1000))
    assert kept == later != fresh


def test_a_page_counts_only_the_blocks_that_changed(client, network, monkeypatch):
    client.get("/").raise_for_status()
    counted, tallies = [], stored.tallies
    monkeypatch.setattr(
        stored, "tallies", lambda *given, block: counted.append(block) or tallies(*given, block)
    )
    for query in ({}, {"group": "g"}, {"track": "A", "urgency": "later"}):
        client.get("/", params=query).raise_for_status()
    assert counted == []
    read(client, 5, 0.95)
    client.get("/").raise_for_status()
    assert len(counted) == 1
    assert counted != [None]


def test_the_first_pages_work_grows_no_faster_than_the_network(api):
    """SQLite counts the instructions of its queries, so no clock is needed."""
    hundreds = []

    def count_instructions(connection, *_):
        connection.set_progress_handler(lambda: hundreds.append(1), 100)

    sa.event.listen(api.app.state.db.engine, "checkout", count_instructions)

    def work(sections):
        rows = (f"s{at},T{at % 3},{at},{at + 1}\n" for at in range(sections))
        ok(api.post("/sections", content="".join(["section,track,start km,end km\n", *rows])))
        ok(api.get("/schedule"))
        hundreds.clear()
        _newest.clear()
        api.get("/").raise_for_status()
        return len(hundreds)

    few = work(150)
    assert 0 < work(600) < 5 * few
