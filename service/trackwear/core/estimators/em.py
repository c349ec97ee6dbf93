"""The limits of EM1 and EM2 (Mercier, Meier-Hirmer and Roussignol 2012, section 3.2).

Both hold the rates at their marginal estimates. EM1 maximises the likelihood over α = (α₁, α₂, α₀); EM2
holds the marginal shapes too. The E step gives the score (Fisher's identity) and the curvature (Louis's),
so Newton steps replace the M step: they reach the same point in a few iterations rather than hundreds.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import digamma

from trackwear.core.estimators.marginal import IncrementSeries
from trackwear.core.gamma.density import conditional_parts, log_gamma_density, unit_log_density
from trackwear.core.numerics.roots import solve_increasing
from trackwear.core.numerics.special import log_wear_information
from trackwear.core.types import FloatArray

_MAX_STEPS = 60
_MAX_HALVINGS = 8
# Newton's method squares a relative step of this size, so the step after it is not worth its E step.
_LAST_STEP = 1e-4
# A shape under this share of its indicator's has reached the edge, where the likelihood has a closed form.
_EDGE = 1e-4
# Points this close to b₁x₁ = b₂x₂, relatively, are on it but for rounding.
_ON_LINE = 1e-9
_MARGINS = np.array([[1.0, 0, 1], [0, 1, 1]])


@dataclass(frozen=True)
class JointFit:
    """A maximum of the two indicators' joint likelihood."""

    alpha: FloatArray  # (α₁, α₂, α₀)
    log_likelihood: float  # infinite on the singular line
    converged: bool
    iterations: int


class _Point(NamedTuple):
    value: float
    gradient: FloatArray
    hessian: FloatArray


class _Likelihood:
    """The likelihood of α. An increment of one indicator alone counts through its margin."""

    def __init__(self, series: IncrementSeries, rate: FloatArray) -> None:
        z = series.x * rate[:, None]
        both = series.seen.all(axis=0)
        self.t, self.z = series.t[0, both], z.T[both]
        self.on_line = np.abs(self.z[:, 0] - self.z[:, 1]) <= _ON_LINE * self.z[:, 0]
        self.z[self.on_line, 1] = self.z[self.on_line, 0] * (1 + _ON_LINE)
        self.alone = [(series.t[i, only], z[i, only]) for i, only in enumerate(series.seen & ~both)]
        self.jacobian = float(series.count @ np.log(rate))

    def value(self, alpha: FloatArray) -> float:
        """Also valid where a component of α is zero."""
        joint = unit_log_density(self.t[:, None] * alpha[:2], self.t * alpha[2], self.z)
        return float(joint.sum()) + self._alone(alpha).value

    def point(self, alpha: FloatArray) -> _Point:
        shapes = self.t[:, None] * alpha
        parts = conditional_parts(shapes, self.z)
        alone = self._alone(alpha)
        complete = (log_wear_information(shapes) + shapes).sum(axis=0) / alpha**2
        return _Point(
            float(parts.log_density.sum()) + alone.value if parts.converged.all() else np.nan,
            self.t @ (parts.mean - digamma(shapes)) + alone.gradient,
            np.tensordot(self.t**2, parts.covariance, 1) - np.diag(complete) + alone.hessian,
        )

    def _alone(self, alpha: FloatArray) -> _Point:
        value, gradient, curvature = self.jacobian, np.zeros(2), np.zeros(2)
        for i, (shape, (t, z)) in enumerate(zip(_MARGINS @ alpha, self.alone, strict=True)):
            if len(t):
                value += log_gamma_density(shape * t, z).sum()
                gradient[i] = t @ (np.log(z) - digamma(shape * t))
                curvature[i] = (log_wear_information(shape * t) + shape * t).sum() / shape**2
        return _Point(value, gradient @ _MARGINS, -(_MARGINS.T * curvature) @ _MARGINS)


