"""Describes, as plain JSON, what a user's program can rely on besides the API: commands, settings and library."""

import ast
import dataclasses
import enum
import inspect
import json
import textwrap
from pathlib import Path

import click

import trackwear
import trackwear.core
from trackwear.cli import main
from trackwear.server.app import create_app
from trackwear.settings import Settings
from trackwear.store.connection.database import Database

# A folder for each release, named after its version.
RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text(encoding="utf-8"))


def current_openapi():
    # Describing the routes opens no connection.
    return create_app(Database("sqlite:///unused.db")).openapi()


def current_surface():
    return {
        "commands": describe_commands(main),
        "settings": describe_settings(Settings),
        "library": describe_library(trackwear, trackwear.core),
    }


def describe_commands(command, path="trackwear"):
    """Each command's arguments in order, and its options under each of their spellings."""
    arguments, options = [], {}
    for parameter in command.params:
        described = _click_parameter(parameter)
        if isinstance(parameter, click.Argument):
            arguments.append({"name": parameter.name} | described)
        else:
            options |= dict.fromkeys(parameter.opts + parameter.secondary_opts, described)
    commands = {path: {"arguments": arguments, "options": options}}
    for name, subcommand in getattr(command, "commands", {}).items():
        commands |= describe_commands(subcommand, f"{path} {name}")
    return commands


def _click_parameter(parameter):
    """What the parameter accepts is written as a JSON Schema, to be compared as a request's field is."""
    info = parameter.to_info_dict()
    kind = info["type"]
    types = {"Int": "integer", "Float": "number", "Bool": "boolean"}
    schema = {"type": types.get(kind["param_type"].removesuffix("Range"), "string")}
    if "choices" in kind:
        schema["enum"] = list(kind["choices"])
    for end, keyword in (("min", "Minimum"), ("max", "Maximum")):
        if kind.get(end) is not None:
            schema[f"exclusive{keyword}" if kind[f"{end}_open"] else keyword.lower()] = kind[end]
    if isinstance(info["default"], str | int | float):
        schema["default"] = info["default"]
    return {
        "required": parameter.required,
        "values": 0 if info.get("is_flag") else parameter.nargs,
        "repeatable": parameter.multiple,
        "schema": schema,
    }


def describe_settings(settings):
    """A JSON Schema whose properties are the environment variables."""
    schema, prefix = settings.model_json_schema(), settings.model_config["env_prefix"]
    return {
        "type": "object",
        "properties": {(prefix + name).upper(): field for name, field in schema["properties"].items()},
        "required": [(prefix + name).upper() for name in schema.get("required", [])],
    }


def describe_library(*modules):
    """Each name in the modules' `__all__`, and each public member of the classes among them."""
    names = {}
    for module in modules:
        for name in getattr(module, "__all__", ()):
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            names |= _class(value, path) if inspect.isclass(value) else {path: _member(value)}
    return names


def _member(value):
    return {"parameters": _parameters(value)} if callable(value) else {}


def _class(cls, path):
    own = [base for base in cls.__mro__ if base.__module__ not in ("builtins", "enum", "typing", "abc")]
    described = {"bases": [base.__name__ for base in cls.__mro__ if base.__module__ == "builtins"]}
    members = {}
    for base in reversed(own):
        # A field may become a property, or the reverse: callers read both alike.
        members |= {name: {} for name in [*inspect.get_annotations(base), *_set_by_constructor(base)]}
        members |= {name: _member(getattr(cls, name, None)) for name in vars(base) if name[0] != "_"}
    if issubclass(cls, enum.Enum):
        members |= {name: {"value": member.value} for name, member in cls.__members__.items()}
    else:
        described["parameters"] = _parameters(cls)
    if issubclass(cls, tuple):
        # Callers unpack it, so even a further field breaks them.
        described["value"] = list(cls._fields)
    return {path: described} | {f"{path}.{name}": members[name] for name in sorted(members) if name[0] != "_"}


def _set_by_constructor(cls):
    constructor = vars(cls).get("__init__")
    # A dataclass's constructor has no source, and its fields are annotated.
    if dataclasses.is_dataclass(cls) or not inspect.isfunction(constructor):
        return []
    nodes = ast.walk(ast.parse(textwrap.dedent(inspect.getsource(constructor))))
    stored = [node for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)]
    return [node.attr for node in stored if ast.unparse(node.value) == "self"]


def _parameters(function):
    return [
        {"name": parameter.name, "kind": parameter.kind.name.lower()}
        | ({} if parameter.default is parameter.empty else {"default": repr(parameter.default)})
        for parameter in inspect.signature(function).parameters.values()
    ]
