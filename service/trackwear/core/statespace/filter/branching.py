"""Where a hypothesis splits: a repair or a wet spot may have come, and a reading may be wild or a leap."""

import math
from typing import NamedTuple

from trackwear.core.numerics.compiled import compilable
from trackwear.core.statespace.filter.predict import intervene, turn_wet, wear_moments, wear_unread
from trackwear.core.statespace.filter.state import (
    LEAP,
    REPAIR,
    STEADY,
    Record,
    Records,
    copy,
    has,
    level_of,
    reset,
)
from trackwear.core.statespace.filter.update import (
    Innovation,
    broad_density,
    condition,
    start_afresh,
    take_wild,
    weigh,
)
from trackwear.core.types import FloatArray

# A branch with less than this share of its hypothesis's weight is not followed.
_FOLLOWED = 2e-3
# The chance that what looked like a wild reading was a lasting leap of the level.
_LEAP_AFTER_WILD = 0.03
# No later reading can judge the last one. If it is high, a leap is taken to be this much likelier than a wild
# reading, so that it gives the state. This errs on the safe side. The second odds hold where a repeat run or another
# indicator shows the same.
_LAST_LEAP_ODDS, _CONFIRMED_ODDS = 1.2, 9.0


class Explanations(NamedTuple):
    """A reading's density under each explanation, times that explanation's chance."""

    sound: float
    wild: float
    leap: float
    noise: float  # the variance of a sound reading's error
    span: float
    innovation: Innovation  # of a sound reading that ends an increment


@compilable
def branch_repairs(
    pool: Records, count: int, model: Record, recovery: Record, step: Record, readings: Records
) -> int:
    """Add a repaired copy of each hypothesis that the readings lie well below. Returns the new count.

    A repair lowers the level: its chance is nil for a drop of one standard deviation, and whole from three.
    """
    for place in range(count):
        h, drop = pool[place], 0.0
        for i in range(model.indicators):
            x, reading = level_of(i), readings[i]
            if reading.continues and reading.level < h.mean[x]:
                variance = h.covariance[x, x] + error_variance(h, model, i, reading)
                drop = max(drop, (h.mean[x] - reading.level) / math.sqrt(variance))
        if drop > 1:
            share = min((drop - 1) / 2, 1.0)
            repaired = pool[count]
            copy(h, repaired, model.size)
            repaired.weight *= model.repair_rate * share * share * (3 - 2 * share)
            repaired.events = 1 << REPAIR
            intervene(repaired, model, recovery, False)
            count += 1
        h.weight *= 1 - model.repair_rate
    return count


@compilable
def branch_wet_spots(pool: Records, count: int, model: Record, step: Record) -> int:
    """Add a copy of each steady hypothesis in which a wet spot begins. Returns the new count."""
    chance = -math.expm1(-model.wet_rate * step.days)
    for place in range(count):
        h = pool[place]
        if h.course == STEADY and h.events == 0 and chance > 0:
            copy(h, pool[count], model.size)
            pool[count].weight *= chance
            h.weight *= 1 - chance
            turn_wet(pool[count], model, step.span)
            count += 1
    return count


@compilable
def error_variance(h: Record, model: Record, i: int, reading: Record) -> float:
    variance: float = model.error_variance[i] * reading.error_size * h.error_factor**2 + reading.variance
    return variance


@compilable
def explain(
    table: FloatArray, h: Record, model: Record, i: int, step: Record, reading: Record
) -> Explanations:
    """How well each explanation accounts for indicator i's reading."""
    repaired, noise = has(h.events, REPAIR), error_variance(h, model, i, reading)
    span = step.span / 2 if repaired else step.span
    wear, variance = wear_moments(h, model, i, span)
    surprise, wild_rate = reading.level - h.mean[level_of(i)] - wear, model.wild_rate[i]
    far = broad_density(surprise, model.wild_variance[i] + noise + variance)
    if reading.continues and not repaired:
        innovation = weigh(table, h, model, i, reading.level, noise, span)
        sound = innovation.density
    else:
        innovation = Innovation(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
        sound = broad_density(surprise, variance + noise)
    leap = _LEAP_AFTER_WILD if has(h.earlier_events, i) and reading.continues else 0.0
    if reading.last and surprise > 0:
        confirmed = reading.repeated or (h.events >> LEAP) & ((1 << i) - 1) != 0
        leap = max(leap, wild_rate * (_CONFIRMED_ODDS if confirmed else _LAST_LEAP_ODDS))
    return Explanations((1 - wild_rate) * sound, wild_rate * far, leap * far, noise, span, innovation)


@compilable
def take_reading(
    pool: Records,
    place: int,
    count: int,
    model: Record,
    i: int,
    reading: Record,
    found: Explanations,
    work: FloatArray,
) -> int:
    """Condition a hypothesis on the reading, with a branch for each explanation. Returns the new count."""
    h, size, y = pool[place], model.size, reading.level
    total = found.sound + found.wild + found.leap
    followed = total * _FOLLOWED
    # A wild reading at the start of a stretch can only show later.
    fresh = not reading.continues or has(h.events, REPAIR)
    weight, left = h.weight, total
    if found.leap > followed:
        copy(h, pool[count], size)
        reset(pool[count], size, level_of(i), y, found.noise)
        pool[count].weight, pool[count].events = weight * found.leap, h.events | 1 << (LEAP + i)
        left, count = left - found.leap, count + 1
    if found.wild > followed or found.leap > followed or not reading.continues:
        wild = h
        if found.sound > followed:
            wild, count = pool[count], count + 1
            copy(h, wild, size)
        wear_unread(wild, model, i, found.span)
        take_wild(wild, size, i, y, model.wild_variance[i] + found.noise, work)
        wild.weight, wild.events = weight * found.wild, h.events | 1 << i
        left -= found.wild
        if not found.sound > followed:
            return count
    h.weight = weight * left
    if fresh:
        wear_unread(h, model, i, found.span)
        start_afresh(h, size, i, y, found.noise)
    else:
        condition(h, size, i, y, found.noise, found.innovation, work)
    return count
