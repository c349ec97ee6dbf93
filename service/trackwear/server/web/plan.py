"""The list of tamping plans, a plan's page, and its downloads."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.web import plan_chart
from trackwear.server.web.plan_chart import Window
from trackwear.server.web.rendering import HEADERS, PageRoute, page, read_query
from trackwear.store import plans
from trackwear.usecases.fields import Name
from trackwear.usecases.tamping import stored
from trackwear.usecases.tamping.answer import Plan
from trackwear.usecases.tamping.export import plan_file
from trackwear.usecases.tamping.request import FARTHEST_KM
from trackwear.usecases.tamping.sections import DueSection

router = APIRouter(route_class=PageRoute)

PLANS_PER_PAGE = 50
SHIFTS_PER_PAGE = 100
MOST_CHARTS = 4


class ListChoice(BaseModel):
    before: int | None = Field(default=None, ge=1, lt=2**31)


class PlanChoice(BaseModel):
    id: int = Field(ge=1, lt=2**31, title="The plan's id")
    track: Name | None = Field(default=None, title="Track")
    from_km: float | None = Field(default=None, title="From km", ge=-FARTHEST_KM, le=FARTHEST_KM)
    to_km: float | None = Field(default=None, title="To km", ge=-FARTHEST_KM, le=FARTHEST_KM)
    page: int = Field(default=1, ge=1, title="Page")
    format: Literal["csv", "xlsx"] = "xlsx"
    separator: Literal["comma", "semicolon"] = "comma"

    def window(self) -> Window:
        """Kilometres may come in either order."""
        low = -FARTHEST_KM if self.from_km is None else self.from_km
        high = FARTHEST_KM if self.to_km is None else self.to_km
        return Window(self.track, min(low, high), max(low, high))


@router.get("/plan-list")
def plan_list_page(request: Request, db: Db) -> Response:
    with db.read() as connection:
        found = plans.list_plans(connection, None, read_query(request, ListChoice).before, PLANS_PER_PAGE + 1)
    rows = [stored.summarise(row) for row in found[:PLANS_PER_PAGE]]
    return page(request, "plan_list.html", rows=rows, has_more=len(found) > len(rows))


@router.get("/plan")
def plan_page(request: Request, db: Db) -> Response:
    choice = read_query(request, PlanChoice)
    plan, window = stored.read_plan(db, choice.id), choice.window()
    with db.read() as connection:
        basis = stored.basis_of(connection, choice.id)
    shifts = [
        shift
        for shift in plan.shifts
        if any(window.meets(shift.track, run.start_km, run.end_km) for run in shift.runs)
    ]
    number = min(choice.page, max(len(shifts) - 1, 0) // SHIFTS_PER_PAGE + 1)
    in_view = [s for s in basis.sections if window.meets(s.track, s.start_km, s.end_km)]
    tracks, ids = _busiest_first(plan, in_view), {section.section_id for section in in_view}
    return page(
        request,
        "plan.html",
        plan=plan,
        chosen=choice.model_dump(include={"id", "track", "from_km", "to_km"}, exclude_none=True),
        all_tracks=sorted({section.track for section in basis.sections}),
        are_stored=any(section.key for section in basis.sections),
        charts=[plan_chart.draw(plan, basis, window._replace(track=t)) for t in sorted(tracks[:MOST_CHARTS])],
        tracks_in_view=len(tracks),
        shifts=shifts,
        number=number,
        per_page=SHIFTS_PER_PAGE,
        late=[entry for entry in plan.late if window.meets(entry.track, entry.start_km, entry.end_km)],
        fast=[section for section in plan.fast if section.section_id in ids],
    )


@router.get("/plan-download")
def plan_download(request: Request, db: Db) -> Response:
    choice = read_query(request, PlanChoice)
    plan = stored.read_plan(db, choice.id)
    file = plan_file(plan, choice.format, semicolons=choice.separator == "semicolon")
    name = f"simulated-{file.name}" if request.app.state.simulated else file.name
    headers = HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(file.content, media_type=file.media_type, headers=headers)


def _busiest_first(plan: Plan, sections: Sequence[DueSection]) -> list[str]:
    """The tracks of these sections, by how many shifts and late sections each has."""
    busy = Counter([*(shift.track for shift in plan.shifts), *(entry.track for entry in plan.late)])
    return sorted({section.track for section in sections}, key=lambda track: (-busy[track], track))
