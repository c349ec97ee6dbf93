"""From a user's file to runs that are ready for alignment. None of this needs the database."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from trackwear.core.geometry.chainage import Chainage
from trackwear.core.types import MAX_INDICATORS
from trackwear.notices import Notice
from trackwear.tables import Progress, ReadOptions, Source, Table, accounted
from trackwear.tables.checks.apart import track_key
from trackwear.tables.errors import listed, quote
from trackwear.tables.names import is_named
from trackwear.tables.parsing.cells import as_enum
from trackwear.tables.recordings.samples import LAYOUT, read_samples
from trackwear.tables.request import split_lists
from trackwear.usecases.defect_limits import parse_limits
from trackwear.usecases.errors import Choice, Refusal, TooLarge, refusing
from trackwear.usecases.files import refusing_tables
from trackwear.usecases.history.upload import show_time, time_span
from trackwear.usecases.recordings.reports import RecordingOptions
from trackwear.usecases.recordings.runs import BandName, RecordingFile, Run, Samples, prepare_run, show_places
from trackwear.usecases.times import MICROSECONDS_PER_DAY

MOST_RUNS = 200
# Where each sample has its own time, a longer pause begins another run.
_LONGEST_PAUSE = MICROSECONDS_PER_DAY // 24


def read_recording(
    source: Source, reading: ReadOptions, options: RecordingOptions, progress: Progress | None = None
) -> RecordingFile:
    """`reading` comes from `files.upload_options`, with the channels as its measures. Give the result to `storing`."""
    limits = parse_limits(options.defect_limits)
    with refusing_tables():
        table = accounted(_with_tracks(read_samples(source, reading, progress), options.track), LAYOUT)
    if table.rows.height and not table.measures.width:
        raise Refusal(
            "invalid_table",
            f"The table has no channel. These columns were passed over: {listed(table.ignored_columns)}.",
            "Name the columns to read in `channels`.",
            choices=[Choice("channels", table.ignored_columns)],
        )
    peaks = [_channel(table, name, "peaks") for name in split_lists(options.peaks, table.measures.columns)]
    limits = {_channel(table, name, "defect_limits"): own for name, own in limits.items()}
    table = _without_empty_channels(table)
    rows = table.rows.height
    times = time_span(table.rows["date"]) if rows else ()
    waiting = list(_split_runs(table))
    # A long run's samples take much memory, so each copy is let go as soon as the next is made.
    table = replace(table, rows=pl.DataFrame(), measures=pl.DataFrame())
    runs, left_out = _prepare_runs(waiting, options.band)
    return RecordingFile(table.warn(*left_out), rows, times, runs, peaks, limits)


def _prepare_runs(waiting: list[Samples], band: BandName) -> tuple[list[Run], list[Notice]]:
    """In order of time. It empties `waiting`. A few samples on a crossover don't spoil the other runs."""
    runs, refusals = [], []
    while waiting:
        first_row = waiting[0].first_row
        try:
            with refusing():
                runs.append(prepare_run(waiting.pop(0), band))
        except Refusal as refusal:
            refusals.append((first_row, refusal))
    if refusals and not runs:
        raise refusals[0][1]
    return sorted(runs, key=lambda run: run.time), [
        Notice("run_left_out", f"The run from row {row} was left out. {refusal.message}")
        for row, refusal in refusals
    ]


def _with_tracks(table: Table, chosen: str | None) -> Table:
    """`track` names the line too, as in `L9/1`, and is empty where nothing says."""
    parts = [role for role in ("line", "track") if role in table.rows]
    if "line" in parts and "track" not in table.headers and "/" in (chosen or ""):
        parts.remove("line")
    if parts == ["track"] and not table.rows["track"].has_nulls():
        tracks = table.rows["track"]
    elif parts:
        tracks = as_enum(
            table.rows.select(pl.concat_str(parts, separator="/", ignore_nulls=True)).to_series()
        )
    else:
        tracks = pl.repeat("", table.rows.height, dtype=pl.Enum([""]), eager=True)
    table = replace(table, rows=table.rows.with_columns(track=tracks))
    if tracks.dtype.categories.len() > 1 and "" in tracks.dtype.categories:  # type: ignore[attr-defined]
        table = table.leave_out(tracks == "", "has no track")
    rows = table.rows
    if not chosen or "track" not in table.headers:
        return table
    names = rows["track"].unique(maintain_order=True).head(MOST_RUNS + 1).to_list()
    alike = [n for n in names if track_key(chosen) in (track_key(n), track_key(n.rpartition("/")[2]))]
    if alike:
        return table.leave_out(~rows["track"].is_in(alike), "of another track than `track`")
    if names == [""]:
        return replace(table, rows=rows.with_columns(track=pl.lit(chosen, pl.Enum([chosen]))))
    if len(names) > 1:
        raise Refusal(
            "invalid_table",
            f"`track` is {quote(chosen)}, but the table has the tracks {listed(names)}.",
            "Choose one of them, or leave it out to store all.",
            choices=[Choice("track", names)],
        )
    message = f"The table has its own track, {listed(names)}, so `track` was not used."
    return table.warn(*[Notice("track_not_used", message)] * len(names))


