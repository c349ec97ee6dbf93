import polars as pl
import pytest
import sqlalchemy as sa

from trackwear.store.connection.bulk import insert_frame
from trackwear.store.schema.history import interventions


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
