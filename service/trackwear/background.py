"""How a child process keeps out of the service's way."""

import os
import signal

# Enough for requests to come first, yet not so much that it starves while it holds the write lock.
_NICENESS = 5


def step_back() -> None:
    # Ctrl-C reaches the parent too, which decides when this ends.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
