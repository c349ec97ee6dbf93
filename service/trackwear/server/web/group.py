"""The list of groups, and a group's page with its backtest."""

from collections.abc import Iterator

from fastapi import APIRouter, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.web import words
from trackwear.server.web.charts import Axis
from trackwear.server.web.group_view import GroupView, backtest_of, load_group_view
from trackwear.server.web.rendering import FAILURES, HEADERS, PageRoute, explain, page, read_query, render
from trackwear.store.connection.database import Database
from trackwear.store.groups import count_sections, list_groups
from trackwear.usecases.fields import Name

router = APIRouter(route_class=PageRoute)

GROUPS_PER_PAGE = 100
# Where group.html leaves room for the backtest. Users' text is escaped, so it can't hold this.
_GAP = "<!-- backtest -->"


class GroupChoice(BaseModel):
    id: Name = Field(title="The group's id")


class ListChoice(BaseModel):
    after: int = Field(default=0, ge=0, lt=2**31)


@router.get("/group-list")
def group_list_page(request: Request, db: Db) -> Response:
    after = read_query(request, ListChoice).after
    with db.read() as connection:
        found = list_groups(connection, after=after, limit=GROUPS_PER_PAGE + 1)
        rows = [(group, count_sections(connection, group.key)) for group in found[:GROUPS_PER_PAGE]]
    return page(request, "group_list.html", rows=rows, has_more=len(found) > len(rows))


@router.get("/group")
def group_page(request: Request, db: Db) -> Response:
    """The backtest takes seconds, so the browser gets what stands above it first."""
    view = load_group_view(db, read_query(request, GroupChoice).id)
    above, below = render(request, "group.html", view=view).split(_GAP)

    def parts() -> Iterator[str]:
        yield above
        yield _backtest(request, db, view) + below

    return StreamingResponse(parts(), media_type="text/html", headers=HEADERS)


def _backtest(request: Request, db: Database, view: GroupView) -> str:
    try:
        report = backtest_of(db, view)
    except FAILURES as failure:
        return render(request, "backtest.html", report=None, refusal=explain(failure)[1])
    scores = [report, *report.indicators.values(), *report.holdouts]
    highest = max(1.5 * report.promised, *(score.interval.high for score in scores))
    axis = Axis.of_numbers(0, min(1.05 * highest, 1), 6, words.promised)
    return render(request, "backtest.html", report=report, axis=axis, view=view)
