"""Tamping plans."""

import json
from collections.abc import Callable
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from pydantic import Field

from trackwear.server.api.uploads import IGNORE_COLUMNS, POSITION_UNIT, DatedTableQuery, Upload, table_body
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Attempt, Once
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import plans
from trackwear.store.connection.database import Database
from trackwear.tables import PositionUnit
from trackwear.usecases.fields import Answer, Body, Name
from trackwear.usecases.files import upload_options
from trackwear.usecases.spreadsheets import XLSX
from trackwear.usecases.tamping import planning, stored
from trackwear.usecases.tamping.answer import Plan, PlanSummary
from trackwear.usecases.tamping.brief import prepare_brief
from trackwear.usecases.tamping.export import PlanTable, plan_file
from trackwear.usecases.tamping.possessions import PlanFromTable, read_possessions
from trackwear.usecases.tamping.request import Day, PlanRequest
from trackwear.usecases.times import today

router = APIRouter(tags=["plans"])

PlanId = Annotated[int, Path(ge=1, le=2**31 - 1, description="The plan's id.", examples=[1])]

_QUEUED = {
    "model": Plan,
    "description": "The plan is empty until its job has finished.",
    "headers": {"Location": {"description": "Where to read the plan.", "schema": {"type": "string"}}},
}
_FILES = {
    "text/csv": {"schema": {"type": "string"}},
    XLSX: {"schema": {"type": "string", "format": "binary"}},
}


_CSV_EXAMPLE = """\
possession,track,date,start km,end km,start time,end time
P1,LN1/V2,2027-04-13,128.0,136.0,23:00,04:30
P2,LN1/V2,2027-05-25,130.0,142.0,22:30,04:00
"""


def _heading(of: str) -> Any:
    return Field(default=None, description=f"The column of {of}, if its name is unusual.")


class PossessionsQuery(DatedTableQuery):
    like: int | None = Field(
        default=None,
        ge=1,
        le=2**31 - 1,
        description="The id of an earlier plan, whose request gives all that the table and the parameters don't.",
    )
    group: Name | None = Field(default=None, description="Plan this group's stored sections.")
    track: Name | None = Field(
        default=None, description="Plan only this track's. A table without a track column is about this one."
    )
    start_date: Day | None = Field(default=None, description="The period's first day. Default: today.")
    end_date: Day | None = Field(default=None, description="Its last day. Default: a year in all.")
    max_shifts: int | None = Field(default=None, ge=0, le=10**9, description="The most shifts.")
    background: bool | None = Field(default=None, description="Whether to leave the search to a job.")
    status: list[Name] = Field(
        default=[],
        max_length=100,
        description="The values of the status column that mean on offer. Repeated, or with commas between.",
    )
    possession_column: Name | None = _heading("the possessions' ids")
    line_column: Name | None = _heading("lines")
    track_column: Name | None = _heading("tracks")
    start_km_column: Name | None = _heading("first kilometres")
    end_km_column: Name | None = _heading("last kilometres")
    duration_column: Name | None = _heading("durations")
    start_time_column: Name | None = _heading("start times")
    end_time_column: Name | None = _heading("end times")
    machine_column: Name | None = _heading("machines")
    status_column: Name | None = _heading("statuses")
    position_unit: PositionUnit | None = Field(default=None, description=POSITION_UNIT)
    ignore_columns: list[Name] = Field(default=[], max_length=256, description=IGNORE_COLUMNS)
    fill_down: bool = Field(default=False, description="Read an empty date or track as the one above it.")


class PlanListQuery(PageQuery):
    group: Name | None = Field(default=None, description="Only the plans that were asked for this group.")


class PlanPage(Answer):
    items: list[PlanSummary] = Field(description="Newest first.")
    next_cursor: NextCursor


class PlanQuery(Body):
    format: Literal["json", "csv", "xlsx"] | None = Field(
        default=None, description="`xlsx` has every table, and `csv` one. By default, as `Accept` asks."
    )
    table: PlanTable = Field(default="runs", description="For CSV: which table.")
    separator: Literal["comma", "semicolon"] = Field(
        default="comma", description="For CSV. `semicolon` also writes decimal commas."
    )


@router.post("/plans", response_model=Plan, responses=problems(404, 409) | {202: _QUEUED})
def make_plan(db: Db, once: Once, request: PlanRequest) -> Response:
    """Say which stretch to tamp on which night, at the least cost found, and store the plan.

    Too few possessions are no error: `late` lists what they leave. The same request gives the same plan.
    """
    return _located(once.replay(request) or _planned(db, once, request, lambda plan: plan))


@router.post(
    "/plans/from-table",
    response_model=PlanFromTable,
    responses=problems(404, 409) | {202: _QUEUED | {"model": PlanFromTable}},
    openapi_extra=table_body(_CSV_EXAMPLE),
)
def make_plan_from_table(
    db: Db, once: Once, query: Annotated[PossessionsQuery, Query()], upload: Upload
) -> Response:
    """Make a plan with the possessions in a table, such as a CSV or xlsx file.

    The table has a date and a track, and any of possession, start km, end km, machine, status, and a duration or
    a start time and an end time. `like` takes the machines, the prices and all else from an earlier plan.
    """
    if first := once.replay(upload.digest):
        return _located(first)
    changes = query.model_dump(include=set(PlanRequest.model_fields), exclude_none=True)
    read = read_possessions(db, upload.path, upload_options(dict(query)), query.like, changes)
    return _located(_planned(db, once, read.request, read.with_plan))


def _planned(db: Database, once: Attempt, request: PlanRequest, answer: Callable[[Plan], Plan]) -> Response:
    brief = prepare_brief(db, request, today())
    store = planning.arrange(db, brief)
    return once.commit(lambda tx: answer(store(tx)), status=202 if planning.runs_as_job(brief) else 200)


def _located(response: Response) -> Response:
    if response.status_code == 202:
        response.headers["Location"] = f"/plans/{json.loads(bytes(response.body))['plan_id']}"
    return response


@router.get("/plans")
def list_plans(db: Db, query: Annotated[PlanListQuery, Query()]) -> PlanPage:
    """List the plans, without their shifts."""
    (before,) = query.after(1) or (None,)
    with db.read() as connection:
        found = plans.list_plans(connection, query.group, before, query.limit + 1)
    page, cursor = query.cut(found, lambda row: [row.key])
    return PlanPage(items=[stored.summarise(row) for row in page], next_cursor=cursor)


@router.get(
    "/plans/{plan_id}", response_model=Plan, responses={200: {"content": _FILES}, **problems(404, 409)}
)
def get_plan(
    db: Db, request: Request, plan_id: PlanId, query: Annotated[PlanQuery, Query()]
) -> Plan | Response:
    """Read a plan, and whether new data has outdated it, or download it."""
    plan, accepted = stored.read_plan(db, plan_id), request.headers.get("accept", "")
    kind = query.format
    if kind is None and "json" not in accepted:
        kind = "xlsx" if XLSX in accepted else "csv" if "text/csv" in accepted else None
    if kind is None or kind == "json":
        return plan
    file = plan_file(plan, kind, query.table, semicolons=query.separator == "semicolon")
    disposition = {"Content-Disposition": f'attachment; filename="{file.name}"'}
    return Response(file.content, media_type=file.media_type, headers=disposition)
