"""What a fit returns."""

from dataclasses import dataclass
from typing import Literal

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.types import FloatArray
from trackwear.notices import Notice

Method = Literal["auto", "moments", "marginal", "em1", "em2"]


@dataclass(frozen=True)
class Intervals:
    """Confidence intervals as (low, high) along the last axis. None for what was not estimated."""

    confidence: float
    shape: FloatArray  # (k, 2)
    rate: FloatArray  # (k, 2)
    common_shape: FloatArray | None = None  # (2,)
    rho: FloatArray | None = None  # (2,)
    exponent: FloatArray | None = None  # (2,)


@dataclass(frozen=True)
class Estimate:
    """A fitted process.

    `covariance` (2k, 2k) is that of the log shapes, then the log rates, at the given or fitted exponent.
    Where the exponent was fitted, `covariance_with_exponent` (2k + 1, 2k + 1) allows for its error too, and
    has the exponent last. Shape and exponent are strongly correlated, so use that matrix whole or not at all.
    """

    method: Method
    process: GammaProcess
    dependence_known: bool
    exponent: float
    log_likelihood: float | None
    converged: bool
    iterations: int
    intervals: Intervals
    covariance: FloatArray
    covariance_with_exponent: FloatArray | None
    notices: tuple[Notice, ...]
