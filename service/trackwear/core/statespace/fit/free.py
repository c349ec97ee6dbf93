"""The parameters that Newton's method moves: their priors and bounds, and their place in one vector."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from trackwear.core.statespace.fit.sample import Sample
from trackwear.core.statespace.model.parameters import EXPONENT_RANGE, Parameters
from trackwear.core.types import FloatArray, IntArray


class Free(NamedTuple):
    """A weak normal prior and bounds, in working units.

    A "log" parameter is fitted as its logarithm, and all these numbers are of that. So is a "spread", whose prior is
    Rayleigh's with the scale `deviation`. That keeps it off zero by about as much as the data leave open, so a small
    group is never taken to be alike.
    """

    prior: float
    deviation: float
    low: float
    high: float
    longest_step: float
    form: Literal["plain", "log", "spread"] = "plain"


FREE = {
    # A typical increment is 1, so the mean wear over a gap is seldom far above that.
    "log_speed": Free(-0.7, 1.5, -9.0, 6.0, 0.7),
    "log_rate": Free(0.0, 1.4, -4.0, 9.0, 0.9),
    "log_error": Free(-1.2, 2.5, -np.inf, 3.0, 1.0),
    "log_wild_rate": Free(np.log(0.004), 1.5, np.log(2e-4), np.log(0.25), 1.5),
    "log_wild_scale": Free(np.log(4.0), 0.6, 0.0, 6.0, 0.5),
    "spread": Free(0.0, 0.6, -5.0, 0.5, 0.6, "spread"),
    "own_spread": Free(0.0, 0.2, -5.0, 0.3, 0.6, "spread"),
    "exponent": Free(1.0, 0.5, *EXPONENT_RANGE, 0.3),
    "error_power": Free(0.0, 0.7, -1.5, 1.5, 0.5),
    "cycle_spread": Free(0.0, 0.4, -4.0, 0.2, 0.5, "spread"),
    "ageing": Free(0.0, 0.3, -0.7, 0.7, 0.2),
    # Less than this can't be told from the filter's own error.
    "wander": Free(0.0, 0.3, np.log(0.06), 0.3, 0.5, "spread"),
    "wet_rate": Free(np.log(0.03), 1.5, np.log(1e-3), 0.0, 0.8, "log"),
    "wet_size": Free(np.log(3), 0.4, 0.6, 2.5, 0.3),
    "settlement": Free(0.0, 10.0, 0.0, 100.0, 2.0),
    "settling_days": Free(np.log(40), 0.6, np.log(5), np.log(200), 0.4, "log"),
    "clay_share": Free(np.log(0.15), 1.0, np.log(0.005), np.log(0.9), 0.5, "log"),
    "clay_gain": Free(0.0, 10.0, 0.0, 100.0, 1.5),
    "clay_peak": Free(200.0, 1000.0, -400.0, 800.0, 30.0),
    "clay_focus": Free(np.log(3), 0.6, -0.5, 2.5, 0.4, "log"),
    "clay_recovery": Free(0.3, 0.5, 0.0, 1.0, 0.25),
    "error_spread": Free(0.0, 0.5, -3.0, 0.3, 0.5, "spread"),
    "jump_spread": Free(0.0, 0.6, -3.0, 0.4, 0.5, "spread"),
    "jump_power": Free(0.0, 0.7, -0.5, 1.5, 0.4),
}
# The prior of a log rate is Student's t, since on some lines wear has no jumps to speak of.
_FREEDOM = 4
# Those that every fit has.
PLAIN = ("log_speed", "log_rate", "log_error", "log_wild_rate", "log_wild_scale", "spread")


@dataclass(frozen=True, eq=False)
class Coordinates:
    """Some parameters as one vector of p numbers, with one or k for each."""

    names: tuple[str, ...]
    parameters: Parameters

    @cached_property
    def slots(self) -> dict[str, IntArray]:
        ends = np.cumsum([0] + [np.size(getattr(self.parameters, name)) for name in self.names])
        return {name: np.arange(ends[place], ends[place + 1]) for place, name in enumerate(self.names)}

    @cached_property
    def values(self) -> FloatArray:
        values = np.hstack([getattr(self.parameters, name) for name in self.names], dtype=float)
        return np.asarray(np.log(values, out=values, where=self.column("form") != "plain"))

    def column(self, field: str) -> Any:
        """(p,) one field of `Free`."""
        return np.repeat(
            [getattr(FREE[name], field) for name in self.names], [len(s) for s in self.slots.values()]
        )

    def moved(self, step: FloatArray, names: Iterable[str] | None = None) -> Parameters:
        changes: dict[str, Any] = {}
        for name in names or self.names:
            value = (self.values + step)[self.slots[name]]
            value = value if FREE[name].form == "plain" else np.exp(value)
            changes[name] = value if np.ndim(getattr(self.parameters, name)) else float(value[0])
        return replace(self.parameters, **changes)

    def prior(self) -> tuple[FloatArray, FloatArray]:
        """The slope (p,) of the log prior, and its curvature (p,)."""
        mean, deviation = self.column("prior"), self.column("deviation")
        spread = self.column("form") == "spread"
        square = (np.exp(self.values * spread) / deviation) ** 2
        slope = np.where(spread, 2 - square, (mean - self.values) / deviation**2)
        curvature = np.where(spread, 2 * np.maximum(square, 1.5), 1 / deviation**2)
        if (rates := self.slots.get("log_rate")) is not None:
            apart = self.values[rates] - _usual_rate(self.parameters)
            curvature[rates] = (_FREEDOM + 1) / (_FREEDOM * deviation[rates] ** 2 + apart**2)
            slope[rates] = -apart * curvature[rates]
        return slope, curvature

    def bounds(self, sample: Sample) -> tuple[FloatArray, FloatArray]:
        low, high = self.column("low"), self.column("high")
        if "log_error" in self.names:
            error, wild = self.slots["log_error"], self.slots["log_wild_scale"]
            low[error], high[error[sample.error_given]] = np.log(sample.least_error), -np.inf
            # An error that is not well above the usual ones is not wild.
            low[wild] = np.maximum(low[wild], self.values[error] + np.log(2.5))
        return low, np.maximum(high, low)


def log_rate_prior(parameters: Parameters, log_rates: FloatArray) -> FloatArray:
    """The log density of the prior at `log_rates` (..., k), but for a constant."""
    apart = (log_rates - _usual_rate(parameters)) / FREE["log_rate"].deviation
    return np.asarray(-(_FREEDOM + 1) / 2 * np.log1p(apart**2 / _FREEDOM))


def _usual_rate(parameters: Parameters) -> FloatArray:
    """The log rate at which a typical gap has a shape near 1. A speed near zero must not raise it far."""
    return np.asarray(FREE["log_rate"].prior - np.clip(parameters.log_speed, -1, 0))
