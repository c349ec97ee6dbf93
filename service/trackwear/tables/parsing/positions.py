"""Positions along a track, as kilometres, however they are written.

A cell is a number in the unit of its heading, a number with its own unit, kilometres plus metres (`130+100`), or
miles with yards or chains (`12m 220y`). The metres, yards or chains may also have a column of their own.
"""

import re
from collections.abc import Sequence
from typing import Literal

import polars as pl

from trackwear.faults import Choice, Fault
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, TableError, quote
from trackwear.tables.names import Vocabulary, words_of
from trackwear.tables.parsing.cells import Parsed, list_faults
from trackwear.tables.parsing.numbers import NumberColumn
from trackwear.tables.request import DecimalMark, PositionUnit

End = Literal["start", "end", "point"]

METRES = {"km": 1000.0, "m": 1.0, "miles": 1609.344, "yards": 0.9144, "chains": 20.1168, "feet": 0.3048}
MINOR_UNITS = ("m", "yards", "chains", "feet")

_OF_MILES = (["yards"], ["chains"])
_UNITS = {unit: Vocabulary(names) for unit, names in words.LENGTH_UNITS.items()}
_START, _END = Vocabulary(words.START), Vocabulary(words.END)
_MILEAGE = Vocabulary(words.MILEAGE)
_NOUNS = Vocabulary(words.POSITION, *words.LENGTH_UNITS.values())
_KNOWN = Vocabulary(
    words.START, words.END, words.POSITION, *words.LENGTH_UNITS.values(), ["in", "en", "mm", "cm", "hm"]
)
_UNKNOWN_UNIT = re.compile(r"\b[cmh]m\b", re.IGNORECASE)

_NUMBER = r"[0-9]{1,7}(?:[.,][0-9]+)?"
_LABEL = r"^(?:km|p\.?k\.?|kp|d?k)\s*|\s*km$"
# The forms that name their own units: a pattern, and the units of its two numbers. 130,1+23 is German.
_FORMS = (
    (rf"(?<a>{_NUMBER})\s*\+\s*(?<b>[0-9]{{1,4}}(?:[.,][0-9]+)?)\s*m?", "km", "m"),
    (r"(?<a>[0-9]{1,4})/(?<b>[0-9]{3})", "km", "m"),
    (rf"(?<a>[0-9]{{1,5}})\s*km\s*\+?\s*(?<b>{_NUMBER})\s*m?", "km", "m"),
    (rf"(?<a>[0-9]{{1,4}})\s*(?:m|mi|miles?)\s*(?<b>{_NUMBER})\s*(?:y|yds?|yards?)", "miles", "yards"),
    (rf"(?<a>[0-9]{{1,4}})\s*(?:m|mi|miles?)\s*(?<b>{_NUMBER})\s*(?:c|chs?|chains?)", "miles", "chains"),
    (rf"(?<a>{_NUMBER})\s*(?:mi|miles?)(?<b>)", "miles", "m"),
    (rf"mp\s*(?<a>{_NUMBER})(?<b>)", "miles", "m"),
)
_FROM, _TO = "|".join(words.START), "|".join((*words.END, "à"))
_RANGE = rf"(?i)^(?:(?:{_FROM}) )?(.*?\d[a-z ]*?)\s*(?:[-–—÷~]|\.\.| (?:{_TO}) )\s*(.*\d.*)$"
_MARKS: dict[DecimalMark, str] = {"point": ".", "comma": ","}


def position_heading(heading: str) -> tuple[End, str | None] | None:
    """The end of a stretch that a heading names, and its unit: `("start", "yards")` for `Start Yards`.

    None if the heading is no position's.
    """
    rest = " ".join(words_of(heading))
    for word in _KNOWN.found_in(heading):
        rest = rest.replace(word, "", 1)
    if rest.strip() or not (_NOUNS.found_in(heading) or len(heading.strip()) > 1):
        return None
    end: End = "end" if _END.found_in(heading) else "start" if _START.found_in(heading) else "point"
    if end == "point" and not _NOUNS.found_in(heading):
        return None
    return end, next(iter(heading_units(heading)), None)


def split_ranges(cells: pl.Series) -> tuple[pl.Series, pl.Series] | None:
    """The two ends of cells such as `130.0-130.4`, or None if the column has no such cell."""
    start, end = cells.str.extract_groups(_RANGE).struct.unnest()
    # In 130+000-400 the end leaves out its kilometre.
    whole = start.str.extract(r"(\d+\+)\d{3}$") + end.str.extract(r"^(\d{3})$")
    return (start.fill_null(cells), whole.fill_null(end)) if end.count() else None


def heading_units(heading: str) -> list[str]:
    """The units that a heading names, the larger first. In `PK (m)`, the brackets have the last word."""
    if _MILEAGE.found_in(heading) and (metric := heading_units(_MILEAGE.rest_of(heading))) in (["km"], ["m"]):
        return metric
    bracket = re.search(r"[(\[].*", heading)
    for text in (bracket[0] if bracket else "", heading):
        if units := [unit for unit, names in _UNITS.items() if names.found_in(text)]:
            return sorted(units, key=lambda unit: -METRES[unit])
    return []


def major_units(heading: str) -> list[str]:
    """Those of a whole position. There `Ch` alone is short for chainage, which names no unit."""
    units = heading_units(heading)
    return [] if units == ["chains"] and "ch" in words_of(heading) else units


