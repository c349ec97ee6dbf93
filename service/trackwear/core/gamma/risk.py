"""The probability that a section has failed by a given time."""

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.exceedance import risk_of_rows, unit_margins
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.numerics.batching import flatten
from trackwear.core.types import Failure, FloatArray, InputError


def failure_probability(
    process: GammaProcess, margins: ArrayLike, t: ArrayLike, failure: Failure = "any"
) -> FloatArray:
    """The probability that a section has failed by time `t`: one integral over the common part (see `exceedance`).

    Parameters
    ----------
    process, margins : (..., k)
        The wear, and the thresholds minus the states. A margin of zero or less is already exceeded.
    t : (...)
        Times of zero or more.
    failure
        Whether `any` or `all` of the indicators must have used up their margins.

    Returns
    -------
    (...)
        A tiny risk keeps its relative accuracy. NaN where the input has NaN, or the integral did not converge.
    """
    check_failure(failure)
    sections, (shape, rate, margin, common, time) = flatten(
        (process.shape, process.rate, margins), (process.common_shape, t)
    )
    return risk_of_rows(shape, common, unit_margins(margin, rate), time, failure).reshape(sections)


def log_hazard(risk: ArrayLike) -> FloatArray:
    """ln Λ for the cumulative hazard Λ = −ln(1 − risk). It is nearly straight in ln t, so roots are found on it."""
    return np.log(-np.log1p(np.negative(risk)))


def check_epsilon(epsilon: ArrayLike) -> None:
    """Refuse an accepted risk that is no probability, or is reached at once or never."""
    if not np.all(np.greater(epsilon, 0) & np.less(epsilon, 1)):
        remedy = "Give the accepted risk as a probability, such as 0.05."
        message = "epsilon must lie strictly between 0 and 1."
        raise InputError("epsilon_out_of_range", message, remedy, field="epsilon")


def check_failure(failure: str) -> None:
    if failure not in ("any", "all"):
        message = f"{failure!r} is not a kind of failure."
        raise InputError("unknown_failure", message, "Use 'any' or 'all'.", field="failure")
