"""Every POST that stores takes an Idempotency-Key."""

import sqlalchemy as sa

from tests.contract.document import example_requests, operations
from tests.server.api.tamping.lines import store_section
from tests.server.calls import inspections, refused, upload
from tests.support import Service
from trackwear.server.shared.rules import classify
from trackwear.store.schema import metadata
from trackwear.store.schema.receipts import receipts

CHANGES = {
    "upload_sections": {},
    "upload_inspections": {},
    "upload_interventions": {},
    "upload_recording": {},
    "fit": {"json": {"section_id": "fitted", "method": "marginal", "inspections": inspections(8, gap=60)}},
    "start_refit": {},
    "cancel_job": {},
    "make_plan": {},
    "make_plan_from_table": {"params": {"group": "line"}},
}


def keyed_requests(document, job_id):
    every = operations(document)
    for name, change in CHANGES.items():
        request = example_requests(document, every[name])[0] | change
        request["url"] = request["url"].replace("/jobs/1/", f"/jobs/{job_id}/")
        yield request | {"headers": request["headers"] | {"Idempotency-Key": name}}


def contents(db):
    with db.read() as connection:
        tables = (table for table in metadata.sorted_tables if table.name != "clock")
        return {table.name: connection.execute(sa.select(table)).all() for table in tables}


def test_the_posts_that_store_are_those_that_take_a_key(document):
    posts = {name: post for name, post in operations(document).items() if post["method"] == "POST"}
    storing = {name for name, post in posts.items() if classify("POST", post["path"])[0] == "write"}
    keyed = {
        name
        for name, post in posts.items()
        if any(parameter["name"] == "Idempotency-Key" for parameter in post.get("parameters", ()))
    }
    assert storing == keyed == CHANGES.keys()


def test_a_retry_at_another_process_gets_the_first_answer_and_stores_nothing(client, db, document):
    upload(client, "waiting", inspections())
    store_section(client, "placed", 0, 0.2, 0.7)
    requests = list(keyed_requests(document, client.post("/jobs", json={}).json()["job_id"]))
    firsts = [client.request(**request) for request in requests]
    before = contents(db)
    with Service(db.url.render_as_string(hide_password=False), "--no-worker") as other:
        for request, first in zip(requests, firsts, strict=True):
            again = other.http.request(**request)
            assert first.is_success, first.text
            assert (again.status_code, again.content) == (first.status_code, first.content)
            assert again.headers["Idempotent-Replayed"] == "true"
            assert "Idempotent-Replayed" not in first.headers
    assert contents(db) == before


def test_a_key_is_refused_for_any_other_request(api):
    def send(route, table, **query):
        return api.post(route, content=table, params=query, headers={"Idempotency-Key": "k"})

    table = "section,date,NL\na,2024-01-01,1\n"
    refused(send("/sections", "no header"), 422, "invalid_table")
    assert send("/sections", table, dry_run=True).json()["dry_run"]
    assert send("/sections", table).json()["created"] == 1
    for other in (
        send("/sections", table + "b,,\n"),
        send("/sections", table, group="g"),
        send("/inspections", table),
    ):
        refused(other, 422, "idempotency_key_reused", "Idempotency-Key")


def test_a_key_in_quotes_is_the_same_key(api):
    def start(key):
        return api.post("/jobs", json={}, headers={"Idempotency-Key": key}).json()["job_id"]

    assert start('"run 1"') == start("run 1") != start('"run 1')
    assert start('a"b\\c') == start('"a\\"b\\\\c"')
    stored_in_quotes = start("old")
    with api.app.state.db.write() as tx:
        tx.connection.execute(
            receipts.update().where(receipts.c.idempotency_key == "old").values(idempotency_key='"old"')
        )
    assert start('"old"') == stored_in_quotes
