"""Gives each column of a header its role, makes it a candidate for a measure, or says why it is passed over."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from trackwear.faults import Choice, Fault
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, TableError, listed, quote
from trackwear.tables.layout.context import Found
from trackwear.tables.layout.header import Header, absent_columns
from trackwear.tables.layout.headings import (
    LONGEST_NAME,
    Matcher,
    holds_dates,
    holds_numbers,
    is_circumstance,
    is_descriptive,
)
from trackwear.tables.limits import check_size
from trackwear.tables.names import Vocabulary, header_key, is_named, is_unit
from trackwear.tables.parsing.positions import heading_units, position_heading
from trackwear.tables.request import Column, Layout, ReadOptions, split_lists
from trackwear.tables.roles.contents import holds_bare_clocks, may_be_place, may_hold

_CLOCK = Vocabulary(words.CLOCK)
_SUMMARY = Vocabulary(words.TOTAL, words.SUMMARY, words.RANKS)
_FLAG = Vocabulary(
    words.STATUS, words.VALID, words.DONE, words.INVALID, words.CANCELLED, words.KEEP, words.DROP
)
_DAY, _YEAR, _MONTH = map(Vocabulary, (words.DAY_OR_TIME, words.YEAR, words.MONTH))
_YES_OR_NO = Vocabulary(words.YES, words.NO)

UNWANTED = "named in `ignore_columns`"
CIRCUMSTANCE = "tells of the site or the run, not of wear"


@dataclass
class Roles:
    """Columns are known by their position, from 0.

    Attributes
    ----------
    columns
        Each role's column. Where the user names several for one role, their cells are joined.
    measures
        The candidates: those that turn out to hold text are passed over.
    clock
        A time of day kept apart from the date.
    reasons
        Why a column is no candidate.
    """

    columns: dict[str, list[int]] = field(default_factory=dict)
    measures: list[int] = field(default_factory=list)
    clock: int | None = None
    reasons: dict[int, str] = field(default_factory=dict)


def assign_roles(found: Found, layout: Layout, options: ReadOptions) -> Roles:
    header, roles = found.header, Roles()
    check_size(
        0, len(header.cells) if found.grid.dialect.sheet is None else len([c for c in header.cells if c])
    )
    if any(len(cell) > LONGEST_NAME for cell in header.cells):
        raise TableError(f"A column's name is longer than {LONGEST_NAME} characters.", "Shorten it.")
    # Polars would take it for a pattern.
    if odd := [cell for cell in header.cells if re.match(r"\^.*\$", cell)]:
        raise TableError(f"The name {quote(odd[0])} stands between ^ and $.", "Rename the column.")
    status = [options.columns["status"] or ""] if options.columns.get("status") else []
    for parameter, names, reason in (
        ("ignore_columns", options.ignore_columns, UNWANTED),
        ("split_by", options.split_by, "tells no rows apart"),
        ("status_column", status, "is empty"),
    ):
        # A column to ignore may be on one sheet of several, or in one file of a series.
        places = named_columns(header, names, parameter, must_exist=reason != UNWANTED)
        roles.reasons |= dict.fromkeys(places, reason)
    _find_roles(roles, found, layout, options)
    roles.reasons = found.passed | roles.reasons
    taken = {at for places in roles.columns.values() for at in places}
    free = {at: cell for at, cell in enumerate(header.cells) if cell and at not in {*taken, *roles.reasons}}
    if layout.measures and layout.measures.unless_role not in roles.columns:
        _find_measures(roles, free, header, layout, options)
    clocks = [at for at, cell in free.items() if cell in _CLOCK and at not in roles.measures]
    roles.clock = next(iter(clocks), None)
    return roles


def named_columns(
    header: Header, names: Sequence[str], parameter: str, *, must_exist: bool = True
) -> list[int]:
    """The columns that the user names in a parameter."""
    places = []
    for name in split_lists(names, header.cells):
        exact = [at for at, cell in enumerate(header.cells) if cell == name]
        alike = exact or [at for at, cell in enumerate(header.cells) if cell and is_named(cell, name)]
        if must_exist and not alike:
            headings = [cell for cell in header.cells if cell]
            raise TableError(
                f"`{parameter}` names {quote(name)}, but the table has no such column.",
                f"Choose among {listed(headings)}.",
                [Fault("The column is missing.", row=header.row or None, column=name)],
                choices=[Choice(parameter, headings)],
            )
        places += alike
    return list(dict.fromkeys(places))


def _find_roles(roles: Roles, found: Found, layout: Layout, options: ReadOptions) -> None:
    header = found.header
    roles.columns |= found.unnamed
    chosen = [] if header.runs else named_columns(header, options.measures, "", must_exist=False)
    # The user's own choices go first, so that a usual name can't take their column.
    for column in sorted(
        layout.columns, key=lambda c: (bool(c.only_without), not options.columns.get(c.role))
    ):
        role, named = column.role, options.columns.get(column.role)
        is_replaced = column.only_without in {*roles.columns, *found.given}
        if role in roles.columns or is_replaced or (header.runs and column.kind == "date"):
            if is_replaced and role not in options.given:
                found.given.pop(role, None)
            continue
        taken = {*roles.reasons, *header.runs, *(at for places in roles.columns.values() for at in places)}
        taken |= set(chosen) if column.only_without else set()
        free = [at for at in range(len(header.cells)) if at not in taken]
        if column.kind == "position" and not named and layout.column("start_time"):
            free = [at for at in free if heading_units(header.cells[at]) or not holds_bare_clocks(header, at)]
        if places := _best(column, header, free, options):
            roles.columns[role] = places
            found.given.pop(role, None)
        elif named:
            raise absent_columns([column], header.row, header.cells, options)
    has = {*roles.columns, *found.given, *(["date", "value"] if header.runs else [])}
    for column in layout.columns:
        if column.required and column.role not in has and column.unless not in has:
            raise absent_columns([column], header.row, header.cells, options)
        if column.role in roles.columns and column.only_with and column.only_with not in has:
            if options.columns.get(column.role) and (partner := layout.column(column.only_with)):
                raise absent_columns([partner], header.row, header.cells, options)
            del roles.columns[column.role]


def _best(column: Column, header: Header, free: Sequence[int], options: ReadOptions) -> list[int]:
    matcher = Matcher(column, options)
    named = matcher.named or ""
    if (
        column.kind in ("text", "date")
        and "," in named
        and header_key(named) not in map(header_key, header.cells)
    ):
        return named_columns(header, [named], column.parameter)
    ranks = {at: rank for at in free if (rank := matcher.rank(header.cells[at])) is not None}
    spellings = {header.cells[at].casefold() for at in ranks}
    if len(spellings) > 1 and not named and column.kind in ("date", "position"):
        # "Completed" may hold a tick, and "Start" a time.
        fitting = {at: rank for at, rank in ranks.items() if may_hold(column, header, at)}
        ranks = fitting or ranks
    if column.kind == "position" and not named:
        ranks = {at: rank for at, rank in ranks.items() if may_be_place(column, header, at)}
    places = [at for at, rank in ranks.items() if rank == min(ranks.values())]
    if column.kind == "date" and not named and len(places) == 1:
        _refuse_second_dates(column, header, places[0], free)
    if len(places) > 1:
        headings = [header.cells[at] for at in places]
        raise AmbiguousTableError(
            f"Several columns could be the {column.role}: {listed(headings)}.",
            f"Rename all but one, or give its exact name in `{column.parameter}`.",
            [
                Fault("Another column has this name.", row=header.row or None, column=name)
                for name in headings
            ],
            choices=[Choice(column.parameter, [name for name in headings if headings.count(name) == 1])],
        )
    if column.kind == "date" and not named and places and header.cells[places[0]] in _DAY:
        parts = [at for part in (_YEAR, _MONTH) for at in free if header.cells[at] in part]
        if len(parts) == 2 and all(len(cell) <= 2 for cell in header.column(places[0])):
            return [*parts, *places]
    return places


def _refuse_second_dates(column: Column, header: Header, first: int, free: Sequence[int]) -> None:
    """`Date` and `Date 2` head tables that stand side by side, and the second would be lost or misdated."""
    heading = header.cells[first]
    again = [
        header.cells[at]
        for at in free
        if re.fullmatch(rf"{re.escape(heading)}[ ._]*\(?\d\d?\)?", header.cells[at])
        if holds_dates(header.column(at)) and header.column(at) != header.column(first)
    ]
    if again:
        raise AmbiguousTableError(
            f"Each row has several dates, under {listed([heading, *again])}.",
            f"Give each date a row of its own. If only one column counts, name it in `{column.parameter}`.",
            choices=[Choice(column.parameter, [heading, *again])],
        )


def _find_measures(
    roles: Roles, free: dict[int, str], header: Header, layout: Layout, options: ReadOptions
) -> None:
    assert layout.measures is not None
    if header.runs:
        rests = [rest for _, rest in header.runs.values()]
        for at, (_, rest) in header.runs.items():
            is_summary = rest in _SUMMARY and rests.count(rest) == 1
            if rest and not is_unit(rest) and (is_summary or is_descriptive(rest) or is_circumstance(rest)):
                roles.reasons.setdefault(at, CIRCUMSTANCE)
            elif at in free:
                roles.measures.append(at)
        roles.reasons = dict.fromkeys(free.keys() - set(roles.measures), "is no run's column") | roles.reasons
        return
    if options.measures:
        roles.measures = [
            at for at in named_columns(header, options.measures, layout.measures.parameter) if at in free
        ]
        roles.reasons |= dict.fromkeys(free.keys() - set(roles.measures), "not chosen")
        return
    usual = Vocabulary(*(column.names for column in layout.columns if column.required))
    plain = [at for at, cell in free.items() if cell not in usual and not is_descriptive(cell)]
    roles.measures = plain
    if layout.of_wear:
        ends = {at: named[0] for at, cell in free.items() if (named := position_heading(cell))}
        stretch = [at for at in ends if ends[at] != "point"] if {"start", "end"} <= {*ends.values()} else []
        wear = [
            at
            for at in plain
            if at not in stretch
            and not is_circumstance(free[at])
            and not _is_flag(free[at], header.column(at))
        ]
        # A table must measure something: alone, a "length" is that of a crack.
        if any(holds_numbers(header.column(at)) or not any(header.column(at)) for at in wear):
            roles.measures = wear
    roles.reasons |= {
        at: CIRCUMSTANCE if at in plain else "describes the row" for at in free if at not in roles.measures
    }


def _is_flag(heading: str, cells: Sequence[str]) -> bool:
    return bool(_FLAG.found_in(heading)) and all(cell in _YES_OR_NO for cell in cells if cell)
