"""What the inspection and intervention routes share: the parameters of an upload, a list and a withdrawal."""

import sqlalchemy as sa
from pydantic import Field

from trackwear.server.api.uploads import DatedTableQuery
from trackwear.server.shared.paging import PageQuery
from trackwear.store.readings import LedgerFilter
from trackwear.usecases.fields import Answer, Body, Moment, Name
from trackwear.usecases.history.upload import UploadOptions
from trackwear.usecases.lookup import group_key_of, section_key_of
from trackwear.usecases.times import to_microseconds

SECTION_ID = "The section's id."
DATE = "When it took place: an ISO 8601 date or time. A time without a zone is in UTC."


class UploadQuery(UploadOptions, DatedTableQuery):
    section_column: Name | None = Field(
        default=None, description="The section column, if its name is unusual."
    )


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
