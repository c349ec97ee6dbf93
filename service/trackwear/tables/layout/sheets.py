"""Decides which sheets of a workbook are read, and what their names mean."""

import re
from collections.abc import Sequence

from trackwear.faults import Choice
from trackwear.notices import Notice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, TableError, listed, quote
from trackwear.tables.grid.workbook import Workbook
from trackwear.tables.layout.across import sections_across
from trackwear.tables.layout.context import Found, complete, labelled, nameless_runs
from trackwear.tables.layout.header import find_header, missing_header
from trackwear.tables.layout.headings import (
    GENERIC,
    GEOMETRY,
    Matcher,
    holds_numbers,
    is_circumstance,
    is_descriptive,
    run_of,
)
from trackwear.tables.names import Vocabulary, header_key, is_unit, measure_key
from trackwear.tables.request import Layout, ReadOptions
from trackwear.tables.table import SheetUse

_UNNAMED = re.compile(rf"(?:{'|'.join(words.SHEET)}) ?\d*", re.IGNORECASE)
_NOT_DONE = Vocabulary(words.CANCELLED, words.PENDING)
_NOT_READINGS = Vocabulary(words.COMPUTED, words.INVALID, words.DOUBTFUL)
_SUMMARY = Vocabulary(words.TOTAL, words.SUMMARY, words.RANKS)
_STATUS = Vocabulary(words.STATUS)


def find_sheets(
    book: Workbook, layout: Layout, options: ReadOptions, file_names: Sequence[str]
) -> tuple[list[Found], list[SheetUse]]:
    """The tables to read, and the sheets that are passed over."""
    chosen = _chosen(book, options)
    reasons = {
        name: "not chosen" if options.sheet else "hidden" for name in book.visible if name not in chosen
    }
    # What the name of one sheet means shows beside the others.
    seen = [name for name, visible in book.visible.items() if name in chosen or (visible and layout.records)]
    grids = [book.grid(name) for name in seen]
    headed = [Found(*located) for grid in grids if (located := find_header([grid], layout, options))]
    if layout.records and len(headed) > 1:
        _read_names(headed, layout, options)
    for name, grid in zip(seen, grids, strict=True):
        reasons.setdefault(name, "no such table" if any(any(cells) for _, cells in grid.head) else "empty")

    tables, errors = [], []
    for found in (found for found in headed if found.sheet in chosen):
        try:
            tables.append(complete(found, layout, options, file_names))
        except TableError as error:
            errors.append(error)
            reasons[found.sheet] = f"no {' and no '.join(found.header.lacks)}"
    if not tables:
        raise (
            errors[0]
            if errors
            else missing_header([g for g in grids if g.dialect.sheet in chosen], layout, options)
        )
    if len(tables) > 1:
        tables = _belonging(tables, layout, options, reasons)
    read = {found.sheet for found in tables}
    return tables, [SheetUse(name, reason=reasons[name]) for name in book.visible if name not in read]


def _chosen(book: Workbook, options: ReadOptions) -> list[str]:
    if options.sheet is None:
        return [name for name, visible in book.visible.items() if visible]
    names = [name for name in book.visible if name.strip().casefold() == options.sheet.casefold()]
    if not names:
        raise TableError(
            f"The workbook has no sheet {quote(options.sheet)}.",
            f"Set `sheet` to one of {listed(book.visible, 256)}.",
            choices=[Choice("sheet", list(book.visible))],
        )
    return names


def _read_names(sheets: Sequence[Found], layout: Layout, options: ReadOptions) -> None:
    """Where the tables are silent on it, a sheet may be named for its section, its indicator or its kind of work."""
    named = [
        found
        for found in sheets
        if not (
            _UNNAMED.fullmatch(found.sheet) or found.sheet in _SUMMARY or labelled(found.sheet, words.TRACK)
        )
        and not ((run := run_of(found.sheet)) and not run[1])
    ]
    per_section = [found for found in named if _is_one_section(found, layout, options)]
    # Sheets that share no numbered heading have sections across them. Indicators would come again.
    ids = [name for found in per_section if (a := sections_across(found.header)) for name in a.sections]
    is_across = layout.of_wear and len(set(ids)) == len(ids) >= 2 * len(per_section)
    if len(per_section) > 1 and not is_across and not options.columns.get("section"):
        for found in per_section:
            found.give(
                "section", labelled(found.sheet, words.SECTION) or found.sheet.strip(), "the sheet's name"
            )
    if layout.of_wear:
        nameless = [found for found in named if _measures(found, layout, options) == {""}]
        keys = [_first_keys(found, layout, options) for found in nameless]
        # Sheets that tell of the same sections on the same dates can differ only in what they measure.
        for found, own in zip(nameless, keys, strict=True):
            if GEOMETRY.found_in(found.sheet) or sum(not own.isdisjoint(other) for other in keys) > 1:
                found.measure = found.sheet.strip()
                message = f"The indicator {quote(found.measure)} was taken from the sheet's name."
                found.notices.append(Notice("taken_from_title", message))
    elif any(word in found.sheet.casefold() for found in named for word in words.RESTORING):
        for found in named:
            found.give("kind", found.sheet.strip(), "the sheet's name")


