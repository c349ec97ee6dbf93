"""JSON in the shape that the API describes. Its types are given, so it needs no grid, and nothing is guessed."""

from array import array
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import polars as pl

from trackwear.faults import Fault
from trackwear.tables import limits
from trackwear.tables.bytes.decoding import text_blocks
from trackwear.tables.errors import TableError, TableTooLargeError, quote
from trackwear.tables.grid.records import Event, json_events, skip_value
from trackwear.tables.limits import check_size
from trackwear.tables.names import distinct_names, full_name, is_named, measure_key
from trackwear.tables.parsing.cells import BLANKS, Coder, Parsed
from trackwear.tables.request import JsonShape, Layout, Progress, ReadOptions
from trackwear.tables.table import MEASURE, ColumnUse, Dialect, Table
from trackwear.tables.values.assembly import Assembly

_BATCH_ROWS = 100_000


def read_document(
    path: Path,
    encoding: str,
    shape: JsonShape,
    layout: Layout,
    options: ReadOptions,
    progress: Progress | None,
) -> Table:
    events = json_events(text_blocks(path, encoding, progress))
    records = _Records(events, shape, layout, options)
    wrong_shape = TableError(
        f"The JSON must be an object with one field, {quote(shape.key)}, that holds a list.",
        f'Send {{"{shape.key}": [...]}}. Options go in the query string.',
    )
    if next(events)[0] != "start_map":
        raise wrong_shape
    found = False
    for event, key in events:
        if event == "end_map":
            continue
        if key != shape.key or found:
            problem = "The field comes twice." if key == shape.key else "The field is unknown."
            wrong_shape.faults = [Fault(problem, column=str(key)[:200])]
            raise wrong_shape
        if next(events)[0] != "start_array":
            raise wrong_shape
        records.read_list()
        found = True
    if not found:
        raise wrong_shape
    return records.finish(Dialect("json", encoding))


class _Records:
    """Gathers the list's items into columns."""

    def __init__(
        self, events: Iterator[Event], shape: JsonShape, layout: Layout, options: ReadOptions
    ) -> None:
        self.events, self.shape, self.options = events, shape, options
        by_role = {column.role: column for column in layout.columns}
        self.columns = {name: by_role[role] for name, role in shape.fields.items()}
        self.most_measures = layout.measures.at_most if layout.measures else 0
        self.chosen = options.chosen_measures()
        self.row = 0
        self.pending: dict[str, list[str | None]] = {name: [] for name in self.columns}
        self.texts = {name: Coder() for name in self.columns}
        self.names: dict[str, str | None] = {}  # each key met, and its measure unless it wasn't chosen
        self.measures: dict[str, tuple[array[int], array[float]]] = {}
        self.bad_rows = array("L")
        self.faults: list[Fault] = []

    def read_list(self) -> None:
        for event, _ in self.events:
            if event == "end_array":
                break
            self.row += 1
            fields = self._read_item() if event == "start_map" else {}
            if event != "start_map":
                self._refuse(event, None, "an object")
            for name, cells in self.pending.items():
                cells.append(fields.get(name))
            if self.row % _BATCH_ROWS == 0:
                self._flush()
        self._flush()

    def finish(self, dialect: Dialect) -> Table:
        rows = pl.int_range(1, self.row + 1, dtype=pl.UInt32, eager=True)
        table = Assembly(rows, dialect, self.options)
        malformed = rows.is_in(pl.Series(self.bad_rows, dtype=pl.UInt32).implode())
        table.reject(malformed, self.faults)
        for name, column in self.columns.items():
            table.add_cells(column, name, self.texts[name].finish(), excused=malformed)
        none_bad = pl.repeat(False, self.row, eager=True)
        short = dict(zip(self.measures, distinct_names(list(self.measures)), strict=True))
        for name, (places, numbers) in self.measures.items():
            values = np.full(self.row, np.nan)
            values[np.asarray(places, dtype=np.int64) - 1] = numbers
            table.add_measures({short[name]: Parsed(pl.Series(values, nan_to_null=True), none_bad, [])})
        dialect.columns = [ColumnUse(name, column.role) for name, column in self.columns.items()]
        dialect.columns += [
            ColumnUse(key, None, reason="not chosen")
            if name is None
            else ColumnUse(key, MEASURE, short[name])
            for key, name in self.names.items()
        ]
        return table.finish()

    def _read_item(self) -> dict[str, str | None]:
        fields: dict[str, str | None] = {}
        for event, key in self.events:
            if event == "end_map":
                break
            name = str(key)
            event, value = next(self.events)
            if name in fields:
                self._skip(event)
                self._fault(name, "The field comes twice.")
            elif name in self.columns:
                if event in ("string", "null"):
                    fields[name] = str(value or "").strip(BLANKS) or None
                else:
                    self._refuse(event, name, "a string")
            elif name == self.shape.measures_field:
                fields[name] = None
                if event == "start_map":
                    self._read_measures()
                else:
                    self._refuse(event, name, "an object")
            else:
                self._skip(event)
                known = ", ".join(filter(None, [*self.columns, self.shape.measures_field]))
                self._fault(name[:200], f"The field is unknown. The fields are {known}.")
        if self.shape.measures_field and self.shape.measures_field not in fields:
            self._fault(self.shape.measures_field, "The field is missing.")
        return fields

    def _read_measures(self) -> None:
        for event, key in self.events:
            if event == "end_map":
                return
            name = self.names[key] if key in self.names else self._meet(str(key))
            event, value = next(self.events)
            if name is None or event == "null":
                self._skip(event)
            elif not isinstance(value, int | float) or event != "number":
                self._refuse(event, name, "a number or null")
            elif not -limits.MAX_MAGNITUDE <= value <= limits.MAX_MAGNITUDE:
                self._fault(name, f"The number's size is over {limits.MAX_MAGNITUDE:.0e}.")
            else:
                places, numbers = self.measures[name]
                if places and places[-1] == self.row:
                    self._fault(name, "The value comes twice.")
                places.append(self.row)
                numbers.append(value)

    def _meet(self, key: str) -> str | None:
        if len(self.names) >= limits.MAX_COLUMNS or len(key) > 300:
            raise TableTooLargeError("The values have too many names, or too long a name.", "Use fewer.")
        if not key.strip():
            raise TableError("A value has no name.", "Give each the name of its indicator.")
        twin = next((known for known in self.names if measure_key(known) == measure_key(key)), None)
        name = (self.names[twin] if twin else None) or full_name(key)
        if self.chosen and not any(is_named(key, chosen) for chosen in self.chosen):
            self.names[key] = None
            return None
        self.names[key] = name
        self.measures.setdefault(name, (array("L"), array("d")))
        if len(self.measures) > self.most_measures:
            raise TableTooLargeError(f"The values have more than {self.most_measures} names.")
        return name

    def _refuse(self, event: str, name: str | None, wanted: str) -> None:
        self._skip(event)
        self._fault(name, f"This must be {wanted}.")

    def _skip(self, event: str) -> None:
        skip_value(self.events, event, self.row)

    def _fault(self, name: str | None, message: str) -> None:
        if not self.bad_rows or self.bad_rows[-1] != self.row:
            self.bad_rows.append(self.row)
        if len(self.faults) < limits.MAX_LISTED_FAULTS:
            self.faults.append(Fault(message, row=self.row, column=name))

    def _flush(self) -> None:
        check_size(self.row, len(self.columns) + len(self.measures))
        for name, cells in self.pending.items():
            self.texts[name].take(pl.Series(cells, dtype=pl.String))
            cells.clear()
