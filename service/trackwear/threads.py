"""Spreads array work over a few threads. NumPy, SciPy, Numba and Polars let go of Python's lock as they compute."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each thread has temporary arrays of its own, so more of them would cost memory.
WIDTH = min(3, os.cpu_count() or 1)

_this_thread = threading.local()


def in_threads(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """The results in order. Where `work` calls this again, its own thread does all those items.

    Items are drawn only as threads come free, so they may be the blocks of a large file.
    """
    if getattr(_this_thread, "is_ours", False):
        return [work(item) for item in items]
    results: list[Result] = []
    pending: deque[Future[Result]] = deque()
    for item in items:
        pending.append(_threads(os.getpid()).submit(work, item))
        if len(pending) > WIDTH:
            results.append(pending.popleft().result())
    return results + [future.result() for future in pending]


def in_slices(work: Callable[[slice], object], count: int, *, worth_threads: bool) -> None:
    """`work` on slices that cover `count` rows: one for each thread, or one in all."""
    if not worth_threads:
        work(slice(0, count))
        return
    in_threads(work, (slice(count * part // WIDTH, count * (part + 1) // WIDTH) for part in range(WIDTH)))


@cache
def _threads(_process_id: int) -> ThreadPoolExecutor:
    """The same ones every time, as the C library keeps what each thread has freed for that thread alone."""
    return ThreadPoolExecutor(WIDTH, "arrays", setattr, (_this_thread, "is_ours", True))
