"""The filter's loop over sections and steps, and what it leaves behind."""

import math
from typing import NamedTuple

import numpy as np

from trackwear.core.numerics.compiled import compilable, compiled
from trackwear.core.statespace.filter.branching import (
    branch_repairs,
    branch_wet_spots,
    error_variance,
    explain,
    take_reading,
)
from trackwear.core.statespace.filter.collapse import (
    collapse,
    course_weight,
    merge,
    settle_strays,
    thin,
    total_weight,
)
from trackwear.core.statespace.filter.predict import (
    draw_speeds,
    drift,
    intervene,
    mean_jump,
    wear_moments,
    wear_unread,
)
from trackwear.core.statespace.filter.state import (
    CLAY,
    LEAP,
    REPAIR,
    SETTLEMENT,
    STEADY,
    STRAY,
    WET,
    Mixture,
    Record,
    Records,
    copy,
    has,
    level_of,
    reset,
    speed_of,
)
from trackwear.core.statespace.filter.update import SKEW
from trackwear.core.statespace.model.parameters import CLAY_SPREAD
from trackwear.core.types import FloatArray, IntArray

# How many hypotheses may enter a branching. One branching at most triples them.
MOST_HYPOTHESES = 48
# What a stray section's log speeds have in variance beyond their group's.
_STRAY_VARIANCE = 1.0

# What the filter knew of one indicator at one step. All but the last three are from before the step's readings.
NOTE = np.dtype(
    [
        (name, float)
        for name in (
            "expected",  # the level
            "variance",  # of that level
            "noise",  # the variance of the reading's error
            "wear",  # the gamma wear within `expected`
            "log_speed",
            "with_speed",  # the covariance of the level and the log speed
            "clay",  # the section's sensitivity
            "wild",  # the probability that the reading is wild, judged with the next visit
            "leap",  # that the level leapt
            "repair",  # that an unrecorded repair came before the visit
        )
    ]
)


class Inputs(NamedTuple):
    """See `state` for the records."""

    model: Records  # (1,)
    traits: FloatArray  # (4, t) as `Traits`
    recoveries: Records  # the first also serves unrecorded repairs
    offsets: IntArray  # (n + 1,)
    steps: Records  # (s,)
    readings: Records  # (s, k)
    table: FloatArray  # `corrections()`


@compiled
def follow(
    inputs: Inputs, pool: Records, work: FloatArray, log_density: FloatArray, notes: Records, last: Mixture
) -> None:
    """Filter every section, and fill those of `log_density` (s, k), `notes` (s, k) and `last` that have rows.

    A log density is that of one reading given the earlier visits, and not its own visit's other readings:
    common jumps must not pass for changes of speed. It is left alone where no increment leads to the reading.
    """
    model = inputs.model[0]
    for section in range(len(inputs.offsets) - 1):
        count = _start(pool, model, inputs.traits)
        for row in range(inputs.offsets[section], inputs.offsets[section + 1]):
            step, readings = inputs.steps[row], inputs.readings[row]
            count = _predict(pool, count, model, inputs.recoveries, step, readings)
            if len(notes):
                _note_forecast(pool, count, model, step, readings, notes[row])
            if len(log_density):
                for i in range(1, model.indicators):
                    if readings[i].continues:
                        log_density[row, i] = math.log(
                            _density(inputs.table, pool, count, model, i, step, readings[i])
                        )
            count, first = _update(inputs.table, pool, count, model, step, readings, work)
            if len(log_density) and readings[0].continues:
                log_density[row, 0] = math.log(first)
            if len(notes):
                _note_events(pool, count, model, notes, row, row > inputs.offsets[section])
            for place in range(count):
                pool[place].earlier_events = 0
            settle_strays(pool, count)
            count = collapse(pool, count, model)
        if len(last.weight):
            _keep(pool, count, model, last, section)


@compilable
def _start(pool: Records, model: Record, traits: FloatArray) -> int:
    """The prior: any section of the group, of each trait. Returns the number of hypotheses."""
    count = 0
    for trait in range(traits.shape[1]):
        for stray in range(2 if model.stray_rate > 0 else 1):
            h, on_clay = pool[count], traits[3, trait]
            h.weight = traits[0, trait] * (model.stray_rate if stray else 1 - model.stray_rate)
            h.trait, h.course, h.events, h.earlier_events = trait, STRAY if stray else STEADY, 0, 0
            h.error_factor, h.jump_factor = traits[1, trait], traits[2, trait]
            # A history may begin soon after a tamping.
            reset(h, model.size, SETTLEMENT, 0.03, 0.01)
            reset(h, model.size, CLAY, on_clay, on_clay * CLAY_SPREAD**2)
            for i in range(model.indicators):
                reset(h, model.size, level_of(i), model.usual_mean[i], model.usual_variance[i])
            draw_speeds(h, model, _STRAY_VARIANCE * stray)
            count += 1
    return count


@compilable
def _predict(
    pool: Records, count: int, model: Record, recoveries: Records, step: Record, readings: Records
) -> int:
    """All that comes before the step's readings, but the gamma wear."""
    count = thin(pool, count, MOST_HYPOTHESES, model.size)
    for place in range(count):
        h = pool[place]
        h.earlier_events, h.events = h.events, 0
        if step.recovery >= 0:
            intervene(h, model, recoveries[step.recovery], step.renews)
    if step.recovery < 0:
        count = branch_repairs(pool, count, model, recoveries[0], step, readings)
    if model.wet_rate > 0:
        total = total_weight(pool, count)
        count = collapse(pool, branch_wet_spots(pool, count, model, step), model)
        for place in range(count):
            pool[place].weight *= total
    for place in range(count):
        drift(pool[place], model, step)
    return count


