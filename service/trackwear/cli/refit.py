"""`trackwear refit`."""

import json
import time
import unicodedata
from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING, Any

import click

from trackwear.cli.connect import open_database

if TYPE_CHECKING:
    from trackwear.store.connection.database import Database

_POLL_SECONDS = 0.25
# Several heartbeats.
_SILENCE_SECONDS = 6


@click.command("refit")
@click.option(
    "--group", "groups", multiple=True, help="A group to refit; repeat it for more. Default: everything."
)
@click.option(
    "--method",
    type=click.Choice(["auto", "moments", "marginal", "em1", "em2"]),
    help="Default: that of each group's last fit.",
)
@click.option("--scale", type=click.Choice(["auto", "linear", "log"]), help="Default: as in each last fit.")
@click.option("--no-wait", is_flag=True, help="Leave the job to the workers, and print its id.")
@click.option("--json", "as_json", is_flag=True, help="Print the job as JSON.")
def command(groups: tuple[str, ...], no_wait: bool, as_json: bool, **options: str | None) -> None:
    """Refit groups, or the whole network. If no worker is running, this runs one.

    Ctrl-C cancels the job. The exit status is 1 unless it succeeded.
    """
    from sqlalchemy.exc import OperationalError

    from trackwear.store.connection.database import BusyError
    from trackwear.usecases.fitting.refits.control import enqueue_refit

    names = [unicodedata.normalize("NFC", group) for group in groups]
    if any(unicodedata.category(letter) == "Cs" for name in names for letter in name):
        raise click.BadParameter("this is not valid text.", param_hint="--group")
    with open_database() as db:
        try:
            with db.write() as tx:
                job_id = enqueue_refit(tx, names or None, {k: v for k, v in options.items() if v is not None})
        except (BusyError, OperationalError):
            raise click.ClickException("The database is away or busy. Try again shortly.") from None
        job = _read(db, job_id) if no_wait else follow(db, job_id)
    if as_json:
        click.echo(json.dumps(job, default=lambda time: datetime.isoformat(time).replace("+00:00", "Z")))
    elif no_wait:
        click.echo(job_id)
    if not no_wait:
        report_outcome(job, quiet=as_json)


def follow(db: "Database", job_id: int) -> dict[str, Any]:
    """Shows a job's progress on a terminal until it ends, and gives it as the API does."""
    from tqdm import tqdm

    from trackwear.jobs.supervisor import included_worker
    from trackwear.store.connection.database import now
    from trackwear.store.workers import seen_within
    from trackwear.usecases.errors import Conflict
    from trackwear.usecases.fitting.refits.control import cancel_job

    began = now()
    with (
        included_worker(db, lambda reader: not seen_within(reader, _SILENCE_SECONDS), log_level="warning"),
        tqdm(desc=f"Job {job_id}", unit=" sections", smoothing=0, disable=None) as bar,
    ):
        try:
            while True:
                job = _read(db, job_id)
                bar.total = job["progress"]["sections"]
                bar.update(job["progress"]["sections_done"] - bar.n)
                bar.refresh()
                if job["finished_at"]:
                    return job
                _check_workers(db, job_id, began)
                time.sleep(_POLL_SECONDS)
        except KeyboardInterrupt:
            with suppress(Conflict), db.write() as tx:
                cancel_job(tx, job_id)
            return _read(db, job_id)


def report_outcome(job: dict[str, Any], *, quiet: bool = False) -> None:
    """Says how a job ended, and ends the command with status 1 unless it succeeded."""
    if not quiet:
        result = job["result"]
        others = "".join(f", {result[n]:,} {n}" for n in ("failed", "skipped", "cancelled") if result[n])
        status = job["status"].replace("_", " ")
        click.echo(
            f"Job {job['job_id']} {status}. Groups and lone sections: {result['succeeded']:,} refitted{others}"
        )
        for item in job["failures"]:
            name = f"Group {item['group']}" if item["group"] else f"Section {item['section_id']}"
            click.echo(f"{name}: {item['error']['message']} {item['error']['remedy']}", err=True)
        if unlisted := result["failed"] - len(job["failures"]):
            click.echo(f"GET /jobs/{job['job_id']}/items?status=failed lists {unlisted:,} more.", err=True)
    if job["status"] != "succeeded":
        raise click.exceptions.Exit(1)


def _check_workers(db: "Database", job_id: int, since: int) -> None:
    """Ends the command, rather than wait for ever, if its worker has just failed to start."""
    from sqlalchemy.exc import OperationalError

    from trackwear.store.workers import blocking_failure

    with suppress(OperationalError), db.read() as connection:
        if (failure := blocking_failure(connection)) and failure.failed_at >= since:
            raise click.ClickException(f"{failure} Job {job_id} stays in the queue.")


def _read(db: "Database", job_id: int) -> dict[str, Any]:
    """Waits out an outage, as the job does."""
    from sqlalchemy.exc import OperationalError

    from trackwear.usecases.fitting.refits.control import describe_job, require_job

    while True:
        with suppress(OperationalError), db.read() as connection:
            return describe_job(connection, require_job(connection, job_id))
        time.sleep(1)
