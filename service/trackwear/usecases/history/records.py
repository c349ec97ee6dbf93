"""Reads stored inspections and interventions back, and withdraws wrong ones."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, Literal

import polars as pl
import sqlalchemy as sa
from pydantic import Field
from pydantic.json_schema import SkipJsonSchema

from trackwear.store.connection.database import Writer
from trackwear.store.readings import INTERVENTIONS, READINGS, Ledger, LedgerFilter
from trackwear.store.schema.history import VALUE_COLUMNS
from trackwear.store.sections import Section, touch_data
from trackwear.store.uploads import UploadEntry
from trackwear.tables.errors import quote
from trackwear.tables.names import measure_key
from trackwear.usecases.errors import NotFound
from trackwear.usecases.fields import Answer
from trackwear.usecases.history.upload import show_time
from trackwear.usecases.lookup import require_section
from trackwear.usecases.times import MICROSECONDS_PER_DAY, from_microseconds, to_microseconds

KIND = "What was done, in your own words, such as tamping."

Status = Literal["current", "replaced", "withdrawn"]


class StoredRecord(Answer):
    section_id: str = Field(description="The section's id.")
    date: datetime = Field(description="When it took place, in UTC.")
    status: Status = Field(description="Only `current` ones count in fits and due dates.")
    upload_id: int = Field(description="The upload that stored it.")
    stored_at: datetime = Field(description="When it was stored, in UTC.")
    retired_at: datetime | None = Field(description="When it was replaced or withdrawn, in UTC.")
    # Its place in the list, for the cursor.
    sort_key: SkipJsonSchema[tuple[int, ...]] = Field(exclude=True)


class StoredInspection(StoredRecord):
    """One run over one section."""

    run: int = Field(description="Its number among the repeat runs at that time, from 1.")
    values: dict[str, float] = Field(description="The reading of each indicator measured, in its own unit.")


class StoredIntervention(StoredRecord):
    """Work that restored a section."""

    kind: str | None = Field(description=KIND)


def list_inspections(
    connection: sa.Connection, wanted: LedgerFilter, after: Sequence[int] | None, limit: int
) -> list[StoredInspection]:
    records = []
    for row in READINGS.page(connection, wanted, after, limit):
        slots = zip(row["indicators"], VALUE_COLUMNS, strict=False)
        values = {name: row[slot] for name, slot in slots if row[slot] is not None}
        records.append(StoredInspection(**_common_fields(row), run=row["run"], values=values))
    return records


def list_interventions(
    connection: sa.Connection, wanted: LedgerFilter, after: Sequence[int] | None, limit: int
) -> list[StoredIntervention]:
    rows = INTERVENTIONS.page(connection, wanted, after, limit)
    return [StoredIntervention(**_common_fields(row), kind=row["kind"]) for row in rows]


def withdraw_inspection(
    tx: Writer, section_id: str, date: datetime, run: int | None = None, indicator: str | None = None
) -> int:
    """Withdraws all runs at that time or one, and all their values or one indicator's. Counts the rows."""
    section = require_section(tx.connection, section_id)
    rows = _rows_at(tx, READINGS, section, date, "inspection")
    named = zip(section.indicators or (), VALUE_COLUMNS, strict=False)
    slots = [slot for name, slot in named if indicator is None or measure_key(name) == measure_key(indicator)]
    chosen = pl.lit(True) if run is None else pl.col("run") == run
    if count := withdraw_values(UploadEntry(tx, "withdrawal"), rows, slots, chosen):
        return count
    raise NotFound(
        "unknown_inspection",
        "That inspection has no such run or indicator.",
        "GET /inspections lists its runs and their values.",
    )


def withdraw_values(entry: UploadEntry, rows: pl.DataFrame, slots: Sequence[str], chosen: pl.Expr) -> int:
    """Withdraws these slots of the chosen rows, and counts the rows. `rows` are all the readings at their times."""
    is_hit = pl.any_horizontal(False, *(pl.col(slot).is_not_null() for slot in slots)) & chosen
    hit = rows.filter(is_hit)
    # The history takes only the values that go, and the others stay as they were.
    READINGS.retire(entry, hit.drop(slot for slot in VALUE_COLUMNS if slot not in slots), "withdrawn")
    READINGS.clear(entry.tx, rows)
    left = rows.with_columns(pl.when(~is_hit).then(slot).alias(slot) for slot in slots)
    READINGS.restore(entry.tx, left.filter(pl.any_horizontal(pl.col(VALUE_COLUMNS).is_not_null())))
    touch_data(entry.tx, hit["section_key"].unique().to_list())
    return hit.height


def withdraw_intervention(tx: Writer, section_id: str, date: datetime) -> int:
    section = require_section(tx.connection, section_id)
    rows = _rows_at(tx, INTERVENTIONS, section, date, "intervention")
    INTERVENTIONS.retire(UploadEntry(tx, "withdrawal"), rows, "withdrawn")
    INTERVENTIONS.clear(tx, rows)
    touch_data(tx, [section.key])
    return rows.height


def _rows_at(tx: Writer, ledger: Ledger, section: Section, date: datetime, noun: str) -> pl.DataFrame:
    time = to_microseconds(date)
    day = time - time % MICROSECONDS_PER_DAY
    rows = ledger.between(
        tx.connection, [section.key], day, day + MICROSECONDS_PER_DAY - 1, list(ledger.content)
    )
    if time in rows["time"]:
        return rows.filter(pl.col("time") == time)
    that_day = ", ".join(map(show_time, rows["time"].unique().sort().head(5)))
    raise NotFound(
        f"unknown_{noun}",
        f"The section {quote(section.id)} has no {noun} at {show_time(time)}.",
        f"Give the exact time. That day has {that_day}." if that_day else f"GET /{noun}s lists its dates.",
        field="date",
    )


def _common_fields(row: sa.RowMapping) -> dict[str, Any]:
    retired_at = row.get("retired_at")
    return {
        "section_id": row["id"],
        "date": from_microseconds(row["time"]),
        "status": row.get("reason", "current"),
        "upload_id": row["upload_key"],
        "stored_at": from_microseconds(row["received_at"]),
        "retired_at": None if retired_at is None else from_microseconds(retired_at),
        "sort_key": Ledger.sort_key(row),
    }
