"""What the reader gives back: the good rows, and an account of every sheet, column and row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import polars as pl

from trackwear.faults import Fault
from trackwear.notices import Notice
from trackwear.tables import limits
from trackwear.tables.errors import BadRowsError, show_fault
from trackwear.tables.names import full_name, without_unit
from trackwear.tables.request import DateOrder, DecimalMark

FileFormat = Literal["csv", "xlsx", "json", "xls", "ods", "jsonl", "parquet", "frame"]

MEASURE = "values"  # the role of a column of numbers that is known by its own name

_LISTED_ROWS = 20


@dataclass(frozen=True)
class ColumnUse:
    """`role` is None for a column that is passed over, for `reason`. `name` is that of a column of numbers."""

    heading: str
    role: str | None
    name: str | None = None
    reason: str | None = None
    sheet: str | None = None

    @property
    def full_name(self) -> str:
        """Its name with all that the heading's brackets add, but for the unit."""
        return full_name(self.heading) if without_unit(self.heading) == self.name else self.name or ""


@dataclass(frozen=True)
class SheetUse:
    name: str
    rows: int = 0
    reason: str | None = None  # why it is passed over

    @property
    def read(self) -> bool:
        return self.reason is None


@dataclass(frozen=True)
class LeftOut:
    """Rows that are no data, or that don't count. `rows` lists the first of them."""

    reason: str
    count: int
    rows: Sequence[int]
    sheet: str | None = None

    @classmethod
    def of(cls, reason: str, rows: pl.Series, sheet: str | None = None) -> "LeftOut":
        return cls(reason, rows.len(), rows.head(_LISTED_ROWS).to_list(), sheet)


@dataclass(frozen=True)
class PreviewRow:
    row: int
    fields: Mapping[str, str | float | None]  # by role
    values: Mapping[str, float | None]  # by measure


@dataclass
class Dialect:
    """How the file turned out to be written, and what became of its parts. None where it doesn't apply."""

    format: FileFormat
    encoding: str | None = None
    separator: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    columns: list[ColumnUse] = field(default_factory=list)
    sheets: list[SheetUse] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    preview: list[PreviewRow] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    """The good rows of a file, in its order.

    Attributes
    ----------
    rows
        `row` (the place in the file) and a column per role that the file has: Enum for text (cast it to String for
        `.str`), Int64 UTC microseconds for dates, finite Float64 for numbers and for positions in km, and null
        where empty.
    measures
        The same rows, with a Float64 column per measure, named as in the file minus units.
    headers
        The heading of each role that a column has.
    faults
        The first of those in the rejected rows.
    others
        The same rows, with an Enum column for each heading that was passed over. Only if the `Layout` keeps them.
    titles
        The lines above the header.
    account
        Those of the warnings that tell what was not used.
    """

    rows: pl.DataFrame
    measures: pl.DataFrame
    headers: Mapping[str, str]
    rejected: int
    faults: Sequence[Fault]
    warnings: Sequence[Notice]
    dialect: Dialect
    others: pl.DataFrame = field(default_factory=pl.DataFrame)
    titles: Sequence[str] = ()
    account: Sequence[Notice] = ()

    @property
    def ignored_columns(self) -> list[str]:
        return list(dict.fromkeys(use.heading for use in self.dialect.columns if use.role is None))

    def take(self, places: pl.Series) -> "Table":
        """The rows at these positions, or those that a mask marks."""
        places = places.arg_true() if places.dtype == pl.Boolean else places
        rows, measures, others = (
            f[places] if f.width else f for f in (self.rows, self.measures, self.others)
        )
        return replace(self, rows=rows, measures=measures, others=others)

    def warn(self, *notices: Notice) -> "Table":
        return replace(self, warnings=[*self.warnings, *notices])

    def reject(self, bad: pl.Series, faults: Sequence[Fault], *, skip_invalid: bool) -> "Table":
        """Refuses the table for its `bad` rows, or with `skip_invalid` goes on without them."""
        if not bad.any():
            return self
        faults = sorted([*self.faults, *faults], key=lambda fault: fault.row or 0)[: limits.MAX_LISTED_FAULTS]
        if not skip_invalid:
            raise BadRowsError(
                f"{bad.sum():,} of {bad.len():,} rows can't be read. The first is {show_fault(faults[0])}",
                faults,
            )
        return replace(self.take(~bad), rejected=self.rejected + int(bad.sum()), faults=faults)

    def leave_out(self, marked: pl.Series, reason: str) -> "Table":
        if not marked.any():
            return self
        left_out = [*self.dialect.left_out, LeftOut.of(reason, self.rows["row"].filter(marked))]
        return replace(self.take(~marked), dialect=replace(self.dialect, left_out=left_out))

    def use_column(self, heading: str, role: str) -> "Table":
        """Records that a column which was passed over has found a use."""
        columns = [
            replace(use, role=role, reason=None) if use.heading == heading and use.role is None else use
            for use in self.dialect.columns
        ]
        return replace(self, dialect=replace(self.dialect, columns=columns), others=self.others.drop(heading))
