"""The schedule as a table, for a spreadsheet or a data frame."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from trackwear.store.connection.database import Database
from trackwear.store.schedule.listing import Filters
from trackwear.usecases.schedule.listing import describe, whole_schedule
from trackwear.usecases.spreadsheets import Cell, Sheet, csv_chunks, xlsx_bytes

COLUMNS: dict[str, type] = {
    **dict.fromkeys(("section_id", "group", "external_id", "track"), str),
    **{"start_km": float, "end_km": float, "status": str, "due_date": date, "tau": float, "overdue": bool},
    **{"limiting_indicator": str, "state_date": date, "epsilon": float, "fit_id": int, "stale": bool},
    **{"reason": str, "warnings": str},
}


def schedule_sheet(db: Database, filters: Filters) -> Sheet:
    """Its rows come from one snapshot, as they are read."""

    def rows() -> Iterator[list[Cell]]:
        for page in whole_schedule(db, filters):
            for entry in page:
                item: dict[str, Any] = describe(entry, filters.as_of)
                item["reason"] = item["reason"] and item["reason"]["message"]
                item["warnings"] = " ".join(warning["code"] for warning in item["warnings"])
                for name in ("due_date", "state_date"):
                    item[name] = item[name] and date.fromisoformat(item[name][:10])
                yield [item[column] for column in COLUMNS]

    return Sheet(list(COLUMNS), rows())


def schedule_csv(db: Database, filters: Filters, *, semicolons: bool = False) -> Iterator[bytes]:
    return csv_chunks(schedule_sheet(db, filters), semicolons=semicolons)


def schedule_xlsx(db: Database, filters: Filters) -> bytes:
    return xlsx_bytes({"Schedule": schedule_sheet(db, filters)})
