"""`intervention_times` for one section, in plain floats: with arrays of one, NumPy's calls are all the cost.

It covers only the ordinary case, in which one fixed panel holds the whole integral. Anything else, and
anything that fails its check, goes to the general code.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import gammainc, ndtri

from trackwear.core.gamma.exceedance import HALF_NODES, TINY, TOLERANCE, tanh_sinh
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.intervention import InterventionTimes, intervention_times
from trackwear.core.types import FloatArray

# Within these, 1 − P loses no digit that matters, and the integrand has no spike that the nodes could miss.
_EPSILONS = (1e-3, 0.5)
_LEVELS = (0.5, 60.0)


def single_intervention_times(
    process: GammaProcess, margins: FloatArray, epsilon: float
) -> InterventionTimes:
    """For a process and margins of shape (k,)."""
    levels = margins * process.rate
    if _EPSILONS[0] <= epsilon <= _EPSILONS[1] and all(
        _LEVELS[0] <= c <= _LEVELS[1] for c in levels.tolist()
    ):
        try:
            return _ordinary_times(process.shape, float(process.common_shape), levels, epsilon)
        except (ArithmeticError, ValueError):
            pass
    return intervention_times(process, margins, epsilon)


def _ordinary_times(
    shape: FloatArray, common: float, levels: FloatArray, epsilon: float
) -> InterventionTimes:
    z = -float(ndtri(epsilon))

    def alone(a: float, c: float) -> tuple[float, float]:
        guess = max(c - z * math.sqrt(c) + (z * z + 2) / 6, 0.05 * c)
        return _solve(
            lambda t: float(gammainc(a * t, c)), epsilon, guess / a, 1 + math.sqrt(guess) * (z + 0.5)
        )

    roots = list(map(alone, shape.tolist(), levels.tolist()))
    upper, slope = min(roots)
    independent = joint = upper
    if len(roots) > 1:
        # Independent hazards add, and each marginal solution says how fast its hazard falls before it.
        guess = upper * sum((upper / t) ** steepness for t, steepness in roots) ** (-1 / slope)
        independent, slope = _solve(
            lambda t: math.prod(gammainc(shape * t, levels).tolist()), epsilon, guess, slope
        )
        joint = independent = min(independent, upper)
    if common > 0 and independent < upper:
        guess = independent * (upper / independent) ** (common / shape.max()) ** 2
        joint = _solve(_joint_safety(shape, common, levels, epsilon), epsilon, guess, slope)[0]
    return InterventionTimes(
        tau_b=np.array(min(max(joint, independent), upper)),
        tau_u=np.array(upper),
        tau_independent=np.array(independent),
        tau_marginal=np.array([t for t, _ in roots]),
        converged=np.array(True),
    )


def _joint_safety(
    shape: FloatArray, common: float, levels: FloatArray, epsilon: float
) -> Callable[[float], float]:
    """P(all below at t). As in the general code, the product's value at u = 0 integrates in closed form."""
    rule, top = tanh_sinh(0, HALF_NODES), min(levels.tolist())
    u = top * rule.from_low
    log_u, weights = np.log(u), np.exp(-u) * rule.weights / rule.from_low
    # The last column is u = 0.
    room = (levels - top)[:, None] + top * np.append(rule.from_high, 1.0)
    own = np.maximum(shape - common, TINY)[:, None]

    def safety(t: float) -> float:
        below = np.multiply.reduce(gammainc(own * t, room))
        terms = (below[:-1] - below[-1]) * np.exp(common * t * log_u - math.lgamma(common * t))
        fine, coarse = terms @ weights, 2 * (terms[::2] @ weights[::2])
        if abs(fine - coarse) > TOLERANCE * epsilon:
            raise ArithmeticError("The rule is too coarse.")
        return float(fine + below[-1] * gammainc(common * t, top))

    return safety


def _solve(
    safety: Callable[[float], float], epsilon: float, guess: float, slope: float
) -> tuple[float, float]:
    """The time at which the risk is ε, and the slope there of ln hazard against ln t, which is nearly straight."""
    target, x, step, last = math.log(-math.log1p(-epsilon)), math.log(guess), 0.0, 1.0
    for _ in range(12):
        y = math.log(-math.log(safety(math.exp(x)))) - target
        if step:
            slope = (y - last) / step
        step = -y / slope
        x += step
        # After a secant step, the error is about the product of the last two residuals.
        if abs(y) * max(abs(y), abs(last)) < 1e-9:
            return math.exp(x), slope
        last = y
    raise ArithmeticError("The search did not settle.")
