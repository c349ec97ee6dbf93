"""Temporary folders that a killed process does not leave behind for good."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX = "trackwear-scratch-"


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Its process holds a lock on it, which the system releases however that process ends."""
    while True:
        with (
            tempfile.TemporaryDirectory(prefix=_PREFIX, ignore_cleanup_errors=True) as folder,
            _locked(folder, wait=True),
        ):
            # Another process, as it started, may have cleared it just before it was locked.
            if os.path.isdir(folder):
                yield Path(folder)
                return


def clear_abandoned() -> None:
    """Removes this user's folders whose process has ended. Those of other running services stay."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with _locked(folder, wait=False) as is_ours:
            if is_ours:
                shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _locked(folder: str | Path, *, wait: bool) -> Iterator[bool]:
    """False where the lock is held elsewhere, or the system has no such locks."""
    descriptor, is_locked = None, False
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
            fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
            is_locked = os.fstat(descriptor).st_uid == os.geteuid()
    try:
        yield is_locked
    finally:
        if descriptor is not None:
            os.close(descriptor)
