"""Joins a row of years to the row of months under it, so that each run's heading has its whole date."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from trackwear.tables import words
from trackwear.tables.layout.headings import is_number
from trackwear.tables.layout.titles import OTHER_DATE
from trackwear.tables.names import Vocabulary

_YEAR = re.compile(r"(?:19|20)\d\d")
_MONTH = re.compile(r"(?:(\d\d?)[-. ]+(?=[^\W\d]))?(\w+?)[.月]?")
_MONTHS = {
    **{name: month for month, names in enumerate(words.MONTHS, 1) for name in names.split()},
    **{f"{month:{form}}": month for month in range(1, 13) for form in ("", "02")},
    **{f"q{quarter}": 3 * quarter for quarter in range(1, 5)},
}
_LABEL = Vocabulary(words.YEAR, words.MONTH, ["quarter"])


def join_years(upper: Sequence[str], lower: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """What is left of the upper row, and the headings. None unless these are years over their months.

    A year spreads to the right, over months that are in order.
    """
    if not any(map(_YEAR.fullmatch, upper)) or any(map(OTHER_DATE.found_in, upper)):
        return None
    titles, headings, year = [], [], ""
    days: dict[str, list[tuple[int, int]]] = {}
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        year = top if _YEAR.fullmatch(top) else "" if top else year
        top, bottom = ("" if cell in _LABEL else cell for cell in (top, bottom))
        if day := _day_of(bottom):
            if not year:
                return None
            days.setdefault(year, []).append(day)
            headings.append(
                f"{year}-{day[0]:02}" if bottom[0].isdigit() and not day[1] else f"{bottom} {year}"
            )
        elif is_number(bottom) or (not days and top and re.search(r"\d", bottom)):
            return None
        else:
            headings.append(bottom or ("" if top == year else top))
            titles += [top] if bottom and top != year else []
    in_order = all(own in (sorted(own), sorted(own, reverse=True)) for own in days.values())
    if not in_order or sum(map(len, days.values())) < 2 or _may_be_readings(upper, lower):
        return None
    return titles, headings


def _day_of(cell: str) -> tuple[int, int] | None:
    """The month, and the day or else 0."""
    match = _MONTH.fullmatch(cell[:30].lower())
    return (_MONTHS[match[2]], int(match[1] or 0)) if match and match[2] in _MONTHS else None


def _may_be_readings(upper: Sequence[str], lower: Sequence[str]) -> bool:
    """Small whole numbers may be a section's values, under a column for each year."""
    numbers = [at for at, cell in enumerate(lower) if cell.isdecimal()]
    years = set(filter(_YEAR.fullmatch, upper))
    has_id = bool(upper[0] and upper[0] not in _LABEL and lower[0]) or any(map(str.isdigit, lower[0]))
    return bool(numbers) and (has_id or len(numbers) <= len(years))
