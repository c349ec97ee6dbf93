"""Asks the reader for a recording car's samples, and tells whether a table holds such."""

from dataclasses import replace
from functools import partial

import numpy as np
import polars as pl

from trackwear.tables import words
from trackwear.tables.errors import TableError, listed
from trackwear.tables.limits import MAX_COLUMNS
from trackwear.tables.missing import parse_missing
from trackwear.tables.names import is_unit
from trackwear.tables.reader import Source, read_headings, read_table
from trackwear.tables.recordings.channels import only_channels, with_blank_columns, without_codes
from trackwear.tables.recordings.places import (
    READ_AS_METRES,
    rank_position,
    refuse_unnamed_posts,
    usual_step,
    with_places,
)
from trackwear.tables.recordings.regular import long_text, read_regular
from trackwear.tables.request import Column, Layout, Measures, Progress, ReadOptions
from trackwear.tables.table import Table

# Positions are taken as text, since `places` needs to see how they were written.
_POSITION = [
    Column("position", "text", (), recognise=rank_position),
    Column("metres", "text", (), required=False, recognise=partial(rank_position, metres=True)),
]
# A column "time" is more often the seconds since the start.
_DATE = Column("date", "date", (*words.INSPECTION_DATE, *words.DATE), in_blocks=True, in_titles=True)
LAYOUT = Layout(
    [
        *_POSITION,
        _DATE,
        Column("line", "text", words.LINE, required=False, in_blocks=True, in_titles=True),
        Column("track", "text", words.TRACK, required=False, in_blocks=True, in_titles=True),
    ],
    Measures("channels", MAX_COLUMNS, required=False),
)
_TELLING = Layout(
    [
        *_POSITION,
        Column("section", "text", words.SECTION, required=False),
        replace(_DATE, kind="text"),
    ],
    Measures("channels", MAX_COLUMNS, required=False),
)

# A raw run has this many rows in a section, and twice as many in all. They are at most so many metres apart.
LEAST_SAMPLES, _WIDEST_STEP = 8, 5.0


def read_samples(source: Source, options: ReadOptions, progress: Progress | None = None) -> Table:
    """`rows` has `post`, `metres`, `date`, and perhaps `line` and `track`. `measures` has the channels."""
    with long_text(source, options.encoding, progress) as text:
        table = read_regular(text, LAYOUT, options, ("position", "metres")) if text else None
        start = (text.head, LAYOUT, replace(options, encoding="utf-8")) if text else (source, LAYOUT, options)
        headings = read_headings(*start)
    if headings and all(map(is_unit, filter(None, headings))):
        raise TableError(
            f"The row that was taken for the header holds only units: {listed(headings)}.",
            "Remove that row, or put its units in brackets.",
        )
    table = with_places(table or read_table(source, LAYOUT, options, progress), options)
    refuse_unnamed_posts(table)
    if not options.measures:
        table = only_channels(with_blank_columns(table, headings))
    return without_codes(table, parse_missing(options.missing))


def is_raw_run(source: Source, options: ReadOptions | None = None, *, only_if_quick: bool = False) -> bool:
    """Whether its rows are samples that follow each other along a track. `options` may be those for inspections.

    Of a long CSV file it reads just the first lines. With `only_if_quick`, any other file counts as none.
    """
    options = options or ReadOptions()
    columns = {role: options.columns.get(role) for role in ("position", "metres", "section", "date")}
    columns["position"] = columns["position"] or options.columns.get("start_km")
    options = replace(options, columns=columns, measures=(), given={"date": "any"}, skip_invalid=True)
    try:
        with long_text(source, options.encoding, None) as text:
            if text:
                source, options = text.head, replace(options, encoding="utf-8")
            elif only_if_quick:
                return False
            return _holds_samples(with_places(read_table(source, _TELLING, options), options))
    except TableError:
        return False


def _holds_samples(table: Table) -> bool:
    rows = table.rows.with_columns(pl.col(pl.Enum).cast(pl.String))
    rows = rows.with_columns(pl.col("date").str.replace(r"[T ]+\d\d?:.*", ""))
    for labels in (rows[role] for role in ("section", "date") if role in rows):
        if LEAST_SAMPLES * labels.ne_missing(labels.shift()).sum() > rows.height:
            return False
    distance = (1000 * rows["post"] + rows["metres"]).to_numpy()
    ways = np.sign(np.diff(distance))
    ways = ways[ways != 0]
    if ways.size < 2 * LEAST_SAMPLES or np.mean(ways[1:] != ways[:-1]) > 0.1:
        return False
    # 0, 0.25, 0.5 may be the kilometres of sections too. But their values are never negative.
    is_open = distance.max() < 10_000 and any(warning.code == READ_AS_METRES for warning in table.warnings)
    if is_open and not any(10 * (values < 0).sum() > values.count() for values in table.measures):
        return False
    return usual_step(distance) <= _WIDEST_STEP
