"""Writes and reads a batch of rows column by column. Unlike `bulk` it needs no Polars, which a fit's processes lack."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any, NamedTuple

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray
from sqlalchemy.sql.compiler import SQLCompiler

from trackwear.store.connection.json_text import write_json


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
        # SQLAlchemy would take longer over each row's parameters than SQLite takes to store it.
        compiled = as_text.compile(connection, column_keys=list(columns))
        assert isinstance(compiled, SQLCompiler)
        given = [columns.get(name) or repeat(compiled.params[name]) for name in compiled.positiontup or ()]
        connection.exec_driver_sql(compiled.string, list(zip(*given, strict=False)))
        return
    # One statement, with an array for each column. JSON travels as lines, which spares escaping its quotes.
    selected: dict[str, sa.ColumnElement[Any]] = {}
    for name, values in columns.items():
        array = sa.func.string_to_array("\n".join(values), "\n") if name in documents else list(values)
        selected[name] = sa.func.unnest(sa.cast(array, sa.ARRAY(table.c[name].type)))
    selected |= {name: sa.cast(value, table.c[name].type) for name, value in shared.items()}
    connection.execute(insert.from_select(list(selected), sa.select(*selected.values())))


def select_numbers(
    connection: sa.Connection, query: sa.Select[*tuple[Any, ...]], order: Sequence[sa.ColumnElement[Any]]
) -> NDArray[np.float64]:
    """(rows, columns), with NaN for NULL, sorted by the columns of `order`."""
    if connection.dialect.name == "sqlite":
        with connection.execute(query.order_by(*order)) as result:
            assert result.cursor is not None
            rows = result.cursor.fetchall()
        return np.fromiter(chain.from_iterable(rows), np.float64).reshape(-1, len(query.selected_columns))
    # Each column comes as one string of bytes, so that no number becomes text or a Python object on the way.
    nan, nothing = sa.literal_column("'NaN'", sa.Double), sa.literal_column("''", sa.LargeBinary)
    wanted = list(dict.fromkeys([*query.selected_columns, *order]))
    packed = [
        sa.func.string_agg(sa.func.float8send(sa.func.coalesce(sa.cast(column, sa.Double), nan)), nothing)
        for column in wanted
    ]
    found = connection.execute(query.with_only_columns(*packed)).one()
    numbers = np.array([np.frombuffer(column or b"", ">f8") for column in found], dtype=np.float64)
    places = np.lexsort([numbers[wanted.index(column)] for column in reversed(order)])
    return numbers[: len(query.selected_columns)].T[places]
