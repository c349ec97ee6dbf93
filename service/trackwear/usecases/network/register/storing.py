"""Merges a register into the stored sections. An empty cell keeps what is stored."""

import json
from functools import cache

import polars as pl
from pydantic import Field

from trackwear.core.types import MAX_INDICATORS
from trackwear.notices import Notice
from trackwear.store import register as stored_register
from trackwear.store.bulk_sections import group_indicator_names
from trackwear.store.connection.database import Writer
from trackwear.store.groups import ensure_group
from trackwear.store.register import COLUMNS, SETTINGS
from trackwear.store.sections import touch_data
from trackwear.tables.errors import quote
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.tables.names import measure_key
from trackwear.usecases.errors import Conflict, Fault, Refusal
from trackwear.usecases.fields import Answer, Warnings
from trackwear.usecases.files import FileReading
from trackwear.usecases.network.register.reading import Register

# A due date depends on these.
_DECISIVE = ("group_key", "thresholds", "epsilon")
_THRESHOLD_HINT = " A threshold's column is headed like 'NL threshold', or named in `thresholds`."


class RegisterReport(Answer):
    """What a register did. Each of its sections counts once, as `created`, `updated` or `unchanged`."""

    dry_run: bool = Field(description="If true, nothing was stored, and the counts say what would be.")
    rows: int = Field(description="The number of rows of data in the table.")
    created: int = Field(description="The number of sections that are new.")
    updated: int = Field(description="The number of stored sections of which a setting changed.")
    unchanged: int = Field(description="The number of sections that were already as the table says.")
    columns: dict[str, str] = Field(description="For each setting that the table has, its column's heading.")
    thresholds: list[str] = Field(description="The indicators for which a column of thresholds was read.")
    ignored_columns: list[str] = Field(description="The columns that held something and were passed over.")
    file: FileReading = Field(description="How the file was read.")
    warnings: Warnings


def import_register(tx: Writer, register: Register, group: str | None, *, dry_run: bool) -> RegisterReport:
    """`group` is for the sections that would have none. On a dry run, the caller rolls back."""
    _check_external_ids(tx, register)
    stored = stored_register.find_settings(tx.connection, register.sections["id"].to_list())
    stored = stored.rename({name: f"old_{name}" for name in COLUMNS})
    sections = _with_groups(tx, register.sections.join(stored, "id", "left", maintain_order="left"), group)
    sections = sections.with_columns(
        *(pl.coalesce(name, f"old_{name}") for name in SETTINGS),
        thresholds=_merged_thresholds(tx, sections, register),
    )
    new = sections.filter(pl.col("key").is_null())
    changed = sections.filter(pl.col("key").is_not_null() & _differs(*COLUMNS))
    _update(tx, changed, sections["external_id"])
    stored_register.create_sections(tx, new)

    table = register.table
    return RegisterReport(
        dry_run=dry_run,
        rows=table.rows.height,
        created=new.height,
        updated=changed.height,
        unchanged=sections.height - new.height - changed.height,
        columns=dict(table.headers),
        thresholds=list(register.thresholds),
        ignored_columns=table.ignored_columns,
        file=table.dialect,
        warnings=_warnings(register, changed),
    )


def _update(tx: Writer, changed: pl.DataFrame, claimed: pl.Series) -> None:
    # An external id that passes to another section is freed first, so that two sections may swap theirs.
    passed_on = changed.filter(_differs("external_id") & pl.col("old_external_id").is_in(claimed.implode()))
    stored_register.clear_external_ids(tx, passed_on["key"].to_list())
    # Each column that is written costs the upkeep of its indexes.
    written = [name for name in COLUMNS if changed.select(_differs(name).any()).item()]
    changed_tick = pl.when(_differs(*_DECISIVE)).then(tx.tick).otherwise("changed_tick")
    changed = changed.with_columns(changed_tick=changed_tick)
    stored_register.update_settings(tx, changed, [*written, "changed_tick"])
    # Their fits borrowed from the groups that they have left.
    touch_data(tx, changed.filter(_differs("group_key")).drop_nulls("old_group_key")["key"].to_list())


def _differs(*names: str) -> pl.Expr:
    return pl.any_horizontal(pl.col(name).ne_missing(pl.col(f"old_{name}")) for name in names)


