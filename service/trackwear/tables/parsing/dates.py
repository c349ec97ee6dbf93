"""Columns of dates, read as UTC microseconds. A time without a zone counts as UTC."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import get_args

import polars as pl

from trackwear.faults import Choice, Fault
from trackwear.notices import Notice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, quote
from trackwear.tables.grid.cells import NO_RESULT, UNSAVED_FORMULA
from trackwear.tables.parsing.cells import Coded, Parsed, code, list_faults, none_of
from trackwear.tables.request import DateOrder

_MONTHS = {name: number for number, names in enumerate(words.MONTHS, 1) for name in names.split()}

_CLOCK = (
    r"(?:(?:t|[\s,:_]+)(?P<hour>[0-9]{1,2})[:h](?P<minute>[0-9]{2})"
    r"(?::(?P<second>[0-9]{2})(?:[.,](?P<fraction>[0-9]{1,9}))?)?\s*(?:(?P<half>[ap])\.?m\.?)?)?"
    r"(?:\s*(?:z|utc|gmt))?"
    r"(?:\s*(?P<sign>[-+])(?P<zone_hour>[0-9]{2})(?::?(?P<zone_minute>[0-9]{2}))?)?$"
)
_NUMERIC = r"^(?P<a>[0-9]{1,4})[-/.] ?(?P<b>[0-9]{1,2})[-/.] ?(?P<c>[0-9]{1,4})" + _CLOCK
# Other spellings are first rewritten with dashes, and with the month as a number.
_WEEKDAY = rf"^(?:{'|'.join(words.WEEKDAYS)})\.?,? +| ?r\.$"  # and the Polish for "year"
_COMPACT = r"^([0-9]{4})([0-9]{2})([0-9]{2})($|[t ])"
_CHINESE = r"^([0-9]{4}) ?年 ?([0-9]{1,2}) ?月 ?([0-9]{1,2})(?: ?[日号])?"
_COMPACT_CLOCK = r"t([0-9]{2})([0-9]{2})([0-9]{2})"
_NAMED = (
    r"^(?P<day>[0-9]{1,2})(?:st|nd|rd|th|er)?[-/. ]*(?P<month>\p{L}+)[-/., ]*"
    r"(?P<year>[0-9]{4}|[0-9]{2})(?P<rest>(?:[^0-9].*)?)$",
    r"^(?P<month>\p{L}+)[-/. ]*(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?[-/., ]+(?P<year>[0-9]{4})(?P<rest>.*)$",
    r"^(?P<year>[0-9]{4})[-/. ]*(?P<month>\p{L}+)[-/. ]*(?P<day>[0-9]{1,2})(?P<rest>(?:[^0-9].*)?)$",
)
_PERIODS = (
    r"^(?P<year>[12][0-9]{3})[-/.年 ]*(?P<part>[0-9]{1,2}|[qt][1-4]|\p{L}{3,}|) ?月?$",
    r"^(?P<part>[0-9]{1,2}|[qt][1-4]|\p{L}{3,})[-/.' ]+(?P<year>[12][0-9]{3})$",
    r"^(?P<part>[qt][1-4]|\p{L}{3,})[-/.' ]*(?P<year>(?:19|20)?[0-9]{2})$",
)
_MIDDLES = {
    **{name: f"{month:02}-15" for name, month in _MONTHS.items()},
    **{f"{month:{form}}": f"{month:02}-15" for month in range(1, 13) for form in ("", "02")},
    **{f"{letter}{quarter}": f"{3 * quarter - 1:02}-15" for quarter in range(1, 5) for letter in "qt"},
    "": "07-01",
}
_SERIAL = r"^[345][0-9]{4}(?:[.,][0-9]+)?$"  # 1982 to 2064
_SERIAL_OF_1970 = 25_569
_EPOCH_MILLISECONDS = r"^1[0-9]{12}$"
_PLAIN_ISO = r"^[12][0-9]{3}-[0-9]{2}-[0-9]{2}(?:T[0-9]{2}:[0-9]{2}:[0-5][0-9]Z?)?$"

_ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)
# A heading may show the order, as "Date (dd/mm/yy)" and "Datum (TT.MM.JJJJ)" do.
_SHOWN_ORDERS = {
    "dmy": r"(?i)\b(?:dd|jj|tt|gg)[-/.]mm[-/.](?:yy|aa|jj|rr|åå)",
    "mdy": r"(?i)\bmm[-/.]dd[-/.]yy",
    "ymd": r"(?i)\b(?:yy|åå)[-/.]mm[-/.]dd",
}
_ORDER_WORDS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_FIRST, _LAST = -30_610_224_000_000_000, 253_370_764_799_999_999  # the years 1000 to 9998
_CENTURY_PIVOT = 69  # as in POSIX: two digits mean 1969 to 2068
_SLICE = 200_000


@dataclass(frozen=True)
class ParsedDates(Parsed):
    order: DateOrder | None  # None where no cell depends on it
    notices: list[Notice]  # what was assumed


def parse_dates(
    rows: pl.Series, cells: Coded, header: str, order: DateOrder | None, *, periods: bool = False
) -> ParsedDates:
    """With `periods`, a column of months, quarters or years is read as their middle days."""
    if (times := _read_plain(cells.distinct)) is not None:
        return ParsedDates(times.gather(cells.codes), none_of(rows), [], None, [])
    distinct, notices = _from_counts(cells.distinct)
    if periods and distinct.len() and (middles := _middle_days(distinct)).count() * 2 > distinct.len():
        message = f"{quote(cells.distinct[0])} has no day. Each such period was read as its middle day."
        distinct, notices = middles.fill_null(distinct), [Notice("day_assumed", message)]
    slices = [distinct.slice(start, _SLICE) for start in range(0, max(distinct.len(), 1), _SLICE)]
    readings = pl.concat(_read_every_way(part) for part in slices).with_columns(text=cells.distinct)
    depends = readings.select(pl.any_horizontal(pl.col("dmy").ne_missing(pl.col(o)) for o in _ORDERS).any())
    if not depends.item():
        order = None
    elif order is None:
        order = _settle(readings, rows, cells, header)
    values = readings[order or "dmy"].gather(cells.codes)
    bad = values.is_null() & cells.codes.is_not_null()
    faults = list_faults(rows, cells, bad, header, lambda cell: _explain(cell, order))
    if readings["short_year"].any():
        notices.append(Notice("two_digit_years", "Years of two digits were read as 1969 to 2068."))
    return ParsedDates(values, bad, faults, order, notices)


def parse_date_texts(
    texts: Sequence[str],
    header: str,
    order: DateOrder | None,
    row: int | None = None,
    *,
    periods: bool = False,
) -> ParsedDates:
    """A few dates from outside the table's body, such as its headings, which settle their order together."""
    cells = code(pl.Series(texts, dtype=pl.String))
    return parse_dates(pl.Series([row] * len(texts), dtype=pl.UInt32), cells, header, order, periods=periods)


