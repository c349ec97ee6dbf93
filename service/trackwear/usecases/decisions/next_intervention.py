"""When one section, or one inline model, next needs work: the last time tau at which its risk is within epsilon."""

from contextlib import suppress
from datetime import date, datetime
from functools import partial
from typing import Self

import numpy as np
import sqlalchemy as sa
from pydantic import Field, model_validator

from trackwear.core.policies import zones
from trackwear.core.statespace import is_certain, time_over_scenarios
from trackwear.notices import Notice
from trackwear.store.connection.database import BusyError, Database
from trackwear.store.schedule.due_dates import OWN_EPSILON, current_answer, save_due_dates
from trackwear.store.sections import Section
from trackwear.usecases.decisions import due_dates
from trackwear.usecases.decisions.assets import Asset, Condition, load_asset, stored_asset
from trackwear.usecases.decisions.due_dates import DueDateJson, Status
from trackwear.usecases.decisions.fitted_sections import stored_epsilon
from trackwear.usecases.decisions.new_runs import reading_section
from trackwear.usecases.decisions.requests import PARIS_LYON, ConditionRequest
from trackwear.usecases.decisions.zones import Zone
from trackwear.usecases.errors import refusing
from trackwear.usecases.fields import Answer, Epsilon, ResultWarning, Warnings, example
from trackwear.usecases.wear_model import ByIndicator, FitId, unknown_dependence

_SCENARIOS = 64
_COARSE = Notice(
    "doubt_approximate",
    f"For a zone, doubt is averaged over {_SCENARIOS} scenarios, which understates it at so small an epsilon.",
)
_EXAMPLE = {"model": PARIS_LYON, "state": {"NL": 0.4, "NT": 0.4}, "thresholds": {"NL": 0.9, "NT": 0.75}}


class NextInterventionRequest(ConditionRequest):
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


class WearSpeeds(Answer):
    """Mean wear in a year of the group's typical traffic, in the indicator's unit, whatever the season."""

    now: float | None = Field(
        description="The section's own, since its last intervention, in its unit per year."
    )
    last_cycle: float | None = Field(
        description="Its own before that intervention, in the same unit. Null if that was not seen."
    )
    group: float | None = Field(description="That of its group's median section, in the same unit.")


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
    speeds: dict[str, WearSpeeds] | None = Field(
        default=None, description="How fast each indicator wears. Null unless `auto` fitted the inspections."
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


def find_next_intervention(db: Database, request: NextInterventionRequest) -> NextIntervention:
    """A request that changes nothing about a stored section shares its answer with the schedule, both ways."""
    given = {name for name, value in vars(request).items() if value is not None}
    if request.section_id and given <= {"section_id", "thresholds", "epsilon"}:
        with reading_section(db, request.section_id) as (connection, section):
            if scheduled := _scheduled(connection, section, request):
                return NextIntervention.model_validate(due_dates.as_of_today(scheduled))
            asset = stored_asset(connection, section)
    else:
        asset = load_asset(db, request.section_id, request.model)
    if request.zone:
        due = _in_zone(asset, request.zone.to_core(asset.model.names), request)
    else:
        due = _at_thresholds(asset, request)
    if asset.section and given == {"section_id"}:
        # Keeping it only saves the next request some work, so it is not worth waiting for.
        with suppress(BusyError), db.write(wait=0) as tx:
            save_due_dates(tx, OWN_EPSILON, due_dates.as_rows([asset.section], [due]))
    return NextIntervention.model_validate(due_dates.as_of_today(due))


def _scheduled(
    connection: sa.Connection, section: Section, request: NextInterventionRequest
) -> DueDateJson | None:
    """The schedule's answer, if it is current and has the request's thresholds and epsilon."""
    if request.epsilon not in (None, stored_epsilon(section)):
        return None
    due: DueDateJson | None = current_answer(connection, section.id)
    if due is None or due["tau_marginal"] is None:
        return None
    modelled = {name: due["thresholds"][name] for name in due["tau_marginal"]}
    return due if (request.thresholds or {}).items() <= modelled.items() else None


def _at_thresholds(asset: Asset, request: NextInterventionRequest) -> DueDateJson:
    thresholds = asset.stored_thresholds | asset.model.named(asset.thresholds(request.thresholds))
    start, due = _begin(asset, thresholds, request)
    process, assumed = asset.model.safest_process()
    due_dates.warn(due, assumed)
    exceeded = due_dates.mark_if_exceeded(due, start.day, start.readings)
    if start.answerable:
        due_dates.fill_times(
            [due],
            asset.model,
            process,
            ages=np.array([start.age]),
            days=[start.day],
            posterior=start.filtered,
        )
    elif not exceeded:
        due_dates.leave_unanswered(due, due_dates.why_unanswerable(start.warnings))
    return due


def _in_zone(asset: Asset, zone: zones.Zone, request: NextInterventionRequest) -> DueDateJson:
    """For a section, the risk of entering the zone is averaged over scenarios drawn from its posterior."""
    start, due = _begin(asset, {}, request)
    model, epsilon = asset.model, due["epsilon"]
    read = np.array([start.readings.get(name, level) for name, level in due["state"].items()])
    if zone.contains(start.state) or zone.contains(read):
        due["tau_b"] = due["tau_independent"] = 0.0
        due_dates.set_tau(due, 0.0, start.day, "exceeded")
        return due
    if not start.answerable:
        due_dates.leave_unanswered(due, due_dates.why_unanswerable(start.warnings))
        return due
    time = partial(
        zones.zone_time, zone=zone, epsilon=epsilon, scale=model.scale, exponent=model.exponent, age=start.age
    )
    with refusing(model.names):
        process = model.process
        if not model.dependence_known:
            process = zones.safest_for_zone_time(process, start.state, zone, epsilon, scale=model.scale)
            due_dates.warn(due, [unknown_dependence(f"rho = {float(process.rho):.3g}")])
        tau = due["tau_b"] = time(process, start.state)
        due["tau_independent"] = time(process.with_common_shape(0), start.state)
        if start.filtered is not None and not is_certain(start.filtered)[0]:
            share = process.common_shape / process.max_common_shape
            tau = time_over_scenarios(
                start.filtered,
                lambda some, states: time(some.with_common_shape(share * some.max_common_shape), states),
                _SCENARIOS,
                guess=tau,
            )
            due_dates.warn(due, [_COARSE] if epsilon < 1 / _SCENARIOS else [])
    due_dates.set_tau(due, tau, start.day)
    return due


def _begin(
    asset: Asset, thresholds: ByIndicator, request: NextInterventionRequest
) -> tuple[Condition, DueDateJson]:
    """The condition that tau counts from, and the answer with everything in it but the times."""
    start = asset.condition(request.state, request.state_date, request.age)
    due = due_dates.blank_due_date(
        asset.model.named(start.state), start.day, thresholds, request.epsilon or asset.epsilon
    )
    due["fit_id"], due["stale"] = asset.fit_id, asset.fitted is not None and asset.fitted.stale[0]
    if start.filtered is not None:
        [due["speeds"]] = due_dates.speeds_of(start.filtered, asset.model.names)
    due_dates.warn(due, start.warnings)
    return start, due
