"""Writes tables as CSV or xlsx that a spreadsheet opens, and never runs: text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import chain, islice
from typing import NamedTuple

import xlsxwriter

from trackwear.usecases.errors import TooLarge

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Cell = str | float | bool | date | None

# Where a cell could begin: a spreadsheet in another locale splits on another separator.
_FORMULA = re.compile(r"""(^|[;,\t])(?=[\s"]*[=+\-@＝＋－＠])""")
_ROWS_AT_ONCE = 1000
_MOST_SHEET_ROWS = 1_048_575
_WIDEST_COLUMN = 70
# A spreadsheet miscounts earlier dates, or can't show them.
_FIRST_DATE = date(1900, 3, 1)


class Sheet(NamedTuple):
    """The rows are read once, so they may come from a generator."""

    columns: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def csv_chunks(sheet: Sheet, *, semicolons: bool = False) -> Iterator[bytes]:
    """With semicolons come decimal commas. The first chunk has read the first rows, so any refusal comes with it."""
    rows = iter(sheet.rows)
    # The byte-order mark tells a spreadsheet that it is UTF-8.
    mark, page = "\ufeff", [sheet.columns, *islice(rows, _ROWS_AT_ONCE)]
    while page:
        text = io.StringIO()
        writer = csv.writer(text, delimiter=";" if semicolons else ",")
        writer.writerows([_csv_cell(value, semicolons) for value in row] for row in page)
        yield (mark + text.getvalue()).encode()
        mark, page = "", list(islice(rows, _ROWS_AT_ONCE))


def xlsx_bytes(sheets: Mapping[str, Sheet]) -> bytes:
    """A workbook with a sheet of each name. Dates and numbers are real ones, and the headings stay in view."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        bold, dated = book.add_format({"bold": True}), book.add_format({"num_format": "yyyy-mm-dd"})
        for name, (columns, rows) in sheets.items():
            page, widths, number = book.add_worksheet(name), [0] * len(columns), 0
            for number, row in enumerate(chain([columns], rows)):
                if number > _MOST_SHEET_ROWS:
                    message = f"A sheet holds at most {_MOST_SHEET_ROWS:,} rows."
                    raise TooLarge("too_many_rows", message, "Ask for CSV.", field="format")
                for place, value in enumerate(row):
                    if isinstance(value, bool):
                        page.write_boolean(number, place, value)
                    elif isinstance(value, int | float):
                        page.write_number(number, place, value)
                    elif isinstance(value, date) and value >= _FIRST_DATE:
                        page.write_datetime(number, place, value, dated)
                    elif value is not None:
                        page.write_string(number, place, str(value), None if number else bold)
                    widths[place] = max(widths[place], len(value) if isinstance(value, str) else 10)
            for place, width in enumerate(widths):
                page.set_column(place, place, min(width + 3, _WIDEST_COLUMN))
            page.freeze_panes(1, 0)
            page.autofilter(0, 0, number, len(columns) - 1)
    return file.getvalue()


def _csv_cell(value: Cell, decimal_comma: bool) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).lower()
        case str():
            return _FORMULA.sub(r"\1'", value)
        case _:
            return str(value).replace(".", "," if decimal_comma else ".")
