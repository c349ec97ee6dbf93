"""Working units, taken from the data so that no result depends on the user's units."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from trackwear.core.gamma.clock import Clock
from trackwear.core.statespace.observations.histories import Histories, last_of
from trackwear.core.statespace.observations.traffic import Traffic
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.types import FloatArray, Scale

YEAR = 365.2425


@dataclass(frozen=True, eq=False)
class Frame:
    """A working level is the reading, or its logarithm, divided by `unit`."""

    scale: Scale
    unit: FloatArray  # (k,) the size of a typical increment
    gap: float  # days between typical visits
    age: float  # a typical age, in days
    typical: FloatArray  # (k,) a typical reading
    floor: FloatArray  # (k,) from `find_floor`
    traffic: float | None = None  # the typical rate of traffic, if any section had one

    @classmethod
    def of(cls, histories: Histories, scale: Scale, floor: FloatArray) -> Self:
        """For screened histories that hold at least one increment."""
        visits = Visits.of(on_scale(histories, scale))
        previous, continues = visits.previous, visits.continues
        gaps = (visits.time[:, None] - visits.time[previous])[continues]
        ages = (visits.age[:, None] + visits.age[previous])[continues] / 2
        columns = [np.abs(column[~np.isnan(column)]) for column in histories.values.T]
        typical = np.array([np.median(column[column > 0]) if column.any() else 1.0 for column in columns])
        # An indicator that never changes has no increment to size it by.
        fallback = 0.01 * (typical if scale == "linear" else np.ones(len(typical)))
        unit = np.array([_size(rise[~np.isnan(rise)]) for rise in visits.rises().T])
        rates = _mean_traffic(histories)
        return cls(
            scale=scale,
            unit=np.where(unit > 1e-9 * fallback, unit, fallback),
            gap=float(np.median(gaps)),
            age=float(np.exp(np.log(ages).mean())),
            typical=typical,
            floor=np.maximum(floor, 0) if scale == "log" else floor,
            traffic=float(np.median(rates[rates > 0])) if (rates > 0).any() else None,
        )

    def clock_unit(self, exponent: float) -> float:
        """The wearing time (see `Clock`) of a typical gap at the typical age: the working unit of time."""
        return float(self.gap * exponent * self.age ** (exponent - 1))

    def spans(self, age: FloatArray, days: FloatArray, exponent: float) -> FloatArray:
        """The wearing time, in working units, that `days` add from `age` on."""
        return Clock(exponent, age).elapsed(days) / self.clock_unit(exponent)

    def log_size(self, level: FloatArray) -> FloatArray:
        """The log of the readings at working levels (..., k) over the typical reading, within a factor of 10."""
        return np.asarray(np.log(np.clip(from_scale(level * self.unit, self.scale) / self.typical, 0.1, 10)))

    @property
    def per_reading(self) -> FloatArray:
        """(k,) working units for each unit of a typical reading."""
        return 1 / self.unit / (self.typical if self.scale == "log" else 1)

    def relative_traffic(self, histories: Histories) -> Traffic | None:
        """Traffic over the typical rate. A fit that saw none takes each section's own past as typical."""
        if histories.traffic is None:
            return None
        return histories.traffic.relative_to(self.traffic or _mean_traffic(histories))


def to_scale(readings: FloatArray, scale: Scale) -> FloatArray:
    """Readings on the scale of the wear. On the log scale, one of zero or less is minus infinity."""
    if scale == "linear":
        return readings
    with np.errstate(divide="ignore"):
        return np.log(np.maximum(readings, 0))


def from_scale(levels: FloatArray, scale: Scale) -> FloatArray:
    return levels if scale == "linear" else np.exp(np.minimum(levels, 700))


def on_scale(histories: Histories, scale: Scale) -> Histories:
    """The histories on the scale of the wear. A reading that has no logarithm counts as missing."""
    if scale == "linear":
        return histories
    values = to_scale(histories.values, scale)
    return replace(histories, values=np.where(np.isinf(values), np.nan, values))


def _mean_traffic(histories: Histories) -> FloatArray:
    """(n,) each section's mean rate from its first reading to its last, or NaN."""
    if histories.traffic is None or not len(histories.times):
        return np.full(len(histories), np.nan)
    end = last_of(histories.offsets, histories.times)
    start = np.minimum(histories.times[np.minimum(histories.offsets[:-1], len(histories.times) - 1)], end - 1)
    return histories.traffic.carried(np.arange(len(histories)), start, end) / (end - start)


def _size(rises: FloatArray) -> float:
    """The root mean square of the increments, without those over ten times the upper quartile."""
    sizes = np.abs(rises[rises != 0])
    if not len(sizes):
        return 0.0
    bound = np.quantile(sizes, 0.75, method="lower" if len(sizes) > 3 else "higher")
    kept = sizes[sizes <= 10 * bound] / bound
    return float(bound * np.sqrt(np.mean(kept**2) * len(sizes) / len(rises)))
