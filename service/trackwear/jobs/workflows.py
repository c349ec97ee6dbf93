"""A job as DBOS workflows. None waits for another, so a worker runs just one at a time and is never idle in it.

`refit` enqueues a `group` for each group, which enqueues a `batch` for each part of its sections. `plan` stands alone.
Each imports its steps as it runs, so that a worker that has had no job takes half the memory.
"""

import logging
import threading
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from dbos import DBOS, SetEnqueueOptions, SetWorkflowID

from trackwear.store.connection.database import Database, batches
from trackwear.store.connection.errors import AWAY, BusyError
from trackwear.store.jobs import JobRow, find_job
from trackwear.usecases.errors import Refusal

QUEUE = "refits"
# Workflows that are under way are stranded when this changes. Raise it only if their steps or arguments do.
VERSION = "1"
DATABASE_AWAY = (*AWAY, BusyError)

_SECTIONS_PER_TASK = 20
# A task that has outlived this many workers is probably what kills them.
_MOST_RECOVERIES = 10
_INTERNAL = Refusal(
    "internal_error", "The job met an error in Trackwear.", "Report it, with the worker's log of this time."
)

T = TypeVar("T")

logger = logging.getLogger("trackwear.worker")


def workflow_id(job: JobRow) -> str:
    """It begins the id of each of the job's workflows. The time tells apart jobs from before a restore."""
    return f"job-{job.key}-{job.created_at}/"


def job_part(any_workflow_id: str) -> str:
    return any_workflow_id.partition("/")[0] + "/"


class Workflows:
    """Registers the workflows, so make one before DBOS is launched. It sets `ended` as each of them ends."""

    def __init__(self, db: Database, ended: threading.Event) -> None:
        self._db = db
        self.in_hand: set[str] = set()

        def register(name: str, body: Callable[..., None]) -> Callable[..., None]:
            def run(*arguments: object) -> None:
                task = DBOS.workflow_id or ""
                self.in_hand.add(task)
                try:
                    if _patiently(self._is_wanted, task):
                        body(*arguments)
                finally:
                    self.in_hand.discard(task)
                    ended.set()

            return DBOS.workflow(name=name, max_recovery_attempts=_MOST_RECOVERIES)(run)

        self._workflows = {
            name: register(name, body)
            for name, body in (
                ("refit", self._refit),
                ("group", self._group),
                ("batch", self._batch),
                ("sections", self._sections),
                ("plan", self._plan),
            )
        }

    def enqueue_job(self, job: JobRow) -> None:
        """Doing this again, here or in another worker, changes nothing."""
        self._enqueue("plan" if job.scope == "plan" else "refit", workflow_id(job), 1, job.key)

    def _is_wanted(self, task: str) -> bool:
        """After a restore, the queue can hold tasks whose keys now mean another job's items."""
        with self._db.read() as connection:
            job = find_job(connection, int(task.split("-")[1]))
        return job is not None and workflow_id(job) == job_part(task)

    def _refit(self, job_key: int) -> None:
        from trackwear.usecases.fitting.refits import steps

        start = partial(_patiently, steps.start_job, self._db, job_key)
        groups, sections = DBOS.run_step({"name": "start_job"}, start)
        tasks: list[tuple[str, int, object]] = [("group", key, key) for key in groups]
        tasks += [("sections", keys[0], keys) for keys in batches(sections, _SECTIONS_PER_TASK)]
        # Priority by place in the job makes jobs take turns, so that a small one does not wait out a network's.
        for place, (name, first_key, argument) in enumerate(tasks):
            self._enqueue(name, f"{DBOS.workflow_id}{first_key}", 2 + place, argument)

    def _group(self, item_key: int) -> None:
        from trackwear.usecases.fitting.refits import steps

        numbers = DBOS.run_step({"name": "begin_group"}, self._attempt, steps.begin_group, item_key)
        for number in numbers or ():
            self._enqueue("batch", f"{DBOS.workflow_id}/{number}", 1, item_key, number)

    def _batch(self, item_key: int, number: int) -> None:
        from trackwear.usecases.fitting.refits import steps

        DBOS.run_step({"name": "stage_batch"}, self._attempt, steps.stage_batch, item_key, number)

    def _sections(self, item_keys: Sequence[int]) -> None:
        from trackwear.usecases.fitting.refits import steps

        def refit_each() -> None:
            for item_key in item_keys:
                self._attempt(steps.refit_section, item_key)

        DBOS.run_step({"name": "refit_sections"}, refit_each)

    def _plan(self, job_key: int) -> None:
        from trackwear.usecases.tamping.planning import search_in_job, start_plan_job

        item_key = DBOS.run_step(
            {"name": "start_job"}, partial(_patiently, start_plan_job, self._db, job_key)
        )
        DBOS.run_step({"name": "search"}, self._attempt, search_in_job, item_key)

    def _enqueue(self, name: str, identifier: str, priority: int, *arguments: object) -> None:
        with SetWorkflowID(identifier), SetEnqueueOptions(priority=priority):
            DBOS.enqueue_workflow(QUEUE, self._workflows[name], *arguments)

    def _attempt(self, step: Callable[..., T], item_key: int, *more: int) -> T | None:
        """Whatever goes wrong fails this item and no other."""
        from trackwear.usecases.fitting.refits import steps

        try:
            return _patiently(step, self._db, item_key, *more)
        except Refusal as refusal:
            failure = refusal
        except Exception:
            logger.exception("A job's item failed.")
            failure = _INTERNAL
        _patiently(steps.fail_item, self._db, item_key, failure)
        return None


def _patiently(step: Callable[..., T], *arguments: object) -> T:
    """Repeats the step for as long as the database is away or busy."""
    pause = 0.5
    while True:
        try:
            return step(*arguments)
        except DATABASE_AWAY as error:
            logger.warning("The database is away or busy, so the job waits: %r", error)
            time.sleep(pause)
            pause = min(2 * pause, 10)
