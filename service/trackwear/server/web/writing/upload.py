"""Adding a file: choose it, see how it was read, settle what it leaves open, and store it."""

from functools import partial

import sqlalchemy as sa
from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field
from starlette.datastructures import ImmutableMultiDict

from trackwear.server.shared.dependencies import Db
from trackwear.server.web import questions, words
from trackwear.server.web.forms import TAKES_FILE, Outcome, Sent, Write, go_to, just_done
from trackwear.server.web.rendering import PageRoute, filled, link, page, read_fields, read_query
from trackwear.server.web.writing.held_files import held_files
from trackwear.server.web.writing.preview import SHOWN_OTHERWISE, Preview
from trackwear.store import fits, refits
from trackwear.store.connection.database import Database, Writer
from trackwear.store.connection.long_write import run_write
from trackwear.store.groups import find_group, list_groups
from trackwear.store.unfitted import unfitted_groups
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Name
from trackwear.usecases.history.upload import UploadReport
from trackwear.usecases.imports import FileKind, FileOptions, Report, read_import
from trackwear.usecases.raw_runs import RAW_RUN
from trackwear.usecases.schedule.overview import MOST_CHOICES

router = APIRouter(route_class=PageRoute)

FIRST_GROUP = "My line"


class UploadChoice(BaseModel):
    kind: FileKind = Field(default="inspections", title="What the file holds")
    group: Name | None = Field(default=None, title="Group")


class HeldChoice(UploadChoice):
    held: str = Field(title="The file")


@router.get("/upload")
def upload_page(request: Request, db: Db) -> Response:
    return upload_form(request, db, "upload.html", read_query(request, UploadChoice))


def upload_form(request: Request, db: Database, template: str, choice: UploadChoice) -> Response:
    with db.read() as connection:
        groups = [group.id for group in list_groups(connection, limit=MOST_CHOICES)]
        waiting = unfitted_groups(connection, MOST_CHOICES)
        is_first = not fits.list_fits(connection, limit=1)
    group = choice.group or (FIRST_GROUP if not groups else groups[0] if len(groups) == 1 else "")
    return page(
        request,
        template,
        kind=choice.kind,
        group=group,
        groups=groups,
        awaits_fit=group in waiting,
        is_first=is_first,
        done=just_done(request, db),
    )


@router.post("/upload", openapi_extra=TAKES_FILE)
def hold_upload(request: Request, form: Sent) -> Response:
    choice = read_fields(form.fields, UploadChoice)
    if (file := form.file()) is None:
        raise Refusal("invalid_request", "No file was chosen.", "Go back, and choose one.", field="file")
    return go_to(link("upload-check", dict(choice), held=held_files(request).hold(request, file)))


@router.get("/upload-check")
def upload_check_page(request: Request, db: Db) -> Response:
    """A dry run, so that all it shows is what storing would do."""
    choice = read_query(request, HeldChoice)
    file = held_files(request).find(request, choice.held)
    given = {"held": choice.held, "kind": choice.kind, **_options(request.query_params)}
    with db.read() as connection:
        groups = [group.id for group in list_groups(connection, limit=MOST_CHOICES)]
        is_first = not fits.list_fits(connection, limit=1)
    shown = partial(
        page,
        request,
        "upload_check.html",
        name=file.name,
        given=given,
        groups=groups,
        is_first=is_first,
        answered=questions.answered(given, ("held", "kind", "group")),
    )
    try:
        options = FileOptions.of(_options(request.query_params) | {"dry_run": True})
        read = read_import(choice.kind, file.path, options)
        report = run_write(db, read.store, read.footprint, commit=False)
    except Refusal as refusal:
        if refusal.code == RAW_RUN:
            return go_to(link("upload-check", given, kind="recording"))
        asked = questions.questions_for(refusal, given, may_skip_rows=choice.kind != "sections")
        return shown(report=None, refusal=refusal, questions=asked)
    warnings = [warning for warning in report.warnings if warning.code not in SHOWN_OTHERWISE]
    return shown(report=report, preview=Preview.of(report.file), warnings=warnings)


@router.post("/upload-store")
def store_upload(request: Request, db: Db, form: Sent) -> Response:
    choice = read_fields(form.fields, HeldChoice)

    def prepare() -> Write:
        file = held_files(request).find(request, choice.held)
        with db.read() as connection:
            options = FileOptions.of(_options(form.fields) | {"refit": _is_fitted(connection, choice.group)})
        read = read_import(choice.kind, file.path, options)
        return Write(lambda tx: _outcome(tx, choice, read.store(tx)), read.footprint)

    onward = form.store_once(prepare)
    held_files(request).release(choice.held)
    return onward


def _options(fields: ImmutableMultiDict[str, object]) -> dict[str, object]:
    return {
        name: value for name, value in filled(fields, FileOptions).items() if name not in ("dry_run", "refit")
    }


def _is_fitted(connection: sa.Connection, group_id: str | None) -> bool:
    """New data is fitted at once, but a group's first fit waits for its thresholds."""
    if group_id is None:
        return bool(fits.list_fits(connection, limit=1))
    group = find_group(connection, group_id)
    return group is not None and refits.last_group_fit(connection, group.key) is not None


def _outcome(tx: Writer, choice: HeldChoice, report: Report) -> Outcome:
    """It leads to the next step that is still to be taken."""
    if isinstance(report, UploadReport):
        told = f"Stored {words.count(report.stored, 'row')} for {words.count(report.sections, 'section')}."
        message = told if report.stored else "All of it was stored already."
        if report.job_id is not None:
            return Outcome(message=message, page="progress", query={"job": report.job_id})
    else:
        message = f"Stored {words.count(report.created, 'new section')}, and changed {report.updated:,}."
    waiting = unfitted_groups(tx.connection, MOST_CHOICES)
    group = choice.group if choice.group in waiting else next(iter(waiting), None)
    if group is None:
        is_first = choice.kind == "sections" and not fits.list_fits(tx.connection, limit=1)
        return Outcome(message=message, page="upload" if is_first else "./")
    if choice.kind in ("inspections", "recording"):
        return Outcome(message=message, page="upload", query={"kind": "interventions", "group": group})
    return Outcome(message=message, page="thresholds", query={"id": group})
