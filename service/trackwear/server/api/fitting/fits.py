"""Fits: making them, reading them back with what they suspect, and backtesting."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from pydantic import Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import fits
from trackwear.store.connection.database import Writer
from trackwear.usecases.fields import Answer, Name
from trackwear.usecases.fitting import groups, reports, sections
from trackwear.usecases.fitting.backtest import Backtest, BacktestRequest, run_backtest
from trackwear.usecases.fitting.increments import fit_increments
from trackwear.usecases.fitting.reports import FitResult
from trackwear.usecases.fitting.requests import FitRequest
from trackwear.usecases.fitting.suspects import Suspect
from trackwear.usecases.lookup import group_key_of, require_section, section_key_of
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


class SuspectQuery(PageQuery):
    section_id: Name | None = Field(default=None, description="Only this section's.")
    group: Name | None = Field(default=None, description="Only this group's.")


class SuspectPage(Answer):
    items: list[Suspect] = Field(description="By section, then by date.")
    next_cursor: NextCursor


@router.post("/fit", response_model=FitResult, responses=problems(404, 409))
def fit(db: Db, once: Once, request: FitRequest) -> FitResult | Response:
    """Fit a section, a group or bare increments. Earlier fits are kept."""
    if first := once.replay(request):
        return first
    options = request.options(request.method)
    increments = request.increments or []
    if request.group:
        with groups.staged_group_fit(db, request.group, options) as fit_id:

            def publish(tx: Writer) -> FitResult:
                groups.publish_group_fit(tx, fit_id)
                return reports.report_new(tx.connection, fit_id)

            return once.commit(publish)
    if request.section_id is None:
        return reports.report_unstored(*fit_increments(increments, options))
    if increments:
        prepared = sections.PreparedFit(request.section_id, *fit_increments(increments, options))
    else:
        inspections = [(to_microseconds(row.date), row.values) for row in request.inspections or ()]
        prepared = sections.prepare_from_history(db, request.section_id, options, inspections)
    return once.commit(lambda tx: reports.report_new(tx.connection, sections.store_section_fit(tx, prepared)))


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
    return FitPage(items=items, next_cursor=cursor)


@router.get("/fits/{fit_id}", responses=problems(404))
def get_fit(
    db: Db, fit_id: Annotated[int, Path(ge=1, le=2**31 - 1, description="The fit's id.", examples=[1])]
) -> FitResult:
    """Read the fit that an answer names."""
    with db.read() as connection:
        return reports.report_stored(connection, reports.require_fit(connection, fit_id))


@router.get("/suspects", responses=problems(404))
def list_suspects(db: Db, query: Annotated[SuspectQuery, Query()]) -> SuspectPage:
    """List what each section's current fit suspects.

    Confirm a repair by posting it as an intervention, and a wild reading by withdrawing it; then refit.
    """
    with db.read() as connection:
        found = fits.list_suspects(
            connection,
            section_key=section_key_of(connection, query.section_id),
            group_key=group_key_of(connection, query.group),
            after=query.after(2),
            limit=query.limit + 1,
        )
    page, cursor = query.cut(found, lambda suspect: [suspect.row.section_key, suspect.row.number])
    return SuspectPage(items=[Suspect.of(suspect) for suspect in page], next_cursor=cursor)


@router.post("/backtest", responses=problems(404))
def backtest(db: Db, request: BacktestRequest) -> Backtest:
    """Refit on the past alone, forecast the readings that followed, and set promised against observed risk."""
    return run_backtest(db, request)
