"""The probability that a section has failed by a given time."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincc

from trackwear.core.gamma.exceedance import TINY, combine, exceedance
from trackwear.core.numerics.batching import chunks, flatten
from trackwear.core.types import Failure, FloatArray, InputError

if TYPE_CHECKING:
    from trackwear.core.gamma.process import GammaProcess

# Smaller risks are accurate only in absolute terms, as their integrands underflow.
_LEAST_RISK = 1e-250


def failure_probability(
    process: "GammaProcess", margins: ArrayLike, t: ArrayLike, failure: Failure = "any"
) -> FloatArray:
    """The probability that `any` or `all` of the indicators have used up their margins by time `t`.

    `margins` (..., k) are thresholds minus states, in the indicators' units; one that is zero or less is
    already exceeded. `t` (...) broadcasts against the sections. A tiny risk keeps its relative accuracy.
    A section with NaN in its input, or whose integral did not converge, gets NaN.
    """
    check_failure(failure)
    sections, (shape, rate, margin, common, time) = flatten(
        (process.shape, process.rate, margins), (process.common_shape, t)
    )
    if (time < 0).any():
        raise InputError("negative_time", "A time is negative.", "Give times of zero or more.", field="t")
    with np.errstate(all="ignore"):
        return risk_of_rows(shape, common, np.maximum(margin * rate, 0), time, failure).reshape(sections)


def risk_of_rows(
    shape: FloatArray, common: FloatArray, levels: FloatArray, t: FloatArray, failure: Failure
) -> FloatArray:
    """`failure_probability` on checked, flat rows. `levels` are margins times rates."""
    risk = np.empty(len(t))
    for part in chunks(len(t)):
        risk[part] = _risk(shape[part], common[part], levels[part], t[part], failure)
    return risk


def check_failure(failure: str) -> None:
    if failure not in ("any", "all"):
        raise InputError(
            "unknown_failure",
            f"{failure!r} is not a kind of failure.",
            "Use 'any' or 'all'.",
            field="failure",
        )


def _risk(
    shape: FloatArray, common: FloatArray, levels: FloatArray, t: FloatArray, failure: Failure
) -> FloatArray:
    marginal = gammaincc(np.maximum(shape * t[:, None], TINY), levels)
    marginal[(t == 0)[:, None] & (levels > 0)] = 0
    risk = combine(marginal, failure).copy()
    # Dependence moves the risk from its value under independence towards that of the deciding indicator.
    deciding = marginal.max(axis=1) if failure == "any" else marginal.min(axis=1)
    least, most = np.minimum(risk, deciding), np.maximum(risk, deciding)
    rows = np.flatnonzero((common > 0) & (most - least > 1e-13 * least))
    if len(rows):
        own = (shape[rows] - common[rows, None]) * t[rows, None]
        floor = np.maximum(least[rows], _LEAST_RISK)
        joint, converged = exceedance(own, common[rows] * t[rows], levels[rows], failure, floor)
        risk[rows] = np.where(converged, np.clip(joint, least[rows], most[rows]), np.nan)
    return risk
