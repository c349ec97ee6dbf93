"""Places along a track, written as a number of kilometres or as kilometres plus metres."""

import re

import numpy as np
import polars as pl

from trackwear.faults import Fault
from trackwear.tables import DecimalMark, TableError
from trackwear.tables.errors import quote
from trackwear.tables.numbers import NumberColumn

_LABEL = r"(?i)^(?:km|pk)\s*"
# 130+100, and the German 130,1+23.
_PLUS_METRES = r"^(?<sign>[-−])?(?<km>[0-9]{1,6}(?:[.,][0-9]+)?)\s*\+\s*(?<m>[0-9]{1,4}(?:[.,][0-9]+)?)$"
_IN_METRES = re.compile(r"(?:[(\[]|\bin |\ben |/ )\s*(?:m|met(?:er|re)s?|mètres?)\s*[)\]]?$", re.IGNORECASE)
_OTHER_UNIT = re.compile(r"\b(?:mi|miles?|ft|feet|yd|yards?|ch|chains?|[cmh]m)\b", re.IGNORECASE)
_MARKS: dict[DecimalMark, str] = {"point": ".", "comma": ","}


def parse_kilometres(
    rows: pl.Series, cells: pl.Series, heading: str, decimal: DecimalMark | None
) -> tuple[pl.Series, list[Fault]]:
    """The places in km, null where a cell is empty, and the first faults."""
    if _OTHER_UNIT.search(heading):
        raise TableError(f"The column {quote(heading)} is not in kilometres.", "Convert it to km.")
    texts = cells.cast(pl.String).str.replace(_LABEL, "")
    sign, km, metres = texts.str.extract_groups(_PLUS_METRES).struct.unnest()
    plain = texts.to_frame("text").select(pl.when(km.is_null()).then("text")).to_series()

    column = NumberColumn(heading, decimal)
    column.take(rows, plain)
    if _IN_METRES.search(heading):
        parsed = column.finish(set(), comma_separated=False)
        numbers = pl.Series(parsed.values.to_numpy() / 1000, nan_to_null=True)
    else:
        # Kilometres are given to the metre, so 130.100 has decimals unless another cell shows otherwise.
        used = {mark for mark, symbol in _MARKS.items() if plain.str.contains(symbol, literal=True).any()}
        parsed = column.finish(used, comma_separated=False)
        numbers = parsed.values

    # Summed in metres and divided once, so that 130+100 is the very number that 130.1 is.
    total = np.round(_as_numbers(km) * 1000 + _as_numbers(metres), 6) / 1000
    summed = pl.Series(np.where(sign.is_null().to_numpy(), total, -total), nan_to_null=True)
    return numbers.fill_null(summed), parsed.faults


def _as_numbers(texts: pl.Series) -> np.ndarray:
    return texts.str.replace(",", ".", literal=True).cast(pl.Float64).to_numpy()
