"""What the inspection and intervention routes share: the parameters of an upload, a list and a withdrawal."""

from collections.abc import Sequence

import sqlalchemy as sa
from pydantic import Field

from trackwear.server.api.uploads import IGNORE_COLUMNS, POSITION_UNIT, DatedTableQuery
from trackwear.server.shared.paging import PageQuery
from trackwear.store.readings import LedgerFilter
from trackwear.tables import PositionUnit, ReadOptions
from trackwear.usecases.fields import Answer, Body, Moment, Name
from trackwear.usecases.files import upload_options
from trackwear.usecases.history.upload import UploadOptions
from trackwear.usecases.lookup import group_key_of, section_key_of
from trackwear.usecases.times import to_microseconds

SECTION_ID = "The section's id."
DATE = "When it took place: an ISO 8601 date or time. A time without a zone is in UTC."


def _heading(of: str) -> str:
    return f"In a table without section ids, the column of {of}, if its name is unusual."


class UploadQuery(UploadOptions, DatedTableQuery):
    section_column: Name | None = Field(
        default=None,
        description="The section column, if its name is unusual. With several, such as `section,track`, the id is "
        "their cells with / between.",
    )
    date: Moment | None = Field(
        default=None, description="The date of a file that holds one run, and has none in it."
    )
    track: Name | None = Field(
        default=None, description="The track of a table that gives positions, and no track."
    )
    line_column: Name | None = Field(default=None, description=_heading("lines"))
    track_column: Name | None = Field(default=None, description=_heading("tracks"))
    start_km_column: Name | None = Field(default=None, description=_heading("first positions"))
    end_km_column: Name | None = Field(default=None, description=_heading("last positions"))
    position_unit: PositionUnit | None = Field(default=None, description=POSITION_UNIT)
    status_column: Name | None = Field(
        default=None, description="The column that says whether a row counts, if its name is unusual."
    )
    status: list[Name] = Field(
        default=[],
        max_length=256,
        description="The statuses that count, if their words are unusual. `(empty)` is one.",
    )
    ignore_columns: list[Name] = Field(default=[], max_length=256, description=IGNORE_COLUMNS)
    fill_down: bool = Field(
        default=False, description="Read an empty section, place or date as that of the row above."
    )

    def read_options(self, measures: Sequence[str] = ()) -> ReadOptions:
        return upload_options(dict(self), measures)


class RecordQuery(PageQuery):
    section_id: Name | None = Field(default=None, description="Only this section's.")
    group: Name | None = Field(default=None, description="Only those of this group's sections.")
    since: Moment | None = Field(
        default=None, description="Only those at or after this ISO 8601 date or time."
    )
    before: Moment | None = Field(default=None, description="Only those before this ISO 8601 date or time.")
    history: bool = Field(default=False, description="Also list what was replaced or withdrawn.")

    def ledger_filter(self, connection: sa.Connection) -> LedgerFilter:
        return LedgerFilter(
            section_key=section_key_of(connection, self.section_id),
            group_key=group_key_of(connection, self.group),
            since=None if self.since is None else to_microseconds(self.since),
            until=None if self.before is None else to_microseconds(self.before) - 1,
            include_retired=self.history,
        )


class WithdrawalQuery(Body):
    section_id: Name = Field(description=SECTION_ID, examples=["LN1/V2 km 130+100"])
    date: Moment = Field(description="Its exact time, as the list gives it. A date alone is midnight UTC.")


class Withdrawal(Answer):
    """What a withdrawal did."""

    withdrawn: int = Field(description="The number of rows that went to the history.")
