"""The core's plan in the planner's names, dates and words."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

from trackwear.core.tamping.checking import cost_of, minutes_needed, runs_of
from trackwear.core.tamping.explanation import Delay, Explanation, cost_one_by_one, explain
from trackwear.core.tamping.problem import Shifts
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.usecases.tamping.answer import (
    FastSection,
    LateSection,
    PlanAssumptions,
    PlanContent,
    PlanCost,
    PlanRun,
    PlanShift,
    PlanTotals,
    TampedSection,
)
from trackwear.usecases.tamping.brief import Brief
from trackwear.usecases.tamping.request import Possession
from trackwear.usecases.tamping.wear import Wait, risks_of
from trackwear.usecases.tamping.words import FIGURES, OBSTACLES, named
from trackwear.usecases.times import LAST_DAY, day_number, day_of


def report_plan(db: Database, brief: Brief, found: Shifts) -> PlanContent:
    problem, sections = brief.problem, brief.line.sections
    why, cost = explain(problem, found), cost_of(problem, found)
    shifts = [_shift(brief, p, found[p], why) for p in sorted(found)]
    late = sorted(_late(db, brief, why.delays), key=lambda entry: -entry.days_late)
    fast = [
        FastSection(
            section_id=sections[i].section_id, cycle_days=brief.line.cycle_days[i], tampings=why.fast[i]
        )
        for i in sorted(why.fast, key=lambda i: brief.line.cycle_days[i])
    ]
    assumed = brief.assumed
    if brief.request.possessions is None:
        to_ask = [Possession(**shift.model_dump(include=set(Possession.model_fields))) for shift in shifts]
        assumed = assumed.model_copy(update={"possessions": to_ask})
    runs = [run for shift in shifts for run in shift.runs]
    return PlanContent(
        cost=PlanCost(total=sum(cost), **cost._asdict()),
        cost_one_by_one=cost_one_by_one(problem),
        totals=PlanTotals(
            sections=len(sections),
            shifts=len(shifts),
            runs=len(runs),
            tamped_km=round(math.fsum(run.end_km - run.start_km for run in runs), 6),
            late_sections=len({entry.section_id for entry in late}),
            unplanned_sections=len(brief.line.unplanned),
        ),
        shifts=shifts,
        late=late,
        fast=fast,
        unplanned=list(brief.line.unplanned),
        assumed=assumed,
        warnings=[*_findings(late, fast), *brief.warnings, *_assumptions(assumed)],
    )


def _date(brief: Brief, day: float) -> date:
    return day_of(min(day_number(brief.start_date) + math.floor(day), LAST_DAY))


def _shift(brief: Brief, p: int, members: Sequence[int], why: Explanation) -> PlanShift:
    problem, sections, offer = brief.problem, brief.line.sections, brief.offers[p]
    runs = []
    for run in runs_of(problem, members):
        due = [i for i in run if why.due_days[p, i] < problem.last_day]
        tamped = [
            TampedSection(
                section_id=sections[i].section_id,
                due_date=_date(brief, why.due_days[p, i]),
                reason="due" if i in due else "joins" if due and due[0] < i < due[-1] else "locked",
            )
            for i in run
        ]
        ids = [section.section_id for section in tamped]
        start_km, end_km = sections[run[0]].start_km, sections[run[-1]].end_km
        runs.append(PlanRun(start_km=start_km, end_km=end_km, section_ids=ids, sections=tamped))
    return PlanShift(
        possession_id=offer.possession_id,
        date=day_of(offer.day),
        track=offer.track,
        start_km=runs[0].start_km if offer.is_assumed else offer.start_km,
        end_km=runs[-1].end_km if offer.is_assumed else offer.end_km,
        machine=offer.machine,
        minutes=offer.minutes,
        minutes_used=round(minutes_needed(problem, p, members), 3),
        locked=p in problem.locked,
        runs=runs,
    )


def _late(db: Database, brief: Brief, delays: Sequence[Delay]) -> Iterator[LateSection]:
    sections, first_day = brief.line.sections, day_number(brief.start_date)
    ends = [brief.problem.last_day if delay.tamped_day is None else delay.tamped_day for delay in delays]
    waits = {
        delay: Wait(
            key, first_day + end, None if delay.previous_day is None else first_day + delay.previous_day
        )
        for delay, end in zip(delays, ends, strict=True)
        if (key := sections[delay.section].key)
    }
    with db.read() as connection:
        risks = risks_of(connection, list(waits.values()))
    for delay, end in zip(delays, ends, strict=True):
        section, possession_id, night = sections[delay.section], None, ""
        if delay.possession is not None:
            offer = brief.offers[delay.possession]
            possession_id = None if offer.is_assumed else offer.possession_id
            night = f"possession {possession_id}" if possession_id else "a possession"
            night += f" on {day_of(offer.day)}"
        yield LateSection(
            section_id=section.section_id,
            track=section.track,
            start_km=section.start_km,
            end_km=section.end_km,
            due_date=_date(brief, delay.due_day),
            tamping_date=None if delay.tamped_day is None else _date(brief, delay.tamped_day),
            days_late=end - delay.due_day,
            days_in_period=end - max(delay.due_day, 0),
            risk=risks.get(waits[delay]) if delay in waits else None,
            reason=delay.obstacle,
            possession_id=possession_id,
            message=OBSTACLES[delay.obstacle].format(night=night),
        )


def _findings(late: Sequence[LateSection], fast: Sequence[FastSection]) -> Iterator[Notice]:
    if late:
        ids = list(dict.fromkeys(entry.section_id for entry in late))
        yield Notice("late_sections", f"The plan is late for {named('section', ids)}.")
    if fast:
        which = named("section", [section.section_id for section in fast])
        advice = "Tamping is no cure there: look at the drainage, the ballast and the formation."
        yield Notice(
            "fast_sections", f"A tamping does not last to the end of the period on {which}. {advice}"
        )


def _assumptions(assumed: PlanAssumptions) -> Iterator[Notice]:
    if assumed.possessions is not None:
        yield Notice(
            "possessions_assumed",
            f"No possessions were given, so any night from Monday to Friday was taken as free for "
            f"{assumed.possession_minutes:g} minutes. The plan's shifts are the possessions to ask for.",
        )
    elif assumed.possession_minutes:
        message = f"A possession without `minutes` was taken to last {assumed.possession_minutes:g}."
        yield Notice("minutes_assumed", message)
    if assumed.machines:
        figures = {name: value for machine in assumed.machines.values() for name, value in machine if value}
        listed = ", ".join(FIGURES[name].format(value) for name, value in figures.items())
        yield Notice("machines_assumed", f"Assumed for {named('machine', list(assumed.machines))}: {listed}.")
    if assumed.costs:
        listed = ", ".join(FIGURES[name].format(value) for name, value in assumed.costs if value)
        yield Notice("costs_assumed", f"Assumed prices: {listed}.")
