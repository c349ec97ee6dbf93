"""Follows each indicator's true level through its readings, under several trial parameters at once.

The level is a mixture of two normals: the last reading was sound, or it was wild. Each new reading is
explained as wear plus error, as a wild reading, as an unrecorded repair or as a shock, and the explanations
are merged back into those two by their moments. Only a repair ties the indicators together.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from trackwear.core.statespace.convolution import LEAST_SHAPE, observe_wear
from trackwear.core.statespace.parameters import Frame, Parameters, Recovery
from trackwear.core.statespace.series import Series
from trackwear.core.types import BoolArray, FloatArray, IntArray

# The chance of a lasting step that nothing else explains. Without it, the filter would reject every
# reading after such a step as wild.
_SHOCK_RATE = 1e-4
# The chance that a repair leaves a given indicator as it was.
_SPARED = 0.1
# Trials × indicators × sections in one block, so that a step's arrays stay in the processor's cache.
_BLOCK = 4000


class Trial(NamedTuple):
    """Parameters to try. The first trial of a run is its reference: the best guess."""

    parameters: Parameters
    log_speed: FloatArray  # (n, k)


class State(NamedTuple):
    """The level at each indicator's latest reading. The leading axis of 2 is sound, then wild."""

    mean: FloatArray  # (2, trials, k, n)
    variance: FloatArray  # (2, trials, k, n)
    wild: FloatArray  # (trials, k, n) the probability that the reading was wild
    owed: FloatArray  # (k, n) the probability of a repair since, seen on other indicators


@dataclass(frozen=True, eq=False)
class Trace:
    """What a run found. Probabilities are those of the reference trial."""

    state: State
    # (trials, k, v) of each reading given those before it; 0 where no increment leads to it.
    log_density: FloatArray
    # (v,) What the sum of the reference's log densities lacks of the visit's joint log density.
    coupling: FloatArray
    wild: FloatArray  # (k, v) judged with the next reading, where there is one
    repair: FloatArray  # (v,) since the visit before

    def totals(self, series: Series) -> FloatArray:
        """(trials, n, k) each section's log-likelihoods."""
        return np.stack([series.totals(row) for row in self.log_density])


class _Inputs(NamedTuple):
    rate: FloatArray  # (trials, k, 1), as are the next three
    error_variance: FloatArray
    wild_rate: FloatArray
    wild_variance: FloatArray
    repair_rate: float
    levels: Recovery


class _Reading(NamedTuple):
    level: FloatArray  # (k, n)
    seen: BoolArray
    continues: BoolArray
    restored: BoolArray  # whether the level starts from where an intervention left it
    first: BoolArray  # whether the indicator had no reading before
    run_variance: FloatArray
    error_factor: FloatArray
    shape: FloatArray  # (trials, k, n) of the wear since the previous reading


class _Verdict(NamedTuple):
    log_density: FloatArray  # (trials, k, n)
    coupling: FloatArray  # (n,)
    previous_wild: FloatArray  # (k, n)
    repair_if_sound: FloatArray  # (k, n)


