"""Moves a hypothesis on by one step: interventions, changes of speed, settlement, clay and unread wear."""

import math

from trackwear.core.numerics.compiled import compilable
from trackwear.core.statespace.filter.state import (
    CLAY,
    CYCLE,
    REPAIR,
    SETTLEMENT,
    STEADY,
    WET,
    Record,
    combine,
    has,
    level_of,
    reset,
    speed_of,
)
from trackwear.core.statespace.model.parameters import SETTLEMENT_SPREAD, WET_SPREAD


@compilable
def draw_speeds(h: Record, model: Record, widening: float) -> None:
    """The speeds of any section of the group, at the start of a cycle. `widening` adds to their variance."""
    reset(h, model.size, CYCLE, 0.0, 0.0)
    for i in range(model.indicators):
        reset(h, model.size, speed_of(i), model.log_speed[i], model.own_variance + widening / 4)
        h.learnt[i] = 0.0
    shift_speeds(h, model, 0.0, model.shared_variance + widening, False)
    shift_speeds(h, model, 0.0, model.cycle_variance, True)


@compilable
def shift_speeds(h: Record, model: Record, mean: float, variance: float, for_the_cycle: bool) -> None:
    """Add one normal variable to all log speeds, for good or until the next intervention."""
    for i in range(model.indicators):
        v = speed_of(i)
        h.mean[v] += mean
        # The third cumulant stays as it is, and it goes with `learnt` times the square of the variance.
        h.learnt[i] *= (h.covariance[v, v] / (h.covariance[v, v] + variance)) ** 2
        for j in range(model.indicators):
            h.covariance[speed_of(i), speed_of(j)] += variance
        if for_the_cycle:
            h.covariance[speed_of(i), CYCLE] += variance
            h.covariance[CYCLE, speed_of(i)] += variance
    if for_the_cycle:
        h.mean[CYCLE] += mean
        h.covariance[CYCLE, CYCLE] += variance


@compilable
def intervene(h: Record, model: Record, recovery: Record, renews: bool) -> None:
    """Restore the levels, and start a new cycle with its own speed and settlement."""
    size = model.size
    for i in range(model.indicators):
        x, before = level_of(i), h.mean[level_of(i)]
        after = recovery.intercept[i] + recovery.memory[i] * before
        variance = recovery.variance[i] + recovery.memory[i] ** 2 * h.covariance[x, x]
        reset(h, size, x, after if recovery.examples[i] > 0 else min(after, before), variance)
        combine(h, size, speed_of(i), 1.0, CYCLE, -1.0)
    if renews:
        draw_speeds(h, model, 0.0)
    else:
        reset(h, size, CYCLE, 0.0, 0.0)
        shift_speeds(h, model, model.ageing, 0.0, False)
        shift_speeds(h, model, 0.0, model.cycle_variance, True)
    reset(h, size, SETTLEMENT, 1.0, SETTLEMENT_SPREAD**2)
    if renews or h.course == WET:
        h.course = STEADY


@compilable
def turn_wet(h: Record, model: Record, span: float) -> None:
    """A wet spot begins at a uniformly random time within this step.

    The step is then worn at the new speed throughout, so the levels lose the wear of the part before.
    """
    gain = span * math.expm1(model.wet_size)
    for i in range(model.indicators):
        extra = gain * math.exp(h.mean[speed_of(i)])
        h.mean[level_of(i)] -= extra / 2
        h.covariance[level_of(i), level_of(i)] += extra**2 / 12
    shift_speeds(h, model, model.wet_size, WET_SPREAD**2, True)
    h.course = WET


@compilable
def drift(h: Record, model: Record, step: Record) -> None:
    """Everything of a step that is linear in the state. An unrecorded repair lies midway in it."""
    size, repaired = model.size, has(h.events, REPAIR)
    unsettled = math.sqrt(step.unsettled) if repaired else step.unsettled
    drying = step.drying / 2 if repaired else step.drying
    if model.wander > 0:
        shift_speeds(h, model, 0.0, model.wander * step.days, False)
    settles = h.covariance[SETTLEMENT, SETTLEMENT] > 1e-10
    for i in range(model.indicators):
        x = level_of(i)
        if settles and model.settlement[i] != 0:
            combine(h, size, x, 1.0, SETTLEMENT, model.settlement[i] * (1 - unsettled))
        if h.covariance[CLAY, CLAY] > 0:
            combine(h, size, x, 1.0, CLAY, model.clay_gain[i] * drying)
            # Clay's gain comes in jumps, as other wear does.
            h.covariance[x, x] += abs(h.mean[CLAY] * model.clay_gain[i] * drying) * mean_jump(h, model, i)
    if settles:
        combine(h, size, SETTLEMENT, unsettled, SETTLEMENT, 0.0)


@compilable
def mean_jump(h: Record, model: Record, i: int) -> float:
    jump: float = model.jump[i] * h.jump_factor
    if model.jump_power != 0:
        jump *= math.exp(model.jump_power * (h.mean[speed_of(i)] - model.log_speed[i]))
    return jump


@compilable
def wear_moments(h: Record, model: Record, i: int, span: float) -> tuple[float, float]:
    """The mean of indicator i's wear over `span`, and the variance of its level after it.

    The wear is gamma with a lognormal mean w, so it adds w × jump + w² (e^v − 1) at a log variance v, and it
    covaries with the state as w times the log speed does.
    """
    x, v = level_of(i), speed_of(i)
    doubt = h.covariance[v, v]
    wear = span * math.exp(h.mean[v] + doubt / 2)
    added = wear * (mean_jump(h, model, i) + 2 * h.covariance[x, v] + wear * math.expm1(doubt))
    return wear, h.covariance[x, x] + added


@compilable
def wear_unread(h: Record, model: Record, i: int, span: float) -> None:
    """Add wear that no reading shows to indicator i's level."""
    x = level_of(i)
    before = h.mean[x]
    wear, variance = wear_moments(h, model, i, span)
    combine(h, model.size, x, 1.0, speed_of(i), wear)
    h.mean[x], h.covariance[x, x] = before + wear, variance
