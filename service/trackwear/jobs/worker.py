"""A worker process: DBOS, with threads for the heartbeat, for upkeep and for due dates."""

import gc
import logging
import os
import secrets
import signal
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from dbos import DBOS

from trackwear.jobs.failures import explain, report_failure
from trackwear.jobs.queue import launch
from trackwear.jobs.upkeep import BEAT_SECONDS, Heartbeat, IdleRefresh, Upkeep
from trackwear.jobs.workflows import DATABASE_AWAY, QUEUE, Workflows
from trackwear.store import workers
from trackwear.store.connection.checks import check_writable
from trackwear.store.connection.database import Database

_POLL_SECONDS = 0.5
_TIDY_SECONDS = 10
_QUIET_SECONDS = 10
_FAREWELL_SECONDS = 3

logger = logging.getLogger("trackwear.worker")


def run_worker(db: Database) -> NoReturn:
    """Work until SIGTERM or SIGINT, then end the process. The task in hand is repeated by the next worker."""
    worker = _Worker(db)
    status = 0
    try:
        signal.signal(signal.SIGTERM, _interrupt_once)
        worker.run()
    except KeyboardInterrupt:
        pass
    except Exception as error:
        if worker.is_ready:
            logger.exception("The worker failed.")
        else:
            report_failure(db, explain(error), error)
        status = 1
    finally:
        _ignore_stops()
        _in_background(worker.sign_off).join(_FAREWELL_SECONDS)
        logger.info("Worker %s stopped", worker.id)
        # An ordinary exit would wait for the task in hand, for ever if the database is away.
        os._exit(status)


def _interrupt_once(*_: object) -> NoReturn:
    """A service manager and the parent may both send SIGTERM."""
    _ignore_stops()
    raise KeyboardInterrupt


def _ignore_stops() -> None:
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, signal.SIG_IGN)


class _Worker:
    def __init__(self, db: Database) -> None:
        self.id = f"{socket.gethostname()}-{os.getpid()}-{secrets.token_hex(4)}"
        self.is_ready = False
        self._db = db
        self._heartbeat = Heartbeat(db, self.id)
        self._beating = threading.Lock()
        # One worker is enough for the due dates: the first by name.
        self._is_first = False
        self._task_ended = threading.Event()

    def run(self) -> NoReturn:
        check_writable(self._db)
        workflows = Workflows(self._db, self._task_ended)
        launch(self._db, self.id)
        self._beat()
        _every(BEAT_SECONDS, self._beat)
        upkeep = Upkeep(self._db, workflows, self.id)
        _every(_POLL_SECONDS, upkeep.hand_over)
        _every(BEAT_SECONDS, upkeep.take_over)
        _every(_TIDY_SECONDS, upkeep.tidy)
        idle = IdleRefresh(self._db)
        _every(_QUIET_SECONDS, lambda: idle.refresh_if_quiet() if self._is_first else None)
        # A full collection over all that was imported could fall inside a write, and hold up the others.
        gc.freeze()
        workers.clear_failures(self._db)
        self.is_ready = True
        logger.info("Worker %s is ready", self.id)
        while True:
            self._look_for_tasks()

    def sign_off(self) -> None:
        """Lets the others take over at once. The lock stays taken, so that no beat follows."""
        self._beating.acquire()
        with suppress(*DATABASE_AWAY):
            workers.remove_worker(self._db, self.id)

    def _beat(self) -> None:
        with self._beating:
            self._is_first = min(self._heartbeat.beat(), default=None) == self.id

    def _look_for_tasks(self) -> None:
        """Left alone, DBOS would idle after each task until its next poll.

        It counts a task as running for a moment after its end, so it is woken several times.
        """
        if self._task_ended.wait(1):
            self._task_ended.clear()
            for pause in (0.005, 0.01, 0.02, 0.04, 0.08, 0.16):
                if self._task_ended.wait(pause):
                    break
                DBOS.wake_queue(QUEUE)


def _every(seconds: float, duty: Callable[[], object]) -> None:
    """Each duty has a thread of its own, so that none can hold up the heartbeat."""

    def repeat() -> None:
        failing = False
        while True:
            time.sleep(seconds)
            try:
                duty()
                failing = False
            except Exception as error:
                if not failing:
                    away = isinstance(error, DATABASE_AWAY)
                    logger.warning("The worker will try again after: %r", error, exc_info=not away)
                failing = True

    _in_background(repeat)


def _in_background(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread
