"""What the fit suspects of a section, as questions under its charts."""

from datetime import date, datetime, timedelta
from typing import NamedTuple

import sqlalchemy as sa

from trackwear.server.web.section_view import SectionView
from trackwear.store.dismissals import list_dismissals
from trackwear.store.readings import LedgerFilter
from trackwear.usecases.fitting.suspects import Suspect
from trackwear.usecases.history.records import StoredInspection, list_inspections
from trackwear.usecases.times import from_microseconds, to_microseconds

# A fit counts in days, which round a time by less than this.
_SAME_VISIT = timedelta(milliseconds=1)
_MOST_RUNS = 20


class WildQuestion(NamedTuple):
    """Any of the visit's repeat runs may be the wild one."""

    anchor: str
    suspect: Suspect
    runs: list[StoredInspection]


class RepairQuestion(NamedTuple):
    """The work came after the inspection on `since`. It most likely came about `middle`."""

    anchor: str
    suspect: Suspect
    since: date
    middle: date


class Questions(NamedTuple):
    repairs: list[RepairQuestion]
    wild: list[WildQuestion]
    dismissed: list[tuple[datetime, str]]


def anchor_of(view: SectionView, suspect: Suspect) -> str:
    return f"suspect-{view.suspects.index(suspect) + 1}"


def questions_about(connection: sa.Connection, view: SectionView) -> Questions:
    """Without those that the records have settled since the fit."""
    dismissed = list_dismissals(connection, view.section.key)
    found = Questions([], [], [(from_microseconds(each.time), each.indicator) for each in dismissed])
    for suspect in view.suspects:
        early, late = suspect.date - _SAME_VISIT, suspect.date + _SAME_VISIT
        if suspect.kind == "repair":
            since = max((row.date for row in view.readings if row.date < early), default=None)
            if since and not any(since < work <= late for work in view.restored_at):
                middle = (since + (suspect.date - since) / 2).date()
                found.repairs.append(RepairQuestion(anchor_of(view, suspect), suspect, since.date(), middle))
        else:
            visit = LedgerFilter(view.section.key, since=to_microseconds(early), until=to_microseconds(late))
            runs = list_inspections(connection, visit, None, _MOST_RUNS)
            if runs := [run for run in runs if suspect.indicator in run.values]:
                found.wild.append(WildQuestion(anchor_of(view, suspect), suspect, runs))
    return found
