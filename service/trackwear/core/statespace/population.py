"""What the sections of a group share, and its stored form."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.parameters import (
    EXPONENT_RANGE,
    Doubt,
    Frame,
    Parameters,
    Recovery,
    from_scale,
)
from trackwear.core.statespace.starting import LEAST_ERROR
from trackwear.core.types import FloatArray, InputError, Scale
from trackwear.notices import Notice

FORMAT = 1
_STORED_KEYS = {
    "frame": "scale unit gap age typical error_power",
    "parameters": "log_speed log_rate log_error log_wild_rate log_wild_scale exponent run_error runs repair_rate "
    "spread own_spread overlap common_share",
    "levels": "mean variance restored memory worn restored_variance examples",
    "doubt": "group_speed rate induced_speed speed_with_rate exponent common_share wander log_scale",
}
_Z = 1.959964


class PopulationIntervals(NamedTuple):
    """95% intervals for the parameters of a typical section."""

    shape: FloatArray  # (k, 2)
    rate: FloatArray  # (k, 2)
    common_shape: tuple[float, float] | None  # None for one indicator
    rho: tuple[float, float] | None  # for two indicators only
    exponent: tuple[float, float] | None  # None unless it was estimated


@dataclass(frozen=True, eq=False)
class Population:
    frame: Frame
    parameters: Parameters
    levels: Recovery
    doubt: Doubt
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
        return self.parameters.exponent

    @property
    def speed_spread(self) -> float:
        """The standard deviation, between sections, of the log of an indicator's wear speed."""
        return float(np.hypot(self.parameters.spread, self.parameters.own_spread))

    @property
    def process(self) -> GammaProcess:
        """A section that wears at the group's mean speed. A lone section is its own typical one."""
        between = self.speed_spread**2 * (1 - 1 / self.sections)
        return self.process_at(self.parameters.log_speed + between / 2)

    def process_at(self, log_speed: FloatArray) -> GammaProcess:
        """The process, in days and the readings' units, of sections with these log speeds (..., k)."""
        parameters = self.parameters
        shape = np.exp(log_speed + parameters.log_rate) * self.frame.clock_per_day(self.exponent)
        rate = np.exp(parameters.log_rate) / self.frame.unit
        return GammaProcess(shape, rate, parameters.common_share * shape.min(axis=-1))

    @property
    def reading_error(self) -> FloatArray:
        """(k,) the standard deviation of one sound reading of a typical size, in the reading's unit."""
        error = np.hypot(np.exp(self.parameters.log_error), self.parameters.run_error)
        per_level = self.frame.unit * (self.frame.typical if self.scale == "log" else 1)
        return np.where(error > 1.001 * LEAST_ERROR, error * per_level, 0)

    @property
    def level_after_intervention(self) -> FloatArray | None:
        if not self.levels.examples.all():
            return None
        return from_scale(self.levels.restored * self.frame.unit, self.scale)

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
        share = np.clip(self.parameters.common_share + np.sqrt(doubt.common_share) * sides, 0, 1)
        exponent = np.clip(self.exponent + np.sqrt(doubt.exponent) * sides, *EXPONENT_RANGE)
        return PopulationIntervals(
            shape,
            rate,
            _pair(share * process.max_common_shape) if process.indicators > 1 else None,
            _pair(share * process.max_rho) if process.indicators == 2 else None,
            _pair(exponent) if doubt.exponent else None,
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain, finite JSON, under the keys that users' fits are stored with."""
        parts = {
            part: {key: _plain(getattr(getattr(self, part), key)) for key in keys.split()}
            for part, keys in _STORED_KEYS.items()
        }
        return {
            "format": FORMAT,
            **parts,
            "sections": self.sections,
            "increments": self.increments.tolist(),
            "wears": bool(self.wears),
            "log_likelihood": self.log_likelihood,
            "converged": bool(self.converged),
            "notices": [
                {"code": notice.code, "message": notice.message, "indicator": notice.indicator}
                for notice in self.notices
            ],
        }

    @classmethod
    def from_dict(cls, stored: dict[str, Any]) -> Self:
        if stored.get("format") != FORMAT:
            raise InputError(
                "unknown_fit_format",
                f"This fit is stored in format {stored.get('format')}, and this version reads {FORMAT}.",
                "Upgrade Trackwear, or fit the group again.",
            )
        return cls(
            Frame(**_with_arrays(stored["frame"])),
            Parameters(**_with_arrays(stored["parameters"])),
            Recovery(**_with_arrays(stored["levels"])),
            Doubt(**_with_arrays(stored["doubt"])),
            stored["sections"],
            np.array(stored["increments"], dtype=float),
            stored["wears"],
            stored["log_likelihood"],
            stored["converged"],
            tuple(Notice(**notice) for notice in stored["notices"]),
        )


def _pair(bounds: FloatArray) -> tuple[float, float]:
    return float(bounds[0]), float(bounds[1])


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def _with_arrays(stored: dict[str, Any]) -> dict[str, Any]:
    return {
        name: np.array(item, dtype=float) if isinstance(item, list) else item for name, item in stored.items()
    }
