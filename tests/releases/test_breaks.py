"""The comparison names each kind of break, and passes each kind of addition."""

import json
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from pydantic import Field, create_model

from tests.releases.breaks import openapi_breaks, surface_breaks
from tests.releases.surface import describe_commands, describe_library, describe_settings
from trackwear.settings import Settings

DOCUMENT = (Path(__file__).parent / "0.1.0" / "openapi.json").read_text(encoding="utf-8")
GONE = object()
TEXT, NULL = {"type": "string"}, {"type": "null"}
SCHEDULE = "paths /schedule get"
GROUP = "components schemas GroupSettings"
FIT = "components schemas FitRequest properties"
PROBLEM = "components schemas Problem"


def breaks_after(path, change):
    """Change one place in the first release's document. `change` is a value, or a function of the old value."""
    document = json.loads(DOCUMENT)
    *parents, last = (int(key) if key.isdigit() and len(key) < 3 else key for key in path.split())
    parent = reduce(lambda node, key: node[key], parents, document)
    if change is GONE:
        del parent[last]
    else:
        parent[last] = change(parent[last]) if callable(change) else change
    return openapi_breaks(json.loads(DOCUMENT), document)


def plus(item):
    return lambda items: [*items, item]


@pytest.mark.parametrize(
    ("path", "change", "named"),
    [
        ("paths /forecast", GONE, "POST /forecast is gone"),
        ("paths /inspections delete", GONE, "DELETE /inspections is gone"),
        (f"{SCHEDULE} operationId", "renamed", "operation id"),
        (f"{SCHEDULE} tags", ["renamed"], "first tag"),
        (f"{SCHEDULE} parameters 0", GONE, "query limit is gone"),
        (f"{SCHEDULE} parameters 0 required", True, "query limit is now required"),
        (f"{SCHEDULE} parameters 0 schema maximum", 999, "maximum went from 1000 to 999"),
        (f"{SCHEDULE} parameters 0 schema default", 50, "default is no longer 100"),
        (f"{SCHEDULE} parameters", plus({"in": "query", "name": "x", "required": True}), "x is now required"),
        (f"{SCHEDULE} responses 200 content text/csv", GONE, "200 text/csv is gone"),
        (f"{SCHEDULE} responses 404", GONE, "404 is gone"),
        (f"{SCHEDULE} responses 200 content application/json schema $ref", "#/Problem", "may now be Problem"),
        ("paths /inspections post requestBody content text/csv", GONE, "body text/csv is gone"),
        ("security 1", GONE, "a way to authenticate is gone"),
        ("components securitySchemes header name", "X-Key", "security scheme header changed"),
        ("components schemas Zone", GONE, "schema Zone is gone"),
        (f"{GROUP} properties epsilon", GONE, "GroupSettings.epsilon is gone"),
        (f"{GROUP} required", ["epsilon"], "GroupSettings.epsilon is now required"),
        (f"{GROUP} properties epsilon anyOf 1", GONE, "no longer takes null"),
        (f"{GROUP} properties epsilon anyOf 0 type", "integer", "no longer takes number"),
        (f"{GROUP} properties epsilon anyOf 0 minimum", 1e-6, "minimum went"),
        (f"{GROUP} properties epsilon anyOf 0 multipleOf", 0.01, "multipleOf went"),
        (f"{GROUP} properties epsilon exclusiveMaximum", 0.5, "exclusiveMaximum went"),
        (f"{GROUP} properties thresholds anyOf 0 maxProperties", 4, "maxProperties went"),
        (f"{GROUP} properties thresholds anyOf 0 propertyNames maxLength", 20, "keys: maxLength went"),
        (
            f"{GROUP} properties thresholds anyOf 0 patternProperties",
            lambda old: {pattern: values | {"minimum": 0} for pattern, values in old.items()},
            "thresholds.*: minimum went",
        ),
        (f"{FIT} method enum 1", GONE, "the value 'moments' is gone"),
        (f"{FIT} group anyOf 0 pattern", "^[a-z]+$", "pattern went"),
        (f"{FIT} group anyOf 0 enum", ["a"], "now takes only"),
        (f"{FIT} indicators anyOf 0 items maxLength", 5, "indicators[]: maxLength went"),
        ("components schemas FitIncrement properties age", GONE, "FitIncrement.age is gone"),
        (f"{PROBLEM} properties remedy", GONE, "Problem.remedy is gone"),
        (f"{PROBLEM} required 0", GONE, "Problem.type is now optional"),
        (f"{PROBLEM} properties code", {"anyOf": [TEXT, NULL]}, "Problem.code: may now be null"),
        (f"{PROBLEM} properties code type", ["string", "null"], "Problem.code: may now be null"),
        (f"{PROBLEM} properties code", {}, "Problem.code: may now be anything"),
        (f"{PROBLEM} properties status type", "number", "Problem.status: may now be number"),
        (f"{PROBLEM} properties errors items", TEXT, "Problem.errors[]: may now be string"),
        # A model is both sent and answered, so it is held to both sets of rules.
        ("components schemas WearModel required", [], "WearModel.indicators is now optional"),
        ("components schemas WearModel required", plus("rho"), "WearModel.rho is now required"),
    ],
)
def test_a_break_in_the_api_is_named(path, change, named):
    assert named in "\n".join(breaks_after(path, change))


