import re
from contextlib import closing

import pytest
from fastapi import Request, Response
from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient

from tests.server.calls import LIMITS, PARIS_LYON, increments, inspections, ok, refused
from tests.support import empty_database
from trackwear.server.app import create_app
from trackwear.server.shared import keyring
from trackwear.server.shared.access import COOKIE
from trackwear.settings import Settings
from trackwear.store import keys
from trackwear.store.connection.database import Database, current_tick
from trackwear.store.connection.migrate import migrate
from trackwear.store.schema.keys import api_keys

# Written out here, so that a change to the service's own lists has to be made twice.
OPEN = {"/healthz", "/readyz", "/docs", "/docs/oauth2-redirect", "/openapi.json", "/sign-in", "/sign-out"}
FOLDERS = {"/static", "/static-offline-docs"}
ONLY_COMPUTE = {
    "/backtest",
    "/block-policy",
    "/forecast",
    "/loads/fit",
    "/next-intervention",
    "/reliability",
    "/threshold-policy",
}
QUESTION = {"model": PARIS_LYON, "state": {"NL": 0.4, "NT": 0.4}, "thresholds": LIMITS}


@pytest.fixture(scope="module")
def store():
    with empty_database("sqlite") as url, closing(Database(url)) as database:
        migrate(database)
        yield database


@pytest.fixture(scope="module")
def app(store):
    app = create_app(store, Settings(allowed_hosts="tunnel.example"))

    @app.post("/unclassified")
    def unclassified():
        return "done"

    @app.get("/a-page", include_in_schema=False)
    def page():
        return "page"

    @app.get("/a-sign-in", include_in_schema=False)
    async def sign_in(request: Request, response: Response):
        return await app.state.access.sign_in(request, response, request.headers.get("x-api-key", ""))

    return app


@pytest.fixture
def http(app, store, monkeypatch):
    monkeypatch.setattr(keyring, "LEASE_SECONDS", 0)
    with store.write() as tx:
        tx.connection.execute(api_keys.delete())
    with TestClient(app, base_url="http://127.0.0.1:8000", follow_redirects=False) as client:
        yield client


def new_key(store, read_only=False):
    with store.write() as tx:
        return keys.add_key(tx, "holder", read_only=read_only)


def revoke_all(store):
    with store.write() as tx:
        for key in keys.list_keys(tx.connection):
            keys.revoke_key(tx, key.key)


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


def guarded_routes(app):
    """The method and a path of every route that is not open, hidden ones included."""
    found = [
        (method, re.sub(r"\{[^}]*\}", "1", route.path_format))
        for route in iter_route_contexts(app.routes)
        if route.path not in OPEN | FOLDERS
        for method in route.methods
    ]
    assert {("POST", "/fit"), ("GET", "/metrics"), ("PUT", "/sections/1"), ("GET", "/a-page")} < set(found)
    return found


def test_with_keys_every_route_needs_a_valid_one(http, app, store):
    revoked = new_key(store)
    revoke_all(store)
    valid = new_key(store)
    for method, path in guarded_routes(app):
        response = http.request(method, path)
        refused(response, 401, "key_required")
        assert response.headers["www-authenticate"].startswith("Bearer")
        refused(http.request(method, path, headers=bearer(revoked)), 401, "invalid_key")
        refused(http.request(method, path, headers={"X-API-Key": valid[:-1]}), 401, "invalid_key")
        assert http.request(method, path, headers=bearer(valid)).status_code not in (401, 403), path


def test_a_read_only_key_passes_only_where_nothing_is_stored(http, app, store):
    headers = bearer(new_key(store, read_only=True))
    for method, path in guarded_routes(app):
        response = http.request(method, path, headers=headers)
        if method == "GET" or path in ONLY_COMPUTE:
            assert response.status_code not in (401, 403), path
        else:
            refused(response, 403, "read_only_key")
    assert ok(http.post("/next-intervention", json=QUESTION, headers=headers))["tau"] > 0


def test_a_read_only_key_may_fit_only_bare_increments(http, store):
    headers = bearer(new_key(store, read_only=True))
    bare = {"method": "moments", "increments": increments()}
    with store.read() as connection:
        before = current_tick(connection)
    assert ok(http.post("/fit", json=bare | {"group": None}, headers=headers))["fit_id"] is None
    for body in (
        bare | {"section_id": "A"},
        {"group": "g"},
        {"section_id": "A", "inspections": inspections()},
    ):
        refused(http.post("/fit", json=body, headers=headers), 403, "read_only_key")
    twice = '{"increments": [], "section_id": "A", "section_id": null}'
    response = http.post("/fit", content=twice, headers=headers | {"Content-Type": "application/json"})
    refused(response, 422, "invalid_request", "section_id")
    with store.read() as connection:
        assert current_tick(connection) == before


