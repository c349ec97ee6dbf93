"""Compares incoming readings with those stored for the same section and time.

The unit of comparison is one indicator at one time, with its repeat runs as a multiset: their order says
nothing, and an indicator that either side lacks contradicts nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

TIME = ["section_key", "time"]
_CELL = [*TIME, "slot"]
# One row of a file may tell of several sections, times or runs, and counts once for each.
_INCOMING = ["row", *TIME, "run"]


@dataclass(frozen=True)
class Overlap:
    """`differences` has `row`, `section_key`, `time`, `slot`, `value` and `stored` (a list of values)."""

    differences: pl.DataFrame  # the values that contradict stored ones and may not replace them
    conflicting_rows: int
    stored_rows: int
    cleared: pl.DataFrame  # the stored rows that `merged` supersedes
    replaced: pl.DataFrame  # those of them at times that lose a value
    merged: pl.DataFrame


def compare(incoming: pl.DataFrame, stored: pl.DataFrame, slots: Sequence[str], *, replace: bool) -> Overlap:
    """Merges incoming readings into stored ones. A time with any refused value is left wholly as stored.

    Both frames have `section_key`, `time`, `run` and the `slots` columns, and cover the same times.
    """
    new, old = _values(incoming, ["row"], slots), _values(stored, [], slots)
    cells = _judge(new, old, replace)
    differing = cells.filter("differs")
    refused = differing.clear() if replace else differing
    changes = cells.filter(pl.col("differs") | pl.col("adds")).join(refused, TIME, "anti")

    taken = cells.filter(~pl.col("partial") | pl.col("differs")).join(changes, TIME, "semi")
    kept = old.join(changes, TIME, "semi").join(taken, _CELL, "anti")
    merged = (
        pl.concat([new.join(taken, _CELL, "semi").drop("row"), kept])
        .group_by(*TIME, "run")
        .agg(pl.when(pl.col("slot") == slot).then("value").max().alias(slot) for slot in slots)
        .sort(*TIME, "run")
    )
    stored_values = old.join(refused, _CELL, "semi").group_by(_CELL).agg(stored="value")
    cleared = stored.join(changes, TIME, "semi").sort(*TIME, "run")
    return Overlap(
        differences=new.join(stored_values, _CELL).sort("row", "slot"),
        conflicting_rows=incoming.join(refused, TIME, "semi").height,
        stored_rows=new.join(changes, _CELL, "semi").n_unique(_INCOMING),
        cleared=cleared,
        replaced=cleared.join(differing, TIME, "semi", maintain_order="left"),
        merged=merged,
    )


def _values(rows: pl.DataFrame, extra: Sequence[str], slots: Sequence[str]) -> pl.DataFrame:
    """A row per value."""
    values = rows.unpivot(slots, index=[*extra, *TIME, "run"], variable_name="slot").drop_nulls("value")
    return values.with_columns(pl.col("slot").cast(pl.Enum(slots)))


def _judge(new: pl.DataFrame, old: pl.DataFrame, replace: bool) -> pl.DataFrame:
    """Per incoming indicator and time: whether it `adds`, `differs`, or is `partial` (some runs only)."""
    sides = pl.concat(
        side.select(*_CELL, "value", new=pl.lit(int(side is new)), old=pl.lit(int(side is old)))
        for side in (new, old)
    )
    counts = (
        sides.group_by(*_CELL, "value")
        .agg(pl.sum("new", "old"))
        .with_columns(unmatched=pl.col("new") > pl.col("old"))
        .group_by(_CELL)
        .agg(pl.sum("new", "old"), pl.any("unmatched"))
        .filter(pl.col("new") > 0)
    )
    adds, partial = pl.col("old") == 0, pl.col("new") < pl.col("old")
    differs = ~adds & (pl.col("unmatched") | (partial & pl.lit(replace)))
    return counts.select(*_CELL, adds=adds, differs=differs, partial=partial)
