"""Tells a file's format from its content."""

import re
import zipfile
from pathlib import Path
from typing import Literal

from trackwear.tables.errors import TableError
from trackwear.tables.table import FileFormat

# "json" is one object, as the API describes it. A list of records, bare or under a key of the
# sender's own, is a table like any other.
Sniffed = FileFormat | Literal["json list", "gzip", "zip"]

_MARKS: dict[bytes, Sniffed] = {b"\xd0\xcf\x11\xe0": "xls", b"\x1f\x8b": "gzip", b"PAR1": "parquet"}
_OTHER_FORMATS = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a RAR archive",
    b"\xfd7zXZ": "compressed with xz",
    b"BZh91AY": "compressed with bzip2",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    b"SQLite format 3": "an SQLite database",
}
# A title such as "[Export]" or "{draft}" opens a CSV file too, so the next mark must be JSON's as well.
# JSON under a comment or a code fence counts too, to be refused for what it is.
_JSON_START = re.compile(rb'\s*(?:(?://|```).*\n\s*)?(?:\{\s*(?:["}]|$)|\[\s*(?:[\[{\]]|$))')
_JSON_LINES = re.compile(rb"\s*\{[^\n\[]*\}\s*(?:\n\s*\{|$)")
_WRAPPED_LIST = re.compile(rb'\s*\{\s*"(?!(?:inspections|interventions|observations)")[^"]*"\s*:\s*\[\s*\{')
_MARKUP = re.compile(rb"\s*<(?:(\?xml)|!doctype html|html|table|head|meta|body|style|div)\b", re.IGNORECASE)
_SAVE_AS = "Save it as CSV or as xlsx."


def sniff_format(path: Path) -> Sniffed:
    with path.open("rb") as file:
        head = file.read(32_768)
    if head.startswith(b"PK\x03\x04"):
        return _zipped_format(path)
    for mark, file_format in _MARKS.items():
        if head.startswith(mark):
            return file_format
    for mark, description in _OTHER_FORMATS.items():
        if head.startswith(mark):
            raise TableError(f"The file is {description}.", _SAVE_AS)
    # Without marks and NULs, an opening looks the same in every Unicode encoding.
    text = head.translate(None, b"\0\xef\xbb\xbf\xfe\xff")
    if markup := _MARKUP.match(text):
        raise TableError(
            f"The file is {'XML' if markup[1] else 'an HTML page'}, whatever its name.", _SAVE_AS
        )
    if not _JSON_START.match(text):
        return "csv"
    if text.lstrip().startswith(b"[") or _WRAPPED_LIST.match(text):
        return "json list"
    # One line alone may be a request that holds no list, and is left to be judged as such.
    return "jsonl" if _JSON_LINES.match(text) and (b"\n" in text and b'"' in text) else "json"


def _zipped_format(path: Path) -> Sniffed:
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return "xlsx"  # and refused as a damaged one
    if "xl/workbook.bin" in names:
        raise TableError("The file is a binary workbook (.xlsb).", _SAVE_AS)
    return "xlsx" if "xl/workbook.xml" in names else "ods" if "content.xml" in names else "zip"
