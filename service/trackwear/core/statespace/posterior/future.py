"""What a group's model says of the time after the last reading."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from trackwear.core.statespace.model.calendar import Calendar
from trackwear.core.statespace.model.parameters import Parameters
from trackwear.core.statespace.observations.traffic import Traffic
from trackwear.core.types import FloatArray, IntArray


@dataclass(frozen=True, eq=False)
class Future:
    """Of `parameters`, only the changes of speed and the timing of settlement and clay are used."""

    settlement: FloatArray  # (k,) on the scale of the wear, and so is the next
    clay_gain: FloatArray
    parameters: Parameters | None = None  # None for the papers' model, in which nothing changes
    calendar: Calendar = field(default_factory=Calendar)
    traffic: Traffic | None = None  # over the typical traffic, a row for each section
    speed_variance: float = 0.0  # `Doubt.future_speed`

    @classmethod
    def unchanging(cls, indicators: int) -> Self:
        return cls(np.zeros(indicators), np.zeros(indicators))

    def take(self, sections: IntArray) -> Self:
        return self if self.traffic is None else replace(self, traffic=self.traffic.take(sections))

    def only(self, indicators: list[int]) -> Self:
        return replace(self, settlement=self.settlement[indicators], clay_gain=self.clay_gain[indicators])
