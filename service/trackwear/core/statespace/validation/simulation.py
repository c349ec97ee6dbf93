"""Simulated lines whose truth is known, for tests, benchmarks and demonstrations."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.observations.frame import from_scale, to_scale
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.posterior.from_parameters import posterior_from_parameters
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.forecast import forecast
from trackwear.core.statespace.predictive.times import safe_time
from trackwear.core.types import BoolArray, FloatArray, Scale


@dataclass(frozen=True)
class LineDesign:
    """The defaults are standard deviations of level in millimetres, recorded about monthly."""

    sections: int = 200
    inspections: int = 24
    gaps: tuple[int, int] = (20, 40)  # the least and most days between inspections
    shapes: tuple[float, ...] = (0.025, 0.02)  # of a section of mean speed, on `scale`
    rates: tuple[float, ...] = (9.0, 11.0)
    common_share: float = 0.5  # the common shape over the smallest shape
    thresholds: tuple[float, ...] = (2.2, 1.7)
    scale: Scale = "linear"
    exponent: float = 1.0
    spread: float = 0.45  # of the log of a section's speed
    own_spread: float = 0.0  # the same for each indicator on its own
    noise: float = 0.04  # the standard deviation of a visit's error, on `scale`
    tail_freedom: float | None = None  # makes that error Student's t, with the same deviation
    wild_rate: float = 0.0  # the share of readings that are off by 10 to 50% of the threshold
    resolution: float = 0.01
    runs: int = 1
    run_noise: float = 0.0
    missing: float = 0.0
    # As shares of the thresholds: the reading that calls for tamping, and the range that tamping leaves.
    trigger: float = 0.8
    restored: tuple[float, float] = (0.3, 0.45)
    unrecorded: float = 0.0  # the share of the tamping that is not recorded


class Outcome(NamedTuple):
    risk: float  # the true risk by the recommended day, averaged over the sections that may wait
    days: float  # the recommended days over those that the truth would allow
    unsafe: float  # the share of those sections whose true risk is over twice the promise


@dataclass(frozen=True, eq=False)
class Line:
    design: LineDesign
    histories: Histories
    truth: Posterior  # each section's true process, level and age at its last inspection
    days: FloatArray  # (n, inspections)
    unrecorded: BoolArray  # (n, inspections) whether unrecorded tamping came just before the inspection
    wild: BoolArray  # (n, inspections, k)

    def true_risk(self, tau: FloatArray) -> FloatArray:
        """(n,) the chance of passing a threshold within `tau` days of the last inspection."""
        risk = forecast(self.truth, self.design.thresholds, tau[:, None], []).risk
        assert risk is not None
        return risk[:, 0]

    def score(self, tau: FloatArray, epsilon: float) -> Outcome:
        risk = self.true_risk(tau)[tau > 0]
        days = tau.sum() / safe_time(self.truth, self.design.thresholds, epsilon).sum()
        return Outcome(float(risk.mean()), float(days), float(np.mean(risk > 2 * epsilon)))


def simulate_line(design: LineDesign | None = None, seed: int = 0) -> Line:
    """Sections wear, are inspected on whole days, and are tamped between two inspections once one is high."""
    design, rng = design or LineDesign(), np.random.default_rng(seed)
    n, visits, limits = design.sections, design.inspections, np.array(design.thresholds)
    k, scale = len(limits), design.scale
    log_speed = design.spread * rng.standard_normal((n, 1)) + design.own_spread * rng.standard_normal((n, k))
    shape = np.array(design.shapes) * np.exp(log_speed - (design.spread**2 + design.own_spread**2) / 2)
    process = GammaProcess(shape, design.rates, design.common_share * shape.min(axis=1))
    gaps = rng.integers(*design.gaps, (n, visits), endpoint=True)
    days = gaps.cumsum(axis=1) - gaps[:, :1]

    level = to_scale(limits * rng.uniform(design.restored[0], 0.9 * design.trigger, (n, k)), scale)
    age, due = np.zeros(n), np.zeros(n, dtype=bool)
    readings, wild = np.empty((n, visits, design.runs, k)), rng.random((n, visits, k)) < design.wild_rate
    tamped_on = np.full((n, visits), np.nan)
    for visit in range(visits):
        if visit:
            since = rng.integers(1, np.maximum(gaps[:, visit], 2))
            tamped_on[due, visit] = (days[:, visit] - np.minimum(since, gaps[:, visit] - 0.5))[due]
            level[due] = to_scale(limits * rng.uniform(*design.restored, (due.sum(), k)), scale)
            start = np.where(due, 0, age)
            age = np.where(due, days[:, visit] - tamped_on[:, visit], age + gaps[:, visit])
            level += process.simulate(age**design.exponent - start**design.exponent, rng)
        readings[:, visit] = _inspect(design, level, wild[:, visit], rng)
        due = (readings[:, visit].mean(axis=1) > design.trigger * limits).any(axis=1)
        # One indicator is always read, so that the history ends where the truth does.
        lost = rng.random((n, k)) < design.missing
        lost[np.arange(n), rng.integers(k, size=n)] &= ~lost.all(axis=1)
        readings[:, visit] = np.where(lost[:, None], np.nan, readings[:, visit])

    tamped = ~np.isnan(tamped_on)
    recorded = tamped & (rng.random(tamped.shape) >= design.unrecorded)
    histories = Histories(
        np.arange(n + 1) * visits * design.runs,
        days.repeat(design.runs).astype(float),
        readings.reshape(-1, k),
        np.concatenate([[0], recorded.sum(axis=1).cumsum()]),
        tamped_on[recorded],
    )
    truth = posterior_from_parameters(
        process, from_scale(level, scale), scale=scale, exponent=design.exponent, age=age
    )
    return Line(design, histories, truth, days.astype(float), tamped & ~recorded, wild)


def _inspect(design: LineDesign, level: FloatArray, wild: BoolArray, rng: np.random.Generator) -> FloatArray:
    """(n, runs, k) readings."""
    freedom = design.tail_freedom
    if freedom is None:
        error = rng.standard_normal(level.shape)
    else:
        error = rng.standard_t(freedom, level.shape) * np.sqrt(1 - 2 / freedom)
    run_errors = design.run_noise * rng.standard_normal((len(level), design.runs, level.shape[1]))
    readings = from_scale((level + design.noise * error)[:, None] + run_errors, design.scale)
    blunder = wild * rng.choice([-1, 1], level.shape) * rng.uniform(0.1, 0.5, level.shape) * design.thresholds
    readings = np.where(wild[:, None], np.maximum(readings + blunder[:, None], 0.1 * readings), readings)
    return np.round(readings / design.resolution) * design.resolution if design.resolution else readings
