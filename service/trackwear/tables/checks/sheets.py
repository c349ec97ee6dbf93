"""Joins the tables of several sheets into one, unless they tell of the same thing twice."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from trackwear.faults import Choice
from trackwear.notices import Notice
from trackwear.tables.checks.apart import identity
from trackwear.tables.errors import AmbiguousTableError, quote
from trackwear.tables.limits import MAX_LISTED_FAULTS, check_size
from trackwear.tables.names import distinct_names, measure_key
from trackwear.tables.parsing.cells import as_enum
from trackwear.tables.table import Table


def join_sheets(tables: Sequence[Table]) -> Table:
    """The rows gain `sheet`."""
    spellings: dict[str, str] = {}
    # "Top (35 m)" on one sheet and "Top (70 m)" on another are each "Top" there, and not here.
    renamed = [{use.name: use.full_name for use in table.dialect.columns if use.name} for table in tables]
    headings = [heading for names in renamed for heading in names.values()]
    final = {
        h: spellings.setdefault(measure_key(n), n)
        for h, n in zip(headings, distinct_names(headings), strict=True)
    }
    measures = [
        table.measures.rename({n: final[h] for n, h in names.items()})
        for table, names in zip(tables, renamed, strict=True)
    ]
    heights = [table.rows.height for table in tables]
    check_size(sum(heights), len(spellings))
    rows = [
        table.rows.with_columns(sheet=pl.lit(table.dialect.sheet).cast(pl.Categorical)) for table in tables
    ]
    dialect = replace(
        tables[0].dialect,
        sheet=None,
        columns=[
            replace(use, name=final[names[use.name]]) if use.name else use
            for table, names in zip(tables, renamed, strict=True)
            for use in table.dialect.columns
        ],
        left_out=[part for table in tables for part in table.dialect.left_out],
    )
    joined = Table(
        _stacked(rows, heights),
        _stacked(measures, heights),
        {role: heading for table in reversed(tables) for role, heading in table.headers.items()},
        sum(table.rejected for table in tables),
        [fault for table in tables for fault in table.faults][:MAX_LISTED_FAULTS],
        _one_of_each([warning for table in tables for warning in table.warnings]),
        dialect,
        _stacked([table.others for table in tables], heights),
    )
    _refuse_overlap(joined)
    return joined


def _one_of_each(warnings: Sequence[Notice]) -> list[Notice]:
    """A hundred sheets make one warning of each kind, and not a hundred."""
    messages: dict[str, list[str]] = {}
    for warning in dict.fromkeys(warnings):
        messages.setdefault(warning.code, []).append(warning.message)
    return [
        Notice(code, " ".join(own[:5]) + f" There are {len(own) - 5} more like these." * (len(own) > 5))
        for code, own in messages.items()
    ]


def _stacked(frames: Sequence[pl.DataFrame], heights: Sequence[int]) -> pl.DataFrame:
    if not any(frame.width for frame in frames):
        return pl.DataFrame()
    name, kind = next(item for frame in frames for item in frame.schema.items())
    padded = [
        frame if frame.width else pl.repeat(None, height, dtype=kind, eager=True).to_frame(name)
        for frame, height in zip(frames, heights, strict=True)
    ]
    plain = [
        pl.DataFrame([c.cast(pl.String) if c.dtype in (pl.Enum, pl.Categorical) else c for c in f])
        for f in padded
    ]
    return pl.DataFrame([as_enum(c) if c.dtype == pl.String else c for c in pl.concat(plain, how="diagonal")])


def _refuse_overlap(table: Table) -> None:
    """Two sheets that cover one section in one period are copies, versions or different tracks."""
    keys = [*identity(table), *(["indicator"] if "indicator" in table.rows else [])]
    for values in [*table.measures, *([table.rows["value"]] if "value" in table.rows else [])]:
        spans = (
            table.rows.filter(values.is_not_null())
            .group_by(*keys, "sheet")
            .agg(first=pl.min("date"), last=pl.max("date"))
            .sort("first", "sheet")
            .with_columns(pl.col("last", "sheet").shift().over(keys).name.suffix("_before"))
        )
        overlaps = spans.filter(pl.col("first") <= pl.col("last_before")).sort("sheet_before", "sheet")
        if overlaps.height:
            one, other = overlaps.select("sheet_before", "sheet").row(0)
            raise AmbiguousTableError(
                f"The sheets {quote(one)} and {quote(other)} tell of the same sections in the same period.",
                "Name the right one with `sheet`. If they are different tracks, give their sections different ids.",
                choices=[Choice("sheet", table.rows["sheet"].unique(maintain_order=True).to_list())],
            )
