"""PostgreSQL as its administrators set it up."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from urllib.parse import quote

import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient

from tests.programs import pgbouncer
from tests.server.calls import get, inspections, ok, refused, upload
from tests.support import POSTGRES_URL, administer, empty_database, free_port, role_with_schema
from trackwear.logs import Redactor
from trackwear.server.app import create_app
from trackwear.store.connection import migrate as migrations
from trackwear.store.connection.checks import check_writable
from trackwear.store.connection.database import Database, current_tick
from trackwear.store.connection.errors import DatabaseError
from trackwear.store.connection.migrate import migrate
from trackwear.store.groups import ensure_group, list_groups

pytestmark = pytest.mark.skipif(
    not (POSTGRES_URL and sa.make_url(POSTGRES_URL).host), reason="needs PostgreSQL over TCP"
)

STRICT = {
    "default_transaction_isolation": "'repeatable read'",
    "idle_in_transaction_session_timeout": 150,
    "statement_timeout": 150,
    "lock_timeout": 1,
    "extra_float_digits": 0,
    "synchronous_commit": "off",
}


@contextmanager
def serving(url):
    with closing(Database(url)) as db:
        migrate(db)
        with TestClient(create_app(db), base_url="http://127.0.0.1") as client:
            yield db, client


def set_default(url, name, value):
    administer(POSTGRES_URL, f"ALTER DATABASE {sa.make_url(url).database} SET {name} = {value}")


@pytest.fixture(scope="module")
def url():
    with empty_database("postgresql") as text:
        with closing(Database(text)) as db:
            migrate(db)
        yield text


@pytest.fixture(scope="module", params=["direct", "pooled"])
def strict(request):
    with empty_database("postgresql") as text:
        for name, value in STRICT.items():
            set_default(text, name, value)
        if request.param == "direct":
            with serving(text) as service:
                yield service
        else:
            with pgbouncer(text) as pooled, serving(pooled) as service:
                yield service


def test_writes_through_two_services_all_succeed(strict):
    db, _ = strict

    def write(database, number):
        with database.write() as tx:
            ensure_group(tx, f"g{number}")

    with closing(Database(db.url.render_as_string(False))) as other, ThreadPoolExecutor(8) as pool:
        list(pool.map(write, [db, other] * 40, range(80)))
    with db.read() as connection:
        assert len(list_groups(connection)) == 80


def test_a_transaction_may_compute_and_a_statement_take_long(strict):
    db, _ = strict
    with db.read() as connection, db.write() as tx:
        before = current_tick(connection)
        tx.connection.exec_driver_sql("SELECT pg_sleep(0.3)")
        time.sleep(0.3)
        assert tx.connection.exec_driver_sql("SHOW synchronous_commit").scalar() == "on"
        assert current_tick(connection) == before


def test_a_file_sent_again_is_unchanged_to_the_last_digit(strict):
    _, client = strict
    assert upload(client, "A", inspections())["stored"] == 10
    assert upload(client, "A", inspections())["unchanged"] == 10


def test_nothing_is_left_in_a_pooled_session(url):
    with pgbouncer(url) as pooled, closing(Database(pooled)) as db:
        for _ in range(10):
            with db.write():
                pass
        left = "SELECT name FROM pg_settings WHERE source = 'session' UNION SELECT name FROM pg_prepared_statements"
        assert set(administer(pooled, left)) <= {"application_name", "client_encoding"}


def test_a_read_only_database_is_refused_at_the_start_and_waited_out_later(url):
    with serving(url) as (db, client):
        set_default(url, "default_transaction_read_only", "on")
        try:
            db.close()
            with pytest.raises(DatabaseError, match=r"is read-only.*primary"):
                check_writable(db)
            refused(client.put("/groups/line", json={}), 503, "database_unavailable")
            get(client, "/groups")
            refused(client.put("/groups/line", json={}), 503, "database_unavailable")
        finally:
            set_default(url, "default_transaction_read_only", "off")
        # Sessions keep the setting that they began with, as they would keep leading to a demoted server.
        ok(client.put("/groups/line", json={}))


def test_latin1_is_refused_when_new_and_opens_when_it_holds_data(monkeypatch, caplog):
    with empty_database("postgresql", "ENCODING 'LATIN1' LOCALE 'C'") as url:
        with closing(Database(url)) as db:
            with pytest.raises(DatabaseError, match=r"LATIN1.*createdb --encoding=UTF8"):
                migrate(db)
            with monkeypatch.context() as release:
                release.setattr(migrations, "check_encoding", lambda *_, **__: None)
                migrate(db, "0003")
        with serving(url) as (_, client):
            assert "LATIN1" in caplog.text
            upload(client, "Orléans", inspections())
            rows = [{"section_id": "Łódź", **row} for row in inspections()]
            refused(client.post("/inspections", json={"inspections": rows}), 422, "unstorable_text")
            refused(client.put("/groups/Łódź", json={}), 422, "unstorable_text")
            assert [section["id"] for section in get(client, "/sections")["items"]] == ["Orléans"]


def test_a_role_without_the_rights_is_told_which_to_get(url):
    with role_with_schema(url) as own:
        role = sa.make_url(own).username
        with closing(Database(own)) as db:
            migrate(db)
            check_writable(db)
            administer(own, f"REVOKE DELETE ON {role}.dues FROM {role}")
            with pytest.raises(DatabaseError, match="lacks DELETE on the table dues"):
                check_writable(db)
        administer(url, f"DROP SCHEMA {role} CASCADE")
        with closing(Database(own)) as db, pytest.raises(DatabaseError, match=r"no schema.*CREATE SCHEMA"):
            migrate(db)


@pytest.mark.parametrize(
    "form",
    [
        "postgres://{user}@127.0.0.1:{closed},{host}:{port}/{name}",
        "postgresql://{user}@{host}:{port},{host}:{port}/{name}?target_session_attrs=read-write",
        "postgresql://{user}@/{name}?host={host},{host}&port={port}",
        "postgresql+psycopg://{user}@/{name}?host=127.0.0.1:{closed}&host={host}:{port}",
        "postgresql://{user}@{socket}:{port}/{name}",
        "postgresql://{user}@:{port}/{name}?host={socket}",
    ],
)
def test_each_form_of_url_connects_here_and_in_a_child(url, form):
    parts = sa.make_url(url)
    if "socket" in form and parts.host != "127.0.0.1":
        pytest.skip("the server's socket is on another machine")
    text = form.format(
        user=parts.username + (f":{quote(parts.password, safe='')}" if parts.password else ""),
        host=parts.host,
        port=parts.port or 5432,
        name=parts.database,
        closed=free_port(),
        socket=quote(administer(url, "SHOW unix_socket_directories")[0].split(",")[0], safe=""),
    )
    with closing(Database(text)) as db, closing(Database(db.url.render_as_string(False))) as child:
        for database in (db, child):
            with database.read() as connection:
                assert connection.scalar(sa.select(sa.func.current_database())) == parts.database


def test_several_hosts_keep_their_addresses_and_hide_their_password():
    text = "postgresql://me:made%2Fup@[::1]:5433,db.example/name"
    with closing(Database(text)) as db:
        assert db.url.query == {"host": "::1,db.example", "port": "5433,"}
    assert Redactor(text)("made/up made%2Fup") == "*** ***"
