"""Inspections from a file or a request, arranged for storing. None of this needs the database."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from trackwear import tables
from trackwear.notices import Notice
from trackwear.store.bulk_sections import Names
from trackwear.store.footprints import UploadFootprint
from trackwear.store.readings import READINGS
from trackwear.tables import Column, Table
from trackwear.tables.errors import quote
from trackwear.tables.limits import MAX_LISTED_FAULTS, MAX_MEASURES
from trackwear.tables.names import header_key, measure_key, without_unit
from trackwear.tables.values.assembly import check_size
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.files import read_file, refusing_tables

SECTION = Column("section", "text", tables.SECTION_NAMES)
_NAME = re.compile(r"[^\x00-\x1f\x7f-\x9f]{1,200}")
_INDICATOR_NAMES = (
    *("indicator", "indicator name", "indicateur", "Indikator", "parameter", "paramètre", "variable"),
    *("metric", "quantity", "grandeur", "Messgröße", "Kenngröße", "measure", "measurement", "mesure"),
)
_VALUE_NAMES = ("value", "valeur", "Wert", "Messwert", "reading", "measurement", "mesure")

LAYOUT = tables.Layout(
    [
        SECTION,
        Column("date", "date", tables.DATE_NAMES),
        Column("indicator", "text", _INDICATOR_NAMES, required=False, only_with="value"),
        Column("value", "number", _VALUE_NAMES, required=False, only_with="indicator"),
    ],
    tables.Measures("indicators", MAX_MEASURES, unless_role="value"),
    tables.JsonShape("inspections", {"section_id": "section", "date": "date"}, "values"),
)


@dataclass(frozen=True)
class Inspections:
    """`rows` has `row`, `section` (a position in `ids`), `time`, `run`, and one of `value_columns` per name.

    It is sorted by section, time and run, and leaves out the rows without a value. In a table with a row
    per value, several rows share a run.
    """

    table: Table
    ids: Sequence[str]
    names: Names
    measured: Sequence[Names]  # for each section, the names that have a value
    rows: pl.DataFrame
    value_columns: Sequence[str]
    row_per_value: bool
    # The columns that the reader passed over on its own judgement, not the user's.
    passed_over: Sequence[str] = ()

    @property
    def footprint(self) -> UploadFootprint:
        return UploadFootprint(READINGS, self.ids, self.rows)


def read_inspections(
    path: Path, options: tables.ReadOptions, progress: tables.Progress | None = None
) -> Inspections:
    table = read_file(path, LAYOUT, options, progress)
    if "indicator" in table.headers:
        return _arrange(_spread(table, options), row_per_value=True)
    if options.measures:
        return _arrange(table, row_per_value=False)
    _check_not_per_value(table)
    return replace(_arrange(table, row_per_value=False), passed_over=table.ignored_columns)


def inline_inspections(
    section_id: str, given: Sequence[tuple[int, Mapping[str, float | None]]]
) -> Inspections:
    """One section's inspections, as (UTC microseconds, values), arranged as if a JSON upload held them."""
    names = _one_spelling([name for _, values in given for name in values])
    columns: dict[str, list[float | None]] = {name: [None] * len(given) for name in names.values()}
    for at, (_, values) in enumerate(given):
        if len({names[name] for name in values}) < len(values):
            message = "Two indicators have the same name, but for case or units."
            raise Refusal("invalid_request", message, "Rename one.", field=f"inspections[{at}].values")
        for name, value in values.items():
            columns[names[name]][at] = value
    rows = pl.DataFrame({"date": [time for time, _ in given]}, {"date": pl.Int64})
    rows = rows.with_row_index("row", 1).with_columns(section=pl.lit(section_id, pl.Enum([section_id])))
    measures = pl.DataFrame(columns, dict.fromkeys(columns, pl.Float64))
    return _arrange(Table(rows, measures, {}, [], 0, [], [], tables.Dialect("json")), row_per_value=False)


def number_sections(ids: pl.Series) -> tuple[list[str], pl.Series]:
    """The distinct ids in order of appearance, and each row's position among them."""
    distinct = ids.unique(maintain_order=True)
    codes = distinct.to_physical().to_numpy()
    positions = np.zeros(int(codes.max(initial=0)) + 1, np.uint32)
    positions[codes] = np.arange(len(codes))
    return distinct.to_list(), pl.Series(positions[ids.to_physical().to_numpy()])


def _one_spelling(spellings: Sequence[str]) -> dict[str, str]:
    """Maps each spelling to the first one of the same indicator."""
    first: dict[str, str] = {}
    names = {name: first.setdefault(measure_key(name), name) for name in dict.fromkeys(spellings)}
    if len(first) > MAX_MEASURES:
        message = f"The upload names {len(first):,} indicators, and the limit is {MAX_MEASURES}."
        raise TooLarge("upload_too_large", message, "Choose among them with `indicators`.")
    return names


