"""A group's thresholds and accepted risk, and the fit that follows them."""

from collections.abc import Mapping
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field, TypeAdapter, ValidationError

from trackwear.core.statespace import kind_key
from trackwear.server.shared.dependencies import Db
from trackwear.server.web import words
from trackwear.server.web.forms import Outcome, Sent, SentForm, Write, just_done
from trackwear.server.web.rendering import PageRoute, explain, page, read_fields, read_query
from trackwear.store import refits
from trackwear.store.connection.database import Database, Writer
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.errors import NotFound, Refusal
from trackwear.usecases.fields import Levels, Name
from trackwear.usecases.fitting.refits.control import enqueue_refit
from trackwear.usecases.lookup import require_group
from trackwear.usecases.network.settings import put_group
from trackwear.usecases.network.thresholds import logged_kinds, newest_spreads, watch_of
from trackwear.usecases.wear_settings import WorkKinds

router = APIRouter(route_class=PageRoute)

_LEVELS: TypeAdapter[dict[str, float]] = TypeAdapter(Levels)
_KINDS: TypeAdapter[dict[str, Any]] = TypeAdapter(WorkKinds)
_MOST_KINDS = 20


class GroupChoice(BaseModel):
    id: Name = Field(title="The group's id")


class TypedRisk(GroupChoice):
    percent: float = Field(title="Accepted risk", ge=1e-7, le=99)


@router.get("/thresholds")
def thresholds_page(request: Request, db: Db) -> Response:
    return _form(request, db, read_query(request, GroupChoice).id)


@router.post("/thresholds")
def set_thresholds(request: Request, db: Db, form: Sent) -> Response:
    group_id = read_fields(form.fields, GroupChoice).id

    def store(tx: Writer) -> Outcome:
        stored = require_group(tx.connection, group_id)
        epsilon = float(words.exact(read_fields(form.fields, TypedRisk).percent / 100))
        group = put_group(
            tx,
            group_id,
            {"thresholds": _levels(_typed(form)), "epsilon": epsilon, "kinds": _declared(stored.kinds, form)},
        )
        watch = watch_of(tx.connection, group.key)
        if not watch.watched:
            raise Refusal(
                "missing_threshold", "No indicator that was read has a threshold.", "Give at least one."
            )
        job = enqueue_refit(tx, [group_id], {"indicators": watch.to_fit})
        return Outcome(
            message="The thresholds are stored.", page="progress", query={"job": job, "group": group_id}
        )

    try:
        return form.store_once(lambda: Write(store))
    except NotFound:
        raise
    except Refusal as refusal:
        return _form(request, db, group_id, form, explain(refusal)[1])


def _typed(form: SentForm, names: str = "indicator", entries: str = "threshold") -> dict[str, str]:
    pairs = zip(form.fields.getlist(names), form.fields.getlist(entries), strict=False)
    return {str(name): str(text).strip() for name, text in pairs}


def _declared(stored: Mapping[str, str] | None, form: SentForm) -> dict[str, str] | None:
    """The kinds that the form does not list keep what they have."""
    typed = _typed(form, "kind", "effect")
    listed = set(map(kind_key, typed))
    kinds = {kind: effect for kind, effect in (stored or {}).items() if kind_key(kind) not in listed}
    try:
        return (
            _KINDS.validate_python(kinds | {kind: typed[kind] for kind in filter(typed.get, typed)}) or None
        )
    except ValidationError as error:
        raise Refusal(
            "invalid_request", f"Kinds of work: {error.errors()[0]['msg']}.", "Correct it."
        ) from None


def _levels(typed: Mapping[str, str]) -> dict[str, float] | None:
    levels = {}
    for name in filter(typed.get, typed):
        try:
            levels[name] = float(typed[name].replace(",", "."))
        except ValueError:
            raise Refusal(
                "invalid_request", f"The threshold of {name} is no number.", "Correct it."
            ) from None
    try:
        return _LEVELS.validate_python(levels) if levels else None
    except ValidationError as error:
        first = error.errors()[0]
        about = f"The threshold of {first['loc'][0]}" if first["loc"] else "The thresholds"
        raise Refusal("invalid_request", f"{about}: {first['msg']}.", "Correct it.") from None


def _form(
    request: Request, db: Database, group_id: str, sent: SentForm | None = None, refusal: str | None = None
) -> Response:
    with db.read() as connection:
        group = require_group(connection, group_id)
        watch, spreads = watch_of(connection, group.key), newest_spreads(connection, group.key)
        kinds = logged_kinds(connection, group.key)[:_MOST_KINDS]
        is_first = refits.last_group_fit(connection, group.key) is None
    stored = {name: words.exact(limit) for name, limit in (group.thresholds or {}).items()}
    declared = {kind_key(kind): effect for kind, effect in (group.kinds or {}).items()}
    return page(
        request,
        "thresholds.html",
        422 if refusal else 200,
        group=group,
        indicators=sorted({*watch.watched, *watch.unwatched, *stored}),
        spreads=spreads,
        typed=_typed(sent) if sent else stored,
        percent=sent.text("percent") if sent else words.exact(100 * (group.epsilon or DEFAULT_EPSILON)),
        effects=_typed(sent, "kind", "effect")
        if sent
        else {kind: declared.get(kind_key(kind)) for kind in kinds},
        is_first=is_first,
        refusal=refusal,
        done=just_done(request, db),
    )
