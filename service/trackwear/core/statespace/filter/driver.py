"""Lays a model and a timeline out as the compiled filter's records, and runs it."""

from typing import Any, NamedTuple

import numpy as np

from trackwear.core.statespace.filter.convolution import corrections
from trackwear.core.statespace.filter.run import MOST_HYPOTHESES, NOTE, Inputs, follow
from trackwear.core.statespace.filter.state import (
    HYPOTHESIS,
    MODEL,
    READING,
    RECOVERY,
    SHARED,
    STEP,
    Mixture,
    Records,
)
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.statespace.observations.frame import YEAR
from trackwear.core.statespace.observations.histories import Effect, last_of
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.types import FloatArray
from trackwear.threads import in_slices

# One section in this many is taken to be unlike its group. Otherwise a fast section in a uniform group would
# be held to the group's pace.
_STRAY_RATE = 0.005
_KEPT_HYPOTHESES = 6
WORTH_THREADS = 4000  # readings
# Lighter hypotheses are dropped. A fit spares them sooner, if there are many traits to follow.
_NEGLIGIBLE, _NEGLIGIBLE_BY_TRAIT = 1e-5, 3e-5
_NO_NOTES = np.zeros((0, 0), NOTE)
# The parameters that `_steps` uses.
_IN_STEPS = ("exponent", "settling_days", "clay_share", "clay_peak", "clay_focus", "clay_recovery")


class Trace(NamedTuple):
    """What a fit learns from."""

    log_density: FloatArray  # (s, k) of each reading given the earlier ones; 0 unless it ends an increment
    notes: Records  # (s, k) of `NOTE`
    inputs: Inputs

    @property
    def innovations(self) -> FloatArray:
        """(s, k) each reading, less its run's error, less its forecast; 0 where missing."""
        return np.asarray(np.nan_to_num(self.inputs.readings["level"] - self.notes["expected"]))

    @property
    def soundness(self) -> FloatArray:
        """(s, k) the probability that a reading shows wear and error, and nothing else."""
        odd = self.notes["wild"] + self.notes["leap"] + self.notes["repair"]
        return np.asarray(np.maximum(1 - odd, 0) * ~np.isnan(self.inputs.readings["level"]))


def trace(model: StateSpaceModel, timeline: Timeline) -> Trace:
    """Filter for a fit, and keep all that happened on the way.

    Each indicator is filtered alone. By itself it follows the model exactly, while the joint filter only
    approximates the common jumps. That does no harm to a forecast, but a large sample would take it for an effect.
    """
    inputs, shape = _inputs(model, timeline), timeline.level.shape
    log_density, notes = np.zeros((shape[1], shape[0], 1)), np.zeros((shape[1], shape[0], 1), NOTE)
    for i in range(shape[1]):
        _run(_alone(inputs, i), log_density[i], notes[i], 0)
    return Trace(log_density[..., 0].T, notes[..., 0].T, inputs)


def log_densities(
    model: StateSpaceModel, timeline: Timeline, like: tuple[StateSpaceModel, Inputs]
) -> FloatArray:
    """`Trace.log_density` alone. `like` is a model that differs only in its parameters, and its inputs."""
    other, inputs = like[0].parameters, like[1]._replace(**_shared_inputs(model))
    if any(getattr(model.parameters, name) != getattr(other, name) for name in _IN_STEPS):
        inputs = inputs._replace(steps=_steps(model, timeline))
    if model.parameters.error_power != other.error_power:
        inputs = inputs._replace(readings=_readings(model, timeline))
    log_density = np.zeros((*timeline.level.shape[::-1], 1))
    for i, own in enumerate(log_density):
        _run(_alone(inputs, i), own, _NO_NOTES, 0)
    return log_density[..., 0].T


def joint_log_densities(model: StateSpaceModel, timeline: Timeline) -> tuple[FloatArray, Mixture]:
    """(s, k) as `Trace.log_density`, but given all indicators' earlier readings; and each section's last state."""
    log_density = np.zeros(timeline.level.shape)
    return log_density, _run(_inputs(model, timeline), log_density, _NO_NOTES, timeline.sections)


def final_state(model: StateSpaceModel, timeline: Timeline) -> tuple[Mixture, Records]:
    """Filter for a decision: each section's state at its last step, and the notes (s, k).

    Unlike a fit, this allows for stray sections, and trusts a high last reading.
    """
    inputs, notes = _inputs(model, timeline), np.zeros(timeline.level.shape, NOTE)
    inputs.model["stray_rate"], inputs.model["negligible"] = _STRAY_RATE, _NEGLIGIBLE
    read = np.where(np.isnan(timeline.level), timeline.previous, np.arange(len(notes))[:, None])
    latest = np.fmax(last_of(timeline.offsets, read), -1).astype(np.int64)
    section, indicator = np.nonzero(latest >= 0)
    inputs.readings["last"][latest[section, indicator], indicator] = True
    mixture = _run(inputs, np.zeros((0, 0)), notes, timeline.sections)
    used = max(int(mixture.weight.any(axis=0).sum()), 1)
    return Mixture._make(np.ascontiguousarray(part[:, :used]) for part in mixture), notes


