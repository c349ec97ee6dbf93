"""What a text file and a sheet have in common: a header, and batches of cells as text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from trackwear.tables.header import Header
from trackwear.tables.request import Dialect

BATCH_CELLS = 500_000


@dataclass(frozen=True)
class CellSource:
    """Each batch has `row`, `width` (how many cells the row had) and a String column per header cell."""

    header: Header
    dialect: Dialect
    batches: Iterator[pl.DataFrame]


def cell_name(position: int) -> str:
    return f"cell_{position}"


def make_batch(
    numbers: Sequence[int], widths: Sequence[int], columns: Sequence[Sequence[str]]
) -> pl.DataFrame:
    return pl.DataFrame(
        [
            pl.Series("row", numbers, pl.UInt32),
            pl.Series("width", widths, pl.UInt32),
            *(pl.Series(cell_name(at), cells, pl.String) for at, cells in enumerate(columns)),
        ]
    )
