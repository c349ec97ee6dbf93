"""Estimates, from stored history, the parameters that the sections of a fit share."""

import hashlib
import heapq
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress
from typing import Self

import numpy as np
import sqlalchemy as sa

from trackwear import __version__
from trackwear.core.statespace import (
    POPULATION_SAMPLE,
    Histories,
    Visits,
    assess,
    check_own_past,
    check_speeding_up,
    effective,
    fit_population,
    learn_kinds,
    read_twice,
    restored_levels,
)
from trackwear.notices import Notice, notice_json
from trackwear.store.fits import Fit, FitContent, find_by_basis
from trackwear.store.sections import Section
from trackwear.usecases.decisions.posteriors import TRAFFIC_IGNORED, PointFit, PooledFit, read_fit
from trackwear.usecases.errors import Fault, named_notices, refusing
from trackwear.usecases.fitting import summaries
from trackwear.usecases.fitting.findings import findings_of
from trackwear.usecases.fitting.increments import IncrementTable, by_named_method
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.work_kinds import kinds_of
from trackwear.usecases.history_arrays import HistoryArrays, fingerprint, section_fingerprints
from trackwear.usecases.times import from_days
from trackwear.usecases.wear_model import GammaModel, not_positive


@dataclass(frozen=True, kw_only=True)
class FitData:
    """The history that shared parameters are estimated from, loaded so that no transaction stays open."""

    options: Options
    names: list[str]  # the indicators that are fitted
    left_out: list[str]  # those with too few readings
    sections: list[Section]  # in the order of `histories`
    histories: Histories
    basis: str  # a digest of the data, the options and the version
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
        left_out, comparable = [], read_twice(effective(histories)[0])
        if not options.indicators and comparable.any() and not comparable.all():
            # A column that has only just appeared must not take the dates from all the others.
            left_out = list(compress(names, ~comparable))
            names = list(compress(names, comparable))
            histories = replace(histories, values=histories.values[:, comparable])
        basis = fingerprint([__version__, options.to_json(), section_fingerprints(histories, names)])
        return cls(
            options=options,
            names=names,
            left_out=left_out,
            sections=[stored[index] for index in order],
            histories=histories,
            basis=basis,
            earlier=find_by_basis(connection, basis),
        )

    def estimate(self) -> FitContent:
        """The slow part: a population for the method auto, and otherwise one model for all the sections."""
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
        fit = read_fit(self.earlier.uncertainty) if self.earlier else None
        if not isinstance(fit, PooledFit):
            population = fit_population(self.histories, self.options.for_core(self.names))
            worked = effective(self.histories, population.effects)[0]
            speeding = check_speeding_up(worked, population.scale, population.exponent)
            if any(notice.code == "speed_changes" for notice in population.notices):
                speeding = ()
            broken = check_own_past(worked, partial(assess, population))
            fit = PooledFit(replace(population, notices=(*population.notices, *speeding, *broken)))
        worked = effective(self.histories, fit.effects)[0]
        increments = len(Visits.of(worked).increments().durations)
        return FitContent(
            method="auto",
            source="history",
            options=self.options.to_json(),
            uncertainty=fit.to_json(),
            summary=summaries.of_population(fit.population, self.names, increments)
            | {
                "findings": findings_of(fit.population, self.names),
                "kinds": kinds_of(self.histories, fit.population.kinds, self.names, fit.population),
            },
            basis=self.basis,
        )

    def _named(self) -> FitContent:
        kinds = learn_kinds(self.histories)
        learnt = {key: kind.effect for key, kind in kinds.items() if kind.effect}
        worked = histories = effective(self.histories, learnt)[0]
        if self.options.scale == "log":
            if (histories.values <= 0).any():
                raise not_positive("every reading")
            histories = replace(histories, values=np.log(histories.values))
        found = Visits.of(histories).increments()

        def place(row: int, name: str) -> Fault:
            section, day = self.sections[found.section[row]].id, from_days(found.end_times[row]).date()
            change = found.increments[row, self.names.index(name)]
            return Fault(f"On section {section}, {name} changes by {change:g} up to {day}.")

        table = IncrementTable(self.names, found.durations, found.increments, found.ages)
        content = by_named_method(table, self.options, place)
        restored = restored_levels(worked, "log" if self.options.scale == "log" else "linear")
        fit = replace(PointFit.from_json(content.uncertainty), restored=restored, effects=learnt)
        model = GammaModel.from_json(content.summary["model"])
        speeding = check_speeding_up(replace(worked, traffic=None), model.scale, model.exponent)
        warnings = named_notices(speeding, self.names)
        warnings += check_own_past(worked, lambda past: fit.posterior(past, [model] * len(past)))
        warnings += [] if worked.traffic is None else [TRAFFIC_IGNORED]
        summary = content.summary | {
            "warnings": [*content.summary["warnings"], *map(notice_json, warnings)],
            "kinds": kinds_of(self.histories, kinds, self.names),
        }
        return replace(content, uncertainty=fit.to_json(), summary=summary)
