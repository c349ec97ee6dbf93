"""The next intervention."""

from datetime import date, datetime
from typing import Self

from fastapi import APIRouter
from fastapi.concurrency import run_in_threadpool
from pydantic import Field, model_validator

from trackwear.server.api.decisions.subjects import PARIS_LYON, PresentRequest
from trackwear.server.api.decisions.zones import Zone
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.decisions import next_intervention as planning
from trackwear.usecases.decisions import zones
from trackwear.usecases.decisions.due_dates import Status
from trackwear.usecases.fields import Answer, Epsilon, ResultWarning, Warnings, example
from trackwear.usecases.wear_model import FitId

router = APIRouter(tags=["decisions"])

_EXAMPLE = {"model": PARIS_LYON, "state": {"NL": 0.4, "NT": 0.4}, "thresholds": {"NL": 0.9, "NT": 0.75}}


class NextInterventionRequest(PresentRequest):
    model_config = example(_EXAMPLE)

    epsilon: Epsilon | None = Field(
        default=None,
        description="The accepted risk, as a probability. It defaults to the section's, or 0.05.",
    )
    zone: Zone | None = Field(
        default=None, description="For two indicators: a failure zone, in place of `thresholds`."
    )

    @model_validator(mode="after")
    def _zone_alone(self) -> Self:
        if self.zone and self.thresholds:
            raise ValueError("A `zone` says when the section has failed, so leave out `thresholds`")
        return self


class DueDate(Answer):
    """Times are in days for a section, and in the model's unit for an inline model."""

    status: Status = Field(
        description="`exceeded`: a threshold is already reached. `unanswered`: no date can be given; see `reason`."
    )
    tau: float | None = Field(
        description="The recommendation: the time from `state_date` at which the risk reaches `epsilon`, allowing "
        "for doubt about the parameters and the state. In days, or the inline model's unit."
    )
    due_date: date | None = Field(description="The day on which `tau` runs out. Null without a `state_date`.")
    limiting_indicator: str | None = Field(
        description="The indicator that is exceeded, or is due first by itself."
    )
    state: dict[str, float] = Field(
        description="The best estimate of each level at `state_date`, in its own unit."
    )
    state_date: datetime | None = Field(
        description="What `tau` counts from: the last inspection or later intervention."
    )
    thresholds: dict[str, float] = Field(description="The limits used, each in its indicator's unit.")
    epsilon: float = Field(description="The accepted risk used, as a probability.")
    fit_id: FitId
    stale: bool = Field(description="Whether the section's data has changed since that fit.")
    reason: ResultWarning | None = Field(
        description="Why there is no date, where the status is `unanswered`."
    )
    warnings: Warnings


class NextIntervention(DueDate):
    tau_b: float | None = Field(
        description="The papers' τ^B: `tau` with the best estimates taken as exact. Same unit."
    )
    tau_u: float | None = Field(description="The least of `tau_marginal`, in the unit of `tau`.")
    tau_independent: float | None = Field(
        description="`tau_b` for independent indicators, in the unit of `tau`."
    )
    tau_marginal: dict[str, float | None] | None = Field(
        description="`tau_b` for each indicator alone, in the unit of `tau`."
    )


@router.post("/next-intervention", responses=problems(404, 409))
async def next_intervention(db: Db, request: NextInterventionRequest) -> NextIntervention:
    """The latest date that keeps the risk of passing a threshold under `epsilon`."""
    question = planning.Question(
        section_id=request.section_id,
        model=request.inline,
        state=request.state,
        state_date=request.state_date,
        age=request.age,
        thresholds=request.thresholds,
        epsilon=request.epsilon,
    )
    if request.zone:
        due = await run_in_threadpool(zones.next_intervention_in_zone, db, question, request.zone.to_core)
    elif request.section_id:
        due = await run_in_threadpool(planning.next_intervention, db, question)
    else:
        # It needs no database and takes under a millisecond, so a thread would only slow it.
        due = planning.next_intervention(db, question)
    return NextIntervention.model_validate(due)
