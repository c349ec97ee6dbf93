"""What the readers of text, date and number columns share."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from trackwear.faults import Fault
from trackwear.tables import limits

# What may stand around a cell's content unseen: white space of any kind, and byte-order marks.
BLANKS = " \t\n\r\v\f\x85\xa0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff"


@dataclass(frozen=True)
class Parsed:
    """A whole column. `bad` marks every cell at fault, and `faults` describes the first of them."""

    values: pl.Series
    bad: pl.Series
    faults: list[Fault]

    def filter(self, kept: pl.Series, rows: pl.Series) -> "Parsed":
        """`rows` are the numbers of the rows that are kept."""
        bad = self.bad.filter(kept)
        numbers = set(rows.filter(bad).head(limits.MAX_LISTED_FAULTS))
        faults = [fault for fault in self.faults if fault.row in numbers]
        if numbers and not faults:
            faults = [Fault("This is not a number.", row=min(numbers), column=self.faults[0].column)]
        return Parsed(self.values.filter(kept), bad, faults)


@dataclass(frozen=True)
class Coded:
    """A column as its distinct texts, in order of appearance, and each cell's position among them."""

    distinct: pl.Series
    codes: pl.Series

    def gather(self, places: pl.Series) -> pl.Series:
        return self.distinct.gather(self.codes.gather(places))

    def mark(self, flags: pl.Series) -> pl.Series:
        """Each cell's flag, from those of the distinct texts. An empty cell has none."""
        return flags.gather(self.codes).fill_null(False) if flags.any() else none_of(self.codes)

    def filter(self, kept: pl.Series) -> "Coded":
        return self._with(self.codes.filter(kept))

    def filled_down(self, marked: pl.Series) -> "Coded":
        """Each marked cell takes the nearest above it that is filled and unmarked."""
        own = self.codes.set(marked, None)
        return self._with(own.forward_fill().zip_with(marked, own))

    def as_enum(self) -> pl.Series:
        return self.distinct.cast(pl.Enum(self.distinct)).gather(self.codes)

    def _with(self, codes: pl.Series) -> "Coded":
        used = codes.drop_nulls().unique(maintain_order=True)
        places = pl.repeat(None, self.distinct.len(), dtype=pl.UInt32, eager=True)
        places.scatter(used, pl.int_range(used.len(), dtype=pl.UInt32, eager=True))
        return Coded(self.distinct.gather(used), places.gather(codes))


def constant(text: str, rows: pl.Series) -> Coded:
    return Coded(pl.Series([text]), pl.zeros(rows.len(), pl.UInt32, eager=True))


def none_of(rows: pl.Series) -> pl.Series:
    return pl.Series(np.zeros(rows.len(), dtype=bool))


def as_enum(texts: pl.Series) -> pl.Series:
    texts = texts.cast(pl.String)
    return texts.cast(pl.Enum(texts.drop_nulls().unique(maintain_order=True)))


class Coder:
    """Takes a column batch by batch. Ids and dates repeat, so each is kept, and later parsed, only once."""

    def __init__(self) -> None:
        self._categories = pl.Categories.random()
        self._batches = [pl.Series(dtype=pl.Categorical(self._categories))]

    def take(self, cells: pl.Series) -> None:
        self._batches.append(cells.cast(pl.Categorical(self._categories)))

    def finish(self) -> Coded:
        column = pl.concat(self._batches)
        distinct = column.drop_nulls().unique(maintain_order=True)
        # Threads number the categories in no fixed order.
        codes = distinct.to_physical().arg_sort().gather(column.to_physical())
        return Coded(distinct.cast(pl.String), codes)


def code(texts: pl.Series) -> Coded:
    coder = Coder()
    coder.take(texts)
    return coder.finish()


def list_faults(
    rows: pl.Series,
    cells: pl.Series | Coded,
    bad: pl.Series,
    column: str | None,
    explain: Callable[[str], str],
) -> list[Fault]:
    if not bad.any():
        return []
    places = bad.arg_true().head(limits.MAX_LISTED_FAULTS)
    return [
        Fault(explain(cell), row=row, column=column)
        for row, cell in zip(rows.gather(places), cells.gather(places), strict=True)
    ]


def join_batches(batches: list[pl.Series], dtype: type[pl.DataType]) -> pl.Series:
    return pl.concat(batches) if batches else pl.Series(dtype=dtype)
