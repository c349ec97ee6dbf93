"""Looks for a passed-over column without which different things would be merged into one section's series.

One that plainly names the rail or the channel is used. For any other, the table is refused with the choices.
"""

import re
from dataclasses import replace
from functools import cached_property

import numpy as np
import polars as pl

from trackwear.faults import Choice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, listed, quote
from trackwear.tables.layout.headings import (
    GENERIC,
    GEOMETRY,
    holds_dates,
    holds_numbers,
    is_circumstance,
    is_descriptive,
)
from trackwear.tables.layout.titles import OTHER_DATE
from trackwear.tables.names import Vocabulary, is_named, words_of
from trackwear.tables.parsing.cells import as_enum
from trackwear.tables.parsing.positions import position_heading
from trackwear.tables.request import ReadOptions, split_lists
from trackwear.tables.table import Table

_TRACK = Vocabulary(words.TRACK, words.LINE)
_PART = Vocabulary(words.SIDE, words.CHANNEL, words.INDICATOR)
_NAMING = Vocabulary(words.CHANNEL, words.INDICATOR)
_INDICATOR = Vocabulary(words.INDICATOR)
_DIRECTION = Vocabulary(words.DIRECTION)
_KIND = Vocabulary(words.KIND)
_REPEAT = Vocabulary(words.RUN, words.REMARK, words.CLOCK, words.STATUS)
_NUMBERED = re.compile(r"[\s_]+(?:id|no|nr|number|code|name)\.?$", re.IGNORECASE)
_TRACK_WORDS = {word for name in words.TRACK for word in words_of(name)} | {"v", "t"}
# A change of track makes steps this many times those along one track. So many of each kind are needed to tell.
_ZIGZAG, _LEAST_STEPS = 3, 6
_SAMPLED = 500  # sections
_SAME_PLACE_KM = 0.05
_FEW = 8  # as many tracks, rails or channels as one section may have
_VISIT = 3 * 86_400_000_000  # microseconds


def identity(table: Table) -> list[str]:
    """The roles that say which section a row tells of."""
    return [role for role in ("section", "line", "track", "start_km", "end_km") if role in table.rows]


def track_key(track: str) -> str:
    """What `V1`, `Track 01` and `1` have in common."""
    parts = [
        part.lstrip("0") or "0" for part in words_of(track.removesuffix(".0")) if part not in _TRACK_WORDS
    ]
    return " ".join(parts) or track.casefold()


def check_apart(table: Table, options: ReadOptions) -> Table:
    """The rows gain `part` where some columns split the indicators."""
    splitting = [
        h for h in table.others.columns if any(is_named(h, n) for n in split_lists(options.split_by, [h]))
    ]
    is_generic = table.measures.width == 1 and table.measures.columns[0] in GENERIC
    for heading in table.others.columns:
        if (
            heading in _INDICATOR
            and table.measures.width == 1
            and not (is_generic or splitting or options.measures)
        ):
            raise _may_name(heading, table.measures.columns[0])
        if heading in _TRACK and "section" in table.rows and heading not in splitting:
            _refuse_tracks(table, heading)
        elif not {"section", "track"} & {*table.rows.columns} and _has_directions(table.others[heading]):
            message = f"The column {quote(heading)} may name the track, which the table doesn't give."
            if heading not in splitting:
                raise _ambiguous(table, heading, message)
        elif heading in _NAMING and is_generic and "indicator" not in table.rows:
            splitting.append(heading)
    if table.measures.width or "value" in table.rows:
        parts = _Rows(table)
        # The likeliest go first, as the rows that they tell apart need no other column.
        for heading in sorted(
            table.others.columns, key=lambda heading: _NUMBERED.sub("", heading) not in _PART
        ):
            if heading not in splitting and _splits(parts, heading, splitting, is_generic=is_generic):
                splitting.append(heading)
    if not splitting:
        return table
    splitting = list(dict.fromkeys(splitting))
    cells = table.others.select(pl.nth([table.others.get_column_index(h) for h in splitting]).cast(pl.String))
    part = cells.select(
        pl.concat_str(pl.all(), separator=" ", ignore_nulls=True).replace("", None)
    ).to_series()
    for heading in splitting:
        table = table.use_column(heading, "indicator")
    return replace(table, rows=table.rows.with_columns(part=as_enum(part)))


