"""Codes that mean "not measured": one rule for inspections and for loads.

A number is a code if the user says so, or if it is a customary code and the rest of its column shows that it is no
reading. So −999 among levels of 1 mm is a code, and 999 among flows of that size is a flow.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from trackwear.notices import Notice
from trackwear.tables.errors import TableError

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Integers = NDArray[np.integer]

MAX_CODES = 50

_NINES = [float(f"{'9' * whole}.{'9' * decimals}") for whole in range(1, 11) for decimals in range(5)]
# The ends of 16 and 32 bits, also in tenths and hundredths, and the fill values of floating-point formats.
_WORD_ENDS = [
    end / unit for end in (32767, 32768, 65535, 2**31 - 1, 2**31, 2**32 - 1) for unit in (1, 10, 100)
]
_OTHERS = [6999, 7777, 7999, 8888, 9998, 88888, 1e10, 1e20, 1e30]
_CUSTOMARY = np.setdiff1d(np.outer([-1, 1], [1, *_NINES, *_WORD_ENDS, *_OTHERS]), [1, 9, 9.9])
# Single precision turns −999.9 into −999.900024.
_SINGLE = _CUSTOMARY.astype(np.float32).astype(float)
_CUSTOMARY = np.union1d(_CUSTOMARY, _SINGLE[_SINGLE % 1 != 0])


@dataclass(frozen=True)
class MissingCodes:
    """What the `missing` parameter says.

    Attributes
    ----------
    numbers
        Codes, whatever else the column holds.
    words
        Texts that stand for an empty cell, in lower case.
    readings
        Numbers that are never codes.
    """

    numbers: tuple[float, ...] = ()
    words: tuple[str, ...] = ()
    readings: tuple[float, ...] = ()


def parse_missing(text: str | None) -> MissingCodes:
    """Reads a list such as `-1,n.m.,!0`, where `!` marks a number that is a true reading.

    Semicolons may part the items instead, and a comma is then a decimal mark: `-99,9;n.m.`.
    """
    text = text or ""
    items = [item.strip() for item in text.split(";" if ";" in text else ",") if item.strip()]
    if len(items) > MAX_CODES:
        message = f"`missing` lists {len(items)} codes."
        raise TableError(message, f"List at most {MAX_CODES}.", parameter="missing")
    numbers, words, readings = [], [], []
    for item in items:
        try:
            number = float(item.removeprefix("!").replace("−", "-").replace(",", "."))
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            words.append(item.lower())
        elif item.startswith("!"):
            readings.append(number)
        else:
            numbers.append(number)
    return MissingCodes(tuple(numbers), tuple(words), tuple(readings))


def not_measured(
    values: Floats, own: MissingCodes, times: Integers | None = None, series: Integers | None = None
) -> Flags:
    """Marks the codes in one column of readings, in which an empty cell is NaN.

    `series` numbers each row's section, and `times` orders the rows within it. Only zeros need them. Without them
    the column is one series, in order.
    """
    coded = np.isin(values, own.numbers)
    candidates = np.setdiff1d(_CUSTOMARY, [*own.numbers, *own.readings])
    least, most = np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)
    customary = np.isin(values, candidates[(least <= candidates) & (candidates <= most)])
    if customary.any():
        others = values[~(coded | customary | np.isnan(values))]
        coded |= np.isin(values, _codes_among(values[customary], others))
    if 0 not in own.readings and np.any((values == 0) & ~coded):
        rows = np.flatnonzero(~(coded | np.isnan(values)))
        series = np.zeros(values.size, dtype=np.int8) if series is None else series
        rows = rows[np.lexsort((rows if times is None else times[rows], series[rows]))]
        coded[rows] = _false_zeros(values[rows], series[rows])
    return coded


def codes_notice(codes: Floats, where: str = "") -> Notice:
    """The warning for the values that `not_measured` marked. `where` is a phrase such as " in 'NL'"."""
    distinct, counts = np.unique(codes, return_counts=True)
    listed = ", ".join(f"{code:.12g} ({count:,}×)" for code, count in zip(distinct, counts, strict=True))
    message = (
        f'These values{where} are taken as placeholders for "not measured", and left out: {listed}. '
        f"If one is a true reading, say so as in `missing=!{str(distinct[-1]).removesuffix('.0')}`."
    )
    return Notice("missing_value_code", message)


def _codes_among(customary: Floats, others: Floats) -> list[float]:
    """Which of the customary values are codes. None of them vouches for another, so several are found at once."""
    candidates, counts = np.unique(customary, return_counts=True)
    if not others.size:
        return [code for code in candidates if code <= -99 or code >= 999]
    middle = float(np.median(others))
    return [
        code
        for code, count in zip(candidates, counts, strict=True)
        if _lies_apart(code, count, others, middle) or _piles_up(code, count, others)
    ]


def _lies_apart(code: float, count: int, others: Floats, middle: float) -> bool:
    """Whether the gap from the other values to the code is wide, beside their own reach from their median."""
    if code < 0 <= others.min():
        return bool(others.min() - code > _lowest_spread(others))
    if code in (-1, -9):
        return False
    side = 1.0 if code > middle else -1.0
    distance, outward = abs(code - middle), side * (others - middle)
    # A stray wild reading far beyond the code doesn't make it one of the crowd.
    wild = outward > 1.5 * distance
    if wild.sum() > max(others.size // 1000, others.size >= 10):
        return False
    reach = float(outward[~wild].max(initial=0.0))
    # Chance seldom repeats a value. It hits 99 more easily than 999, and to drop a true high reading is unsafe.
    widths = 0.25 if count >= 3 or code <= -99 else 3.0 if code == 99 else 1.0
    return distance - reach > max(widths * reach, 0.25 * abs(middle + side * reach))


def _piles_up(code: float, count: int, others: Floats) -> bool:
    """Whether a code in the midst of the readings is far commoner than any value near it.

    A pile at the end of the range is a gauge at its limit, and stays.
    """
    if count < 5 or abs(code) < 99 or not others.min() < code < others.max():
        return False
    _, near = np.unique(others[np.abs(others - code) <= 0.2 * abs(code)], return_counts=True)
    return bool(count >= 5 * near.max(initial=1))


def _lowest_spread(values: Floats) -> float:
    """The width of the four lowest distinct values: how thinly the readings lie at their low end."""
    lowest = highest = values.min()
    for _ in range(3):
        above = values[values > highest]
        highest = above.min() if above.size else highest
    return float(highest - lowest)


def _false_zeros(values: Floats, series: Integers) -> Flags:
    """Marks the zeros that the readings could not have reached. Rows are in order of series, then of time.

    All zeros are false in a column that keeps well clear of zero, as the roughness of track does. Where zero is in
    reach, as for rain or for wear that starts from new, only a dropout is: a zero between two high readings.
    """
    zero: Flags = values == 0
    kept: Flags = np.zeros(zero.size, dtype=bool)
    if np.sum(~zero) < 2:
        return kept
    if values.min() < 0:
        return _stuck_at_zero(values, series)
    positive, owner = values[~zero], series[~zero]
    changes = np.diff(positive)[owner[1:] == owner[:-1]]
    steps = np.abs(changes)
    lowest, low, middle = np.quantile(positive, [0.01, 0.05, 0.5], method="lower")
    clear = 3 * np.median(steps[steps > 0]) if steps.any() else (middle - low) / 2
    first = np.append(True, series[1:] != series[:-1])
    from_new = zero[first].mean() > 0.5
    are_counts = lowest <= 5 and not np.any(positive % 1)
    # Readings that can reach zero thin out evenly towards it, which puts `lowest` at a fifth of `low`.
    if not (from_new or are_counts) and zero.mean() <= 0.5 and low > clear and lowest > low / 2:
        return zero
    # Where readings often come from zero or go to it, as showers do, a zero between high ones is no surprise.
    if np.sum(zero & ~first) > max(1, 0.1 * values.size):
        return kept
    before, after = np.roll(values, 1), np.roll(values, -1)
    inside = ~first & ~np.roll(first, -1)
    rise = np.quantile(changes[changes > 0], 0.98, method="lower") if np.any(changes > 0) else 0.0
    return np.asarray(zero & inside & (before > 2 * clear) & (after > np.maximum(0.8 * before, 2 * rise)))


def _stuck_at_zero(values: Floats, series: Integers) -> Flags:
    """Marks long runs of zeros among readings that pass through zero and never rest, as those of a tide do."""
    starts = np.flatnonzero(np.append(True, (np.diff(values) != 0) | (np.diff(series) != 0)))
    lengths, zero = np.diff(starts, append=values.size), values[starts] == 0
    moves = np.isin(series[starts], series[starts][~zero])
    stuck = zero & moves & (lengths >= max(24, 4 * lengths[~zero].max())) & (values.max() > 0)
    return np.repeat(stuck, lengths)
