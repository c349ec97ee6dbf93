"""The schedule: every section's due date."""

from datetime import date
from itertools import chain
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.paging import NextCursor, PageQuery, encode_cursor
from trackwear.server.shared.problems import problems
from trackwear.store.schedule.listing import Filters
from trackwear.usecases.decisions.due_dates import Status
from trackwear.usecases.decisions.next_intervention import DueDate
from trackwear.usecases.fields import Answer, Name, SectionPlace, Text
from trackwear.usecases.schedule import listing as schedule
from trackwear.usecases.schedule.export import schedule_csv
from trackwear.usecases.times import today

router = APIRouter(tags=["schedule"])


class ScheduleQuery(PageQuery):
    group: Name | None = Field(default=None, description="Only this group. By default, the whole network.")
    epsilon: float | None = Field(
        default=None,
        ge=1e-9,
        le=0.99,
        description="The accepted risk, as a probability. By default, each section's.",
    )
    status: Status | None = Field(default=None, description="Only the sections with this status.")
    due_from: date | None = Field(default=None, description="Only those due on this day or later.")
    due_to: date | None = Field(default=None, description="Only those due on this day or earlier.")
    overdue: bool | None = Field(
        default=None, description="Only those that are overdue on `as_of`, or are not."
    )
    as_of: date | None = Field(
        default=None, description="The day that `overdue` refers to. By default today, in UTC."
    )
    track: Name | None = Field(default=None, description="Only the sections on this track.")
    search: Text | None = Field(
        default=None, description="Only those whose id, external id or track holds this text."
    )
    format: Literal["json", "csv"] | None = Field(
        default=None,
        description="`csv` gives every row at once, whatever `limit` and `cursor` say. By default, as `Accept` asks.",
    )
    separator: Literal["comma", "semicolon"] = Field(
        default="comma", description="For CSV. `semicolon` also writes decimal commas."
    )

    def filters(self) -> Filters:
        chosen = self.model_dump(exclude={"limit", "cursor", "format", "separator"}, exclude_none=True)
        return Filters(**chosen)


class ScheduleItem(SectionPlace, DueDate):
    section_id: str = Field(description="The section.")
    overdue: bool = Field(description="Whether, on `as_of`, it is exceeded or its due date has passed.")


class SchedulePage(Answer):
    items: list[ScheduleItem] = Field(description="Soonest due first. Sections without a date come last.")
    next_cursor: NextCursor


class ChangePage(Answer):
    items: list[ScheduleItem] = Field(
        description="Each section as it now stands, in the order in which they changed."
    )
    next_cursor: NextCursor
    resume_cursor: str = Field(description="Keep this, and pass it as `cursor` when you poll again.")


@router.get(
    "/schedule",
    response_model=SchedulePage,
    responses={200: {"content": {"text/csv": {"schema": {"type": "string"}}}}, **problems(404)},
)
def get_schedule(
    db: Db, request: Request, query: Annotated[ScheduleQuery, Query()]
) -> SchedulePage | Response:
    """List sections, soonest due first. One that can't be answered is listed with its reason."""
    filters = query.filters()
    accepted = request.headers.get("accept", "")
    if query.format == "csv" or (query.format is None and "text/csv" in accepted and "json" not in accepted):
        chunks = schedule_csv(db, filters, semicolons=query.separator == "semicolon")
        # Any refusal comes with the first chunk, while it can still set the status.
        return StreamingResponse(
            chain([next(chunks)], chunks),
            media_type="text/csv",
            headers={"Content-Disposition": 'attachment; filename="schedule.csv"'},
        )
    found = schedule.list_schedule(db, filters, query.after(2), query.limit + 1)
    page, cursor = query.cut(found, lambda entry: [entry.due_day, entry.section_key])
    items = [schedule.describe(entry, filters.as_of) for entry in page]
    return SchedulePage.model_validate({"items": items, "next_cursor": cursor})


@router.get("/schedule/changes")
def list_schedule_changes(db: Db, query: Annotated[PageQuery, Query()]) -> ChangePage:
    """List the sections whose due date, status or group changed after `cursor`. Without one, list them all."""
    after = query.after(2)
    page, cursor = query.cut(
        schedule.list_changes(db, after, query.limit + 1), lambda entry: [entry.moved_tick, entry.section_key]
    )
    reached = [page[-1].moved_tick, page[-1].section_key] if page else after or [0, 0]
    items = [schedule.describe(entry, today()) for entry in page]
    return ChangePage.model_validate(
        {"items": items, "next_cursor": cursor, "resume_cursor": encode_cursor(reached)}
    )
