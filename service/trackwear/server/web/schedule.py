"""The schedule's page, and its download."""

from itertools import chain
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.web import strip
from trackwear.server.web.forms import just_done
from trackwear.server.web.rendering import HEADERS, PageRoute, page, read_query
from trackwear.server.web.writing.upload import UploadChoice, upload_form
from trackwear.store.fits import list_suspects
from trackwear.store.schedule.listing import Filters
from trackwear.store.schedule.urgency import Urgency, urgency_of
from trackwear.store.unfitted import unfitted_groups
from trackwear.usecases.fields import LARGEST, Name
from trackwear.usecases.fitting.suspects import Suspect
from trackwear.usecases.lookup import group_key_of
from trackwear.usecases.schedule.export import schedule_csv, schedule_xlsx
from trackwear.usecases.schedule.listing import describe
from trackwear.usecases.schedule.overview import survey
from trackwear.usecases.spreadsheets import XLSX
from trackwear.usecases.times import day_number

router = APIRouter(route_class=PageRoute)

_MOST_UNFITTED = 10
_MOST_SUSPECTS = 30


class ScheduleChoice(BaseModel):
    group: Name | None = Field(default=None, title="Group")
    track: Name | None = Field(default=None, title="Track")
    from_km: float | None = Field(default=None, title="From km", ge=-LARGEST, le=LARGEST)
    to_km: float | None = Field(default=None, title="To km", ge=-LARGEST, le=LARGEST)
    urgency: Urgency | None = Field(default=None, title="Urgency")
    search: Name | None = Field(default=None, title="Search")
    page: int = Field(default=1, ge=1, title="Page")
    separator: Literal["comma", "semicolon"] = "comma"

    def chosen(self) -> dict[str, Any]:
        """The filters that are set. Kilometres may come in either order."""
        chosen = self.model_dump(exclude={"page", "separator"}, exclude_none=True)
        if self.from_km is not None and self.to_km is not None:
            chosen["from_km"], chosen["to_km"] = sorted([self.from_km, self.to_km])
        return chosen

    def filters(self) -> Filters:
        return Filters(**self.chosen())


@router.get("/")
def schedule_page(request: Request, db: Db) -> Response:
    choice = read_query(request, ScheduleChoice)
    chosen, filters = choice.chosen(), choice.filters()
    overview = survey(db, filters, choice.page)
    scope = {name: value for name, value in chosen.items() if name not in ("urgency", "search")}
    if not scope and not any(overview.counts.values()):
        return upload_form(request, db, "welcome.html", UploadChoice())
    with db.read() as connection:
        unfitted = unfitted_groups(connection, _MOST_UNFITTED) if overview.counts["unanswered"] else []
        group_key = group_key_of(connection, choice.group)
        suspects = (
            []
            if scope.keys() - {"group"}
            else list_suspects(connection, group_key=group_key, limit=_MOST_SUSPECTS + 1)
        )
    today = day_number(filters.as_of)
    rows = [
        describe(entry, filters.as_of)
        | {"urgency": urgency_of(entry.answer["status"], entry.due_day - today)}
        for entry in overview.listing.entries
    ]
    drawings = [strip.draw(track) for track in overview.strips]
    return page(
        request,
        "schedule.html",
        overview=overview,
        rows=rows,
        drawings=drawings,
        chosen=chosen,
        scope=scope,
        unfitted=unfitted,
        suspects=[Suspect.of(found) for found in suspects[:_MOST_SUSPECTS]],
        has_more_suspects=len(suspects) > _MOST_SUSPECTS,
        done=just_done(request, db),
    )


@router.get("/schedule.csv")
def schedule_download(request: Request, db: Db) -> Response:
    choice = read_query(request, ScheduleChoice)
    chunks = schedule_csv(db, choice.filters(), semicolons=choice.separator == "semicolon")
    headers = _attached(request, "schedule.csv")
    return StreamingResponse(chain([next(chunks)], chunks), media_type="text/csv", headers=headers)


@router.get("/schedule.xlsx")
def schedule_workbook(request: Request, db: Db) -> Response:
    content = schedule_xlsx(db, read_query(request, ScheduleChoice).filters())
    return Response(content, media_type=XLSX, headers=_attached(request, "schedule.xlsx"))


def _attached(request: Request, name: str) -> dict[str, str]:
    name = f"simulated-{name}" if request.app.state.simulated else name
    return HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}
