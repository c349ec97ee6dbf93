"""Lists what a program written against one release would miss in another. Additions are never listed."""

from tests.releases.schema_breaks import SchemaComparison

_POSITIONAL = ("positional_only", "positional_or_keyword")
_input_breaks = SchemaComparison({}, {}, request=True).breaks


def openapi_breaks(old, new):
    # A named schema is met once for each route that uses it.
    return sorted(set(_document_breaks(old, new)))


def surface_breaks(old, new):
    """`old` and `new` are as `surface.current_surface` describes them."""
    return [
        *_each(old["commands"], new["commands"], "", _command_breaks),
        *_input_breaks(old["settings"], new["settings"], "settings"),
        *_each(old["library"], new["library"], "", _name_breaks),
    ]


def _each(old, new, prefix, compare=lambda *_: ()):
    """Every key of `old` is in `new`, and `compare` finds no break between their values."""
    for key, value in old.items():
        where = f"{prefix} {key}".strip()
        yield from compare(value, new[key], where) if key in new else [f"{where} is gone"]


def _newly_required(old, new, prefix):
    for key, value in new.items():
        if value.get("required") and not old.get(key, {}).get("required"):
            yield f"{prefix} {key} is now required"


def _document_breaks(old, new):
    named = old["components"]["schemas"], new["components"]["schemas"]
    request, response = SchemaComparison(*named, request=True), SchemaComparison(*named, request=False)

    def sent(before, after, where):
        return request.breaks(before.get("schema", {}), after.get("schema", {}), where)

    def received(before, after, where):
        return response.breaks(before.get("schema", {}), after.get("schema", {}), where)

    def answer(before, after, where):
        for part in ("content", "headers"):
            yield from _each(before.get(part, {}), after.get(part, {}), where, received)

    def operation(before, after, where):
        # Generated clients name a function after the id, and its module after the first tag.
        if (before["operationId"], before.get("tags", [])[:1]) != (
            after["operationId"],
            after.get("tags", [])[:1],
        ):
            yield f"{where}: the operation id or the first tag changed"
        if any(way not in (after["security"] or [{}]) for way in before["security"] or [{}]):
            yield f"{where}: a way to authenticate is gone"
        yield from _each(before["inputs"], after["inputs"], where, sent)
        yield from _newly_required(before["inputs"], after["inputs"], where)
        bodies = (side.get("requestBody", {}).get("content", {}) for side in (before, after))
        yield from _each(*bodies, f"{where} body", sent)
        yield from _each(before["responses"], after["responses"], where, answer)

    def scheme(before, after, where):
        if any(after.get(key) != value for key, value in before.items() if key != "description"):
            yield f"{where} changed"

    yield from _each(*named, "schema")
    yield from _each(
        *(side["components"]["securitySchemes"] for side in (old, new)), "security scheme", scheme
    )
    yield from _each(_operations(old), _operations(new), "", operation)


def _operations(document):
    """By method and path, each with its `security`, and with its parameters and body as `inputs`."""
    operations = {}
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            inputs = {f"{each['in']} {each['name']}": each for each in operation.get("parameters", ())}
            if "requestBody" in operation:
                inputs["body"] = operation["requestBody"]
            inherited = {"security": document.get("security", []), "inputs": inputs}
            operations[f"{method.upper()} {path}"] = inherited | operation
    return operations


def _command_breaks(old, new, where):
    def inputs(command):
        places = enumerate(command["arguments"], 1)
        return {f"argument {place} ({each['name']})": each for place, each in places} | command["options"]

    yield from _each(inputs(old), inputs(new), where, _flag_breaks)
    yield from _newly_required(inputs(old), inputs(new), where)


def _flag_breaks(old, new, where):
    now_any_number = (old["values"], new["values"]) == (1, -1)
    if old["values"] != new["values"] and not now_any_number:
        yield f"{where} takes another number of values"
    if old["repeatable"] and not new["repeatable"]:
        yield f"{where} can no longer be repeated"
    yield from _input_breaks(old["schema"], new["schema"], where)


def _name_breaks(old, new, where):
    for base in old.get("bases", ()):
        if base not in new.get("bases", ()):
            yield f"{where} is no longer a subclass of {base}"
    if old.get("value") != new.get("value"):
        yield f"{where} is no longer {old.get('value')}"
    if ("parameters" in old) != ("parameters" in new):
        yield f"{where} is {'no longer' if 'parameters' in old else 'now'} called"
    elif "parameters" in old:
        yield from _signature_breaks(old["parameters"], new["parameters"], where)


def _signature_breaks(old, new, where):
    def by_name(parameters):
        return {
            each["name"]: each
            | {"place": place, "required": "default" not in each and "var" not in each["kind"]}
            for place, each in enumerate(parameters)
        }

    yield from _each(by_name(old), by_name(new), f"{where} parameter", _parameter_breaks)
    yield from _newly_required(by_name(old), by_name(new), f"{where} parameter")


def _parameter_breaks(old, new, where):
    if new["kind"] not in (old["kind"], "positional_or_keyword"):
        yield f"{where} is now {new['kind']}"
    elif old["kind"] in _POSITIONAL and old["place"] != new["place"]:
        yield f"{where} has moved"
    if "default" in old and "default" in new and old["default"] != new["default"]:
        yield f"{where}: the default is no longer {old['default']}"
