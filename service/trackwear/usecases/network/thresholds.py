"""Which of a group's indicators call for work, and what its readings and its log hold."""

from collections import Counter
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from trackwear.core.statespace import kind_key
from trackwear.store.histories import intervention_rows
from trackwear.store.sections import Section, list_sections
from trackwear.tables.errors import listed, quote
from trackwear.tables.names import measure_key
from trackwear.usecases.decisions.fitted_sections import stored_thresholds
from trackwear.usecases.errors import Refusal
from trackwear.usecases.history_arrays import HistoryArrays

_SAMPLED_SECTIONS = 2000


class Watch(NamedTuple):
    """A group's indicators that have been read: those with a threshold on some section, and the others."""

    watched: list[str]
    unwatched: list[str]

    @property
    def to_fit(self) -> list[str]:
        """As a fit's `indicators`, where none means all. A fitted indicator without a threshold gives no date."""
        return self.watched if self.unwatched else []


class Spread(NamedTuple):
    """Of the sections' newest readings of one indicator."""

    lowest: float
    median: float
    highest: float


def watch_of(connection: sa.Connection, group_key: int) -> Watch:
    is_watched: dict[str, bool] = {}
    for section in list_sections(connection, group_key=group_key):
        limits = stored_thresholds(section)
        for name in section.indicators or ():
            is_watched[name] = is_watched.get(name, False) or name in limits
    return Watch(*([name for name in is_watched if is_watched[name] is wanted] for wanted in (True, False)))


def newest_spreads(connection: sa.Connection, group_key: int) -> dict[str, Spread]:
    """A large group is sampled evenly."""
    sample = _sample(connection, group_key)
    levels: dict[str, list[float]] = {}
    for readings in HistoryArrays.load(connection, sample).latest() if sample else ():
        for name, level in readings.items():
            levels.setdefault(name, []).append(level)
    return {name: Spread(*np.quantile(found, [0, 0.5, 1]).tolist()) for name, found in levels.items()}


def logged_kinds(connection: sa.Connection, group_key: int) -> list[str]:
    """The kinds of work in the same sample, the most frequent first, each in one of its spellings."""
    works = intervention_rows(connection, [section.key for section in _sample(connection, group_key)])
    counts = Counter(part for *_, kind in works if kind for part in kind.split(" + "))
    spellings: dict[str, str] = {}
    for kind, _ in counts.most_common():
        spellings.setdefault(kind_key(kind), kind)
    return list(spellings.values())


def _sample(connection: sa.Connection, group_key: int) -> list[Section]:
    sections = list_sections(connection, group_key=group_key)
    return sections[:: len(sections) // _SAMPLED_SECTIONS + 1]


def under_stored_names(thresholds: Mapping[str, float], indicators: Collection[str]) -> dict[str, float]:
    """A threshold applies only under its indicator's exact name, so `nl [mm]` becomes `NL`, and a typo is refused."""
    stored = {measure_key(name): name for name in indicators}
    named: dict[str, float] = {}
    for given, limit in thresholds.items():
        name = given if given in indicators else stored.get(measure_key(given))
        if name is None:
            message = f"There is a threshold for {quote(given)}, but no reading of it."
            remedy = f"The indicators read are {listed(indicators)}."
            raise Refusal("unknown_indicator", message, remedy, field="thresholds")
        if named.setdefault(name, limit) != limit:
            message = f"There are two thresholds for {quote(name)}."
            raise Refusal("invalid_request", message, "Give one.", field="thresholds")
    return named
