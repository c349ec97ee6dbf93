"""What can be checked of the container files without a Docker engine."""

import json
import re

import pytest
import yaml

from tests.support import ROOT
from trackwear.cli import main

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
HEALTH_CHECK, START = map(json.loads, re.findall(r"CMD (\[.*\])", DOCKERFILE))


@pytest.mark.parametrize(
    "command",
    [
        START,
        SERVICES["api"]["command"],
        SERVICES["worker"]["command"],
        SERVICES["worker"]["healthcheck"]["test"][1:],
    ],
    ids=" ".join,
)
def test_each_command_is_one_that_trackwear_takes(command):
    program, name, *arguments = command
    options = main.commands[name].make_context(name, arguments).params
    assert program == "trackwear"
    assert name != "serve" or options["require_keys"]


def test_no_service_has_a_default_secret_or_lacks_a_health_check():
    for service in SERVICES.values():
        (password,) = [value for name, value in service["environment"].items() if "PASSWORD" in name]
        assert password.startswith("${POSTGRES_PASSWORD:?")
        assert service["healthcheck"]["test"]
    assert SERVICES["api"]["healthcheck"]["test"] == ["CMD", *HEALTH_CHECK]
    assert "ports" not in SERVICES["db"]


def test_the_image_copies_only_what_exists_and_is_not_ignored():
    kept = re.findall(r"^!(.+)$", (ROOT / ".dockerignore").read_text(), re.MULTILINE)
    copied = [
        name
        for line in re.findall(r"^COPY ([^-].*)$", DOCKERFILE, re.MULTILINE)
        for name in line.split()[:-1]
    ]
    assert sorted(copied) == sorted(kept)
    assert all((ROOT / name).exists() for name in copied)
    assert re.findall(r"^USER (.+)$", DOCKERFILE, re.MULTILINE) == ["10001"]
