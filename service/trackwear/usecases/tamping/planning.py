"""Makes a plan and stores it, at once or as a job.

A caller prepares a brief, which may refuse. Then `arrange` does the slow work, and gives the write that stores it.
"""

from collections.abc import Callable

from trackwear.core.tamping.checking import breaches
from trackwear.core.tamping.search import find_plan, search_steps
from trackwear.store import jobs, plans
from trackwear.store.connection.database import Database, Writer
from trackwear.usecases.fitting.refits.control import require_room_for_job
from trackwear.usecases.tamping.answer import NO_CONTENT, Plan, PlanContent, PlanOutcome
from trackwear.usecases.tamping.brief import Brief, prepare_brief
from trackwear.usecases.tamping.report import report_plan
from trackwear.usecases.tamping.request import PlanRequest
from trackwear.usecases.tamping.stored import as_stored, require_plan
from trackwear.usecases.times import day_number, from_microseconds, today

# About half a minute. A proxy would not wait much longer.
_LONGEST_AT_ONCE_STEPS = 1_000_000_000
_PROGRESS_STEP = 0.04


class _NoLongerWantedError(Exception):
    """The job was cancelled, or another worker has finished it."""


def make_plan(db: Database, request: PlanRequest) -> Plan:
    """The stored plan. Its `status` is `queued` if it was left to a job."""
    store = arrange(db, prepare_brief(db, request, today()))
    with db.write() as tx:
        return store(tx)


def runs_as_job(brief: Brief) -> bool:
    asked = brief.request.background
    return search_steps(brief.problem) > _LONGEST_AT_ONCE_STEPS if asked is None else asked


def arrange(db: Database, brief: Brief) -> Callable[[Writer], Plan]:
    """Searches, unless that is for a job to do."""
    content = None if runs_as_job(brief) else _search(db, brief)
    request = brief.request
    given = request.model_dump(mode="json", exclude_unset=True)
    scope = plans.Scope(
        request.sections is None,
        request.group,
        request.track,
        *map(day_number, (brief.start_date, brief.end_date)),
    )
    result = None if content is None else _result(brief, content)

    def store(tx: Writer) -> Plan:
        job_key = None
        if result is None:
            require_room_for_job(tx.connection)
            job_key = jobs.add_job(tx, "plan", {}, plans.job_item(len(brief.line.sections)))
        key = plans.add_plan(tx, scope, given, job_key, result)
        return as_stored(tx.connection, require_plan(tx.connection, key), content or NO_CONTENT)

    return store


def start_plan_job(db: Database, job_key: int) -> int:
    """Gives the key of its one item."""
    with db.write() as tx:
        jobs.start_job(tx, job_key)
        return jobs.list_items(tx.connection, job_key, None, 0, 1)[0].key


def search_in_job(db: Database, item_key: int) -> None:
    """Any worker may take this step, more than once. Stored sections are taken as they are when it runs."""
    with db.read() as connection:
        if (item := jobs.unfinished_item(connection, item_key)) is None:
            return
        plan = plans.plan_of_job(connection, item.job_key)
        request = PlanRequest.model_validate(plans.request_of(connection, plan.key))
    reported = 0.0

    def report(done: float) -> None:
        nonlocal reported
        if done >= reported + _PROGRESS_STEP:
            reported = done
            with db.write() as tx:
                if (current := jobs.unfinished_item(tx.connection, item_key)) is None:
                    raise _NoLongerWantedError
                jobs.advance_item(tx, current, int(done * current.sections))

    brief = prepare_brief(db, request, today=from_microseconds(plan.created_at).date())
    try:
        result = _result(brief, _search(db, brief, report))
    except _NoLongerWantedError:
        return
    with db.write() as tx:
        if jobs.unfinished_item(tx.connection, item_key):
            plans.save_result(tx, plan.key, result)
            jobs.end_item(tx, item, "succeeded", None)


def _search(db: Database, brief: Brief, report: Callable[[float], None] | None = None) -> PlanContent:
    found = find_plan(brief.problem, report)
    if broken := list(breaches(brief.problem, found)):
        raise AssertionError(
            f"The search made a plan that breaks the rules, so it is not stored: {broken[:5]}"
        )
    return report_plan(db, brief, found)


def _result(brief: Brief, content: PlanContent) -> plans.Result:
    outcome = content.model_dump(mode="json", include=set(PlanOutcome.model_fields))
    return plans.Result(
        outcome, content.model_dump(mode="json"), [list(each) for each in brief.line.sections]
    )
