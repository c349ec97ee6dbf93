"""The section register: many sections' settings in one table."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import Field

from trackwear.server.api.uploads import IGNORE_COLUMNS, POSITION_UNIT, TableQuery, Upload, table_body
from trackwear.server.shared.idempotency import Once
from trackwear.server.shared.problems import problems
from trackwear.tables import PositionUnit
from trackwear.tables.limits import MAX_MEASURES
from trackwear.usecases.fields import Name
from trackwear.usecases.network.register.epsilons import EpsilonUnit
from trackwear.usecases.network.register.reading import read_register
from trackwear.usecases.network.register.storing import RegisterReport, import_register

router = APIRouter(tags=["network"])

_CSV_EXAMPLE = """\
section,group,external_id,track,start_km,end_km,NL threshold
LN1/V2 km 130+100,Paris-Lyon,A-130100,LN1/V2,130+100,130+300,
LN1/V2 km 130+300,Paris-Lyon,A-130300,LN1/V2,130+300,130+500,0.85
"""


def _heading(of: str) -> str:
    return f"The column of {of}, if its name is unusual."


class RegisterQuery(TableQuery):
    group: Name | None = Field(
        default=None, description="The group for sections that would have none. It is created if unknown."
    )
    dry_run: bool = Field(default=False, description="Answer as usual, but store nothing.")
    thresholds: list[Name] = Field(
        default=[],
        max_length=MAX_MEASURES,
        description="The columns of thresholds, repeated or with commas between. "
        "Default: those headed like `NL threshold`.",
    )
    section_column: Name | None = Field(default=None, description=_heading("section ids"))
    group_column: Name | None = Field(default=None, description=_heading("groups"))
    external_id_column: Name | None = Field(default=None, description=_heading("external ids"))
    track_column: Name | None = Field(default=None, description=_heading("tracks"))
    start_km_column: Name | None = Field(default=None, description=_heading("first kilometres"))
    end_km_column: Name | None = Field(default=None, description=_heading("last kilometres"))
    line_column: Name | None = Field(default=None, description=_heading("lines"))
    position_unit: PositionUnit | None = Field(default=None, description=POSITION_UNIT)
    ignore_columns: list[Name] = Field(default=[], max_length=256, description=IGNORE_COLUMNS)
    fill_down: bool = Field(
        default=False, description="Read an empty group, line or track as that of the row above."
    )
    epsilon_unit: EpsilonUnit | None = Field(
        default=None,
        description="Whether an accepted risk of 0.05 is 5% or 0.05%, where the table leaves it open.",
    )
    epsilon_column: Name | None = Field(default=None, description=_heading("accepted risks"))


@router.post(
    "/sections",
    response_model=RegisterReport,
    responses=problems(409),
    openapi_extra=table_body(_CSV_EXAMPLE),
)
def upload_sections(query: Annotated[RegisterQuery, Query()], upload: Upload, once: Once) -> Response:
    """Create or change many sections from a register, all or nothing.

    The table has a section column, and any of group, external_id, track, start_km, end_km, epsilon and a
    threshold per indicator. An empty cell keeps what is stored. A kilometre may be written 130+100.
    """
    if first := once.replay(upload.digest):
        return first
    register = read_register(upload.path, query.read_options(query.thresholds), query.epsilon_unit)
    return once.commit(
        lambda tx: import_register(tx, register, query.group, dry_run=query.dry_run), dry_run=query.dry_run
    )
