"""The problem in its own units: wear has rate 1, and time is counted in median lives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.clock import Clock
from trackwear.core.types import FloatArray, IntArray

# NumPy's beta sampler refuses a shape of zero.
_LEAST_SHAPE = 1e-30


@dataclass(frozen=True)
class Costs:
    """What maintenance costs, in one currency. `downtime` is per unit time spent failed."""

    inspection: float
    preventive: float
    corrective: float
    downtime: float


class Policies(NamedTuple):
    """Some policies, or one for each simulated section."""

    period: FloatArray  # (n,)
    marks: FloatArray  # (k, n) the preventive thresholds, as unit-rate wear

    def take(self, index: IntArray | list[int]) -> "Policies":
        return Policies(self.period[index], self.marks.take(index, axis=1))

    def join(self, other: "Policies") -> "Policies":
        return Policies(np.concatenate([self.period, other.period]), np.hstack([self.marks, other.marks]))


@dataclass(frozen=True)
class InspectionModel:
    """A section and its upkeep. Wear is held by part, (k + 1, n): each indicator's own, then the common one."""

    parts: FloatArray  # (k + 1,) shapes
    limits: FloatArray  # (k, 1) the wear at each failure threshold
    clock: Clock
    delay: float
    worn_only: bool
    costs: Costs

    @property
    def indicators(self) -> int:
        return len(self.limits)

    @property
    def shapes(self) -> FloatArray:
        """Each indicator's whole shape, (k, 1)."""
        return levels(self.parts[:, None])

    def affordable(self, cycles: float, period: FloatArray) -> int:
        """The cycles that take about as long as `cycles` of two indicators, inspected some ten times each."""
        halvings = np.log2(1 + 1 / period).mean() + 1 / self.clock.exponent
        return int(cycles * 5 / (3 + self.indicators) * min(1, 10 / (4 + halvings)))

    def elapsed(self, start: ArrayLike, end: ArrayLike) -> FloatArray:
        """The wearing time between two ages, which multiplies the shapes."""
        return np.asarray(self.clock.elapsed(end) - self.clock.elapsed(start))

    def draw(self, rng: np.random.Generator, worn: FloatArray) -> FloatArray:
        """Each part's wear (k + 1, n) over the wearing times `worn` (n,)."""
        wear = np.zeros((len(self.parts), len(worn)))
        for part in np.flatnonzero(self.parts):
            rng.standard_gamma(self.parts[part] * worn, out=wear[part])
        return wear

    def bridge(
        self, rng: np.random.Generator, wear: FloatArray, start: FloatArray, age: FloatArray, end: FloatArray
    ) -> FloatArray:
        """How much of the `wear` between ages `start` and `end` had come by `age`: a beta share (the gamma bridge)."""
        before, after = self.elapsed(start, age), self.elapsed(age, end)
        early = np.zeros_like(wear)
        for part in np.flatnonzero(self.parts):
            shapes = (np.maximum(self.parts[part] * worn, _LEAST_SHAPE) for worn in (before, after))
            early[part] = wear[part] * rng.beta(*shapes)
        return early


def levels(wear: FloatArray) -> FloatArray:
    """Each indicator's wear (k, n), from the parts'."""
    return np.asarray(wear[:-1] + wear[-1])
