"""Reads plans back, and says whether the schedule has moved on since."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from typing import NamedTuple

import sqlalchemy as sa

from trackwear.notices import Notice
from trackwear.store import jobs, plans
from trackwear.store.connection.database import Database
from trackwear.store.plans import PlanRow
from trackwear.usecases.errors import Conflict, NotFound
from trackwear.usecases.fields import ResultWarning
from trackwear.usecases.fitting.refits.control import describe_job
from trackwear.usecases.tamping.answer import (
    NO_CONTENT,
    Plan,
    PlanContent,
    PlanOutcome,
    PlanSummary,
    SectionChange,
)
from trackwear.usecases.tamping.request import Possession
from trackwear.usecases.tamping.sections import DueSection, placed_and_dated, schedule_of
from trackwear.usecases.tamping.words import named
from trackwear.usecases.times import day_of, from_microseconds


class Basis(NamedTuple):
    """What a plan was made from. `possessions` are those that its request offered."""

    sections: Sequence[DueSection]
    possessions: Sequence[Possession]
    closed_months: Collection[int]


def require_plan(connection: sa.Connection, plan_id: int) -> PlanRow:
    if plan := plans.find_plan(connection, plan_id):
        return plan
    raise NotFound("unknown_plan", f"There is no plan {plan_id}.", "GET /plans lists them.", field="plan_id")


def summarise(row: PlanRow) -> PlanSummary:
    return PlanSummary(
        plan_id=row.key,
        status=row.job_status or "succeeded",
        job_id=row.job_key,
        created_at=from_microseconds(row.created_at),
        group=row.group,
        track=row.track,
        start_date=day_of(row.first_day),
        end_date=day_of(row.last_day),
        **(row.outcome or dict.fromkeys(PlanOutcome.model_fields)),
    )


def as_stored(connection: sa.Connection, row: PlanRow, content: PlanContent) -> Plan:
    plan = Plan(**(dict(summarise(row)) | dict(content)), outdated=False, changes=[])
    if row.job_key is not None and plan.status != "succeeded":
        plan.warnings = [ResultWarning.model_validate(each) for each in _why_empty(connection, row.job_key)]
    return plan


def read_plan(db: Database, plan_id: int) -> Plan:
    with db.read() as connection:
        row = require_plan(connection, plan_id)
        content = plans.content_of(connection, row.key)
        plan = as_stored(connection, row, PlanContent.model_validate(content) if content else NO_CONTENT)
        then = planned_sections(connection, row.key) if row.of_stored_sections else []
    if then:
        now, _ = placed_and_dated(schedule_of(db, row.group, row.track))
        tamped = {name for shift in plan.shifts for run in shift.runs for name in run.section_ids}
        plan.changes = _changes(then, now, tamped, row.last_day)
    if plan.changes:
        which = named("section", [change.section_id for change in plan.changes])
        message = (
            f"Since this plan was made, the due date or the place has changed for {which}. Make a new plan."
        )
        plan.outdated = True
        plan.warnings.insert(0, ResultWarning(code="outdated_plan", message=message))
    return plan


def planned_sections(connection: sa.Connection, plan_id: int) -> list[DueSection]:
    """As the plan took them. Empty until it has succeeded."""
    return [DueSection(*fields) for fields in plans.sections_of(connection, plan_id) or ()]


def basis_of(connection: sa.Connection, plan_id: int) -> Basis:
    request = plans.request_of(connection, plan_id)
    possessions = [Possession.model_validate(each) for each in request.get("possessions") or ()]
    return Basis(planned_sections(connection, plan_id), possessions, request.get("closed_months", ()))


def require_finished(plan: Plan) -> Plan:
    if plan.status != "succeeded":
        remedy = f"GET /jobs/{plan.job_id} tells of its job."
        raise Conflict("plan_not_ready", f"Plan {plan.plan_id} is {plan.status}.", remedy, field="plan_id")
    return plan


def _why_empty(connection: sa.Connection, job_key: int) -> Iterator[Notice]:
    job = jobs.find_job(connection, job_key)
    assert job is not None
    described = describe_job(connection, job)
    state = "Its search has yet to finish." if job.finished_at is None else "Its search did not finish."
    yield Notice("plan_not_ready", f"This plan is empty. {state}")
    for error in (failure["error"] for failure in described["failures"]):
        yield Notice(error["code"], f"{error['message']} {error['remedy']}")
    yield from (Notice(**warning) for warning in described["warnings"])


def _changes(
    then: Sequence[DueSection], now: Sequence[DueSection], tamped: Collection[str], last_day: int
) -> list[SectionChange]:
    """A section that was and is due after the period, and that the plan does not tamp, makes no difference."""
    before, after = ({section.section_id: section for section in sections} for sections in (then, now))
    found = []
    for name in before | after:
        old, new = before.get(name), after.get(name)
        if old != new and (name in tamped or min(each.due_day for each in (old, new) if each) <= last_day):
            planned, current = (day_of(each.due_day) if each else None for each in (old, new))
            found.append(SectionChange(section_id=name, planned_due_date=planned, due_date=current))
    return sorted(found, key=lambda change: (change.due_date or date.max, change.section_id))
