"""The shifts that a new plan must keep. One that breaks a rule is refused, since no plan could hold it."""

from collections.abc import Sequence
from dataclasses import replace

from trackwear.core.tamping.checking import Rule, breaches, minutes_needed
from trackwear.core.tamping.problem import TampingProblem
from trackwear.usecases.errors import Refusal
from trackwear.usecases.tamping.assumptions import Offer
from trackwear.usecases.tamping.request import PlanRequest, Possession
from trackwear.usecases.tamping.sections import Line, refuse_repeats
from trackwear.usecases.times import day_of

_BREACHES: dict[Rule, str] = {
    "outside": "tamps section {section}, which is outside its possession",
    "left_out": "tamps section {section}, which its machine has to leave out",
    "overruns": "needs {needed:.1f} minutes, and its possession has {offer.minutes:g}",
    "machine_twice": "needs {offer.machine} on a night when another locked shift has it",
}


def brought_possessions(request: PlanRequest) -> list[Possession]:
    """Those that locked shifts describe, and that are not on offer."""
    locks = request.locked_shifts
    refuse_repeats("Locked shift", (lock.possession_id for lock in locks), "locked_shifts[{}].possession_id")
    offered = {possession.possession_id for possession in request.possessions or ()}
    return [
        Possession.model_validate(lock.model_dump(exclude={"runs"}))
        for lock in locks
        if lock.possession_id not in offered and lock.track and lock.date
    ]


def locked_shifts(
    request: PlanRequest, line: Line, offers: Sequence[Offer], problem: TampingProblem
) -> dict[int, list[int]]:
    """In the core's form."""
    sections = {section.section_id: i for i, section in enumerate(line.sections)}
    possessions = {offer.possession_id: p for p, offer in enumerate(offers) if not offer.is_assumed}
    locked, places = {}, {}

    def refusal(index: int, fault: str) -> Refusal:
        message = f"The locked shift in possession {request.locked_shifts[index].possession_id} {fault}."
        return Refusal("invalid_lock", message, "Correct it, or unlock it.", field=f"locked_shifts[{index}]")

    for index, lock in enumerate(request.locked_shifts):
        if (p := possessions.get(lock.possession_id)) is None:
            fault = "needs that possession, on offer or by its own `track` and `date`, within the period and the line"
            raise refusal(index, fault)
        if lock.date not in (None, day_of(offers[p].day)):
            raise refusal(index, f"is dated {lock.date}, and the possession on offer {day_of(offers[p].day)}")
        ids = [section_id for run in lock.runs for section_id in run.section_ids]
        if unknown := [section_id for section_id in ids if section_id not in sections]:
            raise refusal(index, f"tamps section {unknown[0]}, which is not among the plan's")
        locked[p], places[p] = sorted({sections[section_id] for section_id in ids}), index
    for rule, p, i in breaches(replace(problem, locked=locked), locked):
        if p is None:
            message = f"`max_shifts` is {request.max_shifts}, fewer than the {len(locked)} locked."
            raise Refusal("invalid_lock", message, "Raise it, or unlock some.", field="max_shifts")
        section, needed = (
            None if i is None else line.sections[i].section_id,
            minutes_needed(problem, p, locked[p]),
        )
        raise refusal(places[p], _BREACHES[rule].format(section=section, needed=needed, offer=offers[p]))
    return locked
