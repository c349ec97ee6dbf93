"""A simulated railway that wears as track is reported to, and on purpose not by the model's own equations.

Its jumps are inverse Gaussian, its speeds gamma-distributed, its settlement logarithmic, and its season a thaw. A wet
spot grows over two months and may outlive a tamping. Time moves in steps of ten days, and levels are in millimetres.
"""

from collections.abc import Callable
from copy import copy, deepcopy
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace import Histories, Traffic
from trackwear.core.types import BoolArray, FloatArray

STEP, YEAR = 10, 365.2425
LIMITS = np.array([2.2, 1.7])
_SPEEDS = np.array([0.3, 0.21]) / YEAR
_SHARED_JUMPS = 0.5


@dataclass(frozen=True)
class Nature:
    """The defaults are a line with none of the effects."""

    years: float = 6.0  # of history, from a 1 January
    run_days: int = 60
    jump: float = 0.02  # the variance of the wear over its mean
    error: float = 0.03
    cycle_spread: float = 0.0  # of the log speed, which partly remembers the last cycle
    ageing: float = 0.0  # the mean share by which a tamping raises the speed
    worn_out: float = 0.7  # the yearly wear at which that stops, as a railway would renew such track
    wander: float = 0.0  # what the log speed's random walk gathers in a year
    wet_rate: float = 0.0  # a year; the speed grows two- to fourfold
    settlement: float = 0.0  # the mean gain in the half year after a tamping
    thaw: float = 0.0  # the share of a year's wear that comes about the middle of March
    weather: float = 0.0  # the standard deviation of the log of a year's wear, for all sections
    clay: float = 0.0  # the share of sections that gain 0.3 in a usual summer, and give a third of it back
    run_error: float = 0.0  # relative, and partly each indicator's own
    noisy: float = 0.0  # the share of sections that read with four times the error
    memory: float = 0.25  # the share of the level before a tamping that is left after it
    more_traffic: float = 1.0  # the factor on the traffic from the last run on
    grinding: float = 0.0  # logged works a year that do nothing
    logged: float = 1.0  # the share of the tamping that is in the log


@dataclass
class Sections:
    """What differs between sections. Arrays are (n, 1) or (n, 2)."""

    level: FloatArray
    speed: FloatArray
    cycle: FloatArray  # the log of this cycle's factor on the speed
    wetness: FloatArray  # the factor of a wet spot, which grows towards the next
    full_wetness: FloatArray
    age: FloatArray
    settlement: FloatArray
    clay: FloatArray
    error: FloatArray
    weather: FloatArray  # this year's factor
    drought: FloatArray


class Outcome(NamedTuple):
    risk: float  # the true chance of passing a limit before the date, over the sections due within a year
    loss: float  # the mean pinball loss of the dates, in days; only dates both safe and late lower it


