"""Ids and dates that can be read, but stand for none."""

import polars as pl

from trackwear.tables.errors import quote
from trackwear.tables.parsing.cells import list_faults
from trackwear.tables.request import ReadOptions
from trackwear.tables.table import Table

_DAY_ZERO = -2_209_161_600_000_000, -2_208_988_800_000_000  # 30 December 1899 to 1 January 1900


def without_day_zero(table: Table, options: ReadOptions) -> Table:
    rows, zero = table.rows["row"], table.rows["date"].is_between(*_DAY_ZERO)
    message = "The date is the one that a spreadsheet shows for 0, so it is missing."
    faults = list_faults(rows, rows, zero, table.headers["date"], lambda _: message)
    return table.reject(zero, faults, skip_invalid=options.skip_invalid)


def without_dashes(table: Table, options: ReadOptions) -> Table:
    """The rows of all unknown sections would otherwise make one."""
    ids = table.rows["section"]
    names = ids.dtype.categories if isinstance(ids.dtype, pl.Enum) else ids.unique()
    dashes = names.filter(names.str.contains(r"^[-–—−?]+$")).to_list()
    if not dashes:
        return table
    bad = ids.is_in(dashes).fill_null(False)
    message = "{} names no section. Write its id."
    faults = list_faults(
        table.rows["row"], ids, bad, table.headers["section"], lambda cell: message.format(quote(cell))
    )
    return table.reject(bad, faults, skip_invalid=options.skip_invalid)