def show_date(time: int) -> str:
    return (datetime(1970, 1, 1) + timedelta(microseconds=time)).isoformat().removesuffix("T00:00:00")


def _read_plain(cells: pl.Series) -> pl.Series | None:
    """The quick way, if every cell is a date as a program writes it."""
    if not cells.str.contains(_PLAIN_ISO).all():
        return None
    written = (cells + "T00:00:00").str.head(19)
    times = written.str.to_datetime("%Y-%m-%dT%H:%M:%S", time_unit="us", strict=False)
    return None if times.has_nulls() else times.to_physical()


def _from_counts(cells: pl.Series) -> tuple[pl.Series, list[Notice]]:
    """Writes out a spreadsheet's serial numbers, and the milliseconds since 1970 that JSON writers give."""
    is_serial, is_epoch = cells.str.contains(_SERIAL), cells.str.contains(_EPOCH_MILLISECONDS)
    if not (is_serial | is_epoch).any():
        return cells, []
    count = cells.str.replace(",", ".").cast(pl.Float64, strict=False)
    milliseconds = (((count - _SERIAL_OF_1970) * 86_400).round() * 1000).zip_with(is_serial, count)
    times = milliseconds.set(~(is_serial | is_epoch), None).cast(pl.Int64).cast(pl.Datetime("ms"))
    written = times.dt.to_string("%Y-%m-%dT%H:%M:%S%.f")
    at = (is_serial | is_epoch).arg_true()[0]
    message = (
        f"Dates that are mere numbers were read as a spreadsheet or a program counts: {cells[at]} is "
        f"{written[at][:10]}."
    )
    return written.fill_null(cells), [Notice("dates_as_numbers", message)]


