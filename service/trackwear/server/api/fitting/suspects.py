"""Unrecorded repairs and wild readings that a fit suspects."""

from datetime import datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import fits
from trackwear.usecases.fields import Answer, Name
from trackwear.usecases.lookup import group_key_of, section_key_of
from trackwear.usecases.times import from_microseconds

router = APIRouter(tags=["fitting"])


class SuspectQuery(PageQuery):
    section_id: Name | None = Field(default=None, description="Only this section's.")
    group: Name | None = Field(default=None, description="Only this group's.")


class Suspect(Answer):
    section_id: str = Field(description="The section.")
    kind: Literal["repair", "wild_reading"] = Field(description="What is suspected.")
    date: datetime = Field(description="The inspection that is wild, or the first one after the repair.")
    indicator: str | None = Field(description="The indicator, for a wild reading.")
    probability: float = Field(description="How likely the fit finds it, from 0 to 1.")
    fit_id: int = Field(description="The fit that found it.")


class SuspectPage(Answer):
    items: list[Suspect] = Field(description="By section, then by date.")
    next_cursor: NextCursor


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
    page, cursor = query.cut(found, lambda row: [row[2].section_key, row[2].number])
    items = [
        suspect._asdict()
        | {"section_id": section_id, "fit_id": fit_id, "date": from_microseconds(suspect.time)}
        for section_id, fit_id, suspect in page
    ]
    return SuspectPage.model_validate({"items": items, "next_cursor": cursor})
