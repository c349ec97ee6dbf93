"""Columns of ids and names, which stay as typed."""

import polars as pl

from trackwear.tables.errors import quote
from trackwear.tables.grid.cells import NO_RESULT, UNSAVED_FORMULA
from trackwear.tables.parsing.cells import Coded, Parsed, list_faults
from trackwear.tables.request import Column

# What a spreadsheet shows where a look-up failed.
_ERRORS = ["#N/A", "#NV", "#REF!", "#BEZUG!", "#VALUE!", "#VALEUR!", "#WERT!", "#NAME?"]


def parse_texts(rows: pl.Series, cells: Coded, header: str, column: Column) -> Parsed:
    # ="007" is how exports keep a spreadsheet from dropping the zeros. macOS stores accents apart.
    cleaned = cells.distinct.str.replace(r'^="\s*([^"]*[^"\s])\s*"$', "$1").str.normalize("NFC")
    if column.prose:
        cleaned = cleaned.str.replace_all(r"\s+", " ")
    max_length = column.max_length
    wrong = (
        (cleaned.str.len_chars() > max_length)
        | cleaned.str.contains(r"\p{Cc}")
        | (cleaned == UNSAVED_FORMULA)
        | cleaned.is_in(_ERRORS if column.required else [])
    )
    bad = wrong.gather(cells.codes).fill_null(False)

    def explain(cell: str) -> str:
        if cell == UNSAVED_FORMULA:
            return NO_RESULT
        if cell in _ERRORS:
            return f"{quote(cell)} is a spreadsheet's error, and no name."
        if len(cell) > max_length:
            return f"{quote(cell)} is longer than {max_length} characters."
        return f"{quote(cell)} holds a line break or another control character."

    values = cleaned.cast(pl.Enum(cleaned.unique(maintain_order=True))).gather(cells.codes)
    return Parsed(values, bad, list_faults(rows, cells, bad, header, explain))
