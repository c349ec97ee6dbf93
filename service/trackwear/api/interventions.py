"""Interventions: upload, list and withdraw."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import ConfigDict, Field, JsonValue

from trackwear.api.common import Answer, Body, Db, Moment, Name
from trackwear.api.idempotency import Once
from trackwear.api.ingest import (
    DATE,
    SECTION_ID,
    RecordQuery,
    StoredRecord,
    UploadQuery,
    UploadReport,
    Withdrawal,
    WithdrawalQuery,
    run_upload,
)
from trackwear.api.paging import NextCursor
from trackwear.api.problems import problems
from trackwear.api.uploads import Upload, table_body
from trackwear.planning.ingest import import_interventions, read_interventions, records

router = APIRouter(tags=["interventions"])

_KIND = "What was done, in your own words, such as tamping."
_CSV_EXAMPLE = "section,date,kind\nLN1/V2 km 130+100,2024-02-05,tamping\n"
_JSON_EXAMPLE: JsonValue = {"section_id": "LN1/V2 km 130+100", "date": "2024-02-05", "kind": "tamping"}


class NewIntervention(Body):
    """Work that restored a section."""

    section_id: Name = Field(description=SECTION_ID)
    date: Moment = Field(description=DATE)
    kind: Name | None = Field(default=None, description=_KIND)


class InterventionUpload(Body):
    """Interventions as JSON."""

    # This model only describes the body. The table reader checks it, as a stream.
    model_config = ConfigDict(json_schema_extra={"examples": [{"interventions": [_JSON_EXAMPLE]}]})

    interventions: list[NewIntervention] = Field(description="The work that was done.")


class InterventionUploadQuery(UploadQuery):
    kind_column: Name | None = Field(default=None, description="The kind column, if its name is unusual.")


class StoredIntervention(StoredRecord):
    """Work that restored a section."""

    kind: str | None = Field(description=_KIND)


class InterventionList(Answer):
    items: list[StoredIntervention] = Field(description="By section, then by time.")
    next_cursor: NextCursor


@router.post(
    "/interventions",
    response_model=UploadReport,
    responses=problems(409),
    openapi_extra=table_body(_CSV_EXAMPLE, InterventionUpload),
)
def upload_interventions(
    query: Annotated[InterventionUploadQuery, Query()], upload: Upload, db: Db, once: Once
) -> Response:
    """Store a table of completed work, all or nothing: a section, a date and optionally a kind.

    Sending the same data again changes nothing. Another kind for a stored time is a 409.
    """
    if first := once.replay(upload.digest):
        return first
    columns = {"section": query.section_column, "date": query.date_column, "kind": query.kind_column}
    works = read_interventions(upload.path, query.read_options(columns, skip_invalid=query.skip_invalid))
    return run_upload(
        db, once, query.dry_run, lambda tx: import_interventions(tx, works, query.upload_options())
    )


@router.get("/interventions", responses=problems(404))
def list_interventions(query: Annotated[RecordQuery, Query()], db: Db) -> InterventionList:
    """List stored interventions."""
    with db.read() as connection:
        found = records.list_interventions(connection, query.search(), query.after(4), query.limit + 1)
    items, next_cursor = query.cut(found, lambda record: record.sort_key)
    return InterventionList.model_validate({"items": items, "next_cursor": next_cursor})


@router.delete("/interventions", responses=problems(404))
def withdraw_intervention(query: Annotated[WithdrawalQuery, Query()], db: Db) -> Withdrawal:
    """Withdraw a wrong intervention. It stays in the history, and no longer counts."""
    with db.write() as tx:
        count = records.withdraw_intervention(tx, query.section_id, query.date)
    return Withdrawal(withdrawn=count)
