"""The one way in. `read_table` runs the stages in turn: bytes, grid, layout, roles, values and checks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

import polars as pl

from trackwear.tables.account import accounted
from trackwear.tables.bytes.decoding import detect_encoding
from trackwear.tables.bytes.unpacking import Unpacked, unpacked
from trackwear.tables.checks.apart import check_apart
from trackwear.tables.checks.indicators import without_labels
from trackwear.tables.checks.sheets import join_sheets
from trackwear.tables.errors import AmbiguousTableError, TableError, quote
from trackwear.tables.grid.cells import Grid
from trackwear.tables.grid.delimited import text_grids
from trackwear.tables.grid.frames import PandasFrame, frame_grid, parquet_grid
from trackwear.tables.grid.records import records_grid
from trackwear.tables.grid.workbook import Workbook
from trackwear.tables.layout.context import Found, complete
from trackwear.tables.layout.header import find_header, missing_header
from trackwear.tables.layout.sheets import find_sheets
from trackwear.tables.request import Layout, Progress, ReadOptions
from trackwear.tables.roles.columns import assign_roles
from trackwear.tables.table import SheetUse, Table
from trackwear.tables.values.columns import read_values
from trackwear.tables.values.documents import read_document

Source = Path | pl.DataFrame | pl.LazyFrame | PandasFrame


@dataclass(frozen=True)
class _Located:
    tables: Sequence[Found]
    file_names: Sequence[str] = ()
    other_sheets: Sequence[SheetUse] = field(default_factory=list)


def read_table(
    source: Source, layout: Layout, options: ReadOptions | None = None, progress: Progress | None = None
) -> Table:
    """Reads a file or a data frame, or raises `TableError`."""
    options = options or ReadOptions()
    with _opened(source) as file:
        if isinstance(file, Unpacked) and file.format == "json":
            if layout.json is None:
                raise TableError(
                    "The file is a JSON object, where a table is expected.", "Send it as CSV or xlsx."
                )
            encoding = detect_encoding(file.path, options.encoding)
            return accounted(
                read_document(file.path, encoding, layout.json, layout, options, progress), layout
            )
        located = _locate(file, layout, options, progress)
        table = _read_all(located, layout, options)
    if layout.of_wear and not options.measures:
        table = without_labels(table)
    if layout.records:
        table = check_apart(table, options)
    return accounted(table, layout)


def read_headings(source: Source, layout: Layout, options: ReadOptions) -> Sequence[str]:
    """The header's cells, for a caller whose choice of columns depends on them. A JSON object has none."""
    with _opened(source) as file:
        if isinstance(file, Unpacked) and file.format == "json":
            return ()
        return _locate(file, layout, options, None).tables[0].header.cells


@contextmanager
def _opened(source: Source) -> Iterator[Unpacked | Grid]:
    if isinstance(source, Path):
        with unpacked(source) as file:
            yield file
    else:
        yield frame_grid(source)


def _locate(
    file: Unpacked | Grid, layout: Layout, options: ReadOptions, progress: Progress | None
) -> _Located:
    if isinstance(file, Grid):
        grids = [file]
    elif file.format == "xlsx" or file.format == "xls" or file.format == "ods":
        tables, others = find_sheets(Workbook(file.path, file.format, progress), layout, options, file.names)
        return _Located(tables, file.names, others)
    elif file.format == "parquet":
        grids = [parquet_grid(file.path)]
    elif file.format == "csv":
        grids = text_grids(file.path, options.encoding, progress)
    else:
        encoding = detect_encoding(file.path, options.encoding)
        grids = [records_grid(file.path, encoding, progress, lines=file.format == "jsonl")]
    names = file.names if isinstance(file, Unpacked) else []
    if (found := find_header(grids, layout, options)) is None:
        raise missing_header(grids, layout, options)
    return _Located([complete(Found(*found), layout, options, names)], names)


def _read_all(located: _Located, layout: Layout, options: ReadOptions) -> Table:
    def read(found: Found, options: ReadOptions) -> Table:
        return read_values(found, assign_roles(found, layout, options), layout, options, located.file_names)

    if len(located.tables) == 1:
        parts = [read(located.tables[0], options)]
        table = parts[0]
    else:
        # What one sheet leaves open, the order of its dates or its decimal mark, the others may settle.
        done: dict[str, Table] = {}
        for is_last_try in (False, True):
            for found in (found for found in located.tables if found.sheet not in done):
                try:
                    done[found.sheet] = _on_sheet(read(found, options), found.sheet)
                except TableError as error:
                    if is_last_try or not isinstance(error, AmbiguousTableError):
                        raise error.within(f"Sheet {quote(found.sheet)}") from None
            options = _settled(options, list(done.values()))
        parts = [done[found.sheet] for found in located.tables]
        table = join_sheets(parts)
    used = [
        SheetUse(part.dialect.sheet, part.rows.height) for part in parts if part.dialect.sheet is not None
    ]
    table.dialect.sheets = [*used, *located.other_sheets]
    return table


def _on_sheet(table: Table, sheet: str) -> Table:
    return replace(
        table, faults=[replace(f, message=f"Sheet {quote(sheet)}: {f.message}") for f in table.faults]
    )


def _settled(options: ReadOptions, tables: Sequence[Table]) -> ReadOptions:
    orders = {table.dialect.date_order for table in tables} - {None}
    marks = {table.dialect.decimal for table in tables} - {None}
    return replace(
        options,
        date_order=orders.pop() if len(orders) == 1 else options.date_order,
        decimal=marks.pop() if len(marks) == 1 else options.decimal,
    )
