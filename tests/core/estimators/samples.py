import numpy as np

from tests.core.oracle import PARIS_LYON


def simulated(count, days=90, process=PARIS_LYON, seed=0):
    """Durations of about `days`, and the increments over them."""
    rng = np.random.default_rng(seed)
    durations = days * rng.uniform(2 / 3, 4 / 3, count)
    return durations, process.simulate(durations, rng)


def codes(fit):
    return [notice.code for notice in fit.notices]
