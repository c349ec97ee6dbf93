"""Spreads array work over a few threads. NumPy, SciPy, Numba and Polars let go of Python's lock as they compute."""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each thread has temporary arrays of its own, so more of them would cost memory.
WIDTH = min(3, os.cpu_count() or 1)


def in_threads(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """The results in order. `work` must not call this again.

    Items are drawn only as threads come free, so they may be the blocks of a large file.
    """
    results: list[Result] = []
    pending: deque[Future[Result]] = deque()
    for item in items:
        pending.append(_threads(os.getpid()).submit(work, item))
        if len(pending) > WIDTH:
            results.append(pending.popleft().result())
    return results + [future.result() for future in pending]


@cache
def _threads(_process_id: int) -> ThreadPoolExecutor:
    """The same ones every time, as the C library keeps what each thread has freed for that thread alone."""
    return ThreadPoolExecutor(WIDTH, "arrays")
