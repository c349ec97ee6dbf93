"""Fits from stored history: what the sections of a fit share."""

import hashlib
import heapq
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Self

import numpy as np
import sqlalchemy as sa

from trackwear import __version__
from trackwear.core.statespace import (
    POPULATION_SAMPLE,
    Histories,
    Population,
    fit_population,
    read_twice,
    restored_levels,
)
from trackwear.notices import Notice, notice_json
from trackwear.store.fits import Fit, FitContent, find_by_basis
from trackwear.store.sections import Section
from trackwear.usecases.errors import Fault, refusing
from trackwear.usecases.fitting import summaries
from trackwear.usecases.fitting.increments import by_named_method
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.history_arrays import HistoryArrays, fingerprint
from trackwear.usecases.times import from_days
from trackwear.usecases.wear_model import not_positive


@dataclass(frozen=True)
class FitData:
    """The history that shared parameters are estimated from, loaded so that no transaction stays open."""

    options: Options
    names: list[str]
    left_out: list[str]
    section_ids: list[str]
    histories: Histories
    basis: str
    earlier: Fit | None  # a fit of the same basis

    @classmethod
    def load(cls, connection: sa.Connection, sections: Sequence[Section], options: Options) -> Self:
        names = options.choose(name for section in sections for name in section.indicators or ())
        read = [section for section in sections if section.indicators]
        if options.method == "auto":
            # A fixed scramble of the ids: the same sample whatever order the sections were stored in.
            read = heapq.nsmallest(
                POPULATION_SAMPLE, read, key=lambda s: hashlib.sha256(s.id.encode()).digest()
            )
        stored = sorted(read, key=lambda section: section.key)
        order = sorted(range(len(stored)), key=lambda index: stored[index].id)
        histories = HistoryArrays.load(connection, stored).histories(names).take(np.array(order))
        left_out = []
        if not options.indicators and (comparable := read_twice(histories)).any() and not comparable.all():
            # A column that has only just appeared must not take the dates from all the others.
            left_out = list(compress(names, ~comparable))
            names = list(compress(names, comparable))
            histories = replace(histories, values=histories.values[:, comparable])
        basis = fingerprint(
            [__version__, names, options.to_json()],
            histories.offsets,
            histories.times,
            histories.values,
            histories.intervention_offsets,
            histories.intervention_times,
        )
        return cls(
            options,
            names,
            left_out,
            [stored[i].id for i in order],
            histories,
            basis,
            find_by_basis(connection, basis),
        )

    def estimate(self) -> FitContent:
        with refusing(self.names):
            content = self._pooled() if self.options.method == "auto" else self._named()
        content.summary["warnings"] += [
            notice_json(
                Notice(
                    "indicator_left_out", f"{name} has no two readings to compare yet, so it is not fitted."
                )
            )
            for name in self.left_out
        ]
        return content

    def _pooled(self) -> FitContent:
        if self.earlier:
            population = Population.from_dict(self.earlier.uncertainty["population"])
        else:
            population = fit_population(self.histories, self.options.for_core(self.names))
        return FitContent(
            method="auto",
            source="history",
            options=self.options.to_json(),
            uncertainty={"population": population.to_dict()},
            summary=summaries.of_population(
                population, self.names, len(self.histories.increments().durations)
            ),
            basis=self.basis,
        )

    def _named(self) -> FitContent:
        histories = self.histories
        if self.options.scale == "log":
            if (histories.values <= 0).any():
                raise not_positive("every reading")
            histories = replace(histories, values=np.log(histories.values))
        found = histories.increments()

        def place(row: int, name: str) -> Fault:
            section, day = self.section_ids[found.section[row]], from_days(found.end_times[row]).date()
            change = found.increments[row, self.names.index(name)]
            return Fault(f"On section {section}, {name} changes by {change:g} up to {day}.")

        content = by_named_method(
            found.durations, found.increments, found.ages, self.names, self.options, place
        )
        restored = restored_levels(self.histories, content.summary["model"]["scale"])
        return replace(content, uncertainty=content.uncertainty | {"restored": restored})
