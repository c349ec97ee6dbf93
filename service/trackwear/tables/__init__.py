"""Users' files to clean rows. A caller describes the columns that it wants in a `Layout`.

Start at `reader.read_table`. Each of its stages has a folder: `bytes`, `grid`, `layout`, `roles`, `values` and
`checks`. They share `parsing`, and the words that they know are in `words`.
"""

from trackwear.tables.account import accounted
from trackwear.tables.bytes.formats import sniff_format
from trackwear.tables.errors import AmbiguousTableError, TableError, TableTooLargeError
from trackwear.tables.layout.titles import find_date
from trackwear.tables.names import DATE_NAMES, SECTION_NAMES
from trackwear.tables.parsing.positions import parse_positions, position_heading
from trackwear.tables.reader import Source, read_headings, read_table
from trackwear.tables.request import (
    Column,
    DateOrder,
    DecimalMark,
    JsonShape,
    Layout,
    Measures,
    PositionUnit,
    Progress,
    ReadOptions,
)
from trackwear.tables.roles.places import place_columns
from trackwear.tables.table import Dialect, FileFormat, Table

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
    "Source",
    "Table",
    "TableError",
    "TableTooLargeError",
    "accounted",
    "find_date",
    "parse_positions",
    "place_columns",
    "position_heading",
    "read_headings",
    "read_table",
    "sniff_format",
]
