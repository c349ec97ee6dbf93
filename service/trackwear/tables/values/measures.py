"""Which of the candidates are measures, and under what names. Unfolds a table that has a column for each run."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from trackwear.faults import Choice, Fault
from trackwear.notices import Notice
from trackwear.tables.errors import AmbiguousTableError, TableError, listed, quote
from trackwear.tables.layout.context import Found, measure_in_titles, nameless_runs
from trackwear.tables.layout.headings import GENERIC
from trackwear.tables.limits import check_size
from trackwear.tables.names import distinct_names, is_named, is_unit, measure_key, without_unit
from trackwear.tables.parsing.dates import parse_date_texts
from trackwear.tables.request import Measures, ReadOptions
from trackwear.tables.roles.columns import Roles
from trackwear.tables.table import Table
from trackwear.tables.values.gathering import Gathered


def name_measures(
    found: Found,
    roles: Roles,
    cells: Gathered,
    wanted: Measures,
    options: ReadOptions,
    file_names: Sequence[str],
) -> dict[int, str]:
    """The candidates that hold numbers, with their names."""
    header = found.header
    places = [at for at in roles.measures if options.measures or header.runs or _holds_numbers(at, cells)]
    if header.runs:
        return _name_runs(found, places, roles, wanted, options, file_names)
    headings = [header.cells[at] for at in places]
    choices = [Choice(wanted.parameter, list(dict.fromkeys(headings)))]
    if len(places) > wanted.at_most:
        raise AmbiguousTableError(
            f"There are {len(places)} columns of numbers, and room for {wanted.at_most}: {listed(headings, 256)}.",
            f"Choose among them with `{wanted.parameter}`.",
            choices=choices,
        )
    counts = Counter(map(measure_key, headings))
    if twins := [heading for heading in headings if counts[measure_key(heading)] > 1]:
        raise AmbiguousTableError(
            f"The columns {listed(twins)} have the same name, but for case or units.",
            f"Rename them, or give the exact name of one in `{wanted.parameter}`.",
            [Fault("Another column has this name.", row=header.row or None, column=name) for name in twins],
            choices=choices,
        )
    if wanted.required and not places and cells.rows.len() and wanted.unless_role not in roles.columns:
        # With nothing else to go on, the text columns were meant as measures: show what is wrong in them.
        raise TableError(
            "The table has no column of numbers.",
            f"Add one, or name it with `{wanted.parameter}`.",
            [cells.numbers[at].first_fault for at in roles.measures if cells.numbers[at].words],
            choices=[Choice(wanted.parameter, [header.cells[at] for at in sorted(roles.reasons)])],
        )
    # A column that is chosen keeps the name that it has among all of them.
    names = dict(enumerate(distinct_names(header.cells)))
    return {
        at: without_unit(found.measure) if found.measure and names[at] in GENERIC else names[at]
        for at in places
    }


def unfold_runs(table: Table, found: Found, names: dict[int, str], options: ReadOptions) -> Table:
    """From a column per run, known by its position, to a row per run."""
    written = [found.header.runs[at][0] for at in names]
    dates = parse_date_texts(written, "of each run", options.date_order, found.header.row, periods=True)
    if dates.faults:
        raise TableError(
            f"A heading's date can't be read: {dates.faults[0].message}", "Correct it.", dates.faults
        )
    runs: dict[tuple[int, int], dict[str, pl.Series]] = {}
    seen: Counter[tuple[int, str]] = Counter()
    for (at, name), time in zip(names.items(), dates.values, strict=True):
        # A second column for one date and indicator is a repeat run.
        seen[time, name] += 1
        runs.setdefault((time, seen[time, name]), {})[name] = table.measures[str(at)]
    height = table.rows.height
    check_size(height * len(runs), len(set(names.values())))
    order = pl.int_range(height * len(runs), dtype=pl.UInt32, eager=True)
    source, run = order // len(runs), order % len(runs)
    values = pl.concat([pl.DataFrame(columns) for columns in runs.values()], how="diagonal")
    unfolded = replace(table, measures=pl.DataFrame()).take(source)
    rows = unfolded.rows.with_columns(date=pl.Series([time for time, _ in runs], dtype=pl.Int64).gather(run))
    table.dialect.date_order = dates.order
    return replace(unfolded, rows=rows, measures=values[run * height + source]).warn(*dates.notices)


def _holds_numbers(at: int, cells: Gathered) -> bool:
    column = cells.numbers[at]
    numbers = column.numbers + column.near_numbers
    if not numbers:
        return not column.words and at in cells.filled
    has_unit = without_unit(column.header) != " ".join(column.header.split())
    return has_unit or numbers >= column.words


def _name_runs(
    found: Found,
    places: list[int],
    roles: Roles,
    wanted: Measures,
    options: ReadOptions,
    file_names: Sequence[str],
) -> dict[int, str]:
    header, chosen = found.header, options.chosen_measures()
    rests = [header.runs[at][1] for at in places]
    name = "value"
    if nameless_runs(header) and "indicator" not in roles.columns and not options.split_by:
        name = found.measure or (chosen[0] if len(chosen) == 1 else "")
        if not name and (name := measure_in_titles(found, file_names) or ""):
            message = (
                f"The indicator {quote(name)} was taken from the title, or the name of the sheet or the file."
            )
            found.notices.append(Notice("taken_from_title", message))
        if not name:
            raise AmbiguousTableError(
                "The table has a column for each run, but doesn't say which indicator they hold.",
                f"Give its name in `{wanted.parameter}`.",
                choices=[Choice(wanted.parameter)],
            )
    headings = [name if not rest or is_unit(rest) else rest for rest in rests]
    first: dict[str, str] = {}
    names = [first.setdefault(measure_key(name), name) for name in distinct_names(headings)]
    named = dict(zip(places, names, strict=True))
    if chosen and "indicator" not in roles.columns:
        named = {at: name for at, name in named.items() if any(is_named(name, choice) for choice in chosen)}
        roles.reasons |= dict.fromkeys(set(places) - named.keys(), "not chosen")
    if not named:
        raise TableError(
            "None of the runs' columns is to be read.",
            f"Choose among {listed(first.values())} with `{wanted.parameter}`.",
            choices=[Choice(wanted.parameter, list(first.values()))],
        )
    return named
