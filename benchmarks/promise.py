"""The promise on track that does not wear as the model's equations say, and what a railway gains by the dates."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.harness import Row
from benchmarks.railway import LIMITS, YEAR, Nature, Railway, follow, score
from trackwear.core.statespace import Population, assess, fit_population, safe_time, with_new_runs
from trackwear.core.types import BoolArray, FloatArray

EPSILON, SECTIONS = 0.05, 1000
# The histories end in each season in turn, with a seed each.
YEARS = (6.05, 6.3, 6.55, 6.8)
# Work is done this many days after it is booked.
LEAD = 80
ALL = Nature(
    cycle_spread=0.3,
    ageing=0.1,
    wet_rate=0.04,
    settlement=0.2,
    thaw=0.4,
    weather=0.1,
    clay=0.1,
    run_error=0.025,
    noisy=0.1,
    grinding=0.5,
)
NATURES = {
    "none": Nature(),
    "a new speed after each tamping": Nature(cycle_spread=0.35, ageing=0.12),
    "the same, in straight lines": Nature(cycle_spread=0.35, ageing=0.12, jump=0),
    "the same, with no tamping log": Nature(cycle_spread=0.35, ageing=0.12, logged=0),
    "speeds that wander": Nature(wander=0.25),
    "wet spots": Nature(wet_rate=0.05),
    "settlement": Nature(settlement=0.25),
    "a spring thaw, and years that differ": Nature(thaw=0.5, weather=0.15),
    "clay in a fifth of the sections": Nature(clay=0.2),
    "run errors of 3%": Nature(run_error=0.03),
    "a tenth of the sections four times as noisy": Nature(noisy=0.1),
    "half as much traffic again": Nature(more_traffic=1.5),
    "most of these together": ALL,
}
FOLLOWED = ("none", "the same, in straight lines", "most of these together")


def run(quick: bool) -> Iterator[Row]:
    for name in FOLLOWED[: 1 if quick else None]:
        yield _gain(name, Railway(NATURES[name], SECTIONS, seed=21))
    for name, nature in list(NATURES.items())[: 2 if quick else None]:
        lines = (
            Railway(replace(nature, years=years), SECTIONS, seed) for seed, years in enumerate(YEARS, 11)
        )
        yield _risk(name, list(lines))


def _risk(name: str, railways: list[Railway]) -> Row:
    outcomes = []
    for railway in railways:
        histories, passages = railway.histories, railway.passages()
        days = safe_time(assess(fit_population(histories), histories), LIMITS, EPSILON)
        outcomes.append([score(answer, passages, EPSILON) for answer in (days, _trend_line(railway))])
    (risk, loss), (line_risk, line_loss) = np.mean(outcomes, axis=0)
    risks = np.array(outcomes)[:, 0, 0]
    return Row(
        work=f"true risk for a promise of {EPSILON:.0%}: {name}",
        ours=f"{risk:.1%} risk, loss {loss:.1f} days",
        baseline=f"trend line: {line_risk:.0%} risk, loss {line_loss:.0f} days",
        ratio=f"{loss / line_loss:.2f} of the loss",
        accuracy=f"seasons {risks.min():.1%} to {risks.max():.1%}",
    )


def _trend_line(railway: Railway) -> FloatArray:
    """The days until a least-squares line through the readings since the last tamping reaches a limit.

    A tamping shows as a drop of 0.4 mm. With fewer than three readings, the line has the median slope.
    """
    days, readings = (np.array(part) for part in zip(*railway.runs, strict=True))
    drops = np.diff(readings, axis=0, prepend=readings[:1]).min(axis=2) < -0.4
    used = (drops.cumsum(axis=0) == drops.sum(axis=0))[..., None]
    count, time = used.sum(axis=0), (days - days[-1])[:, None, None]
    middle, level = (used * time).sum(axis=0) / count, (used * readings).sum(axis=0) / count
    apart = used * (time - middle)
    slope = (apart * readings).sum(axis=0) / np.maximum((apart**2).sum(axis=0), 1)
    slope = np.maximum(np.where(count < 3, np.median(slope[count[:, 0] >= 3], axis=0), slope), 1e-9)
    return np.maximum((middle + (LIMITS - level) / slope).min(axis=1), 0)


def _gain(name: str, railway: Railway) -> Row:
    """Six years by the due dates, beside the alert rule that leaves track over a limit for just as long."""
    fits: dict[int, Population] = {}

    def due(now: Railway) -> BoolArray:
        histories, year = now.histories, int((now.day - now.last_day) // (2 * YEAR))
        if year not in fits:
            fits[year] = fit_population(histories)
        population = with_new_runs(fits[year], histories.take(range(0, SECTIONS, 4)))
        return safe_time(assess(population, histories), LIMITS, EPSILON) < LEAD + now.nature.run_days

    def alert(share: float) -> tuple[float, float]:
        return follow(railway, lambda now: (now.runs[-1][1] > share * LIMITS).any(axis=1), LEAD, 6)

    tamping, over = follow(railway, due, LEAD, 6)
    rule_tamping, rule_over = np.array([alert(share) for share in np.arange(0.5, 1, 0.02)]).T
    needed = np.interp(over, np.maximum.accumulate(rule_over), rule_tamping)
    return Row(
        work=f"tamping a section and year: {name}",
        ours=f"{tamping:.3f}",
        baseline=f"alert rule: {needed:.3f}",
        ratio=f"{1 - tamping / needed:.0%} less tamping",
        accuracy=f"both over a limit for {over:.3%} of the time",
    )
