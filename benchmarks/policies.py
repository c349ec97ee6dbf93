"""Each chosen threshold policy, and its neighbours, in a plain path simulation."""

import time
from collections.abc import Iterator

import numpy as np

from benchmarks.harness import Row, duration
from tests.core.policies.inspection_reference import Case, simulate, solve

_PAIR = Case((0.0355, 0.0387), (19.19, 29.72), 0.0195, (0.4, 0.35), (0.9, 0.75), (1, 20, 100, 5))
_EIGHT = Case(
    tuple(np.linspace(1, 3, 8)), tuple(np.linspace(1, 2.5, 8)), 0.6, (0,) * 8, (12,) * 8, (0.5, 20, 100, 30)
)
_CASES = {
    "two indicators": _PAIR,
    "a delay of 20 days": _PAIR.but(delay=20),
    "worn, every 30 days, a delay of 10": _PAIR.but(renew="worn", period=30, delay=10),
    "log scale, exponent 1.3": _PAIR.but(scale="log", exponent=1.3, delay=5),
    "large shapes": Case((50, 74), (1, 1), 25, (0, 0), (20, 30), (0.3, 10, 30, 500)),
    "three indicators, worn": Case(
        (1, 2, 0.3), (1, 1, 1), 0.2, (0, 0, 0), (10, 18, 9), (0.5, 20, 100, 30), 1.5, delay=0.3, renew="worn"
    ),
    "eight indicators": _EIGHT,
}
_STEP = 0.15


def run(quick: bool) -> Iterator[Row]:
    sections = 1000 if quick else 4000
    for name, case in _CASES.items():
        start = time.process_time()
        policy = solve(case)
        seconds = time.process_time() - start
        chosen = case.but(period=policy.period, preventive=tuple(policy.preventive_thresholds))
        rate, error = simulate(chosen, 3 * sections)
        neighbours = _neighbours(chosen, vary_period=case.period is None)
        cheapest = min(simulate(other, sections, seed=1)[0] for other in neighbours) / policy.cost_rate - 1
        gap = rate / policy.cost_rate - 1
        yield Row(
            f"threshold policy: {name}",
            f"{policy.cost_rate:.4g} ± {policy.cost_rate_error / policy.cost_rate:.2%} in {duration(seconds)}",
            f"{rate:.4g} ± {error / rate:.2%}",
            f"{gap:+.2%}",
            f"cheapest neighbour {cheapest:+.2%}",
        )


def _neighbours(case: Case, vary_period: bool) -> Iterator[Case]:
    """The period, and each of the first three thresholds' height above the state, a step up and down."""
    for factor in (1 - _STEP, 1 + _STEP):
        if vary_period:
            yield case.but(period=case.period * factor)
        for indicator in range(min(len(case.state), 3)):
            heights = np.subtract(case.preventive, case.state)
            heights[indicator] *= factor
            yield case.but(preventive=tuple(np.minimum(case.state + heights, case.thresholds)))
