"""Decides which optional parts of the model a group's data call for, so that a plain line pays for none.

Rao's score test asks whether an absent effect's scores add up to more than the fitted parameters can account for.
The effects are admitted one by one, the clearest first, each tested against those before it.

A large sample also shows the filter's own approximations. Above all, a section that was tamped for another indicator
is faster than this one knew, which looks like ageing. On a line that shows nothing else, such an effect must stand out
from that much, and not from none.
"""

from dataclasses import fields
from typing import Any, NamedTuple

import numpy as np

from trackwear.core.statespace.fit.probes import (
    Probe,
    Setting,
    a_little,
    clay,
    significance,
    uneven,
    unexplained,
)
from trackwear.core.statespace.fit.scoring import Maximum
from trackwear.core.statespace.model.parameters import Parameters


class OptionalEffect(NamedTuple):
    names: tuple[str, ...]  # its free parameters; it is off where the first is 0
    probe: Probe
    increments: int  # the fewest that can show it
    bar: float = 2.6  # in standard errors
    interventions: int = 0  # the fewest, recorded or not, that can show it
    mimicked: bool = False  # whether a plain line seems to have as much of it as the probe tries


EFFECTS = {
    "error_power": OptionalEffect(("error_power",), a_little("error_power", 0.02, 0.4, either_way=True), 100),
    # The mean change at a tamping is sized with its spread, or wander and weather would take it up.
    "cycles": OptionalEffect(
        ("cycle_spread", "ageing"),
        a_little("cycle_spread", 0.09, 0.25),
        100,
        2.0,
        interventions=3,
        mimicked=True,
    ),
    "ageing": OptionalEffect(
        ("ageing",), a_little("ageing", 0.025, 0.05, either_way=True), 100, interventions=3, mimicked=True
    ),
    # These two are hard to see and to tell apart, and it is unsafe to miss either.
    "wander": OptionalEffect(("wander",), a_little("wander", 0.06, 0.2), 30, 1.5, mimicked=True),
    "wet_spots": OptionalEffect(("wet_rate", "wet_size"), a_little("wet_rate", 0.01, 0.03), 200, 1.5),
    "settlement": OptionalEffect(
        ("settlement", "settling_days"), a_little("settlement", 0.1, 1.5), 60, interventions=3, mimicked=True
    ),
    "clay": OptionalEffect(
        ("clay_share", "clay_gain", "clay_peak", "clay_focus", "clay_recovery"), clay, 600, 3.5
    ),
    "uneven_errors": OptionalEffect(("error_spread",), uneven("log_error", "error_spread"), 300, 3.5),
    "uneven_jumps": OptionalEffect(("jump_spread",), uneven("log_rate", "jump_spread"), 300, 3.5),
    "jump_power": OptionalEffect(("jump_power",), a_little("jump_power", 0.05, 0.4), 300, 3.5),
}
_DEFAULTS: dict[str, Any] = {field.name: field.default for field in fields(Parameters)} | {"error_power": 0.0}
# An effect waits for the next fit if another is this many times clearer, since it may only be an echo of that.
_OVERSHADOWED = 2.5
# An admitted effect is dropped again if its estimate is within this many standard errors of none.
_KEPT = 1.5


def admit(fit: Maximum, candidates: list[str], *, plain: bool) -> dict[str, Setting]:
    """Those of the `candidates` that the readings show, each with the values to start from.

    `plain` says that the fit has no effect yet.
    """
    timeline, repaired = fit.sample.timeline, (fit.trace.notes["repair"] > 0.5).any(axis=1)
    increments, interventions = timeline.continues.sum(), np.count_nonzero(timeline.effect + repaired)
    probes = [
        (name, start, unexplained(fit, score))
        for name in candidates
        if increments >= EFFECTS[name].increments and interventions >= EFFECTS[name].interventions
        for score, start in EFFECTS[name].probe(fit)
    ]
    admitted: dict[str, Setting] = {}
    least = 0.0
    while probes:
        # Where the probe's amount is true, the mean of a score is that of its square.
        beyond = (score - (plain and EFFECTS[name].mimicked) * np.mean(score**2) for name, _, score in probes)
        found = np.array([significance(fit, score) for score in beyond])
        found *= found > [max(EFFECTS[name].bar, least) for name, _, _ in probes]
        if not found.any():
            break
        name, admitted[name], taken = probes[int(found.argmax())]
        least = max(least, found.max() / _OVERSHADOWED)
        probes = [
            (other, start, score - taken * np.vdot(taken, score) / np.vdot(taken, taken))
            for other, start, score in probes
            if other != name
        ]
    return admitted


def unsupported(fit: Maximum, admitted: list[str]) -> dict[str, Setting]:
    """Those of the `admitted` effects that the fit has brought to nothing, each with the values that switch it off."""
    return {
        effect: {name: _DEFAULTS[name] for name in EFFECTS[effect].names}
        for effect in admitted
        if not fit.step.stands_out(EFFECTS[effect].names[0], _KEPT)
    }