def _check_not_per_value(table: Table) -> None:
    """Under an unusual value column, different indicators would pass for repeat runs of one."""
    keys = set(map(header_key, _INDICATOR_NAMES))
    naming = [header for header in table.ignored_columns if header_key(header) in keys]
    if naming and table.measures.width == 1:
        raise Refusal(
            "ambiguous_table",
            f"The column {quote(naming[0])} may name what is in {quote(table.measures.columns[0])}.",
            "If it does, give the latter in `value_column`. If not, give it in `indicators`.",
            field="value_column",
        )


def _spread(table: Table, options: tables.ReadOptions) -> Table:
    """Moves the values of a table with a row per value into a column per indicator."""
    table = _without_nameless(table, options.skip_invalid)
    spellings = table.rows["indicator"].drop_nulls().unique(maintain_order=True).head(10_000).to_list()
    chosen = {measure_key(name): name for name in options.chosen_measures(spellings)}
    if absent := chosen.keys() - set(map(measure_key, spellings)):
        message = f"`indicators` names {quote(chosen[min(absent)])}, but no row has that indicator."
        raise Refusal("invalid_table", message, "Check its spelling.", field="indicators")
    names = _one_spelling([name for name in spellings if not chosen or measure_key(name) in chosen])
    distinct = list(dict.fromkeys(names.values()))
    with refusing_tables():
        check_size(table.rows.height, len(distinct))
    indicator = table.rows["indicator"].cast(pl.String)
    indicator = indicator.replace_strict(names, default=None, return_dtype=pl.Enum(distinct))
    nothing = pl.repeat(None, indicator.len(), dtype=pl.Float64, eager=True)
    measures = {
        without_unit(name): table.rows["value"].zip_with(indicator.eq_missing(name), nothing)
        for name in distinct
    }
    warnings = list(table.warnings)
    if others := [name for name in spellings if name not in names]:
        listed = ", ".join(map(quote, others[:20]))
        warnings.append(Notice("columns_ignored", f"These indicators were not chosen: {listed}."))
    rows = table.rows.with_columns(indicator=indicator)
    return replace(table, rows=rows, measures=pl.DataFrame(measures), warnings=warnings)


def _without_nameless(table: Table, skip_invalid: bool) -> Table:
    nameless = pl.col("indicator").is_null() & pl.col("value").is_not_null()
    rows = table.rows.filter(nameless)["row"]
    if rows.is_empty():
        return table
    header, message = table.headers["indicator"], "The value has no indicator."
    listed = rows.head(MAX_LISTED_FAULTS)
    if not skip_invalid:
        raise Refusal(
            "invalid_table",
            f"{rows.len():,} of the rows have a value but no indicator, from row {rows[0]}.",
            "Correct the rows listed, or set `skip_invalid` to take the others.",
            faults=[Fault(message, row=row, column=header) for row in listed],
        )
    faults = [*table.faults, *(Fault(message, row=row, column=header) for row in listed)]
    return replace(
        table, rows=table.rows.filter(~nameless), rejected=table.rejected + rows.len(), faults=faults
    )


def _arrange(table: Table, *, row_per_value: bool) -> Inspections:
    names = tuple(table.measures.columns)
    for name in names:
        if not _NAME.fullmatch(name):
            message = f"{quote(name)} can't be an indicator's name."
            raise Refusal("invalid_table", message, "Use 1 to 200 characters, and no control character.")
    columns = [f"m{at}" for at in range(len(names))]
    values = [series.alias(column) for series, column in zip(table.measures, columns, strict=True)]
    rows = table.rows.select("row", "section", *["indicator"] * row_per_value, time="date").hstack(values)
    rows = rows.filter(pl.any_horizontal(pl.col(columns).is_not_null())) if columns else rows.clear()
    ids, positions = number_sections(rows["section"])
    repeated = ["section", "time", *["indicator"] * row_per_value]
    rows = rows.with_columns(section=positions).with_columns(pl.col(repeated).to_physical())
    rows = rows[np.lexsort([rows[name].to_numpy() for name in reversed(repeated)])]
    # A run's number is its distance from the first row of its section and time.
    place = pl.int_range(pl.len(), dtype=pl.Int64)
    is_first = pl.any_horizontal(pl.col(name).ne_missing(pl.col(name).shift()) for name in repeated)
    rows = rows.with_columns(run=place - pl.when(is_first).then(place).forward_fill() + 1)
    counts = rows.group_by("section").agg(pl.col(columns).count() > 0).sort("section").drop("section")
    patterns = {
        flags: tuple(n for n, flag in zip(names, flags, strict=True) if flag)
        for flags in counts.unique().rows()
    }
    measured = [patterns[flags] for flags in counts.iter_rows()]
    table = replace(table, rows=table.rows.select("row", "date"))
    return Inspections(
        table, ids, names, measured, rows.drop("indicator", strict=False), columns, row_per_value
    )
