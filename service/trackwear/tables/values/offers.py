"""What a table of possessions says beside its usual columns: whether a row is on offer, when and where."""

from dataclasses import replace

import polars as pl

from trackwear.faults import Choice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, listed, quote
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.dates import parse_date_texts
from trackwear.tables.parsing.positions import heading_units, position_heading
from trackwear.tables.request import ReadOptions, split_lists
from trackwear.tables.table import Table
from trackwear.tables.values.status import EMPTY

_YES, _NO = Vocabulary(words.YES), Vocabulary(words.NO)
_GRANTED = Vocabulary(words.GRANTED)
_WITHHELD = Vocabulary(words.WITHHELD, words.CANCELLED, words.PUT_OFF)
_STATUS, _END_DATE = Vocabulary(words.WORK_STATUS, words.DECISION), Vocabulary(words.END_DATE)
_TIME = Vocabulary(words.CLOCK, words.AVAILABLE, words.DURATION, words.HOURS)

_CLOCK = r"(\d{1,2}[:h]\d\d|(?:[01]\d|2[0-4])\.?[0-5]\d)"
_HOURS = rf"^{_CLOCK} ?(?:-|–|to|bis|à) ?{_CLOCK}$"
_O_CLOCK = r"(?i)(\d) ?(?:uhr|uur|hrs)$"
_DAY_MINUTES, _DAY_MICROSECONDS = 1440, 86_400_000_000


def on_offer(table: Table, options: ReadOptions) -> Table:
    """Without the rows that a status, a tick or a remark shows to be refused or withdrawn."""
    if "status" in table.rows:
        table = _by_status(table, table.rows["status"], table.headers["status"], options)
    own = replace(options, status=()) if "status" in table.rows else options
    for heading in table.others.columns:
        cells = table.others[heading].cast(pl.String)
        states = cells.drop_nulls().unique(maintain_order=True).to_list()
        is_tick = all(state in _YES or state in _NO for state in states)
        if is_tick and _WITHHELD.found_in(heading):
            ticked = cells.is_in([state for state in states if state in _YES]).fill_null(False)
            table = table.leave_out(ticked, f"by the column {quote(heading)}").use_column(heading, "status")
        elif states and (_STATUS.found_in(heading) or (is_tick and _GRANTED.found_in(heading))):
            table = _by_status(table, cells, heading, own, is_tick=is_tick).use_column(heading, "status")
        elif against := [state for state in states if _WITHHELD.found_in(state)]:
            if unclear := [state for state in against if state not in _WITHHELD]:
                raise _open(heading, unclear, [Choice("status_column", [heading])])
            table = table.leave_out(cells.is_in(against).fill_null(False), f"by the column {quote(heading)}")
            table = table.use_column(heading, "status")
    return table


def with_hours(table: Table) -> Table:
    """The table with `start_time` and `end_time` as plain times, where one column gives both: `23:00-04:30`."""
    roles = [role for role in ("start_time", "end_time") if role in table.rows]
    table = replace(table, rows=table.rows.with_columns(pl.col(roles).str.replace(_O_CLOCK, "$1")))
    if "end_time" in roles:
        return table
    columns = {table.headers[role]: table.rows[role] for role in (*roles, "duration") if role in table.rows}
    for heading, cells in (columns | {cells.name: cells for cells in table.others}).items():
        start, end = (
            cells.cast(pl.String).str.replace(_O_CLOCK, "$1").str.extract_groups(_HOURS).struct.unnest()
        )
        is_time = heading in columns or _TIME.found_in(heading) or end.str.contains("[:h]").all()
        if is_time and 0 < end.count() == cells.count():
            rows = table.rows.drop(cells.name) if heading in columns else table.rows
            table = table if heading in columns else table.use_column(heading, "start_time")
            headers = {**table.headers, "start_time": heading, "end_time": heading}
            return replace(table, rows=rows.with_columns(start_time=start, end_time=end), headers=headers)
    return table


def refuse_periods(table: Table, minutes: pl.Series, options: ReadOptions) -> None:
    """A row from Monday to Friday may be one long possession, or one each night."""
    for cells in (cells for cells in table.others if cells.name in _END_DATE):
        order = options.date_order or table.dialect.date_order
        ends = parse_date_texts(cells.cast(pl.String).to_list(), cells.name, order).values
        days = ends // _DAY_MICROSECONDS - table.rows["date"] // _DAY_MICROSECONDS
        if (longer := ((days - 1) * _DAY_MINUTES > minutes.fill_null(0)).fill_null(False)).any():
            raise AmbiguousTableError(
                f"Row {table.rows['row'].filter(longer)[0]} ends several days after its date, by the column "
                f"{quote(cells.name)}. It could be one long possession, or one each night.",
                "Give a row for each night, or the whole length in a column `minutes`. To take only the first "
                "night, name the column in `ignore_columns`.",
                choices=[Choice("ignore_columns", [cells.name])],
            )


def refuse_lone_positions(table: Table) -> None:
    """A row without its two ends stands for the whole track, which a row with one position doesn't mean."""
    for cells in table.others if "start_km" not in table.rows else ():
        if cells.count() and position_heading(cells.name) and heading_units(cells.name):
            raise AmbiguousTableError(
                f"The column {quote(cells.name)} gives a position, and no stretch.",
                "Give a start and an end. To offer the whole track, name the column in `ignore_columns`.",
                choices=[Choice("ignore_columns", [cells.name])],
            )


def _by_status(
    table: Table, cells: pl.Series, heading: str, options: ReadOptions, *, is_tick: bool = False
) -> Table:
    """An empty status counts, unless others say "granted". Beside ticks it is a no."""
    cells = cells.fill_null(EMPTY)
    states = cells.unique(maintain_order=True).to_list()
    if options.status:
        chosen = {state.lower() for state in split_lists(options.status, states)}
        granted = [state for state in states if state.lower() in chosen]
    else:
        granted = [state for state in states if state in _GRANTED or state in _YES] or [EMPTY]
        settled = [*granted, *[EMPTY] * is_tick]
        if unknown := [s for s in states if s not in settled and s not in _WITHHELD and s not in _NO]:
            raise _open(heading, unknown, [Choice("status", states[:100])])
    return table.leave_out(~cells.is_in(granted), f"by the column {quote(heading)}")


def _open(heading: str, unclear: list[str], choices: list[Choice]) -> AmbiguousTableError:
    first = "List" if choices[0].parameter == "status" else "Name it in `status_column` and list"
    return AmbiguousTableError(
        f"The column {quote(heading)} leaves open whether a possession is on offer, where it says "
        f"{listed(unclear, 5)}.",
        f"{first} the values that count in `status`, or name the column in `ignore_columns`.",
        choices=[*choices, Choice("ignore_columns", [heading])],
    )
