"""The calibration study: the true risk by the recommended day, on simulated lines whose truth is known."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.harness import Row
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace import (
    FitOptions,
    Line,
    LineDesign,
    Visits,
    assess,
    fit_population,
    posterior_from_readings,
    restored_levels,
    safe_time,
    simulate_line,
)
from trackwear.core.statespace.validation.baselines import published_fit
from trackwear.core.types import FloatArray, InputError

EPSILON = 0.05
SEEDS = (11, 12, 13)
PLAIN = LineDesign(sections=1000)
LINES = {
    "plain": PLAIN,
    "exact readings": replace(PLAIN, noise=0, resolution=0),
    "sections alike": replace(PLAIN, spread=0),
    "error 0.12 mm, 10 inspections": replace(PLAIN, noise=0.12, inspections=10),
    "3 inspections": replace(PLAIN, inspections=3),
    "heavy-tailed errors": replace(PLAIN, noise=0.06, tail_freedom=3),
    "2% wild, 20% unrecorded, 15% missing": replace(PLAIN, wild_rate=0.02, unrecorded=0.2, missing=0.15),
    "each indicator its own speed": replace(PLAIN, own_spread=0.35),
    "wear on the log scale": replace(PLAIN, scale="log", rates=(12, 13), noise=0.03),
    "exponent 1.5, estimated": replace(PLAIN, exponent=1.5, shapes=(0.0012, 0.001)),
    "1 indicator": replace(PLAIN, shapes=(0.025,), rates=(9,), thresholds=(2.2,)),
    "8 indicators": replace(
        PLAIN, sections=400, shapes=(0.025, 0.02) * 4, rates=(9, 11) * 4, thresholds=(2.2, 1.7) * 4
    ),
}
# Each line is cut into groups of the given size, which are fitted apart.
LONE = replace(PLAIN, sections=300)
SMALL_GROUPS = {
    "groups of 5, 12 inspections": (5, replace(PLAIN, sections=600, inspections=12)),
    "lone, 24 inspections": (1, LONE),
    "lone, 8 inspections": (1, replace(LONE, inspections=8)),
    "lone, 12 exact readings": (1, replace(LONE, inspections=12, noise=0, resolution=0)),
    "lone, wear on the log scale": (1, replace(LINES["wear on the log scale"], sections=300)),
}
OTHER_EPSILONS = (0.001, 0.01, 0.2)


def run(quick: bool) -> Iterator[Row]:
    for name, design in list(LINES.items())[: 2 if quick else None]:
        lines = [simulate_line(design, seed) for seed in SEEDS[: 1 if quick else None]]
        epsilons = (EPSILON, *(OTHER_EPSILONS if design is PLAIN and not quick else ()))
        days = [_ours(line, design.sections, epsilons) for line in lines]
        for i, epsilon in enumerate(epsilons):
            yield _row(name, lines, [answers[i] for answers in days], epsilon)
    if quick:
        return
    for name, (size, design) in SMALL_GROUPS.items():
        line = simulate_line(design, SEEDS[0])
        yield _row(name, [line], [_ours(line, size, (EPSILON,))[0]], EPSILON)


def _ours(line: Line, group_size: int, epsilons: tuple[float, ...]) -> FloatArray:
    """(epsilons, n) recommended days, with the line cut into groups. A refusal counts as no days."""
    design = line.design
    options = FitOptions(exponent=1.0 if design.exponent == 1 else None)
    days = np.zeros((len(epsilons), design.sections))
    for group in np.arange(design.sections).reshape(-1, group_size):
        histories = line.histories.take(group)
        try:
            posterior = assess(fit_population(histories, options), histories)
        except InputError:
            continue
        days[:, group] = [
            safe_time(posterior, design.thresholds, risk) * posterior.answerable for risk in epsilons
        ]
    return days


def _published(line: Line, epsilon: float) -> FloatArray:
    """The papers' method on each section's positive increments, told the true common share."""
    histories, design = line.histories, line.design
    shape, rate = published_fit(Visits.of(histories).increments(), np.arange(design.sections))
    process = GammaProcess(shape, rate, design.common_share * shape.min(axis=1))
    posterior = posterior_from_readings(process, histories, restored=restored_levels(histories))
    return np.nan_to_num(safe_time(posterior, design.thresholds, epsilon))


def _row(name: str, lines: list[Line], days: list[FloatArray], epsilon: float) -> Row:
    ours = np.array([line.score(tau, epsilon) for line, tau in zip(lines, days, strict=True)])
    theirs = np.mean([line.score(_published(line, epsilon), epsilon) for line in lines], axis=0)
    risk, share, unsafe = ours.mean(axis=0)
    return Row(
        work=f"true risk for a promise of {epsilon:.1%}: {name}",
        ours=f"{100 * risk:.2g}% risk, {share:.0%} of the days",
        baseline=f"papers' method: {100 * theirs[0]:.2g}% risk, {theirs[1]:.0%} of the days",
        ratio=f"{risk / epsilon:.2f} of the promise",
        accuracy=f"seeds {100 * ours[:, 0].min():.2g} to {100 * ours[:, 0].max():.2g}%; "
        f"{unsafe:.0%} of sections over twice the promise",
    )
