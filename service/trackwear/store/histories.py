"""Sections' readings and interventions as arrays, for the numerical work."""

from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from trackwear.store.connection.database import batches
from trackwear.store.schema.history import VALUE_COLUMNS, interventions, readings


def reading_rows(connection: sa.Connection, keys: Sequence[int], slots: int) -> NDArray[np.float64]:
    """(rows, 2 + slots): section key, time, then the values, NaN where missing. Sorted by key and time."""
    columns = [readings.c[name] for name in VALUE_COLUMNS[:slots]]
    return _rows(connection, readings, keys, columns)


def intervention_rows(connection: sa.Connection, keys: Sequence[int]) -> NDArray[np.float64]:
    """(rows, 2): section key and time, sorted by both."""
    return _rows(connection, interventions, keys, [])


def _rows(
    connection: sa.Connection,
    table: sa.Table,
    keys: Sequence[int],
    columns: Sequence[sa.ColumnElement[float]],
) -> NDArray[np.float64]:
    width = 2 + len(columns)
    query = sa.select(table.c.section_key, table.c.time, *columns).order_by(*table.primary_key)
    parts = [np.empty((0, width))]
    for part in batches(sorted(keys)):
        with connection.execute(query.where(table.c.section_key.in_(part))) as result:
            # The driver's tuples go to NumPy several times faster than SQLAlchemy's rows.
            assert result.cursor is not None
            parts.append(np.array(result.cursor.fetchall(), dtype=np.float64).reshape(-1, width))
    return np.concatenate(parts)
