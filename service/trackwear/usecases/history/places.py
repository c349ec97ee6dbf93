"""Finds the sections of rows that give a place instead of an id."""

from dataclasses import replace

import polars as pl
import sqlalchemy as sa

from trackwear.notices import Notice
from trackwear.store.register import find_settings
from trackwear.tables import AmbiguousTableError, Table
from trackwear.tables.checks.apart import track_key
from trackwear.tables.errors import listed, quote
from trackwear.tables.parsing.cells import as_enum, list_faults
from trackwear.tables.parsing.positions import major_units, show_position
from trackwear.usecases.history.stretches import NEAR, Overlay, overlay, track_name
from trackwear.usecases.times import MICROSECONDS_PER_DAY

# A reading is a section's if they share this much of the length of each. Work counts if it covers this much of one.
LEAST_SHARE = 0.75
# Work on the parts of a section, night after night, adds up within this time.
_CAMPAIGN = 7 * MICROSECONDS_PER_DAY
_SHORTEST_KM = 0.01
_PLACE_ROLES = ("line", "track", "start_km", "end_km")
_LENGTH, _OWN_LENGTH = pl.col("to_km") - pl.col("from_km"), pl.col("high") - pl.col("low")


def place_ids(table: Table, tracks: pl.Series, starts: pl.Series) -> pl.Series:
    """The ids of sections that are known by their place, such as `L9/1 km 130+200`."""
    in_miles = bool({"miles", "yards", "chains"} & {*major_units(table.headers["start_km"])})
    ids = [
        " ".join(filter(None, [track and track[:170], show_position(km, miles=in_miles)]))
        for track, km in zip(tracks, starts, strict=True)
    ]
    return pl.Series("id", ids, pl.String)


def inspected_sections(
    connection: sa.Connection, table: Table, *, skip_invalid: bool
) -> tuple[Table, pl.DataFrame]:
    """The table with `section`, and the `id`, `track`, `start_km` and `end_km` of the sections to make for it."""
    found = overlay(connection, table)
    fits = (
        (_LENGTH == 0)
        | (_OWN_LENGTH == 0)
        | (pl.col("shared") >= LEAST_SHARE * pl.max_horizontal(_LENGTH, _OWN_LENGTH) - 1e-9)
    )
    fits &= (_LENGTH > 0) | ((pl.col("from_km") - pl.col("low")).abs() <= NEAR)
    matched = found.meetings.filter(fits).unique("stretch", keep="last", maintain_order=True)
    # A sliver of a neighbour doesn't make a new stretch part of it.
    astride = found.meetings.filter(
        pl.col("shared") >= (1 - LEAST_SHARE) * pl.min_horizontal(_LENGTH, _OWN_LENGTH)
    )
    astride = astride.join(matched, "stretch", "anti")
    taken = pl.concat([matched["stretch"], astride["stretch"]])
    new = _new_sections(table, found.stretches.filter(~pl.col("stretch").is_in(taken.implode())))
    ids = pl.concat([matched.select("stretch", "id"), new.select("stretch", "id")])
    sections = as_enum(found.stretches.join(ids, "stretch", "left", maintain_order="left")["id"]).gather(
        found.of_rows
    )
    _refuse_samples(table, sections, found)

    def explain(stretch: str) -> str:
        near = listed(astride.filter(stretch=int(stretch))["id"], 3)
        return (
            f"{found.describe(int(stretch))} overlaps {near}, but is not the same stretch. "
            "Cut the data as the register is cut."
        )

    bad = sections.is_null()
    faults = list_faults(table.rows["row"], found.of_rows, bad, table.headers["start_km"], explain)
    table = replace(table, rows=table.rows.with_columns(section=sections)).reject(
        bad, faults, skip_invalid=skip_invalid
    )
    new = new.unique("id", maintain_order=True).drop("stretch")
    new = new.join(find_settings(connection, new["id"].to_list()).drop_nulls("start_km"), "id", "anti")
    if new.height:
        message = f"{new.height:,} sections were made from the rows' places, such as {quote(new['id'][0])}."
        if known := [track for track in found.tracks if track]:
            message += f" The register has none there. Its tracks are {listed(known, 10)}."
        table = table.warn(Notice("sections_from_places", message))
    return table.warn(*found.warnings), new


