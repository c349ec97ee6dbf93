"""Copies everything from SQLite into an empty PostgreSQL database."""

from collections.abc import Callable

import sqlalchemy as sa

from trackwear.store.connection.database import Database, Writer, current_tick
from trackwear.store.connection.errors import DatabaseError, cause_of
from trackwear.store.connection.postgres import driver_cursor
from trackwear.store.schema import metadata
from trackwear.store.schema.base import clock

_ROWS_AT_ONCE = 10_000
# What a service writes merely by running. It says nothing about the data, and is not copied.
_TRANSIENT = (clock.name, "workers", "worker_failures")


def count_rows(db: Database) -> int:
    with db.read() as connection:
        return sum(_count(connection, table) for table in _tables())


def transfer(source: Database, target: Database, advance: Callable[[int], object]) -> None:
    """All or nothing. Both are migrated. `advance` is told each number of rows copied."""
    with source.read() as reader, target.write() as tx:
        tick = current_tick(reader)
        if any(_count(tx.connection, table) for table in _tables()):
            raise DatabaseError("The PostgreSQL database already holds data. Copy into an empty one.")
        for table in _tables():
            _copy_table(reader, tx, table, advance)
            _resume_numbering(reader, tx, table)
        # Fits, due dates and callers' cursors all hold ticks.
        tx.connection.execute(clock.update().values(dict(reader.execute(clock.select()).mappings().one())))
        with source.read() as later:
            if current_tick(later) != tick:
                raise DatabaseError(
                    "The SQLite database changed meanwhile, so nothing was copied. "
                    "Stop the service and its workers, then copy again."
                )


def _tables() -> list[sa.Table]:
    """Each comes after those that it refers to."""
    return [table for table in metadata.sorted_tables if table.name not in _TRANSIENT]


def _count(connection: sa.Connection, table: sa.Table) -> int:
    return connection.execute(sa.select(sa.func.count()).select_from(table)).scalar_one()


def _copy_table(reader: sa.Connection, tx: Writer, table: sa.Table, advance: Callable[[int], object]) -> None:
    """Values pass as SQLite holds them: COPY reads its JSON text and its 0 and 1 for booleans."""
    columns = ", ".join(f'"{column.name}"' for column in table.columns)
    rows = reader.exec_driver_sql(f'SELECT {columns} FROM "{table.name}"')
    try:
        with (
            driver_cursor(tx.connection) as cursor,
            cursor.copy(f'COPY "{table.name}" ({columns}) FROM STDIN') as copy,
        ):
            for part in rows.partitions(_ROWS_AT_ONCE):
                for row in part:
                    copy.write_row(row)
                advance(len(part))
    except sa.exc.DBAPIError as error:
        raise DatabaseError(
            f"Nothing was copied. PostgreSQL refused the table {table.name}: {cause_of(error)}"
        ) from None
    tx.connection.exec_driver_sql(f'ANALYZE "{table.name}"')


def _resume_numbering(reader: sa.Connection, tx: Writer, table: sa.Table) -> None:
    """The next key follows every key that was ever given out, those of deleted rows included."""
    column = table.autoincrement_column
    if column is None:
        return
    stored = reader.execute(sa.select(sa.func.max(column))).scalar()
    given = reader.exec_driver_sql("SELECT seq FROM sqlite_sequence WHERE name = ?", (table.name,)).scalar()
    if last := max(stored or 0, given or 0):
        sequence = sa.func.pg_get_serial_sequence(table.name, column.name)
        tx.connection.execute(sa.select(sa.func.setval(sequence, last)))
