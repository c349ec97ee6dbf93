import numpy as np
import polars as pl
import pytest
import sqlalchemy as sa

from trackwear.store.connection.bulk import insert_frame
from trackwear.store.connection.columns import insert_rows, select_numbers
from trackwear.store.connection.database import among, overwriting
from trackwear.store.schedule.due_dates import DueDateRow
from trackwear.store.schema.history import interventions, readings
from trackwear.store.schema.schedule import staged_dues


def works(kinds):
    return pl.DataFrame({"time": range(len(kinds)), "kind": kinds}).with_columns(section_key=1, upload_key=1)


def test_every_row_arrives_as_it_was(db):
    kinds = [None, "", "\\N", "\\.", 'a "b", c', "%s ?", "é"] * 300
    with db.write() as tx:
        insert_frame(tx, interventions, works(kinds))
        assert tx.connection.scalars(sa.select(interventions.c.kind).order_by("time")).all() == kinds


def test_a_connection_lost_in_a_copy_is_an_outage(db):
    if db.is_sqlite:
        pytest.skip("SQLite has no connection to lose")

    def lose_connection_and_copy(tx):
        own = tx.connection.scalar(sa.func.pg_backend_pid())
        with db.read() as other:
            other.scalar(sa.func.pg_terminate_backend(own, 5000))
        insert_frame(tx, interventions, works(["tamping"]))

    with pytest.raises(sa.exc.OperationalError), db.write() as tx:
        lose_connection_and_copy(tx)
    with db.write() as tx:
        assert tx.connection.execute(interventions.select()).all() == []


def test_rows_replace_those_with_their_keys_and_keep_their_json(db):
    documents = [
        {"text": 'Łódź\n"ε" \\ \ud83d %s :a', "numbers": [0.1 + 0.2, 1e-300, 2**53 + 1, None]},
        [],
        "é",
    ]
    first = [DueDateRow(key, None, 2**40, "ok", -1, {}) for key in range(2)]
    second = [
        DueDateRow(key + 1, key or None, 1, 'a "b", {c}', 0, each) for key, each in enumerate(documents)
    ]
    with db.write() as tx:
        for rows in (first, [], second):
            insert = overwriting(tx.connection, staged_dues)
            insert_rows(tx.connection, insert, rows, staged_for=7, software_version="1")
        query = sa.select(*staged_dues.c[DueDateRow._fields]).where(staged_dues.c.staged_for == 7)
        assert tx.connection.execute(query.order_by("section_key")).all() == [first[0], *second]


@pytest.mark.parametrize("keys", [[], [2], [3, 1, 9], [1, 2, 3], [2, 3, 4]])
def test_numbers_come_back_to_the_last_bit(db, keys):
    rows = [(1, -(2**52) + 1, 0.1 + 0.2), (2, 0, None), (3, 1_700_000_000_000_001, 5e-324)]
    frame = pl.DataFrame(rows, ["section_key", "time", "value_0"], orient="row")
    with db.write() as tx:
        insert_frame(tx, readings, frame.with_columns(run=1, upload_key=1))
        query = sa.select(*readings.c[*frame.columns]).where(
            among(tx.connection, readings.c.section_key, keys)
        )
        found = select_numbers(tx.connection, query, [readings.c.run, -readings.c.time])
    expected = np.array([row for row in rows[::-1] if row[0] in keys], dtype=float).reshape(-1, 3)
    np.testing.assert_array_equal(found, expected, strict=True)
