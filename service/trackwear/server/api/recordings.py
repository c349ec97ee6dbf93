"""Recording cars' raw runs, and the isolated defects found in them."""

import math
from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query, Response
from pydantic import Field

from trackwear.core.types import MAX_INDICATORS
from trackwear.server.api.history.schemas import Withdrawal
from trackwear.server.api.uploads import IGNORE_COLUMNS, POSITION_UNIT, DatedTableQuery, Upload, table_body
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store.recordings.defects import DefectPlace
from trackwear.store.recordings.runs import list_runs
from trackwear.tables import PositionUnit
from trackwear.usecases.fields import Answer, Name
from trackwear.usecases.files import upload_options
from trackwear.usecases.lookup import group_key_of, section_key_of
from trackwear.usecases.recordings import defects
from trackwear.usecases.recordings.reading import read_recording
from trackwear.usecases.recordings.reports import Recording, RecordingOptions, RecordingReport
from trackwear.usecases.recordings.storing import import_recording
from trackwear.usecases.recordings.withdrawal import withdraw_run

router = APIRouter(tags=["recordings"])

RecordingId = Annotated[int, Path(ge=1, le=2**31 - 1, description="The run's id.", examples=[1])]


_CSV_EXAMPLE = "track,date,position,NL\n" + "".join(
    f"LN1/V2,2024-02-13,130+{100 + 2.5 * at:05.1f},{math.sin(at):.2f}\n" for at in range(80)
)


class RecordingUploadQuery(RecordingOptions, DatedTableQuery):
    channels: list[Name] = Field(
        default=[],
        max_length=MAX_INDICATORS,
        description="The columns to read, repeated or with commas between. Default: those that hold waves.",
    )
    position_column: Name | None = Field(
        default=None, description="The position column, if its name is unusual."
    )
    metres_column: Name | None = Field(default=None, description="A second column, of metres past the post.")
    track_column: Name | None = Field(default=None, description="The track column, if its name is unusual.")
    line_column: Name | None = Field(default=None, description="The line column, if its name is unusual.")
    position_unit: PositionUnit | None = Field(default=None, description=POSITION_UNIT)
    ignore_columns: list[Name] = Field(default=[], max_length=256, description=IGNORE_COLUMNS)
    missing: str | None = Field(
        default=None, max_length=1000, description='Further codes for "not measured", with commas between.'
    )


class RecordingQuery(PageQuery):
    track: Name | None = Field(default=None, description="Only those on this track.")


class RecordingPage(Answer):
    items: list[Recording] = Field(description="Runs, in the order in which they were stored.")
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


@router.post(
    "/recordings",
    response_model=RecordingReport,
    responses=problems(409),
    openapi_extra=table_body(_CSV_EXAMPLE),
)
def upload_recording(query: Annotated[RecordingUploadQuery, Query()], upload: Upload, once: Once) -> Response:
    """Store a recording car's raw run, all or nothing: an inspection for each section, and its isolated defects.

    The table has a position and a column per channel. The run is aligned to the track's reference, and each
    channel's standard deviation over a section becomes the indicator of that name. Sending it again changes nothing.
    """
    if first := once.replay(upload.digest):
        return first
    recording = read_recording(upload.path, upload_options(dict(query), query.channels), query)
    return once.commit(lambda tx: import_recording(tx, recording, query), dry_run=query.dry_run)


@router.get("/recordings")
def list_recordings(query: Annotated[RecordingQuery, Query()], db: Db) -> RecordingPage:
    """List the stored runs."""
    (after,) = query.after(1) or (0,)
    with db.read() as connection:
        found = list_runs(connection, query.track, after=after, limit=query.limit + 1)
    page, cursor = query.cut(found, lambda run: [run.key])
    return RecordingPage(items=list(map(Recording.of, page)), next_cursor=cursor)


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
