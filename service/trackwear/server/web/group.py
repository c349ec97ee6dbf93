"""The list of groups, and a group's page with its backtest."""

import json
from collections.abc import Iterator
from functools import lru_cache, partial

from fastapi import APIRouter, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, Field

from trackwear.core.statespace.validation.by_calendar import HORIZONS
from trackwear.server.shared.dependencies import Db
from trackwear.server.web import words
from trackwear.server.web.charts import Axis
from trackwear.server.web.rendering import FAILURES, HEADERS, PageRoute, explain, page, read_query, render
from trackwear.store import fits
from trackwear.store.connection.database import Database
from trackwear.store.groups import count_sections, list_groups
from trackwear.store.schedule.listing import Filters
from trackwear.store.schedule.overview import group_revision
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Name
from trackwear.usecases.fitting.backtest import Backtest, BacktestRequest, run_backtest
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.reports import report_stored
from trackwear.usecases.lookup import require_group
from trackwear.usecases.schedule.overview import count_urgencies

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
    group_id = read_query(request, GroupChoice).id
    counts = count_urgencies(db, Filters(group=group_id))
    with db.read() as connection:
        group = require_group(connection, group_id)
        newest = next(iter(fits.list_fits(connection, group_key=group.key, limit=1)), None)
        fit = None if newest is None else report_stored(connection, newest)
        revision = group_revision(connection, group.key)
    above, below = render(request, "group.html", group=group, fit=fit, counts=counts).split(_GAP)

    def parts() -> Iterator[str]:
        yield above
        try:
            report = _backtest(db, group.id, json.dumps(newest.options if newest else {}), revision)
        except FAILURES as failure:
            yield render(request, "backtest.html", report=None, refusal=explain(failure)[1]) + below
        else:
            yield render(request, "backtest.html", report=report, axis=_axis(report), fit=fit) + below

    return StreamingResponse(parts(), media_type="text/html", headers=HEADERS)


@lru_cache(maxsize=128)
def _backtest(db: Database, group_id: str, options: str, _revision: tuple[int, int]) -> Backtest:
    """With the options of the group's newest fit. It takes seconds, so it is cached until the group changes."""
    choices = vars(Options.from_json(json.loads(options)))
    request = partial(BacktestRequest.model_construct, group=group_id, **choices)
    try:
        return run_backtest(db, request(horizon_days=list(HORIZONS)))
    except Refusal as refusal:
        if refusal.code != "too_little_data":
            raise
    # Sections that are seldom read, or in different years, still have their own last visits.
    return run_backtest(db, request())


def _axis(report: Backtest) -> Axis:
    scores = [report, *report.indicators.values(), *report.holdouts, *report.horizons, *report.seasons]
    highest = max(1.5 * report.promised, *(score.interval.high for score in scores))
    return Axis.of_numbers(0, min(1.05 * highest, 1), 6, words.promised)
