"""What the inspection and intervention routes share: their options, the report, and a stored row's fields."""

from collections.abc import Callable
from datetime import datetime

from fastapi import Response
from pydantic import Field

from trackwear.server.api.uploads import DatedTableQuery
from trackwear.server.shared.idempotency import Attempt
from trackwear.server.shared.paging import PageQuery
from trackwear.server.shared.problems import ProblemFault
from trackwear.store.connection.database import Writer
from trackwear.tables import DateOrder, DecimalMark, FileFormat
from trackwear.tables.limits import MAX_LISTED_FAULTS
from trackwear.usecases.fields import Answer, Body, Moment, Name, Warnings
from trackwear.usecases.history import Report, UploadOptions
from trackwear.usecases.history.records import Search, Status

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
        return UploadOptions(self.group, self.replace, self.skip_invalid, self.dry_run, self.refit)


class FileReading(Answer):
    """How the file was read. A field is null where it doesn't apply, or made no difference."""

    format: FileFormat = Field(description="The file's format.")
    encoding: str | None = Field(description="The text's encoding.")
    separator: str | None = Field(description="The character between cells.")
    sheet: str | None = Field(description="The workbook's sheet.")
    header_row: int | None = Field(description="The row that names the columns.")
    date_order: DateOrder | None = Field(description="Whether the day, the month or the year came first.")
    decimal: DecimalMark | None = Field(description="The decimal mark.")


class UploadReport(Answer):
    """What an upload did. `rows` is the sum of `stored`, `unchanged`, `empty` and `rejected`."""

    upload_id: int | None = Field(description="Marks the rows that it stored. Null if it stored none.")
    job_id: int | None = Field(
        description="The job that `refit` started. Null if there was nothing to refit."
    )
    dry_run: bool = Field(description="If true, nothing was stored, and the counts say what would be.")
    rows: int = Field(description="The number of rows of data in the upload.")
    stored: int = Field(description="The number of rows that brought something new.")
    unchanged: int = Field(description="The number of rows that were already stored.")
    empty: int = Field(description="The number of rows without a value for any indicator read.")
    rejected: int = Field(description="The number of rows left out under `skip_invalid`.")
    replaced: int = Field(description="The number of stored rows that `replace` moved to the history.")
    sections: int = Field(description="The number of sections in the upload.")
    sections_created: int = Field(description="The number of those that are new.")
    indicators: list[str] = Field(description="The indicators read, under their stored names.")
    first_date: datetime | None = Field(description="The earliest time in the upload, in UTC.")
    last_date: datetime | None = Field(description="The latest time in the upload, in UTC.")
    ignored_columns: list[str] = Field(description="The columns that held something and were passed over.")
    file: FileReading = Field(description="How the file was read.")
    errors: list[ProblemFault] = Field(
        description=f"What is wrong in the rejected rows, up to {MAX_LISTED_FAULTS} faults."
    )
    warnings: Warnings


def run_upload(once: Attempt, dry_run: bool, store: Callable[[Writer], Report]) -> Response:
    run = once.rehearse if dry_run else once.commit
    return run(lambda tx: UploadReport.model_validate(store(tx)))


class RecordQuery(PageQuery):
    section_id: Name | None = Field(default=None, description="Only this section's.")
    group: Name | None = Field(default=None, description="Only those of this group's sections.")
    since: Moment | None = Field(
        default=None, description="Only those at or after this ISO 8601 date or time."
    )
    before: Moment | None = Field(default=None, description="Only those before this ISO 8601 date or time.")
    history: bool = Field(default=False, description="Also list what was replaced or withdrawn.")

    def search(self) -> Search:
        return Search(self.section_id, self.group, self.since, self.before, self.history)


class StoredRecord(Answer):
    section_id: str = Field(description=SECTION_ID)
    date: datetime = Field(description="When it took place, in UTC.")
    status: Status = Field(description="Only `current` ones count in fits and due dates.")
    upload_id: int = Field(description="The upload that stored it.")
    stored_at: datetime = Field(description="When it was stored, in UTC.")
    retired_at: datetime | None = Field(description="When it was replaced or withdrawn, in UTC.")


class WithdrawalQuery(Body):
    section_id: Name = Field(description=SECTION_ID, examples=["LN1/V2 km 130+100"])
    date: Moment = Field(description="Its exact time, as the list gives it. A date alone is midnight UTC.")


class Withdrawal(Answer):
    """What a withdrawal did."""

    withdrawn: int = Field(description="The number of rows that went to the history.")
