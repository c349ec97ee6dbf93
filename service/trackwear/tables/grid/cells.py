"""What every format has in common: its first rows, and the rest in batches, with each cell as text."""

import datetime
import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import polars as pl

from trackwear.tables.table import Dialect

BATCH_CELLS = 500_000
# Stands in a cell that a spreadsheet has yet to compute.
UNSAVED_FORMULA = "=formula"
NO_RESULT = "The formula has no saved result. Open the workbook in a spreadsheet program, and save it."

NumberedRow = tuple[int, Sequence[str]]


@dataclass(frozen=True)
class Body:
    """The rows to read: those after `row`, as wide as the header. `numeric` are the columns wanted as numbers."""

    row: int
    width: int
    numeric: Collection[int] = ()


@dataclass(frozen=True)
class Grid:
    """A text file, a sheet or a frame.

    Attributes
    ----------
    head
        The first rows, among which the header is sought. Names that are no row, as a frame's, are row 0.
    batches
        Each has `row`, `width` (how many cells the row had) and a String column per cell, named by `cell_name`.
    last_lines
        Where each row of the head ends, if a cell's line breaks carry it past its first line.
    """

    dialect: Dialect
    head: Sequence[NumberedRow]
    batches: Callable[[Body], Iterator[pl.DataFrame]]
    last_lines: Mapping[int, int] = field(default_factory=dict)


def cell_name(position: int) -> str:
    return f"cell_{position}"


def make_batch(
    numbers: Sequence[int], widths: Sequence[int], columns: Sequence[Sequence[str] | pl.Series]
) -> pl.DataFrame:
    return pl.DataFrame(
        [
            pl.Series("row", numbers, pl.UInt32),
            pl.Series("width", widths, pl.UInt32),
            *(pl.Series(cell_name(at), cells, pl.String) for at, cells in enumerate(columns)),
        ]
    )


def typed_batch(rows: Sequence[tuple[int, Sequence[object]]], body: Body) -> pl.DataFrame:
    """A batch from numbered rows of Python values."""
    writers = [_as_number if at in body.numeric else as_text for at in range(body.width)]
    columns = [[write(cells[at]) for _, cells in rows] for at, write in enumerate(writers)]
    return make_batch([number for number, _ in rows], [body.width] * len(rows), columns)


def as_text(cell: object) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return (
            str(int(cell))
            if cell.is_integer() and abs(cell) < 1e16
            else ""
            if math.isnan(cell)
            else str(cell)
        )
    if isinstance(cell, datetime.date | datetime.time):
        return cell.isoformat()
    if isinstance(cell, datetime.timedelta):
        # A time of day that may reach 24:00 is kept as a duration.
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return "" if cell is None else str(cell)


def _as_number(cell: object) -> str:
    """With an exponent, a cell's own 1.234 can't be taken for a thousand, nor sway cells typed as text."""
    text = as_text(cell)
    return text + "e0" if isinstance(cell, float) and "." in text and "e" not in text else text
