"""Child processes for the steps of a large fit, so that they use every core and share no lock with requests.

They start at the first such fit, and end with their parent, however it ends.
"""

import gc
import logging
import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import closing
from functools import cache
from typing import TypeVar

from trackwear.background import step_back
from trackwear.store.connection.database import Database

# More would mostly wait for the database, and each takes memory.
WIDTH = min(4, os.cpu_count() or 1)

T = TypeVar("T")

logger = logging.getLogger("trackwear.fit")

_lock = threading.Lock()
_pool: ProcessPoolExecutor | None = None


def in_child(step: Callable[..., T], db: Database, *arguments: object) -> T:
    """`step(db, *arguments)`. It must be safe to repeat: if no child can finish it, this thread does."""
    try:
        return _submit(step, db.url.render_as_string(hide_password=False), arguments).result()
    except BrokenExecutor as error:
        logger.warning("No child process could take a step of a fit, so the service takes it: %s", error)
        return step(db, *arguments)


def _submit(step: Callable[..., T], url: str, arguments: tuple[object, ...]) -> Future[T]:
    global _pool
    with _lock:
        try:
            if _pool is None:
                _pool = ProcessPoolExecutor(WIDTH, multiprocessing.get_context("spawn"), _settle_in)
            return _pool.submit(_run, step, url, arguments)
        except (BrokenExecutor, OSError, NotImplementedError) as error:
            # A child was killed, or this system allows none. The next step tries afresh.
            _pool = None
            raise BrokenExecutor(error) from error


def _run(step: Callable[..., T], url: str, arguments: tuple[object, ...]) -> T:
    _freeze_imports()
    with closing(Database(url)) as db:
        return step(db, *arguments)


def _settle_in() -> None:
    step_back()
    threading.Thread(target=_end_with_parent, daemon=True).start()


@cache
def _freeze_imports() -> None:
    """Receiving the first step imports all that it needs, and the garbage collector need never look at that."""
    gc.freeze()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
