"""Sections' readings and interventions as arrays, for the numerical work."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from trackwear.store.connection.database import batches
from trackwear.store.schema.history import VALUE_COLUMNS, interventions, readings


def reading_rows(connection: sa.Connection, keys: Sequence[int], slots: int) -> NDArray[np.float64]:
    """(rows, 2 + slots): section key, time, then the values, NaN where missing. Sorted by key and time."""
    query = sa.select(*readings.c["section_key", "time", *VALUE_COLUMNS[:slots]])
    parts = [np.array(rows, dtype=np.float64) for rows in _batches(connection, readings, query, keys)]
    return np.concatenate([np.empty((0, 2 + slots)), *parts])


def intervention_rows(connection: sa.Connection, keys: Sequence[int]) -> list[tuple[int, int, str | None]]:
    """Section key, time and kind, sorted by the first two."""
    query = sa.select(*interventions.c["section_key", "time", "kind"])
    return [row for rows in _batches(connection, interventions, query, keys) for row in rows]


def _batches(
    connection: sa.Connection, table: sa.Table, query: sa.Select[*tuple[Any, ...]], keys: Sequence[int]
) -> Iterator[Sequence[Any]]:
    """The driver's own tuples, which go to NumPy several times faster than SQLAlchemy's rows."""
    for part in batches(sorted(keys)):
        own = query.where(table.c.section_key.in_(part)).order_by(*table.primary_key)
        with connection.execute(own) as result:
            assert result.cursor is not None
            if rows := result.cursor.fetchall():
                yield rows
