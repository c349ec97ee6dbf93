"""Possessions from a planner's table, and the request that plans with them."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

import polars as pl
from pydantic import Field, ValidationError

from trackwear import tables
from trackwear.store import plans
from trackwear.store.connection.database import Database
from trackwear.store.register import list_tracks
from trackwear.tables import Column, ReadOptions, Table, words
from trackwear.tables.checks.apart import track_key
from trackwear.tables.errors import BadRowsError, TableError
from trackwear.tables.names import Vocabulary
from trackwear.tables.values.offers import on_offer, refuse_lone_positions, refuse_periods, with_hours
from trackwear.usecases.errors import Fault, Refusal, TooLarge
from trackwear.usecases.fields import ResultWarning
from trackwear.usecases.files import FileReading, refusing_tables
from trackwear.usecases.history.stretches import track_name
from trackwear.usecases.tamping.answer import Plan
from trackwear.usecases.tamping.durations import read_minutes
from trackwear.usecases.tamping.request import MOST_POSSESSIONS, PlanRequest, Possession
from trackwear.usecases.tamping.stored import require_plan
from trackwear.usecases.times import day_of, from_microseconds

_LENGTHS = (*words.DURATION, *words.MINUTES, *words.HOURS)
_LENGTH, _BESIDE_LENGTH = Vocabulary(_LENGTHS), Vocabulary(words.POSSESSION, words.AVAILABLE, words.FILLERS)


def _duration_rank(heading: str) -> int | None:
    """For `Available minutes` and `Length (h)`, after the usual names. `Setup minutes` are something else."""
    is_other = heading not in _LENGTH and _LENGTH.found_in(heading)
    return len(_LENGTHS) if is_other and not _BESIDE_LENGTH.rest_of(_LENGTH.rest_of(heading)) else None


_LINE, _TRACK, _START_KM, *_POSITIONS = tables.place_columns()
_LAYOUT = tables.Layout(
    [
        Column(
            "date",
            "date",
            (*words.NIGHT, *words.DATE, *words.WORK_DATE, "day", "start", "from"),
            in_blocks=True,
        ),
        _LINE,
        replace(_TRACK, required=True, unless="line"),
        # Before the times, since "From" and "To" are more often kilometres.
        replace(_START_KM, names=("limits", "extent")),
        *_POSITIONS,
        Column("start_time", "text", (*words.START_TIME, *words.START), required=False),
        Column("end_time", "text", (*words.END_TIME, *words.END), required=False),
        Column("duration", "text", _LENGTHS, required=False, recognise=_duration_rank),
        Column("possession", "text", words.POSSESSION, required=False),
        Column("machine", "text", words.MACHINE, required=False),
        Column("status", "text", words.WORK_STATUS, required=False),
    ],
    keeps_others=True,
)
_ROLES = {"possession_id": "possession", "minutes": "duration"}


class PlanFromTable(Plan):
    """A plan, and how its table of possessions was read."""

    possessions: list[Possession] = Field(description="The table's rows, in the form that POST /plans takes.")
    file: FileReading = Field(description="How the file was read.")


class PossessionTable(NamedTuple):
    """`request` offers the table's possessions."""

    request: PlanRequest
    table: Table

    def with_plan(self, plan: Plan) -> PlanFromTable:
        warnings = [*map(ResultWarning.model_validate, self.table.warnings), *plan.warnings]
        return PlanFromTable(
            **(dict(plan) | {"warnings": warnings}),
            possessions=self.request.possessions or [],
            file=FileReading.model_validate(self.table.dialect),
        )


