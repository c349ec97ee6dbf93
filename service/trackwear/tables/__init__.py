"""Users' files to clean rows. A caller describes the columns that it wants in a `Layout`.

Start at `reader.read_table`, which tells the format and hands the file to that format's module.
"""

from trackwear.tables.errors import AmbiguousTableError, TableError, TableTooLargeError
from trackwear.tables.names import DATE_NAMES, SECTION_NAMES
from trackwear.tables.reader import read_headings, read_table, sniff_format
from trackwear.tables.request import (
    Column,
    DateOrder,
    DecimalMark,
    Dialect,
    FileFormat,
    JsonShape,
    Layout,
    Measures,
    PositionUnit,
    Progress,
    ReadOptions,
    Table,
)
from trackwear.tables.titles import find_date
from trackwear.tables.values.positions import parse_positions, position_heading

__all__ = [
    "DATE_NAMES",
    "SECTION_NAMES",
    "AmbiguousTableError",
    "Column",
    "DateOrder",
    "DecimalMark",
    "Dialect",
    "FileFormat",
    "JsonShape",
    "Layout",
    "Measures",
    "PositionUnit",
    "Progress",
    "ReadOptions",
    "Table",
    "TableError",
    "TableTooLargeError",
    "find_date",
    "parse_positions",
    "position_heading",
    "read_headings",
    "read_table",
    "sniff_format",
]
