"""How long each possession in a table lasts: from a column of durations, or from its start and its end."""

import re
from collections.abc import Sequence

import polars as pl

from trackwear.notices import Notice
from trackwear.tables import AmbiguousTableError, ReadOptions, Table, words
from trackwear.tables.errors import quote
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.cells import Parsed, list_faults, none_of
from trackwear.tables.parsing.dates import parse_date_texts
from trackwear.tables.parsing.numbers import NumberColumn

_DAY_MINUTES, _MINUTE_MICROSECONDS = 1440, 60_000_000
_HOURS, _MINUTES = Vocabulary(words.HOURS), Vocabulary(words.MINUTES)
# A spreadsheet keeps a time without a date on its own first day.
_CLOCK = re.compile(
    r"(?:1899-12-3[01][t ])?(\d{1,3})(?:[:.h] ?([0-5]\d)(?::00(?:\.0+)?)?|h)? ?(?:([ap])\.?m\.?)?", re.ASCII
)
_FOUR_DIGITS = re.compile(r"([01]\d|2[0-4])([0-5]\d)()", re.ASCII)
_HOURS_AND_MINUTES = re.compile(
    r"(?:1899-12-3[01][t ])?(\d{1,3}) ?[:h] ?([0-5]\d)(?::00(?:\.0+)?| ?m| ?min)?", re.ASCII
)
_WITH_UNIT = re.compile(r"(.*?) ?([^\W\d]*)\.?")
# No possession is as short in minutes, and few are longer in hours.
_MOST_PLAIN_HOURS = 24


def read_minutes(table: Table, options: ReadOptions) -> tuple[Parsed, list[Notice]]:
    """Null where a row says nothing. A duration goes first, since it may leave out the time for handing over."""
    rows = table.rows
    found = Parsed(pl.Series([None] * rows.height, dtype=pl.Float64), none_of(rows["row"]), [])
    notices: list[Notice] = []
    if "duration" in rows:
        found, notices = _durations(rows["row"], rows["duration"], table.headers["duration"], options)
    if "end_time" in rows:
        spans = _spans(table, options, wanted=found.values.is_null() & ~found.bad)
        found = Parsed(
            found.values.fill_null(spans.values), found.bad | spans.bad, [*found.faults, *spans.faults]
        )
    return found, notices


def _durations(
    rows: pl.Series, cells: pl.Series, heading: str, options: ReadOptions
) -> tuple[Parsed, list[Notice]]:
    """Of `5:30`, `5h30`, `5.5 h` and `330 min`, and of plain numbers in the heading's unit."""
    amounts, factors = zip(*map(_amount_and_unit, cells), strict=True)
    column = NumberColumn(heading, options.decimal)
    column.take(rows, pl.Series(amounts, dtype=pl.String))
    parsed, factor = column.finish(set(), comma_separated=True), pl.Series(factors, dtype=pl.Float64)
    plain, notices = parsed.values.filter(factor.is_null()).drop_nulls(), []
    in_hours = bool(_HOURS.found_in(heading))
    if plain.len() and not in_hours and not _MINUTES.found_in(heading):
        in_hours = (plain <= _MOST_PLAIN_HOURS).all()
        if not in_hours and (plain <= _MOST_PLAIN_HOURS).any():
            raise AmbiguousTableError(
                f"The numbers under {quote(heading)} could be hours or minutes.",
                "Put the unit in the heading, as in `Duration (h)` or `Duration (min)`.",
            )
        message = f"The numbers under {quote(heading)} were read as {'hours' if in_hours else 'minutes'}."
        notices.append(Notice("unit_assumed", message))
    minutes = (parsed.values * factor.fill_null(60 if in_hours else 1)).round(6)
    return Parsed(minutes, parsed.bad, parsed.faults), notices


def _amount_and_unit(cell: str | None) -> tuple[str | None, int | None]:
    """The unit is in minutes, and None where the cell has none."""
    if cell is None:
        return None, None
    if clock := _HOURS_AND_MINUTES.fullmatch(cell.lower()):
        return str(60 * int(clock[1]) + int(clock[2])), 1
    parts = _WITH_UNIT.fullmatch(cell)
    if parts and parts[1] and (parts[2] in _HOURS or parts[2] in _MINUTES):
        return parts[1], 60 if parts[2] in _HOURS else 1
    return cell, None


def _spans(table: Table, options: ReadOptions, wanted: pl.Series) -> Parsed:
    """An end that has no date is the first such time after the start. A date's own time may be the start."""
    rows = table.rows
    dates = (rows["date"] // _MINUTE_MICROSECONDS).to_list()
    if "start_time" in rows:
        starts = _moments(table, "start_time", [date - date % _DAY_MINUTES for date in dates], options)
    else:
        starts = dates if any(date % _DAY_MINUTES for date in dates) else [None] * rows.height
    ends = _moments(table, "end_time", starts, options)
    spans = pl.Series(
        [
            None if start is None or end is None else end - start
            for start, end in zip(starts, ends, strict=True)
        ],
        dtype=pl.Float64,
    )
    bad = wanted & rows["end_time"].is_not_null() & (spans <= 0).fill_null(True)
    message = "{} is not a time after a start. Write both like 22:30, or like 2027-01-12 22:30."
    faults = list_faults(
        rows["row"],
        rows["end_time"],
        bad,
        table.headers["end_time"],
        lambda cell: message.format(quote(cell)),
    )
    return Parsed(spans, bad, faults)


def _moments(
    table: Table, role: str, earliest: Sequence[int | None], options: ReadOptions
) -> list[int | None]:
    """In minutes since 1970. A time of day is its first coming from `earliest` on."""
    cells = table.rows[role].to_list()
    clocks = {cell: _clock(cell) for cell in cells if cell is not None}
    dated = [cell for cell, clock in clocks.items() if clock is None and ":" in cell]
    order = options.date_order or table.dialect.date_order
    times = parse_date_texts(dated, table.headers[role], order).values
    moments = dict(zip(dated, times // _MINUTE_MICROSECONDS, strict=True))
    return [
        moments.get(cell)
        if since is None or (clock := clocks.get(cell)) is None
        else since + (clock - since) % _DAY_MINUTES
        for cell, since in zip(cells, earliest, strict=True)
    ]


def _clock(cell: str) -> int | None:
    """The minutes after midnight of `22:30`, `22.30`, `22h30`, `2230` or `10:30 pm`."""
    found = _FOUR_DIGITS.fullmatch(cell) or _CLOCK.fullmatch(cell.lower())
    if not found or int(found[1]) > (12 if found[3] else 24):
        return None
    hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
    return 60 * hour + int(found[2] or 0)
