"""Gamma wear processes with a common part: X_i = (Y_i + Y_0) / b_i."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exp1

from trackwear.core.gamma.density import unit_log_density
from trackwear.core.gamma.exceedance import risk_of_rows, unit_margins
from trackwear.core.numerics.batching import chunks, flatten
from trackwear.core.types import MAX_INDICATORS, BoolArray, FloatArray, InputError

# A bound copied with six decimals is still the bound.
_RHO_ROUNDING = 5e-7
_SHAPE_ROUNDING = 1e-9


@dataclass(frozen=True, init=False, eq=False)
class GammaProcess:
    """The wear of one to eight indicators, on any array of sections.

    Indicator i grows by X_i = (Y_i + Y_0) / b_i, for independent unit-rate gamma processes Y: the trivariate
    reduction of Mercier, Meier-Hirmer and Roussignol (2012). So over a time t it is Gamma(a_i·t, b_i).

    Parameters
    ----------
    shape, rate : (..., k)
        The a_i, per unit time, and the b_i, per unit of wear. They are broadcast, and kept read-only.
    common_shape : (...)
        The shape of Y_0 per unit time, from 0 (independence) to the smallest a_i.
    """

    shape: FloatArray  # (..., k)
    rate: FloatArray  # (..., k)
    common_shape: FloatArray  # (...)

    def __init__(self, shape: ArrayLike, rate: ArrayLike, common_shape: ArrayLike = 0.0) -> None:
        shapes, rates = _positive(shape, "shape"), _positive(rate, "rate")
        sections, (shapes, rates, common) = flatten((shapes, rates), (common_shape,))
        bound = shapes.min(axis=1)
        legal = (common >= 0) & (common <= bound * (1 + _SHAPE_ROUNDING))
        if not legal.all():
            row = int(np.argmin(legal))
            raise InputError(
                "common_shape_out_of_range",
                f"The common shape is {common[row]:.10g}, but it must lie between 0 and the smallest shape, "
                f"{bound[row]:.10g}.",
                "Give a common shape in that range, or leave it out.",
                field="common_shape",
                row=row if sections else None,
            )
        for name, array in (("shape", shapes), ("rate", rates), ("common_shape", np.minimum(common, bound))):
            frozen = array.reshape(sections + array.shape[1:]).copy()
            frozen.flags.writeable = False
            object.__setattr__(self, name, frozen)

    @classmethod
    def from_rho(cls, shape: ArrayLike, rate: ArrayLike, rho: ArrayLike) -> Self:
        """A process of two indicators whose increments have correlation `rho`."""
        shapes = _positive(shape, "shape")
        _require_pair(shapes, "rho")
        sections, (shapes, rhos) = flatten((shapes,), (rho,))
        bound = _max_rho(shapes)
        legal = (rhos >= 0) & (rhos <= bound + _RHO_ROUNDING)
        if not legal.all():
            row = int(np.argmin(legal))
            raise InputError(
                "rho_out_of_range",
                f"rho is {rhos[row]:.10g}, but with these shapes it must lie between 0 and {bound[row]:.6f}.",
                "Give a rho in that range, or leave it out. The bound is min(a1, a2) / sqrt(a1 a2).",
                field="rho",
                row=row if sections else None,
            )
        common = shapes.min(axis=1) * np.minimum(rhos / bound, 1)
        return cls(shape, rate, common.reshape(sections))

    @classmethod
    def from_components(cls, own_shapes: ArrayLike, common_shape: ArrayLike, rate: ArrayLike) -> Self:
        """A process from the shapes of its independent parts: the papers' α₁, α₂ and α₃."""
        common = np.asarray(common_shape, dtype=float)
        own = np.atleast_1d(np.asarray(own_shapes, dtype=float))
        _require(own >= 0, own, "own_shapes", "zero or more")
        return cls(own + common[..., None], rate, common)

    def with_common_shape(self, common_shape: ArrayLike) -> Self:
        """The same margins with another dependence, from 0 to `max_common_shape`."""
        return type(self)(self.shape, self.rate, common_shape)

    @property
    def indicators(self) -> int:
        """Their number, k."""
        return int(self.shape.shape[-1])

    @property
    def own_shapes(self) -> FloatArray:
        """The shapes (..., k) of the Y_i, which the indicators don't share."""
        return self.shape - self.common_shape[..., None]

    @property
    def max_common_shape(self) -> FloatArray:
        """The largest legal common shape (...), at which the indicator of least shape has no part of its own."""
        return np.asarray(self.shape.min(axis=-1))

    @property
    def rho(self) -> FloatArray:
        """The correlation of two indicators' increments."""
        return np.asarray(self.max_rho * (self.common_shape / self.max_common_shape))

    @property
    def max_rho(self) -> FloatArray:
        """The largest correlation that this construction reaches (Mercier and Roussignol 2011, eq. 11)."""
        _require_pair(self.shape, "rho")
        return _max_rho(self.shape)

    @property
    def max_rho_any_process(self) -> FloatArray:
        """The largest correlation of any Lévy process with these margins (the same paper, eq. 8)."""
        return _complete_dependence_rho(self.max_rho)

    def simulate(self, durations: ArrayLike, rng: np.random.Generator | int | None = None) -> FloatArray:
        """Independent increments (..., k) over `durations`, which broadcasts against the sections."""
        generator = np.random.default_rng(rng)
        sections, (own, rate, common, t) = self._rows(durations)
        wear = generator.standard_gamma(own * t[:, None]) + generator.standard_gamma(common * t)[:, None]
        return (wear / rate).reshape(*sections, self.indicators)

    def cdf(self, x: ArrayLike, t: ArrayLike) -> FloatArray:
        """The probability that every indicator has grown by less than `x` (..., k) at time `t`."""
        sections, (shape, rate, wear, common, time) = flatten(
            (self.shape, self.rate, x), (self.common_shape, t)
        )
        return (1 - risk_of_rows(shape, common, unit_margins(wear, rate), time, "any")).reshape(sections)

    def log_density(self, x: ArrayLike, t: ArrayLike) -> FloatArray:
        """The log of `density`."""
        _require_pair(self.shape, "The joint density")
        sections, (own, rate, wear, common, time) = self._rows(t, x)
        _require(time > 0, time, "t", "positive")
        z = wear * rate
        result = np.where(np.isnan(z).any(axis=1), np.nan, -np.inf)
        inside = np.flatnonzero(((z > 0) & (z < np.inf)).all(axis=1))
        for part in chunks(len(inside)):
            rows = inside[part]
            unit = unit_log_density(own[rows] * time[rows, None], common[rows] * time[rows], z[rows])
            result[rows] = unit + np.log(rate[rows]).sum(axis=1)
        return result.reshape(sections)

    def density(self, x: ArrayLike, t: ArrayLike) -> FloatArray:
        """The joint density of two indicators. It is infinite on b₁x₁ = b₂x₂ when (α₁ + α₂)·t ≤ 1."""
        with np.errstate(over="ignore"):
            return np.asarray(np.exp(self.log_density(x, t)))

    def laplace_transform(self, s: ArrayLike, t: ArrayLike) -> FloatArray:
        """E exp(−s · X_t), for `s` (..., k) of zero or more."""
        sections, (own, rate, argument, common, time) = self._rows(t, s)
        _require(argument >= 0, argument, "s", "zero or more")
        scaled = argument / rate
        exponent = (own * np.log1p(scaled)).sum(axis=1) + common * np.log1p(scaled.sum(axis=1))
        return np.asarray(np.exp(-time * exponent)).reshape(sections)

    def tail_integral(self, x: ArrayLike) -> FloatArray:
        """How often, per unit time, one jump raises every indicator by more than `x` (..., k).

        An `x` of zero puts no condition on its indicator, so (x₁, 0) gives the first one's own tail integral.
        """
        sections, (shape, rate, jump, common) = flatten((self.shape, self.rate, x), (self.common_shape,))
        _require(jump >= 0, jump, "x", "zero or more")
        asked = np.count_nonzero(jump, axis=1)
        intensity = np.where(asked > 1, common, shape[np.arange(len(jump)), jump.argmax(axis=1)])
        return np.asarray(intensity * exp1((jump * rate).max(axis=1))).reshape(sections)

    def _rows(self, t: ArrayLike, *points: ArrayLike) -> tuple[tuple[int, ...], list[FloatArray]]:
        sections, rows = flatten((self.own_shapes, self.rate, *points), (self.common_shape, t))
        _require((rows[-1] >= 0) & (rows[-1] < np.inf), rows[-1], "t", "finite, and zero or more")
        return sections, rows


