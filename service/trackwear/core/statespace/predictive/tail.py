"""The chance that gamma wear plus a normal level passes a margin."""

import math

import numpy as np

from trackwear.core.numerics.compiled import compilable

# The saddlepoint is good to about 1% from this shape on, and for any shape where the normal part is this many
# times wider than a jump.
_REGULAR, _BLURRED = 1.2, 5.0
# Beyond this many standard deviations, the tail is too small to matter.
_FAR = 7.5
_NODES, _WEIGHTS = (np.polynomial.legendre.leggauss(12) + np.array([[1.0], [0.0]])) / 2


@compilable
def normal_tail(z: float) -> float:
    return 0.5 * math.erfc(z / math.sqrt(2))


@compilable
def normal_density(z: float) -> float:
    return math.exp(-0.5 * z * z) / math.sqrt(2 * math.pi)


@compilable
def wear_tail(shape: float, margin: float, variance: float) -> float:
    """P(Gamma(`shape`, 1) + Normal(0, `variance`) > `margin`).

    By the saddlepoint formula of Lugannani and Rice (1980), whose equation is a quadratic here. Where wear comes in
    few jumps that formula fails, and the gamma's survival function is integrated against the normal.
    """
    deviation = math.sqrt(variance)
    if margin <= -_FAR * deviation:
        return 1.0
    if shape < 1e-14:
        return normal_tail(margin / deviation) if variance > 0 else 0.0
    # The saddlepoint is 1 − u, where shape / u + variance × (1 − u) = margin.
    excess = margin - variance
    root = math.sqrt(excess * excess + 4 * shape * variance)
    u = 2 * shape / (excess + root) if excess > 0 else (root - excess) / (2 * variance)
    tilt = 1 - u
    w = math.sqrt(max(2 * shape * (tilt / u + math.log(u)) + variance * tilt * tilt, 0.0))
    if shape < _REGULAR and deviation < _BLURRED and w < _FAR:
        return _few_jumps(shape, margin, deviation)
    curvature = shape / (u * u) + variance
    if w < 1e-3:
        correction = -shape / (3 * u**3 * curvature**1.5)
    else:
        correction = math.copysign(1, tilt) * (1 / (abs(tilt) * math.sqrt(curvature)) - 1 / w)
    return min(max(normal_tail(math.copysign(w, tilt)) + normal_density(w) * correction, 0.0), 1.0)


@compilable
def _few_jumps(shape: float, margin: float, deviation: float) -> float:
    """P(N > margin) + ∫ P(G > g) density_N(margin − g) dg over g > 0. The integrand peaks near margin − variance."""
    log_gamma, peak = math.lgamma(shape), margin - deviation**2
    if peak > 4 * deviation:
        total = 0.0
        for z in (-math.sqrt(3), 0.0, math.sqrt(3)):
            weight = (2 / 3 if z == 0 else 1 / 6) * math.exp(deviation * (z - deviation / 2))
            total += weight * _gamma_tail(shape, peak + deviation * z, log_gamma)
        return total
    # The nodes crowd towards 0, where the survival function falls steeply.
    reach = peak + math.hypot(min(peak, 0.0), 4.2 * deviation)
    total = normal_tail(margin / deviation)
    for node in range(len(_NODES)):
        g = reach * _NODES[node] ** 2
        weight = (
            2 * reach * _NODES[node] * _WEIGHTS[node] * normal_density((margin - g) / deviation) / deviation
        )
        total += weight * _gamma_tail(shape, g, log_gamma)
    return min(total, 1.0)


@compilable
def _gamma_tail(shape: float, x: float, log_gamma: float) -> float:
    """The regularised upper incomplete gamma function at a small shape: by its series, or its continued fraction."""
    front = math.exp(shape * math.log(x) - x - log_gamma)
    if x < 2.5:
        term = total = 1 / shape
        for order in range(1, 28):
            term *= x / (shape + order)
            total += term
        return max(1 - front * total, 0.0)
    rest = 0.0
    for order in range(10, 0, -1):
        rest = order * (order - shape) / (x + 2 * order + 1 - shape - rest)
    return front / (x + 1 - shape - rest)
