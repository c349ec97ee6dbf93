"""Reads a register into one row per section. None of this needs the database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from trackwear import tables
from trackwear.store.connection.bulk import Schema
from trackwear.store.register import SETTINGS
from trackwear.tables.errors import quote
from trackwear.tables.limits import MAX_LISTED_FAULTS, MAX_MEASURES
from trackwear.tables.names import measure_key
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.files import first_faults, read_file, refusing_tables
from trackwear.usecases.network.register.headings import COLUMNS, threshold_indicator

MOST_ROWS = 1_000_000
MOST_GROUPS = 10_000
_EPSILONS = (1e-9, 0.99)
_FOOTER = r"(?i)^(?:(?:grand |sub)?total|totaux|sum|somme|summe|gesamt)\s*:?$|^```"


@dataclass(frozen=True)
class Register:
    """`sections` has `id`, its first `row`, `group`, the settings, and the columns that `thresholds` names.

    A null is an empty cell or an absent column. `external_id_row` is the row that gives the external id.
    """

    table: tables.Table
    sections: pl.DataFrame
    thresholds: Mapping[str, str]  # the column of each indicator


def read_register(path: Path, options: tables.ReadOptions) -> Register:
    table = _read(path, options)
    limits = _threshold_columns(table)
    rows = table.rows.with_columns(pl.col(pl.Enum).cast(pl.String))
    rows = rows.hstack(
        [series.alias(column) for series, column in zip(table.measures, limits.values(), strict=True)]
    )
    faults = list(table.faults)
    for role in ("start_km", "end_km"):
        if role in table.headers:
            with refusing_tables():
                places = tables.parse_positions(rows["row"], rows[role], table.headers[role], options.decimal)
            rows = rows.with_columns(places.values.alias(role))
            faults += places.faults
    if "epsilon" in table.headers:
        faults += _epsilon_faults(rows, table.headers["epsilon"])
    headings = {**table.headers, **dict(zip(limits.values(), table.measures.columns, strict=True))}
    del headings["section"]
    _refuse([*faults, *_footers(rows, table.headers["section"]), *_contradictions(rows, headings)])

    absent: Schema = {"group": pl.String, **SETTINGS}
    rows = rows.with_columns(
        pl.lit(None, kind).alias(name) for name, kind in absent.items() if name not in rows
    )
    rows = rows.with_columns(external_id_row=pl.when(pl.col("external_id").is_not_null()).then("row"))
    sections = rows.group_by("section", maintain_order=True).agg(pl.all().first(ignore_nulls=True))
    if sections["group"].drop_nulls().n_unique() > MOST_GROUPS:
        raise _too_many(MOST_GROUPS, "groups")
    return Register(table, sections.rename({"section": "id"}), limits)


def _read(path: Path, options: tables.ReadOptions) -> tables.Table:
    """A register holds many numbers that are no limits, so a column is a threshold only where it says so."""
    layout, chosen = tables.Layout(COLUMNS), options.measures
    if not chosen:
        with refusing_tables():
            headings = tables.read_headings(path, layout, options)
        chosen = [
            text for text in headings if threshold_indicator(text) and text not in options.columns.values()
        ]
    if chosen:
        layout = replace(layout, measures=tables.Measures("thresholds", MAX_MEASURES))
    # The reader's faults are kept, to be listed with ours.
    table = read_file(path, layout, replace(options, measures=chosen, skip_invalid=True))
    if table.rows.height > MOST_ROWS:
        raise _too_many(MOST_ROWS, "rows")
    return table


def _too_many(most: int, things: str) -> TooLarge:
    message = f"The register has more than {most:,} {things}."
    return TooLarge("upload_too_large", message, "Split it into several uploads.")


def _threshold_columns(table: tables.Table) -> dict[str, str]:
    names = [threshold_indicator(heading) or heading for heading in table.measures.columns]
    for name in names:
        if len(name) > 200 or not name.isprintable():
            message = f"{quote(name)} can't be an indicator's name."
            raise Refusal("invalid_table", message, "Use 1 to 200 characters, and no control character.")
    if len(set(map(measure_key, names))) < len(names):
        raise Refusal(
            "ambiguous_table",
            f"Two of these columns are thresholds for one indicator: {', '.join(map(quote, table.measures.columns))}.",
            "Choose among them with `thresholds`.",
            field="thresholds",
        )
    return {name: f"threshold_{at}" for at, name in enumerate(names)}


def _epsilon_faults(rows: pl.DataFrame, heading: str) -> list[Fault]:
    wrong = rows.filter(~pl.col("epsilon").is_between(*_EPSILONS)).head(MAX_LISTED_FAULTS)
    return [
        Fault(
            f"{epsilon:g} is not a probability from 1e-9 to 0.99. Write 5% as 0.05.", row=row, column=heading
        )
        for row, epsilon in wrong.select("row", "epsilon").iter_rows()
    ]


def _footers(rows: pl.DataFrame, heading: str) -> list[Fault]:
    """With only an id required, a line of totals would otherwise become a section."""
    footers = rows.filter(pl.col("section").str.contains(_FOOTER)).head(MAX_LISTED_FAULTS)
    return [
        Fault(f"{quote(text)} looks like a footer, not a section. Remove the row.", row=row, column=heading)
        for row, text in footers.select("row", "section").iter_rows()
    ]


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


def _refuse(faults: Sequence[Fault]) -> None:
    if faults:
        listed = first_faults(faults)
        raise Refusal(
            "invalid_table",
            f"Some rows can't be read. Row {listed[0].row}: {listed[0].message}",
            "Correct the rows listed.",
            faults=listed,
        )
