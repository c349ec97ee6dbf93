"""What every worker does between heartbeats: hand jobs to DBOS, take over from the dead, and tidy up."""

import logging
from collections import Counter

from dbos import DBOS

from trackwear.jobs.workflows import QUEUE, Workflows, job_part, workflow_id
from trackwear.store import workers
from trackwear.store.connection.database import Database, current_tick
from trackwear.store.jobs import JobRow, unfinished_jobs
from trackwear.store.schedule.due_dates import OWN_EPSILON, outdated_sections
from trackwear.usecases.errors import Refusal

BEAT_SECONDS = 2
MISSED_BEATS = 5

_ACTIVE = ["ENQUEUED", "PENDING"]
_FINISHED = ["SUCCESS", "ERROR"]
_GIVEN_UP = ["CANCELLED", "MAX_RECOVERY_ATTEMPTS_EXCEEDED"]
_MOST_ROUNDS = 3
_INTERRUPTED = Refusal(
    "interrupted",
    "Every worker that took this on stopped before it had finished.",
    "Look in the workers' logs, check that they have enough memory, and start the refit again.",
)

logger = logging.getLogger("trackwear.worker")


class Heartbeat:
    """Counts the others' silence in this worker's own beats, so neither clocks nor an outage can mislead it."""

    def __init__(self, db: Database, worker_id: str) -> None:
        self._db = db
        self._id = worker_id
        self._beats: dict[str, int] = {}
        self._missed = Counter[str]()

    def beat(self) -> set[str]:
        """Removes the workers that have fallen silent, and gives those that are left."""
        workers.beat(self._db, self._id)
        with self._db.read() as connection:
            beats = workers.last_beats(connection)
        silent = [name for name, time in beats.items() if self._beats.get(name) == time]
        self._beats, self._missed = beats, Counter({name: self._missed[name] + 1 for name in silent})
        dead = {name for name, count in self._missed.items() if count >= MISSED_BEATS}
        for name in dead:
            workers.remove_worker(self._db, name)
        return beats.keys() - dead


class Upkeep:
    """Keeps DBOS's queue in step with the `jobs` table, which alone says what is left to do."""

    def __init__(self, db: Database, workflows: Workflows, worker_id: str) -> None:
        self._db = db
        self._workflows = workflows
        self._id = worker_id
        self._handed: dict[str, JobRow] = {}
        self._dropped: set[str] = set()
        self._rounds = Counter[str]()

    def hand_over(self) -> None:
        """Gives DBOS the unfinished jobs, and has it look for their tasks.

        A job exists once its row commits, so it is the same for a new job as for one in a restored database.
        """
        with self._db.read() as connection:
            unfinished = {workflow_id(job): job for job in unfinished_jobs(connection)}
        for name, job in unfinished.items():
            if name not in self._handed:
                self._workflows.enqueue_job(job)
        # A cancelled job may leave thousands of tasks, which others should not have to queue behind.
        if ended := list(self._handed.keys() - unfinished.keys()):
            DBOS.delete_workflows(_ids(workflow_id_prefix=ended, status="ENQUEUED"))
        self._handed = unfinished
        if unfinished:
            DBOS.wake_queue(QUEUE)

    def take_over(self) -> None:
        """Puts back in the queue the tasks of workers that are gone, and those that DBOS has dropped in this one."""
        if not self._handed:
            return
        running = DBOS.list_workflows(status="PENDING", queue_name=QUEUE, load_input=False, load_output=False)
        with self._db.read() as connection:
            alive = workers.last_beats(connection)
        for gone in {task.executor_id for task in running if task.executor_id} - alive.keys():
            if DBOS.recover_workflows([gone]):
                logger.warning("Took over from worker %s.", gone)
        # A task is also not in hand just before and after it runs, so it takes two looks to tell.
        own = {task.workflow_id for task in running if task.executor_id == self._id}
        before, self._dropped = self._dropped, set() if self._workflows.in_hand else own
        if before & self._dropped and DBOS.recover_workflows([self._id]):
            logger.warning("Took up again a task whose end was not recorded.")

    def tidy(self) -> None:
        """Sees to the jobs that no task is left to finish, and forgets the tasks of finished jobs."""
        for name, job in self._handed.items():
            if not _ids(workflow_id_prefix=name, status=_ACTIVE, limit=1):
                self._begin_again(name, job)
        ended = _ids(workflow_id_prefix="job-", status=_FINISHED + _GIVEN_UP, limit=5000)
        with self._db.read() as connection:
            unfinished = {workflow_id(job) for job in unfinished_jobs(connection)}
        if spent := [name for name in ended if job_part(name) not in unfinished]:
            DBOS.delete_workflows(spent)

    def _begin_again(self, name: str, job: JobRow) -> None:
        """Its tasks ended in an error of the queue's, or the database went back to before they had run."""
        from trackwear.usecases.fitting.refits.control import break_off

        with self._db.read() as connection:
            if job.key not in (unfinished.key for unfinished in unfinished_jobs(connection)):
                return
        self._rounds[name] += 1
        if self._rounds[name] > _MOST_ROUNDS or _ids(workflow_id_prefix=name, status=_GIVEN_UP, limit=1):
            with self._db.write() as tx:
                break_off(tx, job.key, _INTERRUPTED)
            return
        logger.warning("Job %s has no task left, so it is queued again.", job.key)
        while ended := _ids(workflow_id_prefix=name, status=_FINISHED):
            DBOS.delete_workflows(ended)
        self._workflows.enqueue_job(job)


class IdleRefresh:
    def __init__(self, db: Database) -> None:
        self._db = db
        self._tick: int | None = None

    def refresh_if_quiet(self) -> None:
        """If nothing was written since the last call, computes outdated due dates, so that no reader has to."""
        with self._db.read() as connection:
            before, self._tick = self._tick, current_tick(connection)
            quiet = before == self._tick and not unfinished_jobs(connection)
            is_needed = quiet and outdated_sections(connection, OWN_EPSILON, None)
        if is_needed:
            from trackwear.usecases.schedule.refreshing import refresh

            refresh(self._db, alone=True)


def _ids(workflow_id_prefix: str | list[str], status: str | list[str], limit: int = 20_000) -> list[str]:
    found = DBOS.list_workflows(
        workflow_id_prefix=workflow_id_prefix, status=status, limit=limit, load_input=False, load_output=False
    )
    return [workflow.workflow_id for workflow in found]
