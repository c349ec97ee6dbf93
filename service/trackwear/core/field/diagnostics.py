"""Says in plain words where a fit should not be trusted."""

import numpy as np

from trackwear.core.field.scoring import Fit
from trackwear.core.types import Notice

_FEW_INCREMENTS = 10
_MOST_REPAIRS = 0.15


def diagnose(fit: Fit) -> tuple[bool, tuple[Notice, ...]]:
    """Whether anything wears at all, and the fit's warnings."""
    series = fit.series
    counts, rises = series.continues.sum(axis=1), series.rises()
    rising = (rises > 1e-9).any(axis=1)
    notices = []
    for i in map(int, np.flatnonzero(counts < _FEW_INCREMENTS)):
        message = f"Only {counts[i]} increments are known, so the wear is uncertain and dates are cautious."
        notices.append(Notice("too_little_data", message, i))
    for i in map(int, np.flatnonzero(~rising & (counts > 0))):
        notices.append(Notice("no_wear", "The readings never rise, so they show no wear.", i))
    if fit.parameters.repair_rate > _MOST_REPAIRS or fit.parameters.log_wild_rate.max() > np.log(0.2):
        notices.append(Notice("poor_fit", "The readings do not behave like steady wear."))
    if not fit.converged:
        notices.append(Notice("not_converged", "The fit had not settled when it was stopped."))
    return bool(rising.any()), tuple(notices)
