"""Tables stacked one under another. What a title gives holds only down to the next title."""

import re
from collections.abc import Sequence
from functools import reduce
from operator import and_

import polars as pl

from trackwear.tables.errors import AmbiguousTableError
from trackwear.tables.layout.context import Found
from trackwear.tables.layout.titles import dates_in
from trackwear.tables.parsing.cells import none_of
from trackwear.tables.values.gathering import Gathered

_TITLE_ROWS = 3  # how far above its header a title may stand


def refuse_other_headers(found: Found, cells: Gathered, keys: Sequence[int]) -> None:
    """Under a second header the columns mean something else, so `skip_invalid` must not pass over it."""
    marks = [cells.texts[at].mark(cells.texts[at].distinct == found.header.cells[at]) for at in keys]
    if len(marks) > 1 and (again := reduce(and_, marks)).any():
        raise AmbiguousTableError(
            f"Row {cells.rows.filter(again)[0]} is the header of another table, with other columns.",
            "Send each table on a sheet or in a file of its own.",
        )


def later_titles(
    found: Found, cells: Gathered, keys: Sequence[int], is_data: pl.Series
) -> tuple[pl.Series, dict[str, pl.Series]]:
    """Marks the titles among the rows, and gives each row's text for the roles that they supply.

    A later title must be worded as the first, but for its date or its id. Any other is refused.
    """
    is_title = none_of(cells.rows)
    from_title = any(notice.code == "taken_from_title" for notice in found.notices)
    if not keys or not (from_title or found.header.runs or "date" in found.given):
        return is_title, {}
    short = ((cells.counts <= 2) & is_data).arg_true()
    first = cells.texts[keys[0]].gather(short)
    lone = short.filter((cells.counts.gather(short) == 1) | first.str.ends_with(":").fill_null(False))
    wordings = {
        role: re.compile(re.escape(title).replace(re.escape(value), "(.+)", 1))
        for role, value in found.given.items()
        for title in found.titles
        if value in title and (title != value or role == "date")
    }
    supplied: dict[str, pl.Series] = {}
    for place, row, text in zip(
        lone, cells.rows.gather(lone), cells.texts[keys[0]].gather(lone), strict=True
    ):
        values = {role: value for role in wordings if (value := _value(role, wordings[role], text or ""))}
        for role, value in values.items():
            supplied.setdefault(role, pl.repeat(None, is_title.len(), dtype=pl.String, eager=True))[place] = (
                value
            )
        if values or text in found.titles:
            is_title[place] = True
        elif text and (dates_in(text) or any(0 < repeat - row <= _TITLE_ROWS for repeat in cells.repeats)):
            raise AmbiguousTableError(
                f"Row {row} looks like the title of another table, to which the first title may not apply.",
                "Send each table on a sheet of its own, or give every row its date and its indicator.",
            )
    return is_title, {
        role: texts.forward_fill().fill_null(found.given[role]) for role, texts in supplied.items()
    }


def _value(role: str, wording: re.Pattern[str], text: str) -> str | None:
    match = wording.fullmatch(text)
    return match[1] if match and (role != "date" or dates_in(match[1]) == [match[1]]) else None
