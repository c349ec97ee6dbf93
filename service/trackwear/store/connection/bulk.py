"""Moves many rows into and out of tables, by each database's fastest way."""

import io
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import polars as pl
import sqlalchemy as sa
from numpy.typing import NDArray

from trackwear.store.connection.database import Writer
from trackwear.store.connection.json_text import write_json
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


def insert_rows(
    connection: sa.Connection, insert: sa.Insert, rows: Sequence[NamedTuple], **shared: object
) -> None:
    """Runs an INSERT, which may have ON CONFLICT, for rows with distinct keys. `shared` gives the other columns."""
    if not rows:
        return
    table = insert.table
    columns: dict[str, Sequence[Any]] = dict(zip(rows[0]._fields, zip(*rows, strict=True), strict=True))
    documents = [name for name in columns if isinstance(table.c[name].type, sa.JSON)]
    columns |= {name: [write_json(value) for value in columns[name]] for name in documents}
    if connection.dialect.name == "sqlite":
        as_text = insert.values({name: sa.bindparam(name, type_=sa.Text) for name in documents} | shared)
        connection.execute(
            as_text, [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        )
        return
    # One statement, with an array for each column. JSON travels as lines, which spares escaping its quotes.
    selected: dict[str, sa.ColumnElement[Any]] = {}
    for name, values in columns.items():
        given = sa.func.string_to_array("\n".join(values), "\n") if name in documents else list(values)
        selected[name] = sa.func.unnest(sa.cast(given, sa.ARRAY(table.c[name].type)))
    selected |= {name: sa.cast(value, table.c[name].type) for name, value in shared.items()}
    connection.execute(insert.from_select(list(selected), sa.select(*selected.values())))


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


def select_numbers(connection: sa.Connection, query: sa.Select[*tuple[Any, ...]]) -> NDArray[np.float64]:
    """(rows, columns), with NaN for NULL, in no particular order."""
    if connection.dialect.name == "sqlite":
        with connection.execute(query) as result:
            assert result.cursor is not None
            rows = result.cursor.fetchall()
        return np.fromiter(chain.from_iterable(rows), np.float64).reshape(-1, len(query.selected_columns))
    # Each column comes as one string of bytes, so that no number becomes text or a Python object on the way.
    nan, nothing = sa.literal_column("'NaN'", sa.Double), sa.literal_column("''", sa.LargeBinary)
    packed = [
        sa.func.string_agg(sa.func.float8send(sa.func.coalesce(sa.cast(column, sa.Double), nan)), nothing)
        for column in query.selected_columns
    ]
    found = connection.execute(query.with_only_columns(*packed)).one()
    return np.column_stack([np.frombuffer(column or b"", ">f8") for column in found]).astype(np.float64)


def refresh_statistics(tx: Writer, table: sa.Table, rows_added: int) -> None:
    """Until PostgreSQL next samples a table that has just grown, it plans as if the table were small."""
    if rows_added >= _ANALYZE_ROWS and tx.connection.dialect.name == "postgresql":
        tx.connection.exec_driver_sql(f"ANALYZE {table.name}")
