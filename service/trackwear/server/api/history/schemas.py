"""What the inspection and intervention routes share: the parameters of an upload, a list and a withdrawal."""

from dataclasses import fields

from pydantic import Field

from trackwear.server.api.uploads import DatedTableQuery
from trackwear.server.shared.paging import PageQuery
from trackwear.usecases.fields import Answer, Body, Moment, Name
from trackwear.usecases.history.records import RecordFilter
from trackwear.usecases.history.upload import UploadOptions

SECTION_ID = "The section's id."
DATE = "When it took place: an ISO 8601 date or time. A time without a zone is in UTC."


class UploadQuery(DatedTableQuery):
    group: Name | None = Field(
        default=None,
        description="The group for new sections and those without one. It is created if unknown.",
    )
    dry_run: bool = Field(default=False, description="Answer as usual, but store nothing.")
    replace: bool = Field(
        default=False,
        description="Overwrite different values at a stored time. The old ones stay in the history.",
    )
    skip_invalid: bool = Field(
        default=False, description="Store the good rows, and list those that are unreadable or in conflict."
    )
    refit: bool = Field(default=False, description="Start a job that refits what this upload changes.")
    section_column: Name | None = Field(
        default=None, description="The section column, if its name is unusual."
    )

    def upload_options(self) -> UploadOptions:
        return UploadOptions(**self.model_dump(include={field.name for field in fields(UploadOptions)}))


class RecordQuery(PageQuery):
    section_id: Name | None = Field(default=None, description="Only this section's.")
    group: Name | None = Field(default=None, description="Only those of this group's sections.")
    since: Moment | None = Field(
        default=None, description="Only those at or after this ISO 8601 date or time."
    )
    before: Moment | None = Field(default=None, description="Only those before this ISO 8601 date or time.")
    history: bool = Field(default=False, description="Also list what was replaced or withdrawn.")

    def record_filter(self) -> RecordFilter:
        return RecordFilter(self.section_id, self.group, self.since, self.before, self.history)


class WithdrawalQuery(Body):
    section_id: Name = Field(description=SECTION_ID, examples=["LN1/V2 km 130+100"])
    date: Moment = Field(description="Its exact time, as the list gives it. A date alone is midnight UTC.")


class Withdrawal(Answer):
    """What a withdrawal did."""

    withdrawn: int = Field(description="The number of rows that went to the history.")