def test_health_checks_and_static_pages_stay_open(http, store):
    new_key(store)
    for path in ("/healthz", "/readyz", "/docs", "/openapi.json", "/static-offline-docs/swagger-ui.css"):
        assert http.get(path, headers={"Host": "10.0.0.7:8000"}).status_code == 200
    for path in ("/nowhere", "/healthz/../groups/%2e%2e", "/sections/x/healthz", "/healthz%2F"):
        refused(http.get(path), 401, "key_required")


def test_the_document_says_which_routes_need_a_key(http, app):
    document = ok(http.get("/openapi.json"))
    assert {"bearer": []} in document["security"]
    assert document["components"]["securitySchemes"]["header"]["name"] == "X-API-Key"
    for path, operations in document["paths"].items():
        for operation in operations.values():
            assert (operation.get("security") == []) == (path in OPEN)
            assert ({"401", "403"} <= set(operation["responses"])) == (path not in OPEN)
    assert "Retry-After" in document["paths"]["/fit"]["post"]["responses"]["429"]["headers"]


def test_revoking_the_last_key_leaves_the_service_closed(http, store):
    ok(http.get("/groups"))
    secret = new_key(store)
    ok(http.get("/groups", headers={"Authorization": f"bearer  {secret}"}))
    revoke_all(store)
    refused(http.get("/groups"), 401, "key_required")
    refused(http.get("/groups", headers=bearer(secret)), 401, "invalid_key")


@pytest.mark.parametrize(
    "host", ["localhost", "LOCALHOST:9000", "127.0.0.1", "[::1]:8000", "tunnel.example:443"]
)
def test_without_keys_the_machines_own_names_work(http, host):
    ok(http.get("/groups", headers={"Host": host, "Origin": f"http://{host}"}))


@pytest.mark.parametrize(
    "host", ["evil.example:8000", "localhost.evil.example", "127.0.0.1.evil.example", "[", ""]
)
def test_without_keys_a_rebound_name_is_refused(http, host):
    headers = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
    refused(http.get("/groups", headers=headers), 403, "host_not_allowed")


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://evil.example"},
        {"Origin": "null"},
        {"Origin": ""},
        {"Origin": "http://127.0.0.1:3000"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "http://localhost:8000"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "script"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "iframe"},
    ],
)
def test_without_keys_another_origin_can_neither_read_nor_write(http, app, headers):
    for method, path in guarded_routes(app):
        response = http.request(method, path, headers=headers)
        refused(response, 403, "origin_not_allowed")
        assert "access-control-allow-origin" not in response.headers


def test_a_link_from_another_site_opens_a_page_but_not_the_api(http):
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert ok(http.get("/a-page", headers=link)) == "page"
    refused(http.get("/schedule", headers=link), 403, "origin_not_allowed")


def test_with_a_key_any_proxy_may_stand_in_front(http, store):
    proxied = {
        "Host": "track.example.org",
        "Origin": "https://track.example.org",
        "Authorization": "Basic eDp5",
    }
    ok(http.put("/groups/g", json={}, headers=proxied | {"X-API-Key": new_key(store)}))


def test_a_signed_in_browser_reads_until_its_key_is_revoked(http, store):
    secret = new_key(store)
    response = http.get("/a-page?q=a%20b", headers={"Accept": "text/html"})
    assert (response.status_code, response.headers["location"]) == (
        303,
        "/sign-in?next=%2Fa-page%3Fq%3Da%2520b",
    )

    cookie = http.get("/a-sign-in", headers={"X-API-Key": secret}).headers["set-cookie"]
    assert secret not in cookie
    assert "HttpOnly" in cookie
    assert "SameSite=lax" in cookie
    ok(http.get("/a-page"))
    ok(http.get("/groups"))
    refused(http.put("/groups/g", json={}), 403, "read_only_key")
    refused(http.get("/groups", headers={"Origin": "http://127.0.0.1:3000"}), 403, "origin_not_allowed")
    refused(http.put("/groups/g", json={}, headers=bearer(http.cookies[COOKIE])), 401, "invalid_key")

    revoke_all(store)
    refused(http.get("/groups"), 401, "key_required")


def test_what_the_database_holds_opens_nothing(http, store):
    secret = new_key(store)
    with store.read() as connection:
        (stored,) = keys.list_keys(connection)
    assert secret[4:] not in repr(stored)
    for digest in (stored.digest, stored.browser_digest):
        refused(http.get("/groups", headers=bearer(digest)), 401, "invalid_key")
        refused(http.get("/groups", headers={"Cookie": f"{COOKIE}={digest}"}), 401, "key_required")
