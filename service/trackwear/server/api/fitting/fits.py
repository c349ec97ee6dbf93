"""Fits: making them, and reading them back."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from pydantic import Field

from trackwear.server.api.fitting.schemas import FitRequest, FitResult
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import fits
from trackwear.store.connection.database import Writer
from trackwear.usecases.fields import Answer, Name
from trackwear.usecases.fitting import groups, reports, sections
from trackwear.usecases.fitting.increments import Increment, fit_increments
from trackwear.usecases.lookup import group_key_of, require_section
from trackwear.usecases.times import to_microseconds

router = APIRouter(tags=["fitting"])


class FitQuery(PageQuery):
    section_id: Name | None = Field(
        default=None, description="Only this section's fits, each with its own model."
    )
    group: Name | None = Field(default=None, description="Only the fits made for this group.")


class FitPage(Answer):
    items: list[FitResult] = Field(description="Fits, newest first.")
    next_cursor: NextCursor


@router.post("/fit", response_model=FitResult, responses=problems(404, 409))
def fit(db: Db, once: Once, request: FitRequest) -> FitResult | Response:
    """Fit a section, a group or bare increments. Earlier fits are kept."""
    if first := once.replay(request):
        return first
    options = request.options(request.method)
    increments = [Increment(row.duration, row.values, row.age) for row in request.increments or ()]
    if request.group:
        with groups.staged_group_fit(db, request.group, options) as fit_id:

            def publish(tx: Writer) -> FitResult:
                groups.publish_group_fit(tx, fit_id)
                return _result(tx, fit_id)

            return once.commit(publish)
    if request.section_id is None:
        return FitResult.model_validate(reports.report_unstored(*fit_increments(increments, options)))
    if increments:
        prepared = sections.prepare_from_increments(request.section_id, increments, options)
    else:
        inspections = [(to_microseconds(row.date), row.values) for row in request.inspections or ()]
        prepared = sections.prepare_from_history(db, request.section_id, options, inspections)
    return once.commit(lambda tx: _result(tx, sections.store_section_fit(tx, prepared)))


@router.get("/fits", responses=problems(404))
def list_fits(db: Db, query: Annotated[FitQuery, Query()]) -> FitPage:
    """List every fit ever stored, or those of a section or a group."""
    (before,) = query.after(1) or (None,)
    with db.read() as connection:
        section = None if query.section_id is None else require_section(connection, query.section_id)
        found = fits.list_fits(
            connection,
            section_key=section.key if section else None,
            group_key=group_key_of(connection, query.group),
            before=before,
            limit=query.limit + 1,
        )
        page, cursor = query.cut(found, lambda stored: [stored.key])
        items = [reports.report_stored(connection, stored, section) for stored in page]
    return FitPage.model_validate({"items": items, "next_cursor": cursor})


@router.get("/fits/{fit_id}", responses=problems(404))
def get_fit(
    db: Db, fit_id: Annotated[int, Path(ge=1, le=2**31 - 1, description="The fit's id.", examples=[1])]
) -> FitResult:
    """Read the fit that an answer names."""
    with db.read() as connection:
        return FitResult.model_validate(
            reports.report_stored(connection, reports.require_fit(connection, fit_id))
        )


def _result(tx: Writer, fit_id: int) -> FitResult:
    return FitResult.model_validate(reports.report_new(tx.connection, fit_id))
