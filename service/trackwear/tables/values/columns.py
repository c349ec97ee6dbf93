"""Turns the cells under a header, from a text file or a sheet, into a table."""

from collections import Counter

import polars as pl

from trackwear.faults import Fault
from trackwear.notices import Notice
from trackwear.tables import limits
from trackwear.tables.errors import AmbiguousTableError, TableError, quote
from trackwear.tables.names import measure_key
from trackwear.tables.request import DecimalMark, Layout, Measures, ReadOptions, Table
from trackwear.tables.source import CellSource, cell_name
from trackwear.tables.values.assembly import Assembly, check_size
from trackwear.tables.values.cells import BLANKS, Coder, join_batches, list_faults
from trackwear.tables.values.numbers import NumberColumn


def read_grid(source: CellSource, layout: Layout, options: ReadOptions) -> Table:
    grid = _Grid(source, layout, options)
    for batch in source.batches:
        grid.take(batch)
    return grid.finish()


class _Grid:
    def __init__(self, source: CellSource, layout: Layout, options: ReadOptions) -> None:
        self.header, self.dialect = source.header, source.dialect
        self.layout, self.options = layout, options
        self.width = len(self.header.cells)
        self.columns = {self.header.roles[c.role]: c for c in layout.columns if c.role in self.header.roles}
        numeric = [at for at, column in self.columns.items() if column.kind == "number"]
        self.numbers = {
            at: NumberColumn(self.header.cells[at], options.decimal)
            for at in (*numeric, *self.header.measures)
        }
        self.texts = {at: Coder() for at in self.columns if at not in numeric}
        self.rows: list[pl.Series] = []
        self.widths: list[pl.Series] = []
        self.height = 0
        self.filled: set[int] = set()
        self.clock_used = False

    def take(self, batch: pl.DataFrame) -> None:
        batch = self._data_rows(batch)
        self.height += batch.height
        check_size(self.height, self.width)
        self.rows.append(batch["row"])
        self.widths.append(batch["width"])
        for at in range(self.width):
            cells = batch[cell_name(at)]
            if cells.count():
                self.filled.add(at)
                self._check_length(batch["row"], cells, at)
            if at in self.numbers:
                self.numbers[at].take(batch["row"], cells)
            elif at in self.texts:
                self.texts[at].take(
                    self._with_clock(cells, batch) if self.columns[at].kind == "date" else cells
                )

    def finish(self) -> Table:
        rows = join_batches(self.rows, pl.UInt32)
        table = Assembly(rows, self.dialect, self.options)
        self._check_widths(table)
        measures = self._measures(self.layout.measures) if self.layout.measures else {}
        used = {*self.columns, *measures, *([self.header.clock] if self.clock_used else [])}
        marks: set[DecimalMark] = {m for at in used if at in self.numbers for m in self.numbers[at].marks}
        self.dialect.decimal = self.options.decimal or (next(iter(marks)) if len(marks) == 1 else None)
        numbers = {
            at: column.finish(marks, comma_separated=self.dialect.separator == ",")
            for at, column in self.numbers.items()
            if at in used
        }
        for at, column in self.columns.items():
            if at in numbers:
                table.add_role(column, self.header.cells[at], numbers[at])
            else:
                table.add_cells(column, self.header.cells[at], self.texts.pop(at).finish())
        table.add_measures({name: numbers[at] for at, name in measures.items()})
        ignored = [self.header.cells[at] or f"column {at + 1}" for at in sorted(self.filled - used)]
        if ignored:
            table.warnings.append(Notice("columns_ignored", self._explain_ignored(ignored)))
        return table.finish(ignored)

    def _data_rows(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Trims the cells, and drops empty rows, the header where it comes again, and a row of units."""
        cells = pl.col([cell_name(at) for at in range(self.width)])
        batch = batch.with_columns(cells.str.strip_chars(BLANKS)).with_columns(
            pl.when(cells != "").then(cells)
        )
        required = [at for at, column in self.columns.items() if column.required]
        empty = pl.all_horizontal(cells.is_null()) & (pl.col("width") <= self.width)
        repeated = pl.all_horizontal(
            pl.col(cell_name(at)).eq_missing(name or None) for at, name in enumerate(self.header.cells)
        )
        batch = batch.filter(~empty & ~repeated)
        if batch.height and batch["row"][0] == self.header.row + 1:
            first = [batch[cell_name(at)][0] or "" for at in range(self.width)]
            no_digit = not any(character in "0123456789" for cell in first for character in cell)
            if no_digit and first[required[0]][:1] in ("", "[", "(", "-"):
                return batch.slice(1)
        return batch

    def _check_length(self, rows: pl.Series, cells: pl.Series, at: int) -> None:
        if not (cells.str.len_bytes() > limits.MAX_CELL_LENGTH).any():
            return
        long = cells.str.len_chars() > limits.MAX_CELL_LENGTH
        message = f"A cell is longer than {limits.MAX_CELL_LENGTH:,} characters."
        if faults := list_faults(rows, cells, long, self.header.cells[at], lambda _: message):
            raise TableError(message, "Shorten it.", faults)

    def _with_clock(self, dates: pl.Series, batch: pl.DataFrame) -> pl.Series:
        if self.header.clock is None:
            return dates
        clock = batch[cell_name(self.header.clock)]
        joins = (clock.str.contains(r"^[0-9]{1,2}[:h][0-9]{2}") & ~dates.str.contains(":")).fill_null(False)
        self.clock_used |= joins.any()
        return (dates + " " + clock).zip_with(joins, dates)

    def _check_widths(self, table: Assembly) -> None:
        widths = join_batches(self.widths, pl.UInt32)
        long, short = widths > self.width, widths < self.width

        def explain(width: str) -> str:
            return (
                f"The row has {width} cells, and the header {self.width}. "
                f"Put a cell that holds {self.dialect.separator!r} between quotes."
            )

        table.reject(long, list_faults(table.rows, widths, long, None, explain))
        if short.any():
            message = (
                f"{short.sum():,} rows are shorter than the header, from row {table.rows.filter(short)[0]}. "
                "Their last columns were read as empty. Check that the file isn't cut short."
            )
            table.warnings.append(Notice("short_rows", message))

    def _measures(self, wanted: Measures) -> dict[int, str]:
        """The candidates that hold numbers."""
        measures = {at: name for at, name in self.header.measures.items() if self._is_measure(at, name)}
        headers = ", ".join(quote(self.header.cells[at]) for at in measures)
        if len(measures) > wanted.at_most:
            raise AmbiguousTableError(
                f"There are {len(measures)} columns of numbers, and room for {wanted.at_most}: {headers}.",
                f"Choose among them with `{wanted.parameter}`.",
                parameter=wanted.parameter,
            )
        counts = Counter(map(measure_key, measures.values()))
        if twins := [self.header.cells[at] for at, name in measures.items() if counts[measure_key(name)] > 1]:
            raise AmbiguousTableError(
                f"The columns {', '.join(map(quote, twins))} have the same name, but for case or units.",
                f"Rename them, or give the exact name of one in `{wanted.parameter}`.",
                [Fault("Another column has this name.", row=self.header.row, column=name) for name in twins],
                parameter=wanted.parameter,
            )
        if wanted.required and not measures and self.height and wanted.unless_role not in self.header.roles:
            # With nothing else to go on, the text columns were meant as measures: show what is wrong in them.
            texts = [self.numbers[at] for at in self.header.measures if self.numbers[at].words]
            raise TableError(
                "The table has no column of numbers.",
                f"Add one, or name it with `{wanted.parameter}`.",
                [column.first_fault for column in texts],
                parameter=wanted.parameter,
            )
        return measures

    def _is_measure(self, at: int, name: str) -> bool:
        column = self.numbers[at]
        if self.options.measures:
            return True
        numbers = column.numbers + column.near_numbers
        if not numbers:
            return not column.words and at in self.filled
        has_unit = name != " ".join(self.header.cells[at].split())
        return has_unit or numbers >= column.words

    def _explain_ignored(self, ignored: list[str]) -> str:
        message = f"These columns were passed over: {', '.join(map(quote, ignored))}."
        if self.layout.measures and self.layout.measures.unless_role not in self.header.roles:
            message += f" To read one as numbers, name it in `{self.layout.measures.parameter}`."
        return message
