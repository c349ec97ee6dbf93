"""Compiles inner loops with Numba, which brings its own compiler, and keeps the machine code between runs.

Numba's cache notices a change to a function's own file, but not to the functions that it calls. So each
subject of the core has one cache folder, named after the text of all its compiled modules. The folder is made
in the first of these that can be written: `NUMBA_CACHE_DIR`, the package, the user's cache. Where none can,
each process compiles for itself. Processes that share a folder compile each function once between them.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

_CORE = Path(__file__).parents[1]
# Sums may be reordered, but NaN and infinity keep their meaning, and a division by zero gives them.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "arcp"},
}


def compiled(function: Function) -> Function:
    """`function` as machine code, made at its first call."""
    folder = cache_folder(function.__module__.split(".")[2])
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, folder or config.CACHE_DIR
    try:
        dispatcher: Any = numba.njit(cache=folder is not None, **_OPTIONS)(function)
    finally:
        config.CACHE_DIR = usual
    if folder:
        # Numba looks in its cache inside this call, so whoever comes second finds the first one's machine code.
        dispatcher.compile = _in_turn(Path(folder, f"{function.__name__}.lock"))(dispatcher.compile)
    return cast(Function, dispatcher)


def compilable(function: Function) -> Function:
    """`function` as it is, but compiled code may call it too. It must make no arrays.

    That compiles several times faster than a `compiled` function, and spares the counting of references.
    """
    return register_jitable(_nrt=False, no_cfunc_wrapper=True, **_OPTIONS)(function)


@cache
def cache_folder(name: str) -> str | None:
    """A writable folder for the machine code of that subject of the core, or None."""
    subject = _CORE / name
    sources = (path.read_bytes() for path in sorted(subject.rglob("*.py")))
    digest = hashlib.sha256(b"".join(text for text in sources if b"@compil" in text)).hexdigest()
    own = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    for place in (os.environ.get("NUMBA_CACHE_DIR"), subject / "__pycache__", Path(own, "trackwear")):
        if place and os.path.isabs(place):
            folder = Path(place, f"{subject.name}-{digest[:16]}")
            try:
                folder.mkdir(parents=True, exist_ok=True)
                tempfile.TemporaryFile(dir=folder).close()
            except OSError:
                continue
            return str(folder)
    return None


def is_cached(subject: str, function: str) -> bool:
    """Whether this Python has left machine code for the function of that name."""
    folder, python = cache_folder(subject), "py{}{}".format(*sys.version_info)
    return folder is not None and any(Path(folder).rglob(f"*.{function}-*.{python}*.nbc"))


@contextmanager
def _in_turn(path: Path) -> Iterator[None]:
    """Holds a lock on the file, where the system has such locks. It is released however the process ends."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                fcntl.flock(stack.enter_context(path.open("a")), fcntl.LOCK_EX)
        yield
