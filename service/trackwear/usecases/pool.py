"""Child processes for large fits and for many due dates, which so use every core and share no lock with requests.

They start at the first such work, and end with their parent, however it ends.
"""

import gc
import logging
import math
import multiprocessing
import os
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from functools import cache
from typing import TypeVar

from trackwear.background import step_back
from trackwear.store.connection.database import Database, batches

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
        logger.warning("No child process could take a step, so the service takes it: %s", error)
        return step(db, *arguments)


def in_children(
    step: Callable[..., object], db: Database, *arguments: object, each: Iterable[object]
) -> None:
    """`step(db, *arguments, part)` for each part. Only `WIDTH` are under way at once, so that callers take turns."""
    with ThreadPoolExecutor(WIDTH) as threads:
        list(threads.map(lambda part: in_child(step, db, *arguments, part), each))


def shares(keys: Sequence[int], most: int) -> list[Sequence[int]]:
    """Batches of equal size, and as many for each child, so that none idles while another does the last."""
    rounds = math.ceil(len(keys) / (most * WIDTH))
    return list(batches(keys, math.ceil(len(keys) / (rounds * WIDTH)))) if keys else []


def is_started() -> bool:
    """If not, the first step waits some seconds for a child."""
    return _pool is not None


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