def _has_directions(cells: pl.Series) -> bool:
    states = cells.drop_nulls().unique().head(_FEW + 1).to_list()
    return 1 < len(states) <= _FEW and all(map(_DIRECTION.opens, states))


def _may_name(heading: str, measure: str) -> AmbiguousTableError:
    """Under an unusual value column, different indicators would pass for one."""
    return AmbiguousTableError(
        f"The column {quote(heading)} may name what is in {quote(measure)}.",
        "If it does, give the latter in `value_column`. If not, give it in `indicators`.",
        choices=[Choice("value_column", [measure]), Choice("indicators", [measure])],
    )


def _refuse_tracks(table: Table, heading: str) -> None:
    pairs = table.rows.select("section", track=table.others[heading]).drop_nulls().unique(maintain_order=True)
    pairs = pairs.filter(pl.col("section").is_duplicated()).with_columns(pl.col("track").cast(pl.String))
    keys = {track: track_key(track) for track in pairs["track"].unique()}
    pairs = pairs.filter(pl.col("track").replace(keys).n_unique().over("section") > 1)
    if pairs.height:
        section = pairs["section"][0]
        tracks = listed(pairs.filter(section=section)["track"], 5)
        raise _ambiguous(
            table, heading, f"The section {quote(section)} has {tracks} in the column {quote(heading)}."
        )


class _Rows:
    """The two parts of a table in which a column shows what it does. Most tables never need them."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.series = [*identity(table), *(role for role in ("indicator", "sheet") if role in table.rows)]

    @cached_property
    def close(self) -> Table:
        """The rows that lie within a visit of another of their series."""
        rows = self.table.rows
        series, dates = (
            rows.select(pl.col(self.series).to_physical()).hash_rows().to_numpy(),
            rows["date"].to_numpy(),
        )
        order = np.lexsort((dates, series))
        follows = (np.diff(series[order]) == 0) & (np.diff(dates[order]) <= _VISIT)
        return self.table.take(pl.Series(np.union1d(order[:-1][follows], order[1:][follows])))

    @cached_property
    def sample(self) -> Table:
        """The rows of the first sections."""
        names = self.table.rows[identity(self.table)[-1]].to_physical()
        return self.table.take(names.is_in(names.unique(maintain_order=True).head(_SAMPLED).implode()))

    def frame(self, part: Table, heading: str, splitting: list[str]) -> tuple[pl.DataFrame, list[str]]:
        """`date`, the column as `cell`, and the columns that name a series, which it also lists."""
        rows = part.rows.select(*self.series).with_columns(
            part.others[h].alias(str(n)) for n, h in enumerate(splitting)
        )
        return rows.with_columns(date=part.rows["date"], cell=part.others[heading]), rows.columns


def _splits(parts: _Rows, heading: str, splitting: list[str], *, is_generic: bool) -> bool:
    """Whether the column splits the indicators. One that tells rows apart in some other way is refused."""
    table = parts.table
    states = table.others[heading].dtype.categories.head(30).to_list()  # type: ignore[attr-defined]
    is_part = _NUMBERED.sub("", heading) in _PART
    is_position = position_heading(heading) is not None and all(re.search(r"\d", state) for state in states)
    is_date = holds_dates(states)
    is_label = not is_date and not is_position and len(states) <= _FEW
    if (
        len(states) < 2
        or (is_date and OTHER_DATE.found_in(heading))
        or (_varies_between_runs(heading, states) and not (is_part or is_position or is_date))
    ):
        return False
    rows, series = parts.frame(parts.close, heading, splitting)
    rows = _by_visit(rows, series) if is_label else rows
    repeated = rows.filter(pl.len().over(*series, "date") > 1)
    told_apart = _told_apart(repeated, series, is_date=is_date, is_position=is_position)
    if told_apart.any() and (is_part or 2 * told_apart.sum() >= told_apart.len()):
        if is_part or (is_generic and (heading in _KIND or all(map(GEOMETRY.found_in, states)))):
            return True
        if is_date or is_position or not _names_runs(repeated, series):
            message = f"The column {quote(heading)} tells apart rows of one section and one visit."
            raise _ambiguous(table, heading, message, is_date=is_date)
    elif is_label and _zigzags(parts.sample, *parts.frame(parts.sample, heading, splitting)):
        raise _ambiguous(
            table, heading, f"A section's values jump up and down with the column {quote(heading)}."
        )
    return False


def _varies_between_runs(heading: str, states: list[str]) -> bool:
    """Repeat runs differ in their vehicle and their speed. They don't differ in a "code" or a "class"."""
    if heading in _REPEAT or _NUMBERED.sub("", heading) in _REPEAT:
        return True
    return (is_descriptive(heading) or is_circumstance(heading)) and (
        holds_numbers(states) or len(states) > _FEW
    )


