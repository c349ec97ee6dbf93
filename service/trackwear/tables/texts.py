"""Columns of ids and names, which stay as typed."""

import polars as pl

from trackwear.tables.cells import Parsed, list_faults
from trackwear.tables.errors import quote


def parse_texts(rows: pl.Series, cells: pl.Series, header: str, max_length: int) -> Parsed:
    distinct = cells.drop_nulls().unique()
    # ="007" is how exports keep a spreadsheet from dropping the zeros. macOS stores accents apart.
    cleaned = distinct.str.replace(r'^="([^"]+)"$', "$1").str.normalize("NFC")
    changed = cleaned != distinct
    if changed.any():
        cells = cells.replace(distinct.filter(changed), cleaned.filter(changed))
    wrong = cleaned.filter((cleaned.str.len_chars() > max_length) | cleaned.str.contains(r"\p{Cc}"))
    bad = cells.is_in(wrong.implode()).fill_null(False)

    def explain(cell: str) -> str:
        if len(cell) > max_length:
            return f"{quote(cell)} is longer than {max_length} characters."
        return f"{quote(cell)} holds a line break or another control character."

    return Parsed(cells, bad, list_faults(rows, cells, bad, header, explain))