@pytest.mark.parametrize(
    ("path", "change"),
    [
        ("paths /new", {"get": {"operationId": "new", "responses": {}}}),
        ("components schemas New", TEXT),
        (f"{SCHEDULE} description", "Reworded."),
        (f"{SCHEDULE} parameters", lambda old: [{"in": "query", "name": "new", "schema": TEXT}, *old]),
        (f"{SCHEDULE} parameters 0 schema maximum", 5000),
        (f"{SCHEDULE} parameters 0 schema maximum", GONE),
        (f"{SCHEDULE} responses 200 content text/html", {"schema": TEXT}),
        (f"{GROUP} properties new", TEXT),
        (f"{GROUP} properties epsilon anyOf", plus(TEXT)),
        (f"{FIT} method enum", plus("new")),
        ("components schemas FitIncrement required", []),
        (PROBLEM, lambda old: old | {"properties": old["properties"] | {"new": TEXT}}),
        (f"{PROBLEM} required", plus("new")),
        (f"{PROBLEM} properties field", TEXT),
    ],
)
def test_an_addition_to_the_api_passes(path, change):
    assert breaks_after(path, change) == []


def breaks_between(part, old, new):
    empty = {"commands": {}, "settings": {}, "library": {}}
    return "\n".join(surface_breaks(empty | {part: old}, empty | {part: new}))


def assert_named(found, named):
    """`named` is None for a change that breaks nothing."""
    assert found == "" if named is None else named in found


def commands(name="copy", **changed):
    parameters = {
        "first": click.Argument(["source"]),
        "second": click.Argument(["target"]),
        "port": click.Option(["--port", "-p"], type=click.IntRange(1, 99), default=80),
        "scale": click.Option(["--scale"], type=click.Choice(["linear", "log"]), multiple=True),
        "quiet": click.Option(["--quiet"], is_flag=True),
    } | changed
    command = click.Command(name, params=[each for each in parameters.values() if each])
    return describe_commands(click.Group(commands=[command]))


@pytest.mark.parametrize(
    ("changed", "named"),
    [
        ({"name": "move"}, "trackwear copy is gone"),
        ({"quiet": None}, "--quiet is gone"),
        ({"quiet": click.Option(["--quiet"])}, "another number of values"),
        ({"first": click.Argument(["target"]), "second": click.Argument(["source"])}, "1 (source) is gone"),
        ({"new": click.Argument(["new"])}, "argument 3 (new) is now required"),
        ({"new": click.Option(["--new"], required=True)}, "--new is now required"),
        ({"port": click.Option(["--port"], type=int, default=80)}, "-p is gone"),
        ({"port": click.Option(["--port", "-p"], type=click.IntRange(2, 99), default=80)}, "minimum went"),
        ({"port": click.Option(["--port", "-p"], type=int, default=81)}, "default is no longer 80"),
        ({"scale": click.Option(["--scale"], type=click.Choice(["log"]), multiple=True)}, "'linear' is gone"),
        ({"scale": click.Option(["--scale"])}, "can no longer be repeated"),
        ({"new": click.Option(["--new"])}, None),
        ({"new": click.Argument(["new"], required=False)}, None),
        ({"port": click.Option(["--port", "--at", "-p"], type=int, default=80)}, None),
    ],
)
def test_a_change_to_a_command(changed, named):
    assert_named(breaks_between("commands", commands(), commands(**changed)), named)


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"database_url": (str, ...)}, "TRACKWEAR_DATABASE_URL is now required"),
        ({"new": (str, ...)}, "TRACKWEAR_NEW is now required"),
        ({"heavy_requests": (int, Field(default=4, le=5))}, "maximum went"),
        ({"new": (str, "")}, None),
    ],
)
def test_a_change_to_the_settings(fields, named):
    changed = create_model("Changed", __base__=Settings, **fields)
    assert_named(breaks_between("settings", describe_settings(Settings), describe_settings(changed)), named)


