"""Importing this does what a service spends its first seconds on, so that a process forked afterwards need not.

It must start no thread, and so may not run Polars.
"""

import gc

import scipy.interpolate
import scipy.signal  # noqa: F401
import uvicorn  # noqa: F401

import trackwear.cli
import trackwear.jobs.worker
import trackwear.server.app  # noqa: F401
from trackwear.core import statespace
from trackwear.core.tamping.search import compile_search

_line = statespace.simulate_line(statespace.LineDesign(sections=20, inspections=10), seed=1)
_posterior = statespace.assess(statespace.fit_population(_line.histories), _line.histories)
statespace.safe_time(_posterior, _line.design.thresholds, 0.05)
compile_search()
gc.freeze()
