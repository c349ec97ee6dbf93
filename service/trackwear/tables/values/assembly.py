"""The last step for every format: parses the columns that have a role, and sorts good rows from bad."""

from collections.abc import Mapping, Sequence

import polars as pl

from trackwear.faults import Fault
from trackwear.notices import Notice
from trackwear.tables import limits
from trackwear.tables.errors import TableError, TableTooLargeError, show_fault
from trackwear.tables.request import Column, Dialect, ReadOptions, Table
from trackwear.tables.values.cells import Coded, Parsed, list_faults
from trackwear.tables.values.dates import parse_dates
from trackwear.tables.values.texts import parse_texts


def check_size(rows: int, columns: int) -> None:
    if rows > limits.MAX_ROWS:
        raise TableTooLargeError(f"The table has more than {limits.MAX_ROWS:,} rows.")
    if rows * columns > limits.MAX_CELLS:
        raise TableTooLargeError(f"The table has more than {limits.MAX_CELLS:,} cells.")


class Assembly:
    def __init__(self, rows: pl.Series, dialect: Dialect, options: ReadOptions) -> None:
        self.rows = rows
        self.dialect = dialect
        self.options = options
        self.warnings: list[Notice] = []
        self._roles: dict[str, pl.Series] = {}
        self._headers: dict[str, str] = {}
        self._measures: dict[str, pl.Series] = {}
        self._bad = pl.repeat(False, rows.len(), eager=True)
        self._faults: list[Fault] = []

    def add_cells(self, column: Column, header: str, cells: Coded, excused: pl.Series | None = None) -> None:
        """A text or date column, still unparsed. An empty cell in an `excused` row is no fault of its own."""
        if column.kind == "text":
            self.add_role(column, header, parse_texts(self.rows, cells, header, column), excused)
            return
        dates = parse_dates(self.rows, cells, header, self.options.date_order)
        self.dialect.date_order = dates.order
        if dates.short_years:
            self.warnings.append(Notice("two_digit_years", "Years of two digits were read as 1969 to 2068."))
        self.add_role(column, header, dates, excused)

    def add_role(self, column: Column, header: str, parsed: Parsed, excused: pl.Series | None = None) -> None:
        self._roles[column.role] = parsed.values
        self._headers[column.role] = header
        self.reject(parsed.bad, parsed.faults)
        if column.required:
            empty = parsed.values.is_null() & ~parsed.bad
            if excused is not None:
                empty &= ~excused
            message = f"The {column.role} is missing."
            self.reject(empty, list_faults(self.rows, self.rows, empty, header, lambda _: message))

    def add_measures(self, measures: Mapping[str, Parsed]) -> None:
        for name, parsed in measures.items():
            self._measures[name] = parsed.values
            self.reject(parsed.bad, parsed.faults)

    def reject(self, bad: pl.Series, faults: Sequence[Fault]) -> None:
        self._bad |= bad
        self._faults += faults

    def finish(self, ignored_columns: Sequence[str] = ()) -> Table:
        rejected = int(self._bad.sum())
        faults = sorted(self._faults, key=lambda fault: fault.row or 0)[: limits.MAX_LISTED_FAULTS]
        if rejected and not self.options.skip_invalid:
            raise TableError(
                f"{rejected:,} of {self.rows.len():,} rows can't be read. The first is {show_fault(faults[0])}",
                "Correct the rows listed, or set `skip_invalid` to take the others.",
                faults,
            )
        rows, measures = pl.DataFrame({"row": self.rows, **self._roles}), pl.DataFrame(self._measures)
        if rejected:
            rows = rows.filter(~self._bad)
            measures = measures.filter(~self._bad) if self._measures else measures
        return Table(
            rows, measures, self._headers, ignored_columns, rejected, faults, self.warnings, self.dialect
        )
