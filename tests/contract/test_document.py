"""What generated clients and readers of /docs rely on."""

import re

from tests.contract.document import operations, resolved

# Generated clients name their functions and modules after these. Add to the list; never change it.
OPERATIONS = {
    "decisions": {
        "block_policy": "POST /block-policy",
        "forecast": "POST /forecast",
        "next_intervention": "POST /next-intervention",
        "threshold_policy": "POST /threshold-policy",
    },
    "fitting": {
        "backtest": "POST /backtest",
        "fit": "POST /fit",
        "get_fit": "GET /fits/{fit_id}",
        "list_fits": "GET /fits",
        "list_suspects": "GET /suspects",
    },
    "inspections": {
        "list_inspections": "GET /inspections",
        "upload_inspections": "POST /inspections",
        "withdraw_inspection": "DELETE /inspections",
    },
    "interventions": {
        "list_interventions": "GET /interventions",
        "upload_interventions": "POST /interventions",
        "withdraw_intervention": "DELETE /interventions",
    },
    "jobs": {
        "cancel_job": "POST /jobs/{job_id}/cancel",
        "get_job": "GET /jobs/{job_id}",
        "list_job_items": "GET /jobs/{job_id}/items",
        "list_jobs": "GET /jobs",
        "start_refit": "POST /jobs",
    },
    "loads": {"compute_reliability": "POST /reliability", "fit_loads": "POST /loads/fit"},
    "network": {
        "get_group": "GET /groups/{id}",
        "get_section": "GET /sections/{id}",
        "list_groups": "GET /groups",
        "list_sections": "GET /sections",
        "put_group": "PUT /groups/{id}",
        "put_section": "PUT /sections/{id}",
        "upload_sections": "POST /sections",
    },
    "operation": {
        "get_health": "GET /healthz",
        "get_metrics": "GET /metrics",
        "get_readiness": "GET /readyz",
    },
    "recordings": {
        "list_defects": "GET /defects",
        "list_recordings": "GET /recordings",
        "upload_recording": "POST /recordings",
        "withdraw_recording": "DELETE /recordings/{recording_id}",
    },
    "plans": {
        "get_plan": "GET /plans/{plan_id}",
        "list_plans": "GET /plans",
        "make_plan": "POST /plans",
        "make_plan_from_table": "POST /plans/from-table",
    },
    "schedule": {"get_schedule": "GET /schedule", "list_schedule_changes": "GET /schedule/changes"},
}

UNIT = re.compile(
    r"\bunit\b|time_unit|currency|probabilit|\bshare\b|relative|from 0 to 1|\b(km|metres|days?|years?|hours|seconds)\b"
)


def objects(node):
    """Every JSON object in the document, outside its examples."""
    if isinstance(node, dict):
        yield node
        node = [value for key, value in node.items() if key not in ("example", "examples")]
    if isinstance(node, list):
        for item in node:
            yield from objects(item)


def fields(document):
    """The place, schema and description of every field and parameter."""
    for owner in objects(document):
        for name, schema in owner.get("properties", {}).items():
            description = schema.get("description") or resolved(document, schema).get("description")
            yield f"{owner.get('title')}.{name}", schema, description
    for name, operation in operations(document).items():
        for parameter in operation.get("parameters", ()):
            yield f"{name}?{parameter['name']}", parameter["schema"], parameter.get("description")


def is_quantity(schema):
    inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    return schema.get("type") == "number" or any(
        is_quantity(part) for part in inner if isinstance(part, dict)
    )


def test_operation_ids_and_tags_are_the_released_ones(document):
    found = {}
    for name, operation in operations(document).items():
        (tag,) = operation["tags"]
        found.setdefault(tag, {})[name] = f"{operation['method']} {operation['path']}"
    assert found == OPERATIONS
    assert len(operations(document)) == sum(map(len, document["paths"].values()))


def test_every_route_field_and_parameter_is_described(document):
    assert [
        name for name, operation in operations(document).items() if not operation.get("description")
    ] == []
    assert len(list(fields(document))) > 400
    assert [place for place, _, description in fields(document) if not description] == []


def test_every_quantity_has_a_unit(document):
    quantities = {place: text for place, schema, text in fields(document) if is_quantity(schema)}
    assert "NextIntervention.tau" in quantities
    assert {place: text for place, text in quantities.items() if not UNIT.search(text)} == {}


def test_no_schema_has_a_form_that_troubles_generators(document):
    assert [name for name in document["components"]["schemas"] if not name.isalnum()] == []
    assert [schema for schema in objects(document) if "prefixItems" in schema] == []
    typed = {"type", "anyOf", "oneOf", "$ref"}
    assert [place for place, schema, _ in fields(document) if not typed & schema.keys()] == []


def test_the_interactive_docs_load_only_from_the_service(api):
    page = api.get("/docs").text
    assert not re.search(r"https?:|[\"']//", page)
    assert '"validatorUrl": null' in page
    files = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(files) >= 2
    for file in files:
        response = api.get(file)
        assert response.status_code == 200
        if file.endswith(".css"):
            assert not re.search(r"@import|url\([\"']?(https?:|//)", response.text)