@compilable
def _update(
    table: FloatArray,
    pool: Records,
    count: int,
    model: Record,
    step: Record,
    readings: Records,
    work: FloatArray,
) -> tuple[int, float]:
    """Take the readings one by one. Returns the new count, and the density of the first indicator's reading."""
    wet, total, first = course_weight(pool, count, WET), total_weight(pool, count), 1.0
    for i in range(model.indicators):
        reading, count = readings[i], thin(pool, count, MOST_HYPOTHESES, model.size)
        for place in range(count):
            h = pool[place]
            if step.at_work and reading.last:
                reset(h, model.size, level_of(i), reading.level, error_variance(h, model, i, reading))
            elif step.at_work or math.isnan(reading.level):
                wear_unread(h, model, i, step.span / 2 if has(h.events, REPAIR) else step.span)
            else:
                found = explain(table, h, model, i, step, reading)
                count = take_reading(pool, place, count, model, i, reading, found, work)
        density = total_weight(pool, count)
        first = density if i == 0 else first
        for place in range(count):
            pool[place].weight /= density
    # The evidence for a wet spot is evidence on the speed, and is tempered like it.
    now = course_weight(pool, count, WET)
    if model.indicators > 1 and 0 < wet < total and 1e-12 < now < 1 - 1e-12:
        tempering = 1 / (1 + (model.indicators - 1) * model.overlap)
        factor = (now / (1 - now) * (total - wet) / wet) ** (tempering - 1)
        for place in range(count):
            pool[place].weight *= factor if pool[place].course == WET else 1.0
    return count, first


@compilable
def _density(
    table: FloatArray, pool: Records, count: int, model: Record, i: int, step: Record, reading: Record
) -> float:
    density = 0.0
    for place in range(count):
        found = explain(table, pool[place], model, i, step, reading)
        density += pool[place].weight * (found.sound + found.wild + found.leap)
    return density


@compilable
def _note_forecast(
    pool: Records, count: int, model: Record, step: Record, readings: Records, notes: Records
) -> None:
    """The moments of the mixture without its repairs."""
    for i in range(model.indicators):
        x, v, note, total = level_of(i), speed_of(i), notes[i], 0.0
        for place in range(count):
            h = pool[place]
            if has(h.events, REPAIR):
                continue
            wear, variance = wear_moments(h, model, i, step.span)
            total += h.weight
            share, apart = h.weight / total, h.mean[x] + wear - note.expected
            with_speed = h.covariance[x, v] + wear * h.covariance[v, v]
            note.variance += share * (variance + (1 - share) * apart**2 - note.variance)
            note.with_speed += share * (
                with_speed + (1 - share) * apart * (h.mean[v] - note.log_speed) - note.with_speed
            )
            note.expected += share * apart
            note.noise += share * (error_variance(h, model, i, readings[i]) - note.noise)
            note.wear += share * (wear - note.wear)
            note.log_speed += share * (h.mean[v] - note.log_speed)
            note.clay += share * (h.mean[CLAY] - note.clay)


@compilable
def _note_events(
    pool: Records, count: int, model: Record, notes: Records, row: int, has_earlier: bool
) -> None:
    """The probabilities of this step's events, and second thoughts on those of the step before."""
    total = total_weight(pool, count)
    for back in range(2 if has_earlier else 1):
        for i in range(model.indicators):
            note = notes[row - back, i]
            note.wild = note.leap = note.repair = 0.0
            for place in range(count):
                h = pool[place]
                events, share = h.earlier_events if back else h.events, h.weight / total
                # A leap shows at its second reading, and then the first was no wild one.
                leapt = has(h.events, LEAP + i) and has(h.earlier_events, i)
                note.wild += share * (has(events, i) and not (back and leapt))
                note.leap += share * (has(events, LEAP + i) or (back == 1 and leapt))
                note.repair += share * has(events, REPAIR)


@compilable
def _keep(pool: Records, count: int, model: Record, last: Mixture, section: int) -> None:
    """Copy the heaviest hypotheses out, after merging each of the others into the one most like it."""
    size = model.size
    for place in range(count):
        for other in range(place + 1, count):
            if pool[other].weight > pool[place].weight:
                copy(pool[place], pool[count], size)
                copy(pool[other], pool[place], size)
                copy(pool[count], pool[other], size)
    room = min(last.weight.shape[1], count)
    for place in range(room, count):
        h, nearest, least = pool[place], 0, np.inf
        for other in range(room):
            twin = pool[other]
            distance = (
                abs(twin.trait - h.trait) + 4 * (twin.course != h.course) + 8 * (twin.events != h.events)
            )
            nearest, least = (other, distance) if distance < least else (nearest, least)
        merge(pool[nearest], h, size)
    for place in range(room):
        h = pool[place]
        last.weight[section, place], last.wet[section, place] = h.weight, h.course == WET
        last.error_factor[section, place] = h.error_factor
        for i in range(model.indicators):
            last.jump[section, place, i] = mean_jump(h, model, i)
            last.skew[section, place, i] = -SKEW * h.learnt[i] * h.covariance[speed_of(i), speed_of(i)] ** 2
        for a in range(size):
            last.mean[section, place, a] = h.mean[a]
            for b in range(size):
                last.covariance[section, place, a, b] = h.covariance[a, b]
