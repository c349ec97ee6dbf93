"""Decisions where failure is a zone of two indicators, in place of a threshold for each."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.policies import zones
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.usecases.decisions.assets import Asset, load_asset
from trackwear.usecases.decisions.block_policy import BlockAnswer, Costs, block_warnings, policies
from trackwear.usecases.decisions.due_dates import (
    Due,
    as_of_today,
    leave_unanswered,
    set_tau,
    warn,
    why_unanswerable,
)
from trackwear.usecases.decisions.next_intervention import Question, begin_due
from trackwear.usecases.errors import refusing
from trackwear.usecases.wear_model import ByIndicator, unknown_dependence

# Builds the zone for a model's indicator names.
ZoneFor = Callable[[Sequence[str]], zones.Zone]

_SCENARIOS = 64
_COARSE = Notice(
    "doubt_approximate",
    f"For a zone, doubt is averaged over {_SCENARIOS} scenarios, which understates it at so small an epsilon.",
)


def next_intervention_in_zone(db: Database, question: Question, zone_for: ZoneFor) -> Due:
    asset = load_asset(db, question.section_id, question.model)
    model, epsilon = asset.model, question.epsilon or asset.epsilon
    zone, start = zone_for(model.names), asset.condition(question.state, question.state_date, question.age)
    due = begin_due(asset, start, {}, epsilon)
    read = np.array([start.readings.get(name, level) for name, level in due["state"].items()])
    if zone.contains(start.state) or zone.contains(read):
        due["tau_b"] = due["tau_independent"] = 0.0
        set_tau(due, 0.0, start.day, "exceeded")
        return as_of_today(due)
    if start.uncertain is not None and not start.uncertain.answerable[0]:
        leave_unanswered(due, why_unanswerable(start.warnings))
        return as_of_today(due)
    time = partial(
        zones.zone_time, zone=zone, epsilon=epsilon, scale=model.scale, exponent=model.exponent, age=start.age
    )
    with refusing(model.names):
        process = model.process
        if not model.dependence_known:
            process = zones.safest_for_zone_time(process, start.state, zone, epsilon, scale=model.scale)
            warn(due, [_taken(process)])
        tau = due["tau_b"] = time(process, start.state)
        due["tau_independent"] = time(process.with_common_shape(0), start.state)
        if start.uncertain is not None:
            possible, states, weights = start.uncertain.scenarios(0, _SCENARIOS)
            if np.ptp(states, axis=0).any() or np.ptp(possible.shape, axis=0).any():
                share = process.common_shape / process.max_common_shape
                tau = time(
                    possible.with_common_shape(share * possible.max_common_shape), states, weights=weights
                )
                warn(due, [_COARSE] if epsilon < 1 / _SCENARIOS else [])
    set_tau(due, tau, start.day)
    return as_of_today(due)


def block_policy_in_zone(
    asset: Asset, costs: Costs, state: ByIndicator | None, zone_for: ZoneFor
) -> BlockAnswer:
    model, start = asset.model, asset.restored_condition(state)
    case = (start.state, zone_for(model.names), costs.replacement, costs.downtime)
    process, assumed = model.process, []
    with refusing(model.names):
        if not model.dependence_known:
            process = zones.safest_for_zone_block(process, *case, scale=model.scale, exponent=model.exponent)
            assumed = [_taken(process)]
        best = zones.zone_block_policy(process, *case, scale=model.scale, exponent=model.exponent)
        curve = partial(zones.zone_cost_curve, process, *case, scale=model.scale, exponent=model.exponent)
        [policy] = policies(best, curve, costs.periods)
    return BlockAnswer(
        **vars(policy),
        comparison=None,
        state=model.named(start.state),
        thresholds={},
        fit_id=asset.fit_id,
        warnings=start.warnings + assumed + block_warnings(policy),
    )


def _taken(process: GammaProcess) -> Notice:
    return unknown_dependence(f"rho = {float(process.rho):.3g}")
