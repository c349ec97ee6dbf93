"""The two things that a plan asks of the wear model: how long a tamping lasts, and the risk of waiting."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from trackwear.core.statespace import Posterior, cycle_days, forecast
from trackwear.core.types import FloatArray
from trackwear.store.connection.database import batches
from trackwear.store.sections import Section, sections_by_key
from trackwear.usecases.decisions.fitted_sections import (
    FittedSections,
    by_fit,
    stored_epsilon,
    stored_thresholds,
)
from trackwear.usecases.schedule.refreshing import BATCH

# A section that is due later than the longest period is at most tamped to join its neighbours.
_FARTHEST_DAYS = 3653


class Wait(NamedTuple):
    """A stored section that waits until `day`, since a planned tamping on `tamped_day` if it has had one."""

    section_key: int
    day: int
    tamped_day: int | None


class _Batch(NamedTuple):
    sections: Sequence[Section]
    posterior: Posterior
    thresholds: FloatArray


def cycles_of(connection: sa.Connection, due_days: Mapping[int, int]) -> Mapping[int, float]:
    """The days from a tamping to the next due date, by section key, for the sections whose model can tell.

    The tamping is taken to come when the section is due, so that it meets the traffic that is planned from then.
    """
    found: dict[int, float] = {}
    for sections, posterior, thresholds in _batches(connection, list(due_days)):
        due = np.array([due_days[section.key] for section in sections])
        when_due = replace(posterior, origin=due.clip(posterior.origin, posterior.origin + _FARTHEST_DAYS))
        days = cycle_days(when_due, thresholds, [stored_epsilon(section) for section in sections])
        pairs = zip(sections, days.tolist(), strict=True)
        found |= {section.key: cycle for section, cycle in pairs if not math.isnan(cycle)}
    return found


def risks_of(connection: sa.Connection, waits: Sequence[Wait]) -> Mapping[Wait, float]:
    """The probability that a threshold is passed by the end of each wait, where the model can tell."""
    by_key = defaultdict(list)
    found: dict[Wait, float] = {}
    for wait in waits:
        by_key[wait.section_key].append(wait)
    for sections, posterior, thresholds in _batches(connection, list(by_key)):
        for is_tamped, start in (False, posterior), (True, posterior.after_intervention()):
            known = np.isfinite(start.state.sum(axis=1) + start.origin)
            asked = [
                (row, wait)
                for row, section in enumerate(sections)
                for wait in by_key[section.key]
                if known[row] and is_tamped == (wait.tamped_day is not None)
            ]
            if asked:
                rows, answered = map(list, zip(*asked, strict=True))
                waiting = start.take(rows)
                if is_tamped:
                    # So that it meets the seasons and the traffic that follow the planned tamping.
                    waiting = replace(waiting, origin=np.array([wait.tamped_day for wait in answered], float))
                days = np.maximum(np.array([wait.day for wait in answered]) - waiting.origin, 0)
                risk = forecast(waiting, thresholds[rows], days[:, None], [0.5]).risk
                assert risk is not None
                found |= {
                    w: r for w, r in zip(answered, risk[:, 0].tolist(), strict=True) if math.isfinite(r)
                }
    return found


def _batches(connection: sa.Connection, section_keys: Sequence[int]) -> Iterator[_Batch]:
    """Those of the sections that have a fit, a state and a threshold, in batches that share a model."""
    for fit, members in by_fit(connection, sections_by_key(connection, section_keys)):
        if fit is None:
            continue
        for batch in batches(members, BATCH):
            for fitted in FittedSections.load(connection, fit, batch).by_indicators():
                sections, names = fitted.history.sections, fitted.models[0].names
                limits = np.array(
                    [[stored_thresholds(s).get(name, np.nan) for name in names] for s in sections]
                )
                least = 0 if fitted.models[0].scale == "log" else -np.inf
                rows = np.flatnonzero(fitted.posterior.answerable & (limits > least).all(axis=1))
                if len(rows):
                    yield _Batch(
                        [sections[row] for row in rows.tolist()], fitted.posterior.take(rows), limits[rows]
                    )
