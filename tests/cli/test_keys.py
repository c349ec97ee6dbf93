import json

import pytest
from click.testing import CliRunner

from trackwear.cli import main
from trackwear.store import keys


@pytest.fixture
def run(db, monkeypatch):
    """No request is made here, so the shared service never sees these keys."""
    monkeypatch.setattr(keys, "LEASE_SECONDS", 0)
    environment = {"TRACKWEAR_DATABASE_URL": db.url.render_as_string(hide_password=False)}
    return lambda *arguments: CliRunner().invoke(main, ["keys", *arguments], env=environment)


def test_keys_are_made_listed_and_revoked_by_name(run, db):
    first = run("create", "pipeline").stdout.strip()
    second = run("create", "Gare d'Orléans", "--read-only").stdout.strip()
    assert run("create", "pipeline").exit_code == 1
    assert run("revoke", "pipeline").exit_code == 0
    assert run("revoke", "pipeline").exit_code == 1
    third = run("create", "pipeline").stdout.strip()

    listed = json.loads(run("list", "--json").stdout)
    assert [(key["name"], key["access"], key["revoked_at"] is None) for key in listed] == [
        ("pipeline", "read-write", False),
        ("Gare d'Orléans", "read-only", True),
        ("pipeline", "read-write", True),
    ]
    table = run("list").stdout
    assert "Gare d'Orléans  read-only" in table
    assert "twk_" not in table
    with db.read() as connection:
        assert [key.digest for key in keys.list_keys(connection)] == list(
            map(keys.digest, (first, second, third))
        )


def test_a_name_that_could_steer_a_terminal_is_refused(run):
    assert run("create", "a\x1b[2Jb").exit_code == 2
    assert run("list", "--json").stdout == "[]\n"
