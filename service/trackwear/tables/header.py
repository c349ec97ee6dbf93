"""Finds the header among a file's first rows, and gives each column its use."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from trackwear.faults import Fault
from trackwear.tables import limits, words
from trackwear.tables.errors import AmbiguousTableError, TableError, TableTooLargeError, quote
from trackwear.tables.names import header_key, measure_key, without_unit
from trackwear.tables.request import Column, Layout, ReadOptions

NumberedRow = tuple[int, Sequence[str]]

_VALUE = re.compile(r"[-+]?\d[\d\s.,:/T-]*")
_LONGEST_NAME = 300


@dataclass(frozen=True)
class Header:
    """Columns are known by their position, from 0."""

    row: int
    cells: Sequence[str]
    roles: dict[str, int]
    measures: dict[int, str]  # the candidates: those that turn out to hold text are passed over
    clock: int | None  # a time of day kept apart from the date


def find_header(rows: Iterable[NumberedRow], layout: Layout, options: ReadOptions) -> NumberedRow | None:
    """The first row that names every required column."""
    required = [_wanted_keys(column, options) for column in layout.columns if column.required]
    first = None
    for row, cells in rows:
        if len(cells) >= len(required) and _count_named(cells, required) == len(required):
            # A preamble such as "Section; A12; Date; 25/01/2013" names them too, but holds values.
            if not any(_VALUE.fullmatch(cell.strip()) for cell in cells):
                return row, cells
            first = first or (row, cells)
    return first


def missing_header(rows: Iterable[NumberedRow], layout: Layout, options: ReadOptions) -> TableError:
    """The refusal for a table without a header, told from the row that comes nearest to one."""
    required = [column for column in layout.columns if column.required]
    wanted = [_wanted_keys(column, options) for column in required]
    filled = [(row, [cell.strip() for cell in cells if cell.strip()]) for row, cells in rows]
    row, cells = max(filled, key=lambda r: (_count_named(r[1], wanted), len(r[1])), default=(1, []))
    if not cells:
        return TableError("The file is empty.", "Send a table with a header row.")
    absent = [c for c, keys in zip(required, wanted, strict=True) if not _count_named(cells, [keys])]
    return _absent_columns(absent or required, row, cells, options)


def describe_header(found: NumberedRow, layout: Layout, options: ReadOptions) -> Header:
    row, cells = found[0], [cell.strip() for cell in found[1]]
    while not cells[-1]:
        cells.pop()
    if len(cells) > limits.MAX_COLUMNS:
        raise TableTooLargeError(
            f"The table has {len(cells):,} columns, and the limit is {limits.MAX_COLUMNS}.",
            "Remove the columns that aren't needed.",
        )
    if any(len(cell) > _LONGEST_NAME for cell in cells):
        raise TableError(f"A column's name is longer than {_LONGEST_NAME} characters.", "Shorten it.")
    roles = _assign_roles(row, cells, layout, options)
    free = {at: cell for at, cell in enumerate(cells) if cell and at not in roles.values()}
    measures = _choose_measures(row, free, roles, layout, options)
    clock_keys = {header_key(name) for name in words.CLOCK}
    clocks = [at for at, cell in free.items() if header_key(cell) in clock_keys and at not in measures]
    return Header(row, cells, roles, measures, next(iter(clocks), None))


def _wanted_keys(column: Column, options: ReadOptions) -> list[str]:
    named = options.columns.get(column.role)
    return [header_key(name) for name in ([named] if named else column.names)]


def _count_named(cells: Sequence[str], wanted: Sequence[Sequence[str]]) -> int:
    keys = {header_key(cell) for cell in cells[:16_384] if cell.strip() and len(cell) <= _LONGEST_NAME}
    return sum(not keys.isdisjoint(choices) for choices in wanted)


def _assign_roles(row: int, cells: Sequence[str], layout: Layout, options: ReadOptions) -> dict[str, int]:
    keys = [header_key(cell) if cell else None for cell in cells]
    roles: dict[str, int] = {}
    # The user's own choices go first, so that a usual name can't take their column.
    for column in sorted(layout.columns, key=lambda column: not options.columns.get(column.role)):
        named = options.columns.get(column.role)
        free = [at for at in range(len(cells)) if at not in roles.values()]
        by_name = ([at for at in free if keys[at] == key] for key in _wanted_keys(column, options))
        places = [at for at in free if cells[at] == named] or next(filter(None, by_name), [])
        if len(places) > 1:
            raise AmbiguousTableError(
                f"Several columns could be the {column.role}: {_listed(cells[at] for at in places)}.",
                f"Rename all but one, or give its exact name in `{column.parameter}`.",
                [Fault("Another column has this name.", row=row, column=cells[at]) for at in places],
                parameter=column.parameter,
            )
        if places:
            roles[column.role] = places[0]
        elif column.required or named:
            raise _absent_columns([column], row, cells, options)
    by_role = {column.role: column for column in layout.columns}
    for column in layout.columns:
        if column.role in roles and column.only_with and column.only_with not in roles:
            if options.columns.get(column.role):
                raise _absent_columns([by_role[column.only_with]], row, cells, options)
            del roles[column.role]
    return roles


def _choose_measures(
    row: int, free: dict[int, str], roles: dict[str, int], layout: Layout, options: ReadOptions
) -> dict[int, str]:
    if layout.measures is None or layout.measures.unless_role in roles:
        return {}
    if not options.measures:
        usual = [name for column in layout.columns if column.required for name in column.names]
        reserved = {header_key(name) for name in (*usual, *words.DESCRIPTIVE, *words.CLOCK)}
        return {
            at: without_unit(cell)
            for at, cell in free.items()
            if header_key(cell) not in reserved and not cell.startswith("Unnamed: ")
        }
    chosen: dict[int, str] = {}
    for name in options.chosen_measures(free.values()):
        exact = [at for at, cell in free.items() if cell == name]
        places = exact or [at for at, cell in free.items() if measure_key(cell) == measure_key(name)]
        if not places:
            parameter = layout.measures.parameter
            raise TableError(
                f"`{parameter}` names {quote(name)}, but the table has no such column.",
                f"Choose among {_listed(free.values())}." if free else "Add the column.",
                [Fault("The column is missing.", row=row, column=name)],
                parameter=parameter,
            )
        chosen |= {at: without_unit(free[at]) for at in places}
    return chosen


def _absent_columns(
    absent: Sequence[Column], row: int, cells: Sequence[str], options: ReadOptions
) -> TableError:
    sought = [options.columns.get(column.role) or column.names[0] for column in absent]
    parameters = " and ".join(f"`{column.parameter}`" for column in absent)
    return TableError(
        f"The table has no column {' and no column '.join(map(quote, sought))}. "
        f"Row {row}, the nearest to a header, has {_listed(cells)}.",
        f"Rename the column, or give its name in {parameters}.",
        [Fault("The column is missing.", row=row, column=name) for name in sought],
        parameter=absent[0].parameter,
    )


def _listed(cells: Iterable[str], most: int = 20) -> str:
    filled = [cell for cell in cells if cell]
    return ", ".join(map(quote, filled[:most])) + (", …" if len(filled) > most else "")
