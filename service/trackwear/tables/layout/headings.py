"""What a heading, or a cell near it, looks like. Layout and roles are both told from this."""

import re
from collections.abc import Sequence
from functools import cache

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
_CIRCUMSTANCE_UNIT = re.compile(
    rf"(?:{'|'.join(map(re.escape, words.CIRCUMSTANCE_UNITS))})\s*[)\]]|[°º]C|km/h"
)
_ENDINGS = tuple(map(header_key, words.CIRCUMSTANCE_ENDINGS))
_LENGTH_UNIT = Vocabulary(name for names in words.LENGTH_UNITS.values() for name in names if len(name) > 1)
_WEAR, _DERIVED = Vocabulary(words.WEAR), Vocabulary(words.DERIVED)
_USUAL = Vocabulary(words.GEOMETRY, words.ALSO_GEOMETRY, words.WEAR, words.VALUE, words.STATISTIC)
_FILLERS, _ACTUAL = Vocabulary(words.FILLERS), Vocabulary(words.ACTUAL)
_COMPLETION = Vocabulary(words.COMPLETION_DATE)
_DATING = Vocabulary(words.DATE, words.FILLERS, ["on", "am", "start", "end", "finish"])
_LENGTH = Vocabulary(words.LENGTH)
_OF_LENGTH = Vocabulary(words.LENGTH, words.ACTUAL, *words.LENGTH_UNITS.values())
_RUN = Vocabulary(words.RUN, ["inspection", "survey", "Messung", "tournée"])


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
        rank = recognised if recognised is not None else self._ranks.get(header_key(heading))
        return len(self.column.names) if rank is None and self._is_reworded(heading) else rank

    def _is_reworded(self, heading: str) -> bool:
        """Whether it has nothing but the role's names and fillers, as `Abschnitt / Section` and `N° tronçon` have."""
        column = self.column
        if self.named or column.kind == "position" or not (column.required or column.only_without):
            return False
        names = _vocabulary(tuple(column.names))
        return bool(names.found_in(heading)) and not _FILLERS.rest_of(names.rest_of(heading))


@cache
def _vocabulary(names: tuple[str, ...]) -> Vocabulary:
    return Vocabulary(names)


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


def is_run_number(text: str) -> bool:
    """Whether it only counts the runs, as `Run 3` does."""
    return bool(_RUN.found_in(text)) and _FILLERS.rest_of(_RUN.rest_of(text)).isdigit()


def is_completion(heading: str) -> bool:
    """Whether a column of dates says when the work was done, as against planned."""
    is_worded_so = _ACTUAL.found_in(heading) and not _DATING.rest_of(_ACTUAL.rest_of(heading))
    return heading in _COMPLETION or bool(is_worded_so)


def is_length(heading: str) -> bool:
    """Whether a column gives the length of a stretch: `Length (m)` or `Metres tamped`."""
    is_amount = _ACTUAL.found_in(heading) and _ACTUAL.rest_of(heading) and not _OF_LENGTH.rest_of(heading)
    return heading in _LENGTH or bool(is_amount)


def is_usual_indicator(name: str) -> bool:
    """Whether the name itself shows a measure of wear, as `Top 35 m` and `crack length` do."""
    return bool(_USUAL.found_in(name)) and not _DERIVED.found_in(name)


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
