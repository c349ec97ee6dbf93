"""Asking for a tamping plan, with a table of possessions or without."""

from collections.abc import Mapping
from datetime import date
from functools import partial
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field, ValidationError
from starlette.datastructures import ImmutableMultiDict

from trackwear.server.shared.dependencies import Db
from trackwear.server.web import questions
from trackwear.server.web.forms import TAKES_FILE, Outcome, Sent, Write, go_to
from trackwear.server.web.rendering import PageRoute, explain, filled, link, page, read_fields, read_query
from trackwear.server.web.writing.held_files import held_files
from trackwear.server.web.writing.preview import SHOWN_OTHERWISE, Preview
from trackwear.store import plans
from trackwear.store.connection.database import Database, Writer
from trackwear.store.groups import list_groups
from trackwear.store.register import list_tracks
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Name, in_plain_words
from trackwear.usecases.files import FileReading, upload_options
from trackwear.usecases.imports import FileOptions
from trackwear.usecases.schedule.overview import MOST_CHOICES
from trackwear.usecases.tamping import planning
from trackwear.usecases.tamping.assumptions import PRICES, TAMPER, TAMPER_NAME, period_of
from trackwear.usecases.tamping.brief import prepare_brief
from trackwear.usecases.tamping.possessions import PossessionTable, read_possessions
from trackwear.usecases.tamping.request import Machine, PlanPrices, PlanRequest
from trackwear.usecases.times import today

router = APIRouter(route_class=PageRoute)


class TypedPlan(BaseModel):
    """A `PlanRequest`, flattened. That checks the values."""

    held: str | None = None
    group: Name | None = Field(default=None, title="Group")
    track: Name | None = Field(default=None, title="Track")
    start_date: date | None = Field(default=None, title="First day")
    end_date: date | None = Field(default=None, title="Last day")
    max_shifts: int | None = Field(default=None, title="Most shifts")
    closed_months: list[int] = Field(default=[], title="Months without work")
    work_m_per_hour: float | None = Field(default=None, title="Metres an hour at work")
    travel_km_per_hour: float | None = Field(default=None, title="Km an hour travelling")
    setup_minutes: float | None = Field(default=None, title="Minutes lost each shift")
    run_minutes: float | None = Field(default=None, title="Minutes lost each run")
    shift: float | None = Field(default=None, title="A shift")
    run: float | None = Field(default=None, title="A run")
    metre: float | None = Field(default=None, title="A metre of tamping")
    late_day: float | None = Field(default=None, title="A section's day late")

    def request(self, table: PossessionTable | None = None) -> PlanRequest:
        """Every machine that the possessions name has the one set of figures."""
        whole, machine, costs = (
            self.model_dump(include=set(model.model_fields), exclude_none=True)
            for model in (PlanRequest, Machine, PlanPrices)
        )
        possessions = table.request.possessions if table else None
        names = [each.machine for each in possessions or () if each.machine] or [TAMPER_NAME]
        machines = dict.fromkeys(names, machine) if machine else None
        try:
            return PlanRequest(**whole, possessions=possessions, machines=machines, costs=costs or None)
        except ValidationError as error:
            first = error.errors()[0]
            title = next((_TITLES[part] for part in first["loc"][::-1] if part in _TITLES), "The plan")
            message = f"{title}: {in_plain_words(first)}."
            raise Refusal("invalid_request", message, "Correct it and try again.") from None


_TITLES: dict[str | int, str | None] = {name: field.title for name, field in TypedPlan.model_fields.items()}


@router.get("/plan-new")
def new_plan_page(request: Request, db: Db) -> Response:
    period = dict(zip(("start_date", "end_date"), period_of(PlanRequest(), today()), strict=True))
    return _form(request, db, period | _last_figures(db) | filled(request.query_params, TypedPlan))


@router.post("/plan-new", openapi_extra=TAKES_FILE)
def make_plan(request: Request, db: Db, form: Sent) -> Response:
    """A new table of possessions is shown first. It comes back here under `held`."""

    def prepare() -> Write:
        table = _possessions(request, db, typed, form.fields) if typed.held else None
        store = planning.arrange(db, prepare_brief(db, typed.request(table), today()))

        def store_plan(tx: Writer) -> Outcome:
            plan = store(tx)
            if plan.job_id is not None:
                return Outcome(message="The plan is asked for.", page="progress", query={"job": plan.job_id})
            return Outcome(message="The plan is made.", page="plan", query={"id": plan.plan_id})

        return Write(store_plan)

    try:
        typed = read_fields(form.fields, TypedPlan)
        typed.request()
        if file := form.file():
            return go_to(
                link(
                    "plan-check", filled(form.fields, TypedPlan), held=held_files(request).hold(request, file)
                )
            )
        onward = form.store_once(prepare)
    except Refusal as refusal:
        return _form(request, db, _given(form.fields), refusal)
    held_files(request).release(typed.held or "")
    return onward


@router.get("/plan-check")
def plan_check_page(request: Request, db: Db) -> Response:
    typed, given = read_query(request, TypedPlan), _given(request.query_params)
    name = held_files(request).find(request, typed.held or "").name
    answered = questions.answered(given, tuple(TypedPlan.model_fields))
    shown = partial(page, request, "plan_check.html", name=name, given=given, answered=answered)
    try:
        read = _possessions(request, db, typed, request.query_params)
    except Refusal as refusal:
        asked = questions.questions_for(refusal, given, may_skip_rows=False)
        return shown(possessions=None, refusal=refusal, questions=asked)
    return shown(
        possessions=read.request.possessions,
        last_day=period_of(typed.request(), today())[1],
        preview=Preview.of(FileReading.model_validate(read.table.dialect)),
        warnings=[warning for warning in read.table.warnings if warning.code not in SHOWN_OTHERWISE],
    )


def _given(fields: ImmutableMultiDict[str, Any]) -> dict[str, Any]:
    return filled(fields, FileOptions) | filled(fields, TypedPlan)


def _possessions(
    request: Request, db: Database, typed: TypedPlan, fields: ImmutableMultiDict[str, Any]
) -> PossessionTable:
    file, options = (
        held_files(request).find(request, typed.held or ""),
        FileOptions.of(filled(fields, FileOptions)),
    )
    return read_possessions(db, file.path, upload_options(options.given()), None, {})


def _last_figures(db: Database) -> dict[str, Any]:
    """The newest plan's prices and first machine, so that nobody types them twice."""
    with db.read() as connection:
        newest = plans.list_plans(connection, None, None, 1)
        asked = plans.request_of(connection, newest[0].key) if newest else {}
    figures = {**next(iter((asked.get("machines") or {}).values()), {}), **(asked.get("costs") or {})}
    given = {name: f"{value:.12g}" for name, value in figures.items() if isinstance(value, int | float)}
    return given | {"closed_months": list(map(str, asked.get("closed_months", ())))}


def _form(
    request: Request, db: Database, typed: Mapping[str, Any], refusal: Refusal | None = None
) -> Response:
    with db.read() as connection:
        groups = [group.id for group in list_groups(connection, limit=MOST_CHOICES + 1)]
        tracks = sorted(filter(None, list_tracks(connection)))
    return page(
        request,
        "plan_new.html",
        422 if refusal else 200,
        typed=typed,
        titles=_TITLES,
        assumed=TAMPER.model_dump() | PRICES.model_dump(),
        groups=groups if len(groups) <= MOST_CHOICES else None,
        tracks=tracks if len(tracks) <= MOST_CHOICES else None,
        refusal=refusal and explain(refusal)[1].replace(", or give `sections` inline", ""),
    )
