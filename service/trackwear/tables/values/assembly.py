"""The last step for every format: parses the columns that have a role, and sorts good rows from bad."""

from collections.abc import Mapping, Sequence

import polars as pl

from trackwear.faults import Fault
from trackwear.notices import Notice
from trackwear.tables.parsing.cells import Coded, Parsed, list_faults, none_of
from trackwear.tables.parsing.dates import parse_dates
from trackwear.tables.parsing.texts import parse_texts
from trackwear.tables.request import Column, ReadOptions
from trackwear.tables.table import Dialect, Table


class Assembly:
    def __init__(self, rows: pl.Series, dialect: Dialect, options: ReadOptions) -> None:
        self.rows = rows
        self.dialect = dialect
        self.options = options
        self.warnings: list[Notice] = []
        self.headers: dict[str, str] = {}
        self._roles: dict[str, pl.Series] = {}
        self._measures: dict[str, pl.Series] = {}
        self._bad = none_of(rows)
        self._faults: list[Fault] = []

    def add_cells(self, column: Column, header: str, cells: Coded, excused: pl.Series | None = None) -> None:
        """A text or date column, still unparsed. An empty cell in an `excused` row is no fault of its own."""
        if column.kind == "text":
            self.add_role(column, header, parse_texts(self.rows, cells, header, column), excused)
            return
        dates = parse_dates(self.rows, cells, header, self.options.date_order, periods=column.periods)
        self.dialect.date_order = dates.order
        self.warnings += dates.notices
        self.add_role(column, header, dates, excused)

    def add_role(self, column: Column, header: str, parsed: Parsed, excused: pl.Series | None = None) -> None:
        self._roles[column.role] = parsed.values
        self.headers[column.role] = header
        self.reject(parsed.bad, parsed.faults)
        if column.required:
            empty = parsed.values.is_null() & ~parsed.bad
            if excused is not None:
                empty &= ~excused
            message = f"The {column.role.replace('_', ' ')} is missing."
            if self.dialect.header_row and column.in_blocks:
                message += " If it is that of the row above, set `fill_down`."
            self.reject(empty, list_faults(self.rows, self.rows, empty, header, lambda _: message))

    def add_measures(self, measures: Mapping[str, Parsed]) -> None:
        for name, parsed in measures.items():
            self._measures[name] = parsed.values
            self.reject(parsed.bad, parsed.faults)

    def reject(self, bad: pl.Series, faults: Sequence[Fault]) -> None:
        self._bad |= bad
        self._faults += faults

    def finish(self, others: Mapping[str, pl.Series] | None = None, titles: Sequence[str] = ()) -> Table:
        rows, measures = pl.DataFrame({"row": self.rows, **self._roles}), pl.DataFrame(self._measures)
        table = Table(
            rows, measures, self.headers, 0, [], self.warnings, self.dialect, pl.DataFrame(others), titles
        )
        return table.reject(self._bad, self._faults, skip_invalid=self.options.skip_invalid)
