"""The sections that a plan considers: given inline, or stored, with their due dates from the schedule."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from trackwear.core.tamping.problem import TOUCHING_KM
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.store.schedule.listing import Filters, ScheduleRow
from trackwear.usecases.errors import Refusal
from trackwear.usecases.schedule.listing import whole_schedule
from trackwear.usecases.tamping.answer import UnplannedSection
from trackwear.usecases.tamping.request import FARTHEST_KM, LONGEST_CYCLE_DAYS, PlanSection
from trackwear.usecases.tamping.wear import cycles_of
from trackwear.usecases.tamping.words import named
from trackwear.usecases.times import LAST_DAY, day_number, day_of

# Registers round to the metre, and some end a section a metre before the next begins.
_SAME_PLACE_KM = 0.0011
_USUAL_CYCLE_DAYS = 365
_SHORTEST_CYCLE_DAYS = 30
# The warnings of a due date that a plan built on it repeats.
_DOUBTS = {
    "poor_fit": "Steady wear describes the data poorly for {}, so those due dates are unsure. See their fit.",
    "no_wear": "An indicator shows no clear wear for {}, so those due dates say little. See their fit.",
    "speed_changes": "The speed of wear is changing for {}, so those due dates may be off. See their fit.",
    "not_converged": "The fit did not settle for {}, so those due dates are unsure.",
    "promise_not_kept": "Past readings rose faster than promised for {}, so those due dates may be late.",
    "sudden_change": "Wear has suddenly become much faster on {}. Go and see: tamping may be no cure.",
}


class DueSection(NamedTuple):
    """The fields' order is that of the core's sections, and of their stored form. Days count from 1970."""

    track: str
    start_km: float
    end_km: float
    section_id: str
    due_day: int
    # Of a stored section.
    key: int | None = None


@dataclass(frozen=True)
class Line:
    """`sections` are in order along each track, and `cycle_days` follows them."""

    sections: Sequence[DueSection]
    cycle_days: Sequence[float]
    unplanned: Sequence[UnplannedSection] = ()
    warnings: list[Notice] = field(default_factory=list)


def inline_line(given: Sequence[PlanSection]) -> Line:
    refuse_repeats("Section", [section.section_id for section in given], "sections[{}].section_id")
    order = sorted(range(len(given)), key=lambda i: (given[i].track, given[i].start_km, given[i].end_km))
    for before, after in pairwise(order):
        first, second = given[before], given[after]
        if first.track == second.track and second.start_km <= first.end_km - TOUCHING_KM:
            raise Refusal(
                "overlapping_sections",
                f"Section {second.section_id} overlaps {first.section_id} on track {first.track}.",
                "Correct their kilometres, or give parallel tracks different names.",
                field=f"sections[{after}].start_km",
            )
    ordered = [given[i] for i in order]
    sections = [
        DueSection(s.track, s.start_km, s.end_km, s.section_id, day_number(s.due_date)) for s in ordered
    ]
    return Line(sections, [section.cycle_days for section in ordered])


def refuse_repeats(noun: str, names: Iterable[str], path: str) -> None:
    seen = set()
    for index, name in enumerate(names):
        if name in seen:
            message, remedy = f"{noun} {name} is given twice.", "Give each once, under an id of its own."
            raise Refusal("duplicate_id", message, remedy, field=path.format(index))
        seen.add(name)


def stored_line(db: Database, group: str | None, track: str | None) -> Line:
    rows = schedule_of(db, group, track)
    sections, unplanned = placed_and_dated(rows)
    if not sections:
        first = (
            f"Section {unplanned[0].section_id}: {unplanned[0].message}" if unplanned else "None is stored."
        )
        raise Refusal(
            "nothing_to_plan",
            f"No section that the request selects has both a place and a due date. {first}",
            "Upload a register and inspections and fit them, or give `sections` inline.",
            field="track" if track and not rows else "group",
        )
    with db.read() as connection:
        known = cycles_of(connection, {section.key: section.due_day for section in sections if section.key})
    usual = median(known.values()) if known else _USUAL_CYCLE_DAYS
    answers = {row.section_key: row.answer for row in rows}
    cycles, guessed, hopeless, stale = [], [], [], []
    for section in sections:
        assert section.key is not None
        if (cycle := known.get(section.key)) is None:
            # A tamping leaves it no worse than it is.
            cycle = max(usual, answers[section.key]["tau"] or 0)
            guessed.append(section.section_id)
        elif cycle < _SHORTEST_CYCLE_DAYS:
            hopeless.append(section.section_id)
        if answers[section.key]["stale"]:
            stale.append(section.section_id)
        cycles.append(math.floor(min(max(cycle, _SHORTEST_CYCLE_DAYS), LONGEST_CYCLE_DAYS)))
    findings = (
        (
            "unplanned_sections",
            [section.section_id for section in unplanned],
            "The plan leaves out {}. The list of unplanned sections says why.",
        ),
        (
            "cycle_assumed",
            guessed,
            "Nothing shows how long a tamping lasts on {}. It was taken as "
            f"{max(min(usual, LONGEST_CYCLE_DAYS), _SHORTEST_CYCLE_DAYS):.0f} days, or as the time now left if that "
            "is longer. Upload past tampings, and fit again.",
        ),
        (
            "tamping_does_not_hold",
            hopeless,
            f"A tamping is expected to last under {_SHORTEST_CYCLE_DAYS} days on {{}}. The plan counts "
            f"{_SHORTEST_CYCLE_DAYS}, so the risk there passes the accepted one between tampings.",
        ),
        ("stale_fit", stale, "The data has changed since the fit for {}. Refit for the best due dates."),
        *(
            (code, [s.section_id for s in sections if s.key and code in answers[s.key]["doubts"]], text)
            for code, text in _DOUBTS.items()
        ),
    )
    warnings = [Notice(code, text.format(named("section", ids))) for code, ids, text in findings if ids]
    return Line(sections, cycles, unplanned, warnings)


def schedule_of(db: Database, group: str | None, track: str | None) -> list[ScheduleRow]:
    """Of each answer only what a plan needs, since a network's answers are large."""
    return [
        row._replace(
            answer={name: row.answer[name] for name in ("status", "tau", "reason", "stale")}
            | {"doubts": [w["code"] for w in row.answer["warnings"] if w["code"] in _DOUBTS]}
        )
        for page in whole_schedule(db, Filters(group=group, track=track))
        for row in page
    ]


