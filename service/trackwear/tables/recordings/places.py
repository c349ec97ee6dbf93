"""Each sample's place, as a kilometre post and the metres past it.

One number won't do: in a kilometre that is too long, 129+1040 lies before 130+0000.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from trackwear.faults import Choice
from trackwear.notices import Notice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, quote
from trackwear.tables.missing import Floats
from trackwear.tables.names import Vocabulary, without_unit
from trackwear.tables.parsing.cells import BLANKS
from trackwear.tables.parsing.positions import (
    METRES,
    MINOR_UNITS,
    heading_units,
    parse_positions,
    position_heading,
)
from trackwear.tables.request import DecimalMark, PositionUnit, ReadOptions
from trackwear.tables.table import Table
from trackwear.threads import in_threads

READ_AS_METRES = "positions_in_metres"

_DISTANCE, _POST = Vocabulary(words.DISTANCE), Vocabulary(words.POST)
_MENTIONS = Vocabulary(words.POSITION, words.DISTANCE)
_TRIED_CELLS, _CELLS_AT_ONCE = 1000, 100_000
# No line is this long, and no samples are this far apart, in km.
_LONGEST_LINE, _WIDEST_STEP = 10_000, 0.01
# A post stays the same for more samples than this. A whole position that is merely rounded doesn't.
_SAMPLES_PER_POST = 20
_SHORTEST_KM = 900  # in metres


def rank_position(heading: str, *, metres: bool = False) -> int | None:
    """Kilometres or miles go before smaller units, and a place before a distance or the start of a stretch.

    With `metres`, it ranks the headings of a second column.
    """
    # A unit in brackets alone stands in the row under the headings. A lone "y" is more likely a channel than yards.
    if not any(map(str.isalpha, heading)) or heading[0] in "[(" or heading.lower() == "y":
        return None
    unit = next(iter(heading_units(heading)), None)
    if _POST.found_in(heading):
        rest = _POST.rest_of(heading)
        kind = None if rest and not position_heading(rest) else 0
    elif named := position_heading(heading):
        kind = None if named[0] == "end" else 2 * (named[0] == "start")
    elif re.sub(r"(?i)[\s_]+(?:k?m|ft)$", "", without_unit(heading)) in _DISTANCE:
        kind = 1
    else:
        # Such as "Distance along the track [m]".
        kind = 3 if unit and not metres and _MENTIONS.found_in(heading) else None
    if kind is None or (metres and unit not in MINOR_UNITS):
        return None
    return 4 * kind + {"km": 0, "miles": 1, None: 2}.get(unit, 3)


@dataclass(frozen=True)
class _Places:
    """`distance` is in metres. `beyond` is the thousands of them that were written after a post, and so pass none."""

    distance: Floats
    beyond: Floats | float = 0.0
    is_plain: bool = False


def with_places(table: Table, options: ReadOptions) -> Table:
    """From the texts `position` and perhaps `metres`, to the numbers `post` and `metres`."""
    read = {}
    for role in (role for role in ("position", "metres") if role in table.rows):
        heading = table.headers[role]
        unit = options.position_unit if role == "position" else None if heading_units(heading) else "m"
        if role == "position" and not unit and heading in _POST and _counts_from_miles(table):
            unit = "miles"
        table, read[role] = _read(table, role, options, unit)
        if read[role].distance.size != table.rows.height:
            return with_places(table, options)  # Some rows were skipped.
    places, heading = read["position"], table.headers["position"]
    if "metres" in read:
        places = _joined(places, read["metres"], table)
    if places.is_plain and not options.position_unit and _are_metres(places.distance / 1000, heading):
        places = _Places(places.distance / 1000)
        message = (
            f"{quote(heading)} was read as metres, as kilometres don't fit. Otherwise set `position_unit`."
        )
        table = table.warn(Notice(READ_AS_METRES, message))
    post = np.floor(places.distance / 1000 + 1e-10) - places.beyond
    metres = (places.distance - 1000 * post).round(6)
    rows = table.rows.drop("position", "metres", strict=False)
    return replace(table, rows=rows.with_columns(post=pl.Series(post), metres=pl.Series(metres)))


def refuse_unnamed_posts(table: Table) -> None:
    """Metres that start again just where another column counts on are those past its posts."""
    if "metres" in table.headers or table.rows.is_empty() or not table.rows["post"].is_between(0, 1).all():
        return
    steps = np.diff((1000 * table.rows["post"] + table.rows["metres"]).to_numpy())
    passed = -np.sign(steps) * (np.abs(steps) > _SHORTEST_KM)
    headings = {use.name: use.heading for use in table.dialect.columns}
    for values in table.measures if passed.any() else ():
        if np.array_equal(np.diff(values.to_numpy()), passed):
            posts = headings[values.name]
            raise AmbiguousTableError(
                f"{quote(table.headers['position'])} starts again wherever {quote(posts)} changes.",
                "If that column holds the kilometre posts, give it in `position_column`. "
                "Otherwise name it in `ignore_columns`.",
                choices=[Choice("position_column", [posts]), Choice("ignore_columns", [posts])],
            )


def _counts_from_miles(table: Table) -> bool:
    return heading_units(table.headers.get("metres", "")) not in ([], ["m"])


def usual_step(position: Floats) -> float:
    """Over several samples, since a position may be written more coarsely than they are taken."""
    apart = int(np.clip(len(position) // 3, 1, 16))
    steps = np.abs(np.diff(position[::apart]))
    return float(np.median(steps[steps > 0])) / apart if steps.any() else 0.0


def _read(table: Table, role: str, options: ReadOptions, unit: PositionUnit | None) -> tuple[Table, _Places]:
    """The reader parses some of the cells. If plain arithmetic gives the same, that does the rest."""
    cells, heading, rows = table.rows[role].cast(pl.String), table.headers[role], table.rows["row"]
    every = cells.len() // _TRIED_CELLS + 1
    if cells.gather_every(every).str.contains(f"[{BLANKS}]").any():
        cells = cells.str.strip_chars(BLANKS)
    some = cells.gather_every(every)
    decimal = options.decimal or _decimal_mark(some, table)
    tried = parse_positions(rows.gather_every(every), some, heading, decimal, unit).values.to_numpy() * 1000
    for places in _by_arithmetic(cells, some):
        if np.allclose(places.distance[::every], tried, rtol=0, atol=1e-5):
            return table, places
    cells = cells.str.strip_chars(BLANKS).replace("", None)
    parsed = parse_positions(rows, cells, heading, decimal, unit)
    distance = parsed.values.to_numpy() * 1000
    parts = cells.str.extract_groups(r"(\d+)\s*(?:km\s*\+?|\+)\s*([1-9]\d{3}(?:[.,]\d+)?)").struct.unnest()
    post, metres = (_numbers(part) for part in parts)
    beyond = np.where(np.abs(1000 * post + metres - distance) < 1e-5, metres // 1000, 0)
    is_plain = not cells.str.contains(r"[+a-zA-Z]").any()
    table = table.reject(parsed.bad, parsed.faults, skip_invalid=options.skip_invalid)
    if role == "position" and not parsed.bad.any():
        # Such as "NaN", where the car had no fix.
        table = table.leave_out(parsed.values.is_null(), "has no position")
    return table, _Places(distance, beyond, is_plain)


def _decimal_mark(cells: pl.Series, table: Table) -> DecimalMark | None:
    """That of the table's other numbers, unless the positions hold the other."""
    mark = table.dialect.decimal or ("point" if table.dialect.separator in (",", None) else None)
    return None if cells.str.contains("," if mark == "point" else ".", literal=True).any() else mark


