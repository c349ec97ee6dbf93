"""Maximises a group's likelihood, with each indicator filtered alone.

A round takes a Newton step in the free parameters, and estimates the rest directly from the same run of the filter.
"""

from dataclasses import dataclass, replace

import numpy as np

from trackwear.core.statespace.filter.driver import WORTH_THREADS, Trace, log_densities, trace
from trackwear.core.statespace.fit.calendar import with_calendar
from trackwear.core.statespace.fit.dependence import dependence, group_speed_information
from trackwear.core.statespace.fit.free import FREE, Coordinates
from trackwear.core.statespace.fit.newton import DIFFERENCE, MOST_ROUNDS, Step, newton_step, score
from trackwear.core.statespace.fit.recovery import with_recoveries
from trackwear.core.statespace.fit.sample import Sample
from trackwear.core.statespace.model.parameters import Parameters
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.types import FloatArray
from trackwear.threads import in_threads

# Where fewer readings than this are wild, the parameters of wild readings change no date.
_RARE = np.log(0.002)
# The round in which the calendar is tried at the latest.
_PATIENCE = 6


@dataclass(frozen=True, eq=False)
class Maximum:
    """`model` has taken the last step. The rest is from just before it."""

    sample: Sample
    model: StateSpaceModel
    step: Step
    trace: Trace
    tried: StateSpaceModel  # the model of `trace`
    scores: FloatArray  # (p, s, k)
    common_share_variance: float
    converged: bool

    def score_of(self, parameters: Parameters) -> FloatArray:
        """(s, k) the score of each reading towards other parameters."""
        return _score(self.tried, parameters, self.sample.timeline, self.trace)


def maximise(
    sample: Sample, model: StateSpaceModel, names: tuple[str, ...], tolerance: float, *, calendar: bool = True
) -> Maximum:
    """Iterate from `model` until none of the named parameters moves by more than `tolerance` standard errors."""
    timeline, last = sample.timeline, None
    model = replace(model, parameters=replace(model.parameters, repeat_error=sample.repeat_error))
    for done in range(MOST_ROUNDS):
        tried, coordinates, found = model, Coordinates(names, model.parameters), trace(model, timeline)
        scores = _scores(model, coordinates, timeline, found)
        apart = replace(model.parameters, spread=0.0, own_spread=model.parameters.spread)
        information = group_speed_information(apart, timeline, found)
        step = last = newton_step(coordinates, sample, scores, information, _prior_weight(coordinates), last)
        shared = dependence(model, timeline, found)
        parameters = replace(
            coordinates.moved(step.change * step.damping),
            overlap=shared.overlap,
            common_share=shared.common_share,
            repair_rate=_repair_rate(timeline, found),
        )
        model, calendar_moved = with_recoveries(replace(model, parameters=parameters), timeline, found), False
        # Tried too soon, the calendar would take up what the parameters have yet to explain.
        settled = _settled(step, tolerance)
        if calendar and (settled or done == _PATIENCE or not model.calendar.is_empty):
            model, calendar_moved = with_calendar(model, timeline, found)
        converged = settled and not calendar_moved
        if converged:
            break
    return Maximum(sample, model, step, found, tried, scores, shared.common_share_variance, converged)


def _score(model: StateSpaceModel, parameters: Parameters, timeline: Timeline, found: Trace) -> FloatArray:
    changed = log_densities(replace(model, parameters=parameters), timeline, like=(model, found.inputs))
    return score(changed, found.log_density)


def _scores(model: StateSpaceModel, coordinates: Coordinates, timeline: Timeline, found: Trace) -> FloatArray:
    """(p, s, k). An indicator's own parameter touches no other's readings, so one run tries it for all of them."""
    size = len(coordinates.values)
    scores = np.zeros((size, *timeline.level.shape))

    def fill(name: str) -> None:
        slots, difference = coordinates.slots[name], DIFFERENCE * FREE[name].longest_step
        moved = coordinates.moved(np.where(np.isin(np.arange(size), slots), difference, 0.0), [name])
        slope = _score(model, moved, timeline, found) / difference
        if len(slots) == 1:
            scores[slots[0]] = slope
        else:
            scores[slots, :, np.arange(len(slots))] = slope.T

    rare = (model.parameters.log_wild_rate < _RARE).all()
    names = [name for name in coordinates.names if not (rare and name == "log_wild_scale")]
    if timeline.level.size > WORTH_THREADS:
        in_threads(fill, names)
    else:
        for name in names:
            fill(name)
    return scores


def _prior_weight(coordinates: Coordinates) -> FloatArray:
    """(p,) Each indicator's likelihood speaks of a shared parameter once, and so must its prior."""
    counts = np.array([len(slots) for slots in coordinates.slots.values()])
    return np.asarray(np.repeat(len(coordinates.parameters.log_speed) / counts, counts))


def _settled(step: Step, tolerance: float) -> bool:
    small, slots = step.settled(tolerance), step.coordinates.slots
    rare = (step.coordinates.values + np.maximum(step.change, 0))[slots["log_wild_rate"]] < _RARE
    small[slots["log_wild_rate"][rare]] = small[slots["log_wild_scale"][rare]] = True
    return bool(small.all())


def _repair_rate(timeline: Timeline, found: Trace) -> float:
    """The share of visits that follow an unrecorded repair, with a prior of 1% worth twenty visits.

    A drop at a section's last visit does not count yet: it would only vouch for itself.
    """
    counted = timeline.continues & timeline.followed[:, None]
    repairs, visits = (found.notes["repair"] * counted).sum(axis=0).max(), counted.sum(axis=0).max()
    return float(np.clip((repairs + 0.2) / (visits + 20), 2e-4, 0.4))
