"""Keeps a worker running as a child process, so that its work shares no interpreter with requests."""

import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import sqlalchemy as sa

from trackwear.jobs.failures import report_failure
from trackwear.store.connection.database import Database, now
from trackwear.store.jobs import unfinished_jobs
from trackwear.store.workers import list_failures

_POLL_SECONDS = 0.25
_LATEST_START_SECONDS = 10
_LONGEST_PAUSE_SECONDS = 30
_STOP_SECONDS = 5
_DEATHS_TO_REPORT = 3

StartCondition = Callable[[sa.Connection], bool]

logger = logging.getLogger("trackwear.worker")


@contextmanager
def included_worker(
    db: Database, needed: StartCondition | None = None, *, log_level: str | None = None
) -> Iterator[None]:
    """A worker from when it is `needed` to the end of the block, started again whenever it dies.

    By default it starts at the first job, or else once the service has had time to start undisturbed.
    """
    latest = time.monotonic() + _LATEST_START_SECONDS

    def by_default(connection: sa.Connection) -> bool:
        return time.monotonic() > latest or bool(unfinished_jobs(connection))

    # In the environment, because other users can read a command line.
    settings = {"TRACKWEAR_DATABASE_URL": db.url.render_as_string(hide_password=False)}
    if log_level:
        settings["TRACKWEAR_LOG_LEVEL"] = log_level
    stop = threading.Event()
    thread = threading.Thread(target=_supervise, args=(db, needed or by_default, settings, stop), daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(_STOP_SECONDS + 1)


def _supervise(db: Database, needed: StartCondition, settings: dict[str, str], stop: threading.Event) -> None:
    while not stop.wait(_POLL_SECONDS):
        with suppress(sa.exc.SQLAlchemyError), db.read() as connection:
            if needed(connection):
                break
    pause, deaths = 0.5, 0
    while not stop.is_set():
        started, since = time.monotonic(), now()
        try:
            ending = f"ended with status {_run_child(os.environ | settings, stop)}"
        except OSError as error:
            ending = f"could not be run ({error})"
        keeps_dying = time.monotonic() - started < _LONGEST_PAUSE_SECONDS
        deaths = deaths + 1 if keeps_dying else 0
        if deaths >= _DEATHS_TO_REPORT and not stop.is_set() and not _has_said_why(db, since):
            report_failure(
                db, f"Time after time it {ending}. Look in the service's log, and check its memory."
            )
        pause = min(2 * pause, _LONGEST_PAUSE_SECONDS) if keeps_dying else 1
        if not stop.wait(pause):
            logger.warning("The worker %s. Starting another.", ending)


def _has_said_why(db: Database, since: int) -> bool:
    """One that is killed, or fails to import, can't."""
    with suppress(sa.exc.SQLAlchemyError), db.read() as connection:
        return any(failure.failed_at >= since for failure in list_failures(connection))
    return False


def _run_child(environment: dict[str, str], stop: threading.Event) -> int:
    command = [sys.executable, "-P", "-m", "trackwear.jobs"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, env=environment
    ) as child:
        while child.poll() is None and not stop.wait(_POLL_SECONDS):
            pass
        child.terminate()
        try:
            child.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            child.kill()
    return child.returncode