def maximise(series: IncrementSeries, shape: FloatArray, common: float, free_margins: bool) -> JointFit:
    """EM1 if `free_margins`, else EM2. `shape` is the marginal fit and `common` a first guess at α₀."""
    likelihood = _Likelihood(series, shape / series.speed)
    if likelihood.on_line.all():
        return JointFit(np.append(shape - shape.min(), shape.min()), np.inf, True, 0)

    # The edges of the legal range are candidates of their own. Y_i ≡ 0 needs z_i to be the smaller always.
    can_vanish = np.append((likelihood.z < likelihood.z[:, ::-1]).all(axis=0), True)
    edges = [np.append(shape, 0.0)]
    for i in np.flatnonzero(can_vanish[:2]):
        if free_margins:
            edges.append(_without_own_part(likelihood, int(i), shape))
        elif shape[i] < shape[1 - i]:
            edges.append(np.append(shape - shape[i], shape[i]))

    start = float(np.clip(common, 0.1 * shape.min(), 0.9 * shape.min()))
    floor = np.where(can_vanish, _EDGE * shape.min(), 0)
    inner = _climb(likelihood, np.append(shape - start, start), floor, free_margins)
    values = np.nan_to_num([likelihood.value(edge) for edge in edges], nan=-np.inf)
    best, value = inner.alpha, inner.log_likelihood
    stopped_at_edge = (best < floor).any()
    if stopped_at_edge or not value > values.max():
        best, value = edges[values.argmax()], float(values.max())
    if (likelihood.t[likelihood.on_line] * (best[0] + best[1]) <= 1).any() and best[2] > 0:
        return JointFit(best, np.inf, False, inner.iterations)
    return JointFit(best, value, inner.converged, inner.iterations)


def _climb(likelihood: _Likelihood, alpha: FloatArray, floor: FloatArray, free_margins: bool) -> JointFit:
    """Damped Newton steps, until they become negligible or a component of α falls under its `floor`."""
    directions = np.eye(3) if free_margins else np.array([[-1.0], [-1.0], [1.0]])
    here = likelihood.point(alpha)
    for iteration in range(1, _MAX_STEPS + 1):
        if not np.isfinite(here.value + here.hessian.sum()):
            break
        step = _newton_step(here, alpha, directions)
        gain = float(here.gradient @ step)
        if np.abs(step / alpha).max() < _LAST_STEP or gain < 1e-12:
            return JointFit(alpha + step, here.value + 0.5 * gain, True, iteration)
        for _ in range(_MAX_HALVINGS):
            there = likelihood.point(alpha + step)
            if there.value > here.value - 1e-9 * len(likelihood.t):
                break
            step = 0.3 * step
        else:
            break
        alpha, here = alpha + step, there
        if (alpha < floor).any():
            return JointFit(alpha, here.value, True, iteration)
    return JointFit(alpha, here.value, False, iteration)


def _newton_step(point: _Point, alpha: FloatArray, directions: FloatArray) -> FloatArray:
    """An uphill step along `directions` (3, d) that takes no component of α under a tenth of its value."""
    basis = directions / np.abs(directions / alpha[:, None]).max(axis=0)
    gradient, curvature = point.gradient @ basis, -basis.T @ point.hessian @ basis
    # Coleman and Li's term: it slows a variable as it nears its bound, and vanishes at an inner maximum.
    approach = np.maximum((-np.sign(gradient) * basis / alpha[:, None]).max(axis=0), 0)
    values, vectors = np.linalg.eigh(curvature + np.diag(np.abs(gradient) * approach))
    step = basis @ vectors @ (gradient @ vectors / np.maximum(np.abs(values), 1e-12))
    return np.asarray(step / max(1.0, (-step / alpha).max() / 0.9, (step / alpha).max() / 10))


def _without_own_part(likelihood: _Likelihood, i: int, shape: FloatArray) -> FloatArray:
    """The best α with α_i = 0. Then Y_0 = z_i and the other Y is z_j − z_i, so the likelihood is concave."""
    t, z = likelihood.t, likelihood.z
    (t_i, z_i), (t_j, z_j) = likelihood.alone[i], likelihood.alone[1 - i]
    t_common, y_common = np.append(t, t_i), np.append(z[:, i], z_i)
    own, common = float(shape[1 - i]), float(shape[i])
    # Only lone increments of indicator j tie the two shapes together. Without them one round is exact.
    for _ in range(_MAX_STEPS if len(t_j) else 1):
        own = _best_shape(t, z[:, 1 - i] - z[:, i], t_j, z_j, common, own)
        common = _best_shape(t_common, y_common, t_j, z_j, own, common)
    alpha = np.array([own, own, common])
    alpha[i] = 0
    return alpha


def _best_shape(
    t: FloatArray, y: FloatArray, t_sum: FloatArray, sums: FloatArray, other: float, start: float
) -> float:
    """The likeliest shape a, given unit gamma variables `y` of shape a·t and `sums` of (a + other)·t_sum."""
    target, time = t @ np.log(y) + t_sum @ np.log(sums), t.sum() + t_sum.sum()

    def residual(x: FloatArray) -> FloatArray:
        shape = np.exp(x[0])
        return np.arcsinh(
            [(t @ digamma(shape * t) + t_sum @ digamma((shape + other) * t_sum) - target) / time]
        )

    x = np.log([start])
    return float(np.exp(solve_increasing(residual, (), x, np.ones(1), x - 40, x + 40, 1e-14).x[0]))
