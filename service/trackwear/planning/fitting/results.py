"""Each section's own part of a fit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from trackwear.core.field import Beliefs
from trackwear.planning.models import Model
from trackwear.planning.outlooks import believe
from trackwear.planning.records import Records, section_fingerprints
from trackwear.planning.times import days_to_microseconds
from trackwear.store.fits import Draft, SectionFit, Suspect


@dataclass(frozen=True)
class Results:
    models: Sequence[Model]
    beliefs: Beliefs
    rows: list[SectionFit]
    suspects: list[Suspect]

    @classmethod
    def of(cls, draft: Draft, records: Records) -> Self:
        shared = Model(**draft.summary["model"])
        names, sections = shared.names, records.sections
        histories = records.histories(names)
        models = [shared] * len(sections)
        beliefs = believe(draft, histories, models)
        if "population" in draft.doubt:
            models = Model.of_sections(names, beliefs.process, beliefs.scale, beliefs.exponent)
        rows = [
            SectionFit(section.key, model.to_json(), fingerprint, section.data_tick)
            for section, model, fingerprint in zip(
                sections, models, section_fingerprints(histories, names), strict=True
            )
        ]
        found, counts, suspects = beliefs.suspects, Counter[int](), []
        columns = (found.section, found.time, found.kind, found.indicator, found.probability)
        for index, day, kind, indicator, probability in sorted(
            zip(*(c.tolist() for c in columns), strict=True)
        ):
            counts[index] += 1
            name = names[indicator] if indicator >= 0 else None
            time = days_to_microseconds(day)
            suspects.append(Suspect(sections[index].key, counts[index], time, kind, name, probability))
        return cls(models, beliefs, rows, suspects)