class Railway:
    """A line, with the readings and the log that its engineers have."""

    def __init__(self, nature: Nature, sections: int, seed: int) -> None:
        """Lives through the history. Tamping follows 20 to 120 days after a reading over 85% of its limit."""
        self.nature, self.rng, self.day = nature, np.random.default_rng(seed), 0
        rng, one = self.rng, np.ones((sections, 1))
        self.track = Sections(
            level=LIMITS * rng.uniform(0.4, 0.8, (sections, 2)),
            speed=_SPEEDS * rng.gamma(3.5, 1 / 3.5, one.shape) * rng.lognormal(0, 0.12, (sections, 2)),
            cycle=rng.normal(0, nature.cycle_spread, one.shape),
            wetness=one.copy(),
            full_wetness=one.copy(),
            age=YEAR * one,
            settlement=0 * one,
            clay=(rng.random(one.shape) < nature.clay) * rng.gamma(6, 0.05, one.shape),
            error=nature.error * np.where(rng.random(one.shape) < nature.noisy, 4, 1),
            weather=one,
            drought=one,
        )
        self.runs: list[tuple[int, FloatArray]] = []
        self.log: list[tuple[int, int, str]] = []
        self.booked = np.full(sections, -1)
        self.last_day = round(nature.years * YEAR / STEP) * STEP
        while self.day < self.last_day:
            if (self.last_day - self.day) % nature.run_days == 0:
                self.book((self.measure() > 0.85 * LIMITS).any(axis=1), STEP * rng.integers(2, 13, sections))
            self.live()
        self.measure()

    def measure(self) -> FloatArray:
        """A recording run today."""
        rng, track = self.rng, self.track
        off = self.nature.run_error * (0.9 * rng.standard_normal() + 0.44 * rng.standard_normal(2))
        readings = np.round(track.level * (1 + off) + rng.normal(0, track.error, track.level.shape), 2)
        self.runs.append((self.day, readings))
        return readings

    def book(self, wanted: BoolArray, days_ahead: FloatArray | int) -> None:
        self.booked = np.where(wanted & (self.booked < self.day), self.day + days_ahead, self.booked)

    def live(self, for_work: np.random.Generator | None = None) -> int:
        """One step, with the work that is booked for it. Returns the number of tampings."""
        nature, rng, tamped = self.nature, for_work or self.rng, np.flatnonzero(self.booked == self.day)
        self._tamp(tamped, rng)
        self.log += [(i, self.day + 1, "tamping") for i in tamped[rng.random(len(tamped)) < nature.logged]]
        ground = np.flatnonzero(rng.random(len(self.booked)) < nature.grinding * STEP / YEAR)
        self.log += [(i, self.day + 2, "rail grinding") for i in ground]
        self._wear(weathers=1)
        return len(tamped)

    @property
    def histories(self) -> Histories:
        """What the service would be told."""
        days, readings = zip(*self.runs, strict=True)
        n, log = len(self.booked), sorted(self.log)
        section, day, kind = zip(*log, strict=True) if log else ((), (), ())
        histories = Histories(
            np.arange(n + 1) * len(days),
            np.tile(days, n),
            np.stack(readings, axis=1).reshape(-1, 2),
            np.searchsorted(section, np.arange(n + 1)),
            np.array(day, dtype=float),
            np.array(kind, dtype=object),
        )
        if self.nature.more_traffic == 1:
            return histories
        timetable = [(0.0, 20.0), (float(self.last_day), 20 * self.nature.more_traffic)]
        return replace(histories, traffic=Traffic.of([timetable] * n))

    def passages(self, futures: int = 40, days: int = 730) -> FloatArray:
        """(n, futures) the days until a limit is passed without any work, or `days`."""
        twin = copy(self)
        twin.rng = np.random.default_rng(self.rng.bit_generator.seed_seq.spawn(1)[0])
        twin.track = Sections(
            *(getattr(self.track, part.name).repeat(futures, 0) for part in fields(Sections))
        )
        passed = np.where((twin.track.level >= LIMITS).any(axis=1), 0.0, days)
        for waited in range(0, days, STEP):
            before = twin.track.level
            twin._wear(weathers=len(passed))  # each future has its own
            share = ((LIMITS - before) / np.maximum(twin.track.level - before, 1e-12)).min(axis=1)
            passed = np.where(share <= 1, np.minimum(passed, waited + STEP * np.maximum(share, 0)), passed)
        return passed.reshape(-1, futures)

    def _tamp(self, rows: np.ndarray, rng: np.random.Generator) -> None:
        nature, track, shape = self.nature, self.track, (len(rows), 1)
        floor = LIMITS * (0.42 - 0.88 * nature.memory + rng.uniform(-0.05, 0.05, (len(rows), 2)))
        track.level[rows] = np.maximum(floor + nature.memory * track.level[rows], 0.2)
        ages = track.speed[rows, :1] < nature.worn_out / YEAR
        track.speed[rows] *= 1 + ages * rng.uniform(0, 2 * nature.ageing, shape)
        track.cycle[rows] = 0.3 * track.cycle[rows] + rng.normal(0, 0.954 * nature.cycle_spread, shape)
        cured = rows[rng.random(len(rows)) < 0.75]
        track.wetness[cured] = track.full_wetness[cured] = 1
        track.age[rows], track.settlement[rows] = 0, nature.settlement * rng.gamma(10, 0.1, shape)

    def _wear(self, weathers: int) -> None:
        nature, rng, track, shape = self.nature, self.rng, self.track, self.track.age.shape
        if self.day % YEAR < STEP:
            track.weather = (
                rng.lognormal(-(nature.weather**2) / 2, nature.weather, (weathers, 1)) + 0 * track.age
            )
            track.drought = rng.gamma(8, 1 / 8, (weathers, 1)) + 0 * track.age
        if nature.wet_rate:
            soaked = (rng.random(shape) < nature.wet_rate * STEP / YEAR) & (track.full_wetness == 1)
            track.full_wetness[soaked] = rng.uniform(2, 4, soaked.sum())
            track.wetness = np.minimum(
                track.wetness + (track.full_wetness - 1) * STEP / 60, track.full_wetness
            )
        if nature.wander:
            track.speed = track.speed * rng.lognormal(0, nature.wander * np.sqrt(STEP / YEAR), shape)
        season = 1 - nature.thaw + nature.thaw * YEAR * self._bell(74, 35)
        traffic = nature.more_traffic if self.day >= self.last_day else 1
        mean = STEP * traffic * season * track.weather * track.speed * np.exp(track.cycle) * track.wetness
        shared = _SHARED_JUMPS * mean.min(axis=1, keepdims=True)
        wear = self._jumps(mean - shared) + self._jumps(shared)
        settled = np.log1p(np.minimum([track.age, track.age + STEP], 180) / 15) / np.log1p(180 / 15)
        drying = STEP * (self._bell(215, 35) - self._bell(340, 50) / 3) * track.drought
        gain = track.settlement * (settled[1] - settled[0]) + track.clay * drying
        track.level, track.age = track.level + wear + gain * LIMITS / LIMITS[0], track.age + STEP
        self.day += STEP

    def _jumps(self, mean: FloatArray) -> FloatArray:
        return self.rng.wald(mean, mean**2 / self.nature.jump) if self.nature.jump else mean

    def _bell(self, peak: float, width: float) -> float:
        """A normal density in the day of the year, at the middle of this step."""
        apart = (self.day + STEP / 2 - peak + YEAR / 2) % YEAR - YEAR / 2
        return float(np.exp(-((apart / width) ** 2) / 2) / (width * np.sqrt(2 * np.pi)))


