"""Starting, reading and cancelling jobs."""

from collections.abc import Sequence

import sqlalchemy as sa

from trackwear.notices import Notice, notice_json
from trackwear.store import jobs, refits, workers
from trackwear.store.connection.database import Writer, now
from trackwear.store.fits import Json, discard_unpublished
from trackwear.store.jobs import JobItemRow, JobRow
from trackwear.usecases.errors import Conflict, NotFound, Refusal
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.lookup import require_group
from trackwear.usecases.times import from_microseconds

MOST_UNFINISHED = 1000
LISTED_FAILURES = 20

_PATIENCE_SECONDS = 30
_NO_WORKER = Notice(
    "no_worker",
    "No worker is running, so this job is waiting. Start `trackwear worker`, or `serve` without --no-worker.",
)


def enqueue_refit(tx: Writer, group_ids: Sequence[str] | None, options: Json) -> int:
    """A refit of these groups, or of the whole network. `options` holds only those that are to change."""
    Options(**options)  # Refuses options that contradict each other.
    require_room_for_job(tx.connection)
    if group_ids is None:
        return jobs.add_job(tx, "network", options, refits.network_items())
    try:
        keys = [require_group(tx.connection, group_id).key for group_id in group_ids]
    except NotFound as unknown:
        unknown.field = "groups"
        raise
    return jobs.add_job(tx, "groups", options, refits.named_items(keys))


def require_room_for_job(connection: sa.Connection) -> None:
    if len(jobs.unfinished_jobs(connection)) >= MOST_UNFINISHED:
        raise Conflict(
            "too_many_jobs",
            f"{MOST_UNFINISHED:,} jobs are already waiting.",
            "Check that a worker is running, and wait for some to finish, or cancel some.",
        )


def require_job(connection: sa.Connection, job_id: int) -> JobRow:
    if job := jobs.find_job(connection, job_id):
        return job
    raise NotFound("unknown_job", f"There is no job {job_id}.", "GET /jobs lists them.", field="job_id")


def cancel_job(tx: Writer, job_id: int) -> None:
    """What it has published stays, and it publishes nothing more."""
    job = require_job(tx.connection, job_id)
    if job.finished_at is not None and job.status != "cancelled":
        raise Conflict(
            "job_finished",
            f"Job {job_id} has already finished.",
            "To replace its fits, start another refit.",
            field="job_id",
        )
    break_off(tx, job_id)


def break_off(tx: Writer, job_key: int, failure: Refusal | None = None) -> None:
    for fit_key in jobs.break_off(tx, job_key, None if failure is None else stored_error(failure)):
        discard_unpublished(tx, fit_key)


def stored_error(refusal: Refusal) -> Json:
    """The first place at fault joins the message."""
    places = [fault.message for fault in refusal.faults[:1] if fault.message not in refusal.message]
    return {"code": refusal.code, "message": " ".join([refusal.message, *places]), "remedy": refusal.remedy}


def describe_job(connection: sa.Connection, job: JobRow) -> Json:
    """With the fields of the API's `Job`."""
    failures = jobs.list_items(connection, job.key, "failed", 0, LISTED_FAILURES) if job.failed else []
    times = {name: getattr(job, name) for name in ("created_at", "started_at", "finished_at")}
    share = job.sections_done / job.sections if job.sections else float(job.finished_at is not None)
    return {
        "job_id": job.key,
        "scope": job.scope,
        "status": job.status,
        **{name: None if time is None else from_microseconds(time) for name, time in times.items()},
        "progress": {"fraction": share, "sections_done": job.sections_done, "sections": job.sections},
        "result": {
            name: getattr(job, name) for name in ("total", "succeeded", "failed", "skipped", "cancelled")
        },
        "failures": [describe_item(item) for item in failures],
        "warnings": [notice_json(notice) for notice in _why_waiting(connection, job)],
    }


def describe_item(item: JobItemRow) -> Json:
    """With the fields of the API's `JobItem`."""
    shown = {name: getattr(item, name) for name in ("group", "section_id", "status", "sections", "error")}
    return shown | {"fit_id": item.fit_key if item.status == "succeeded" else None}


def _why_waiting(connection: sa.Connection, job: JobRow) -> list[Notice]:
    if job.finished_at is not None:
        return []
    if failure := workers.blocking_failure(connection):
        return [Notice(_NO_WORKER.code, f"This job is waiting. {failure}")]
    waited = now() - job.created_at > _PATIENCE_SECONDS * 1e6
    return [_NO_WORKER] if waited and not workers.seen_within(connection, _PATIENCE_SECONDS) else []