def run_filter(
    series: Series, frame: Frame, levels: Recovery, trials: list[Trial], sections: IntArray | None = None
) -> Trace:
    """Filter all sections, or only the given ones; the results for the others are then zero."""
    offsets = series.visits.offsets
    lengths = np.diff(offsets)
    (k, visits), count = series.level.shape, len(trials)
    chosen = np.arange(series.sections) if sections is None else sections
    # With the longest first, the sections still running at any step are the leading ones.
    chosen = chosen[np.argsort(-lengths[chosen], kind="stable")]
    inputs = _inputs([trial.parameters for trial in trials], levels)
    exponents, clock = np.unique([trial.parameters.exponent for trial in trials], return_inverse=True)
    spans = np.stack([series.spans(frame, exponent) for exponent in exponents])
    shapes = np.stack([np.exp(trial.log_speed + trial.parameters.log_rate).T for trial in trials])
    first = series.previous < 0
    restored = series.visits.after_work & (levels.examples > 0)[:, None]
    columns = (
        series.level,
        series.seen,
        series.continues,
        restored,
        first,
        series.run_variance,
        series.error_factor,
    )

    final = _empty_state(count, k, series.sections)
    log_density, coupling = np.zeros((count, k, visits)), np.zeros(visits)
    wild, previous_wild, repair = np.zeros((3, k, visits))
    size = max(_BLOCK // (count * k), 32)
    for block in (chosen[start : start + size] for start in range(0, len(chosen), size)):
        state, block_shapes, remaining = (
            _empty_state(count, k, len(block)),
            shapes[..., block],
            lengths[block],
        )
        for step in range(remaining[0]):
            running = int(np.count_nonzero(remaining > step))
            rows = offsets[block[:running]] + step
            span = spans[..., rows] if len(spans) == 1 else spans[..., rows][clock]
            reading = _Reading._make(
                [
                    *(array.take(rows, axis=1) for array in columns),
                    np.maximum(block_shapes[..., :running] * span, LEAST_SHAPE),
                ]
            )
            live = State(*(array[..., :running] for array in state))
            verdict = _step(live, reading, inputs)
            log_density[..., rows], coupling[rows], previous_wild[:, rows], repair[:, rows] = verdict
            wild[:, rows] = live.wild[0]
        for whole, part in zip(final, state, strict=True):
            whole[..., block] = part

    indicator, visit = np.nonzero(series.continues)
    wild[indicator, series.previous[indicator, visit]] = previous_wild[indicator, visit]
    repair = (repair * (1 - wild) * series.continues).max(axis=0)
    return Trace(final, log_density, coupling, wild * series.seen, repair)


def _inputs(trials: list[Parameters], levels: Recovery) -> _Inputs:
    logs = [(p.log_rate, 2 * p.log_error, p.log_wild_rate, 2 * p.log_wild_scale) for p in trials]
    rate, error, wild_rate, wild = np.exp(np.array(logs)).transpose(1, 0, 2)[..., None]
    columns = Recovery(**{name: value[:, None] for name, value in vars(levels).items()})
    return _Inputs(rate, error, wild_rate, wild, trials[0].repair_rate, columns)


def _empty_state(trials: int, k: int, n: int) -> State:
    return State(
        np.zeros((2, trials, k, n)), np.zeros((2, trials, k, n)), np.zeros((trials, k, n)), np.zeros((k, n))
    )


def _step(state: State, reading: _Reading, inputs: _Inputs) -> _Verdict:
    """Update `state` in place with one visit of each section."""
    y, shape, rate = reading.level, reading.shape, inputs.rate
    noise = inputs.error_variance * reading.error_factor**2 + reading.run_variance

    # Wear plus error, from each of the two levels.
    total, change = state.variance + noise, y - state.mean
    worn, wear, wear_variance = observe_wear(shape, rate, change, total)
    kept = noise / total
    worn_offset = kept * (wear - change)
    worn_variance = kept * (state.variance + kept * wear_variance)
    sound_rate = reading.continues * (1 - inputs.wild_rate)
    worn[0] *= (1 - state.wild) * sound_rate
    worn[1] *= state.wild * sound_rate

    # The other explanations are broad, so the two levels can be merged for them.
    apart = state.mean[1] - state.mean[0]
    before = state.mean[0] + state.wild * apart
    doubt = state.variance[0] + state.wild * (state.variance[1] - state.variance[0])
    doubt += state.wild * (1 - state.wild) * apart**2
    drift = shape / rate
    fresh_mean, fresh_variance = _fresh_level(before[0], drift[0], drift[0] / rate[0], reading, inputs.levels)
    expected = np.where(reading.continues, before + drift, fresh_mean)
    expected_variance = np.where(reading.continues, doubt + drift / rate, fresh_variance)
    surprise = y - expected
    broad = _broad_density(surprise, inputs.wild_variance + noise + expected_variance)
    gain = expected_variance / (expected_variance + (2 * (inputs.wild_variance + noise) + surprise**2) / 3)
    wild, shock = inputs.wild_rate * broad, _SHOCK_RATE * broad

    # A fresh start: certain after a recorded intervention, and possible anywhere as an unrecorded repair.
    fresh_surprise = y - fresh_mean
    fresh = _broad_density(fresh_surprise, fresh_variance + noise[0])
    drop = (before[0] - y) / np.sqrt(doubt[0] + noise[0])
    fresh *= np.where(reading.continues, 0.5 + 0.5 * np.tanh(drop - 1), 1)
    fresh_variance = np.maximum(fresh_variance, (2 * fresh_variance + fresh_surprise**2) / 3)
    fresh_gain = fresh_variance / (fresh_variance + noise[0])
    unrepaired = worn[0] + worn[1] + wild + shock
    chance, news, coupling = _repair_chance(unrepaired[0], fresh, state.owed, reading, inputs.repair_rate)
    fresh *= np.where(reading.continues, chance / (1 - chance), 1)

    sound = worn[0] + worn[1] + shock + fresh
    fresh_offset = (fresh_gain - 1) * fresh_surprise
    offset = (worn[0] * worn_offset[0] + worn[1] * worn_offset[1] + fresh * fresh_offset) / sound
    squares = worn * (worn_variance + worn_offset**2)
    square = squares[0] + squares[1] + shock * noise + fresh * (fresh_gain * noise + fresh_offset**2)
    density = sound + wild
    previous_wild = (worn[1, 0] + state.wild[0] * (wild[0] + shock[0] + fresh)) / density[0]

    seen = True if reading.seen.all() else reading.seen
    np.copyto(state.mean[0], y + offset, where=seen)
    np.copyto(state.variance[0], np.maximum(square / sound - offset**2, 0), where=seen)
    np.copyto(state.mean[1], expected + gain * surprise, where=seen)
    np.copyto(state.variance[1], (1 - gain) * expected_variance, where=seen)
    np.copyto(state.wild, wild / density, where=seen)
    state.owed[...] = np.where(reading.seen, 0, chance)
    log_density = np.log(density * (1 - chance)) * reading.continues
    return _Verdict(log_density, coupling, previous_wild, news * fresh / sound[0])


def _fresh_level(
    before: FloatArray, wear: FloatArray, wear_variance: FloatArray, reading: _Reading, levels: Recovery
) -> tuple[FloatArray, FloatArray]:
    """The level's mean and variance if it starts afresh: after a repair, or as any section of the group."""
    mean = levels.restored + levels.memory * np.where(reading.first, 0, before - levels.worn)
    # An unrecorded repair is put midway between the two readings.
    share = np.where(reading.continues, 0.5, 1)
    repaired = reading.continues | reading.restored
    return (
        np.where(repaired, mean + share * wear, levels.mean),
        np.where(repaired, levels.restored_variance + share * wear_variance, levels.variance),
    )


def _repair_chance(
    unrepaired: FloatArray, fresh: FloatArray, owed: FloatArray, reading: _Reading, rate: float
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Each indicator's chance of having been repaired, judged by the other indicators alone.

    Also returns the share of that chance which is new at this visit, and the visit's `Trace.coupling`.
    """
    otherwise = unrepaired + owed * (fresh - unrepaired)
    ratio = np.where(reading.continues, _SPARED + (1 - _SPARED) * fresh / otherwise, 1)
    odds = rate / (1 - rate) * ratio.prod(axis=0)
    seen_elsewhere = odds / (odds + ratio)
    new = (1 - owed) * (1 - _SPARED) * seen_elsewhere
    chance = np.minimum(owed + new, 1 - _SPARED / 2)
    counted = np.log1p(seen_elsewhere * (ratio - 1)).sum(axis=0)
    coupling = np.log((1 - rate) * (1 + odds)) - counted
    return chance, new / np.maximum(owed + new, 1e-300), coupling


def _broad_density(deviation: FloatArray, scale_squared: FloatArray) -> FloatArray:
    """Student's t with two degrees of freedom, whose tails leave nothing impossible."""
    base = 2 * scale_squared + deviation**2
    return np.asarray(scale_squared / (base * np.sqrt(base)))
