"""The service under a path prefix, behind a proxy that strips it and behind one that doesn't."""

import html
import re
from urllib.parse import urljoin, urlsplit

import pytest
from fastapi.testclient import TestClient
from pydantic import ValidationError

from tests.server.calls import LIMITS, PARIS_LYON, day, ok, put_section, upload
from trackwear.server.app import create_app
from trackwear.server.shared.access import COOKIE
from trackwear.settings import Settings
from trackwear.store.keys import add_key
from trackwear.usecases.errors import Refusal

PREFIX = "/rail/wear"


@pytest.fixture(params=["stripped", "passed on"])
def proxied(api, request):
    app = create_app(api.app.state.db, Settings(path_prefix=PREFIX))

    async def proxy(scope, receive, send):
        assert scope["path"].startswith(PREFIX), "The link leaves the prefix"
        if request.param == "stripped":
            scope["path"] = scope["path"].removeprefix(PREFIX) or "/"
        await app(scope, receive, send)

    return TestClient(proxy, base_url="http://127.0.0.1")


def test_every_link_of_every_page_stays_under_the_prefix(api, proxied):
    assert 'action="upload"' in proxied.get(f"{PREFIX}/").text
    put_section(api, "A", model=PARIS_LYON, thresholds=LIMITS, group="g", track="V1", start_km=0, end_km=1)
    upload(api, "A", [{"date": day(0), "values": {"NL": 0.4, "NT": 0.4}}])
    waiting, seen = [f"{PREFIX}/"], set()
    while waiting:
        address = waiting.pop()
        if (path := urlsplit(address).path) not in seen:
            seen.add(path)
            response = proxied.get(address)
            assert response.status_code == 200, address
            if "text/html" in response.headers["content-type"]:
                links = re.findall(r"""(?:href=|src=|url: )["']([^"']+)""", response.text)
                waiting += [urljoin(address, html.unescape(link)) for link in links]
                actions = re.findall(r'action="([^"]+)', response.text)
                assert all(urljoin(address, action).startswith(PREFIX) for action in actions)
    assert {f"{PREFIX}/{page}" for page in ("section", "group", "static/page.css", "openapi.json")} <= seen
    assert ok(proxied.get(f"{PREFIX}/openapi.json"))["servers"] == [{"url": PREFIX}]


def test_a_location_has_the_prefix_and_a_receipt_does_not(api, proxied):
    once = {"Idempotency-Key": "nightly"}
    started = proxied.post(f"{PREFIX}/jobs", json={}, headers=once)
    assert started.headers["location"] == f"{PREFIX}/jobs/{started.json()['job_id']}"
    assert api.post("/jobs", json={}, headers=once).headers["idempotent-replayed"] == "true"


def test_signing_in_returns_to_the_page_with_a_cookie_for_the_prefix_alone(api, proxied):
    with api.app.state.db.write() as tx:
        key = add_key(tx, "planner", read_only=True)
    asked = proxied.get(f"{PREFIX}/group-list?after=0", headers={"Accept": "text/html"})
    assert asked.url.path == f"{PREFIX}/sign-in"
    shown = proxied.post(f"{PREFIX}/sign-in", data={"key": key, "next": asked.url.params["next"]})
    assert (shown.status_code, shown.url) == (200, f"http://127.0.0.1{PREFIX}/group-list?after=0")
    assert [(cookie.name, cookie.path) for cookie in proxied.cookies.jar] == [(COOKIE, PREFIX)]
    proxied.post(f"{PREFIX}/sign-out")
    assert proxied.get(f"{PREFIX}/schedule").status_code == 401


def test_the_bare_prefix_leads_to_the_first_page(api):
    direct = TestClient(create_app(api.app.state.db, Settings(path_prefix="wear/")), "http://127.0.0.1")
    assert direct.get("/wear?page=1").url == "http://127.0.0.1/wear/?page=1"
    assert direct.get("/wearing").status_code == 404


def test_a_prefix_that_cannot_work_is_refused(api):
    for prefix in ("https://rail.example/wear", "/a b", "/a//b", "/..", "/é"):
        with pytest.raises(ValidationError, match="such as /trackwear"):
            Settings(path_prefix=prefix)
    with pytest.raises(Refusal, match="begins with /schedule"):
        create_app(api.app.state.db, Settings(path_prefix="/schedule"))
