"""Tamping plans."""

import json
from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from pydantic import Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import plans
from trackwear.usecases.fields import Answer, Body, Name
from trackwear.usecases.spreadsheets import XLSX
from trackwear.usecases.tamping import planning, stored
from trackwear.usecases.tamping.answer import Plan, PlanSummary
from trackwear.usecases.tamping.brief import prepare_brief
from trackwear.usecases.tamping.export import PlanTable, plan_file
from trackwear.usecases.tamping.request import PlanRequest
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
    response = once.replay(request)
    if response is None:
        brief = prepare_brief(db, request, today())
        response = once.commit(
            planning.arrange(db, brief), status=202 if planning.runs_as_job(brief) else 200
        )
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