def _channel(table: Table, name: str, parameter: str) -> str:
    """The channel that a user means by a name."""
    uses = [use for use in table.dialect.columns if use.name in table.measures.columns]
    meant = [use for use in uses if name == use.name] or [use for use in uses if is_named(use.heading, name)]
    if len(meant) != 1:
        raise Refusal(
            "invalid_request",
            f"`{parameter}` names {quote(name)}, which is not one of the channels read.",
            f"Choose among {listed(table.measures.columns)}.",
            field=parameter,
        )
    return meant[0].name or name


def _without_empty_channels(table: Table) -> Table:
    filled = [values for values in table.measures if values.count()]
    empty = [values.name for values in table.measures if not values.count()]
    if len(filled) > MAX_INDICATORS:
        names = [values.name for values in filled]
        raise Refusal(
            "ambiguous_table",
            f"There are {len(names)} channels, and a section has room for {MAX_INDICATORS}: {listed(names, 256)}.",
            "Choose among them with `channels`.",
            choices=[Choice("channels", names)],
        )
    if not table.rows.height:
        return table
    if not filled:
        table = table.warn(Notice("empty_channels", _all_empty(table)))
    elif empty:
        table = table.warn(Notice("empty_channels", f"These channels are empty: {listed(empty)}."))
    return replace(table, measures=pl.DataFrame(filled))


def _all_empty(table: Table) -> str:
    """It tells what was read, so that the user sees that the file's form is not at fault."""
    rows = table.rows
    post, metres = rows["post"].to_numpy(), rows["metres"].to_numpy()
    chainage = Chainage.of_run(post, metres)
    ends = np.quantile(chainage.distance(post, metres), [[0, 1]])
    tracks = listed(rows["track"].unique(maintain_order=True).head(21))
    return (
        f"Every channel is empty, so nothing was stored: {listed(table.measures.columns, 3)}. "
        f"The file has {rows.height:,} samples{f' on {tracks}' if tracks else ''}, "
        f"from {show_places(chainage, ends)}, on {show_time(rows['date'][0])}."
    )


def _split_runs(table: Table) -> Iterator[Samples]:
    """One for each track and date that has a value. Its time is that of its first sample."""
    if table.measures.is_empty():
        return
    for own in _rows_of_runs(table.rows):
        rows, measures = (frame if own is None else frame[own] for frame in (table.rows, table.measures))
        channels = [values for values in measures if values.count()]
        if channels:
            values = np.empty((len(channels), rows.height))
            for channel, copy in zip(channels, values, strict=True):
                copy[:] = channel.to_numpy()
            yield Samples(
                rows["track"][0],
                time_span(rows["date"])[0],
                rows["row"][0],
                [values.name for values in channels],
                rows["post"].to_numpy(),
                rows["metres"].to_numpy(),
                values,
            )


def _rows_of_runs(rows: pl.DataFrame) -> Sequence[pl.Series | None]:
    """None stands for all rows, which then need no copy."""
    first, last = time_span(rows["date"])
    if last - first <= _LONGEST_PAUSE and (rows["track"] == rows["track"][0]).all():
        return [None]
    keys = rows.select("track", "date")
    begins = (pl.col("date").diff() > _LONGEST_PAUSE) | (pl.col("track") != pl.col("track").shift())
    runs = keys.unique().sort("track", "date").with_columns(run=begins.fill_null(True).cum_sum())
    if (count := runs["run"][-1]) > MOST_RUNS:
        message = f"The table has {count:,} runs, each of one track and date, and the limit is {MOST_RUNS}."
        raise TooLarge(
            "upload_too_large", message, "Check the columns of tracks and dates, or split the file."
        )
    numbered = keys.with_row_index("at").join(runs, ["track", "date"], maintain_order="left")
    return list(numbered.group_by("run", maintain_order=True).agg("at")["at"])
