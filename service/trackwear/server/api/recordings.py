"""Recording cars' raw runs, and the isolated defects found in them."""

from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query
from pydantic import Field

from trackwear.server.api.history.schemas import Withdrawal
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store.recordings.defects import DefectPlace
from trackwear.store.recordings.runs import list_runs
from trackwear.usecases.fields import Answer, Name
from trackwear.usecases.lookup import group_key_of, section_key_of
from trackwear.usecases.recordings import defects
from trackwear.usecases.recordings.reports import RecordedRun
from trackwear.usecases.recordings.withdrawal import withdraw_run

router = APIRouter(tags=["recordings"])

RecordingId = Annotated[int, Path(ge=1, le=2**31 - 1, description="The run's id.", examples=[1])]


class RecordingQuery(PageQuery):
    track: Name | None = Field(default=None, description="Only those on this track.")


class RecordingPage(Answer):
    items: list[RecordedRun] = Field(description="Runs, in the order in which they were stored.")
    next_cursor: NextCursor


class DefectQuery(RecordingQuery):
    section_id: Name | None = Field(default=None, description="Only those in this section.")
    group: Name | None = Field(default=None, description="Only those in this group's sections.")
    status: Literal["open", "cleared", "all"] = Field(
        default="open", description="Only those with this status."
    )


class DefectPage(Answer):
    items: list[defects.Defect] = Field(description="Defects, in the order in which they were found.")
    next_cursor: NextCursor


@router.get("/recordings")
def list_recordings(query: Annotated[RecordingQuery, Query()], db: Db) -> RecordingPage:
    """List the stored runs."""
    (after,) = query.after(1) or (0,)
    with db.read() as connection:
        found = list_runs(connection, query.track, after=after, limit=query.limit + 1)
    page, cursor = query.cut(found, lambda run: [run.key])
    return RecordingPage(items=list(map(RecordedRun.of, page)), next_cursor=cursor)


@router.delete("/recordings/{recording_id}", responses=problems(404))
def withdraw_recording(recording_id: RecordingId, db: Db) -> Withdrawal:
    """Withdraw a run with a wrong track, date or band. Its section values stay in the history."""
    with db.write() as tx:
        return Withdrawal(withdrawn=withdraw_run(tx, recording_id))


@router.get("/defects", responses=problems(404))
def list_defects(query: Annotated[DefectQuery, Query()], db: Db) -> DefectPage:
    """List isolated defects, each with every run that saw it."""
    (after,) = query.after(1) or (0,)
    with db.read() as connection:
        section_key = section_key_of(connection, query.section_id)
        place = DefectPlace(
            query.track,
            group_key=group_key_of(connection, query.group),
            section_keys=None if section_key is None else [section_key],
        )
        status = None if query.status == "all" else query.status
        found = defects.list_defects(connection, place, status, after=after, limit=query.limit + 1)
    page, cursor = query.cut(found, lambda defect: [defect.defect_id or 0])
    return DefectPage(items=page, next_cursor=cursor)