def _check_external_ids(tx: Writer, register: Register) -> None:
    claims = register.sections.drop_nulls("external_id").select("id", "external_id", row="external_id_row")
    holders = stored_register.find_holders(tx.connection, claims["external_id"].unique().to_list())
    # A holder that the register gives an external id either keeps its own by that claim, or lets it go.
    kept = holders.join(claims, "id", "anti").with_columns(row=pl.lit(None, claims["row"].dtype))
    everyone = pl.concat([kept, claims.sort("row")]).with_columns(
        holder=pl.first("id").over("external_id"), holder_row=pl.first("row").over("external_id")
    )
    clashes = everyone.filter(pl.col("id") != pl.col("holder"))
    if clashes.is_empty():
        return
    faults = []
    for clash in clashes.head(MAX_LISTED_FAULTS).iter_rows(named=True):
        where = f"in row {clash['holder_row']}" if clash["holder_row"] else "as stored"
        message = f"{quote(clash['external_id'])} is the external id of {quote(clash['holder'])}, {where}."
        faults.append(Fault(message, row=clash["row"], column=register.table.headers["external_id"]))
    raise Conflict(
        "external_id_taken",
        f"{clashes.height:,} of the rows give another section's external id. "
        f"Row {faults[0].row}: {faults[0].message}",
        "Correct the rows listed, or give the other section a new external id in the same table.",
        faults=faults,
    )


def _with_groups(tx: Writer, sections: pl.DataFrame, default: str | None) -> pl.DataFrame:
    is_loose = pl.col("old_group_key").is_null()
    sections = sections.with_columns(pl.coalesce("group", pl.when(is_loose).then(pl.lit(default, pl.String))))
    named = sections["group"].drop_nulls().unique(maintain_order=True)
    keys = pl.Series("group_key", [ensure_group(tx, name).key for name in named], pl.Int64)
    sections = sections.join(pl.DataFrame([named, keys]), "group", "left", maintain_order="left")
    return sections.with_columns(pl.coalesce("group_key", "old_group_key"))


def _merged_thresholds(tx: Writer, sections: pl.DataFrame, register: Register) -> pl.Series:
    """Each section's thresholds as JSON. Where they don't change, the text is the stored one."""
    if not register.thresholds:
        return sections["old_thresholds"]

    @cache
    def group_names(key: int | None) -> list[str]:
        return [] if key is None else group_indicator_names(tx.connection, key)

    @cache
    def spellings(own: tuple[str, ...], indicators: str | None, group_key: int | None) -> list[str]:
        # A threshold applies only under the exact name of its indicator.
        in_use = [*json.loads(indicators or "[]"), *own, *group_names(group_key)]
        by_key = {measure_key(name): name for name in reversed(in_use)}
        return [by_key.get(measure_key(name), name) for name in register.thresholds]

    merged = []
    needed = ["old_thresholds", "indicators", "group_key", *register.thresholds.values()]
    cases = sections.select("row", *needed).unique(needed, keep="first", maintain_order=True)
    for row, text, indicators, group_key, *limits in cases.iter_rows():
        old = json.loads(text) if text else {}
        named = zip(spellings(tuple(old), indicators, group_key), limits, strict=True)
        new = old | {name: limit for name, limit in named if limit is not None}
        if len(new) > MAX_INDICATORS:
            message = f"The section would have {len(new)} thresholds, and the limit is {MAX_INDICATORS}."
            remedy = "Choose among the table's with `thresholds`."
            faults = [Fault(message, row=row)]
            raise Refusal("too_many_indicators", f"Row {row}: {message}", remedy, faults=faults)
        merged.append(text if new == old else json.dumps(new))
    cases = cases.with_columns(merged=pl.Series(merged, dtype=pl.String))
    return sections.select(needed).join(cases, needed, "left", nulls_equal=True, maintain_order="left")[
        "merged"
    ]


def _warnings(register: Register, changed: pl.DataFrame) -> list[Notice]:
    warnings = list(register.table.warnings)
    if not register.thresholds:
        warnings = [
            Notice(w.code, w.message + _THRESHOLD_HINT) if w.code == "columns_ignored" else w
            for w in warnings
        ]
    if register.sections.is_empty():
        warnings.append(Notice("no_rows", "The table has no rows."))
    moved = changed.filter(_differs("group_key")).drop_nulls("old_group_key")["id"]
    if moved.len():
        message = (
            f"{moved.len():,} of the sections, such as {quote(moved[0])}, moved to another group and take "
            "its defaults. Refit them."
        )
        warnings.append(Notice("group_changed", message))
    return warnings
