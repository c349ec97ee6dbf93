"""Decides what each kind of logged work does: as declared, as the readings show, or as its name says.

A maintenance log holds grinding and weed spraying beside tamping. Taken for tamping, such work would put a
date off. So a kind counts only on evidence, and one without any leaves the track as it is.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import bdtrc

from trackwear.core.statespace.observations.histories import Effect, Histories, owners
from trackwear.core.statespace.observations.visits import Visits
from trackwear.core.types import BoolArray, FloatArray, IntArray

# Stems, in lower case and without accents.
_TAMPING = re.compile(
    r"\btamp(?:ing|ed|er|s)?\b|stone ?blow|\bsurfacing|resurfac|bourrage|stopf|durcharbeit|onderstop|\bstoppen"
    r"|\bbate[oa]|rincalz|livellament|sparrikt|stoppning|pakking|sporjuster|tuenta|podbi[jc]|socaria"
    r"|捣固|搗固|突き?固め|выправк|подбивк"
)
_RENEWAL = re.compile(
    r"renewal|renewed|\brenew\b|relaying|reballast|ballast clean|undercut|reconstruct|track replace"
    r"|^replace(?:ment|d)?$|renouvel|\brvb\b|degarniss|erneuer|gleisumbau|bettungsreinig|vernieuw|renovaci|renovac"
    r"|rinnov|risanament|sparbyte|ballastren|wymiana (?:toru|nawierzchni)|大修|清筛"
)
# Words that take back such a name, or limit it to parts that do not set the geometry.
_NOT_THE_WORK = re.compile(
    r"\b(?:no|not|pre|before|cancel\w*|planned|postponed|deferred|survey|inspection|rails?|pads?|fasten\w*"
    r"|signal\w*|fenc\w*|cables?|catenary|schienen\w*)\b"
)
# The chance with which so many drops may come about by themselves.
_SIGNIFICANT = 0.02
# With this many works read before and after, the readings overrule a name.
_ENOUGH_EXAMPLES = 20


class WorkKind(NamedTuple):
    """What a fit took an undeclared kind of work to do, and why."""

    effect: Effect
    basis: Literal["readings", "name", "none"]
    examples: int  # works of this kind with a visit on either side, and no other work between those


@lru_cache(maxsize=4096)
def kind_key(kind: str) -> str:
    """A kind's name without its case, accents and spacing, by which two spellings are one kind."""
    letters = (c for c in unicodedata.normalize("NFKD", kind.casefold()) if not unicodedata.combining(c))
    return " ".join("".join(letters).replace("_", " ").split())


def effect_by_name(key: str) -> Effect:
    """No name means tamping. Of all other names, only words for tamping and renewal do anything."""
    if _NOT_THE_WORK.search(key):
        return Effect.NONE
    if _RENEWAL.search(key):
        return Effect.RENEWS
    return Effect.RESTORES if not key or _TAMPING.search(key) else Effect.NONE


def effective(
    histories: Histories, learnt: Mapping[str, Effect] | None = None
) -> tuple[Histories, Histories]:
    """The histories with the works that do something, each with its effect and its `kind_key`; and with the
    undeclared works that were taken to do nothing.

    A declared effect comes first, then a `learnt` one, then the kind's name.
    """
    keys = [kind_key(kind) for kind in histories.intervention_kinds]
    taken = {key: (learnt or {}).get(key, effect_by_name(key)) for key in set(keys)}
    undeclared = histories.intervention_effects == Effect.UNDECLARED
    effects = np.where(undeclared, [taken[key] for key in keys], histories.intervention_effects)
    resolved = replace(
        histories, intervention_kinds=np.array(keys, dtype=object), intervention_effects=effects
    )
    idle = effects == Effect.NONE
    return resolved.keep_interventions(~idle), histories.keep_interventions(idle & undeclared)


def learn_kinds(histories: Histories) -> dict[str, WorkKind]:
    """Judge each undeclared kind by the change in the readings across it, beside that across no work.

    A kind restores if most of its works are followed by a drop that few other visits show (a binomial test),
    or if the level falls across significantly more of them than it rises (a sign test).
    """
    logged = histories.keep_interventions(histories.intervention_effects != Effect.NONE)
    keys = np.array([kind_key(kind) for kind in logged.intervention_kinds], dtype=object)
    undeclared = sorted(set(keys[logged.intervention_effects == Effect.UNDECLARED]) - {""})
    if not undeclared:
        return {}
    visits = Visits.of(logged)
    change, first, end = _changes(visits)
    ordinary = change[first == end] if (first == end).any() else np.zeros(1)
    middle = np.median(ordinary)
    drop = min(middle - 4.5 * np.median(np.abs(ordinary - middle)), 0)
    usual = max(float(np.mean(ordinary < drop)), 0.01)
    kinds = {}
    for key in undeclared:
        own = np.append(0, np.cumsum(keys == key))
        across = change[(end > first) & (own[end] - own[first] == end - first)]
        kinds[key] = _judge(key, across < drop, across < 0, usual)
    return kinds


def kinds_since(works: Histories, times: FloatArray) -> list[list[str]]:
    """Each section's kinds of work, as written, at or after its own time (n,)."""
    section = owners(works.intervention_offsets)
    found: list[list[str]] = [[] for _ in range(len(works))]
    for work in np.flatnonzero(~(works.intervention_times < times[section])):
        found[section[work]].append(works.intervention_kinds[work])
    return [list(dict.fromkeys(kinds)) for kinds in found]


def _changes(visits: Visits) -> tuple[FloatArray, IntArray, IntArray]:
    """For each two consecutive visits: the indicators' mean change, each in units of its typical change; and
    the range of the works between them.
    """
    clear = np.flatnonzero(~visits.at_work)
    before, after = clear[:-1], clear[1:]
    change = visits.mean[after] - visits.mean[before]
    used = (visits.section[before] == visits.section[after]) & ~np.isnan(change).all(axis=1)
    sizes = [np.abs(column[np.nan_to_num(column) != 0]) for column in change[used].T]
    change = change[used] / [np.median(size) if len(size) else 1 for size in sizes]
    return np.nanmean(change, axis=1), visits.works_before[before[used]], visits.works_before[after[used]]


def _judge(key: str, dropped: BoolArray, fell: BoolArray, usual: float) -> WorkKind:
    count, named = len(dropped), effect_by_name(key)
    drops = 2 * dropped.sum() > count and bdtrc(dropped.sum() - 1, count, usual) < _SIGNIFICANT
    falls = count > 0 and bdtrc(fell.sum() - 1, count, 0.5) < _SIGNIFICANT / 20
    if drops or falls:
        return WorkKind(max(named, Effect.RESTORES), "readings", count)
    if count >= _ENOUGH_EXAMPLES and 2 * fell.sum() < count:
        return WorkKind(Effect.NONE, "readings", count)
    return WorkKind(named, "none" if named == Effect.NONE else "name", count)
