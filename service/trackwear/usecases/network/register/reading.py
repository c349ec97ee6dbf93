"""Reads a register into one row per section. None of this needs the database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from trackwear import tables
from trackwear.notices import Notice
from trackwear.store.connection.bulk import Schema
from trackwear.store.register import SETTINGS
from trackwear.tables.errors import listed, quote
from trackwear.tables.limits import MAX_LISTED_FAULTS, MAX_MEASURES
from trackwear.tables.missing import MissingCodes, not_measured
from trackwear.tables.names import distinct_names, measure_key
from trackwear.tables.request import split_lists
from trackwear.tables.values.rows import is_in_blocks
from trackwear.usecases.errors import Choice, Fault, Refusal, TooLarge
from trackwear.usecases.files import first_faults, refusing_tables
from trackwear.usecases.history.places import place_ids
from trackwear.usecases.history.stretches import track_name
from trackwear.usecases.network.register.epsilons import EpsilonUnit, parse_epsilons
from trackwear.usecases.network.register.headings import COLUMNS, threshold_headings, threshold_indicator

MOST_ROWS = 1_000_000
MOST_GROUPS = 10_000

_SHARED = ("group", "line", "track")  # by the sections of a block


@dataclass(frozen=True)
class Register:
    """`sections` has `id`, its first `row`, `group`, the settings, and the columns that `thresholds` names.

    A null is an empty cell or an absent column. `external_id_row` is the row that gives the external id.
    """

    table: tables.Table
    sections: pl.DataFrame
    thresholds: Mapping[str, str]  # the column of each indicator


def read_register(
    source: tables.Source, options: tables.ReadOptions, epsilon_unit: EpsilonUnit | None = None
) -> Register:
    with refusing_tables():
        table = _with_places(_read(source, options))
        limits = _threshold_columns(table)
        faults = [*table.faults, *_placeholders(table)]
        if "epsilon" in table.headers:
            risks = parse_epsilons(
                table.rows["row"],
                table.rows["epsilon"],
                table.headers["epsilon"],
                options.decimal,
                epsilon_unit,
            )
            table = replace(table, rows=table.rows.with_columns(epsilon=risks.values))
            faults += risks.faults
    table = tables.accounted(table, tables.Layout(COLUMNS))
    rows = table.rows.hstack(
        [series.alias(column) for series, column in zip(table.measures, limits.values(), strict=True)]
    )
    headings = {**table.headers, **dict(zip(limits.values(), table.measures.columns, strict=True))}
    contradictions = _contradictions(
        rows, {role: h for role, h in headings.items() if role in rows and role != "section"}
    )
    # One id on several tracks is as many sections.
    on_tracks = "section" in table.headers and any(
        fault.column == table.headers.get("track") for fault in contradictions
    )
    joined = (
        [Choice("section_column", [f"{table.headers['section']},{table.headers['track']}"])]
        if on_tracks
        else []
    )
    _refuse([*faults, *contradictions], joined)

    absent: Schema = {"group": pl.String, **SETTINGS}
    rows = rows.with_columns(
        pl.lit(None, kind).alias(name) for name, kind in absent.items() if name not in rows
    )
    rows = rows.with_columns(external_id_row=pl.when(pl.col("external_id").is_not_null()).then("row"))
    sections = rows.group_by("section", maintain_order=True).agg(pl.all().first(ignore_nulls=True))
    if sections["group"].drop_nulls().n_unique() > MOST_GROUPS:
        raise _too_many(MOST_GROUPS, "groups")
    return Register(table, sections.rename({"section": "id"}), limits)


def _read(source: tables.Source, options: tables.ReadOptions) -> tables.Table:
    """A register holds many numbers that are no limits, so a column is a threshold only where it says so."""
    columns = [replace(c, in_blocks=options.fill_down and c.role in _SHARED) for c in COLUMNS]
    layout, chosen = tables.Layout(columns), options.measures
    notices: list[Notice] = []
    if not chosen:
        unwanted = [*options.columns.values(), *split_lists(options.ignore_columns)]
        headings = tables.read_headings(source, layout, options)
        chosen, notices = threshold_headings([text for text in headings if text not in unwanted])
    if chosen:
        layout = replace(layout, measures=tables.Measures("thresholds", MAX_MEASURES))
    # The reader's faults are kept, to be listed with ours.
    table = tables.read_table(source, layout, replace(options, measures=chosen, skip_invalid=True))
    if table.rows.height > MOST_ROWS:
        raise _too_many(MOST_ROWS, "rows")
    notices += _unfilled_blocks(table)
    return replace(table, rows=table.rows.with_columns(pl.col(pl.Enum).cast(pl.String))).warn(*notices)


def _unfilled_blocks(table: tables.Table) -> list[Notice]:
    """An empty cell keeps what is stored, so a register is filled down only on request."""
    headings = [
        table.headers[role]
        for role in _SHARED
        if role in table.rows and is_in_blocks(table.rows[role].to_physical())
    ]
    message = (
        f"{listed(headings)} seem to be written only on the first row of each block. "
        "If they hold for the rows below, set `fill_down`."
    )
    return [Notice("not_filled_down", message)] if headings else []


def _with_places(table: tables.Table) -> tables.Table:
    """Names sections by their place if they have no ids. The line joins the track where it is needed to find them."""
    rows, headers = table.rows, dict(table.headers)
    if "line" in rows and ("section" not in rows or _lines_overlap(rows)):
        tracks = rows["track"] if "track" in rows else [None] * rows.height
        rows = rows.with_columns(
            track=pl.Series(list(map(track_name, rows["line"], tracks)), dtype=pl.String)
        )
        if "section" in rows:
            message = (
                "Tracks of different lines share names and positions, so each is stored with its line, "
                f"as {quote(rows['track'][0] or '')}."
            )
            table = table.warn(Notice("tracks_named_by_line", message))
    elif "line" in rows:
        unused = [
            replace(u, role=None, reason="not needed") if u.role == "line" else u
            for u in table.dialect.columns
        ]
        table = replace(table, dialect=replace(table.dialect, columns=unused))
        del headers["line"]
    if "section" not in rows:
        starts = rows.select(pl.min_horizontal(pl.col("^(start|end)_km$"))).to_series()
        rows = rows.with_columns(
            section=place_ids(table, rows["track"] if "track" in rows else starts.clear(rows.height), starts)
        )
    return replace(table, rows=rows.drop("line", strict=False), headers=headers)


def _lines_overlap(rows: pl.DataFrame) -> bool:
    if not {"track", "start_km"} <= {*rows.columns}:
        return False
    spans = (
        rows.drop_nulls(["line", "start_km"])
        .group_by("track", "line")
        .agg(low=pl.min("start_km"), high=pl.max("start_km"))
    )
    overlaps = (pl.col("low") <= pl.col("high").cum_max().shift()).over("track")
    return bool(spans.sort("low").select(overlaps.any()).item())


def _too_many(most: int, things: str) -> TooLarge:
    message = f"The register has more than {most:,} {things}."
    return TooLarge("upload_too_large", message, "Split it into several uploads.")


def _threshold_columns(table: tables.Table) -> dict[str, str]:
    headings = {use.name: use.heading for use in table.dialect.columns}
    names = distinct_names([threshold_indicator(headings[name]) or name for name in table.measures.columns])
    for name in names:
        if len(name) > 200 or not name.isprintable():
            message = f"{quote(name)} can't be an indicator's name."
            raise Refusal("invalid_table", message, "Use 1 to 200 characters, and no control character.")
    if len(set(map(measure_key, names))) < len(names):
        raise Refusal(
            "ambiguous_table",
            f"Two of these columns are thresholds for one indicator: {', '.join(map(quote, table.measures.columns))}.",
            "Choose among them with `thresholds`.",
            choices=[Choice("thresholds", table.measures.columns)],
        )
    return {name: f"threshold_{at}" for at, name in enumerate(names)}


def _placeholders(table: tables.Table) -> list[Fault]:
    """Such a limit would leave its section exceeded for ever, or never due."""
    return [
        Fault('This is a code for "none", and no limit. Empty the cell.', row=row, column=limits.name)
        for limits in table.measures
        for row in table.rows["row"].filter(_are_codes(limits)).head(MAX_LISTED_FAULTS)
    ]


def _are_codes(limits: pl.Series) -> pl.Series:
    """By the rule for readings. But limits are chosen, so 99 beside 60 may be meant, as may 0 and −1."""
    values = limits.to_numpy()
    coded = not_measured(values, MissingCodes(readings=(0,)))
    largest = np.fmax.reduce(np.abs(values[~coded]), initial=0)
    return pl.Series(coded & ((values <= -99) | (values >= max(99, 10 * largest))))


def _contradictions(rows: pl.DataFrame, headings: Mapping[str, str]) -> list[Fault]:
    """Several rows may tell of one section, as long as they agree."""
    repeated = rows.filter(pl.col("section").is_duplicated())
    faults = []
    for column, heading in headings.items():
        filled = repeated.drop_nulls(column).with_columns(first_row=pl.first("row").over("section"))
        differing = filled.filter(pl.col(column) != pl.first(column).over("section")).head(MAX_LISTED_FAULTS)
        faults += [
            Fault(f"Row {first_row} gives {quote(section)} another value.", row=row, column=heading)
            for row, section, first_row in differing.select("row", "section", "first_row").iter_rows()
        ]
    return faults


def _refuse(faults: Sequence[Fault], choices: Sequence[Choice]) -> None:
    if faults:
        first = first_faults(faults)
        raise Refusal(
            "invalid_table",
            f"Some rows can't be read. Row {first[0].row}: {first[0].message}",
            "Correct the rows listed."
            + "".join(
                f" If they are different sections, set `{c.parameter}` to {quote(c.values[0])}."
                for c in choices
            ),
            faults=first,
            choices=choices,
        )
