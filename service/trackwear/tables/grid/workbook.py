"""Workbooks (xlsx, xls and ods), read by calamine."""

import struct
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from xml.parsers.expat import ExpatError

import polars as pl
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from trackwear.tables import limits
from trackwear.tables.errors import TableError, TableTooLargeError
from trackwear.tables.grid.cells import BATCH_CELLS, UNSAVED_FORMULA, Body, Grid, as_text, typed_batch
from trackwear.tables.grid.extents import SheetNotes, survey_ods, survey_xls, survey_xlsx
from trackwear.tables.request import Progress
from trackwear.tables.table import Dialect, FileFormat

_SURVEYS = {"xlsx": survey_xlsx, "xls": survey_xls, "ods": survey_ods}
_DAMAGE = (
    *(CalamineError, ExpatError, zipfile.BadZipFile, zlib.error, struct.error),
    *(EOFError, OSError, RuntimeError, ValueError, OverflowError, IndexError),
)


class Workbook:
    """Holds one sheet in memory at a time. `visible` says, for each sheet's name, whether people see it."""

    def __init__(self, path: Path, file_format: FileFormat, progress: Progress | None) -> None:
        self._format, self._progress = file_format, progress
        with _refusing_damage():
            self._notes = _SURVEYS[file_format](path)
            with path.open("rb") as file:
                self._book = CalamineWorkbook.from_filelike(file)
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        if len(sheets) > limits.MAX_SHEETS:
            raise TableTooLargeError(f"The workbook has more than {limits.MAX_SHEETS} sheets.")
        self.visible = {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}
        self._loaded: CalamineSheet | None = None

    def grid(self, name: str) -> Grid:
        with _refusing_damage():
            rows = islice(self._rows(name), limits.HEADER_SEARCH_ROWS)
            head = [(number, list(map(as_text, cells[: 2 * limits.MAX_COLUMNS]))) for number, cells in rows]
        return Grid(Dialect(self._format, sheet=name), head, partial(self._batches, name))

    def _sheet(self, name: str) -> CalamineSheet:
        if self._loaded is None or self._loaded.name != name:
            self._loaded = None
            self._loaded = self._book.get_sheet_by_name(name)
        return self._loaded

    def _rows(self, name: str) -> Iterator[tuple[int, list[object]]]:
        """The rows, from the sheet's first, with their cells from column A."""
        sheet = self._sheet(name)
        if sheet.end is None:
            return
        unsaved = self._notes.get(name, SheetNotes()).unsaved
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells: list[object] = [*[""] * (sheet.end[1] + 1 - len(row)), *row]
            for at, rows in unsaved.items():
                if number in rows and at < len(cells):
                    cells[at] = UNSAVED_FORMULA
            yield number, cells

    def _unmerged(self, name: str, after: int) -> Iterator[tuple[int, list[object]]]:
        """The rows of the body. A cell that is merged downwards holds for each of its rows."""
        merged = [
            (left, top + 1, low + 1) for (top, left), (low, _) in self._sheet(name).merged_cell_ranges or ()
        ]
        starting = defaultdict(list)
        for column, first, last in [*merged, *self._notes.get(name, SheetNotes()).merged]:
            starting[first].append((column, last))
        held: dict[int, tuple[object, int]] = {}
        for number, cells in islice(self._rows(name), after, None):
            if number in starting:
                held |= {at: (cells[at], last) for at, last in starting[number] if at < len(cells)}
            for at, (cell, last) in held.items():
                if number <= last:
                    cells[at] = cell
            yield number, cells

    def _batches(self, name: str, body: Body) -> Iterator[pl.DataFrame]:
        with _refusing_damage():
            sheet, rows = self._sheet(name), self._unmerged(name, body.row)
            while batch := list(islice(rows, BATCH_CELLS // (sheet.total_width + 1) + 1)):
                yield typed_batch(batch, body)
                if self._progress:
                    self._progress(min(1, batch[-1][0] / sheet.height))


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in calamine arrives as a BaseException whose class can't be imported.
        if isinstance(error, _DAMAGE) or type(error).__name__ == "PanicException":
            remedy = "Save it again as .xlsx, without a password, or as CSV."
            raise TableError("The workbook (xlsx, xls or ods) is damaged or protected.", remedy) from None
        raise
