"""Makes up for the columns that a table lacks: from the user's word, its titles, its sheet's name or its file's."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from trackwear.faults import Choice
from trackwear.notices import Notice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, listed, quote
from trackwear.tables.grid.cells import Grid
from trackwear.tables.layout.across import sections_across, turned
from trackwear.tables.layout.header import Header, absent_columns
from trackwear.tables.layout.headings import GENERIC, GEOMETRY, holds_dates, holds_numbers
from trackwear.tables.layout.titles import OTHER_DATE, dates_in, find_date, split_date
from trackwear.tables.names import Vocabulary, is_named, is_unit, without_unit
from trackwear.tables.parsing.dates import parse_date_texts, show_date
from trackwear.tables.request import Column, Layout, ReadOptions

_SIDE = Vocabulary(words.LEFT_OR_RIGHT)
_YEAR, _MONTH, _INDICATOR = map(Vocabulary, (words.YEAR, words.MONTH, words.INDICATOR))
_LABELLED = re.compile(r"\s*([^\d:：=]+?)\s*(?:[:：=]\s*(\S.*)|[\s_]((?=\S*\d)\S+))\s*")


@dataclass
class Found:
    """A table in its file.

    Attributes
    ----------
    given
        By role, a value that holds for every row, as a cell would hold it.
    unnamed
        By role, the columns that have it although their headings don't say so.
    passed
        By position, why a column holds no values, whatever its heading.
    measure
        The name of the values, for a table whose headings give them none.
    """

    grid: Grid
    header: Header
    given: dict[str, str] = field(default_factory=dict)
    unnamed: dict[str, list[int]] = field(default_factory=dict)
    passed: dict[int, str] = field(default_factory=dict)
    measure: str | None = None
    notices: list[Notice] = field(default_factory=list)

    @property
    def sheet(self) -> str:
        return self.grid.dialect.sheet or ""

    @property
    def titles(self) -> list[str]:
        return [" ".join(filter(None, cells))[:1000] for cells in self.header.titles]

    def give(self, role: str, value: str, source: str) -> None:
        self.given[role] = value
        self.notices.append(Notice("taken_from_title", f"The {role} {quote(value)} was taken from {source}."))


def complete(found: Found, layout: Layout, options: ReadOptions, file_names: Sequence[str]) -> Found:
    """Supplies the required roles that no heading names, or refuses."""
    if layout.of_wear:
        _turn_sections_down(found, options, file_names)
        _find_indicators(found, options)
    header, absent, also = found.header, [], []
    for column in layout.columns:
        role = column.role
        if role in found.given or options.columns.get(role):
            pass
        elif role in options.given and (role in header.lacks or not column.required):
            found.given[role] = options.given[role]
        elif column.kind == "date" and role in header.lacks:
            _supply_date(found, column, options, file_names)
        elif column.in_titles and (role in header.lacks or not column.required):
            values = _in_titles(found, column.names)
            if len(values) == 1:
                found.give(role, values.pop(), "the title or the sheet's name")
        if role in header.lacks and role not in {*found.given, *found.unnamed}:
            absent.append(column)
            if (
                column.kind == "date"
                and (layout.records or column.in_titles)
                and not options.columns.get(role)
            ):
                also.append(Choice(role, _offered_dates([*found.titles, found.sheet, *file_names])))
    if absent:
        raise absent_columns(absent, header.row, header.cells, options, also)
    if "date" in options.given and "date" not in found.given:
        found.notices.append(Notice("date_not_used", "The table has its own dates, so `date` was not used."))
    return found


def labelled(text: str, names: Sequence[str]) -> str | None:
    """`A12` from `Section: A12` or `Section A12`, if the label is one of `names`."""
    match = _LABELLED.fullmatch(text[:300])
    return (match[2] or match[3]).strip() if match and match[1] in Vocabulary(names) else None


def measure_in_titles(found: Found, file_names: Sequence[str]) -> str | None:
    """The indicator that a title, the sheet's name or the file's name gives, if it gives just one."""
    for text in _title_parts(found.header):
        if name := labelled(text, words.INDICATOR):
            return name
    stems = [re.sub(r"(\.[a-zA-Z]{2,7})+$", "", name) for name in file_names]
    for text in [found.sheet, *reversed(found.titles), *stems]:
        text = without_unit(text)
        named = {word for word in re.split(r"[\W_]+", text) if word in GEOMETRY and word not in GENERIC}
        if len(named) == 1 or text in GEOMETRY:
            # "Top 35 m" is a name, and "NL by run on line 9" holds one.
            is_qualified = any(map(str.isdigit, text)) or _SIDE.found_in(text)
            is_name = text not in stems and GEOMETRY.opens(text) and len(text.split()) <= 3 and is_qualified
            return text if is_name or text in GEOMETRY else named.pop()
    return None


def nameless_runs(header: Header) -> bool:
    return any(not rest or is_unit(rest) for _, rest in header.runs.values())


def _title_parts(header: Header) -> list[str]:
    """Each cell above the header, alone and as the label of the next."""
    rows = [[cell for cell in cells[:40] if cell] for cells in header.titles]
    pairs = [f"{a.rstrip(':：')}: {b}" for cells in rows for a, b in pairwise(cells) if not b.endswith(":")]
    return [*(cell for cells in rows for cell in cells), *pairs]


def _in_titles(found: Found, names: Sequence[str]) -> set[str]:
    return {value for text in [*_title_parts(found.header), found.sheet] if (value := labelled(text, names))}


def _turn_sections_down(found: Found, options: ReadOptions, file_names: Sequence[str]) -> None:
    """Where nothing else names a section, the headings may."""
    header, chosen = found.header, options.chosen_measures()
    is_named_otherwise = "section" in found.given or options.columns.get("section")
    if "section" not in header.lacks or is_named_otherwise or _in_titles(found, words.SECTION):
        return
    across = sections_across(header)
    if across is None or any(is_named(section, name) for section in across.sections for name in chosen):
        return
    names, ids = across.indicators, listed(across.sections, 5)
    if names == [""] and (
        options.columns.get("indicator") or any(header.cells[at] in _INDICATOR for at in across.others)
    ):
        names = ["value"]
    elif names == [""]:
        name = chosen[0] if len(chosen) == 1 else measure_in_titles(found, file_names)
        if not name:
            raise AmbiguousTableError(
                f"The columns {ids} seem to be sections, but the table doesn't say which indicator they hold.",
                "Give its name in `indicators`. If they are one section's indicators, add a column `section`.",
                choices=[Choice("indicators")],
            )
        names = [name]
    found.grid, found.header = turned(found.grid, header, across, names)
    found.passed = {
        to: "is no section's column"
        for to, at in enumerate(across.others, 1)
        if holds_numbers(header.column(at))
    }
    message = (
        f"The headings {ids} were read as {len(across.sections)} sections, with {listed(names)} under them."
    )
    found.notices.append(Notice("taken_from_title", message))


def _find_indicators(found: Found, options: ReadOptions) -> None:
    """Beside a column for each run, the column that names the indicators may have no heading."""
    header = found.header
    if options.columns.get("indicator") or not nameless_runs(header):
        return
    for at, cell in enumerate(header.cells):
        if (
            not cell
            and any(header.column(at))
            and all(map(GEOMETRY.found_in, filter(None, header.column(at))))
        ):
            found.unnamed.setdefault("indicator", [at])


def _supply_date(found: Found, column: Column, options: ReadOptions, file_names: Sequence[str]) -> None:
    header = found.header
    dated = [at for at, cell in enumerate(header.cells) if holds_dates(header.column(at)) and cell]
    dated = [at for at in dated if not OTHER_DATE.found_in(header.cells[at])]
    if len(dated) == 1:
        found.unnamed[column.role] = dated
        message = (
            f"The column {quote(header.cells[dated[0]])} holds dates, and was read as the {column.role}."
        )
        found.notices.append(Notice("date_column_assumed", message))
    parts = [at for part in (_YEAR, _MONTH) for at, cell in enumerate(header.cells) if cell in part]
    if not dated and column.periods and len(parts) == 2:
        found.unnamed[column.role] = dated = parts
    if dated or not column.in_titles:
        return
    month = split_date(found.sheet, periods=True) if column.periods else None
    sources = {
        "the title or the sheet's name": [*found.titles, found.sheet],
        "the file's name": [] if month else file_names,
    }
    for source, texts in sources.items():
        written = {date for text in texts for date in dates_in(text)}
        # One date stays as it is written, since another sheet may settle the order of its day and month.
        if len(written) == 1:
            found.give(column.role, written.pop(), source)
        elif written and (time := find_date(texts, options.date_order)) is not None:
            found.give(column.role, show_date(time), source)
        if column.role in found.given:
            return
    if month and not month[1]:
        found.give(column.role, month[0], "the sheet's name")


def _offered_dates(texts: Sequence[str]) -> list[str]:
    written = [date for text in texts for date in dates_in(text, any_label=True)][:10]
    times = [
        time for order in ("dmy", "mdy") for time in parse_date_texts(written, "", order).values.drop_nulls()
    ]
    return list(dict.fromkeys(map(show_date, times)))