def test_a_setting_may_not_go():
    wider = describe_settings(create_model("Wider", __base__=Settings, old=(str, "")))
    assert "TRACKWEAR_OLD is gone" in breaks_between("settings", wider, describe_settings(Settings))


def library(**names):
    return describe_library(SimpleNamespace(__name__="core", __all__=list(names), **names))


@pytest.mark.parametrize(
    ("changed", "named"),
    [
        (lambda a, *, c=2: 0, "parameter b is gone"),
        (lambda a, renamed=1, *, c=2: 0, "parameter b is gone"),
        (lambda a, c=2, b=1: 0, "parameter b has moved"),
        (lambda a, new=0, b=1, *, c=2: 0, "parameter b has moved"),
        (lambda a, *, b=1, c=2: 0, "parameter b is now keyword_only"),
        (lambda a, /, b=1, *, c=2: 0, "parameter a is now positional_only"),
        (lambda a, b, *, c=2: 0, "parameter b is now required"),
        (lambda a, b=1, *, c=2, new: 0, "parameter new is now required"),
        (lambda a, b=1, *, c=3: 0, "default is no longer 2"),
        (0, "is no longer called"),
        (lambda a=0, b=1, new=0, *, newer=0, c=2, **rest: 0, None),
        (lambda a, b=1, c=2: 0, None),
    ],
)
def test_a_change_to_a_function(changed, named):
    assert_named(breaks_between("library", library(f=lambda a, b=1, *, c=2: 0), library(f=changed)), named)


def result(fields=("tau", "risk"), **members):
    members = {"scaled": lambda self, factor: 0, "days": property(lambda self: 0)} | members
    members = {name: member for name, member in members.items() if member is not GONE}
    return dataclass(type("Result", (), {"__annotations__": dict.fromkeys(fields, float)} | members))


class CodedError(ValueError):
    def __init__(self, code):
        self.code = code


class UncodedError(Exception):
    def __init__(self, code):
        self._code = code


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        (result(), result(["tau"]), "core.C.risk is gone"),
        (result(), result(["risk", "tau"]), "parameter tau has moved"),
        (result(), result(scaled=GONE), "core.C.scaled is gone"),
        (result(), result(scaled=lambda self, by: 0), "scaled parameter factor is gone"),
        (result(), result(days=GONE), "core.C.days is gone"),
        (result(), result(days=lambda self: 0), "days is now called"),
        (result(), result(["tau", "risk", "new"], new=0.0, other=lambda self: 0), None),
        (CodedError, UncodedError, "core.C.code is gone"),
        (CodedError, UncodedError, "no longer a subclass of ValueError"),
        (IntEnum("Status", "OK BAD"), IntEnum("Status", "OK"), "core.C.BAD is gone"),
        (IntEnum("Status", "OK BAD"), IntEnum("Status", "BAD OK"), "core.C.OK is no longer 1"),
        (IntEnum("Status", "OK BAD"), IntEnum("Status", "OK BAD NEW"), None),
    ],
)
def test_a_change_to_a_class(old, new, named):
    assert_named(breaks_between("library", library(C=old), library(C=new)), named)


def test_a_public_name_may_come_but_not_go():
    assert breaks_between("library", library(a=1, b=2), library(a=1, c=3)) == "core.b is gone"
