"""The one way in: tells a file's format from its content, and reads it."""

import re
from collections.abc import Sequence
from pathlib import Path

from trackwear.tables import limits
from trackwear.tables.bytes.decoding import detect_encoding
from trackwear.tables.errors import TableError, TableTooLargeError
from trackwear.tables.grid.delimited import open_delimited
from trackwear.tables.grid.workbook import open_workbook
from trackwear.tables.request import FileFormat, Layout, Progress, ReadOptions, Table
from trackwear.tables.values.columns import read_grid
from trackwear.tables.values.documents import read_records

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected workbook",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"PAR1": "in Parquet",
}
# A title such as "[Export]" or "{draft}" opens a CSV file too, so the next mark must be JSON's as well.
# JSON under a comment or a code fence counts too, to be refused for what it is.
_JSON_START = re.compile(rb'\s*(?:(?://|```).*\n\s*)?(?:\{\s*(?:["}]|$)|\[\s*(?:[\[{\]]|$))')


def sniff_format(path: Path) -> FileFormat:
    with path.open("rb") as file:
        head = file.read(4096)
    if head.startswith(b"PK\x03\x04"):
        return "xlsx"
    for mark, description in _OTHER_FORMATS.items():
        if head.startswith(mark):
            raise TableError(f"The file is {description}.", "Send it as plain CSV or as xlsx.")
    # Without marks and NULs, JSON's opening looks the same in every Unicode encoding.
    return "json" if _JSON_START.match(head.translate(None, b"\0\xef\xbb\xbf\xfe\xff")) else "csv"


def read_headings(path: Path, layout: Layout, options: ReadOptions) -> Sequence[str]:
    """The header's cells, for a caller whose choice of columns depends on them. JSON has none."""
    file_format = sniff_format(path)
    if file_format == "json":
        return ()
    open_source = open_workbook if file_format == "xlsx" else open_delimited
    return open_source(path, layout, options, None).header.cells


def read_table(
    path: Path, layout: Layout, options: ReadOptions | None = None, progress: Progress | None = None
) -> Table:
    """Reads a CSV, xlsx or JSON file, or raises `TableError`."""
    options = options or ReadOptions()
    if path.stat().st_size > limits.MAX_BYTES:
        raise TableTooLargeError(f"The file is larger than {limits.MAX_BYTES:,} bytes.")
    file_format = sniff_format(path)
    if file_format != "json":
        open_source = open_workbook if file_format == "xlsx" else open_delimited
        return read_grid(open_source(path, layout, options, progress), layout, options)
    if layout.json is None:
        raise TableError("The file is JSON, where a table is expected.", "Send it as CSV or xlsx.")
    return read_records(path, detect_encoding(path, options.encoding), layout.json, layout, options, progress)
