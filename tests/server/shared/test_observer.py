import json
import logging

import pytest
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from tests.server.calls import ok, refused
from trackwear.logs import JsonFormatter, Redactor
from trackwear.store import groups
from trackwear.store.connection.migrate import VERSION_TABLE, known_revisions


def samples(client, name):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {
        tuple(sample.labels.values()): sample.value
        for family in families
        for sample in family.samples
        if sample.name == name
    }


def test_an_error_carries_the_id_of_its_request(api):
    first, second = api.get("/sections/unknown"), api.get("/nowhere")
    assert first.json()["request_id"] == first.headers["x-request-id"]
    assert second.json()["request_id"] == second.headers["x-request-id"] != first.headers["x-request-id"]


def test_a_callers_id_is_kept_only_if_it_is_plain(api):
    assert api.get("/healthz", headers={"X-Request-ID": "night-7"}).headers["x-request-id"] == "night-7"
    assert api.get("/healthz", headers={"X-Request-ID": '"<b>'}).headers["x-request-id"].isalnum()


def test_a_failure_is_a_problem_that_gives_nothing_away(api, monkeypatch):
    monkeypatch.setattr(groups, "list_groups", lambda *_, **__: {}["an inner detail"])
    response = TestClient(api.app, base_url="http://127.0.0.1", raise_server_exceptions=False).get("/groups")
    assert refused(response, 500, "internal_error")["request_id"] == response.headers["x-request-id"]
    assert "inner" not in response.text


def test_metrics_are_labelled_by_route_and_never_by_what_a_caller_typed(api):
    before = samples(api, "trackwear_requests_total")
    for name in ("one", "two"):
        api.get(f"/sections/typed-{name}")
        api.request("TYPED", f"/typed-{name}")
    after = samples(api, "trackwear_requests_total")
    for labels in [("GET", "/sections/{id}", "404"), ("OTHER", "unmatched", "404")]:
        assert after[labels] == before.get(labels, 0) + 2
    assert "typed" not in api.get("/metrics").text.lower()
    assert samples(api, "trackwear_requests_in_flight") == {(): 1}
    assert samples(api, "trackwear_lane_running") == {("heavy",): 0, ("medium",): 0, ("write",): 0}


def test_readiness_needs_this_versions_schema(client, db):
    def set_schema(revision):
        with db.write() as tx:
            tx.connection.exec_driver_sql(f"UPDATE {VERSION_TABLE} SET version_num = '{revision}'")

    set_schema("9999")
    try:
        refused(client.get("/readyz"), 503, "schema_mismatch")
        ok(client.get("/healthz"))
    finally:
        set_schema(known_revisions()[0])
    ok(client.get("/readyz"))


@pytest.mark.parametrize("url", ["postgresql://u:s3%40cr%2Ft@h/d", "postgresql://u@h/d?password=s3%40cr%2Ft"])
def test_a_traceback_is_one_line_without_secrets(url):
    key = "twk_" + "5a" * 32
    error = RuntimeError(f"{url} refused s3@cr/t\nfor {key}")
    record = logging.makeLogRecord(
        {"msg": "a\nb \x1b[0m\u2028", "exc_info": (RuntimeError, error, None), "fields": {"path": f"/{key}"}}
    )
    line = JsonFormatter(Redactor(url)).format(record)
    assert line.isprintable()
    assert "s3" not in line
    assert "5a5a" not in line
    assert json.loads(line)["message"] == "a\nb \x1b[0m\u2028"
    assert "refused ***\nfor ***" in json.loads(line)["exception"]
