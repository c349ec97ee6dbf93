"""Each section's own part of a fit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from trackwear.core.statespace import Posterior
from trackwear.store.fits import FitContent, SectionFit, SuspectRow
from trackwear.usecases.decisions.posteriors import PointFit, PooledFit
from trackwear.usecases.history_arrays import HistoryArrays, section_fingerprints
from trackwear.usecases.times import days_to_microseconds
from trackwear.usecases.wear_model import GammaModel


@dataclass(frozen=True)
class SectionEstimates:
    """A pooled fit gives each section its posterior's model. Under a point fit they all have the same."""

    models: Sequence[GammaModel]
    posterior: Posterior
    rows: list[SectionFit]
    suspects: list[SuspectRow]

    @classmethod
    def of(cls, content: FitContent, fit: PooledFit | PointFit, history: HistoryArrays) -> Self:
        """`fit` is what `content` holds, with any runs that have come since."""
        shared = GammaModel.from_json(content.summary["model"])
        names, sections = shared.names, history.sections
        histories = history.histories(names)
        models = [shared] * len(sections)
        posterior = fit.posterior(histories, models)
        if isinstance(fit, PooledFit):
            models = GammaModel.of_sections(names, posterior.process, posterior.scale, posterior.exponent)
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
            suspects.append(SuspectRow(sections[index].key, counts[index], time, kind, name, probability))
        return cls(models, posterior, rows, suspects)
