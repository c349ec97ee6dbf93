"""The memory of a service and its child processes. Linux alone tells it."""

import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from tests.support import children_of

_LOOKS_A_SECOND = 20


def peak_memory(pid: int) -> int | None:
    """The sum of the processes' peaks. It counts the libraries' code, which they share, once for each."""
    return sum(_sizes([pid, *children_of(pid)], "VmHWM")) or None


@contextmanager
def memory_in_use(pid: int) -> Iterator[list[int]]:
    """Gives a list that fills with the bytes that the processes hold at one moment, with that code counted once."""
    found: list[int] = []
    done = threading.Event()

    def watch() -> None:
        for look in count():
            if look % _LOOKS_A_SECOND == 0:
                family = [pid, *children_of(pid)]
            found.append(sum(_sizes(family, "RssAnon|RssShmem")) + max(_sizes(family, "RssFile"), default=0))
            if done.wait(1 / _LOOKS_A_SECOND):
                return

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield found
    finally:
        done.set()
        watcher.join()


def _sizes(family: Sequence[int], fields: str) -> list[int]:
    sizes = []
    for member in family:
        with suppress(OSError):
            status = Path(f"/proc/{member}/status").read_text()
            sizes += [1024 * int(size) for size in re.findall(rf"(?:{fields}):\s*(\d+) kB", status)]
    return sizes
