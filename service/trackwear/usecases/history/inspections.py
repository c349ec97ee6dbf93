"""Inspections from a file or a request, arranged for storing. None of this needs the database."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import polars as pl

from trackwear import tables
from trackwear.store.bulk_sections import Names
from trackwear.store.footprints import PlacedFootprint, UploadFootprint
from trackwear.store.readings import READINGS
from trackwear.tables import Column, Table, words
from trackwear.tables.errors import quote
from trackwear.tables.limits import MAX_MEASURES
from trackwear.tables.missing import MissingCodes, parse_missing
from trackwear.usecases.errors import Refusal
from trackwear.usecases.files import refusing_tables
from trackwear.usecases.history.indicators import one_spelling, spread, without_codes
from trackwear.usecases.history.tracks import stated_tracks
from trackwear.usecases.raw_runs import read_unless_raw_run

SECTION = Column("section", "text", words.SECTION, unless="start_km", in_blocks=True, in_titles=True)
_NAME = re.compile(r"[^\x00-\x1f\x7f-\x9f]{1,200}")

LAYOUT = tables.Layout(
    [
        SECTION,
        Column("date", "date", tables.DATE_NAMES, in_blocks=True, in_titles=True, periods=True),
        Column("indicator", "text", words.INDICATOR, required=False, only_with="value", in_blocks=True),
        Column("value", "number", words.VALUE, required=False, only_with="indicator"),
        *tables.place_columns(instead_of="section"),
    ],
    tables.Measures("indicators", MAX_MEASURES, unless_role="value", of_wear=True),
    tables.JsonShape("inspections", {"section_id": "section", "date": "date"}, "values"),
    records="readings",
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
    # Of the indicators that the file writes at greater length.
    full_names: dict[str, str] = field(default_factory=dict)
    tracks: Mapping[str, str] = field(default_factory=dict)  # by id, as the file states them
    by_heading: bool = False  # the reader judged by the headings which columns are indicators
    missing: MissingCodes | None = None  # None where the values were computed, and so hold no codes

    @property
    def footprint(self) -> UploadFootprint:
        return UploadFootprint(READINGS, self.ids, self.rows)


@dataclass(frozen=True)
class Unarranged:
    """Inspections as they were read. Those that give places wait like this until the register names their sections."""

    table: Table
    missing: MissingCodes
    passed_over: Sequence[str] = ()
    full_names: dict[str, str] = field(default_factory=dict)
    by_heading: bool = False

    @property
    def footprint(self) -> PlacedFootprint:
        return PlacedFootprint(READINGS, self.table.rows["date"])

    def arranged(self) -> Inspections:
        table = without_codes(self.table, self.table.rows["section"].to_physical(), self.missing)
        arranged = arrange(tables.accounted(table, LAYOUT))
        return replace(
            arranged,
            passed_over=self.passed_over,
            full_names=self.full_names,
            by_heading=self.by_heading,
            tracks=stated_tracks(table),
            missing=self.missing,
        )


def read_inspections(
    source: tables.Source, options: tables.ReadOptions, progress: tables.Progress | None = None
) -> Inspections | Unarranged:
    with refusing_tables():
        missing = parse_missing(options.missing)
        table = read_unless_raw_run(source, LAYOUT, options, progress)
        is_plain = not options.measures and not {"indicator", "part"} & {*table.rows.columns}
        table, full_names = spread(table, options)
    passed_over = [use.heading for use in table.dialect.columns if is_plain and use.reason == "holds text"]
    read = Unarranged(table, missing, passed_over, full_names, is_plain and table.dialect.format != "json")
    return read.arranged() if "section" in table.rows else read


def inline_inspections(
    section_id: str, given: Sequence[tuple[int, Mapping[str, float | None]]]
) -> Inspections:
    """One section's inspections, as (UTC microseconds, values), arranged as if a JSON upload held them."""
    with refusing_tables():
        names = one_spelling([name for _, values in given for name in values])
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
    table = Table(rows, measures, {}, 0, [], [], tables.Dialect("json"))
    # Such a request has no `missing`, with which to say that a zero is true.
    return Unarranged(table, MissingCodes(readings=(0,))).arranged()


def number_sections(ids: pl.Series) -> tuple[list[str], pl.Series]:
    """The distinct ids in order of appearance, and each row's position among them."""
    distinct = ids.unique(maintain_order=True)
    codes = distinct.to_physical().to_numpy()
    positions = np.zeros(int(codes.max(initial=0)) + 1, np.uint32)
    positions[codes] = np.arange(len(codes))
    return distinct.to_list(), pl.Series(positions[ids.to_physical().to_numpy()])


def arrange(table: Table) -> Inspections:
    names = tuple(table.measures.columns)
    for name in names:
        if not _NAME.fullmatch(name):
            message = f"{quote(name)} can't be an indicator's name."
            raise Refusal("invalid_table", message, "Use 1 to 200 characters, and no control character.")
    columns = [f"m{at}" for at in range(len(names))]
    values = [series.alias(column) for series, column in zip(table.measures, columns, strict=True)]
    # Rows that differ in these are no repeat runs, but parts of one.
    parts = [name for name in ("indicator", "sheet") if name in table.rows]
    rows = table.rows.select("row", "section", *parts, time="date").hstack(values)
    rows = rows.filter(pl.any_horizontal(pl.col(columns).is_not_null())) if columns else rows.clear()
    ids, positions = number_sections(rows["section"])
    repeated = ["section", "time", *parts]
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
    return Inspections(table, ids, names, measured, rows.drop(parts), columns, bool(parts))