def placed_and_dated(rows: Iterable[ScheduleRow]) -> tuple[list[DueSection], list[UnplannedSection]]:
    """The sections that can be planned, in order, and the others. Of two that overlap, the sooner due is planned."""
    candidates, unplanned = [], []
    for row in rows:
        due_day = min(row.due_day, LAST_DAY)
        ends = sorted(km for km in (row.start_km, row.end_km) if km is not None and abs(km) <= FARTHEST_KM)
        if row.answer["status"] == "unanswered":
            why = (row.answer["reason"] or {}).get("message", "")
            unplanned.append(
                _unplanned(row.section_id, "no_date", None, f"It has no due date. {why}".strip())
            )
        elif row.track is None or len(ends) < 2 or ends[1] - ends[0] <= 2 * _SAME_PLACE_KM:
            message = "It needs a track and two different kilometres. Upload them in a register."
            unplanned.append(_unplanned(row.section_id, "no_place", due_day, message))
        else:
            candidates.append(
                DueSection(row.track, ends[0], ends[1], row.section_id, due_day, row.section_key)
            )
    kept: list[DueSection] = []
    for section in sorted(candidates):
        gap = section.start_km - kept[-1].end_km if kept and kept[-1].track == section.track else math.inf
        if gap < -_SAME_PLACE_KM:
            kept[-1], other = sorted((kept[-1], section), key=lambda each: each.due_day)
            message = f"It overlaps {kept[-1].section_id}, which is due no later. Correct their kilometres."
            unplanned.append(_unplanned(other.section_id, "overlaps", other.due_day, message))
            continue
        if gap <= _SAME_PLACE_KM:
            kept[-1] = kept[-1]._replace(end_km=section.start_km)
        kept.append(section)
    return kept, sorted(unplanned, key=lambda section: (section.due_date or date.max, section.section_id))


def _unplanned(section_id: str, reason: str, due_day: int | None, message: str) -> UnplannedSection:
    due_date = None if due_day is None or due_day == LAST_DAY else day_of(due_day)
    return UnplannedSection.model_validate(
        {"section_id": section_id, "reason": reason, "due_date": due_date, "message": message}
    )
