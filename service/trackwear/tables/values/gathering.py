"""Goes once through the rows under a header, and keeps of each column only what its role needs."""

from dataclasses import dataclass

import polars as pl

from trackwear.tables import limits
from trackwear.tables.errors import TableError
from trackwear.tables.grid.cells import Body, cell_name
from trackwear.tables.layout.context import Found
from trackwear.tables.layout.headings import holds_numbers, is_length, is_number
from trackwear.tables.missing import parse_missing
from trackwear.tables.names import Vocabulary, is_unit
from trackwear.tables.parsing.cells import BLANKS, Coded, Coder, join_batches, list_faults
from trackwear.tables.parsing.numbers import NumberColumn
from trackwear.tables.request import Layout, ReadOptions
from trackwear.tables.roles.columns import UNWANTED, Roles

_TAIL_ROWS = 50
# Hours from and to, whose end would pass for an offset from UTC.
_HOURS = r"^[0-9]{1,2}[:h][0-9]{2} ?[-–] ?[0-9]{1,2}[:h][0-9]{2}$"


@dataclass
class Gathered:
    """Columns are known by their position.

    Attributes
    ----------
    widths, counts
        How many cells each row had, and how many of them are filled.
    tail
        The last rows' filled cells.
    repeats
        The rows at which the header comes again.
    """

    rows: pl.Series
    widths: pl.Series
    counts: pl.Series
    texts: dict[int, Coded]
    numbers: dict[int, NumberColumn]
    filled: set[int]
    tail: list[list[str]]
    repeats: list[int]
    clock_used: bool


def gather(found: Found, roles: Roles, layout: Layout, options: ReadOptions) -> Gathered:
    gatherer = _Gatherer(found, roles, layout, options)
    for batch in found.grid.batches(Body(found.header.last_row, gatherer.width, gatherer.numbers.keys())):
        gatherer.take(batch)
    return gatherer.finish()