def parse_positions(
    rows: pl.Series,
    cells: pl.Series,
    heading: str,
    decimal: DecimalMark | None = None,
    unit: PositionUnit | None = None,
    minor: tuple[pl.Series, str] | None = None,
) -> Parsed:
    """The positions in km, null where a cell is empty.

    `unit` overrides the heading's, for plain numbers. `minor` is the cells and the heading of a second column, whose
    metres, yards or chains are added.
    """
    if unit is None and _UNKNOWN_UNIT.search(heading):
        raise TableError(f"The column {quote(heading)} is not in kilometres.", "Convert it to km.")
    units = unit.split(".") if unit else major_units(heading)
    # Beside chains or yards, M is for miles.
    if minor and (not units or (units == ["m"] and not unit and heading_units(minor[1]) in _OF_MILES)):
        units = ["km" if heading_units(minor[1]) in ([], ["m"]) else "miles"]
    parsed = _metres(rows, cells, heading, decimal, units or ["km"], settled=bool(unit or minor))
    metres, bad, faults = parsed.values, parsed.bad, parsed.faults
    if minor:
        added = _metres(rows, minor[0], minor[1], decimal, heading_units(minor[1]) or ["m"], settled=True)
        metres, bad, faults = metres + added.values.fill_null(0), bad | added.bad, faults + added.faults
    # Rounded to the micrometre, so that 130+100 is the very number that 130.1 is.
    return Parsed(pl.Series(heading, (metres.to_numpy() / 1000).round(9), nan_to_null=True), bad, faults)


def show_position(km: float, *, miles: bool = False) -> str:
    """`km 130+100` or `12m 0220y`, to the metre or the yard."""
    sign = "-" if km < 0 else ""
    if miles:
        return "{}{}m {:04}y".format(sign, *divmod(round(abs(km) * 1000 / METRES["yards"]), 1760))
    return "km {}{}+{:03}".format(sign, *divmod(round(abs(km) * 1000), 1000))


def _metres(
    rows: pl.Series,
    cells: pl.Series,
    heading: str,
    decimal: DecimalMark | None,
    units: Sequence[str],
    *,
    settled: bool,
) -> Parsed:
    written = cells.cast(pl.String).str.to_lowercase()
    texts = written.str.replace_all(_LABEL, "")
    spelled = _spelled_out(texts, units)
    plain = texts.to_frame("text").select(pl.when(spelled.is_null()).then("text")).to_series()
    column = NumberColumn(heading, decimal)
    column.take(rows, plain)
    # Kilometres are given to the metre, so 130.100 has decimals unless another cell shows otherwise.
    used = {mark for mark, symbol in _MARKS.items() if plain.str.contains(symbol, literal=True).any()}
    parsed = column.finish(set() if units[0] in MINOR_UNITS else used, comma_separated=False)
    if units == ["miles"] and not settled and not re.search(r"(?i)post|\bmp\b|dec", heading):
        _require_decimal_miles(rows, parsed.values, cells, heading)
    numbers, bad = parsed.values * METRES[units[0]], parsed.bad
    if len(units) > 1 and units[0] == "miles":
        whole = parsed.values.cast(pl.Int64, strict=False)
        part = ((parsed.values - whole) * (100 if units[1] == "chains" else 10_000)).round(6) * METRES[
            units[1]
        ]
        numbers, bad = whole * METRES["miles"] + part, bad | (part.abs() >= METRES["miles"]).fill_null(False)
    numbers = (parsed.values * 1000).zip_with((written != texts).fill_null(False), numbers)
    message = "{} is no position. Write it like 130.1, 130+100 or 12m 220y."
    faults = list_faults(rows, cells, bad, heading, lambda cell: message.format(quote(str(cell))))
    return Parsed(numbers.fill_null(spelled), bad, faults)


def _spelled_out(texts: pl.Series, units: Sequence[str]) -> pl.Series:
    """The metres of the cells that are more than a plain number."""
    metres = pl.repeat(None, texts.len(), dtype=pl.Float64, eager=True)
    forms = list(_FORMS)
    if units[0] == "miles":
        # Among miles, "12m" is no twelve metres, and 12+220 has the heading's smaller unit or none.
        forms[:1] = [(_FORMS[0][0], "miles", unit) for unit in units[1:2]]
    elif units[0] in ("yards", "chains", "feet"):
        del forms[0]
    forms.append((rf"(?<a>{_NUMBER})\s*m(?<b>)", "miles" if units[0] == "miles" else "m", "m"))
    for pattern, major, minor in forms:
        if not (metres.is_null() & texts.str.contains(r"[+/a-z]")).any():
            break
        sign, first, second = texts.str.extract_groups(rf"^(?<sign>[-−])?{pattern}$").struct.unnest()
        total = _as_numbers(first) * METRES[major] + _as_numbers(second).fill_null(0) * METRES[minor]
        metres = metres.fill_null(total.zip_with(sign.is_null(), -total))
    return metres


def _as_numbers(texts: pl.Series) -> pl.Series:
    return texts.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)


def _require_decimal_miles(rows: pl.Series, miles: pl.Series, cells: pl.Series, heading: str) -> None:
    """British mileages put yards or chains after the point: 12.0220 is 12 miles and 220 yards."""
    parts = (miles.abs() % 1).round(9)
    places = (parts > 0).arg_true()
    readings = ["miles.yards"] * (parts < 0.176).all()
    readings += ["miles.chains"] * ((parts < 0.8) & (parts.round(2) == parts)).all()
    if places.len() and readings:
        raise AmbiguousTableError(
            f"The column {quote(heading)} doesn't show what follows the miles: a fraction, yards or chains.",
            f"Set `position_unit` to miles or {' or '.join(readings)}.",
            [Fault(f"{quote(str(cells[places[0]]))} is open.", row=rows[places[0]], column=heading)],
            choices=[Choice("position_unit", ["miles", *readings])],
        )
