"""A group's fitted model, and what it says of a typical section."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.model.calendar import Calendar
from trackwear.core.statespace.model.parameters import EXPONENT_RANGE, LEAST_ERROR, Doubt, Parameters
from trackwear.core.statespace.model.recovery import Recovery, UsualLevel
from trackwear.core.statespace.observations.frame import Frame, from_scale
from trackwear.core.statespace.observations.histories import Effect
from trackwear.core.statespace.observations.kinds import WorkKind
from trackwear.core.types import FloatArray, Scale
from trackwear.notices import Notice

_Z = 1.959964


@dataclass(frozen=True, eq=False)
class StateSpaceModel:
    """All that the filter needs, beside the data."""

    parameters: Parameters
    usual: UsualLevel
    recovery: Recovery  # by tamping, and by any kind of work that has none of its own
    recoveries: Mapping[str, Recovery] = field(default_factory=dict)  # by `kind_key`
    calendar: Calendar = field(default_factory=Calendar)


class PopulationIntervals(NamedTuple):
    """95% intervals for the parameters of a typical section."""

    shape: FloatArray  # (k, 2)
    rate: FloatArray  # (k, 2)
    common_shape: tuple[float, float] | None  # None for one indicator
    rho: tuple[float, float] | None  # for two indicators only
    exponent: tuple[float, float] | None  # None unless it was estimated


@dataclass(frozen=True, eq=False)
class Population:
    """What `fit_population` found."""

    frame: Frame
    model: StateSpaceModel
    doubt: Doubt
    kinds: Mapping[str, WorkKind]  # by `kind_key`, the undeclared kinds of work that the fit saw
    sections: int
    increments: FloatArray  # (k,) how many the fit had
    # False where no indicator rose on the whole, so that there is nothing to forecast from.
    wears: bool
    log_likelihood: float | None  # of the readings that end an increment, in their own units
    converged: bool
    notices: tuple[Notice, ...]

    @property
    def scale(self) -> Scale:
        return self.frame.scale

    @property
    def exponent(self) -> float:
        return self.model.parameters.exponent

    @property
    def effects(self) -> dict[str, Effect]:
        """The learnt effects, as `effective` takes them."""
        return {key: kind.effect for key, kind in self.kinds.items()}

    @property
    def speed_spread(self) -> float:
        """The standard deviation, between sections, of the log of an indicator's wear speed."""
        parameters = self.model.parameters
        return float(np.linalg.norm([parameters.spread, parameters.own_spread, parameters.cycle_spread]))

    @property
    def process(self) -> GammaProcess:
        """A section that wears at the group's mean speed. A lone section is its own typical one."""
        parameters, frame = self.model.parameters, self.frame
        log_speed = parameters.log_speed + self.speed_spread**2 * (1 - 1 / self.sections) / 2
        shape = np.exp(log_speed + parameters.log_rate) / frame.clock_unit(self.exponent)
        return GammaProcess(
            shape, np.exp(parameters.log_rate) / frame.unit, parameters.common_share * shape.min()
        )

    @property
    def reading_error(self) -> FloatArray:
        """(k,) the standard deviation of one sound reading of a typical size, in the reading's unit."""
        parameters = self.model.parameters
        error = np.hypot(np.exp(parameters.log_error), parameters.repeat_error)
        return np.where(error > 1.001 * LEAST_ERROR, error / self.frame.per_reading, 0)

    @property
    def level_after_intervention(self) -> FloatArray | None:
        recovery = self.model.recovery
        return (
            from_scale(recovery.restored * self.frame.unit, self.scale) if recovery.examples.all() else None
        )

    @property
    def intervals(self) -> PopulationIntervals:
        doubt, process = self.doubt, self.process
        shape_variance = (
            np.diag(doubt.group_speed) + doubt.induced_speed + doubt.rate + 2 * doubt.speed_with_rate
        )
        if self.sections == 1:
            # Doubt about a group that isn't there is no doubt about this section.
            shape_variance = np.maximum(shape_variance - self.speed_spread**2, 1 / (self.increments + 1))
        # A shape is per day raised to the exponent, so it moves with the exponent.
        shape_variance = shape_variance + doubt.exponent * (np.log(self.frame.age) + 1 / self.exponent) ** 2
        sides = np.array([-_Z, _Z])
        shape = process.shape[:, None] * np.exp(np.sqrt(shape_variance)[:, None] * sides)
        rate = process.rate[:, None] * np.exp(np.sqrt(doubt.rate)[:, None] * sides)
        share = np.clip(self.model.parameters.common_share + np.sqrt(doubt.common_share) * sides, 0, 1)
        exponent = np.clip(self.exponent + np.sqrt(doubt.exponent) * sides, *EXPONENT_RANGE)
        return PopulationIntervals(
            shape,
            rate,
            _pair(share * process.max_common_shape) if process.indicators > 1 else None,
            _pair(share * process.max_rho) if process.indicators == 2 else None,
            _pair(exponent) if doubt.exponent else None,
        )


def _pair(bounds: FloatArray) -> tuple[float, float]:
    return float(bounds[0]), float(bounds[1])