def score(days: FloatArray, passages: FloatArray, epsilon: float) -> Outcome:
    """For recommended `days` (n,), against `Railway.passages`."""
    late = np.minimum(days, passages.max())[:, None] - passages
    loss = np.where(late > 0, (1 - epsilon) * late, -epsilon * late).mean()
    return Outcome(float((late > 0)[(days > 0) & (days <= YEAR)].mean()), float(loss))


def follow(
    railway: Railway, wanted: Callable[[Railway], BoolArray], lead: int, years: float
) -> tuple[float, float]:
    """Go on with a copy, and after each run book the `wanted` sections for `lead` days later.

    Returns the tampings a section and year, and the share of the time over a limit. The first year, which clears
    the backlog, does not count. Whatever is wanted, the copy meets the same weather, droughts and run errors.
    """
    railway, tampings, over = deepcopy(railway), [], []
    railway.booked[:] = -1
    for waited in range(0, round(years * YEAR), STEP):
        railway.rng, for_work = np.random.default_rng(railway.day).spawn(2)
        if waited % railway.nature.run_days == 0:
            if waited:
                railway.measure()
            railway.book(wanted(railway), lead)
        tamped = railway.live(for_work)
        if waited >= YEAR:
            tampings.append(tamped / len(railway.booked) * YEAR / STEP)
            over.append((railway.track.level >= LIMITS).any(axis=1).mean())
    return float(np.mean(tampings)), float(np.mean(over))