def _free(found: Found, layout: Layout, options: ReadOptions) -> dict[int, str]:
    """The headings that name no role and describe no row."""
    matchers = [Matcher(column, options) for column in layout.columns if column.role != "value"]
    return {
        at: cell
        for at, cell in enumerate(found.header.cells)
        if cell
        and at not in found.passed
        and not any(at in places for places in found.unnamed.values())
        and not is_descriptive(cell)
        and not is_circumstance(cell)
        if all(matcher.rank(cell) is None for matcher in matchers)
    }


def _is_one_section(found: Found, layout: Layout, options: ReadOptions) -> bool:
    """Not if a column of text, or dates that come again and again, could mean sections under an unknown heading."""
    header, keys = found.header, _first_keys(found, layout, options)
    if list(header.lacks) != ["section"] or GEOMETRY.found_in(found.sheet):
        return False
    free = [at for at, cell in _free(found, layout, options).items() if cell not in _STATUS]
    texts = [at for at in free if any(header.column(at)) and not holds_numbers(header.column(at))]
    return not texts and (bool(header.runs) or 2 * len(keys) > len(header.sample))


def _measures(found: Found, layout: Layout, options: ReadOptions) -> set[str]:
    """What the sheet's columns of numbers seem to be called, with "" for those that are merely values."""
    header = found.header
    free = {
        at: cell for at, cell in _free(found, layout, options).items() if holds_numbers(header.column(at))
    }
    names = [header.runs[at][1] for at in header.runs] if header.runs else list(free.values())
    if (indicator := layout.column("indicator")) and names:
        matcher = Matcher(indicator, options)
        if any(
            matcher.rank(cell) is not None and not holds_numbers(header.column(at))
            for at, cell in enumerate(header.cells)
        ):
            return {"(named in each row)"}
    if "indicator" in found.unnamed:
        return {"(named in each row)"}
    if header.runs and nameless_runs(header):
        return {""}
    return {"" if name in GENERIC or is_unit(name) else measure_key(name) for name in names}


def _first_keys(found: Found, layout: Layout, options: ReadOptions) -> set[tuple[str, ...]]:
    """The sections, or places, and the dates of the first rows."""
    matchers = [Matcher(c, options) for c in layout.columns if c.required or c.kind == "position"]
    places = [
        at for at, cell in enumerate(found.header.cells) if any(m.rank(cell) is not None for m in matchers)
    ]
    rows = set(zip(*map(found.header.column, places), strict=True))
    return {(*row, date) for row in rows for date, _ in found.header.runs.values()} or rows


def _belonging(
    tables: list[Found], layout: Layout, options: ReadOptions, reasons: dict[str, str]
) -> list[Found]:
    """Those that make one table together. It adds the reasons for the others."""

    def keep(wanted: Sequence[bool], reason: str) -> list[Found]:
        reasons.update({found.sheet: reason for found, kept in zip(tables, wanted, strict=True) if not kept})
        return [found for found, kept in zip(tables, wanted, strict=True) if kept] or tables

    measures = {found.sheet: _measures(found, layout, options) for found in tables}
    if layout.records == "readings":
        tables = keep([bool(measures[found.sheet]) for found in tables], "no column of numbers")
        tables = keep([not _NOT_READINGS.opens(found.sheet) for found in tables], "forecast or invalid")
    elif layout.records == "work":
        tables = keep([not _NOT_DONE.found_in(found.sheet) for found in tables], "work that was not done")
        readings = [any(map(GEOMETRY.found_in, measures[found.sheet])) for found in tables]
        tables = keep(
            [not r or _has(f, "kind", layout, options) for f, r in zip(tables, readings, strict=True)],
            "inspections",
        )
    # Beside a table that names all its columns, one that needs its title or its shape to be read is a summary.
    whole = [
        not found.header.runs
        and all(_has(found, c.role, layout, options) for c in layout.columns if c.required)
        for found in tables
    ]
    usual = [measures[found.sheet] for found, is_whole in zip(tables, whole, strict=True) if is_whole]
    alike = [
        bool(found.unnamed) and not found.given.get("section") and measures[found.sheet] in usual
        for found in tables
    ]
    tables = keep(
        [a or b for a, b in zip(whole, alike, strict=True)], "laid out unlike the table that was read"
    )
    if len(tables) > 1 and not (layout.records and _are_alike(tables, measures, layout, options)):
        names = [found.sheet for found in tables]
        raise AmbiguousTableError(
            f"The sheets {listed(names)} each hold such a table{', with other columns' * bool(layout.records)}.",
            "Name one with `sheet`, and send the workbook once for each.",
            choices=[Choice("sheet", names)],
        )
    return tables


def _has(found: Found, role: str, layout: Layout, options: ReadOptions) -> bool:
    column = layout.column(role)
    return column is not None and any(
        Matcher(column, options).rank(cell) is not None for cell in found.header.cells
    )


def _are_alike(
    tables: list[Found], measures: dict[str, set[str]], layout: Layout, options: ReadOptions
) -> bool:
    if len({_has(found, "section", layout, options) or "section" in found.given for found in tables}) > 1:
        return False
    own = [measures[found.sheet] for found in tables]
    if layout.records == "work":
        return all(names == own[0] for names in own)
    return bool(set.intersection(*own)) or all(
        found.measure
        or any(GEOMETRY.found_in(name) or header_key(name) == header_key(found.sheet) for name in names)
        for found, names in zip(tables, own, strict=True)
    )