def _told_apart(rows: pl.DataFrame, series: list[str], *, is_date: bool, is_position: bool) -> pl.Series:
    """For each series and date, whether its cells differ."""
    cells, differs = rows["cell"], pl.col("cell").drop_nulls().n_unique() > 1
    if is_date:
        cells = cells.cast(pl.String).str.replace(r"[T ]\d\d?:.*", "")
    elif is_position:
        cells = (
            cells.cast(pl.String)
            .str.replace(r"[,+]", ".")
            .str.extract(r"(-?[\d.]+)")
            .cast(pl.Float64, strict=False)
        )
        # Runs over one section start some metres apart.
        reach = 1000 if (cells % 1 == 0).all() and (cells.abs() >= 100).any() else 1
        differs = (pl.max("cell") - pl.min("cell") > _SAME_PLACE_KM * reach).fill_null(False)
    return rows.with_columns(cell=cells).group_by(*series, "date").agg(differs)["cell"]


def _by_visit(rows: pl.DataFrame, series: list[str]) -> pl.DataFrame:
    """Dates each row by the start of its visit, since a car takes one track after the other, or on the next day.

    Runs that follow each other closely for longer than a visit are each their own.
    """
    date, start = pl.col("date"), pl.col("start")
    is_new = pl.any_horizontal(pl.col(n).ne_missing(pl.col(n).shift()) for n in series) | (
        date.diff() > _VISIT
    )
    rows = rows.sort(*series, "date")
    rows = rows.with_columns(visit=is_new.cum_sum(), start=pl.when(is_new).then(date).forward_fill())
    is_brief = date.max().over("visit") - start <= _VISIT
    return rows.with_columns(date=pl.when(is_brief).then(start).otherwise(date))


def _names_runs(repeated: pl.DataFrame, series: list[str]) -> bool:
    """Whether each date brings new cells, as the names of runs do. Those of rails or tracks come again."""
    dates = pl.n_unique("date")
    several = repeated.filter(dates.over(series) > 1)
    return bool(several.height) and not several.select((dates.over(*series, "cell") > 1).any()).item()


def _zigzags(table: Table, rows: pl.DataFrame, series: list[str]) -> bool:
    """Whether a section's values step much further where the column changes, to and fro, than where it doesn't."""
    values = table.rows["value"] if "value" in table.rows else table.measures.to_series()
    rows = rows.with_columns(value=values).drop_nulls(["value", "cell"])
    rows = rows.filter(pl.n_unique("cell").over(series) > 1).sort("date")
    changes = pl.col("cell") != pl.col("cell").shift()
    rows = rows.filter(changes.sum().over(series) >= pl.n_unique("cell").over(series) + 1)
    step = pl.col("value").diff().abs()
    across = rows.select(pl.when(changes).then(step).over(series)).to_series().drop_nulls()
    along = rows.select(step.over(*series, "cell")).to_series().drop_nulls()
    if min(across.len(), along.len()) < _LEAST_STEPS:
        return False
    return bool((across > _ZIGZAG * along.median()).mean() > 0.75)  # type: ignore[operator]


def _ambiguous(table: Table, heading: str, message: str, *, is_date: bool = False) -> AmbiguousTableError:
    ways = []
    if is_date:
        ways.append((Choice("date_column", [heading]), "If it holds the dates of the runs, set"))
    elif "section" in table.headers:
        joined = f"{table.headers['section']},{heading}"
        ways.append((Choice("section_column", [joined]), "If they are different sections, set"))
    elif "section" not in table.rows and "track" not in table.rows:
        ways.append((Choice("track_column", [heading]), "If they are different tracks, set"))
    if not is_date and heading not in _TRACK:
        ways.append((Choice("split_by", [heading]), "If they are different indicators, set"))
    ways.append((Choice("ignore_columns", [heading]), "If it makes no difference, set"))
    remedy = " ".join(f"{text} `{choice.parameter}` to {quote(choice.values[0])}." for choice, text in ways)
    return AmbiguousTableError(message, remedy, choices=[choice for choice, _ in ways])
