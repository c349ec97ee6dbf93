"""A plan, as it is answered. `PlanContent` is also its stored form, so a field added to it needs a default."""

import datetime as dt
from typing import Literal

from pydantic import Field

from trackwear.core.tamping.explanation import Obstacle
from trackwear.usecases.fields import Answer, Warnings
from trackwear.usecases.tamping.request import Machine, PlanPrices, Possession

PlanStatus = Literal["queued", "running", "succeeded", "failed", "cancelled"]


class PlanCost(Answer):
    total: float = Field(description="The sum of the four parts, in the prices' currency.")
    shifts: float = Field(description="The price of the shifts, in that currency.")
    runs: float = Field(description="The price of the runs, in that currency.")
    early: float = Field(description="The worth of the cycles that tampings cut short, in that currency.")
    late: float = Field(description="The price of the days past due within the period, in that currency.")


class TampedSection(Answer):
    section_id: str = Field(description="The section.")
    due_date: dt.date = Field(description="When it would be due without this tamping.")
    reason: Literal["due", "joins", "locked"] = Field(
        description="It comes `due` in the period, `joins` two that do, or is there only as its shift is `locked`."
    )


class PlanRun(Answer):
    """Sections that touch, tamped without a stop."""

    start_km: float = Field(description="Its lower end, in km.")
    end_km: float = Field(description="Its upper end, in km.")
    section_ids: list[str] = Field(description="Its sections, by rising kilometre.")
    sections: list[TampedSection] = Field(description="The same, each with why it is there.")


class PlanShift(Answer):
    """The work in one possession."""

    possession_id: str = Field(description="The possession.")
    date: dt.date = Field(description="Its date.")
    track: str = Field(description="Its track.")
    start_km: float = Field(description="Its lower end, in km. An assumed possession is as short as can be.")
    end_km: float = Field(description="Its upper end, in km.")
    machine: str = Field(description="The machine.")
    minutes: float = Field(description="How long the possession lasts (unit: minutes).")
    minutes_used: float = Field(description="How long the work takes (unit: minutes).")
    locked: bool = Field(description="Whether the request locked it.")
    runs: list[PlanRun] = Field(description="By rising kilometre.")


class LateSection(Answer):
    """A time for which a section is past due. A fast section can have several."""

    section_id: str = Field(description="The section.")
    track: str = Field(description="Its track.")
    start_km: float = Field(description="Its lower end, in km.")
    end_km: float = Field(description="Its upper end, in km.")
    due_date: dt.date = Field(description="When it is due.")
    tamping_date: dt.date | None = Field(description="When it is tamped. Null if not within the period.")
    days_late: float = Field(
        description="The days from `due_date` to `tamping_date`, or to the period's end."
    )
    days_in_period: float = Field(
        description="Those of the days that lie in the period, which `cost.late` prices."
    )
    risk: float | None = Field(
        description="The probability that a threshold is passed by then. Null without a wear model, as when inline."
    )
    reason: Obstacle = Field(
        description="What stood in the way, in the possession that came nearest to serving."
    )
    possession_id: str | None = Field(description="That possession, if it was one on offer.")
    message: str = Field(description="The reason, in plain words.")


class FastSection(Answer):
    """It comes due again within the period after a tamping, so tamping is no cure for it."""

    section_id: str = Field(description="The section.")
    cycle_days: float = Field(description="The days from a tamping to its next due date.")
    tampings: int = Field(description="How often the plan tamps it, which may be never.")


class UnplannedSection(Answer):
    section_id: str = Field(description="The stored section.")
    reason: Literal["no_place", "no_date", "overlaps"] = Field(description="Why the plan leaves it out.")
    due_date: dt.date | None = Field(description="Its due date, if it has one.")
    message: str = Field(description="The reason, in plain words.")


class PlanAssumptions(Answer):
    """What was taken where the request was silent, in the request's own form. Null where it spoke."""

    start_date: dt.date | None = Field(description="The period's first day.")
    end_date: dt.date | None = Field(description="Its last day.")
    costs: PlanPrices | None = Field(description="The assumed prices.")
    machines: dict[str, Machine] | None = Field(description="The assumed figures, by machine.")
    possession_minutes: float | None = Field(
        description="The length of a possession that gave none (unit: minutes)."
    )
    possessions: list[Possession] | None = Field(description="The possessions to ask for.")


class PlanTotals(Answer):
    sections: int = Field(description="The number of sections that it considers.")
    shifts: int = Field(description="The number of shifts.")
    runs: int = Field(description="The number of runs.")
    tamped_km: float = Field(description="The length of all runs, in km.")
    late_sections: int = Field(description="The number of sections that are late at some time.")
    unplanned_sections: int = Field(description="The number of stored sections that it had to leave out.")


class PlanOutcome(Answer):
    cost: PlanCost | None = Field(description="Null until `status` is `succeeded`.")
    cost_one_by_one: float | None = Field(
        description="The cost, in the same currency, of tamping each section on its own due date in its own shift.",
    )
    totals: PlanTotals | None = Field(description="Null until `status` is `succeeded`.")


class PlanContent(PlanOutcome):
    shifts: list[PlanShift] = Field(description="By date.")
    late: list[LateSection] = Field(description="The longest past due first.")
    fast: list[FastSection] = Field(description="The shortest cycle first.")
    unplanned: list[UnplannedSection] = Field(description="Stored sections that it leaves out.")
    assumed: PlanAssumptions = Field(description="What the request left open.")
    warnings: Warnings


# What a plan holds until its search has succeeded.
NO_CONTENT = PlanContent(
    cost=None,
    cost_one_by_one=None,
    totals=None,
    shifts=[],
    late=[],
    fast=[],
    unplanned=[],
    assumed=PlanAssumptions.model_validate(dict.fromkeys(PlanAssumptions.model_fields)),
    warnings=[],
)


class PlanHeading(Answer):
    plan_id: int = Field(description="The plan's id.")
    status: PlanStatus = Field(description="`succeeded`, unless its job has yet to finish, or never will.")
    job_id: int | None = Field(
        description="The job that searches for it, if any. GET /jobs/{job_id} has progress."
    )
    created_at: dt.datetime = Field(description="When it was asked for, in UTC.")
    group: str | None = Field(description="The group that it plans, if the request named one.")
    track: str | None = Field(description="The track that it plans, if the request named one.")
    start_date: dt.date = Field(description="The period's first day.")
    end_date: dt.date = Field(description="Its last day.")


class PlanSummary(PlanOutcome, PlanHeading):
    """A plan without its lists."""


class SectionChange(Answer):
    """A stored section whose due date or place is no longer what the plan took."""

    section_id: str = Field(description="The section.")
    planned_due_date: dt.date | None = Field(
        description="The date that the plan took. Null if it left it out."
    )
    due_date: dt.date | None = Field(description="Its date now. Null if a new plan would leave it out.")


class Plan(PlanContent, PlanHeading):
    outdated: bool = Field(description="Whether there are `changes`. The plan itself never changes.")
    changes: list[SectionChange] = Field(
        description="What has changed since, as far as it bears on the period. Soonest due first."
    )
