"""What a heading, or a cell near it, looks like. Layout and roles are both told from this."""

import re
from collections.abc import Sequence

from trackwear.tables import words
from trackwear.tables.layout.titles import split_date
from trackwear.tables.names import Vocabulary, header_key, without_unit
from trackwear.tables.parsing.numbers import MISSING
from trackwear.tables.parsing.positions import position_heading
from trackwear.tables.request import Column, ReadOptions, split_lists

LONGEST_NAME = 300

GEOMETRY = Vocabulary(words.GEOMETRY)
# Headings that say that a column holds values, but not of what.
GENERIC = Vocabulary(words.VALUE, words.STATISTIC)

_NUMBER = re.compile(r"[-+<]?[\d ']*[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?(?: ?mm)?")
_YEAR_OR_SERIAL = re.compile(r"(?:19|20)\d\d|[345]\d{4}")
_DESCRIPTIVE = Vocabulary(words.DESCRIPTIVE, words.CLOCK)
_SITE = Vocabulary(
    words.LINE, words.TRACK, words.SIDE, words.CHANNEL, words.RUN, words.EXTERNAL_ID, words.GROUP
)
_CIRCUMSTANCE = Vocabulary(words.CIRCUMSTANCE, words.THRESHOLD, words.LENGTH_UNITS["km"])
_CIRCUMSTANCE_UNIT = re.compile(rf"(?:{'|'.join(map(re.escape, words.CIRCUMSTANCE_UNITS))})\s*[)\]]|°C|km/h")
_ENDINGS = tuple(map(header_key, words.CIRCUMSTANCE_ENDINGS))
_LENGTH_UNIT = Vocabulary(name for names in words.LENGTH_UNITS.values() for name in names if len(name) > 1)
_WEAR = Vocabulary(words.WEAR)


class Matcher:
    """Tells how well headings fit one role."""

    def __init__(self, column: Column, options: ReadOptions) -> None:
        self.column = column
        self.named = options.columns.get(column.role)
        # A named list of headings, whose cells are joined, is known by its first.
        names = [self.named, *split_lists([self.named])[:1]] if self.named else column.names
        self._ranks = {header_key(name): rank for rank, name in reversed(list(enumerate(names)))}

    def rank(self, heading: str) -> int | None:
        """0 for the likeliest, and None for no match."""
        if not heading.strip() or len(heading) > LONGEST_NAME:
            return None
        if heading == self.named:
            return -1
        recognised = self.column.recognise(heading) if self.column.recognise and not self.named else None
        # The recogniser sees a heading whole, and so tells "Start (miles)" from "Start (yards)".
        return recognised if recognised is not None else self._ranks.get(header_key(heading))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.strip()[:60]))


def holds_numbers(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell and cell.lower() not in MISSING]
    return bool(filled) and 2 * sum(map(is_number, filled)) >= len(filled)


def holds_dates(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell][:30]
    found = [split_date(cell[:60]) for cell in filled]
    return bool(filled) and 2 * sum(date is not None and len(date[1]) < 6 for date in found) > len(filled)


def run_of(heading: str) -> tuple[str, str] | None:
    """For the heading of one run's column: its date as written, and the rest."""
    first, _, rest = heading[:LONGEST_NAME].partition(" ")
    others, _, last = heading[:LONGEST_NAME].rpartition(" ")
    if found := split_date(heading[:LONGEST_NAME], periods=True):
        # A heading with a second date is a period, or a line split at the wrong separator.
        return None if split_date(found[1]) else found
    if _YEAR_OR_SERIAL.fullmatch(first):
        return first, rest
    return (last, others) if _YEAR_OR_SERIAL.fullmatch(last) and GEOMETRY.found_in(others) else None


def is_descriptive(heading: str) -> bool:
    """Whether a column tells of its row, and so measures nothing, in a table of any kind."""
    return heading in _DESCRIPTIVE or heading.startswith("Unnamed: ")


def is_circumstance(heading: str) -> bool:
    """Whether a column tells of the site or the run, such as `Line speed` or `NL limit`, rather than of wear."""
    key = header_key(heading)
    # AL is more often alignment than the Italian for "to", and y more often an axis than yards.
    is_position = position_heading(heading) is not None and (
        len(key) > 2 or key == "to" or heading in _LENGTH_UNIT
    )
    if heading in _SITE or is_position or not key or _CIRCUMSTANCE_UNIT.search(heading):
        return True
    found = set(_CIRCUMSTANCE.found_in(without_unit(heading)))
    # "Top band D1" is an indicator, and "Quality band" a verdict.
    found -= {"band"} if GEOMETRY.found_in(heading) else set()
    return bool(found or key.endswith(_ENDINGS)) and not _WEAR.found_in(heading)
