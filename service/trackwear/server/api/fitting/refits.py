"""Jobs: refits that go on without an open connection."""

import json
from datetime import datetime
from typing import Annotated, Literal

import sqlalchemy as sa
from fastapi import APIRouter, Path, Query, Response
from pydantic import Field

from trackwear.core.types import MAX_INDICATORS
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import jobs
from trackwear.store.connection.database import Writer
from trackwear.store.jobs import ItemStatus, JobStatus, Scope
from trackwear.usecases.fields import Answer, Body, Name, NonNegative, Warnings, example
from trackwear.usecases.fitting.options import Method
from trackwear.usecases.fitting.refits import control
from trackwear.usecases.wear_model import Exponent

router = APIRouter(tags=["jobs"])

JobId = Annotated[int, Path(ge=1, le=2**31 - 1, description="The job's id.", examples=[1])]

_LOCATION = {"Location": {"description": "Where to read the job.", "schema": {"type": "string"}}}


class RefitRequest(Body):
    """The options are those of POST /fit. One that is absent or null stays as in each group's last fit."""

    model_config = example({"method": "auto"})

    groups: list[Name] | None = Field(
        default=None,
        min_length=1,
        max_length=1000,
        description="The groups to refit. Default: the whole network.",
    )
    method: Method | None = Field(default=None, description="How to estimate. `auto` suits field data.")
    scale: Literal["auto", "linear", "log"] | None = Field(
        default=None, description="Whether the level wears, or its logarithm."
    )
    exponent: Exponent | Literal["estimate"] | None = Field(
        default=None, description="The power of age that wear follows, or `estimate`. No unit."
    )
    reading_error: dict[Name, NonNegative] | None = Field(
        default=None,
        max_length=MAX_INDICATORS,
        description="The standard deviation of a reading's error, in each indicator's unit. Empty: estimate it.",
    )
    indicators: list[Name] | None = Field(
        default=None, max_length=MAX_INDICATORS, description="The indicators to fit. Empty: all."
    )


class JobError(Answer):
    """Why a group or section was not refitted. It keeps the fit that it had."""

    code: str = Field(description="A stable name for this kind of failure, as POST /fit would give.")
    message: str = Field(description="What is wrong.")
    remedy: str = Field(description="What to do about it.")


class JobItem(Answer):
    """What a job fits and publishes as one: a group, or a section that has none."""

    group: str | None = Field(description="The group. Null for a section that has none.")
    section_id: str | None = Field(description="The section. Null for a group.")
    status: ItemStatus = Field(description="`skipped` means that there was nothing left to refit.")
    sections: int = Field(description="The number of sections that it covers.")
    fit_id: int | None = Field(description="The new fit, once it has succeeded.")
    error: JobError | None = Field(description="Why it failed, if it did.")


class JobProgress(Answer):
    fraction: float = Field(description="The share of the sections that is done, from 0 to 1.")
    sections_done: int = Field(
        description="The number of sections computed, or whose item failed or was skipped."
    )
    sections: int = Field(description="The number of sections to do. It can change as each group is begun.")


class JobResult(Answer):
    """The job's items so far, by how they ended."""

    total: int = Field(description="The number of items: groups, and sections that have none.")
    succeeded: int = Field(description="The number whose new fit is published.")
    failed: int = Field(description="The number that could not be fitted.")
    skipped: int = Field(description="The number that had nothing left to refit.")
    cancelled: int = Field(description="The number that the job's cancellation stopped.")


class Job(Answer):
    job_id: int = Field(description="The job's id.")
    scope: Scope = Field(
        description="What it refits: everything, named groups, or what an upload touched. Or it makes a `plan`."
    )
    status: JobStatus = Field(description="`partly_failed` means that some items failed and some succeeded.")
    created_at: datetime = Field(description="When it was asked for, in UTC.")
    started_at: datetime | None = Field(description="When a worker took it up, in UTC.")
    finished_at: datetime | None = Field(
        description="When it ended, in UTC. Null for as long as it can change."
    )
    progress: JobProgress = Field(description="How far it has got.")
    result: JobResult = Field(description="What it has done.")
    failures: list[JobItem] = Field(
        description=f"The first {control.LISTED_FAILURES} items that failed. Its list of items has them all."
    )
    warnings: Warnings


class JobQuery(PageQuery):
    status: JobStatus | None = Field(default=None, description="Only the jobs with this status.")


class JobPage(Answer):
    items: list[Job] = Field(description="Jobs, newest first.")
    next_cursor: NextCursor


class JobItemQuery(PageQuery):
    status: ItemStatus | None = Field(default=None, description="Only the items with this status.")


class JobItemPage(Answer):
    items: list[JobItem] = Field(description="The groups, then the sections that have none.")
    next_cursor: NextCursor


@router.post(
    "/jobs", status_code=202, response_model=Job, responses=problems(404, 409) | {202: {"headers": _LOCATION}}
)
def start_refit(once: Once, request: RefitRequest) -> Response:
    """Start a refit of some groups, or of the whole network. Poll the job until it has a `finished_at`.

    Sections whose parameters were given, or fitted to bare increments, keep them.
    """
    options = request.model_dump(exclude={"groups"}, exclude_none=True)
    response = once.replay(request) or once.commit(
        lambda tx: _job(tx.connection, control.enqueue_refit(tx, request.groups, options)), status=202
    )
    response.headers["Location"] = f"/jobs/{json.loads(bytes(response.body))['job_id']}"
    return response


@router.get("/jobs")
def list_jobs(db: Db, query: Annotated[JobQuery, Query()]) -> JobPage:
    """List the refits. GET /plans lists the plans, each with its job."""
    (before,) = query.after(1) or (None,)
    with db.read() as connection:
        found = jobs.list_jobs(connection, query.status, before, query.limit + 1)
        page, cursor = query.cut(found, lambda job: [job.key])
        items = [control.describe_job(connection, job) for job in page]
    return JobPage.model_validate({"items": items, "next_cursor": cursor})


@router.get("/jobs/{job_id}", responses=problems(404))
def get_job(db: Db, job_id: JobId) -> Job:
    """Read a job's status, progress, result and failures."""
    with db.read() as connection:
        return _job(connection, job_id)


@router.get("/jobs/{job_id}/items", responses=problems(404))
def list_job_items(db: Db, job_id: JobId, query: Annotated[JobItemQuery, Query()]) -> JobItemPage:
    """List what a job refits, each with its new fit or why it failed."""
    (after,) = query.after(1) or (0,)
    with db.read() as connection:
        job = control.require_job(connection, job_id)
        found = jobs.list_items(connection, job.key, query.status, after, query.limit + 1)
    page, cursor = query.cut(found, lambda item: [item.key])
    return JobItemPage.model_validate({"items": map(control.describe_item, page), "next_cursor": cursor})


@router.post("/jobs/{job_id}/cancel", response_model=Job, responses=problems(404, 409))
def cancel_job(once: Once, job_id: JobId) -> Response:
    """Cancel a job at once. The fits that it has published stay, and it publishes no more. Safe to repeat."""

    def cancel(tx: Writer) -> Job:
        control.cancel_job(tx, job_id)
        return _job(tx.connection, job_id)

    return once.replay("") or once.commit(cancel)


def _job(connection: sa.Connection, job_id: int) -> Job:
    return Job.model_validate(control.describe_job(connection, control.require_job(connection, job_id)))
