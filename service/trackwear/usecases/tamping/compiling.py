"""Compiles the search ahead of an installation's first plan, which would otherwise wait some seconds for that.

A child process does it, since Numba compiles one function at a time in each process, and the wear model may
need it too. The machine code comes back through Numba's cache.
"""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import trackwear.core
from trackwear.core.numerics.compiled import cache_folder

_PROGRAM = "from trackwear.core.tamping.search import compile_search; compile_search()"
_PATIENCE_SECONDS = 60

_compilers: list[subprocess.Popen[bytes]] = []


@contextmanager
def compiling_ahead() -> Iterator[None]:
    """Does nothing if the cache has the search, or can't be written. If the child fails, the first plan compiles it."""
    folder = cache_folder(Path(trackwear.core.__file__).parent / "tamping")
    if folder and not any(Path(folder).rglob("*.nbc")):
        with suppress(OSError):
            quiet = subprocess.DEVNULL
            command = [sys.executable, "-P", "-c", _PROGRAM]
            _compilers.append(subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet))
    try:
        yield
    finally:
        while _compilers:
            with _compilers.pop() as child:
                child.kill()


def await_compiler() -> None:
    """That is sooner than to begin again."""
    for child in list(_compilers):
        with suppress(subprocess.TimeoutExpired):
            child.wait(_PATIENCE_SECONDS)
