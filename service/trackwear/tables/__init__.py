"""Users' files to clean rows. A caller describes the columns that it wants in a `Layout`.

Start at `reader.read_table`, which tells the format and hands the file to that format's module.
"""

from trackwear.tables.errors import AmbiguousTableError, TableError, TableTooLargeError
from trackwear.tables.layout import (
    Column,
    DateOrder,
    DecimalMark,
    Dialect,
    FileFormat,
    JsonShape,
    Layout,
    Measures,
    Progress,
    ReadOptions,
    Table,
)
from trackwear.tables.names import DATE_NAMES, SECTION_NAMES
from trackwear.tables.reader import read_headings, read_table, sniff_format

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
    "Progress",
    "ReadOptions",
    "Table",
    "TableError",
    "TableTooLargeError",
    "read_headings",
    "read_table",
    "sniff_format",
]
