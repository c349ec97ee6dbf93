"""Turns the cells under one header into a table. Start at `read_values`."""

import re
from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from trackwear.notices import Notice
from trackwear.tables.errors import quote
from trackwear.tables.layout.context import Found
from trackwear.tables.layout.headings import is_completion, is_length
from trackwear.tables.names import is_named, words_of
from trackwear.tables.parsing.cells import Parsed, code, constant, list_faults, none_of
from trackwear.tables.request import DecimalMark, Layout, ReadOptions
from trackwear.tables.roles.columns import Roles
from trackwear.tables.table import MEASURE, ColumnUse, LeftOut, Table
from trackwear.tables.values.assembly import Assembly
from trackwear.tables.values.doubts import doubts, doubts_on_work
from trackwear.tables.values.gathering import gather
from trackwear.tables.values.measures import name_measures, unfold_runs
from trackwear.tables.values.placeholders import without_dashes, without_day_zero
from trackwear.tables.values.rows import footnotes, is_in_blocks, label_rows, summary_rows, without_dittos
from trackwear.tables.values.stacks import later_titles, refuse_other_headers
from trackwear.tables.values.status import cancelled_kinds, not_counting
from trackwear.tables.values.stretches import read_positions


def read_values(
    found: Found, roles: Roles, layout: Layout, options: ReadOptions, file_names: Sequence[str] = ()
) -> Table:
    reading = _Reading(found, roles, layout, options)
    if layout.measures:
        reading.measures = name_measures(found, roles, reading.cells, layout.measures, options, file_names)
    reading.set_aside_summaries()
    reading.fill_blocks()
    reading.set_aside_by_status()
    table = reading.parse()
    if layout.records and "date" in table.headers:
        table = without_day_zero(table, options)
    if "section" in table.headers:
        table = without_dashes(table, options)
    return unfold_runs(table, found, reading.measures, options) if found.header.runs else table


