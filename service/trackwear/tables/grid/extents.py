"""Looks through a workbook before calamine opens it.

Calamine holds a sheet as one full rectangle, and ends the process if that doesn't fit in memory, so the size is
checked here. The same pass finds what calamine doesn't tell: formulas without results, and merged cells in ods.
"""

import re
import struct
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from xml.parsers import expat

import olefile

from trackwear.tables import limits
from trackwear.tables.bytes.unpacking import too_large_unpacked
from trackwear.tables.errors import TableTooLargeError

# Opening tags of rows and of cells that hold something. A cell that is only formatted closes itself.
_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_ROW_PLACE = re.compile(rb"""<(?:\w+:)?row\s(?:[^<>]*?\s)?r\s*=\s*["'](\d+)["'][^<>]*(?<!/)>""")
_CELL_TAG = re.compile(rb"<(?:\w+:)?c(?:\s[^<>]*)?(?<!/)>")
_FORMULA = re.compile(rb'<c r="([A-Z]+)(\d+)"([^<>]*)><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v>([^<]*))?')
# The records of an xls file that open and close a sheet, declare its size, or begin with a cell's row and column.
_BEGIN, _SIZE, _SEVERAL_NUMBERS = 0x0809, 0x0200, 0x00BD
_CELLS = {0x0006, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E, _SEVERAL_NUMBERS}


@dataclass
class SheetNotes:
    """Rows count from 1, and columns from 0."""

    unsaved: dict[int, set[int]] = field(
        default_factory=dict
    )  # by column, the rows of formulas without results
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # the column, the first row and the last


def survey_xlsx(path: Path) -> dict[str, SheetNotes]:
    """The notes on each sheet, by its name."""
    parts, names, files, recomputed = {}, {}, {}, False

    def meet(tag: str, attributes: dict[str, str]) -> None:
        nonlocal recomputed
        plain = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        recomputed |= plain.get("fullCalcOnLoad") in ("1", "true")
        if tag.endswith("sheet"):
            names[plain.get("id")] = plain.get("name", "")
        elif tag.endswith("Relationship"):
            files[plain.get("Id")] = PurePosixPath(plain.get("Target", "")).name

    for name, blocks in _members(path):
        if name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"):
            parser = _parser()
            parser.StartElementHandler = meet
            for block in blocks:
                parser.Parse(block)
        else:
            parts[PurePosixPath(name).name] = part = _XlsxPart()
            for block in blocks:
                part.take(block)
    sheets = {name: parts.get(files.get(key, "")) for key, name in names.items()}
    return {name: SheetNotes(part.unsaved(recomputed)) for name, part in sheets.items() if part}


def survey_ods(path: Path) -> dict[str, SheetNotes]:
    content = _OdsContent()
    parser = _parser()
    parser.StartElementHandler = content.meet
    for name, blocks in _members(path):
        for block in blocks:
            if name == "content.xml":
                parser.Parse(block)
    return content.sheets