def _max_rho(shape: FloatArray) -> FloatArray:
    return np.asarray(np.sqrt(shape.min(axis=-1) / shape.max(axis=-1)))


def _complete_dependence_rho(bound: FloatArray) -> FloatArray:
    """Eq. 8 as one integral: completely dependent jumps u and v have a₁E₁(u) = a₂E₁(v).

    With r = √(a₁/a₂) ≤ 1, ρ = r ∫ v(u) e^−u du.
    """
    step = 0.125
    u = np.exp(np.arange(-30, 4.5, step))
    target = bound[..., None] ** 2 * exp1(u)
    # Newton's method on ln E₁ against ln v, which is concave, descends to the root from this upper bound.
    v = np.maximum(-np.log(target), 1.0)
    for _ in range(40):
        tail = exp1(v)
        v = v * np.exp(np.log(tail / target) * tail * np.exp(v))
    return np.asarray(np.minimum(bound * step * (v * u * np.exp(-u)).sum(axis=-1), 1.0))


def _positive(values: ArrayLike, field: str) -> FloatArray:
    array = np.atleast_1d(np.asarray(values, dtype=float))
    if not 1 <= array.shape[-1] <= MAX_INDICATORS:
        raise InputError(
            "indicator_count",
            f"A process has 1 to {MAX_INDICATORS} indicators, not {array.shape[-1]}.",
            "Put the indicators along the last axis.",
            field=field,
        )
    _require((array > 0) & (array < np.inf), array, field, "positive and finite", by_indicator=True)
    return array


def _require(legal: BoolArray, values: FloatArray, field: str, rule: str, by_indicator: bool = False) -> None:
    if not legal.all():
        first = int(np.argmin(legal))
        raise InputError(
            "invalid_parameter",
            f"{field} must be {rule}, not {values.flat[first]:g}.",
            f"Correct {field}.",
            field=field,
            indicator=first % values.shape[-1] if by_indicator else None,
        )


def _require_pair(shape: FloatArray, what: str) -> None:
    if shape.shape[-1] != 2:
        raise InputError(
            "needs_two_indicators",
            f"{what} is defined for two indicators, not {shape.shape[-1]}.",
            "Use common_shape for the dependence of any other number of indicators.",
            field="rho" if what == "rho" else None,
        )
