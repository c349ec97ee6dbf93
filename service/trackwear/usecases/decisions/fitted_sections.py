"""Stored sections with their fit, and the posterior that it gives on their newest data."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import sqlalchemy as sa

from trackwear.core.statespace import Posterior
from trackwear.notices import Notice
from trackwear.store.fits import Fit, current_fits, find_fit
from trackwear.store.sections import Section
from trackwear.usecases.decisions.posteriors import read_fit
from trackwear.usecases.errors import Conflict, named_notices
from trackwear.usecases.history_arrays import HistoryArrays
from trackwear.usecases.wear_model import GammaModel

DEFAULT_EPSILON = 0.05

_STALE = Notice(
    "stale_fit",
    "This section's data or group changed after it was fitted. The newest state is used; "
    "refit to update the parameters.",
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
    def load(cls, connection: sa.Connection, sections: Sequence[Section]) -> Self:
        fit = None if sections[0].fit_key is None else find_fit(connection, sections[0].fit_key)
        if fit is None:
            raise unfitted(sections[0])
        stored = current_fits(connection, [section.key for section in sections])
        models = [GammaModel.from_json(stored[section.key].model) for section in sections]
        stale = [stored[section.key].stale for section in sections]
        history = HistoryArrays.load(connection, sections)
        posterior = read_fit(fit.uncertainty).posterior(history.histories(models[0].names), models)
        return cls(fit, history, models, stale, posterior)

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
        model = self.models[index]
        found = [_STALE] if self.stale[index] else []
        found += [Notice(warning["code"], warning["message"]) for warning in self.fit.summary["warnings"]]
        said = {warning.code for warning in found}
        notices = (self.posterior if posterior is None else posterior).notices[index]
        found += named_notices([notice for notice in notices if notice.code not in said], model.names)
        found += [
            Notice(
                "indicator_not_modelled",
                f"{name} has a threshold but is not in this section's model, so its wear is not forecast.",
            )
            for name in stored_thresholds(self.history.sections[index])
            if name not in model.indicators
        ]
        return found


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
