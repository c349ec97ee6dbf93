"""Finds the header among a grid's first rows. It may take several rows, and may have a column for each run."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from trackwear.faults import Choice, Fault
from trackwear.tables import words
from trackwear.tables.errors import TableError, listed, quote
from trackwear.tables.grid.cells import Grid
from trackwear.tables.layout.headings import GEOMETRY, Matcher, holds_dates, is_number, is_run_number, run_of
from trackwear.tables.layout.titles import OTHER_DATE
from trackwear.tables.layout.years import join_years
from trackwear.tables.names import Vocabulary, is_unit
from trackwear.tables.request import Column, Layout, ReadOptions

_VALUE = re.compile(r"[-+]?\d[\d\s.,:/T-]*")
_SPANNING = Vocabulary(words.VALUE, words.STATISTIC, words.MEASUREMENTS)
_TELLING = Vocabulary(
    words.COMPUTED,
    words.INVALID,
    words.DOUBTFUL,
    words.PENDING,
    words.CANCELLED,
    words.LEFT_OR_RIGHT,
    words.SUMMARY,
    words.RANKS,
    words.THRESHOLD,
)
_NUMBERED = re.compile(r"\d|[^(\[]*\d\d")  # no role's heading is
_MOST_CANDIDATES = 12
_WIDEST = 1024


@dataclass(frozen=True)
class Header:
    """Columns are known by their position, from 0.

    Attributes
    ----------
    row, last_row
        The row that names the required columns, and the last of the header.
    titles, sample
        The rows above the header, and the first rows under it.
    runs
        The columns that hold one run each: its date as written, and the rest of its heading.
    lacks
        The required roles that no heading names.
    merit
        Ranks it among the rows that could be the header.
    """

    row: int
    last_row: int
    cells: Sequence[str]
    titles: Sequence[Sequence[str]]
    sample: Sequence[Sequence[str]]
    runs: dict[int, tuple[str, str]]
    lacks: Sequence[str]
    merit: tuple[int, ...]

    def column(self, at: int) -> list[str]:
        return [cells[at] if at < len(cells) else "" for cells in self.sample]


def find_header(grids: Sequence[Grid], layout: Layout, options: ReadOptions) -> tuple[Grid, Header] | None:
    """The first row that names every required column, or else the likeliest that names some.

    `grids` are the ways to split one file or sheet.
    """
    searches = [_Search(grid, layout, options) for grid in grids]
    found = [(search.grid, header) for search in searches if (header := search.whole())]
    found = found or [(search.grid, header) for search in searches for header in search.partial()]
    return max(found, key=lambda candidate: candidate[1].merit, default=None)


def missing_header(grids: Iterable[Grid], layout: Layout, options: ReadOptions) -> TableError:
    """The refusal for a table without a header, told from the row that comes nearest to one."""
    sought = [c for c in layout.columns if c.required and c.role not in options.given]
    required = [Matcher(column, options) for column in sought]

    def absent(cells: Sequence[str]) -> list[Column]:
        return [m.column for m in required if all(m.rank(cell) is None for cell in cells[:_WIDEST])]

    filled = [
        (row, [cell.strip() for cell in cells if cell.strip()]) for g in grids for row, cells in g.head[:30]
    ]
    row, cells = max(filled, key=lambda found: (-len(absent(found[1])), len(found[1])), default=(1, []))
    if not cells:
        return TableError("The file is empty.", "Send a table with a header row.")
    return absent_columns(absent(cells) or [m.column for m in required], row, cells, options)


def absent_columns(
    absent: Sequence[Column],
    row: int,
    cells: Sequence[str],
    options: ReadOptions,
    also: Sequence[Choice] = (),
) -> TableError:
    sought = [options.columns.get(column.role) or column.role.replace("_", " ") for column in absent]
    parameters = " and ".join(f"`{column.parameter}`" for column in absent)
    headings = [cell for cell in cells if cell][:256]
    return TableError(
        f"The table has no column {' and no column '.join(map(quote, sought))}. "
        + (
            f"Row {row}, the nearest to a header, has {listed(cells)}." if row else f"It has {listed(cells)}."
        ),
        f"Rename the column, or give its name in {parameters}."
        + "".join(
            f" If the rows give a place instead, name it in `{c.unless}_column`."
            for c in absent
            if c.unless == "start_km"
        )
        + "".join(f" If one {c.parameter} holds for all rows, give it in `{c.parameter}`." for c in also),
        [Fault("The column is missing.", row=row or None, column=name) for name in sought],
        choices=[*(Choice(column.parameter, headings) for column in absent), *also],
    )


class _Search:
    def __init__(self, grid: Grid, layout: Layout, options: ReadOptions) -> None:
        self.grid, self.layout, self.options = grid, layout, options
        self.rows = {row: [cell.strip() for cell in cells[:_WIDEST]] for row, cells in grid.head}
        self.matchers = {column.role: Matcher(column, options) for column in layout.columns}
        self.required = [column for column in layout.columns if column.required]

    def whole(self) -> Header | None:
        for row, cells in self.rows.items():
            # A preamble such as "Section; A12; Date; 25/01/2013" names them too, but holds values.
            if len(cells) < len(self.required) or any(_VALUE.fullmatch(cell) for cell in cells):
                continue
            if all(self._places(column.role, cells) for column in self.required):
                return self._header(row)
        return None

    def partial(self) -> list[Header]:
        self._join_years()
        self._name_corner()
        rows = [row for row, cells in self.rows.items() if any(self._anchors(cells).values())]
        # Under "position", an "m" is its unit, and no second header.
        rows = [r for r in rows if r - 1 not in rows or not all(map(is_unit, filter(None, self.rows[r])))]
        return [self._header(row) for row in rows[:_MOST_CANDIDATES] or self._row_of_runs()]

    def _join_years(self) -> None:
        for row in list(self.rows)[:_MOST_CANDIDATES] if self.layout.of_wear else ():
            if joined := join_years(self.rows[row], self.rows.get(row + 1, [])):
                self.rows[row], self.rows[row + 1] = joined
                return

    def _name_corner(self) -> None:
        """Over a column of dates and beside a row of ids, the corner is empty, or labels that row."""
        for row, cells in list(self.rows.items())[:_MOST_CANDIDATES] if self.layout.of_wear else ():
            ids = [cell for cell in cells[1:] if cell]
            if len(ids) < 2 or not all(re.search(r"\d", cell) and not run_of(cell) for cell in ids):
                continue
            below = [self.rows.get(row + step) or [""] for step in (1, 2)]
            is_corner = not cells[0] or self.matchers["section"].rank(cells[0]) is not None
            if is_corner and not self.matchers["section"].named and all(holds_dates(r[:1]) for r in below):
                cells[0] = "date"
            return

    def _row_of_runs(self) -> list[int]:
        """A row of dates heads a table, whatever else it says. An empty corner can only stand over the sections."""
        for row, cells in self.rows.items() if self.layout.of_wear else ():
            others = [cell for cell in cells if cell and not run_of(cell)]
            if sum(map(bool, cells)) - len(others) > 1 and not any(map(is_number, others)):
                if not (others or cells[0] or self.matchers["section"].named) and cells[1]:
                    cells[0] = "section"
                return [row]
        return []

    def _places(self, role: str, cells: Sequence[str]) -> list[int]:
        matcher = self.matchers[role]
        return [
            at
            for at, cell in enumerate(cells)
            if not _NUMBERED.match(cell) or matcher.named
            if matcher.rank(cell) is not None
        ]

    def _anchors(self, cells: Sequence[str]) -> dict[str, list[int]]:
        """Where each required role is named, or the role that does instead."""
        anchors = {column.role: self._places(column.role, cells) for column in self.required}
        for column in self.required:
            if column.unless and not anchors[column.role] and not self.options.columns.get(column.role):
                anchors[column.role] = self._places(column.unless, cells)
        return anchors

    def _next(self, row: int) -> int:
        return self.grid.last_lines.get(row, row) + 1

    def _header(self, row: int) -> Header:
        cells, first, last = self.rows[row], row, row
        anchors = self._anchors(cells)
        keys = {at for places in anchors.values() for at in places}
        while last < row + 2 and self._continues(cells, below := self.rows.get(self._next(last), []), keys):
            cells, last = _stacked(cells, below, keys), self._next(last)
        while first > row - 2 and (stacked := self._under(self.rows.get(first - 1, []), cells, keys)):
            cells, first = stacked, first - 1
        if self.grid.dialect.format == "csv":
            # A sheet's notes beside the table have no heading. They count as columns, so that the report names them.
            cells = cells[: max(at for at, cell in enumerate(cells) if cell) + 1]
        sample = [cells for number, cells in self.rows.items() if number >= self._next(last) and any(cells)]
        runs = self._runs(cells, has_date=bool(anchors.get("date")))
        lacks = [role for role, places in anchors.items() if not places and not (runs and role == "date")]
        filled = [cell for cell in cells if cell]
        values = sum(bool(_VALUE.fullmatch(cell)) for at, cell in enumerate(cells) if at not in runs)
        is_label = filled[0].endswith(":") or values * 2 >= len(filled)
        over_data = any(map(_VALUE.fullmatch, next(iter(sample), [])))
        titles = [cells for number, cells in self.rows.items() if number < first and any(cells)]
        merit = (not is_label, not values, len(filled) > 1 and over_data, len(filled), -len(lacks))
        return Header(row, last, cells, titles, sample, runs, lacks, merit)

    def _runs(self, cells: Sequence[str], *, has_date: bool) -> dict[int, tuple[str, str]]:
        if not self.layout.of_wear or self.options.columns.get("date"):
            return {}
        runs = {at: run for at, cell in enumerate(cells) if (run := run_of(cell))}
        some_bare = any(not rest for _, rest in runs.values())
        runs = {
            at: (date, "" if is_run_number(rest) or (some_bare and _is_aside(rest)) else rest)
            for at, (date, rest) in runs.items()
        }
        runs = {at: run for at, run in runs.items() if not OTHER_DATE.found_in(run[1])}
        dates = {date for date, _ in runs.values()}
        # Beside a column of dates, "NL 2019" is more likely a name.
        return runs if not has_date or (len(dates) > 1 and min(map(len, dates)) > 4) else {}

    def _continues(self, upper: Sequence[str], lower: Sequence[str], keys: set[int]) -> bool:
        """Whether the row below holds the lower halves of headings."""
        if any(lower[at] not in ("", upper[at]) for at in keys if at < len(lower)):
            return False
        parts = {at: cell for at, cell in enumerate(lower) if cell and at not in keys and not is_unit(cell)}
        if len(parts) < 2 or any(is_number(cell) and not run_of(cell) for cell in parts.values()):
            return False
        above = [upper[at] if at < len(upper) else "" for at in parts]
        dated = [sum(bool(run_of(cell)) for cell in cells) > 1 for cells in (above, parts.values())]
        return "" in above or len(set(above)) < len(above) or (dated[0] != dated[1] and self.layout.of_wear)

    def _under(self, upper: Sequence[str], cells: Sequence[str], keys: set[int]) -> list[str] | None:
        """The headings joined to the row above, if that tells apart what they leave open."""
        counts = Counter(cells)
        above = [*upper, *[""] * len(cells)]
        start = next(
            (at for at, cell in enumerate(cells) if counts[cell] > 1 and above[at] and at not in keys), None
        )
        if start is None or not any(above[start + 1 :]):
            return None
        stacked = _stacked([""] * start + list(upper[start:]), cells, keys)
        filled = [cell for cell in stacked if cell]
        if not cells[start] and not (self.layout.of_wear and any(run_of(cell) for cell in upper)):
            # Only a row of dates is worth adding to empty headings, or names that will go under one.
            return None
        return stacked if len(set(filled)) > len(counts.keys() - {""}) else None


def _is_aside(rest: str) -> bool:
    """Beside bare dates, `(after tamping)` or `*` remarks on a run, and names no indicator."""
    is_marked = bool(re.fullmatch(r"\(.*\)|[*†]+", rest))
    return is_marked and not (is_unit(rest) or GEOMETRY.found_in(rest) or _TELLING.found_in(rest))


def _stacked(upper: Sequence[str], lower: Sequence[str], keys: set[int]) -> list[str]:
    """An upper heading spreads to the right, over the lower ones that have none of their own."""
    cells, spreading = [], ""
    for at in range(max(len(upper), len(lower))):
        top, bottom = (row[at] if at < len(row) else "" for row in (upper, lower))
        if at in keys:
            cells.append(bottom or top)
            spreading = ""
            continue
        spreading = (top or spreading) if bottom else ""
        if spreading in _SPANNING and not is_unit(bottom) and not run_of(bottom) and lower.count(bottom) == 1:
            cells.append(bottom)
            continue
        bottom = f"[{bottom.strip('[]()')}]" if is_unit(bottom) else bottom
        cells.append(" ".join(dict.fromkeys(filter(None, [top or spreading, bottom]))))
    return cells
