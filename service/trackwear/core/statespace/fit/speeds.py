"""Fits how a group's speeds are spread, and how tamping changes them, with all indicators filtered together.

One indicator alone can't show which part of its speed the others share. Nor can it judge a tamping: where another
indicator called for the work, the section was faster than this one knew, and that would pass for ageing.
"""

from dataclasses import replace

import numpy as np

from trackwear.core.statespace.filter.driver import joint_log_densities, trace
from trackwear.core.statespace.fit.dependence import group_speed_information
from trackwear.core.statespace.fit.free import Coordinates
from trackwear.core.statespace.fit.newton import DIFFERENCE, MOST_ROUNDS, Step, newton_step, score
from trackwear.core.statespace.fit.probes import Setting, with_setting
from trackwear.core.statespace.fit.sample import Sample
from trackwear.core.statespace.model.population import StateSpaceModel
from trackwear.core.types import FloatArray

_BY_TAMPING = ("ageing", "cycle_spread")
# The share of the spread that is each indicator's own, to start from.
_OWN_SHARE = 0.15
# In standard errors.
_SURE = 2.0


def with_joint_speeds(model: StateSpaceModel, sample: Sample, tolerance: float) -> StateSpaceModel:
    """From a model that `maximise` gave. An effect of tamping that does not stand out here is dropped."""
    p = model.parameters
    if len(p.log_speed) == 1:
        return model
    effects = [name for name in _BY_TAMPING if getattr(p, name)]
    model = replace(model, parameters=replace(p, own_spread=_OWN_SHARE * p.spread))
    if not effects:
        found = _maximise(model, sample, ("own_spread",), np.zeros((0, 0)), tolerance)[0].parameters
        own = min(found.own_spread, p.spread)
        return replace(
            model, parameters=replace(p, spread=float(np.sqrt(p.spread**2 - own**2)), own_spread=own)
        )
    information = group_speed_information(p, sample.timeline, trace(model, sample.timeline))
    while True:
        model, step = _maximise(
            model, sample, ("log_speed", "spread", "own_spread", *effects), information, tolerance
        )
        dropped: Setting = {name: 0.0 for name in effects if not step.stands_out(name, _SURE)}
        if not dropped:
            return model
        effects = [name for name in effects if name not in dropped]
        model = replace(model, parameters=with_setting(model.parameters, dropped))


def _maximise(
    model: StateSpaceModel, sample: Sample, names: tuple[str, ...], information: FloatArray, tolerance: float
) -> tuple[StateSpaceModel, Step]:
    last = None
    for _ in range(MOST_ROUNDS):
        coordinates, now = (
            Coordinates(names, model.parameters),
            joint_log_densities(model, sample.timeline)[0],
        )
        scores = [
            score(
                joint_log_densities(replace(model, parameters=coordinates.moved(change)), sample.timeline)[0],
                now,
            )
            / change.sum()
            for change in np.diag(DIFFERENCE * coordinates.column("longest_step"))
        ]
        step = last = newton_step(coordinates, sample, np.array(scores), information, 1.0, last)
        model = replace(model, parameters=coordinates.moved(step.change * step.damping))
        if step.settled(tolerance).all():
            break
    return model, step
