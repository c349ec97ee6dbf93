"""The columns that say where on the railway a row lies."""

from functools import partial

from trackwear.tables import words
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.positions import MINOR_UNITS, End, position_heading
from trackwear.tables.request import Column

_ACTUAL, _PLANNED = Vocabulary(words.ACTUAL), Vocabulary(words.PLANNED)


def place_columns(*, instead_of: str | None = None) -> list[Column]:
    """`line`, `track`, `start_km` and `end_km`, all optional.

    With `instead_of`, they are read only where the table lacks that role, and a lone position is the start.
    Otherwise one column serves only if it holds ranges.
    """
    column = partial(Column, required=False, only_without=instead_of)
    columns = [
        column("line", "text", words.LINE, in_blocks=bool(instead_of), in_titles=bool(instead_of)),
        column("track", "text", words.TRACK, in_blocks=bool(instead_of), in_titles=bool(instead_of)),
    ]
    ends: tuple[End, End] = ("start", "end")
    for end in ends:
        rank = partial(_rank, end=end, of_work=instead_of is not None)
        role = f"{end}_km"
        columns += [
            column(role, "position", (), recognise=partial(rank, minor=False), in_blocks=bool(instead_of)),
            column(
                f"{role}_minor",
                "text",
                (),
                recognise=partial(rank, minor=True),
                only_with=role,
                in_blocks=bool(instead_of),
            ),
        ]
    return columns


def _rank(heading: str, *, end: End, of_work: bool, minor: bool) -> int | None:
    """Where the work was done goes before where it was planned."""
    for place, qualifier in ((0, _ACTUAL), (20, _PLANNED)) if of_work else ():
        if qualifier.found_in(heading):
            rank = _plain_rank(qualifier.rest_of(heading), end, lone=False, minor=minor)
            return None if rank is None else place + rank
    rank = _plain_rank(heading, end, lone=end == "start" and (of_work or not minor), minor=minor)
    return None if rank is None else 10 + rank


def _plain_rank(heading: str, end: End, *, lone: bool, minor: bool) -> int | None:
    """A heading that names its end goes before one that doesn't, and kilometres or miles before smaller units."""
    named = position_heading(heading)
    if named is None or named[0] not in (end, "point" if lone else end):
        return None
    is_point, unit = named[0] == "point", named[1]
    if minor:
        return int(is_point) if unit in MINOR_UNITS else None
    if is_point and unit in MINOR_UNITS and len(heading.strip("[]() ")) <= 2:
        return None
    return 5 * is_point + {"km": 0, "miles": 1, None: 2, "m": 3}.get(unit, 4)