def worked_sections(connection: sa.Connection, table: Table, *, skip_invalid: bool) -> Table:
    """The table with a row for each section that a row's work covers."""
    found = overlay(connection, table)

    def explain(stretch: str) -> str:
        tracks = [track for track in found.tracks if track]
        known = (
            f"The register's tracks are {listed(tracks, 5)}."
            if tracks
            else "Upload the register or the inspections first."
        )
        return f"No section lies at {found.describe(int(stretch))}. {known}"

    bad = ~found.of_rows.is_in(found.meetings["stretch"].implode())
    faults = list_faults(table.rows["row"], found.of_rows, bad, table.headers["start_km"], explain)
    table = replace(table, rows=table.rows.with_columns(stretch=found.of_rows)).reject(
        bad, faults, skip_invalid=skip_invalid
    )
    kind = pl.col("kind").cast(pl.String).str.to_lowercase() if "kind" in table.rows else pl.lit(None)
    pieces = (
        table.rows.select("stretch", "date", kind=kind).with_row_index("at").join(found.meetings, "stretch")
    )
    # A lone position names the section that starts there, and is a mere spot anywhere else.
    is_whole = (
        pl.when(_OWN_LENGTH == 0)
        .then((pl.col("from_km") - pl.col("low")).abs() <= NEAR)
        .otherwise(pl.col("shared") >= LEAST_SHARE * _LENGTH - 1e-9)
    )
    whole, parts = pieces.filter(is_whole), pieces.filter(~is_whole)
    completing = parts[_completing(parts)]
    counted = pl.concat([whole, completing]).sort("at", "from_km")
    done = counted.select("id", done="date").sort("done")
    short = parts.sort("date").join_asof(
        done,
        left_on="date",
        right_on="done",
        by="id",
        strategy="nearest",
        tolerance=_CAMPAIGN,
        check_sortedness=False,
    )
    if (ids := short.filter(pl.col("done").is_null())["id"].unique().sort()).len():
        message = (
            f"Work covers less than {LEAST_SHARE:.0%} of {ids.len():,} sections, and doesn't count for them: "
            f"{listed(ids, 10)}. To count it, send it under their ids."
        )
        table = table.warn(Notice("partly_covered", message))
    unused = ~pl.int_range(table.rows.height, dtype=pl.UInt32, eager=True).is_in(counted["at"].implode())
    dialect = table.leave_out(unused, "completes no section").dialect
    table = replace(table.take(counted["at"]), dialect=dialect).warn(*found.warnings)
    rows = table.rows.drop("stretch", *_PLACE_ROLES, strict=False).with_columns(
        section=as_enum(counted["id"])
    )
    return replace(table, rows=rows)


def _completing(parts: pl.DataFrame) -> list[int]:
    """Those pieces of work with which the pieces of one kind, in one campaign, come to cover their section."""
    completing = []
    spans: list[tuple[int, float, float]] = []
    last = None
    for piece in parts.with_row_index("piece").sort("id", "kind", "date").iter_rows(named=True):
        spans = [
            span
            for span in spans
            if last == (piece["id"], piece["kind"]) and piece["date"] - span[0] <= _CAMPAIGN
        ]
        spans.append((piece["date"], max(piece["low"], piece["from_km"]), min(piece["high"], piece["to_km"])))
        last, covered, reached = (piece["id"], piece["kind"]), 0.0, piece["from_km"]
        for _, low, high in sorted(spans, key=lambda span: span[1]):
            covered, reached = covered + max(0, high - max(low, reached)), max(reached, high)
        if covered > 0 and covered >= LEAST_SHARE * (piece["to_km"] - piece["from_km"]) - 1e-9:
            completing.append(piece["piece"])
            spans = []
        spans = spans[-100:]
    return completing


def _new_sections(table: Table, stretches: pl.DataFrame) -> pl.DataFrame:
    """A row per stretch, with its section. Stretches that differ by a few metres from run to run share one."""
    pairs = stretches.select("line", "track").unique(maintain_order=True)
    first: dict[str, str | None] = {}
    names = [
        first.setdefault(track_key(name or ""), name) for name in (track_name(*row) for row in pairs.rows())
    ]
    pairs = pairs.with_columns(name=pl.Series(names, dtype=pl.String))
    stretches = stretches.join(pairs, ["line", "track"], nulls_equal=True).sort("name", "low", "high")
    slack = pl.when(_OWN_LENGTH > 0).then((1 - LEAST_SHARE) * _OWN_LENGTH).otherwise(NEAR)
    begins = (
        (pl.col("low").diff() > slack)
        | (pl.col("high").diff().abs() > slack)
        | pl.col("name").ne_missing(pl.col("name").shift())
    )
    stretches = stretches.with_columns(section=begins.fill_null(True).cum_sum()).sort("stretch")
    sections = stretches.unique("section", keep="first").sort("section")
    # Without ends, a section reaches to the next, unless a gap lies between.
    step = (pl.col("low").shift(-1) - pl.col("low")).round(6)
    ends = (pl.col("low") + pl.min_horizontal(step, step.quantile(0.5, "lower"))).round(6).over("name")
    sections = sections.select(
        "section", track="name", start_km="low", end_km=pl.when(_OWN_LENGTH > 0).then("high").otherwise(ends)
    )
    sections = sections.with_columns(place_ids(table, sections["track"], sections["start_km"]))
    return (
        stretches.select("stretch", "section")
        .join(sections, "section", maintain_order="left")
        .drop("section")
    )


def _refuse_samples(table: Table, sections: pl.Series, found: Overlay) -> None:
    """Repeat runs over a section give the same place, or nearly. Different places in it are different things."""
    low, high = found.stretches["low"].gather(found.of_rows), found.stretches["high"].gather(found.of_rows)
    rows = pl.DataFrame(
        {"section": sections, "date": table.rows["date"], "low": low, "high": high}
    ).drop_nulls()
    runs = rows.group_by("section", "date").agg(
        spread=pl.max("low") - pl.min("low"), places=pl.n_unique("low"), length=_OWN_LENGTH.max()
    )
    mixed = runs.filter(
        (pl.col("spread") > pl.max_horizontal(_SHORTEST_KM, pl.col("length") / 2))
        | ((pl.col("length") == 0) & (pl.col("places") > 4))
    )
    if mixed.height:
        raise AmbiguousTableError(
            f"Rows of one date give different places within the section {quote(mixed['section'].sort()[0])}.",
            "Send one value for each section. Samples along the track go to POST /recordings.",
        )
