"""Which of a recording's columns of numbers are channels, and which of their cells are readings."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from trackwear.tables.errors import quote
from trackwear.tables.layout.headings import GEOMETRY, is_circumstance, is_descriptive
from trackwear.tables.missing import MissingCodes, codes_notice, not_measured
from trackwear.tables.names import distinct_names
from trackwear.tables.roles.columns import CIRCUMSTANCE
from trackwear.tables.table import MEASURE, ColumnUse, Table

_SPEED_OR_TIME = re.compile(r"(?i)[\[(]\s*(?:km/?h|kph|mph|m/s|m?s|sec)\s*[\])]")
# Waves pass through −1 and 9.99 all the time, so only a larger number can be a code unasked.
_LEAST_CODE = 99


def with_blank_columns(table: Table, headings: Sequence[str]) -> Table:
    """The reader says nothing of a column without a single cell. Here it is a channel whose sensor was off."""
    known = {use.heading for use in table.dialect.columns}
    blank = {
        name: heading
        for heading, name in zip(headings, distinct_names(headings), strict=True)
        if heading and heading not in known and name not in table.measures
        if not is_descriptive(heading) and not is_circumstance(heading)
    }
    empty = [pl.repeat(None, table.rows.height, dtype=pl.Float64, eager=True).alias(name) for name in blank]
    columns = [
        *table.dialect.columns,
        *(ColumnUse(heading, MEASURE, name) for name, heading in blank.items()),
    ]
    return replace(
        table,
        measures=pl.DataFrame([*table.measures, *empty]),
        dialect=replace(table.dialect, columns=columns),
    )


def only_channels(table: Table) -> Table:
    """Without the speed, the sample's number and the like."""
    headings = {use.name: use.heading for use in table.dialect.columns}
    reasons = {v.name: reason for v in table.measures if (reason := _reason(headings[v.name], v))}
    columns = [
        replace(use, role=None, name=None, reason=reasons[use.name]) if use.name in reasons else use
        for use in table.dialect.columns
    ]
    measures = pl.DataFrame([values for values in table.measures if values.name not in reasons])
    return replace(table, measures=measures, dialect=replace(table.dialect, columns=columns))


def without_codes(table: Table, own: MissingCodes) -> Table:
    """Empties the cells that hold a code for "not measured"."""
    columns, notices = [], []
    for values in table.measures:
        if own.numbers or not values.is_between(-_LEAST_CODE, _LEAST_CODE, "none").all():
            numbers = values.to_numpy()
            # Zero is a reading, except in a channel that keeps far from it, as the gauge does.
            others = numbers[numbers > 0]
            is_clear = others.size > len(numbers) / 2 and others.min() > np.median(others) / 2
            coded = not_measured(numbers, replace(own, readings=(0, -1, -9, *own.readings)))
            coded |= (numbers == 0) & (is_clear and 0 not in own.readings)
            if (guessed := coded & ~np.isin(numbers, own.numbers)).any():
                notices.append(codes_notice(numbers[guessed], f" of {quote(values.name)}"))
            values = values.set(pl.Series(coded), None)
        columns.append(values)
    return replace(table, measures=pl.DataFrame(columns)).warn(*notices)


def _reason(heading: str, values: pl.Series) -> str | None:
    if is_circumstance(heading) or _SPEED_OR_TIME.search(heading):
        return CIRCUMSTANCE
    if GEOMETRY.found_in(heading) or not values.count():
        return None
    # Most channels show at once that they rise and fall.
    for part in (values.head(1000), values):
        steps = part.drop_nulls().diff()
        if (steps > 0).any() and (steps < 0).any() and part.drop_nulls().n_unique() > 2:
            return None
    return "holds no waves"