def _middle_days(cells: pl.Series) -> pl.Series:
    """The middle day of each cell that is a month, a quarter or a year, and null for the others."""
    middles = pl.repeat(None, cells.len(), dtype=pl.String, eager=True)
    for pattern in _PERIODS if cells.str.len_chars().min() <= 16 else ():  # type: ignore[operator]
        parts = cells.str.to_lowercase().str.extract_groups(pattern).struct.unnest()
        middle = pl.col("part").replace_strict(_MIDDLES, default=None, return_dtype=pl.String)
        middles = middles.fill_null(
            parts.select(pl.concat_str(_year("year"), middle, separator="-")).to_series()
        )
    return middles


def _read_every_way(cells: pl.Series) -> pl.DataFrame:
    """Each cell's time under each order, or null where it is no date in that order."""
    frame = cells.to_frame("text")
    if (plain := _read_plain(cells)) is not None:
        return frame.with_columns(**dict.fromkeys(_ORDERS, plain), short_year=pl.lit(False))
    text, short_named = _with_dashes(cells)
    parts = text.str.extract_groups(_NUMERIC).struct.unnest()
    parts = parts.with_columns(clock=_microseconds_after_midnight())
    year_first = pl.col("a").str.len_bytes() == 4
    year_last = pl.col("c").str.len_bytes() == 4
    iso = _instant("a", "b", "c")
    times = parts.select(
        dmy=pl.when(year_first).then(iso).otherwise(_instant("c", "b", "a")),
        mdy=pl.when(year_first).then(iso).otherwise(_instant("c", "a", "b")),
        ymd=iso,
        short_year=(~year_first & ~year_last).fill_null(False) | short_named,
    )
    return frame.hstack(times)


