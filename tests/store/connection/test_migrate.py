import subprocess
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic import command

from tests.support import Service, command_line, environment, free_port
from trackwear.store.connection.database import Database
from trackwear.store.connection.errors import DatabaseError
from trackwear.store.connection.migrate import (
    VERSION_TABLE,
    alembic_config,
    known_revisions,
    migrate,
    stored_revision,
)
from trackwear.store.schema import metadata


def test_the_models_match_the_migrations(database_url):
    with closing(Database(database_url)) as db:
        migrate(db)
        with db.engine.begin() as connection:
            command.check(alembic_config(connection))
            tables = set(sa.inspect(connection).get_table_names())
    assert tables == {*metadata.tables, VERSION_TABLE}


def test_two_services_may_start_at_once_on_an_empty_database(database_url):
    services = [Service(database_url) for _ in range(2)]
    for service in services:
        service.launch()
    try:
        for service in services:
            service.wait()
    finally:
        for service in services:
            service.stop()
    with closing(Database(database_url)) as db, db.read() as connection:
        assert stored_revision(connection) == known_revisions()[0]


def test_a_newer_database_is_refused_and_left_alone(database_url):
    with closing(Database(database_url)) as db:
        migrate(db)
        with db.write() as tx:
            tx.connection.exec_driver_sql(f"UPDATE {VERSION_TABLE} SET version_num = '9999'")
        serve = command_line("serve", "--port", free_port())
        result = subprocess.run(
            serve, env=environment(database_url), capture_output=True, text=True, timeout=60
        )
        with db.read() as connection:
            assert stored_revision(connection) == "9999"
    assert result.returncode == 1
    assert "newer than Trackwear" in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("url", ["nonsense", "mysql://host/name", "sqlite://", "sqlite:///:memory:"])
def test_an_unusable_url_gets_the_forms_that_work(url):
    with pytest.raises(DatabaseError, match="postgresql://"):
        Database(url)


def test_a_file_that_is_not_a_database_is_named(tmp_path):
    path = tmp_path / "notes.db"
    path.write_text("not a database " * 100)
    with closing(Database(f"sqlite:///{path}")) as db, pytest.raises(DatabaseError, match=r"notes\.db"):
        migrate(db)
