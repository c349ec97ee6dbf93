"""A run's values for the sections along it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import polars as pl

from trackwear.core.geometry.reduction import SectionValues, reduce_sections
from trackwear.store.recordings.runs import PlacedSection
from trackwear.tables.names import measure_key
from trackwear.usecases.recordings.aligning import AlignedRun
from trackwear.usecases.recordings.reports import ThinSection
from trackwear.usecases.recordings.runs import Run

# So that another processor's rounding can't make the same file conflict with itself.
_DIGITS = 7
# A section that a run reaches by less than this many metres is not within it.
_TOUCH = 2.0


@dataclass(frozen=True)
class RunValues:
    """`indicators` has a row for each of `sections`, which are those that got a value."""

    sections: Sequence[PlacedSection]
    indicators: pl.DataFrame
    thin: Sequence[ThinSection]


def reduce_run(aligned: AlignedRun, sections: Sequence[PlacedSection], peaks: Sequence[str]) -> RunValues:
    run, position = aligned.run, aligned.trace.position
    bounds = run.chainage.distance_of_km(
        np.array([(section.low_km, section.high_km) for section in sections])
    )
    reduced = reduce_sections(aligned.trace, bounds)
    lacking = np.isnan(reduced.deviation)
    within = (bounds[:, 1] > position[0] + _TOUCH) & (bounds[:, 0] < position[-1] - _TOUCH)
    thin = [
        ThinSection(
            section_id=sections[at].id,
            channels=[name for name, lacks in zip(run.channels, lacking[:, at], strict=True) if lacks],
            coverage=round(reduced.coverage[:, at].min(), 3),
        )
        for at in np.flatnonzero(within & lacking.any(axis=0)).tolist()
    ]
    valued = np.flatnonzero(~lacking.all(axis=0)).tolist()
    return RunValues(
        [sections[at] for at in valued], _indicators(run, sections, reduced, peaks)[valued, :], thin
    )


def _indicators(
    run: Run, sections: Sequence[PlacedSection], reduced: SectionValues, peaks: Sequence[str]
) -> pl.DataFrame:
    """The standard deviations, then the peaks that are asked for or in use."""
    key_of = cache(measure_key)
    in_use = [
        {key_of(name) for names in (s.indicators, s.thresholds, s.group_thresholds) for name in names or ()}
        for s in sections
    ]
    columns = dict(zip(run.channels, reduced.deviation, strict=True))
    for channel, peak in zip(run.channels, reduced.peak, strict=True):
        name = f"{channel} peak"
        wanted = np.array([channel in peaks or key_of(name) in names for names in in_use])
        if wanted.any() and key_of(name) not in run.channel_keys:
            columns[name] = np.where(wanted, peak, np.nan)
    return pl.DataFrame(columns, nan_to_null=True).select(pl.all().round_sig_figs(_DIGITS))
