import json
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient
from pydantic import AfterValidator, BaseModel

from tests.server.calls import LIMITS, PARIS_LYON, get, ok, refused
from trackwear.server.shared import intake
from trackwear.server.shared.gate import Gate

JSON = {"Content-Type": "application/json"}
QUESTION = json.dumps({"model": PARIS_LYON, "state": {"NL": 0.4, "NT": 0.4}, "thresholds": LIMITS}).encode()


def test_every_route_refuses_an_unknown_query_parameter(api):
    for path, operations in ok(api.get("/openapi.json"))["paths"].items():
        for method in operations if path not in ("/healthz", "/readyz") else ():
            response = api.request(
                method, re.sub(r"\{[^}]*\}", "1", path), params={"dryrun": "true"}, json={}
            )
            refused(response, 422, "invalid_request", "dryrun")
    assert get(api, "/groups")["items"] == []


def test_only_a_list_parameter_may_be_repeated(api):
    refused(api.get("/groups?limit=1&limit=2"), 422, "invalid_request", "limit")
    table = "section,date,NL,NT,G\nA,2024-01-15,0.5,0.4,1\n"
    assert ok(api.post("/inspections?indicators=NL&indicators=NT", content=table))["indicators"] == [
        "NL",
        "NT",
    ]


def test_a_query_in_another_encoding_is_not_mangled(api):
    table = "section,date,NL\nA,2024-01-15,0.5\n"
    assert (
        "UTF-8"
        in refused(api.post("/inspections?group=Orl%E9ans", content=table), 422, "invalid_request")["detail"]
    )


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (b"[" * 100_000, 400, "nested"),
        (b'{"a":' * 600_000, 400, "nested"),
        (b'{"thresholds":' + b"[" * 300 + b"]" * 300 + b"}", 422, "thresholds"),
        (b'{"thresholds": {"\xe9": 1}}', 400, "UTF-8"),
        (b'{"thresholds": {"\\ud800": 1}}', 422, "thresholds"),
        (b'{"\\ud800": 1}', 422, "nicode"),
        (b'{"epsilon": ' + b"9" * 5000 + b"}", 400, "digits"),
        (b'{"epsilon": ' + b"9" * 400 + b"}", 422, "epsilon"),
        (b'{"epsilon": 1e999}', 422, "epsilon"),
        (b'{"epsilon": 0.5, "epsilon": 0.05}', 422, "epsilon: It is given more than once"),
        (b'{"thresholds": {"NL": 1, "N\\u004c": 2}}', 422, "NL: It is given more than once"),
        (b'{"epsilon": 0.05,\n}', 422, "line "),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_awkward_body_is_refused_with_its_cause(api, body, status, words):
    response = api.put("/groups/g", content=body, headers=JSON)
    assert (
        words
        in refused(response, status, "unreadable_body" if status == 400 else "invalid_request")["detail"]
    )
    assert get(api, "/groups")["items"] == []


@pytest.mark.parametrize("typed", ["A%0A", "A%0AB", "Orl%E9ans"])
def test_an_id_in_a_path_is_never_quietly_changed(api, typed):
    refused(api.put(f"/sections/{typed}", json={}), 422, "invalid_request")
    assert get(api, "/sections")["items"] == []


def test_a_byte_order_mark_is_accepted(api):
    ok(api.post("/next-intervention", content=b"\xef\xbb\xbf" + QUESTION, headers=JSON))


@pytest.mark.parametrize("chunked", [False, True])
def test_the_limit_on_json_holds_to_the_byte(api, monkeypatch, chunked):
    monkeypatch.setattr(intake, "MOST_BODY_BYTES", 1000)

    def send(size):
        body = QUESTION.ljust(size)
        return api.post("/next-intervention", content=iter([body]) if chunked else body, headers=JSON)

    ok(send(1000))
    refused(send(1001), 413, "body_too_large")


def test_a_table_is_not_held_to_the_limit_on_json(api, monkeypatch):
    monkeypatch.setattr(intake, "MOST_BODY_BYTES", 10)
    rows = [{"section_id": "A", "date": "2024-01-15", "values": {"NL": 0.5}}]
    assert ok(api.post("/inspections", json={"inspections": rows}))["stored"] == 1


def test_a_wrong_method_is_told_all_the_right_ones(api):
    response = api.patch("/inspections")
    refused(response, 405, "method_not_allowed")
    assert response.headers["allow"] == "DELETE, GET, POST"


@pytest.mark.parametrize(
    "path", ["/healthz", "/readyz", "/schedule", "/", "/static/page.css", "/groups/none"]
)
def test_head_is_answered_as_get_is(api, path):
    got, head = api.get(path), api.head(path)
    assert (head.status_code, head.content) == (got.status_code, b"")
    assert head.headers["content-length"] == got.headers["content-length"]


def test_other_requests_are_answered_while_a_large_body_is_validated(api):
    validating, answered = threading.Event(), threading.Event()

    def hold(text):
        validating.set()
        assert answered.wait(30)
        return text

    class Slow(BaseModel):
        text: Annotated[str, AfterValidator(hold)]

    app = FastAPI()
    app.get("/healthz")(lambda: "ok")

    @app.post("/fit")
    def fit(body: Slow):
        return len(body.text)

    app.add_middleware(Gate, service=app, access=api.app.state.access, lanes={})
    with TestClient(app, base_url="http://127.0.0.1") as client, ThreadPoolExecutor(1) as pool:
        large = pool.submit(client.post, "/fit", json={"text": "x" * 1_100_000})
        assert validating.wait(30)
        ok(client.get("/healthz"))
        answered.set()
        assert ok(large.result()) == 1_100_000
