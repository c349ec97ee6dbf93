"""A job's progress. The page reloads itself, and leads on when the job has succeeded."""

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.web.forms import Outcome, Sent, Write, go_to, just_done
from trackwear.server.web.rendering import PageRoute, link, page, read_fields, read_query
from trackwear.store import fits, plans
from trackwear.store.connection.database import Writer, now
from trackwear.usecases.fields import Name
from trackwear.usecases.fitting.refits.control import cancel_job, describe_job, require_job

router = APIRouter(route_class=PageRoute)

_RELOAD_SECONDS = 2


class JobChoice(BaseModel):
    """After a fit comes the page of `section`, or else the schedule of `group`, or the whole one."""

    job: int = Field(ge=1, lt=2**31, title="The job's id")
    group: Name | None = Field(default=None, title="Group")
    section: Name | None = Field(default=None, title="Section")
    done: str | None = None


@router.get("/progress")
def progress_page(request: Request, db: Db) -> Response:
    choice = read_query(request, JobChoice)
    with db.read() as connection:
        row = require_job(connection, choice.job)
        job, is_first = describe_job(connection, row), not fits.list_fits(connection, limit=1)
        if row.scope == "plan":
            onward = link("plan", id=plans.plan_of_job(connection, row.key).key)
        elif choice.section:
            onward = link("section", id=choice.section, done=choice.done)
        else:
            onward = link("./", group=choice.group, done=choice.done)
    if row.status == "succeeded":
        return go_to(onward)
    response = page(
        request,
        "progress.html",
        job=job,
        seconds=max(0, now() - row.created_at) // 1_000_000,
        onward=onward,
        is_first=is_first,
        done=just_done(request, db),
    )
    if row.finished_at is None:
        response.headers["Refresh"] = str(_RELOAD_SECONDS)
    return response


@router.post("/progress-cancel")
def cancel(form: Sent) -> Response:
    job = read_fields(form.fields, JobChoice).job

    def store(tx: Writer) -> Outcome:
        cancel_job(tx, job)
        return Outcome(message="The job is cancelled.", page="./")

    return form.store_once(lambda: Write(store))