class _Reading:
    """Rows that don't count are dropped before any cell is judged, so that a footnote is no faulty date."""

    def __init__(self, found: Found, roles: Roles, layout: Layout, options: ReadOptions) -> None:
        self.found, self.roles, self.layout, self.options = found, roles, layout, options
        self.headings = [cell or f"column {at + 1}" for at, cell in enumerate(found.header.cells)]
        self.dialect = replace(found.grid.dialect, header_row=found.header.row or None, left_out=[])
        self.cells = gather(found, roles, layout, options)
        self.places = {role: places[0] for role, places in roles.columns.items()}
        stand_ins = [c.unless for c in layout.columns if c.role not in {*self.places, *found.given}]
        self.required = [
            c for c in layout.columns if c.role in self.places and (c.required or c.role in stand_ins)
        ]
        self.keys = [
            self.places[c.role]
            for c in sorted(self.required, key=lambda c: c.kind == "date")
            if c.kind != "number"
        ]
        self.kept = ~none_of(self.cells.rows)  # among the rows gathered
        self.measures: dict[int, str] = {}
        self.statuses: list[int] = []
        self.voided: dict[int, pl.Series] = {}  # the cells that a measure's own status rules out
        self.titled: dict[str, pl.Series] = {}  # by role, what the title above each gathered row gives
        self.warnings: list[Notice] = []

    def set_aside_summaries(self) -> None:
        refuse_other_headers(self.found, self.cells, self.keys)
        summaries = summary_rows(self.cells, self.keys, of_wear=self.layout.of_wear)
        notes = footnotes(self.cells, self.keys, summaries)
        titles, self.titled = later_titles(self.found, self.cells, self.keys, ~summaries & ~notes)
        self._leave_out({"a total or a mean": summaries, "a note under the table": notes, "a title": titles})
        if self.layout.of_wear and self.keys and (self.found.header.runs or len(self.keys) > 1):
            self._leave_out({"a limit, or a circumstance of the runs": label_rows(self.cells, self.keys)})

    def fill_blocks(self) -> None:
        texts = self.cells.texts
        columns = [c for c in self.layout.columns if self.places.get(c.role) in texts]
        for at in (self.places[column.role] for column in columns):
            texts[at] = without_dittos(texts[at])
        identifying = [*self.keys, *(self.places[role] for role in ("indicator",) if role in self.places)]
        written = dict(texts)
        for column in columns:
            at = self.places[column.role]
            others = [written[key].codes for key in identifying if key != at]
            is_forced = self.options.fill_down and (
                column.in_blocks or (column.required and self.layout.records)
            )
            if not written[at].codes.has_nulls() or not (
                is_forced or (column.in_blocks and is_in_blocks(written[at].codes, others))
            ):
                continue
            empty = written[at].codes.is_null()
            if others:
                # A row that nothing identifies is more likely a total without a label.
                empty &= pl.DataFrame(
                    {str(n): other.is_not_null() for n, other in enumerate(others)}
                ).max_horizontal()
            texts[at] = written[at].filled_down(empty)
            if empty.any():
                heading = quote(self.headings[at])
                message = f"{empty.sum():,} empty cells under {heading} were read as the cell above."
                self.warnings.append(Notice("filled_down", message))
        if self.keys and texts[self.keys[0]] is not written[self.keys[0]]:
            codes = written[self.keys[0]].codes
            alone = (self.cells.counts == 1) & codes.is_not_null() & codes.shift(-1, fill_value=0).is_null()
            self._leave_out({"the heading of a block": alone})

    def set_aside_by_status(self) -> None:
        records, texts, marks = self.layout.records, self.cells.texts, {}
        if records is None:
            return
        named = self.options.columns.get("status")
        for at in sorted(texts.keys() - {*self.places.values(), *self.measures}):
            heading = self.headings[at]
            marked = not_counting(
                heading, texts[at], records, self.options, is_named=bool(named and is_named(heading, named))
            )
            if marked is None:
                continue
            self.statuses.append(at)
            own = [m for m, name in self.measures.items() if set(words_of(name)) < set(words_of(heading))]
            if own:
                self.voided |= dict.fromkeys(own, marked)
            else:
                marks[f"by the column {quote(heading)}"] = marked
        if records == "work" and "kind" in self.places:
            marks["cancelled"] = cancelled_kinds(texts[self.places["kind"]])
        if records == "work" and "date" in self.places and is_completion(self.headings[self.places["date"]]):
            marks["not completed"] = texts[self.places["date"]].codes.is_null()
        self._leave_out(marks)
        if not self.options.status:
            doubting = doubts if records == "readings" else doubts_on_work
            for at in sorted(texts.keys() - {*self.places.values(), *self.measures}):
                self.warnings += doubting(self.headings[at], self.cells.texts[at])

    def parse(self) -> Table:
        cells, options = self.cells, self.options
        table = Assembly(cells.rows, self.dialect, options)
        table.warnings += [*self.found.notices, *self.warnings]
        self._check_widths(table)
        numbers = self._numbers(table)
        positions = self._positions(table)
        for column in self.layout.columns:
            role, at = column.role, self.places.get(column.role)
            if role in self.found.given:
                titled = self.titled.get(role)
                given = (
                    constant(self.found.given[role], cells.rows)
                    if titled is None
                    else code(titled.filter(self.kept))
                )
                table.add_cells(column, role, given)
                del table.headers[role]
            elif at is not None and (at in numbers or role in positions):
                column = replace(column, required=column in self.required)
                table.add_role(
                    column, self.headings[at], positions[role] if role in positions else numbers[at]
                )
            elif at is not None and not role.endswith("_minor"):
                table.add_cells(column, self.headings[at], cells.texts[at])
        table.add_measures(
            {str(at) if self.found.header.runs else name: numbers[at] for at, name in self.measures.items()}
        )
        uses = self._uses()
        self.dialect.columns = list(uses.values())
        others = {
            use.heading: cells.texts[at].as_enum()
            for at, use in uses.items()
            if use.role is None and at in cells.texts
        }
        return table.finish(others, self.found.titles)

    def _leave_out(self, marks: dict[str, pl.Series]) -> None:
        cells, dropped = self.cells, none_of(self.cells.rows)
        for reason, marked in marks.items():
            if (marked & ~dropped).any():
                self.dialect.left_out.append(
                    LeftOut.of(reason, cells.rows.filter(marked & ~dropped), self.dialect.sheet)
                )
                dropped |= marked
        if dropped.any():
            self.kept = self.kept.clone().scatter(self.kept.arg_true().filter(dropped), False)
            cells.rows, cells.widths, cells.counts = (
                s.filter(~dropped) for s in (cells.rows, cells.widths, cells.counts)
            )
            cells.texts = {at: coded.filter(~dropped) for at, coded in cells.texts.items()}
            self.voided = {at: marked.filter(~dropped) for at, marked in self.voided.items()}

    def _positions(self, table: Assembly) -> dict[str, Parsed]:
        """A column of lengths, or the ranges in the column of starts, may take the role of the ends."""
        texts, columns = self.cells.texts, self.roles.columns
        roles = [
            c.role + part for c in self.layout.columns if c.kind == "position" for part in ("", "_minor")
        ]
        places = {role: at for role, at in self.places.items() if role in roles}
        lengths = [
            at
            for at in texts
            if is_length(self.headings[at]) and at not in self.places.values()
            if any(re.match(r"\d", cell) for cell in self.found.header.column(at))
        ]
        if lengths and "start_km" in places and "end_km" not in self.places:
            places["length"], columns["end_km"] = lengths[0], lengths[:1]
        written = {role: (texts[at], self.headings[at]) for role, at in places.items()}
        positions, notices = read_positions(self.cells.rows, written, self.options)
        table.warnings += notices
        if "end_km" in positions:
            self.places["end_km"] = (columns.get("end_km") or columns["start_km"])[0]
        return positions

    def _numbers(self, table: Assembly) -> dict[int, Parsed]:
        columns = {
            at: c for at, c in self.cells.numbers.items() if at in self.measures or at in self.places.values()
        }
        marks: set[DecimalMark] = {mark for column in columns.values() for mark in column.marks}
        self.dialect.decimal = self.options.decimal or (next(iter(marks)) if len(marks) == 1 else None)
        by_program = self.dialect.separator == "," or self.dialect.format in (
            "json",
            "jsonl",
            "parquet",
            "frame",
        )
        numbers = {at: column.finish(marks, comma_separated=by_program) for at, column in columns.items()}
        if not self.kept.all():
            numbers = {at: parsed.filter(self.kept, table.rows) for at, parsed in numbers.items()}
        for at, marked in self.voided.items():
            numbers[at] = replace(numbers[at], values=numbers[at].values.set(marked, None))
        for column in (column for column in columns.values() if column.bounds):
            message = (
                f"{column.bounds:,} cells under {quote(column.header)} give only an upper bound, "
                "and were left out."
            )
            table.warnings.append(Notice("missing_value_code", message))
        return numbers

    def _uses(self) -> dict[int, ColumnUse]:
        roles = {
            at: role.removesuffix("_minor") for role, places in self.roles.columns.items() for at in places
        }
        roles |= dict.fromkeys(self.statuses, "status") | dict.fromkeys(self.measures, MEASURE)
        if self.cells.clock_used and self.roles.clock is not None:
            roles[self.roles.clock] = "time"
        uses = {}
        for at in sorted({*roles, *self.cells.filled}):
            reason = "holds text" if at in self.roles.measures else "has no known heading"
            reason = self.roles.reasons.get(at, reason if self.found.header.cells[at] else "has no heading")
            uses[at] = ColumnUse(
                self.headings[at],
                roles.get(at),
                self.measures.get(at),
                None if at in roles else reason,
                self.dialect.sheet,
            )
        return uses

    def _check_widths(self, table: Assembly) -> None:
        widths, width = self.cells.widths, len(self.headings)
        long, short = widths > width, widths < width

        def explain(cells: str) -> str:
            return (
                f"The row has {cells} cells, and the header {width}. "
                f"Put a cell that holds {self.dialect.separator!r} between quotes."
            )

        table.reject(long, list_faults(table.rows, widths, long, None, explain))
        if short.any():
            message = (
                f"{short.sum():,} rows are shorter than the header, from row {table.rows.filter(short)[0]}. "
                "Their last columns were read as empty. Check that the file isn't cut short."
            )
            table.warnings.append(Notice("short_rows", message))