def _by_arithmetic(cells: pl.Series, some: pl.Series) -> Iterator[_Places]:
    """The ways to read cells that are all like `130+100.25`, or all plain numbers."""
    has_post = some.str.contains("+", literal=True).any()
    has_comma = some.str.contains(",", literal=True).any()
    numbers = np.empty((1 + has_post, cells.len()))

    def convert(start: int) -> None:
        part = cells.slice(start, _CELLS_AT_ONCE)
        part = part.str.replace(",", ".", literal=True) if has_comma else part
        texts = part.str.splitn("+", 2).struct.unnest() if has_post else part.to_frame()
        for column, converted in zip(texts, numbers, strict=True):
            converted[start : start + part.len()] = column.cast(pl.Float64, strict=False).to_numpy()

    in_threads(convert, range(0, cells.len(), _CELLS_AT_ONCE))
    if not np.isfinite(numbers).all():
        return
    if not has_post:
        yield from (_Places((numbers[0] * unit).round(6), is_plain=True) for unit in METRES.values())
    elif not np.signbit(numbers).any():
        yield _Places(1000 * numbers[0] + numbers[1], np.floor(numbers[1] / 1000))


def _numbers(cells: pl.Series) -> Floats:
    return cells.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False).to_numpy()


def _joined(major: _Places, minor: _Places, table: Table) -> _Places:
    """A second column holds the metres past the post, or the whole position again, or something else."""
    past = minor.distance - major.distance
    if ((past > -1) & (past < 1000)).all() and major.distance.any():
        return replace(minor, is_plain=False)
    turns, steps = np.diff(major.distance) != 0, np.abs(np.diff(minor.distance))
    if _SAMPLES_PER_POST * turns.sum() > np.count_nonzero(steps > 0):
        return major
    if turns.any() and 2 * np.count_nonzero(steps[turns] < 1000 * _WIDEST_STEP) > turns.sum():
        headings = [table.headers[role] for role in ("position", "metres")]
        raise AmbiguousTableError(
            f"{quote(headings[1])} doesn't start again at each post of {quote(headings[0])}.",
            "If it is the position along the track, give it in `position_column`.",
            choices=[Choice("position_column", headings[1:])],
        )
    metres = np.nan_to_num(minor.distance)
    in_km = heading_units(table.headers["metres"]) in ([], ["m"])
    return _Places(major.distance + metres, np.floor(metres / 1000).clip(0) if in_km else 0.0)


def _are_metres(km: Floats, heading: str) -> bool:
    units = heading_units(heading)
    if not km.size or units not in ([], ["km"]):
        return False
    return bool(np.abs(km).max() >= _LONGEST_LINE or (not units and usual_step(km) >= _WIDEST_STEP))
