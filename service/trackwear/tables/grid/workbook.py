"""Excel workbooks (xlsx), read by calamine."""

import datetime
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path

import polars as pl
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from trackwear.tables import limits
from trackwear.tables.errors import AmbiguousTableError, TableError, TableTooLargeError, quote
from trackwear.tables.header import Header, NumberedRow, describe_header, find_header, missing_header
from trackwear.tables.request import Dialect, Layout, Progress, ReadOptions
from trackwear.tables.source import BATCH_CELLS, CellSource, make_batch

# Opening tags of rows and of cells that hold something. A cell that is only formatted closes itself.
_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_ROW_PLACE = re.compile(rb"""<(?:\w+:)?row\s(?:[^<>]*?\s)?r\s*=\s*["'](\d+)["'][^<>]*(?<!/)>""")
_CELL_TAG = re.compile(rb"<(?:\w+:)?c(?:\s[^<>]*)?(?<!/)>")
_SAVE_AGAIN = "Save it again as .xlsx, without a password, or as CSV."


def open_workbook(path: Path, layout: Layout, options: ReadOptions, progress: Progress | None) -> CellSource:
    with _refusing_damage():
        _check_size(path)
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            sheet, found = _choose_sheet(workbook, layout, options)
    header = describe_header(found, layout, options)
    # Notes beside the table have no header. They count as columns, so that the report names them.
    header = replace(header, cells=[cell.strip() for cell in found[1][: limits.MAX_COLUMNS]])
    numeric = {header.roles.get(column.role) for column in layout.columns if column.kind == "number"}
    batches = _batches(sheet, header, numeric | set(header.measures), progress)
    return CellSource(header, Dialect("xlsx", sheet=sheet.name, header_row=header.row), batches)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    damage = (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
        OverflowError,
    )
    try:
        yield
    except BaseException as error:
        # A panic in calamine arrives as a BaseException whose class can't be imported.
        if isinstance(error, damage) or type(error).__name__ == "PanicException":
            raise TableError("The workbook is damaged or protected.", _SAVE_AGAIN) from None
        raise


def _check_size(path: Path) -> None:
    """Calamine holds a sheet as one full rectangle, and ends the process if that doesn't fit in memory."""
    too_large = TableTooLargeError(
        f"The workbook unpacks to more than {limits.MAX_UNPACKED_BYTES:,} bytes.", "Save it as CSV."
    )
    with zipfile.ZipFile(path) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise TableError("The file is a zip archive, but no xlsx workbook.", "Send xlsx, CSV or JSON.")
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise too_large
        unpacked = 0
        for member in archive.infolist():
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            # The declared size may be false, and zipfile would stop at it where calamine doesn't.
            member.file_size = 2 * limits.MAX_UNPACKED_BYTES
            extent = _Extent()
            with archive.open(member) as part:
                while block := part.read(4_000_000):
                    unpacked += len(block)
                    if unpacked > limits.MAX_UNPACKED_BYTES:
                        raise too_large
                    extent.take(block)


class _Extent:
    """An upper bound on the rectangle that a sheet's XML spans."""

    def __init__(self) -> None:
        self.unfinished = b""
        self.last_row = 0
        self.last_column = 0
        self.unplaced_columns = 0  # cells without a reference follow the one before
        self.unplaced_in_row = 0
        self.rows = 0

    def take(self, block: bytes) -> None:
        xml = self.unfinished + block
        end = xml.rfind(b">") + 1
        xml, self.unfinished = xml[:end], xml[end:][-limits.MAX_LINE_LENGTH :]
        places = _CELL_PLACE.findall(xml)
        numbers = [number for _, number in places] + _ROW_PLACE.findall(xml)
        self.last_row = max([self.last_row, *map(int, set(numbers))])
        self.last_column = max([self.last_column, *map(_column_number, {letters for letters, _ in places})])
        self.rows += xml.count(b"row>") // 2
        if len(_CELL_TAG.findall(xml)) > len(places):
            counts = [len(_CELL_TAG.findall(row)) for row in xml.split(b"row>")]
            counts[0] += self.unplaced_in_row
            self.unplaced_in_row = counts[-1]
            self.unplaced_columns = max(self.unplaced_columns, *counts)
        height, width = max(self.last_row, self.rows), self.last_column + self.unplaced_columns
        if height * width > limits.MAX_SHEET_CELLS:
            raise TableTooLargeError(
                f"A sheet spans {height:,} rows and {width:,} columns, "
                f"and the limit is {limits.MAX_SHEET_CELLS:,} cells.",
                "Delete any stray cell far from the table, or save the sheet as CSV.",
            )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**at for at, letter in enumerate(letters.upper()[::-1][:8]))


def _choose_sheet(
    workbook: CalamineWorkbook, layout: Layout, options: ReadOptions
) -> tuple[CalamineSheet, NumberedRow]:
    """The sheet named, or else the only visible one with a header."""
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if len(sheets) > limits.MAX_SHEETS:
        raise TableTooLargeError(f"The workbook has more than {limits.MAX_SHEETS} sheets.")
    if options.sheet is None:
        names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        names = [sheet.name for sheet in sheets if sheet.name.casefold() == options.sheet.casefold()]
        if not names:
            raise TableError(
                f"The workbook has no sheet {quote(options.sheet)}.",
                f"Set `sheet` to one of {', '.join(quote(sheet.name) for sheet in sheets)}.",
                parameter="sheet",
            )
    seen: list[NumberedRow] = []
    chosen = None
    for name in names:
        sheet = workbook.get_sheet_by_name(name)
        head = [
            (number, [_as_text(cell) for cell in cells[: 2 * limits.MAX_COLUMNS]])
            for number, cells in islice(_rows(sheet), limits.HEADER_SEARCH_ROWS)
        ]
        seen += head[:20]
        found = find_header(head, layout, options)
        if found and chosen:
            raise AmbiguousTableError(
                f"The sheets {quote(chosen[0].name)} and {quote(name)} both hold such a table.",
                "Name one with `sheet`, and send the workbook once for each.",
                parameter="sheet",
            )
        if found:
            chosen = sheet, found
    if chosen is None:
        raise missing_header(seen, layout, options)
    return chosen


def _rows(sheet: CalamineSheet) -> Iterator[tuple[int, list[object]]]:
    if sheet.start is not None:
        for number, cells in enumerate(sheet.iter_rows(), 1):
            yield number, list(cells)


def _batches(
    sheet: CalamineSheet, header: Header, numeric: set[int | None], progress: Progress | None
) -> Iterator[pl.DataFrame]:
    rows = islice(_rows(sheet), header.row, None)
    width = len(header.cells)
    writers = [_as_number if at in numeric else _as_text for at in range(width)]
    with _refusing_damage():
        while batch := list(islice(rows, BATCH_CELLS // max(sheet.width, 1) + 1)):
            columns = [[write(cells[at]) for _, cells in batch] for at, write in enumerate(writers)]
            yield make_batch([number for number, _ in batch], [width] * len(batch), columns)
            if progress:
                progress(min(1, batch[-1][0] / sheet.height))


def _as_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime.date | datetime.time):
        return cell.isoformat()
    return str(cell)


def _as_number(cell: object) -> str:
    """With an exponent, a cell's own 1.234 can't be taken for a thousand, nor sway cells typed as text."""
    text = _as_text(cell)
    return text + "e0" if isinstance(cell, float) and "e" not in text else text
