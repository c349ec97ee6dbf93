"""Learns where an intervention leaves the level, by regressing the level after it on the level before."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.filter.driver import Trace
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.statespace.model.recovery import Recovery, UsualLevel
from trackwear.core.statespace.observations.frame import Frame, on_scale
from trackwear.core.statespace.observations.histories import Effect, Histories
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.types import BoolArray, FloatArray, Scale

_OUTLIER = 5.0
_MAD_TO_DEVIATION = 1.4826
# A kind of work with this many examples gets a recovery of its own, where the log has several kinds.
_OWN_EXAMPLES = 8


class _Examples(NamedTuple):
    """Arrays are (s, k). They mean something at the first reading after an intervention."""

    before: FloatArray
    after: FloatArray  # that reading, less what the level is thought to have gained since
    noise: FloatArray  # the variance of that estimate


def guess_levels(level: FloatArray) -> tuple[UsualLevel, Recovery]:
    """From levels (s, k). Without any example, an intervention is taken to undo half the wear above the lowest."""
    columns = [column[~np.isnan(column)] for column in level.T]
    low, middle, high = np.array([np.quantile(c if len(c) else [0], [0.05, 0.5, 0.95]) for c in columns]).T
    variance, k = ((high - low) / 3) ** 2 + 1, len(low)
    return UsualLevel(middle, variance), Recovery(
        (low + high) / 2, np.full(k, 0.5), high, variance, np.zeros(k)
    )


def with_recoveries(model: StateSpaceModel, timeline: Timeline, found: Trace) -> StateSpaceModel:
    """The model with its usual level and recoveries learnt from the filter's trace."""
    p, notes, level = model.parameters, found.notes, found.inputs.readings["level"]
    usual, guess = guess_levels(level)
    sound = ~np.isnan(level) & (notes["wild"] < 0.5) & ~timeline.at_work[:, None]
    recorded = sound & (timeline.effect > 0)[:, None]
    # A drop at a section's last visit teaches nothing yet: it would only vouch for itself.
    repaired = sound & timeline.continues & (notes["repair"] > 0.8) & timeline.followed[:, None]
    share = np.where(repaired, 0.5, 1)
    settled = p.settlement * (1 - found.inputs.steps["unsettled"][:, None] ** share)
    examples = _Examples(
        before=np.where(timeline.previous >= 0, timeline.before(level), guess.worn),
        after=level - share * notes["wear"] - settled,
        noise=share * notes["wear"] * np.exp(-p.log_rate) + notes["noise"],
    )
    worked = np.flatnonzero(recorded.any(axis=1))
    recoveries = {}
    for key in sorted(kinds := set(timeline.kind[worked])):
        own = np.zeros(len(level), dtype=bool)
        own[worked] = timeline.kind[worked] == key
        if len(kinds) > 1 and (recorded & own[:, None]).sum(axis=0).min() >= _OWN_EXAMPLES:
            recoveries[key] = _learn(examples, recorded & own[:, None], guess)
    tamped = recorded & (timeline.effect == Effect.RESTORES)[:, None]
    chosen = np.where(tamped.sum(axis=0) < 3, recorded, tamped)
    # Repairs are found by their large drops, which flatters them, so they only stand in.
    chosen |= repaired & (chosen.sum(axis=0) < 3)
    return replace(model, usual=usual, recovery=_learn(examples, chosen, guess), recoveries=recoveries)


def recovery_of_exact_readings(histories: Histories, scale: Scale) -> Recovery | None:
    """On `scale`, in the readings' units. None unless each indicator has been read after an intervention."""
    if not Visits.of(on_scale(histories, scale)).continues.any():
        return None
    k = histories.indicators
    frame = Frame.of(histories, scale, np.full(k, -np.inf))
    timeline = Timeline.of(replace(histories, traffic=None), frame, np.zeros(k))
    level, days = timeline.level, timeline.load[:, None]
    speed = np.maximum(timeline.rises().sum(axis=0), 0) / np.maximum(
        (days * timeline.continues).sum(axis=0), 1e-9
    )
    guess = guess_levels(level)[1]
    before = np.where(timeline.previous >= 0, timeline.before(level), guess.worn)
    recorded = ~np.isnan(level) & ((timeline.effect > 0) & ~timeline.at_work)[:, None]
    if not recorded.any(axis=0).all():
        return None
    return _learn(_Examples(before, level - speed * days, speed * days), recorded, guess).scaled(frame.unit)


def _learn(examples: _Examples, chosen: BoolArray, guess: Recovery) -> Recovery:
    lines = []
    for i, rows in enumerate(chosen.T):
        before, after, noise = (part[rows, i] for part in examples)
        line = guess.restored[i], guess.memory[i], guess.worn[i], guess.variance[i]
        lines.append(
            (*(_regress(before, after, noise, guess.variance[i]) if len(after) else line), len(after))
        )
    return Recovery(*np.array(lines, dtype=float).T)


def _regress(
    before: FloatArray, after: FloatArray, noise: FloatArray, vague: float
) -> tuple[float, float, float, float]:
    """The mean level after, its slope on the level before, the mean level before, and the variance left."""
    kept = _typical(before) & _typical(after)
    before, after, noise = before[kept], after[kept], noise[kept]
    count, weights = len(before), 1 / (noise + after.var() + 1e-3)
    weights /= weights.sum()
    worn, restored = weights @ before, weights @ after
    before, after = before - worn, after - restored
    # The slope's prior is 0.25 ± 0.3, and the variance's is `vague`, worth one example.
    scatter = (count * (weights @ after**2) + vague) / count**2
    memory = (weights @ (before * after) + 0.25 * scatter / 0.09) / (weights @ before**2 + scatter / 0.09)
    memory = float(np.clip(memory, 0, 1))
    left = weights @ (after - memory * before) ** 2
    variance = max(left - weights @ noise, 0.1 * left) + (vague + left + weights @ noise) / count
    return float(restored), memory, float(worn), float(variance)


def _typical(values: FloatArray) -> BoolArray:
    distance = np.abs(values - np.median(values))
    return np.asarray(distance <= _OUTLIER * max(_MAD_TO_DEVIATION * float(np.median(distance)), 1))