class _Gatherer:
    def __init__(self, found: Found, roles: Roles, layout: Layout, options: ReadOptions) -> None:
        self.header, self.roles, self.width = found.header, roles, len(found.header.cells)
        self.first_line = found.grid.last_lines.get(self.header.last_row, self.header.last_row) + 1
        self.written = [cell.strip() for cell in dict(found.grid.head)[self.header.row]]
        by_place = {roles.columns[c.role][0]: c for c in layout.columns if c.role in roles.columns}
        self.joined = {places[0]: places for places in roles.columns.values() if len(places) > 1}
        self.date = next((at for at, column in by_place.items() if column.kind == "date"), None)
        self.key = next((at for at, column in by_place.items() if column.required), next(iter(by_place), 0))
        self.by_place = by_place
        numeric = [at for at, column in by_place.items() if column.kind == "number"]
        missing = parse_missing(options.missing).words
        self.numbers = {
            at: NumberColumn(self.header.cells[at], options.decimal, missing, lenient=True)
            for at in (*numeric, *roles.measures)
        }
        kept = [at for at in by_place if at not in numeric]
        taken = {at for places in roles.columns.values() for at in places}
        lacks_end = "start_km" in roles.columns and "end_km" not in roles.columns
        kept += [
            at
            for at, heading in enumerate(self.header.cells)
            if layout.records or layout.keeps_others or (lacks_end and is_length(heading))
            if at not in taken and roles.reasons.get(at) != UNWANTED
            if not (at in self.numbers and holds_numbers(self.header.column(at)))
        ]
        self.texts = {at: Coder() for at in kept}
        self.parts: list[pl.DataFrame] = []
        self.tail = pl.DataFrame()
        self.repeats: list[int] = []
        self.height = 0
        self.filled: set[int] = set()
        self.clock_used = False

    def take(self, batch: pl.DataFrame) -> None:
        batch = self._data_rows(batch)
        self.height += batch.height
        limits.check_size(self.height, min(self.width, limits.MAX_COLUMNS))
        self.parts.append(batch.select("row", "width", "count"))
        last = batch.drop("row", "width", "count").tail(_TAIL_ROWS).rechunk()
        self.tail = pl.concat([self.tail, last]).tail(_TAIL_ROWS) if self.tail.width else last
        for at in range(self.width):
            cells = batch[cell_name(at)]
            if cells.count():
                self.filled.add(at)
                self._check_length(batch["row"], cells, at)
            if at in self.numbers:
                self.numbers[at].take(batch["row"], cells)
            if at in self.joined:
                cells = batch.select(
                    pl.concat_str(map(cell_name, self.joined[at]), separator="/")
                ).to_series()
            if at in self.texts:
                self.texts[at].take(self._with_clock(cells, batch) if at == self.date else cells)

    def finish(self) -> Gathered:
        rows, widths, counts = (
            join_batches([part[name] for part in self.parts], kind)
            for name, kind in (("row", pl.UInt32), ("width", pl.UInt32), ("count", pl.UInt16))
        )
        texts = {at: self.texts.pop(at).finish() for at in list(self.texts)}
        tail = [[cell for cell in cells if cell] for cells in self.tail.iter_rows()]
        return Gathered(
            rows, widths, counts, texts, self.numbers, self.filled, tail, self.repeats, self.clock_used
        )

    def _data_rows(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Trims the cells, and drops empty rows, the header again or in another language, and a row of units."""
        cells = pl.col([cell_name(at) for at in range(self.width)])
        repeated = pl.all_horizontal(
            pl.col(cell_name(at)).eq_missing(name or None)
            for at, name in enumerate(self.written[: self.width])
        )
        batch = (
            batch.with_columns(cells.str.strip_chars(BLANKS))
            .with_columns(pl.when(cells != "").then(cells))
            .with_columns(count=pl.sum_horizontal(cells.is_not_null()).cast(pl.UInt16), repeated=repeated)
        )
        self.repeats += batch["row"].filter(batch["repeated"]).head(10).to_list()
        empty = (pl.col("count") == 0) & (pl.col("width") <= self.width)
        batch = batch.filter(~empty & ~pl.col("repeated")).drop("repeated")
        if batch.height and batch["row"][0] == self.first_line and self.header.row:
            first = [batch[cell_name(at)][0] or "" for at in range(self.width)]
            if self._is_of_header(first):
                return batch.slice(1)
        return batch

    def _is_of_header(self, first: list[str]) -> bool:
        """Whether the first row holds units, or the headings in another language."""
        no_digit = not any(character in "0123456789" for cell in first for character in cell)
        only_units = all(is_unit(cell) and not is_number(cell) for cell in first if cell)
        if first[self.key][:1] in ("", "[", "(", "-"):
            return only_units or no_digit
        named = [at for at, column in self.by_place.items() if first[at] in Vocabulary(column.names)]
        is_header = no_digit and self.key in named
        if self.key in self.by_place and self.by_place[self.key].role == "section":
            # An id may be spelled like a unit, as `S1` is, or like a heading.
            return is_header and len(named) > 1
        return only_units or is_header

    def _check_length(self, rows: pl.Series, cells: pl.Series, at: int) -> None:
        if not (cells.str.len_bytes() > limits.MAX_CELL_LENGTH).any():
            return
        long = cells.str.len_chars() > limits.MAX_CELL_LENGTH
        message = f"A cell is longer than {limits.MAX_CELL_LENGTH:,} characters."
        if faults := list_faults(rows, cells, long, self.header.cells[at], lambda _: message):
            raise TableError(message, "Shorten it.", faults)

    def _with_clock(self, dates: pl.Series, batch: pl.DataFrame) -> pl.Series:
        if self.roles.clock is None:
            return dates
        clock = batch[cell_name(self.roles.clock)]
        # A spreadsheet or a frame may give a date as its midnight.
        days = dates.str.replace(r"[T ]00:00:00(?:\.0+)?$", "")
        is_time = clock.str.contains(r"^[0-9]{1,2}[:h][0-9]{2}") & ~clock.str.contains(_HOURS)
        joins = (is_time & ~days.str.contains(":")).fill_null(False)
        self.clock_used |= joins.any()
        return (days + " " + clock).zip_with(joins, dates)