def _run(inputs: Inputs, log_density: FloatArray, notes: Records, kept: int) -> Mixture:
    size, shape = int(inputs.model["size"][0]), (kept, _KEPT_HYPOTHESES)
    last = Mixture(
        *(np.zeros(shape), np.zeros(shape), np.ones(shape)),
        np.ones((*shape, inputs.readings.shape[1])),
        np.zeros((*shape, inputs.readings.shape[1])),
        np.zeros((*shape, size)),
        np.zeros((*shape, size, size)),
    )

    def follow_some(sections: slice) -> None:
        some = inputs._replace(offsets=inputs.offsets[sections.start : sections.stop + 1])
        pool, states = np.zeros(3 * MOST_HYPOTHESES + 1, HYPOTHESIS), (part[sections] for part in last)
        follow(some, pool, np.zeros((4, size)), log_density, notes, Mixture._make(states))

    in_slices(follow_some, len(inputs.offsets) - 1, worth_threads=inputs.readings.size > WORTH_THREADS)
    return last


def _inputs(model: StateSpaceModel, timeline: Timeline) -> Inputs:
    return Inputs(
        offsets=timeline.offsets,
        steps=_steps(model, timeline),
        readings=_readings(model, timeline),
        table=corrections(),
        **_shared_inputs(model),
    )


def _alone(inputs: Inputs, i: int) -> Inputs:
    """The inputs of indicator i, as if there were no other."""
    model, recoveries = inputs.model.copy(), inputs.recoveries.copy()
    for records in (model, recoveries):
        for name in records.dtype.names:
            if records.dtype[name].shape:
                records[name][:, 0] = records[name][:, i]
    model["indicators"], model["size"] = 1, SHARED + 2
    return inputs._replace(model=model, recoveries=recoveries, readings=inputs.readings[:, i : i + 1].copy())


def _shared_inputs(model: StateSpaceModel) -> dict[str, Any]:
    p, k = model.parameters, len(model.usual.mean)
    record = np.zeros(1, MODEL)
    shared = {
        "indicators": k,
        "size": SHARED + 2 * k,
        "shared_variance": p.spread**2,
        "own_variance": p.own_spread**2 + 1e-8,
        "cycle_variance": p.cycle_spread**2,
        "ageing": p.ageing,
        "wander": p.wander**2 / YEAR,
        "wet_rate": p.wet_rate / YEAR,
        "wet_size": p.wet_size,
        "repair_rate": p.repair_rate,
        "jump_power": p.jump_power,
        "overlap": p.overlap,
        "negligible": _NEGLIGIBLE + _NEGLIGIBLE_BY_TRAIT * (len(p.traits.share) - 1),
    }
    each = {
        "log_speed": p.log_speed,
        "jump": np.exp(-p.log_rate),
        "error_variance": np.exp(2 * p.log_error),
        "wild_rate": np.exp(p.log_wild_rate),
        "wild_variance": np.exp(2 * p.log_wild_scale),
        "settlement": p.settlement,
        "clay_gain": p.clay_gain,
        "usual_mean": model.usual.mean,
        "usual_variance": model.usual.variance,
    }
    for name, number in shared.items():
        record[name] = number
    for name, numbers in each.items():
        record[name][0, :k] = numbers
    recoveries = np.zeros(1 + len(model.recoveries), RECOVERY)
    for row, recovery in zip(recoveries, [model.recovery, *model.recoveries.values()], strict=True):
        row["intercept"][:k], row["memory"][:k] = recovery.after(0.0), recovery.memory
        row["variance"][:k], row["examples"][:k] = recovery.variance, recovery.examples
    return {"model": record, "traits": np.array(p.traits), "recoveries": recoveries}


def _steps(model: StateSpaceModel, timeline: Timeline) -> Records:
    p, start, end = model.parameters, timeline.start, timeline.end
    steps = np.zeros(len(end), STEP)
    steps["days"], steps["unsettled"] = end - start, np.exp((start - end) / p.settling_days)
    steps["span"] = timeline.frame.spans(timeline.age, timeline.load, p.exponent) * model.calendar.pace(
        start, end
    )
    steps["drying"] = model.calendar.drying(p, start, end)
    steps["renews"], steps["at_work"] = timeline.effect == Effect.RENEWS, timeline.at_work
    steps["recovery"], worked = -1, np.flatnonzero(timeline.effect)
    rows = {key: row for row, key in enumerate(model.recoveries, 1)}
    steps["recovery"][worked] = [rows.get(key, 0) for key in timeline.kind[worked]] if rows else 0
    return steps


def _readings(model: StateSpaceModel, timeline: Timeline) -> Records:
    """With each run's error taken out. What is not known of that error adds to the reading's own."""
    calendar, frame, power = model.calendar, timeline.frame, model.parameters.error_power
    readings = np.zeros(timeline.level.shape, READING)
    level, variance = timeline.level, timeline.repeat_variance
    if len(calendar.run_days):
        run, none = calendar.find_runs(timeline.end), np.zeros((1, len(frame.unit)))
        error = np.vstack([calendar.run_errors.reshape(-1, none.size), none])[run]
        doubt = np.vstack([calendar.run_variances.reshape(-1, none.size), none + calendar.run_spread**2])[run]
        level = level - np.log1p(error) / frame.unit if frame.scale == "log" else level / (1 + error)
        variance = variance + doubt * (1 / frame.unit if frame.scale == "log" else np.nan_to_num(level)) ** 2
    readings["level"], readings["variance"], readings["continues"] = level, variance, timeline.continues
    readings["repeated"] = timeline.repeated
    readings["error_size"] = np.exp(2 * power * timeline.log_size) if power else 1
    return readings
