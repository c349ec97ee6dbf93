"""Reads stored inspections and interventions back, and withdraws wrong ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

import polars as pl
import sqlalchemy as sa

from trackwear.store.connection.database import Writer
from trackwear.store.readings import INTERVENTIONS, READINGS, Ledger, Selection
from trackwear.store.schema.history import VALUE_COLUMNS
from trackwear.store.sections import Section, touch_data
from trackwear.store.uploads import Upload
from trackwear.tables.errors import quote
from trackwear.tables.names import measure_key
from trackwear.usecases.errors import NotFound
from trackwear.usecases.history.report import show_time
from trackwear.usecases.lookup import require_group, require_section
from trackwear.usecases.times import MICROSECONDS_PER_DAY, from_microseconds, to_microseconds

Status = Literal["current", "replaced", "withdrawn"]


@dataclass(frozen=True)
class Search:
    """From `since`, and before `before`."""

    section_id: str | None = None
    group: str | None = None
    since: datetime | None = None
    before: datetime | None = None
    history: bool = False


@dataclass(frozen=True)
class Record:
    section_id: str
    date: datetime
    status: Status
    upload_id: int
    stored_at: datetime
    retired_at: datetime | None
    sort_key: Sequence[int]


@dataclass(frozen=True)
class InspectionRecord(Record):
    run: int
    values: Mapping[str, float]


@dataclass(frozen=True)
class InterventionRecord(Record):
    kind: str | None


def list_inspections(
    connection: sa.Connection, search: Search, after: Sequence[int] | None, limit: int
) -> list[InspectionRecord]:
    records = []
    for row in READINGS.page(connection, _selection(connection, search), after, limit):
        slots = zip(row["indicators"], VALUE_COLUMNS, strict=False)
        values = {name: row[slot] for name, slot in slots if row[slot] is not None}
        records.append(InspectionRecord(**_common_fields(row), run=row["run"], values=values))
    return records


def list_interventions(
    connection: sa.Connection, search: Search, after: Sequence[int] | None, limit: int
) -> list[InterventionRecord]:
    rows = INTERVENTIONS.page(connection, _selection(connection, search), after, limit)
    return [InterventionRecord(**_common_fields(row), kind=row["kind"]) for row in rows]


def withdraw_inspection(
    tx: Writer, section_id: str, date: datetime, run: int | None = None, indicator: str | None = None
) -> int:
    """Withdraws all runs at that time or one, and all their values or one indicator's. Counts the rows."""
    section = require_section(tx.connection, section_id)
    rows = _rows_at(tx, READINGS, section, date, "inspection")
    named = zip(section.indicators or (), VALUE_COLUMNS, strict=False)
    slots = [slot for name, slot in named if indicator is None or measure_key(name) == measure_key(indicator)]
    has_value = pl.any_horizontal(False, *(pl.col(slot).is_not_null() for slot in slots))
    is_hit = has_value if run is None else has_value & (pl.col("run") == run)
    hit = rows.filter(is_hit)
    if hit.is_empty():
        raise NotFound(
            "unknown_inspection",
            "That inspection has no such run or indicator.",
            "GET /inspections lists its runs and their values.",
        )
    # The history takes only the values that go, and the others stay as they were.
    others = [slot for slot in VALUE_COLUMNS if slot not in slots]
    READINGS.retire(Upload(tx, "withdrawal"), hit.drop(others), "withdrawn")
    READINGS.clear(tx, rows)
    left = rows.with_columns(pl.when(~is_hit).then(slot).alias(slot) for slot in slots)
    READINGS.restore(tx, left.filter(pl.any_horizontal(pl.col(VALUE_COLUMNS).is_not_null())))
    touch_data(tx, [section.key])
    return hit.height


def withdraw_intervention(tx: Writer, section_id: str, date: datetime) -> int:
    section = require_section(tx.connection, section_id)
    rows = _rows_at(tx, INTERVENTIONS, section, date, "intervention")
    INTERVENTIONS.retire(Upload(tx, "withdrawal"), rows, "withdrawn")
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


def _selection(connection: sa.Connection, search: Search) -> Selection:
    return Selection(
        section_key=None if search.section_id is None else require_section(connection, search.section_id).key,
        group_key=None if search.group is None else require_group(connection, search.group).key,
        since=None if search.since is None else to_microseconds(search.since),
        until=None if search.before is None else to_microseconds(search.before) - 1,
        include_retired=search.history,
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
