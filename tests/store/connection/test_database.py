from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from trackwear.store.connection.database import BusyError, Database, current_tick
from trackwear.store.groups import ensure_group, find_group


@pytest.fixture
def other(db):
    """The same database, as another process would open it."""
    with closing(Database(db.url.render_as_string(hide_password=False))) as second:
        yield second


def test_a_read_keeps_its_snapshot(db):
    with db.read() as connection:
        before = current_tick(connection)
        with db.write() as tx:
            ensure_group(tx, "line")
        assert current_tick(connection) == before
        assert find_group(connection, "line") is None


def test_a_rehearsal_stores_nothing(db):
    with db.write(commit=False) as tx:
        ensure_group(tx, "line")
    with db.read() as connection:
        assert find_group(connection, "line") is None


def test_concurrent_writers_get_consecutive_ticks(db, other):
    def write(database):
        with database.write() as tx:
            return tx.tick

    with ThreadPoolExecutor(4) as pool:
        ticks = sorted(pool.map(write, [db, other] * 10))
    assert ticks == list(range(ticks[0], ticks[0] + 20))


def test_a_writer_gives_up_on_a_lock_held_elsewhere(db, other):
    with db.write(), pytest.raises(BusyError), other.write(wait=0.05):
        pass
