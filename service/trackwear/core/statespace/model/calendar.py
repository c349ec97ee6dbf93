"""What all sections of a group share on one date: the pace of wear, the drying of clay, and a run's error.

The pace is 1 on average. Four harmonics give its seasons, and each past month has its own weather on top.
Clay dries in one season a year, by a factor that differs from year to year. The future has the seasons and
doubt about the rest.
"""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from trackwear.core.statespace.model.parameters import Parameters
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.types import FloatArray, IntArray

MONTH = YEAR / 12
# The weather's correlation falls to 1/e over this many days.
WEATHER_MEMORY = 3 * MONTH
# How often in a year each of the `harmonics` repeats.
ORDERS = np.arange(1, 5).repeat(2)
_LEAST_PACE = 0.02
_DAYS = np.linspace(0, YEAR, 184)
_MIDDLES = (_DAYS[1:] + _DAYS[:-1]) / 2
# A clay year starts this long before its driest day, and the ground is wettest this long after it.
_BEFORE_PEAK, _WETTEST = 4 * MONTH, 5 * MONTH


def _nothing() -> FloatArray:
    return np.zeros(0)


@dataclass(frozen=True, eq=False)
class Calendar:
    """The defaults are a calendar that does nothing. Each `spread` is a standard deviation."""

    season: FloatArray = field(default_factory=lambda: np.zeros(len(ORDERS)))  # the weights of `harmonics`
    # What is added to the pace in each month from `first_month` on, which counts from day 0.
    first_month: int = 0
    weather: FloatArray = field(default_factory=_nothing)
    weather_spread: float = 0.0
    # What is added to the factor 1 of each clay year from `first_year` on.
    first_year: int = 0
    drought: FloatArray = field(default_factory=_nothing)
    drought_spread: float = 0.0
    # A run is a day's readings. Its relative errors (r, k), and the variances of those estimates.
    run_days: FloatArray = field(default_factory=_nothing)
    run_errors: FloatArray = field(default_factory=_nothing)
    run_variances: FloatArray = field(default_factory=_nothing)
    run_spread: float = 0.0
    # The runs' errors are known only against each other. This is the variance of what the latest ones share.
    calibration_variance: float = 0.0
    last_day: float | None = None  # of the readings that the fit saw

    @property
    def is_empty(self) -> bool:
        return not (self.season.any() or self.weather.any() or self.drought.any() or len(self.run_days))

    @cached_property
    def seasonal_pace(self) -> tuple[FloatArray, FloatArray]:
        """Days through a year, and the pace on each in usual weather."""
        pace = np.maximum(1 + harmonics(_MIDDLES) @ self.season, _LEAST_PACE)
        return _MIDDLES, pace / pace.mean()

    def pace(self, start: FloatArray, end: FloatArray) -> FloatArray:
        """The mean pace from `start` to `end`."""
        if not self.season.any() and not self.weather.any():
            return np.ones(np.shape(end))
        end = np.maximum(end, start + 1e-3)
        return np.maximum((self._paced_days(end) - self._paced_days(start)) / (end - start), _LEAST_PACE)

    def pace_variance(self, days: FloatArray) -> FloatArray:
        """The variance of the mean pace over so many days to come: that of an Ornstein–Uhlenbeck average."""
        u = np.maximum(days / WEATHER_MEMORY, 1e-3)
        return np.asarray(self.weather_spread**2 * 2 * (u + np.expm1(-u)) / u**2)

    def drying(self, parameters: Parameters, start: FloatArray, end: FloatArray) -> FloatArray:
        """What a clay section gains from `start` to `end`, as a share of `clay_gain`."""
        if not parameters.clay_share:
            return np.zeros(np.shape(end))
        return self._dried(parameters, end) - self._dried(parameters, start)

    def most_drying(self, parameters: Parameters, start: FloatArray, end: FloatArray) -> FloatArray:
        """The highest `drying` on the way to `end`: a limit that a summer has passed stays passed."""
        drying = self.drying(parameters, start, end)
        if not parameters.clay_share or not parameters.clay_recovery:
            return drying
        curve = _drying_curve(parameters.clay_focus, parameters.clay_recovery)
        highest = parameters.clay_peak - _BEFORE_PEAK + _DAYS[curve.argmax()]
        last_high = np.maximum(end - (end - highest) % YEAR, start)
        return np.asarray(np.maximum(np.maximum(drying, self.drying(parameters, start, last_high)), 0))

    def find_runs(self, times: FloatArray) -> IntArray:
        """The row of `run_days` for each time, or −1."""
        if not len(self.run_days):
            return np.full(len(times), -1)
        row = np.minimum(np.searchsorted(self.run_days, np.floor(times)), len(self.run_days) - 1)
        return np.where(self.run_days[row] == np.floor(times), row, -1)

    def _paced_days(self, times: FloatArray) -> FloatArray:
        years, day = np.divmod(times, YEAR)
        total = years * YEAR + np.interp(
            day, _DAYS, np.append(0, np.cumsum(self.seasonal_pace[1]) * _DAYS[1])
        )
        months = (self.first_month + np.arange(len(self.weather) + 1)) * MONTH
        return np.asarray(total + np.interp(times, months, np.append(0, np.cumsum(self.weather) * MONTH)))

    def _dried(self, parameters: Parameters, times: FloatArray) -> FloatArray:
        curve = _drying_curve(parameters.clay_focus, parameters.clay_recovery)
        year, day = clay_year(parameters, times)
        place = np.clip(year - self.first_year, -1, len(self.drought)).astype(np.int64) + 1
        drought = np.concatenate([[0], self.drought, [0]])
        earlier = year + (np.cumsum(drought) - drought)[place]
        return np.asarray(earlier * curve[-1] + (1 + drought[place]) * np.interp(day, _DAYS, curve))


def harmonics(times: FloatArray) -> FloatArray:
    """(..., 8) the cosine and sine of the time of year, then of each multiple of it."""
    turns = np.exp(2j * np.pi / YEAR * times)[..., None].repeat(len(ORDERS) // 2, axis=-1).cumprod(axis=-1)
    return np.asarray(turns.view(float))


def clay_year(parameters: Parameters, times: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The clay year of each time, and the day within it."""
    return np.divmod(times - (parameters.clay_peak - _BEFORE_PEAK), YEAR)


@lru_cache(maxsize=64)
def _drying_curve(focus: float, recovery: float) -> FloatArray:
    """The gain by each of `_DAYS` in a clay year: one von Mises season of drying, less one of wetting."""
    angle = 2 * np.pi / YEAR * (_MIDDLES - _BEFORE_PEAK)
    dry, wet = np.exp(focus * np.cos(angle)), np.exp(1.5 * np.cos(angle - 2 * np.pi * _WETTEST / YEAR))
    return np.append(0, np.cumsum(dry / dry.sum() - recovery * wet / wet.sum()))
