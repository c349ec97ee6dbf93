"""Each section's own part of a fit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from trackwear.core.statespace import Posterior
from trackwear.store.fits import Draft, SectionFit, Suspect
from trackwear.usecases.decisions.posteriors import believe
from trackwear.usecases.history.arrays import Records, section_fingerprints
from trackwear.usecases.times import days_to_microseconds
from trackwear.usecases.wear_model import Model


@dataclass(frozen=True)
class Results:
    models: Sequence[Model]
    posterior: Posterior
    rows: list[SectionFit]
    suspects: list[Suspect]

    @classmethod
    def of(cls, draft: Draft, records: Records) -> Self:
        shared = Model(**draft.summary["model"])
        names, sections = shared.names, records.sections
        histories = records.histories(names)
        models = [shared] * len(sections)
        posterior = believe(draft, histories, models)
        if "population" in draft.doubt:
            models = Model.of_sections(names, posterior.process, posterior.scale, posterior.exponent)
        rows = [
            SectionFit(section.key, model.to_json(), fingerprint, section.data_tick)
            for section, model, fingerprint in zip(
                sections, models, section_fingerprints(histories, names), strict=True
            )
        ]
        found, counts, suspects = posterior.suspects, Counter[int](), []
        columns = (found.section, found.time, found.kind, found.indicator, found.probability)
        for index, day, kind, indicator, probability in sorted(
            zip(*(c.tolist() for c in columns), strict=True)
        ):
            counts[index] += 1
            name = names[indicator] if indicator >= 0 else None
            time = days_to_microseconds(day)
            suspects.append(Suspect(sections[index].key, counts[index], time, kind, name, probability))
        return cls(models, posterior, rows, suspects)
