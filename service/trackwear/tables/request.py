"""What a caller wants from a table, how a user may steer the reading, and what comes back."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from trackwear.faults import Fault
from trackwear.notices import Notice

Kind = Literal["text", "date", "number"]
DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
PositionUnit = Literal["km", "m", "miles", "miles.yards", "miles.chains", "yards", "chains", "feet"]
FileFormat = Literal["csv", "xlsx", "json"]

Progress = Callable[[float], None]
"""Told the share of the work that is done, from 0 to 1."""


@dataclass(frozen=True)
class Column:
    """A column known by its role. `names` are its usual headers, the likeliest first.

    A required column must be in the header and filled in every row. One that is `only_with` another role
    keeps its own only where the table has both.
    """

    role: str
    kind: Kind
    names: Sequence[str]
    required: bool = True
    only_with: str | None = None
    max_length: int = 200
    prose: bool = False  # line breaks and tabs in it are mere spaces

    @property
    def parameter(self) -> str:
        return f"{self.role}_column"


@dataclass(frozen=True)
class Measures:
    """Asks for the number columns that have no role, under their own names. `parameter` chooses them."""

    parameter: str
    at_most: int
    required: bool = True
    # The role of a column which, where the table has it, holds the values instead: a row per value.
    unless_role: str | None = None


@dataclass(frozen=True)
class JsonShape:
    """`{key: [{field: ..., measures_field: {name: number}}]}`, with `fields` mapping each field to a role."""

    key: str
    fields: Mapping[str, str]
    measures_field: str | None = None


@dataclass(frozen=True)
class Layout:
    columns: Sequence[Column]
    measures: Measures | None = None
    json: JsonShape | None = None


@dataclass(frozen=True)
class ReadOptions:
    """The user's word on what the file leaves open. `columns` maps a role to its header."""

    columns: Mapping[str, str | None] = field(default_factory=dict)
    measures: Sequence[str] = ()
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    sheet: str | None = None
    skip_invalid: bool = False

    def chosen_measures(self, headers: Collection[str] = ()) -> list[str]:
        """An entry of `measures` lists several with commas between, unless it is one of `headers` whole."""
        parts = [[entry] if entry in headers else entry.split(",") for entry in self.measures]
        return [name.strip() for names in parts for name in names if name.strip()]


@dataclass
class Dialect:
    """How the file turned out to be written. None where it doesn't apply."""

    format: FileFormat
    encoding: str | None = None
    separator: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None


@dataclass(frozen=True)
class Table:
    """The good rows of a file, in its order.

    `rows` has `row` (the place in the file) and a column per role that the file has: Enum for text (cast it
    to String for `.str`), Int64 UTC microseconds for dates, finite Float64 for numbers, and null where empty.
    `measures` has the same rows, and a Float64 column per measure, named as in the file minus units.
    """

    rows: pl.DataFrame
    measures: pl.DataFrame
    headers: Mapping[str, str]  # by role
    ignored_columns: Sequence[str]
    rejected: int
    faults: Sequence[Fault]  # the first of those in the rejected rows
    warnings: Sequence[Notice]
    dialect: Dialect
