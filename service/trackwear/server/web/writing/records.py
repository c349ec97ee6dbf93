"""One section's records: work that was done, records that are wrong, and what the fit suspects."""

import json
from collections.abc import Callable
from datetime import timedelta

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from trackwear.scratch import scratch_folder
from trackwear.server.web.forms import Outcome, Sent, SentForm, Write
from trackwear.server.web.rendering import PageRoute, read_fields
from trackwear.store.connection.database import Writer
from trackwear.store.refits import enqueue_refit_of_changes
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Moment, Name
from trackwear.usecases.fitting.dismissals import dismiss_suspect, restore_suspect
from trackwear.usecases.history.records import withdraw_inspection, withdraw_intervention
from trackwear.usecases.imports import FileOptions, read_import
from trackwear.usecases.lookup import require_section
from trackwear.usecases.times import today

router = APIRouter(route_class=PageRoute)


class RecordChoice(BaseModel):
    id: Name = Field(title="The section's id")
    date: Moment = Field(title="Date")
    kind: Name | None = Field(default=None, title="Kind of work")
    indicator: Name | None = Field(default=None, title="Indicator")
    run: int | None = Field(default=None, ge=1, lt=2**31, title="Run")


@router.post("/work-record")
def record_work(form: Sent) -> Response:
    choice = read_fields(form.fields, RecordChoice)
    day = choice.date.date()
    # A day's grace, as the user's date may be ahead of UTC.
    if day > today() + timedelta(1):
        raise Refusal(
            "invalid_request", f"{day} is in the future.", "Record work once it is done.", field="date"
        )
    work = {"section_id": choice.id, "date": choice.date.isoformat(), "kind": choice.kind}
    with scratch_folder() as folder:
        path = folder / "work.json"
        path.write_text(json.dumps({"interventions": [work]}))
        read = read_import("interventions", path, FileOptions())
    return _change(form, choice, f"The work of {day} is recorded.", read.store)


@router.post("/work-withdraw")
def withdraw_work(form: Sent) -> Response:
    choice = read_fields(form.fields, RecordChoice)
    message = f"The work of {choice.date.date()} is withdrawn."
    return _change(form, choice, message, lambda tx: withdraw_intervention(tx, choice.id, choice.date))


@router.post("/reading-withdraw")
def withdraw_reading(form: Sent) -> Response:
    choice = read_fields(form.fields, RecordChoice)
    message = f"The reading of {choice.date.date()} is withdrawn. It stays in the history."
    return _change(
        form,
        choice,
        message,
        lambda tx: withdraw_inspection(tx, choice.id, choice.date, choice.run, choice.indicator),
    )


@router.post("/suspect-dismiss")
def dismiss(form: Sent) -> Response:
    choice = read_fields(form.fields, RecordChoice)
    message = "It is dismissed, and will not be asked about again."
    return _change(
        form, choice, message, lambda tx: dismiss_suspect(tx, choice.id, choice.date, choice.indicator)
    )


@router.post("/suspect-restore")
def restore(form: Sent) -> Response:
    choice = read_fields(form.fields, RecordChoice)
    message = "It is no longer dismissed."
    return _change(
        form, choice, message, lambda tx: restore_suspect(tx, choice.id, choice.date, choice.indicator)
    )


def _change(
    form: SentForm, choice: RecordChoice, message: str, change: Callable[[Writer], object]
) -> Response:
    """A fitted section whose data this changes is fitted again, on the way back to its page."""

    def store(tx: Writer) -> Outcome:
        section = require_section(tx.connection, choice.id)
        change(tx)
        if section.fit_key is not None and (job := enqueue_refit_of_changes(tx)):
            return Outcome(message=message, page="progress", query={"job": job, "section": section.id})
        return Outcome(message=message, page="section", query={"id": section.id})

    return form.store_once(lambda: Write(store))