def _with_dashes(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """Rewrites 20130125 and 25Jan2013 as 2013-01-25, and marks the years of two digits so expanded."""
    text = cells.str.to_lowercase().str.replace_all(_WEEKDAY, "")
    text = text.str.replace(_CHINESE, "$1-$2-$3").str.replace_all(" del? ", " ")
    text = text.str.replace(_COMPACT, "$1-$2-$3$4").str.replace(_COMPACT_CLOCK, "t$1:$2:$3")
    short = pl.repeat(False, cells.len(), eager=True)
    if not text.str.contains(r"\p{L}{3}").any():
        return text, short
    text = text.str.normalize("NFC")
    for pattern in _NAMED:
        month = pl.col("month").replace_strict(_MONTHS, default=None, return_dtype=pl.Int32)
        year = _year("year").cast(pl.String).str.zfill(4)
        rewritten = (
            text.str.extract_groups(pattern)
            .struct.unnest()
            .select(
                text=pl.concat_str(year, pl.lit("-"), month, pl.lit("-"), "day", "rest"),
                short=(month.is_not_null() & (pl.col("year").str.len_bytes() == 2)).fill_null(False),
            )
        )
        text, short = rewritten["text"].fill_null(text), short | rewritten["short"]
    return text, short


def _number(name: str) -> pl.Expr:
    return pl.col(name).cast(pl.Int64)


def _year(name: str) -> pl.Expr:
    digits, year = pl.col(name).str.len_bytes(), _number(name)
    century = pl.when(year < _CENTURY_PIVOT).then(2000).otherwise(1900)
    return pl.when(digits == 4).then(year).when(digits == 2).then(century + year)


def _microseconds_after_midnight() -> pl.Expr:
    hour, minute, second, zone_hour, zone_minute = (
        _number(name).fill_null(0) for name in ("hour", "minute", "second", "zone_hour", "zone_minute")
    )
    half = pl.col("half")
    fraction = pl.col("fraction").str.pad_end(6, "0").str.head(6).cast(pl.Int64).fill_null(0)
    end_of_day = (hour == 24) & (minute == 0) & (second == 0)
    valid = (
        pl.when(half.is_null()).then((hour < 24) | end_of_day).otherwise(hour.is_between(1, 12))
        & (minute < 60)
        & (second < 60)
        & (zone_hour < 24)
        & (zone_minute < 60)
        # In 2013-01-25-08 the last part could be an hour as well as a zone.
        & (pl.col("sign").is_null() | pl.col("hour").is_not_null() | pl.col("zone_minute").is_not_null())
    )
    hour = pl.when(half.is_null()).then(hour).otherwise(hour % 12 + 12 * (half == "p").cast(pl.Int64))
    offset = (60 * zone_hour + zone_minute) * pl.when(pl.col("sign") == "-").then(-1).otherwise(1)
    return pl.when(valid).then(((60 * hour + minute - offset) * 60 + second) * 1_000_000 + fraction)


def _instant(year: str, month: str, day: str) -> pl.Expr:
    parts = _year(year).cast(pl.String).str.zfill(4), pl.col(month).str.zfill(2), pl.col(day).str.zfill(2)
    date = pl.concat_str(parts, separator="-").str.to_date("%Y-%m-%d", strict=False)
    time = date.cast(pl.Int64) * 86_400_000_000 + pl.col("clock")
    return pl.when(time.is_between(_FIRST, _LAST) & (pl.col(day).str.len_bytes() <= 2)).then(time)


def _settle(readings: pl.DataFrame, rows: pl.Series, cells: Coded, header: str) -> DateOrder:
    """The one order under which every readable cell is a date. Orders that agree throughout count as one."""
    readable = readings.filter(pl.any_horizontal(pl.col(_ORDERS).is_not_null()))
    fitting = [order for order in _ORDERS if not readable[order].has_nulls()]

    def fault(text: str, message: str) -> Fault:
        place = (cells.codes == cells.distinct.index_of(text)).arg_true()[0]
        return Fault(f"{quote(text)} {message}", row=rows[place], column=header)

    if fitting:
        disputed = readable.filter(pl.any_horizontal(pl.col(fitting) != pl.col(fitting[0])))
        if disputed.is_empty():
            return fitting[0]
        if shown := [order for order in fitting if re.search(_SHOWN_ORDERS[order], header)]:
            return shown[0]
        ways = " or ".join(_ORDER_WORDS[order] for order in fitting)
        message = f"The dates in the column {quote(header)} are ambiguous: they could be {ways}."
        faults = [fault(disputed["text"][0], f"could be {ways}.")]
    else:
        fitting = ["dmy", "mdy"]
        message = f"The column {quote(header)} mixes dates with the day first and with the month first."
        faults = [
            fault(readable.filter(pl.col(order).is_null())["text"][0], f"can't be {_ORDER_WORDS[order]}.")
            for order in fitting
        ]
    choices = " or ".join(f"{order} ({_ORDER_WORDS[order]})" for order in fitting)
    raise AmbiguousTableError(
        message, f"Set `date_order` to {choices}.", faults, choices=[Choice("date_order", fitting)]
    )


def _explain(cell: str, order: DateOrder | None) -> str:
    if cell == UNSAVED_FORMULA:
        return NO_RESULT
    if len(cell) <= 16 and _middle_days(pl.Series([cell])).count():
        return f"{quote(cell)} has no day. Write it like 2013-01-25."
    if re.search(
        r"^(?:0\d{3}|9999)[-/.]\d\d?[-/.]|^\d\d?[-/.]\d\d?[-/.](?:0\d{3}|9999)\b|^\d{3}-\d\d-", cell
    ):
        return f"{quote(cell)} is out of range. The year must be from 1000 to 9998."
    with_order = f" with the {_ORDER_WORDS[order]}" if order else ""
    return f"{quote(cell)} is not a date{with_order}. Write it like 2013-01-25 or 2013-01-25T07:44:40+01:00."
