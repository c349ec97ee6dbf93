"""Wear, resistance and loads, after van Noortwijk, van der Weide, Kallen and Pandey (2007).

Equation numbers in this package are that paper's. Every time, age and frequency shares one unit.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.scale import level_after, wear_until
from trackwear.core.types import FloatArray, InputError, Scale

# A life that lasts beyond this many time units is reported as never ending.
HORIZON = 2.0**100
# A shape that uses up any room, and still leaves products finite.
_ENDLESS = 1e150


def _require(holds: bool, field: str, rule: str) -> None:
    if not holds:
        raise InputError("invalid_parameter", f"`{field}` is out of range.", f"It must {rule}.", field=field)


@dataclass(frozen=True)
class Wear:
    """A gamma process X whose shape is `shape` × age^`exponent` (eq. 5), watched from `age` onwards.

    The resistance lost is `state` + X on the linear scale and `state` × exp(X) on the log scale.
    `deterministic` replaces X by its mean.
    """

    shape: float
    rate: float
    exponent: float = 1.0
    age: float = 0.0
    state: float = 0.0
    scale: Scale = "linear"
    deterministic: bool = False

    def __post_init__(self) -> None:
        _require(1e-60 <= self.shape <= 1e60, "wear.shape", "lie between 1e-60 and 1e60")
        _require(1e-30 <= self.rate <= 1e30, "wear.rate", "lie between 1e-30 and 1e30")
        _require(0.1 <= self.exponent <= 10, "wear.exponent", "lie between 0.1 and 10")
        _require(0 <= self.age <= HORIZON, "wear.age", "not be negative")
        _require(self.scale == "linear" or self.state >= 1e-30, "state", "be positive on the log scale")

    @classmethod
    def from_moments(cls, mean: float, cv: float, time: float, exponent: float = 1.0) -> "Wear":
        """The wear that has this mean and coefficient of variation at age `time` (section 5)."""
        certain = cv < 1e-9
        total_shape = 1.0 if certain else cv**-2
        shape = total_shape / float(Clock(exponent).elapsed(time))
        return cls(shape, total_shape / mean, exponent, deterministic=certain)

    def shape_at(self, times: ArrayLike) -> FloatArray:
        """The shape gathered over (0, t]."""
        with np.errstate(over="ignore"):
            return np.asarray(
                np.minimum(self.shape * Clock(self.exponent, self.age).elapsed(times), _ENDLESS)
            )

    def shape_rate(self, times: ArrayLike) -> FloatArray:
        """The derivative of `shape_at`: infinite at age 0 for an exponent below 1."""
        with np.errstate(divide="ignore", over="ignore"):
            ages = self.age + np.asarray(times, dtype=float)
            return np.asarray(self.shape * self.exponent * ages ** (self.exponent - 1))

    def time_of(self, shapes: ArrayLike) -> FloatArray:
        """The inverse of `shape_at`."""
        with np.errstate(over="ignore"):
            return Clock(self.exponent, self.age).inverse(np.divide(shapes, self.shape))

    def lost(self, grown: FloatArray) -> FloatArray:
        """The resistance lost when X has `grown`. On the log scale it stops short of overflow."""
        return level_after(self.state, np.minimum(grown, 200.0) if self.scale == "log" else grown, self.scale)

    def room(self, reserve: ArrayLike) -> FloatArray:
        """The growth of X that uses up `reserve`, a resistance above a floor; 0 if it is used up already."""
        return np.asarray(wear_until(self.state, np.maximum(reserve, self.state), self.scale))

    def reserve_left(self, reserve: ArrayLike, room: ArrayLike) -> FloatArray:
        """What remains of `reserve` when X has `room` left to grow."""
        left = np.maximum(room, 0.0)
        return np.asarray(left if self.scale == "linear" else -np.expm1(-left) * np.asarray(reserve))

    def room_for(self, reserve: float, left: float) -> float:
        """The inverse of `reserve_left`."""
        if self.scale == "linear":
            return left
        return -math.log1p(-left / reserve) if left < reserve else math.inf


@dataclass(frozen=True)
class Resistance:
    """The resistance before any wear: known, or with a standard deviation (eq. 20)."""

    mean: float
    sd: float = 0.0
    distribution: Literal["normal", "lognormal"] = "normal"

    def __post_init__(self) -> None:
        _require(math.isfinite(self.mean), "resistance", "be finite")
        _require(0 <= self.sd < math.inf, "resistance_sd", "not be negative")
        if self.distribution == "lognormal":
            _require(self.mean > 0, "resistance", "be positive to be lognormal")
            _require(self.sd <= 2 * self.mean, "resistance_sd", "be at most twice a lognormal resistance")

    @property
    def known(self) -> bool:
        return self.sd <= 1e-13 * abs(self.mean)

    def value(self, scores: ArrayLike) -> FloatArray:
        """The resistance at standard normal scores."""
        z = np.asarray(scores, dtype=float)
        if self.distribution == "normal":
            return np.asarray(self.mean + self.sd * z)
        return np.asarray(self.mean * np.exp(self._log_sd * (z - self._log_sd / 2)))

    def score(self, values: ArrayLike) -> FloatArray:
        """The inverse of `value`, for an uncertain resistance. Clipped where the normal tail underflows."""
        r = np.asarray(values, dtype=float)
        with np.errstate(divide="ignore", over="ignore"):
            if self.distribution == "normal":
                z = (r - self.mean) / self.sd
            else:
                z = np.log(np.maximum(r, 0) / self.mean) / self._log_sd + self._log_sd / 2
        return np.asarray(np.clip(z, -40.0, 40.0))

    def slope(self, scores: FloatArray) -> FloatArray:
        """The derivative of `value`."""
        if self.distribution == "normal":
            return np.full_like(scores, self.sd)
        return self._log_sd * self.value(scores)

    def chance_below(self, floor: float) -> float:
        return float(self.mean <= floor) if self.known else float(ndtr(self.score(floor)))

    @property
    def _log_sd(self) -> float:
        return math.sqrt(math.log1p((self.sd / self.mean) ** 2))


@dataclass(frozen=True)
class Load:
    """Poisson loads that exceed `threshold` by generalised Pareto amounts (section 3).

    `xi` has SciPy's sign, which is minus the paper's c. `changes` holds (time, frequency) pairs: the
    frequency runs in straight lines from time 0 through them, and then stays (eq. 21). Two pairs at one time
    make a step.
    """

    frequency: float
    threshold: float
    scale: float
    xi: float
    changes: tuple[tuple[float, float], ...] = ()

    def __post_init__(self) -> None:
        _require(0 < self.scale < math.inf, "load.scale", "be positive")
        _require(bool(np.all(self._rates >= 0)), "load.frequency", "not be negative")
        _require(bool(np.all(np.diff(self.knots) >= 0)), "load.frequency_changes", "be in order of time")

    @cached_property
    def knots(self) -> FloatArray:
        return np.array([0.0, *(time for time, _ in self.changes)])

    @property
    def steady(self) -> bool:
        return all(frequency == self.frequency for _, frequency in self.changes)

    @property
    def peak_frequency(self) -> float:
        return float(self._rates.max())

    @property
    def largest_excess(self) -> float:
        return -self.scale / self.xi if self.xi < 0 else math.inf

    def frequency_at(self, times: FloatArray, side: Literal["left", "right"] = "right") -> FloatArray:
        """λ(t). At a step, `side` chooses the value before or after it."""
        piece = np.maximum(np.searchsorted(self.knots, times, side) - 1, 0)
        return np.maximum(self._rates[piece] + self._slopes[piece] * (times - self.knots[piece]), 0.0)

    def expected_count(self, times: FloatArray) -> FloatArray:
        """The integral of λ over (0, t]."""
        piece = np.searchsorted(self.knots, times, "right") - 1
        pieces = np.diff(self.knots) * (self._rates[1:] + self._rates[:-1]) / 2
        before = np.concatenate([[0.0], np.cumsum(pieces)])[piece]
        since = times - self.knots[piece]
        return np.asarray(before + since * (self._rates[piece] + self._slopes[piece] * since / 2))

    def rarity(self, excess: FloatArray) -> FloatArray:
        """−ln P(a load passes the threshold by more than `excess` ≥ 0), from eq. 9."""
        if abs(self.xi) < 1e-12:
            return excess / self.scale
        with np.errstate(divide="ignore"):
            return np.log1p(np.maximum(excess * (self.xi / self.scale), -1.0)) / self.xi

    def exceedance(self, excess: FloatArray) -> FloatArray:
        return np.exp(-self.rarity(excess))

    @cached_property
    def _rates(self) -> FloatArray:
        return np.array([self.frequency, *(frequency for _, frequency in self.changes)], dtype=float)

    @cached_property
    def _slopes(self) -> FloatArray:
        widths = np.diff(self.knots)
        return np.append(np.diff(self._rates) / np.where(widths > 1e-100, widths, np.inf), 0.0)


class LoadCase(NamedTuple):
    """What decides a life. A number as `load` is a constant stress."""

    wear: Wear
    resistance: Resistance
    load: Load | float
