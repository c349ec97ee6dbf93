"""JSON, read as a stream so that its size costs no more memory than a CSV file's.

A list of records and JSON Lines are grids, whose headings are the records' keys.
"""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import ijson
import polars as pl

from trackwear.faults import Fault
from trackwear.tables import limits
from trackwear.tables.bytes.decoding import text_blocks
from trackwear.tables.errors import TableError, TableTooLargeError, quote
from trackwear.tables.grid.cells import BATCH_CELLS, Body, Grid, as_text, typed_batch
from trackwear.tables.limits import check_size
from trackwear.tables.request import Progress
from trackwear.tables.table import Dialect

Event = tuple[str, object]

_OPENERS, _CLOSERS = ("start_map", "start_array"), ("end_map", "end_array")
# The parser would turn a lone surrogate into "?", and so change an id.
_HALF_CHARACTER = re.compile(r"\\u[dD][89abAB]..(?!\\u[dD][c-fC-F])(?=.{4})", re.DOTALL)
_PIECE = 65_536


def records_grid(path: Path, encoding: str, progress: Progress | None, *, lines: bool) -> Grid:
    """It goes through the file twice, as the last record may bring a new key."""

    def records(progress: Progress | None = None) -> Iterator[tuple[int, dict[str, object]]]:
        events = json_events(text_blocks(path, encoding, progress), several=lines)
        while not lines and next(events)[0] != "start_array":
            pass
        for row, (event, _) in enumerate(events, 1):
            if event == "end_array":
                break
            if event != "start_map":
                fault = Fault("This must be an object.", row=row)
                raise TableError(f"Item {row} is no record.", "Send an object for each row.", [fault])
            yield row, _record(events, row)
        _refuse_other_fields(events)

    keys: dict[str, object] = {}
    for row, record in records():
        keys |= record
        check_size(row, len(keys))

    def rows(progress: Progress | None = None) -> Iterator[tuple[int, list[object]]]:
        return ((row, [record.get(key) for key in keys]) for row, record in records(progress))

    def batches(body: Body) -> Iterator[pl.DataFrame]:
        remaining = islice(rows(progress), body.row, None)
        while batch := list(islice(remaining, BATCH_CELLS // len(keys) + 1)):
            yield typed_batch(batch, body)

    first = [(row, list(map(as_text, cells))) for row, cells in islice(rows(), limits.HEADER_SEARCH_ROWS)]
    return Grid(Dialect("jsonl" if lines else "json", encoding), [(0, list(keys)), *first], batches)


def _refuse_other_fields(events: Iterator[Event]) -> None:
    """After the list, a field may hold more records, or say how to read them."""
    for event, key in events:
        if event == "map_key":
            raise TableError(
                f"The JSON has the field {quote(str(key))} beside its list of records.",
                "Send the list alone. Options go in the query string.",
                [Fault("The field is unknown.", column=str(key)[:200])],
            )


def json_events(blocks: Iterator[str], *, several: bool = False) -> Iterator[Event]:
    """The parser's events. With `several`, one value may follow another."""
    parsed = ijson.sendable_list()
    parser = ijson.basic_parse_coro(parsed, use_float=True, multiple_values=several)
    unparsed, recent = 0, ""
    try:
        for block in blocks:
            for start in range(0, len(block), _PIECE):
                piece = block[start : start + _PIECE]
                if _HALF_CHARACTER.search(recent := recent[-16:] + piece):
                    raise ValueError("a \\u escape is half of a character")
                parser.send(piece.encode())
                unparsed = 0 if parsed else unparsed + len(piece)
                if unparsed > limits.MAX_LINE_LENGTH:
                    raise TableTooLargeError("A JSON value is longer than any id or number.", "Shorten it.")
                yield from parsed
                parsed.clear()
        parser.close()
        yield from parsed
    except (ijson.JSONError, ValueError) as error:
        reason = error.args[0].decode(errors="replace") if isinstance(error.args[0], bytes) else str(error)
        raise TableError(
            f"The JSON is malformed: {quote(' '.join(reason.split()[:24]), 160)}.",
            "Send standard JSON: no NaN or Infinity (write null), no comment, no comma after a last item.",
        ) from None


def skip_value(events: Iterator[Event], event: str, row: int) -> None:
    """Passes over the rest of the value that `event` begins."""
    depth = int(event in _OPENERS)
    while depth:
        event, _ = next(events)
        depth += (event in _OPENERS) - (event in _CLOSERS)
        if depth > limits.MAX_JSON_DEPTH:
            raise TableError(
                f"The JSON is nested more than {limits.MAX_JSON_DEPTH} deep.",
                "Send a list of flat items.",
                [Fault("This item is nested too deep.", row=row)],
            )


def _record(events: Iterator[Event], row: int, *, inner: bool = False) -> dict[str, object]:
    """An object's fields. Those of an object within it, such as `values`, count as its own."""
    fields: dict[str, object] = {}
    for event, key in events:
        if event == "end_map":
            break
        event, value = next(events)
        if event == "start_map" and not inner:
            found = _record(events, row, inner=True)
            if key != "values":
                found = {f"{key} {name}": cell for name, cell in found.items()}
        else:
            skip_value(events, event, row)
            found = {str(key): "(nested)" if event in _OPENERS else value}
        if twice := fields.keys() & found.keys():
            fault = Fault("The field comes twice.", row=row, column=min(twice)[:200])
            raise TableError(f"Item {row} has the field {quote(min(twice))} twice.", "Remove one.", [fault])
        fields |= found
        if len(fields) > limits.MAX_COLUMNS:
            check_size(row, len(fields))
    return fields
