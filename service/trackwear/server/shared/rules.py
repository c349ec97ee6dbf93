"""What each route needs from a caller, and how much work it may be."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, get_args, get_origin

from fastapi import FastAPI
from fastapi.dependencies.models import Dependant
from fastapi.routing import RouteContext, iter_route_contexts
from pydantic import BaseModel

Need = Literal["nothing", "read", "write"]
Work = Literal["light", "medium", "write", "heavy"]

# The health checks, and pages that hold no data.
_OPEN_PATHS = {
    "/healthz",
    "/readyz",
    "/docs",
    "/docs/oauth2-redirect",
    "/openapi.json",
    "/static-offline-docs",
    "/static",
    "/sign-in",
    "/sign-out",
}

# Unless it is listed here, a GET is a light read, a PUT or DELETE is a write, and a POST is a heavy write.
_EXCEPTIONS: dict[str, tuple[Need, Work]] = {
    "POST /next-intervention": ("read", "light"),
    "POST /block-policy": ("read", "medium"),
    "POST /forecast": ("read", "medium"),
    "GET /schedule": ("read", "medium"),
    "GET /defects": ("read", "medium"),
    "GET /schedule/changes": ("read", "medium"),
    "GET /plans/{plan_id}": ("read", "medium"),
    "POST /backtest": ("read", "heavy"),
    "POST /threshold-policy": ("read", "heavy"),
    "POST /reliability": ("read", "heavy"),
    "POST /loads/fit": ("read", "heavy"),
    "POST /jobs": ("write", "write"),
    "POST /jobs/{job_id}/cancel": ("write", "write"),
    "GET /": ("read", "medium"),
    "GET /schedule.csv": ("read", "medium"),
    "GET /schedule.xlsx": ("read", "heavy"),
    "GET /section": ("read", "medium"),
    "GET /plan": ("read", "medium"),
    "GET /plan-download": ("read", "medium"),
    "GET /group": ("read", "heavy"),
    "GET /thresholds": ("read", "medium"),
    "GET /upload-check": ("read", "heavy"),
    "GET /plan-check": ("read", "heavy"),
    "POST /progress-cancel": ("write", "write"),
}
_DEFAULTS: dict[str, tuple[Need, Work]] = {
    "GET": ("read", "light"),
    "PUT": ("write", "write"),
    "DELETE": ("write", "write"),
}


def _fits_bare_increments(body: object) -> bool:
    given = {name for name, value in body.items() if value is not None} if isinstance(body, dict) else set()
    return "increments" in given and not given & {"section_id", "group"}


# Writes that a read-only key may make when the JSON body passes the test.
_STORES_NOTHING: dict[str, Callable[[object], bool]] = {"POST /fit": _fits_bare_increments}


@dataclass(frozen=True)
class RouteRule:
    """How the requests of one method on one route are treated."""

    template: str
    need: Need = "read"
    work: Work = "light"
    stores_nothing: Callable[[object], bool] | None = None
    # A page is any route outside the OpenAPI document.
    is_page: bool = False
    takes_table: bool = False
    # Each query parameter, and whether it may be repeated.
    parameters: dict[str, bool] = field(default_factory=dict)
    # Set where the route exists, but not with the request's method.
    other_methods: tuple[str, ...] = ()


UNMATCHED = RouteRule("unmatched")


def classify(method: str, template: str) -> tuple[Need, Work]:
    if template in _OPEN_PATHS:
        return "nothing", "light"
    return _EXCEPTIONS.get(f"{method} {template}") or _DEFAULTS.get(method, ("write", "heavy"))


class Rulebook:
    """Finds a request's rule as the router will find its route, before any of the body is read."""

    def __init__(self, app: FastAPI) -> None:
        self._routes: list[tuple[re.Pattern[str], dict[str, RouteRule]]] = [
            (route.path_regex, {method: _rule(route, method) for method in _methods(route)})
            for route in iter_route_contexts(app.routes)
        ]

    def find(self, method: str, path: str) -> RouteRule:
        others: dict[str, RouteRule] = {}
        for pattern, rules in self._routes:
            if pattern.match(path):
                if method in rules:
                    return rules[method]
                others |= rules
        if not others:
            return UNMATCHED
        nearest = next(iter(others.values()))
        need: Need = "nothing" if nearest.need == "nothing" else "read"
        return replace(UNMATCHED, template=nearest.template, need=need, other_methods=tuple(sorted(others)))


def _methods(route: RouteContext) -> set[str]:
    """A mounted folder names none. HEAD needs no rule: the gate takes it as GET."""
    return (route.methods or {"GET"}) - {"HEAD"}


def _rule(route: RouteContext, method: str) -> RouteRule:
    # A mounted folder has no methods, and its format ends in a parameter of the router's own.
    template = (route.path_format if route.methods else route.path) or "/"
    dependant = getattr(route, "dependant", None)
    declared_body = (getattr(route, "openapi_extra", None) or {}).get("requestBody", {})
    return RouteRule(
        template,
        *classify(method, template),
        stores_nothing=_STORES_NOTHING.get(f"{method} {template}"),
        is_page=not getattr(route, "include_in_schema", False),
        takes_table="text/csv" in declared_body.get("content", ()),
        parameters=dict(_query_parameters(dependant)) if dependant else {},
    )


def _query_parameters(dependant: Dependant) -> Iterator[tuple[str, bool]]:
    for parameter in dependant.query_params:
        kind = parameter.field_info.annotation
        is_model = isinstance(kind, type) and issubclass(kind, BaseModel)
        fields = kind.model_fields if kind and is_model else {parameter.name: parameter.field_info}
        for name, info in fields.items():
            yield info.alias or name, _is_list(info.annotation)
    for dependency in dependant.dependencies:
        yield from _query_parameters(dependency)


def _is_list(kind: object) -> bool:
    return get_origin(kind) is list or any(map(_is_list, get_args(kind)))
