"""Moves many rows between frames and tables, by each database's fastest way."""

import io
from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl
import sqlalchemy as sa

from trackwear.store.connection.database import Writer
from trackwear.store.connection.postgres import driver_cursor

Schema = Mapping[str, type[pl.DataType]]

_COPY_ROWS = 100_000
# One statement for many rows is twice as fast, and waits for the interpreter's lock once instead of per row.
_STATEMENT_ROWS = 1_024
_ANALYZE_ROWS = 50_000


def insert_frame(tx: Writer, table: sa.Table, frame: pl.DataFrame) -> None:
    """The frame's columns are named as the table's. Those that it lacks take their default."""
    if frame.is_empty():
        return
    target = f"{table.name} ({', '.join(table.c[name].name for name in frame.columns)})"
    if tx.connection.dialect.name == "postgresql":
        _copy(tx.connection, f"COPY {target} FROM STDIN (FORMAT csv)", frame)
        return
    marks = f"({', '.join('?' * frame.width)})"
    for part in _statement_slices(frame):
        values: list[object] = [None] * (part.height * part.width)
        for at, column in enumerate(part):
            values[at :: part.width] = column.to_list()
        tx.connection.exec_driver_sql(
            f"INSERT INTO {target} VALUES {', '.join([marks] * part.height)}", tuple(values)
        )


def _statement_slices(frame: pl.DataFrame) -> Iterator[pl.DataFrame]:
    """Each is a power of two long, because every connection keeps each distinct statement compiled."""
    start = 0
    while start < frame.height:
        length = min(_STATEMENT_ROWS, 2 ** ((frame.height - start).bit_length() - 1))
        yield frame.slice(start, length)
        start += length


def _copy(connection: sa.Connection, statement: str, frame: pl.DataFrame) -> None:
    with driver_cursor(connection) as cursor, cursor.copy(statement.encode()) as copy:
        for part in frame.iter_slices(_COPY_ROWS):
            text = io.BytesIO()
            part.write_csv(text, include_header=False)
            copy.write(text.getvalue())


def delete_times(tx: Writer, table: sa.Table, times: pl.DataFrame) -> None:
    """Deletes every row at these `section_key` and `time` pairs."""
    for part in times.select("section_key", "time").iter_slices(_COPY_ROWS):
        if part.is_empty():
            continue
        if tx.connection.dialect.name == "postgresql":
            tx.connection.exec_driver_sql(
                f"DELETE FROM {table.name} USING unnest(%s::integer[], %s::bigint[]) AS gone (owner, moment) "
                "WHERE section_key = owner AND time = moment",
                (part["section_key"].to_list(), part["time"].to_list()),
            )
        else:
            statement = f"DELETE FROM {table.name} WHERE section_key = ? AND time = ?"
            tx.connection.exec_driver_sql(statement, part.rows())


def select_frame(
    connection: sa.Connection, query: sa.Select[*tuple[Any, ...]], schema: Schema
) -> pl.DataFrame:
    parts = [pl.DataFrame(schema=schema)]
    with connection.execute(query) as result:
        assert result.cursor is not None
        while rows := result.cursor.fetchmany(_COPY_ROWS):
            parts.append(pl.DataFrame(rows, schema, orient="row"))
    return pl.concat(parts)


def refresh_statistics(tx: Writer, table: sa.Table, rows_added: int) -> None:
    """Until PostgreSQL next samples a table that has just grown, it plans as if the table were small."""
    if rows_added >= _ANALYZE_ROWS and tx.connection.dialect.name == "postgresql":
        tx.connection.exec_driver_sql(f"ANALYZE {table.name}")
