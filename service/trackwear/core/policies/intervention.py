"""The longest time for which the risk of passing a threshold stays at ε.

Each equation is solved for ln t on the scale of ln Λ, where Λ = −ln(1 − risk) is the cumulative hazard.
There it is nearly straight, with a slope of at least 1, because Λ(t)/t never falls.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exp1, gammaincc, ndtri

from trackwear.core.gamma.exceedance import combine, exceedance
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import check_epsilon, log_hazard
from trackwear.core.numerics.batching import chunks, flatten
from trackwear.core.numerics.roots import Roots, solve_increasing
from trackwear.core.types import BoolArray, FloatArray

# Widens a bracket whose end may be the root itself.
_SLACK = 1e-4
# Outside this range the risk or its complement is lost to rounding.
_LEAST_EPSILON, _MOST_EPSILON = 1e-250, 1 - 1e-7


@dataclass(frozen=True)
class InterventionTimes:
    """Times in the process's unit, with tau_independent ≤ tau_b ≤ tau_u. NaN where not converged."""

    tau_b: FloatArray  # (...) all indicators together
    tau_u: FloatArray  # (...) the least of tau_marginal
    tau_independent: FloatArray  # (...) tau_b without the common part
    tau_marginal: FloatArray  # (..., k) each indicator alone
    converged: BoolArray  # (...)


def intervention_times(process: GammaProcess, margins: ArrayLike, epsilon: ArrayLike) -> InterventionTimes:
    """The time τ at which P(any indicator has used up its margin by τ) = ε, by a secant search.

    It is the scheduling rule of Mercier, Meier-Hirmer and Roussignol (2012).

    Parameters
    ----------
    process, margins : (..., k)
        The wear, and the thresholds minus the states. A margin of zero or less gives a time of zero.
    epsilon : (...)
        The accepted risk, strictly between 0 and 1.

    Returns
    -------
    InterventionTimes
    """
    sections, (shape, rate, margin, common, risk) = flatten(
        (process.shape, process.rate, margins), (process.common_shape, epsilon)
    )
    check_epsilon(risk)
    risk = np.where((risk >= _LEAST_EPSILON) & (risk <= _MOST_EPSILON), risk, np.nan)
    marginal, independent, joint = np.empty(shape.shape), np.empty(len(risk)), np.empty(len(risk))
    with np.errstate(all="ignore"):
        for part in chunks(len(risk)):
            marginal[part], independent[part], joint[part] = _times(
                shape[part], common[part], margin[part] * rate[part], risk[part]
            )
    converged = np.isfinite(joint) & np.isfinite(marginal).all(axis=1)
    return InterventionTimes(
        tau_b=joint.reshape(sections),
        tau_u=marginal.min(axis=1).reshape(sections),
        tau_independent=independent.reshape(sections),
        tau_marginal=marginal.reshape(*sections, process.indicators),
        converged=converged.reshape(sections),
    )


def _times(
    shape: FloatArray, common: FloatArray, levels: FloatArray, epsilon: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The marginal (n, k), independent (n,) and joint (n,) times. Each solution brackets and starts the next."""
    count, indicators = shape.shape
    exceeded = levels <= 0
    roots = _marginal_shapes(np.where(exceeded, 1.0, levels).ravel(), epsilon.repeat(indicators))
    marginal = np.where(exceeded, 0.0, _value(roots).reshape(shape.shape) / shape)
    upper = marginal.min(axis=1)
    independent, joint = upper.copy(), upper.copy()
    rows = np.flatnonzero((upper > 0) & (upper < np.inf))
    if indicators == 1 or not len(rows):
        return marginal, independent, joint

    # From here on time is in units of τ^U, so that its logarithm lies between −ln k and 0.
    slopes, upper = roots.slope.reshape(count, indicators)[rows], upper[rows]
    # Independent hazards add, and each marginal solution says how fast its hazard falls before it.
    shares = (upper[:, None] / marginal[rows]) ** slopes
    total = shares.sum(axis=1)
    slope = (shares * slopes).sum(axis=1) / total
    levels, epsilon = levels[rows], epsilon[rows]
    shape, common = shape[rows] * upper[:, None], common[rows] * upper
    target, zero = log_hazard(epsilon), np.zeros(len(rows))
    roots = solve_increasing(
        _independent_residual,
        (shape, levels, target),
        -np.log(total) / slope,
        slope,
        zero - (np.log(indicators) + _SLACK),
        zero + _SLACK,
    )
    lower = np.minimum(_value(roots), 1.0)
    independent[rows] = joint[rows] = lower * upper

    open_ = np.flatnonzero((common > 0) & (lower < 1 - 1e-10))
    without_common = Roots(roots.x[open_], roots.slope[open_], roots.converged[open_])
    roots = _joint_times(shape[open_], common[open_], levels[open_], epsilon[open_], without_common)
    joint[rows[open_]] = np.minimum(np.maximum(_value(roots), lower[open_]), 1.0) * upper[open_]
    return marginal, independent, joint


def _joint_times(
    shape: FloatArray, common: FloatArray, levels: FloatArray, epsilon: FloatArray, independent: Roots
) -> Roots:
    """ln τ^B, which lies between the `independent` root and 0. A rough integral first usually saves an exact one."""
    own, low, slope = shape - common[:, None], independent.x, independent.slope
    guess = low * (1 - (common / shape.max(axis=1)) ** 2)
    t = np.exp(guess)
    rough = exceedance(own * t[:, None], common * t, levels, "any", epsilon, rough=True)[0]
    start = np.fmin(np.fmax(guess - (log_hazard(rough) - log_hazard(epsilon)) / slope, low), 0)
    arguments = own, common, levels, epsilon
    high = np.full(len(low), _SLACK)
    return solve_increasing(_joint_residual, arguments, start, slope, low - _SLACK, high, tolerance=2e-8)


def _marginal_shapes(levels: FloatArray, epsilon: FloatArray) -> Roots:
    """The log of the shape s at which a unit-rate gamma variable passes each level with probability ε."""
    target = log_hazard(epsilon)
    # For small s one jump does it: Λ ≈ s·E₁(c), an upper bound on s. For large s, √Y is nearly normal.
    one_jump = target - np.log(exp1(levels))
    z = -ndtri(epsilon)
    root = np.sqrt(levels)
    normal = np.maximum(levels - z * root + (z * z + 2) / 6, 0.05 * levels)
    high = np.minimum(one_jump, np.log(2 * levels + 80)) + _SLACK
    start = np.minimum(one_jump, np.log(normal))
    slope = 1 + np.exp(0.5 * start) * np.maximum(z + 0.3, 0.6)
    return solve_increasing(
        _marginal_residual, (levels, target), start, slope, np.minimum(target, 0) - 8, high
    )


def _marginal_residual(x: FloatArray, levels: FloatArray, target: FloatArray) -> FloatArray:
    return log_hazard(gammaincc(np.exp(x), levels)) - target


def _independent_residual(
    x: FloatArray, shape: FloatArray, levels: FloatArray, target: FloatArray
) -> FloatArray:
    return log_hazard(combine(gammaincc(shape * np.exp(x)[:, None], levels), "any")) - target


def _joint_residual(
    x: FloatArray, own: FloatArray, common: FloatArray, levels: FloatArray, epsilon: FloatArray
) -> FloatArray:
    t = np.exp(x)
    risk, converged = exceedance(own * t[:, None], common * t, levels, "any", epsilon)
    return np.where(converged, log_hazard(risk) - log_hazard(epsilon), np.nan)


def _value(roots: Roots) -> FloatArray:
    return np.where(roots.converged, np.exp(roots.x), np.nan)
