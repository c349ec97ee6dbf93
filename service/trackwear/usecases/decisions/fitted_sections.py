"""Stored sections with their fit, and the posterior that it gives on their newest data."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import sqlalchemy as sa

from trackwear.core.statespace import Posterior
from trackwear.notices import Notice
from trackwear.store.fits import Fit, current_fits, find_fit
from trackwear.store.refits import last_group_fit
from trackwear.store.sections import Section
from trackwear.usecases.decisions.new_runs import read_fit_with_runs
from trackwear.usecases.decisions.posteriors import TRAFFIC_IGNORED, PooledFit, read_fit
from trackwear.usecases.errors import Conflict, named_notices
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.wear_model import GammaModel

DEFAULT_EPSILON = 0.05

_STALE = Notice(
    "stale_fit",
    "This section's data or group changed after it was fitted. The newest state is used; "
    "refit to update the parameters.",
)
_BORROWED = Notice(
    "group_fit_used",
    "This section is new since its group was fitted. Its own readings are judged by that fit; refit to include it.",
)


@dataclass(frozen=True)
class FittedSections:
    """Sections that share a fit. The lists and `posterior` follow `history.sections`."""

    fit: Fit
    history: HistoryArrays
    models: Sequence[GammaModel]
    stale: Sequence[bool]
    posterior: Posterior

    @classmethod
    def load(cls, connection: sa.Connection, fit: Fit, sections: Sequence[Section]) -> Self:
        """`fit` and `sections` are one of the pairs that `by_fit` gives."""
        read = read_fit_with_runs(connection, fit, sections[0].group_key)
        history = replace(HistoryArrays.load(connection, sections), learnt=read.effects)
        stored = current_fits(connection, [section.key for section in sections])
        shared = GammaModel.from_json(fit.summary["model"])
        own = [stored.get(section.key) for section in sections]
        models = [GammaModel.from_json(found.model) if found else shared for found in own]
        posterior = read.posterior(history.histories(shared.names), models)
        if isinstance(read, PooledFit) and None in own:
            assessed = GammaModel.of_sections(shared.names, posterior.process, shared.scale, shared.exponent)
            models = [old if found else new for old, new, found in zip(models, assessed, own, strict=True)]
        return cls(fit, history, models, [found is None or found.stale for found in own], posterior)

    def by_indicators(self) -> list["FittedSections"]:
        """In parts whose models hold just the indicators that matter to their sections.

        A group's model has every indicator that any of its sections reads. One that a section has never read,
        and that its thresholds leave out, is no concern of that section.
        """
        model, parts = self.models[0], defaultdict(list)
        for index, section in enumerate(self.history.sections):
            limits = stored_thresholds(section)
            own = (
                [*limits, *section.indicators]
                if limits and section.indicators and self.fit.source == "history"
                else []
            )
            parts[tuple(name for name in model.names if name in own) or tuple(model.names)].append(index)
        if list(parts) == [tuple(model.names)]:
            return [self]
        found = []
        for names, indices in parts.items():
            posterior = self.posterior.take(indices).only([model.names.index(name) for name in names])
            models = [self.models[index].only(names) for index in indices]
            stale = [self.stale[index] for index in indices]
            found.append(FittedSections(self.fit, self.history.take(indices), models, stale, posterior))
        return found

    def warnings(self, index: int, posterior: Posterior | None = None) -> list[Notice]:
        """For one section. Pass `posterior` where the user's own state has replaced the stored one."""
        model, section = self.models[index], self.history.sections[index]
        found = [_STALE if section.fit_key else _BORROWED] if self.stale[index] else []
        found += [Notice(warning["code"], warning["message"]) for warning in self.fit.summary["warnings"]]
        if "population" not in self.fit.uncertainty:
            # Whether there is traffic to ignore is the section's matter, and may have changed since the fit.
            found = [warning for warning in found if warning != TRAFFIC_IGNORED]
            found += [TRAFFIC_IGNORED] if self.history.has_traffic(index) else []
        said = {warning.code for warning in found}
        notices = (self.posterior if posterior is None else posterior).notices[index]
        found += named_notices([notice for notice in notices if notice.code not in said], model.names)
        found += [
            Notice(
                "indicator_not_modelled",
                f"{name} has a threshold but is not in this section's model, so its wear is not forecast.",
            )
            for name in stored_thresholds(section)
            if name not in model.indicators
        ]
        return found


def by_fit(
    connection: sa.Connection, sections: Sequence[Section]
) -> Iterator[tuple[Fit | None, list[Section]]]:
    """The sections in parts that share a group and a fit. One without a fit of its own borrows its group's."""
    parts: dict[tuple[int | None, int | None], list[Section]] = defaultdict(list)
    for section in sections:
        parts[section.fit_key, section.group_key].append(section)
    for (fit_key, group_key), members in parts.items():
        if fit_key is not None:
            yield find_fit(connection, fit_key), members
        else:
            yield None if group_key is None else last_group_fit(connection, group_key), members


def restoring_times(connection: sa.Connection, sections: Sequence[Section]) -> dict[int, list[int]]:
    """By section key, the times of the works that restore or renew it: as declared, or as its fit found."""
    times: dict[int, list[int]] = {}
    for fit, members in by_fit(connection, sections):
        history = HistoryArrays.load(connection, members, readings=False)
        history = replace(history, learnt=read_fit(fit.uncertainty).effects if fit else {})
        times.update(zip((section.key for section in members), history.restoring_times(), strict=True))
    return times


def stored_thresholds(section: Section) -> dict[str, float]:
    """Its own, and its group's for the other indicators."""
    return (section.group_thresholds or {}) | (section.thresholds or {})


def stored_epsilon(section: Section) -> float:
    return section.epsilon or section.group_epsilon or DEFAULT_EPSILON


def unfitted(section: Section) -> Conflict:
    return Conflict(
        "unfitted_section",
        f"Section {section.id} has no fit.",
        "Fit it or its group with POST /fit, or store a known `model` with PUT /sections/{id}.",
        field="section_id",
    )
