"""Compiles inner loops with Numba, which brings its own compiler, and keeps the machine code between runs.

Numba's cache notices a change to a function's own file, but not to the functions that it calls. So each
subject of the core has one cache folder, named after the text of all its compiled modules. The folder is made
in the first of these that can be written: `NUMBA_CACHE_DIR`, the package, the user's cache. Where none can,
each process compiles for itself.
"""

import hashlib
import os
import tempfile
from collections.abc import Callable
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
    folder = cache_folder(_CORE / function.__module__.split(".")[2])
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, folder or config.CACHE_DIR
    try:
        return cast(Function, numba.njit(cache=folder is not None, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual


def compilable(function: Function) -> Function:
    """`function` as it is, but compiled code may call it too. It must make no arrays.

    That compiles several times faster than a `compiled` function, and spares the counting of references.
    """
    return register_jitable(_nrt=False, no_cfunc_wrapper=True, **_OPTIONS)(function)


@cache
def cache_folder(subject: Path) -> str | None:
    """A writable folder for the machine code of the modules under `subject`, or None."""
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
