"""A table's columns of positions, read together: the length from start to end shows their unit."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from trackwear.notices import Notice
from trackwear.tables.errors import listed
from trackwear.tables.parsing.cells import Coded, Parsed
from trackwear.tables.parsing.positions import heading_units, major_units, parse_positions, split_ranges
from trackwear.tables.request import ReadOptions

# No line is this long, and no section or stretch of work, in km.
_LONGEST_LINE, _LONGEST_STRETCH = 10_000, 100
# A length without a unit is in metres if any reaches this.
_SHORTEST_METRES = 20


def read_positions(
    rows: pl.Series, columns: Mapping[str, tuple[Coded, str]], options: ReadOptions
) -> tuple[dict[str, Parsed], list[Notice]]:
    """`columns` has the cells and the heading of each role, and of each `ROLE_minor` that goes with it.

    Without `end_km`, the ends may come from a `length`, or from ranges under `start_km`.
    """
    texts = {
        role: (cells.distinct.gather(cells.codes), heading) for role, (cells, heading) in columns.items()
    }
    length = texts.pop("length", None)
    if texts.keys() == {"start_km"} and (ends := split_ranges(texts["start_km"][0])):
        heading = texts["start_km"][1]
        texts, length = {"start_km": (ends[0], heading), "end_km": (ends[1], heading)}, None
    parsed, notices = _in_km(rows, texts, options)
    if length:
        parsed["end_km"] = _end_from_length(rows, parsed["start_km"], *length, options)
    return parsed, notices


def _end_from_length(
    rows: pl.Series, start: Parsed, cells: pl.Series, heading: str, options: ReadOptions
) -> Parsed:
    in_miles = heading_units(heading) == ["miles"]
    length = parse_positions(rows, cells, heading, options.decimal, "miles" if in_miles else None)
    if not heading_units(heading) and (length.values >= _SHORTEST_METRES).any():
        length = parse_positions(rows, cells, heading, options.decimal, "m")
    return replace(length, values=(start.values + length.values).round(9))


def _in_km(
    rows: pl.Series, texts: Mapping[str, tuple[pl.Series, str]], options: ReadOptions
) -> tuple[dict[str, Parsed], list[Notice]]:
    parsed = {
        role: parse_positions(rows, *column, options.decimal, options.position_unit)
        for role, column in texts.items()
        if not role.endswith("_minor") and f"{role}_minor" not in texts
    }
    for role in [role for role in texts if f"{role}_minor" in texts]:
        (cells, heading), minor = texts[role], texts[f"{role}_minor"]
        # Beside 130.2, a column with 130200 is the same position again, and no part of it.
        is_part = (
            not cells.str.contains(r"[.,+][0-9]*[1-9]").any()
            and not minor[0].str.contains(r"^[0-9]{5}").any()
        )
        parsed[role] = parse_positions(
            rows, cells, heading, options.decimal, options.position_unit, minor if is_part else None
        )
    headings = [texts[role][1] for role in parsed]
    is_plain = not any(texts[role][0].str.contains(r"[+/a-zA-Z]").any() for role in parsed)
    if options.position_unit or not is_plain or any(set(major_units(h)) - {"km"} for h in headings):
        return parsed, []
    in_metres = any((column.values.abs() >= _LONGEST_LINE).any() for column in parsed.values())
    if "start_km" in parsed and "end_km" in parsed and not any(map(major_units, headings)):
        lengths = (parsed["end_km"].values - parsed["start_km"].values).abs().drop_nulls()
        in_metres |= 2 * (lengths >= _LONGEST_STRETCH).sum() > lengths.len()
    if not in_metres:
        return parsed, []
    message = (
        f"{listed(headings)} are too large for kilometres, and were read as metres. "
        "Otherwise set `position_unit`."
    )
    as_metres = {
        role: replace(p, values=pl.Series(p.values.to_numpy() / 1000, nan_to_null=True))
        for role, p in parsed.items()
    }
    return as_metres, [Notice("positions_in_metres", message)]
