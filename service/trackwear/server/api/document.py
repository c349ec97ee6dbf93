"""The OpenAPI document, with the errors that the service really gives."""

from typing import Any

from fastapi import FastAPI

from trackwear.server.shared.problems import Problem, problems
from trackwear.server.shared.rules import Need, Work, classify

_KEY = "A key from `trackwear keys create`. None is needed until the first is made."
_SECURITY_SCHEMES = {
    "bearer": {"type": "http", "scheme": "bearer", "description": _KEY},
    "header": {"type": "apiKey", "in": "header", "name": "X-API-Key", "description": _KEY},
}


def install_document(app: FastAPI) -> None:
    generate = app.openapi

    def document() -> dict[str, Any]:
        return app.openapi_schema or _corrected(generate())

    app.openapi = document  # type: ignore[method-assign]


def _corrected(document: dict[str, Any]) -> dict[str, Any]:
    schemas = document.setdefault("components", {}).setdefault("schemas", {})
    for unused in ("HTTPValidationError", "ValidationError"):
        schemas.pop(unused, None)
    problem = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
    schemas.update(problem.pop("$defs"), Problem=problem)
    document["components"]["securitySchemes"] = _SECURITY_SCHEMES
    document["security"] = [*({name: []} for name in _SECURITY_SCHEMES), {}]
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            _complete(operation, *classify(method.upper(), path))
    return document


def _complete(operation: dict[str, Any], need: Need, work: Work) -> None:
    if need == "nothing":
        operation["security"] = []
        return
    statuses = [401, 403, 422, 503]
    if "requestBody" in operation:
        takes_table = "text/csv" in operation["requestBody"]["content"]
        statuses += [408, 413] if takes_table else [400, 408, 413]
    if "requestBody" in operation or work != "light":
        statuses.append(429)
    responses = operation["responses"] | {str(status): entry for status, entry in problems(*statuses).items()}
    operation["responses"] = dict(sorted(responses.items()))
