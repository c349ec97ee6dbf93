"""Compiles the kernels as a service starts, so that an installation's first fit and plan need not wait for Numba.

Child processes do it, since Numba compiles one function at a time in each process. The machine code comes back
through its cache. A request that needs a kernel sooner waits for the child that has begun it, and if a child fails,
the first call compiles as usual.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from trackwear.core.numerics.compiled import cache_folder, is_cached
from trackwear.scratch import scratch_folder

# A child for each program, which calls these kernels of a subject of the core. The two take about as long.
_CHILDREN: dict[str, dict[str, tuple[str, ...]]] = {
    "compile_filter": {"statespace": ("follow", "add_normal_equations")},
    "compile_risk_and_search": {"statespace": ("passing_risk",), "tamping": ("anneal",)},
}


@contextmanager
def compiling_ahead() -> Iterator[None]:
    """Enter it before the kernels are imported. Where no cache can be written, one lasts as long as the block."""
    with ExitStack() as stack:
        if cache_folder("statespace") is None:
            with suppress(OSError):
                os.environ["NUMBA_CACHE_DIR"] = str(stack.enter_context(scratch_folder()))
                stack.callback(os.environ.pop, "NUMBA_CACHE_DIR")
                cache_folder.cache_clear()
        for program, kernels in _CHILDREN.items():
            missing = (not is_cached(subject, name) for subject, names in kernels.items() for name in names)
            if cache_folder("statespace") and any(missing):
                command = [sys.executable, "-P", "-c", f"from {__name__} import {program}; {program}()"]
                quiet = subprocess.DEVNULL
                with suppress(OSError):
                    child = stack.enter_context(
                        subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
                    )
                    stack.callback(child.kill)
        yield


def compile_filter() -> None:
    """By fitting a small simulated line."""
    from trackwear.core.statespace import FitOptions, LineDesign, fit_population, simulate_line

    fit_population(simulate_line(LineDesign(sections=30, inspections=6)).histories, FitOptions("linear"))


def compile_risk_and_search() -> None:
    """The risk first, since due dates come before a plan."""
    import numpy as np

    from trackwear.core.gamma.process import GammaProcess
    from trackwear.core.statespace import posterior_from_parameters, safe_time
    from trackwear.core.tamping.search import compile_search

    doubtful = posterior_from_parameters(GammaProcess([0.1], [10.0]), [[0.0]], covariance=0.01 * np.eye(2))
    safe_time(doubtful, [1.0], 0.05)
    compile_search()
