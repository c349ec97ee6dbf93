"""Which sections of a group a job fits, with which options, and from which evidence."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Self

import sqlalchemy as sa

from trackwear import __version__
from trackwear.core.statespace import POPULATION_SAMPLE
from trackwear.store import jobs, refits
from trackwear.store.fits import Fit, FitContent, Json
from trackwear.store.groups import count_sections
from trackwear.store.jobs import JobRow
from trackwear.store.sections import list_sections, sections_by_key
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.options import Options

# A large group's shared parameters are estimated again once this share of its sections has new data.
NEW_DATA_SHARE = 0.1


def merged_options(last: Fit | None, changes: Iterable[Json]) -> Options:
    """The last fit's options, with each set of changes laid over them in turn."""
    options = {} if last is None else dict(last.options)
    for change in changes:
        # The papers' methods take readings as exact, so asking for one drops an inherited error.
        if change.get("method", "auto") != "auto":
            options.pop("reading_error", None)
        options |= {name: value or None for name, value in change.items()}
    return Options.from_json(options)


@dataclass(frozen=True)
class GroupRefit:
    section_keys: list[int]
    # What to estimate the shared parameters from, or the fit whose own still hold.
    shared: FitData | Fit

    @classmethod
    def load(cls, connection: sa.Connection, job: JobRow, group_key: int) -> Self | None:
        """None if there is nothing to refit."""
        last = refits.last_group_fit(connection, group_key)
        # This job's fit will prevail over theirs, and must not undo what they were asked to change.
        earlier = jobs.options_under_way(connection, group_key, last.as_of if last else 0, job)
        options = merged_options(last, [*earlier, job.options])
        if job.scope == "upload":
            touched = refits.refittable_keys(connection, group_key, touched_at=job.tick)
            if not touched:
                return None
            if last and _still_holds(connection, last, options, group_key, touched):
                return cls(touched, last)
        sections = list_sections(connection, group_key=group_key)
        keys = refits.refittable_keys(connection, group_key)
        if sections and not keys:
            return None
        return cls(keys, FitData.load(connection, sections, options))

    @property
    def keeps_parameters(self) -> bool:
        return isinstance(self.shared, Fit) or self.shared.earlier is not None

    def estimate(self) -> FitContent:
        if isinstance(self.shared, FitData):
            return self.shared.estimate()
        return FitContent(**{field.name: getattr(self.shared, field.name) for field in fields(FitContent)})


def _still_holds(
    connection: sa.Connection, last: Fit, options: Options, group_key: int, touched: list[int]
) -> bool:
    """Whether the group is large, and so little of it is new that its shared parameters can be kept."""
    if last.method != "auto" or last.options != options.to_json() or last.software_version != __version__:
        return False
    size = count_sections(connection, group_key)
    new = max(len(touched), refits.count_changed_since(connection, last))
    if size <= POPULATION_SAMPLE or new >= NEW_DATA_SHARE * size:
        return False
    read = {name for section in sections_by_key(connection, touched) for name in section.indicators or ()}
    return options.indicators is not None or read <= last.summary["model"]["indicators"].keys()
