"""Templates to responses, and every failure of a page as a page."""

import secrets
from collections.abc import Callable, Coroutine, Mapping
from typing import Any, TypeVar, get_origin
from urllib.parse import quote, urlencode

import jinja2
import sqlalchemy as sa
from fastapi import Request, Response
from fastapi.responses import HTMLResponse
from fastapi.routing import APIRoute
from pydantic import BaseModel, ValidationError
from starlette.datastructures import ImmutableMultiDict

from trackwear import __version__
from trackwear.core.types import InputError
from trackwear.server.web import questions, words
from trackwear.store.connection.database import BusyError
from trackwear.store.schedule.urgency import QUARTER_DAYS, URGENCIES, URGENCY_NAMES
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.errors import NotFound, Refusal
from trackwear.usecases.fields import in_plain_words
from trackwear.usecases.times import day_of, today

Query = TypeVar("Query", bound=BaseModel)

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    # A due date must not outlive new data, or a sign-out.
    "Cache-Control": "no-store",
}

# What may fail in the making of a page, or of a part of one.
FAILURES = (
    Refusal,
    InputError,
    BusyError,
    sa.exc.OperationalError,
    sa.exc.InterfaceError,
    sa.exc.TimeoutError,
)


def link(page: str, given: Mapping[str, object] | None = None, /, **changes: object) -> str:
    """Ids travel in the query, because a browser would resolve a path such as `..`.

    Links are relative, so that they hold under a path prefix. Every page therefore lies directly below the root.
    """
    query = {name: value for name, value in {**(given or {}), **changes}.items() if value not in (None, "")}
    return f"{page}?{urlencode(query, doseq=True, quote_via=quote)}" if query else page


_templates = jinja2.Environment(
    loader=jinja2.PackageLoader("trackwear.server.web"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_templates.filters.update(
    level=words.level,
    exact=words.exact,
    kilometre=words.kilometre,
    percent=words.percent,
    promised=words.promised,
    counted=words.count,
    day=words.day,
    from_today=words.from_today,
    thousands="{:,}".format,
    with_labels=questions.with_labels,
    without_parameters=questions.without_parameters,
)
_templates.globals.update(
    link=link,
    new_token=lambda: secrets.token_urlsafe(16),
    label_of=questions.label_of,
    answers_to=questions.answers_to,
    day_of=day_of,
    today=today,
    version=__version__,
    URGENCIES=URGENCIES,
    URGENCY_NAMES=URGENCY_NAMES,
    QUARTER_DAYS=QUARTER_DAYS,
    DEFAULT_EPSILON=DEFAULT_EPSILON,
)


def render(request: Request, template: str, **context: object) -> str:
    caller = getattr(request.state, "caller", None)
    return _templates.get_template(template).render(
        simulated=request.app.state.simulated,
        key_name=caller and caller.key_name,
        may_write=caller is not None and not caller.read_only,
        **context,
    )


def page(request: Request, template: str, status: int = 200, **context: object) -> Response:
    return HTMLResponse(render(request, template, **context), status, HEADERS)


def read_query(request: Request, model: type[Query]) -> Query:
    return read_fields(request.query_params, model)


def read_fields(fields: ImmutableMultiDict[str, Any], model: type[Query]) -> Query:
    try:
        return model.model_validate(filled(fields, model))
    except ValidationError as error:
        first = error.errors()[0]
        name = str(first["loc"][0])
        message = f"{model.model_fields[name].title or name}: {in_plain_words(first)}."
        raise Refusal("invalid_request", message, "Correct it and try again.", field=name) from None


def filled(fields: ImmutableMultiDict[str, Any], model: type[BaseModel]) -> dict[str, Any]:
    """The model's fields as they were typed. A form sends its empty fields too, and they mean nothing."""
    found: dict[str, Any] = {}
    for name, field in model.model_fields.items():
        if texts := [text.strip() for text in fields.getlist(name) if isinstance(text, str) and text.strip()]:
            found[name] = texts if get_origin(field.annotation) is list else texts[-1]
    return found


def explain(failure: Exception) -> tuple[int, str]:
    """The status and the words for one of `FAILURES`."""
    if isinstance(failure, NotFound):
        return 404, failure.message
    if isinstance(failure, Refusal | InputError):
        return 422, f"{failure.message} {failure.remedy}"
    return 503, "The database is busy or can't be reached. Try again shortly."


class PageRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_or_explain(request: Request) -> Response:
            try:
                return await handle(request)
            except FAILURES as failure:
                status, message = explain(failure)
                heading = "Not found" if status == 404 else "This can't be shown"
                if request.method == "POST":
                    heading = "This was not stored"
                return page(request, "problem.html", status, heading=heading, message=message)

        return handle_or_explain