def read_possessions(
    db: Database, source: tables.Source, options: ReadOptions, like: int | None, changes: Mapping[str, Any]
) -> PossessionTable:
    """The rest of the request is that of the plan `like`, if any, with `changes`."""
    with db.read() as connection:
        fields: dict[str, Any] = {}
        if like is not None:
            earlier = require_plan(connection, like)
            fields = plans.request_of(connection, like) | {"background": None}
            fields |= {"start_date": day_of(earlier.first_day), "end_date": day_of(earlier.last_day)}
        if changes.keys() & {"group", "track"}:
            fields["sections"] = None
        tracks = {section["track"] for section in fields.get("sections") or ()} or {*list_tracks(connection)}
    with refusing_tables(), _without_skipping():
        table = tables.read_table(source, _LAYOUT, options)
        if table.rows.height > MOST_POSSESSIONS:
            message = f"The table has more than {MOST_POSSESSIONS:,} possessions."
            raise TooLarge("upload_too_large", message, "Plan one part of the network at a time.")
        table = replace(table, rows=table.rows.with_columns(pl.col(pl.Enum).cast(pl.String)))
        table = with_hours(on_offer(table, options))
        if table.rows.is_empty():
            raise Refusal("invalid_table", "The table offers no possession.", "Give a row for each night.")
        minutes, notices = read_minutes(table, options)
        table.reject(minutes.bad, minutes.faults, skip_invalid=False)
        refuse_lone_positions(table)
        refuse_periods(table, minutes.values, options)
        possessions = _possessions(table, minutes.values.to_list(), [t for t in tracks if t is not None])
    request = PlanRequest.model_validate(fields | dict(changes) | {"possessions": possessions})
    return PossessionTable(request, tables.accounted(table.warn(*notices), _LAYOUT))


@contextmanager
def _without_skipping() -> Iterator[None]:
    """A plan takes no `skip_invalid`."""
    try:
        yield
    except BadRowsError as error:
        raise TableError(error.message, "Correct the rows listed.", error.faults) from None


def _possessions(table: Table, minutes: Sequence[float | None], tracks: Collection[str]) -> list[Possession]:
    rows = table.rows.to_dicts()
    places = [(row.get("line"), row.get("track")) for row in rows]
    names = _track_names(set(places), tracks)
    dates = [from_microseconds(row["date"]).date() for row in rows]
    ids = _distinct_ids([row.get("possession") for row in rows], dates, [names[place] for place in places])
    possessions, faults = [], []
    for row, place, night, name, length in zip(rows, places, dates, ids, minutes, strict=True):
        ends = sorted(row[role] for role in ("start_km", "end_km") if row.get(role) is not None)
        if len(ends) == 1:
            # To take the track's own end for the other would send a machine outside its possession.
            faults.append(Fault("It has one end. Give both, or neither for the whole track.", row=row["row"]))
            continue
        start_km, end_km = ends or (None, None)
        fields = {"possession_id": name, "track": names[place], "date": night, "machine": row.get("machine")}
        try:
            possessions.append(Possession(**fields, start_km=start_km, end_km=end_km, minutes=length))
        except ValidationError as error:
            first = error.errors()[0]
            field = str(first["loc"][0]) if first["loc"] else "end_km"
            column = table.headers.get(_ROLES.get(field, field))
            faults.append(
                Fault(f"{first['msg'].removeprefix('Value error, ')}.", row=row["row"], column=column)
            )
    table.reject(table.rows["row"].is_in([fault.row for fault in faults]), faults, skip_invalid=False)
    return possessions


def _track_names(
    places: Collection[tuple[str | None, str | None]], known: Collection[str]
) -> dict[tuple[str | None, str | None], str]:
    """The plan's name for each line and track, where just one fits. Only a table of one line may leave that out."""
    alike: dict[str, list[str]] = {}
    for name in known:
        alike.setdefault(track_key(name), []).append(name)
    is_one_line = len({line for line, _ in places}) == 1
    names = {}
    for line, track in places:
        written = [name for name in (track_name(line, track), track if is_one_line else None) if name]
        exact = [name for name in written if name in known]
        near = [found[0] for name in written if len(found := alike.get(track_key(name), [])) == 1]
        names[line, track] = [*exact, *near, *written, ""][0]
    return names


def _distinct_ids(given: Sequence[str | None], dates: Sequence[date], tracks: Sequence[str]) -> list[str]:
    """One booking may cover several nights or tracks. Its rows are told apart by their date, and then by a count."""
    repeats, seen = Counter(given), Counter[str]()
    ids = []
    for name, night, track in zip(given, dates, tracks, strict=True):
        whole = f"{track} {night}" if name is None else name if repeats[name] == 1 else f"{name} {night}"
        seen[whole] += 1
        ids.append(whole if seen[whole] == 1 else f"{whole} #{seen[whole]}")
    return ids
