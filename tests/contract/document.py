"""Walks the OpenAPI document, and turns its examples into requests."""

from urllib.parse import quote

from tests.server.calls import inspections, ok, upload

SECTION = "LN1/V2 km 130+100"
GROUP = "Paris-Lyon"


def operations(document):
    """Each operation by its id, with its `method` and `path` added."""
    return {
        operation["operationId"]: operation | {"method": method.upper(), "path": path}
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }


def resolved(document, schema):
    name = schema.get("$ref", "").rpartition("/")[2]
    return document["components"]["schemas"][name] if name else schema


def body_examples(document, operation):
    """The example of each content type that has one."""
    found = {}
    for media_type, content in operation.get("requestBody", {}).get("content", {}).items():
        examples = resolved(document, content["schema"]).get("examples", [None])
        if example := content.get("example", examples[0]):
            found[media_type] = example
    return found


def example_requests(document, operation):
    """The arguments of `client.request`, for each example of the body and the parameters that have one."""
    path, query = operation["path"], {}
    for parameter in operation.get("parameters", ()):
        if parameter["required"] or "examples" in parameter["schema"]:
            example = parameter["schema"]["examples"][0]
            if parameter["in"] == "path":
                path = path.replace(f"{{{parameter['name']}}}", quote(str(example), safe=""))
            else:
                query[parameter["name"]] = example
    request = {"method": operation["method"], "url": path, "params": query, "headers": {}}
    if "requestBody" not in operation:
        return [request]
    requests = []
    for media_type, example in body_examples(document, operation).items():
        body = "json" if media_type == "application/json" else "content"
        requests.append(request | {body: example, "headers": {"Content-Type": media_type}})
    return requests


def store_history(client):
    """A simulated, fitted history for the section and the group that the examples name."""
    for seed, section in enumerate([SECTION, *(f"simulated-{number}" for number in range(7))]):
        upload(client, section, inspections(12, seed=seed, noise=0.01), group=GROUP)
    ok(client.post("/fit", json={"group": GROUP}))