def survey_xls(path: Path) -> dict[str, SheetNotes]:
    with olefile.OleFileIO(str(path)) as container:
        stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    at = earlier = height = width = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        if kind == _BEGIN:
            earlier, height, width = earlier + height * width, 0, 0
        elif kind in _CELLS or kind == _SIZE:
            if kind == _SIZE:
                _, rows, _, columns = struct.unpack_from("<IIHH" if length >= 14 else "<HHHH", stream, at + 4)
            else:
                row, column = struct.unpack_from("<HH", stream, at + 4)
                rows, columns = row + 1, column + (length // 6 if kind == _SEVERAL_NUMBERS else 1)
            height, width = max(height, rows), max(width, columns)
            _check_span(height, width, earlier)
        at += 4 + length
    return {}


def _members(path: Path) -> Iterator[tuple[str, Iterator[bytes]]]:
    unpacked = 0

    def blocks(member: zipfile.ZipInfo) -> Iterator[bytes]:
        nonlocal unpacked
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        # The declared size may be false, and zipfile would stop at it where calamine doesn't.
        member.file_size = 2 * limits.MAX_UNPACKED_BYTES
        with archive.open(member) as part:
            while block := part.read(4_000_000):
                unpacked += len(block)
                if unpacked > limits.MAX_UNPACKED_BYTES:
                    raise too_large_unpacked()
                yield block

    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise too_large_unpacked()
        for member in archive.infolist():
            yield member.filename, blocks(member)


def _parser() -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("No workbook declares entities.")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    return parser


def _check_span(height: int, width: int, earlier: int = 0) -> None:
    """`earlier` counts the cells of the sheets before, in the formats that calamine opens whole."""
    if earlier + height * width > limits.MAX_SHEET_CELLS:
        raise TableTooLargeError(
            f"A sheet spans {height:,} rows and {width:,} columns, "
            f"and the limit is {limits.MAX_SHEET_CELLS:,} cells{' for all sheets' if earlier else ''}.",
            "Delete any stray cell far from the table, or save the sheet as CSV.",
        )


class _XlsxPart:
    """An upper bound on the rectangle that a sheet's XML spans, and the state of its formulas."""

    def __init__(self) -> None:
        self.unfinished = self.open_cell = b""
        self.last_row = 0
        self.last_column = 0
        self.unplaced_columns = 0  # cells without a reference follow the one before
        self.unplaced_in_row = 0
        self.rows = 0
        self.empty: dict[bytes, set[int]] = defaultdict(set)
        self.zero: dict[bytes, set[int]] = defaultdict(set)
        self.computed = False

    def take(self, block: bytes) -> None:
        xml = self.unfinished + block
        end = xml.rfind(b">") + 1
        xml, self.unfinished = xml[:end], xml[end:][-limits.MAX_LINE_LENGTH :]
        places = _CELL_PLACE.findall(xml)
        numbers = [number for _, number in places] + _ROW_PLACE.findall(xml)
        self.last_row = max([self.last_row, *map(int, set(numbers))])
        self.last_column = max([self.last_column, *map(_column_number, {letters for letters, _ in places})])
        self.rows += xml.count(b"row>") // 2
        if len(_CELL_TAG.findall(xml)) > len(places):
            counts = [len(_CELL_TAG.findall(row)) for row in xml.split(b"row>")]
            counts[0] += self.unplaced_in_row
            self.unplaced_in_row = counts[-1]
            self.unplaced_columns = max(self.unplaced_columns, *counts)
        _check_span(max(self.last_row, self.rows), self.last_column + self.unplaced_columns)
        self._take_formulas(xml)

    def _take_formulas(self, xml: bytes) -> None:
        cells, _, rest = (self.open_cell + xml).rpartition(b"</c>")
        self.open_cell = rest[-limits.MAX_CELL_LENGTH :]
        for letters, row, attributes, result in _FORMULA.findall(cells) if b"<f" in cells else ():
            if result == b"0":
                self.zero[letters].add(int(row))
            elif result or b't="str"' in attributes:
                self.computed = True
            else:
                self.empty[letters].add(int(row))

    def unsaved(self, recomputed: bool) -> dict[int, set[int]]:
        """A program that can't compute formulas saves nothing, or saves 0 and asks for all to be recomputed."""
        zero = self.zero if recomputed and not self.computed else {}
        columns = {*self.empty, *zero}
        return {
            _column_number(letters) - 1: self.empty[letters] | zero.get(letters, set()) for letters in columns
        }


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**at for at, letter in enumerate(letters.upper()[::-1][:8]))


class _OdsContent:
    """Follows the rows and cells, each of which may stand for many that are alike."""

    def __init__(self) -> None:
        self.sheets: dict[str, SheetNotes] = {}
        self.notes = SheetNotes()
        self.earlier = self.height = self.width = self.row = self.column = 0

    def meet(self, tag: str, attributes: dict[str, str]) -> None:
        def count(name: str) -> int:
            return max(1, int(attributes.get(f"table:number-{name}", 1)))

        if tag == "table:table":
            self.notes = self.sheets.setdefault(attributes.get("table:name", ""), SheetNotes())
            self.earlier += self.height * self.width
            self.height = self.width = self.row = 0
        elif tag == "table:table-row":
            self.row, self.column = self.row + count("rows-repeated"), 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            if count("rows-spanned") > 1:
                self.notes.merged.append((self.column, self.row, self.row + count("rows-spanned") - 1))
            has_value = any(name.startswith("office:") for name in attributes)
            if "table:formula" in attributes and not has_value:
                self.notes.unsaved.setdefault(self.column, set()).add(self.row)
            self.column += count("columns-repeated")
            if has_value or "table:formula" in attributes:
                self.height, self.width = self.row, max(self.width, self.column)
                _check_span(self.height, self.width, self.earlier)
