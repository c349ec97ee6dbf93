"""Threshold problems, the package's answer to them, and a plain simulation to check that answer.

The simulation shares no code with the package. It follows sections through time step by step, in the indicators'
own units, and counts what happens.
"""

from dataclasses import dataclass, replace

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies.inspection import Costs, threshold_policy


@dataclass(frozen=True)
class Case:
    shape: tuple
    rate: tuple
    common_shape: float
    state: tuple
    thresholds: tuple
    costs: tuple  # inspection, preventive, corrective, downtime
    period: float | None = None
    preventive: tuple | None = None
    delay: float = 0.0
    renew: str = "all"
    scale: str = "linear"
    exponent: float = 1.0

    def but(self, **changes):
        return replace(self, **changes)


def solve(case):
    return threshold_policy(
        GammaProcess(case.shape, case.rate, case.common_shape),
        case.state,
        case.thresholds,
        Costs(*case.costs),
        period=case.period,
        preventive_thresholds=case.preventive,
        delay=case.delay,
        renew=case.renew,
        scale=case.scale,
        exponent=case.exponent,
    )


def simulate(case, sections=1000, rounds=200, steps=1, seed=0):
    """The cost rate and its standard error. A round is a period, and the delay if one follows it."""
    rng = np.random.default_rng(seed)
    own, rate = np.array(case.shape) - case.common_shape, np.array(case.rate)
    inspection, preventive, corrective, downtime = case.costs
    level = np.tile(np.array(case.state, dtype=float), (sections, 1))
    age, cost, time = np.zeros((3, sections))
    paid, elapsed = np.zeros((2, sections))

    def failed(rows):
        return (level[rows] >= case.thresholds).any(axis=1)

    def advance(rows, duration):
        """Downtime is counted at moments a random offset into each step, which leaves no bias."""
        offset = rng.random(len(rows))
        for index, share in enumerate([offset] + [1.0] * (steps - 1) + [1 - offset]):
            later = age[rows] + share * duration / steps
            clock = (later**case.exponent - age[rows] ** case.exponent)[:, None]
            wear = (rng.gamma(own * clock) + rng.gamma(case.common_shape * clock)) / rate
            level[rows] = level[rows] * np.exp(wear) if case.scale == "log" else level[rows] + wear
            age[rows] = later
            if index < steps:
                cost[rows] += downtime * duration / steps * failed(rows)
        time[rows] += duration

    # Each section counts from its first renewal after a warm-up to its first renewal after the last round.
    warm_up = rounds // 4 if case.renew == "worn" else 0
    counting = np.full(sections, warm_up == 0)
    rows, done = np.arange(sections), 0
    while len(rows):
        advance(rows, case.period)
        done += 1
        cost[rows] += inspection
        due = rows[(level[rows] >= case.preventive).any(axis=1)]
        if case.delay:
            advance(due[~failed(due)], case.delay)
        cost[due] += np.where(failed(due), corrective, preventive)
        renewed = level[due] >= case.preventive if case.renew == "worn" else True
        level[due], age[due] = np.where(renewed, case.state, level[due]), 0
        paid[due] += cost[due] * counting[due]
        elapsed[due] += time[due] * counting[due]
        cost[due] = time[due] = 0
        counting[due] = done >= warm_up
        if done >= warm_up + rounds:
            rows = np.setdiff1d(rows, due)
    rate = paid.sum() / elapsed.sum()
    return rate, (paid - rate * elapsed).std() / elapsed.mean() / np.sqrt(sections)
