"""What a caller wants from a table, and how a user may steer the reading."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

Kind = Literal["text", "date", "number", "position"]
DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
PositionUnit = Literal["km", "m", "miles", "miles.yards", "miles.chains", "yards", "chains", "feet"]

Progress = Callable[[float], None]
"""Told the share of the work that is done, from 0 to 1."""


@dataclass(frozen=True)
class Column:
    """A column known by its role.

    Attributes
    ----------
    names
        Its usual headings, the likeliest first.
    required
        It must be in the table, and filled in every row.
    only_with
        It keeps its role only where the table also has this one.
    prose
        Line breaks and tabs in it are mere spaces.
    recognise
        Ranks a heading that is not among `names`: 0 for the likeliest, and None for no match.
    unless
        A role that does instead, where the table lacks this required one.
    only_without
        It is read only where the table lacks this role.
    in_blocks
        It may be written on the first row of a block alone.
    in_titles
        A title, or the name of the sheet or the file, may give it for all rows.
    periods
        A date may be a month or a quarter, which then stands for its middle day.
    """

    role: str
    kind: Kind
    names: Sequence[str]
    required: bool = True
    only_with: str | None = None
    max_length: int = 200
    prose: bool = False
    recognise: Callable[[str], int | None] | None = None
    unless: str | None = None
    only_without: str | None = None
    in_blocks: bool = False
    in_titles: bool = False
    periods: bool = False

    @property
    def parameter(self) -> str:
        return f"{self.role}_column"


@dataclass(frozen=True)
class Measures:
    """Asks for the number columns that have no role, under their own names. `parameter` chooses them.

    Attributes
    ----------
    unless_role
        The role of a column which, where the table has it, holds the values instead: a row per value.
    of_wear
        They measure the wear of track. So the circumstances of a run, such as its speed, are none of them, and
        the table may have a column for each run.
    """

    parameter: str
    at_most: int
    required: bool = True
    unless_role: str | None = None
    of_wear: bool = False


@dataclass(frozen=True)
class JsonShape:
    """`{key: [{field: ..., measures_field: {name: number}}]}`, with `fields` mapping each field to a role."""

    key: str
    fields: Mapping[str, str]
    measures_field: str | None = None


@dataclass(frozen=True)
class Layout:
    """The table that a caller wants.

    `records` says that the rows tell of readings or of work. A status may then say that a row doesn't count, a
    workbook's sheets are read together, and the cells that were passed over are kept for the caller to check.
    `keeps_others` asks for the last alone.
    """

    columns: Sequence[Column]
    measures: Measures | None = None
    json: JsonShape | None = None
    records: Literal["readings", "work"] | None = None
    keeps_others: bool = False

    def column(self, role: str) -> Column | None:
        return next((column for column in self.columns if column.role == role), None)

    @property
    def of_wear(self) -> bool:
        return bool(self.measures and self.measures.of_wear)


@dataclass(frozen=True)
class ReadOptions:
    """The user's word on what the file leaves open, under the names of the upload's parameters.

    `columns` maps a role to its heading. `given` maps a role to its value, for a table without that column.
    """

    columns: Mapping[str, str | None] = field(default_factory=dict)
    measures: Sequence[str] = ()
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    sheet: str | None = None
    skip_invalid: bool = False
    given: Mapping[str, str] = field(default_factory=dict)
    missing: str | None = None
    position_unit: PositionUnit | None = None
    ignore_columns: Sequence[str] = ()
    split_by: Sequence[str] = ()
    status: Sequence[str] = ()
    fill_down: bool = False

    def chosen_measures(self, headers: Collection[str] = ()) -> list[str]:
        return split_lists(self.measures, headers)


def split_lists(entries: Sequence[str], whole: Collection[str] = ()) -> list[str]:
    """An entry lists several names with commas between, unless it is one of `whole`."""
    parts = [[entry] if entry in whole else entry.split(",") for entry in entries]
    return [name.strip() for names in parts for name in names if name.strip()]
