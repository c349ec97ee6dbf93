"""Sections' readings and interventions as arrays, for the numerical work."""

from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from trackwear.store.by_key import rows_by_key
from trackwear.store.connection.columns import select_numbers
from trackwear.store.connection.database import among, batches
from trackwear.store.schema.history import VALUE_COLUMNS, interventions, readings

_READINGS = sa.select(*readings.c["section_key", "time", *VALUE_COLUMNS]).order_by(*readings.primary_key)
_WORKS = sa.select(*interventions.c["section_key", "time", "kind"]).order_by(*interventions.primary_key)


def reading_rows(connection: sa.Connection, keys: Sequence[int], slots: int) -> NDArray[np.float64]:
    """(rows, 2 + slots): section key, time, then the values, NaN where missing. Sorted by key, time and run."""
    if len(keys) == 1:
        own = [row[: 2 + slots] for row in rows_by_key(connection, _READINGS, readings.c.section_key, keys)]
        return np.array(own, dtype=np.float64).reshape(-1, 2 + slots)
    query = sa.select(*readings.c["section_key", "time", *VALUE_COLUMNS[:slots]])
    parts = [np.empty((0, 2 + slots))]
    for part in batches(sorted(keys)):
        own_rows = query.where(among(connection, readings.c.section_key, part))
        parts.append(select_numbers(connection, own_rows, list(readings.primary_key)))
    return np.concatenate(parts)


def intervention_rows(connection: sa.Connection, keys: Sequence[int]) -> list[tuple[int, int, str | None]]:
    """Section key, time and kind, sorted by the first two."""
    return [tuple(row) for row in rows_by_key(connection, _WORKS, interventions.c.section_key, keys)]
