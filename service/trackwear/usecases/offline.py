"""From files to fitted sections without a service: its own use cases, on a database that is thrown away."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from operator import call
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from trackwear import tables
from trackwear.notices import Notice
from trackwear.scratch import scratch_folder
from trackwear.store.bulk_sections import group_indicator_names
from trackwear.store.connection.database import Database, batches
from trackwear.store.connection.migrate import migrate
from trackwear.store.groups import count_sections, list_groups
from trackwear.tables.errors import listed, quote
from trackwear.usecases import pool
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Body, Epsilon, Levels, Name, in_plain_words
from trackwear.usecases.fitting.groups import begin_group_fit, publish_group_fit, stage_sections
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.reports import report_new
from trackwear.usecases.imports import FileKind, FileOptions, read_import
from trackwear.usecases.network.settings import put_group
from trackwear.usecases.network.thresholds import under_stored_names, watch_of
from trackwear.usecases.raw_runs import RAW_RUN
from trackwear.usecases.schedule.refreshing import BATCH
from trackwear.usecases.wear_settings import TrafficRates, WorkKinds

Stages = Callable[[str], AbstractContextManager[tables.Progress]]
"""Opens a stage of the work under its title, and is then told how much of it is done."""

# These tell of a railway's habits, not of one file, so they hold for all its files.
COMMON_OPTIONS = ("date_order", "decimal", "position_unit", "track", "skip_invalid")
_NO_OPTIONS = (
    *("group", "dry_run", "refit"),
    *("possession_column", "duration_column", "start_time_column", "end_time_column", "machine_column"),
)
_ONLY_FOR: dict[str, FileKind] = {
    **dict.fromkeys(("only_kinds", "kind_column"), "interventions"),
    **dict.fromkeys(
        ("thresholds", "group_column", "external_id_column", "epsilon_column", "epsilon_unit"), "sections"
    ),
}
# Work that is given by place needs the sections, which the register or the readings make.
_ORDER: tuple[FileKind, ...] = ("sections", "inspections", "recording", "interventions")


@dataclass(frozen=True)
class InputFile:
    """`spell` writes one of `FileOptions` as the user would give it for this file."""

    kind: FileKind
    source: tables.Source
    options: Mapping[str, Any]
    spell: Callable[[str], str]

    @property
    def name(self) -> str:
        return self.source.name if isinstance(self.source, Path) else f"The {self.kind}"

    def in_own_terms(self, text: str) -> str:
        names = "|".join(FileOptions.model_fields)
        return re.sub(rf"(?<!setting )`({names})(?:=true)?`", lambda found: self.spell(found[1]), text)


class LineSettings(Body):
    """For every section that the register gives none of its own."""

    thresholds: Levels | None = None
    epsilon: Epsilon
    group: Name = "line"
    kinds: WorkKinds | None = None
    traffic: TrafficRates | None = None


@dataclass(frozen=True)
class OfflineLine:
    """`fitted` has the options of each group that could be fitted."""

    db: Database
    fitted: dict[str, Options]
    warnings: list[Notice]


@contextmanager
def offline_line(
    files: Sequence[InputFile],
    settings: Mapping[str, Any],
    stages: Stages | None = None,
    *,
    in_children: bool,
) -> Iterator[OfflineLine]:
    """`settings` has the fields of `LineSettings`.

    Child processes speed up a large fit, but each imports the main module again, which a user's script may not bear.
    """
    stages = stages or (lambda _: nullcontext(lambda _: None))
    chosen = _checked(settings)
    with scratch_folder() as folder, closing(Database(f"sqlite:///{folder / 'line.db'}")) as db:
        migrate(db)
        line = OfflineLine(db, {}, [])
        for file in sorted(files, key=lambda file: _ORDER.index(file.kind)):
            with stages(f"Reading {file.name}") as progress:
                line.warnings.extend(_load(db, file, chosen.group, progress))
        _set_up_groups(db, chosen)
        _fit_groups(line, stages, in_children)
        yield line


def _checked(settings: Mapping[str, Any]) -> LineSettings:
    try:
        return LineSettings.model_validate(settings)
    except ValidationError as error:
        first = error.errors()[0]
        place = " of ".join(part for part in first["loc"][:2] if isinstance(part, str))
        message = f"{place}: {in_plain_words(first)}."
        remedy = "A risk of 5% is 0.05." if first["loc"][0] == "epsilon" else "Correct it and try again."
        raise Refusal("invalid_request", message, remedy, field=str(first["loc"][0])) from None


def _load(db: Database, file: InputFile, group: str, progress: tables.Progress) -> list[Notice]:
    try:
        _refuse_unheeded(file)
        options = FileOptions.of({**file.options, "group": group})
        read = read_import(file.kind, file.source, options, lambda share: progress(share / 2))
        with db.write() as tx:
            report = read.store(tx, lambda share: progress((1 + share) / 2))
    except Refusal as refusal:
        if refusal.code == RAW_RUN:
            return _load(db, replace(file, kind="recording"), group, progress)
        message, remedy = map(file.in_own_terms, (f"{file.name}: {refusal.message}", refusal.remedy))
        faults = [replace(fault, message=file.in_own_terms(fault.message)) for fault in refusal.faults]
        raise Refusal(refusal.code, message, remedy, field=refusal.field, faults=faults) from None
    told = [(warning.code, warning.message) for warning in report.warnings]
    told += [("row_rejected", f"Row {f.row}: {f.message}") for f in getattr(report, "errors", [])[:20]]
    return [Notice(code, f"{file.name}: {file.in_own_terms(message)}") for code, message in told]


def _refuse_unheeded(file: InputFile) -> None:
    for name in file.options:
        if name in _NO_OPTIONS:
            raise Refusal("invalid_request", f"There is no option {name!r}.", "Leave it out.", field=name)
        if (kind := _ONLY_FOR.get(name, file.kind)) != file.kind:
            message, remedy = f"The option {name!r} is for the {kind}.", "Give it among their options."
            raise Refusal("invalid_request", message, remedy, field=name)


def _set_up_groups(db: Database, settings: LineSettings) -> None:
    with db.write() as tx:
        groups = list_groups(tx.connection)
        read = {group.id: group_indicator_names(tx.connection, group.key) for group in groups}
        if not (everywhere := list(dict.fromkeys(name for names in read.values() for name in names))):
            raise Refusal("no_readings", "The inspections hold no readings.", "Check the file.")
        under_stored_names(settings.thresholds or {}, everywhere)
        shared = settings.model_dump(mode="json", exclude={"group"})
        for group in groups:
            # Each group has its own spelling of an indicator.
            limits = under_stored_names(settings.thresholds or {}, [*everywhere, *read[group.id]])
            own = {name: limit for name, limit in limits.items() if name in read[group.id]}
            put_group(tx, group.id, shared | {"thresholds": own or None})


def _fit_groups(line: OfflineLine, stages: Stages, in_children: bool) -> None:
    """A group that can't be fitted leaves its sections without dates. If none can, that is a refusal."""
    with line.db.read() as connection:
        groups = [group for group in list_groups(connection) if count_sections(connection, group.key)]
        watches = [watch_of(connection, group.key) for group in groups]
    refusals = []
    for group, watch in zip(groups, watches, strict=True):
        about = f"Group {quote(group.id)}: " if len(groups) > 1 else ""
        options = Options(indicators=watch.to_fit or None)
        try:
            if watch.unwatched and not watch.watched:
                message = f"There is no threshold for any of {listed(watch.unwatched)}."
                raise Refusal(
                    "missing_threshold", message, "Give the level that calls for work.", field="thresholds"
                )
            with stages(f"Fitting {group.id}" if about else "Fitting") as progress:
                warnings = _fit(line.db, group.id, options, progress, in_children)
        except Refusal as refusal:
            refusals.append(refusal)
            warnings = [Notice(refusal.code, f"It gets no dates. {refusal}")]
        else:
            line.fitted[group.id] = options
            if watch.unwatched:
                message = (
                    f"These indicators have no threshold, and call for no work: {listed(watch.unwatched)}."
                )
                warnings.insert(0, Notice("indicator_without_threshold", message))
        line.warnings.extend(Notice(warning.code, about + warning.message) for warning in warnings)
    if not line.fitted:
        raise refusals[0]


def _fit(
    db: Database, group_id: str, options: Options, progress: tables.Progress, in_children: bool
) -> list[Notice]:
    fit_key, section_keys = begin_group_fit(db, group_id, options)
    parts = list(batches(section_keys, BATCH))
    progress(1 / (1 + len(parts)))
    run: Callable[..., Any] = pool.in_child if in_children and len(parts) > pool.WIDTH else call
    with ThreadPoolExecutor(pool.WIDTH) as threads:
        for done, _ in enumerate(threads.map(partial(run, stage_sections, db, fit_key), parts), 2):
            progress(done / (1 + len(parts)))
    with db.write() as tx:
        publish_group_fit(tx, fit_key)
        found = report_new(tx.connection, fit_key).warnings
    # There is no service to ask.
    return [Notice(each.code, re.sub(r" GET /[^.]*\.", "", each.message)) for each in found]
