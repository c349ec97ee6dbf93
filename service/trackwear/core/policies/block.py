"""Block replacement of sections that wear by a gamma process."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.clock import Clock, check_exponent
from trackwear.core.gamma.exceedance import risk_of_rows, unit_margins
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import check_failure
from trackwear.core.numerics.batching import flatten
from trackwear.core.policies.renewal import BlockPolicy, Lifetime, best_policy, cost_rates
from trackwear.core.types import Failure, FloatArray, IntArray


@dataclass(frozen=True)
class BlockComparison:
    """The best policies under other assumptions about the same margins."""

    marginal: BlockPolicy  # (..., k) each indicator alone
    independent: BlockPolicy  # (...) no common part
    most_dependent: BlockPolicy  # (...) the largest common part


def block_policy(
    process: GammaProcess,
    margins: ArrayLike,
    replacement_cost: ArrayLike,
    downtime_cost: ArrayLike,
    failure: Failure = "any",
    exponent: ArrayLike = 1.0,
) -> BlockPolicy:
    """The period T that minimises the long-run cost rate C(T) = (c_r + c_u ∫₀ᵀ F) / T, for the lifetime's law F.

    It is the block replacement of Mercier and Roussignol (2011, section 4), solved in `renewal`.

    Parameters
    ----------
    process, margins : (..., k)
        The wear, and the thresholds minus the state after a replacement.
    replacement_cost, downtime_cost : (...)
        c_r for each replacement, and c_u for each unit of time spent failed.
    failure
        Whether `any` or `all` of the indicators must have used up their margins.
    exponent : (...)
        The q for which the shape by time t is `process.shape`·t^q.

    Returns
    -------
    BlockPolicy
    """
    sections = np.broadcast_shapes(np.shape(replacement_cost), np.shape(downtime_cost))
    return best_policy(
        _lifetime(process, margins, failure, exponent, sections), replacement_cost, downtime_cost
    )


def cost_curve(
    process: GammaProcess,
    margins: ArrayLike,
    replacement_cost: ArrayLike,
    downtime_cost: ArrayLike,
    periods: ArrayLike,
    failure: Failure = "any",
    exponent: ArrayLike = 1.0,
) -> FloatArray:
    """The cost rate C(T) that `block_policy` minimises, whose other parameters it shares.

    Parameters
    ----------
    periods : (..., p)
        Positive periods T. The leading axes broadcast as sections.

    Returns
    -------
    (..., p)
        The cost per unit time, or NaN where not converged.
    """
    sections = np.broadcast_shapes(
        np.shape(replacement_cost), np.shape(downtime_cost), np.shape(periods)[:-1]
    )
    return cost_rates(
        _lifetime(process, margins, failure, exponent, sections), replacement_cost, downtime_cost, periods
    )


def compare_block_policies(
    process: GammaProcess,
    margins: ArrayLike,
    replacement_cost: ArrayLike,
    downtime_cost: ArrayLike,
    failure: Failure = "any",
    exponent: ArrayLike = 1.0,
) -> BlockComparison:
    """`block_policy`, with the same parameters, under other assumptions about the dependence.

    Returns
    -------
    BlockComparison
        The policies for each indicator alone, for independence, and for the largest correlation.
    """
    independent, most_dependent = (
        block_policy(
            process.with_common_shape(common), margins, replacement_cost, downtime_cost, failure, exponent
        )
        for common in (0.0, process.max_common_shape)
    )
    alone = GammaProcess(process.shape[..., None], process.rate[..., None])
    margin, replacement, downtime, power = (
        np.asarray(array, dtype=float)[..., None]
        for array in (margins, replacement_cost, downtime_cost, exponent)
    )
    marginal = block_policy(alone, margin, replacement, downtime, failure, power)
    return BlockComparison(marginal, independent, most_dependent)


def _lifetime(
    process: GammaProcess,
    margins: ArrayLike,
    failure: Failure,
    exponent: ArrayLike,
    sections: tuple[int, ...],
) -> Lifetime:
    """The time until the margins are used up, broadcast to the costs' `sections` too."""
    check_failure(failure)
    sections, (shape, rate, margin, common, power, _) = flatten(
        (process.shape, process.rate, margins), (process.common_shape, exponent, np.empty(sections))
    )
    check_exponent(power)
    levels = unit_margins(margin, rate)
    with np.errstate(all="ignore"):
        # A unit gamma process passes a high level c at about c + ½, and a low one at about 1 / ln(1/c).
        lives = 1 / (shape * np.log1p(1 / levels))
    scale = Clock(power).inverse(lives.min(axis=1) if failure == "any" else lives.max(axis=1))

    def distribution(t: FloatArray, section: IntArray) -> FloatArray:
        worn = Clock(power[section]).elapsed(t)
        return risk_of_rows(shape[section], common[section], levels[section], worn, failure)

    return Lifetime(distribution, scale.reshape(sections))
