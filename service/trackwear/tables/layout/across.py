"""Turns a table with a column for each section, and dates down its side, into one with a row for each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import polars as pl

from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError
from trackwear.tables.grid.cells import Body, Grid, cell_name
from trackwear.tables.layout.header import Header
from trackwear.tables.layout.headings import (
    GEOMETRY,
    holds_dates,
    holds_numbers,
    is_circumstance,
    is_descriptive,
    run_of,
)
from trackwear.tables.limits import check_size
from trackwear.tables.names import Vocabulary, is_unit, without_unit

_PLACE = re.compile(r"(?i)(?:km|pk|k)? ?\d+[+.,]\d+(?: ?[-–] ?\d+[+.,]\d+)?")
_DATED = r"^\s*(?:\p{L}{2,9}[.,]?[ -])?\d"
_WAVE_BAND = re.compile(r"(?i)D[0-3]|[\d.-]+ ?m")
_SECTION = Vocabulary(words.SECTION)
_OF_ROWS = Vocabulary(words.STATUS, words.INDICATOR, words.DATE, words.INSPECTION_DATE)


@dataclass(frozen=True)
class Across:
    """Columns are known by their position.

    Attributes
    ----------
    sections
        By id, the column of each indicator. The indicator is "" where the heading doesn't name it.
    others
        The columns that hold for all sections of a row, such as its date.
    """

    sections: dict[str, dict[str, int]]
    others: list[int]

    @property
    def indicators(self) -> list[str]:
        return list(dict.fromkeys(name for own in self.sections.values() for name in own))


def sections_across(header: Header) -> Across | None:
    """Where several columns of numbers are headed like ids: `A101`, `A101 NL` or `km 130+200`."""
    sections: dict[str, dict[str, int]] = {}
    others = []
    for at, heading in enumerate(header.cells):
        section, indicator = _parts(heading)
        cells = header.column(at)
        if not _is_id(section) or (any(cells) and not holds_numbers(cells)):
            others.append(at)
        elif sections.setdefault(section, {}).setdefault(indicator, at) != at:
            return None
    if any(_may_hold_ids(header, at) for at in others):
        return None
    across = Across(sections, others)
    is_mixed = "" in across.indicators and len(across.indicators) > 1
    fits = len(sections) > max(1, len(others) / 2) and others and not is_mixed and not header.runs
    return across if fits else None


def turned(grid: Grid, header: Header, across: Across, names: Sequence[str]) -> tuple[Grid, Header]:
    """The section comes first, then the other columns, then the indicators under `names`. Rows keep their numbers."""
    check_size(0, len(header.cells))
    sources = [
        [*across.others, *(own.get(name) for name in across.indicators)] for own in across.sections.values()
    ]
    measured = [at for own in across.sections.values() for at in own.values()]
    is_place = all(map(_PLACE.fullmatch, across.sections))
    cells = ["km" if is_place else "section", *(header.cells[at] for at in across.others), *names]

    def batches(body: Body) -> Iterator[pl.DataFrame]:
        for batch in grid.batches(Body(body.row, len(header.cells), measured)):
            again = batch["row"].filter(batch[cell_name(across.others[0])] == header.cells[across.others[0]])
            if again.len():
                raise AmbiguousTableError(
                    f"Row {again[0]} is the header of another table.",
                    "Send each table on a sheet or in a file of its own.",
                )
            # A note or a row of units tells of no section, and stays one row.
            has_values = pl.any_horizontal(pl.col(map(cell_name, measured)).str.contains(r"\d"))
            is_dated = pl.any_horizontal(pl.col(map(cell_name, across.others)).str.contains(_DATED))
            is_data = (has_values | is_dated).fill_null(False)
            parts = [
                (batch.filter(is_data) if number else batch).select(
                    "row",
                    pl.when(pl.col("width") == len(header.cells))
                    .then(len(cells))
                    .otherwise((pl.col("width").cast(pl.Int64) + len(cells) - len(header.cells)).clip(1))
                    .cast(pl.UInt32)
                    .alias("width"),
                    pl.when(is_data).then(pl.lit(section)).alias(cell_name(0)),
                    *(
                        (pl.lit(None, pl.String) if at is None else pl.col(cell_name(at))).alias(
                            cell_name(to)
                        )
                        for to, at in enumerate(own, 1)
                    ),
                )
                for number, (section, own) in enumerate(zip(across.sections, sources, strict=True))
            ]
            yield pl.concat(parts).sort("row", maintain_order=True)

    sample = [
        [section, *(row[at] if at is not None and at < len(row) else "" for at in own)]
        for row in header.sample[:20]
        for section, own in zip(across.sections, sources, strict=True)
    ]
    lacks = [role for role in header.lacks if role != "section"]
    return (
        replace(grid, head=[(header.row, cells)], batches=batches),
        replace(header, cells=cells, sample=sample, lacks=lacks),
    )


def _may_hold_ids(header: Header, at: int) -> bool:
    """Under an unknown heading, text may name the sections, and the numbered columns are then indicators."""
    heading, cells = header.cells[at], header.column(at)
    is_known = heading in _OF_ROWS or is_descriptive(heading) or is_circumstance(heading)
    return any(cells) and not (is_known or holds_numbers(cells) or holds_dates(cells))


def _parts(heading: str) -> tuple[str, str]:
    """The id, and the indicator that stands before or after it."""
    text = without_unit(heading)
    for gap in re.finditer(r"[\s_:]+(?:- )?", text):
        before, after = text[: gap.start()], text[gap.end() :]
        if after in GEOMETRY or before in GEOMETRY:
            return (before, after) if after in GEOMETRY else (after, before)
    return text, ""


def _is_id(text: str) -> bool:
    """Not `D1`, `NL2`, `Run 2` or `Rail 1`, which tell apart the readings of one section."""
    if _PLACE.fullmatch(text) or text.isdecimal() or re.search(r"\d\+\d", text):
        return True
    label = re.sub(r"[\d\W_]+$", "", text)
    is_part = GEOMETRY.found_in(text) or _WAVE_BAND.fullmatch(text) or is_unit(text) or run_of(text)
    is_other = len(label) > 2 and label not in _SECTION and (is_descriptive(label) or is_circumstance(label))
    return any(map(str.isdigit, text)) and not (is_part or is_other)
