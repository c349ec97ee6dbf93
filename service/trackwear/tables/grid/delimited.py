"""CSV and its relatives.

Polars splits the blocks in which every line is regular. It refuses or misreads stray quotes and ragged rows,
so any other block goes to the slower `csv` module, which also tells the line at fault.
"""

import csv
import re
from collections import deque
from collections.abc import Generator, Iterator
from pathlib import Path

import polars as pl

from trackwear.faults import Fault
from trackwear.tables import limits
from trackwear.tables.bytes.decoding import count_lines, detect_encoding, line_blocks
from trackwear.tables.errors import TableError, TableTooLargeError
from trackwear.tables.grid.cells import BATCH_CELLS, Body, Grid, cell_name, make_batch
from trackwear.tables.request import Progress
from trackwear.tables.table import Dialect

_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=([,;\t|:~^ ])"?[\s,;]*', re.IGNORECASE)
_FIX_QUOTES = 'Put a cell that holds a quote between quotes, and double its own: "5"" gap".'


def text_grids(path: Path, named_encoding: str | None, progress: Progress | None) -> list[Grid]:
    """The file as each separator would split it. The header tells which is right, and only that one is read on."""
    if count_lines(path) > limits.MAX_ROWS + limits.HEADER_SEARCH_ROWS:
        raise TableTooLargeError(f"The file has more than {limits.MAX_ROWS:,} lines.")
    encoding = detect_encoding(path, named_encoding)
    blocks = line_blocks(path, encoding, progress)
    text = ""
    for block in blocks:
        text += block
        if text.count("\n") > limits.HEADER_SEARCH_ROWS or len(text) > limits.MAX_LINE_LENGTH:
            break
    lines = text.split("\n", limits.HEADER_SEARCH_ROWS)[:-1]

    def grid(separator: str) -> Grid:
        records = [_record_at(lines, start, separator) for start in range(len(lines))]
        head = [(row, cells) for row, (cells, _) in enumerate(records, 1)]
        last_lines = {row: last for row, (_, last) in enumerate(records, 1) if last > row}

        def batches(body: Body) -> Iterator[pl.DataFrame]:
            last = last_lines.get(body.row, body.row)
            rows = _Rows(separator, body.width, max(body.width, len(head[body.row - 1][1])), last + 1)
            return rows.batches(text.split("\n", last)[-1], blocks)

        return Grid(Dialect("csv", encoding, separator), head, batches, last_lines)

    if lines and (declared := _SEPARATOR_LINE.fullmatch(lines[0])):
        return [grid(declared[1])]
    return [grid(mark) for mark in _SEPARATORS if mark == "," or any(mark in line for line in lines)]


def _record_at(lines: list[str], start: int, separator: str) -> tuple[list[str], int]:
    """Each line is tried as a record's start, so that an odd quote in a title can't hide the header."""
    reader = csv.reader(
        (line + "\n" for line in lines[start : start + 20]), delimiter=separator, skipinitialspace=True
    )
    try:
        return next(reader), start + reader.line_num
    except csv.Error:
        return [], start + 1


class _Rows:
    """The lines under the header. `written_width` counts the header's trailing empty cells too."""

    def __init__(self, separator: str, width: int, written_width: int, first_line: int) -> None:
        self.separator = separator
        self.width = width
        self.written_width = min(written_width, limits.MAX_COLUMNS)
        self.next_line = first_line
        mark = f"\\x{ord(separator):02x}"
        cell = f'(?:[^"\\n{mark}]*|"[^"\\n]*")'
        trailing = f"{mark}{{{self.written_width - width}}}"
        self.regular = rf"\A(?:{cell}(?:{mark}{cell}){{{width - 1}}}{trailing}\n)*\z"
        self.space_after_quote = re.compile(rf'" +(?={mark}|\n)')

    def batches(self, first: str, blocks: Iterator[str]) -> Iterator[pl.DataFrame]:
        block = first or next(blocks, "")
        while block:
            if self.width > 1 and pl.Series([block]).str.contains(self.regular).item():
                yield self._split_regular(block)
            else:
                yield from self._split_irregular(block, blocks)
            block = next(blocks, "")

    def _split_regular(self, block: str) -> pl.DataFrame:
        # A header of our own keeps Polars from taking the block's first bytes for a compression mark.
        header = self.separator.join(cell_name(at) for at in range(self.written_width))
        cells = pl.read_csv(
            f"{header}\n{block}".encode(),
            separator=self.separator,
            infer_schema=False,
            columns=list(range(self.width)),
        )
        batch = cells.with_row_index("row", self.next_line).with_columns(width=pl.lit(self.width, pl.UInt32))
        self.next_line += batch.height
        return batch

    def _split_irregular(self, block: str, blocks: Iterator[str]) -> Iterator[pl.DataFrame]:
        numbers: list[int] = []
        widths: list[int] = []
        rows: list[list[str]] = []
        for number, cells in self._records(block, blocks):
            while len(cells) > self.width and not cells[-1].strip():
                cells.pop()
            if cells:
                numbers.append(number)
                widths.append(len(cells))
                rows.append(cells[: self.width] + [""] * (self.width - len(cells)))
            if len(rows) * self.width >= BATCH_CELLS:
                yield make_batch(numbers, widths, list(zip(*rows, strict=True)))
                numbers, widths, rows = [], [], []
        if rows:
            yield make_batch(numbers, widths, list(zip(*rows, strict=True)))

    def _records(self, block: str, blocks: Iterator[str]) -> Generator[tuple[int, list[str]]]:
        """The block's records. One that a quoted line break carries past its end draws in the next block."""
        pending = deque(self._lines(block))

        def lines() -> Iterator[str]:
            while pending:
                self.next_line += 1
                yield pending.popleft() + "\n"
                if not pending:
                    pending.extend(self._lines(next(blocks, "")))

        reader = csv.reader(lines(), delimiter=self.separator, skipinitialspace=True, strict=True)
        while pending:
            number = self.next_line
            try:
                cells = next(reader)
            except csv.Error as error:
                raise _broken_record(number, too_long="field limit" in str(error)) from None
            if self.next_line > number + 1 and self._swallows_rows(cells):
                raise _broken_record(number, too_long=False)
            yield number, cells

    def _lines(self, block: str) -> list[str]:
        return self.space_after_quote.sub('"', block).split("\n")[:-1]

    def _swallows_rows(self, cells: list[str]) -> bool:
        """Two stray quotes, such as ditto marks, turn the rows between them into one cell."""
        return any(
            line.count(self.separator) >= self.width - 1 and re.search(r"\d\d[-/.:]\d", line)
            for cell in cells
            for line in cell.split("\n")[1:]
        )


def _broken_record(row: int, *, too_long: bool) -> TableError:
    if too_long:
        problem = (
            f"A cell is longer than {limits.MAX_CELL_LENGTH:,} characters, or its quote is never closed."
        )
    else:
        problem = "A quote opens a cell and doesn't close it at the cell's end."
    return TableError(
        f"Row {row} can't be split into cells. {problem}", _FIX_QUOTES, [Fault(problem, row=row)]
    )
