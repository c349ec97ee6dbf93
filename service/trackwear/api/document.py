"""The OpenAPI document, with the errors that the service really gives."""

from typing import Any

from fastapi import FastAPI

from trackwear.api.problems import Problem, problems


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
    for path, operations in document["paths"].items():
        for operation in operations.values():
            statuses = [] if path == "/healthz" else [422, 503]
            if "requestBody" in operation:
                statuses += [400, 413]
            responses = operation["responses"] | {str(s): entry for s, entry in problems(*statuses).items()}
            operation["responses"] = dict(sorted(responses.items()))
    return document
