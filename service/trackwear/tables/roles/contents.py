"""Whether a column's first cells fit the role that its heading suggests."""

import re
from collections.abc import Sequence

from trackwear.tables import words
from trackwear.tables.layout.header import Header
from trackwear.tables.layout.headings import holds_dates, is_completion
from trackwear.tables.layout.titles import OTHER_DATE, split_date
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.positions import position_heading
from trackwear.tables.request import Column

_POSITION = re.compile(r"(?i)(?:\w+ )?(?:km|p\.?k\.?|kp|d?k|mp)?\s*[-−]?[\d.,]")
_RANGE = re.compile(
    r"(?i)(?:km|pk|k|mp)? ?\d[\d.,+ a-z]{0,20}?(?:[-–—÷~]|\.\.| (?:to|bis|à) )[a-z ]{0,4}"
    r"(?:\d[\d.,+/ ]*(?:k?m|mi|miles?|y|yds?|yards?|c|chs?|chains?)? ?){1,2}$"
)
_TIME = re.compile(r"\d\d?[:h]\d\d")
_BARE_CLOCK = re.compile(r"(?:[01]\d|2[0-4])\.?[0-5][05]")
_COUNTED_DAY = re.compile(r"[345]\d{4}(?:[.,]\d+)?|1\d{12}")
_COMPLETION, _ACTUAL = Vocabulary(words.COMPLETION_DATE), Vocabulary(words.ACTUAL)


def may_hold(column: Column, header: Header, at: int) -> bool:
    cells, heading = header.column(at), header.cells[at]
    if column.kind == "position":
        return not holds_dates(cells) and not any(":" in cell for cell in cells)
    if "(" in heading and OTHER_DATE.found_in(heading.partition("(")[2]):
        return False
    filled = [cell for cell in cells if cell]
    if not filled:
        # A mere "Worked" may stand over ticks.
        return is_completion(heading) and (heading in _COMPLETION or heading not in _ACTUAL)
    return all(map(_COUNTED_DAY.fullmatch, filled)) or any(
        split_date(cell[:60], periods=True) for cell in filled
    )


def may_be_place(column: Column, header: Header, at: int) -> bool:
    """A "location" may hold names, and "From" a time. Where a lone position means nothing, it must hold ranges."""
    end, unit = position_heading(header.cells[at]) or (None, None)
    cells = [cell for cell in header.column(at) if cell]
    if unit is None and cells and (holds_dates(cells) or all(map(_TIME.match, cells))):
        return False
    if column.only_without:
        return _begins_like_positions(cells)
    return end in ("start", "end") or 2 * sum(bool(_RANGE.match(cell)) for cell in cells) > len(cells)


def holds_bare_clocks(header: Header, at: int) -> bool:
    """`2300` and `23.00` are times beside an end in the small hours that is padded, as `0430` is."""
    for start in {max(at - 1, 0), at}:
        pairs = [
            pair for pair in zip(header.column(start), header.column(start + 1), strict=True) if any(pair)
        ]
        if all(_BARE_CLOCK.fullmatch(cell) for pair in pairs for cell in pair) and any(
            end[0] == "0" != begin[0] for begin, end in pairs
        ):
            return True
    return False


def _begins_like_positions(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * sum(bool(_POSITION.match(cell)) for cell in filled) >= len(filled)
