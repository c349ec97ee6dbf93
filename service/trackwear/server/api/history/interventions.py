"""Interventions: upload, list and withdraw."""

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
from trackwear.store.connection.database import Writer
from trackwear.usecases.fields import Answer, Body, Moment, Name
from trackwear.usecases.history import records
from trackwear.usecases.history.external_ids import resolve_external_ids
from trackwear.usecases.history.interventions import import_interventions, read_interventions
from trackwear.usecases.history.upload import UploadReport

router = APIRouter(tags=["interventions"])

_CSV_EXAMPLE = "section,date,kind\nLN1/V2 km 130+100,2024-01-15,tamping\n"
_JSON_EXAMPLE: JsonValue = {"section_id": "LN1/V2 km 130+100", "date": "2024-01-15", "kind": "tamping"}


class NewIntervention(Body):
    """Work that restored a section."""

    section_id: Name = Field(description=f"{SECTION_ID} With `by_external_id`, its external id.")
    date: Moment = Field(description=DATE)
    kind: Name | None = Field(default=None, description=records.KIND)


class InterventionUpload(Body):
    """Interventions as JSON."""

    # This model only describes the body. The table reader checks it, as a stream.
    model_config = ConfigDict(json_schema_extra={"examples": [{"interventions": [_JSON_EXAMPLE]}]})

    interventions: list[NewIntervention] = Field(description="The work that was done.")


class InterventionUploadQuery(UploadQuery):
    kind_column: Name | None = Field(default=None, description="The kind column, if its name is unusual.")
    only_kinds: list[Name] = Field(
        default=[],
        max_length=256,
        description="Store only work of these kinds. Repeated, or with commas between.",
    )
    by_external_id: bool = Field(
        default=False, description="The rows name stored sections by their external ids, not by their own."
    )


class InterventionList(Answer):
    items: list[records.StoredIntervention] = Field(description="By section, then by time.")
    next_cursor: NextCursor


@router.post(
    "/interventions",
    response_model=UploadReport,
    responses=problems(404, 409),
    openapi_extra=table_body(_CSV_EXAMPLE, InterventionUpload),
)
def upload_interventions(
    query: Annotated[InterventionUploadQuery, Query()], upload: Upload, once: Once
) -> Response:
    """Store a table of completed work, all or nothing: a section, a date and optionally a kind.

    A stretch of track instead of a section stands for the sections of which it covers three quarters or more.
    Sending the same data again changes nothing. Another kind for a stored time is a 409.
    """
    if first := once.replay(upload.digest):
        return first
    given = read_interventions(
        upload.path, query.read_options(), by_external_id=query.by_external_id, only_kinds=query.only_kinds
    )

    def store(tx: Writer) -> UploadReport:
        works = given
        if query.by_external_id:
            works = resolve_external_ids(tx.connection, given, skip_invalid=query.skip_invalid)
        return import_interventions(tx, works, query)

    footprint = None if query.by_external_id else given.footprint
    return once.commit(store, dry_run=query.dry_run, footprint=footprint)


@router.get("/interventions", responses=problems(404))
def list_interventions(query: Annotated[RecordQuery, Query()], db: Db) -> InterventionList:
    """List stored interventions."""
    with db.read() as connection:
        found = records.list_interventions(
            connection, query.ledger_filter(connection), query.after(4), query.limit + 1
        )
    items, next_cursor = query.cut(found, lambda record: record.sort_key)
    return InterventionList(items=items, next_cursor=next_cursor)


@router.delete("/interventions", responses=problems(404))
def withdraw_intervention(query: Annotated[WithdrawalQuery, Query()], db: Db) -> Withdrawal:
    """Withdraw a wrong intervention. It stays in the history, and no longer counts."""
    with db.write() as tx:
        count = records.withdraw_intervention(tx, query.section_id, query.date)
    return Withdrawal(withdrawn=count)
