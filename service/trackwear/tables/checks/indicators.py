"""Takes out of the measures the columns whose numbers can't be wear, whatever their headings."""

from dataclasses import replace

import polars as pl

from trackwear.tables.checks.apart import identity
from trackwear.tables.layout.headings import GEOMETRY
from trackwear.tables.parsing.cells import as_enum
from trackwear.tables.table import Table

_LEAST_SECTIONS, _LEAST_DATES, _LEAST_COUNT, _MOST_LABELS = 3, 3, 6, 4
_LEAST_COORDINATE = 10_000


def without_labels(table: Table) -> Table:
    """A number that counts the rows, never changes within a section, or numbers its tracks, is a label."""
    unknown = [values for values in table.measures if values.name not in GEOMETRY]
    if table.measures.width < 2 or not unknown:
        return table
    reasons = {values.name: reason for values in unknown if (reason := _reason(table, values))}
    if not reasons or len(reasons) == table.measures.width:
        return table
    headings = {use.name: use.heading for use in table.dialect.columns if use.name in reasons}
    labels = [
        as_enum(table.measures[n].cast(pl.String).str.strip_suffix(".0")).alias(headings[n])
        for n in reasons
        if reasons[n] == _NUMBERS_ROWS
    ]
    columns = [
        replace(use, role=None, name=None, reason=reasons[use.name]) if use.name in reasons else use
        for use in table.dialect.columns
    ]
    return replace(
        table,
        measures=table.measures.select(
            pl.nth([at for at, name in enumerate(table.measures.columns) if name not in reasons])
        ),
        others=pl.DataFrame([*table.others, *labels]),
        dialect=replace(table.dialect, columns=columns),
    )


_NUMBERS_ROWS = "numbers the rows of one section and date"


def _reason(table: Table, values: pl.Series) -> str | None:
    # Most columns show at once that they vary.
    keys, is_whole = identity(table), (values.head(1000) % 1 == 0).all() and not values.has_nulls()
    if (
        is_whole
        and values.len() >= _LEAST_COUNT
        and (values.diff() == 1).all()
        and table.rows.head(1000).n_unique(keys) > 1
    ):
        return "counts the rows"
    if (
        values.count()
        and (values.abs() >= _LEAST_COORDINATE).all()
        and any(name in GEOMETRY for name in table.measures.columns)
    ):
        return "is far too large for track geometry"
    rows = table.rows.select(*keys, "date", value=values).drop_nulls("value")
    if is_whole and 1 < values.n_unique() <= _MOST_LABELS and rows.height >= _LEAST_COUNT:
        others_vary = any((other % 1 != 0).any() for other in table.measures)
        if others_vary and 2 * rows.n_unique([*keys, "date"]) <= rows.height == rows.n_unique():
            return _NUMBERS_ROWS
    first = rows.filter(pl.col(keys[-1]).is_in(rows[keys[-1]].head(100).implode()))
    for part in (first, rows):
        sections = part.group_by(keys).agg(pl.n_unique("date"), pl.n_unique("value"))
        if (sections["value"] > 1).any():
            return None
    followed = (sections["date"] >= _LEAST_DATES).sum() >= _LEAST_SECTIONS
    return "never changes within a section" if followed and (values != 0).any() else None
