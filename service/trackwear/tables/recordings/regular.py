"""A quicker way through a long CSV file that a program wrote, as a recording car's is.

The reader reads the first lines, and so decides the header, the roles and the dialect. Polars then parses the whole
straight into numbers. That counts only if every line is regular and the first come out as the reader has them. In
any other case the reader goes through the file itself, so every refusal is its own.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

import numpy as np
import polars as pl

from trackwear.scratch import scratch_folder
from trackwear.tables import limits
from trackwear.tables.bytes.decoding import BLOCK_SIZE, count_lines, detect_encoding, line_blocks
from trackwear.tables.bytes.unpacking import unpacked
from trackwear.tables.errors import TableError
from trackwear.tables.missing import Floats, parse_missing
from trackwear.tables.parsing.cells import BLANKS
from trackwear.tables.parsing.numbers import NumberColumn
from trackwear.tables.reader import Source, read_headings, read_table
from trackwear.tables.request import Layout, Progress, ReadOptions
from trackwear.tables.table import MEASURE, Table
from trackwear.threads import in_threads

HEAD_BYTES = 200_000
_LONGEST_TEXT = 200


class _IrregularError(Exception):
    """The file is one for the reader."""


@dataclass(frozen=True)
class LongText:
    """`head` is a file of the first lines, under the same name. `blocks` are all the lines. Both are UTF-8."""

    path: Path
    head: Path
    encoding: str
    blocks: Iterator[bytes]


@contextmanager
def long_text(source: Source, encoding: str | None, progress: Progress | None) -> Iterator[LongText | None]:
    """None for a short file, and for one that is no CSV."""
    if not isinstance(source, Path):
        yield None
        return
    with unpacked(source) as file:
        if file.format != "csv" or file.path.stat().st_size < 2 * HEAD_BYTES:
            yield None
            return
        with scratch_folder() as folder:
            head = folder / ("_" + re.sub(r"[^\w.()+-]", " ", " ".join(file.names), flags=re.ASCII)[-200:])
            blocks = _byte_blocks(file.path, progress)
            first = next(blocks)
            head.write_bytes(_first_lines(first))
            if detect_encoding(head, encoding) == "utf-8" and b"\n" in first[:HEAD_BYTES]:
                encoding = "utf-8"
            else:
                encoding = detect_encoding(file.path, encoding)
                blocks = (block.encode() for block in line_blocks(file.path, encoding, progress))
                first = next(blocks, b"")
                head.write_bytes(_first_lines(first))
            yield LongText(file.path, head, encoding, chain([first], blocks))


def _first_lines(block: bytes) -> bytes:
    return block[: block.rfind(b"\n", 0, HEAD_BYTES) + 1 or HEAD_BYTES]


def _byte_blocks(path: Path, progress: Progress | None) -> Iterator[bytes]:
    """Whole lines, undecoded: Polars checks UTF-8 as it parses."""
    with path.open("rb") as file:
        while block := file.read(BLOCK_SIZE):
            yield block + file.readline(limits.MAX_LINE_LENGTH)
            if progress:
                progress(file.tell() / path.stat().st_size)


def read_regular(text: LongText, layout: Layout, options: ReadOptions, raw: Sequence[str]) -> Table | None:
    """What `read_table` would give, or None. The roles in `raw` seldom repeat a cell, and stay untrimmed Strings."""
    options = replace(options, encoding="utf-8", skip_invalid=False)
    with suppress(_IrregularError, TableError, pl.exceptions.PolarsError, csv.Error):
        head = read_table(text.head, layout, options)
        whole = _Body(head, read_headings(text.head, layout, options), layout, options, raw).read(text)
        first = whole.rows.head(head.rows.height)
        if _as_text(first).equals(_as_text(head.rows)) and whole.measures.head(first.height).equals(
            head.measures
        ):
            return replace(whole, dialect=replace(whole.dialect, encoding=text.encoding))
    return None


class _Body:
    """The lines under the header. A column is named by its position, as text."""

    def __init__(
        self, head: Table, headings: Sequence[str], layout: Layout, options: ReadOptions, raw: Sequence[str]
    ) -> None:
        self.head, self.layout, self.options, self.raw = head, layout, options, raw
        self.headings = [heading or f"column {at + 1}" for at, heading in enumerate(headings)]
        _require(head.rows.height > 0 and len(set(self.headings)) == len(self.headings))
        self.separator = head.dialect.separator or ","
        self.uses = {str(self.headings.index(use.heading)): use for use in head.dialect.columns}
        self.numeric = [at for at, use in self.uses.items() if use.role == MEASURE]
        self.roles = {use.role: at for at, use in self.uses.items() if use.role and use.role != MEASURE}
        self.columns: list[str] = []

    def read(self, text: LongText) -> Table:
        first_row = self.head.rows["row"][0]
        first = next(text.blocks).split(b"\n", first_row - 1)[-1]
        cells = next(csv.reader([first[: first.find(b"\n")].decode()], delimiter=self.separator))
        self.columns = list(map(str, range(len(cells))))
        _require(self.uses.keys() <= set(self.columns))
        most_rows = count_lines(text.path) + 1
        limits.check_size(most_rows, len(self.columns))
        # NumPy gives memory back as soon as it is free, which Polars doesn't.
        numbers = np.empty((len(self.numeric), most_rows))
        parts = in_threads(
            lambda block: self._parse(*block), self._contents(chain([first], text.blocks), numbers)
        )
        whole = pl.concat(parts)
        height = whole.height
        rows = {"row": pl.int_range(first_row, first_row + height, dtype=pl.UInt32, eager=True)}
        rows |= {role: whole[at] for role, at in self.roles.items() if role in self.raw}
        rows |= self._labels(whole)
        # What is left holds for every row: a title or the user gave it.
        given = {role: pl.lit(cells[0], cells.dtype) for role, cells in self.head.rows.to_dict().items()}
        frame = pl.DataFrame(rows).select(
            pl.col(role) if role in rows else same.alias(role) for role, same in given.items()
        )
        measures = pl.DataFrame(
            [
                pl.Series(self.uses[at].name, own[:height], nan_to_null=True)
                for at, own in zip(self.numeric, numbers, strict=True)
            ]
        )
        return replace(self.head, rows=frame, measures=measures)

    def _contents(self, blocks: Iterator[bytes], numbers: Floats) -> Iterator[tuple[bytes, Floats]]:
        """Each block under a header that Polars can't take for a compression mark, and its part of `numbers`."""
        header, height, has_ended = self.separator.join(self.columns).encode() + b"\n", 0, False
        for block in blocks:
            # Empty lines may follow the last row, but would put any later one's number out.
            _require(not has_ended)
            end = block[-100:]
            trailing = end[len(end.rstrip(b"\r\n\x1a")) :]
            has_ended = trailing.count(b"\n") != 1
            content = b"".join([header, memoryview(block)[: len(block) - len(trailing)], b"\n"])
            rows = _count(content, "\n") - 1
            yield content, numbers[:, height : height + rows]
            height += rows

    def _parse(self, content: bytes, numbers: Floats) -> pl.DataFrame:
        """Fills `numbers`, and gives the cells of the roles."""
        cells, rows = self._typed(content), numbers.shape[1]
        # Polars refuses a row that is too long, so with as many separators as are due, none is too short.
        _require(cells.height == rows and _count(content, self.separator) == (rows + 1) * (cells.width - 1))
        _require(not any(cells[at].count() for at in self.columns if at not in self.uses))
        texts = [cells[at] for at in self.roles.values()]
        for column in texts:
            _require(column.str.len_bytes().is_between(1, _LONGEST_TEXT).all(ignore_nulls=False))
        for at, own in zip(self.numeric, numbers, strict=True):
            own[:] = cells[at].to_numpy()
        _require(not (np.abs(numbers) > limits.MAX_MAGNITUDE).any())
        return pl.DataFrame(texts)

    def _typed(self, content: bytes) -> pl.DataFrame:
        mark, schema = self.head.dialect.decimal, dict.fromkeys(self.columns, pl.String())
        # Beside a decimal comma a point parts thousands, which Polars doesn't know.
        if mark != "comma" or b"." not in content:
            with suppress(pl.exceptions.ComputeError):
                return pl.read_csv(
                    content,
                    separator=self.separator,
                    schema=schema | dict.fromkeys(self.numeric, pl.Float64()),
                    decimal_comma=mark == "comma",
                )
        cells = pl.read_csv(content, separator=self.separator, schema=schema)
        return cells.with_columns(self._numbers(cells[at]) for at in self.numeric)

    def _numbers(self, cells: pl.Series) -> pl.Series:
        """The reader's own way, for cells with spaces, thousands, or words for "not measured"."""
        column = NumberColumn(
            cells.name, self.head.dialect.decimal, parse_missing(self.options.missing).words
        )
        column.take(pl.int_range(cells.len(), eager=True), cells.str.strip_chars(BLANKS).replace("", None))
        parsed = column.finish(set(), comma_separated=self.separator == ",")
        _require(not parsed.bad.any())
        return parsed.values.alias(cells.name)

    def _labels(self, whole: pl.DataFrame) -> dict[str, pl.Series]:
        """The roles such as track and date. The reader gets the rows at which one of them changes."""
        places = {role: at for role, at in self.roles.items() if role not in self.raw}
        if not places:
            return {}
        cells = whole.select(pl.col(at).alias(self.uses[at].heading) for at in places.values())
        changes = cells.select(pl.any_horizontal(pl.all().ne_missing(pl.all().shift()))).to_series()
        columns = [replace(column, required=True) for column in self.layout.columns if column.role in places]
        named = {column.role: self.uses[places[column.role]].heading for column in columns}
        options = ReadOptions(named, date_order=self.options.date_order or self.head.dialect.date_order)
        labels = read_table(cells.filter(changes), Layout(columns), options)
        _require(labels.rows.height == changes.sum())
        _require({w.code for w in labels.warnings} <= {w.code for w in self.head.warnings})
        return labels.rows.drop("row")[changes.cum_sum() - 1].to_dict()


def _as_text(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.select(pl.all().cast(pl.String).str.strip_chars(BLANKS))


def _count(content: bytes, character: str) -> int:
    return int(np.count_nonzero(np.frombuffer(content, np.uint8) == ord(character)))


def _require(condition: object) -> None:
    if not condition:
        raise _IrregularError
