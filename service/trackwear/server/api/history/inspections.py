"""Inspections: upload, list and withdraw."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import ConfigDict, Field, JsonValue

from trackwear.server.api.history.schemas import (
    DATE,
    SECTION_ID,
    RecordQuery,
    UploadQuery,
    Withdrawal,
    WithdrawalQuery,
)
from trackwear.server.api.uploads import Upload, table_body
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.paging import NextCursor
from trackwear.server.shared.problems import problems
from trackwear.tables.limits import MAX_MEASURES
from trackwear.usecases.fields import Answer, Body, Moment, Name, Number
from trackwear.usecases.history import records
from trackwear.usecases.history.inspections import read_inspections
from trackwear.usecases.history.readings import import_inspections
from trackwear.usecases.history.upload import UploadReport

router = APIRouter(tags=["inspections"])

_CSV_EXAMPLE = """\
section,date,NL,NT
LN1/V2 km 130+100,2024-01-15,0.52,0.38
LN1/V2 km 130+100,2024-01-29,0.55,0.39
"""
_JSON_EXAMPLE: JsonValue = {
    "section_id": "LN1/V2 km 130+100",
    "date": "2024-01-15",
    "values": {"NL": 0.52, "NT": 0.38},
}


class NewInspection(Body):
    """One run over one section."""

    section_id: Name = Field(description=SECTION_ID)
    date: Moment = Field(description=DATE)
    values: dict[str, Number | None] = Field(
        description="Each indicator's reading, in its own unit. Null or absent where it is missing."
    )


class InspectionUpload(Body):
    """Inspections as JSON."""

    # This model only describes the body. The table reader checks it, as a stream.
    model_config = ConfigDict(json_schema_extra={"examples": [{"inspections": [_JSON_EXAMPLE]}]})

    inspections: list[NewInspection] = Field(description="Several for one section and time are repeat runs.")


class InspectionUploadQuery(UploadQuery):
    indicators: list[Name] = Field(
        default=[],
        max_length=MAX_MEASURES,
        description="The indicators to read, repeated or with commas between. Default: all number columns.",
    )
    indicator_column: Name | None = Field(
        default=None, description="In a table with a row per value, the column that names the indicator."
    )
    value_column: Name | None = Field(
        default=None, description="In a table with a row per value, the column that holds the value."
    )
    split_by: list[Name] = Field(
        default=[],
        max_length=4,
        description="Columns whose cells tell indicators apart, as `rail` does `NL L` from `NL R`.",
    )
    missing: str | None = Field(
        default=None,
        max_length=1000,
        description='Further codes for "not measured", with commas between. `!0` says that 0 is a true reading.',
    )


class InspectionList(Answer):
    items: list[records.StoredInspection] = Field(description="By section, then by time.")
    next_cursor: NextCursor


class InspectionWithdrawalQuery(WithdrawalQuery):
    run: int | None = Field(default=None, ge=1, le=2**31 - 1, description="Only this repeat run.")
    indicator: Name | None = Field(default=None, description="Only this indicator's value.")


@router.post(
    "/inspections",
    response_model=UploadReport,
    responses=problems(409),
    openapi_extra=table_body(_CSV_EXAMPLE, InspectionUpload),
)
def upload_inspections(
    query: Annotated[InspectionUploadQuery, Query()], upload: Upload, once: Once
) -> Response:
    """Store a table of inspections, all or nothing, and create the sections that are unknown.

    The table has a section or a place, a date and a column per indicator. It may instead have an indicator and a
    value column, or a column for each run.
    Sending the same data again changes nothing. Different values for a stored time are a 409.
    """
    if first := once.replay(upload.digest):
        return first
    inspections = read_inspections(upload.path, query.read_options(query.indicators))
    return once.commit(
        lambda tx: import_inspections(tx, inspections, query),
        dry_run=query.dry_run,
        footprint=inspections.footprint,
    )


@router.get("/inspections", responses=problems(404))
def list_inspections(query: Annotated[RecordQuery, Query()], db: Db) -> InspectionList:
    """List stored inspections, a run at a time."""
    with db.read() as connection:
        found = records.list_inspections(
            connection, query.ledger_filter(connection), query.after(4), query.limit + 1
        )
    items, next_cursor = query.cut(found, lambda record: record.sort_key)
    return InspectionList(items=items, next_cursor=next_cursor)


@router.delete("/inspections", responses=problems(404))
def withdraw_inspection(query: Annotated[InspectionWithdrawalQuery, Query()], db: Db) -> Withdrawal:
    """Withdraw a wrong inspection, run or value. It stays in the history, and no longer counts."""
    with db.write() as tx:
        count = records.withdraw_inspection(tx, query.section_id, query.date, query.run, query.indicator)
    return Withdrawal(withdrawn=count)
