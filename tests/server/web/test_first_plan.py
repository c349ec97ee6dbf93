"""A newcomer's way in a real browser, from an empty service to a plan, and who may take it."""

import threading
from contextlib import closing, contextmanager
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import trackwear
from tests.server.calls import get, walk
from tests.server.web.browsing import assert_fits_every_width, follow, watched_page
from tests.server.web.exports import LAST_RUN, RUNS, SECTIONS, THRESHOLDS, WILD_VALUE, write_exports
from tests.support import Service, empty_database
from trackwear.server.shared.keyring import LEASE_SECONDS
from trackwear.store.connection.database import Database
from trackwear.store.keys import add_key
from trackwear.usecases.times import today


@pytest.fixture(scope="module")
def service():
    """It holds two keys and nothing else."""
    with empty_database("sqlite") as url, Service(url) as running, closing(Database(url)) as db:
        with db.write() as tx:
            running.keys = {
                name: add_key(tx, name, read_only=name == "reader") for name in ("writer", "reader")
            }
        running.http.headers["X-API-Key"] = running.keys["reader"]
        threading.Event().wait(LEASE_SECONDS)
        yield running


def sign_in(page, key):
    page.goto("/")
    page.get_by_label("Key").fill(key)
    follow(page, page.get_by_label("Key"), "Enter")


def press(page, name, role="button"):
    """By keyboard. It waits out a job's progress page."""
    follow(page, page.get_by_role(role, name=name).first, "Enter")
    page.wait_for_url(lambda url: "/progress" not in url)
    assert_fits_every_width(page)


def send(page, path):
    page.get_by_label("Drop ").set_input_files(path)
    press(page, "Read the file")


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_from_an_empty_service_to_a_plan_and_the_next_run(browser, service, tmp_path):
    workbook, log, unlogged = write_exports(tmp_path)
    with watched_page(browser, service.url) as page:
        sign_in(page, service.keys["writer"])
        send(page, workbook)
        assert page.inner_text("#verdict h2") == f"{2 * SECTIONS * RUNS} new rows for {SECTIONS} sections"
        assert "V1 km 10+000" in page.inner_text("#first-rows")
        assert "Values of NT" in page.inner_text("#columns")
        assert get(service.http, "/sections")["items"] == []
        press(page, "Store it")

        send(page, log)
        press(page, "Day first")
        press(page, "Store it")
        for name, limit in THRESHOLDS.items():
            page.get_by_label(name, exact=True).fill(str(limit))
        press(page, "Save and fit")
        due = trackwear.schedule(workbook, log, THRESHOLDS, interventions_options={"date_order": "dmy"})
        shown = page.locator("table.sections time").all_inner_texts()
        assert sorted(shown) == list(map(str, due["due_date"]))

        press(page, "Make a plan", "link")
        page.get_by_label("A shift", exact=True).fill("5000")
        page.get_by_label("Last day").fill(str(today() + timedelta(120)))
        press(page, "Make the plan")
        plan = get(service.http, "/plans/1")
        assert page.locator("table.shifts tbody tr").count() == len(plan["shifts"]) > 0
        assert plan["cost"]["shifts"] == 5000 * len(plan["shifts"])

        suspects = {each["kind"]: each["section_id"] for each in walk(service.http, "/suspects")}
        assert suspects["repair"] == get(service.http, "/sections")["items"][unlogged]["id"]
        for kind, mark, answer in [
            ("wild_reading", "circle.reach", f"Yes, withdraw {WILD_VALUE}"),
            ("repair", "rect.reach", "Yes, record it"),
        ]:
            page.goto("/")
            page.click("#suspects summary")
            follow(page, page.locator("#suspects a", has_text=suspects[kind]))
            page.locator(mark).first.click()
            assert answer in page.inner_text("li:target")
            press(page, answer)
            assert page.inner_text("h1") == suspects[kind]
        assert walk(service.http, "/suspects") == []

        run = tmp_path / f"run {LAST_RUN + timedelta(28)}.csv"
        run.write_text("Track,From km,To km,NL,NT\nV1,10.4,10.6,2.3,1.2\nV1,10.6,10.8,1.3,0.9\n")
        press(page, "Add data", "link")
        send(page, run)
        press(page, "Store it")
        assert page.inner_text("table.sections tbody a") == "V1 km 10+400"
        assert page.inner_text("table.sections .badge") == "Exceeded"
        press(page, "V1 km 10+400", "link")
        press(page, "Record it")
        assert page.inner_text("#due-title").startswith("Due 2")


@contextmanager
def other_origin(html):
    """Another port of this machine, to which a browser sends the service's cookie too."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(html.encode())

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def test_a_read_only_key_and_another_origin_write_nothing(browser, service):
    service.http.post(
        "/inspections?group=guarded",
        content="section,date,NL\nG,2026-01-05,0.5\n",
        headers={"X-API-Key": service.keys["writer"]},
    ).raise_for_status()

    def sent(page):
        with page.expect_response(lambda response: response.request.method == "POST") as answer:
            page.get_by_role("button", name="Record it").click()
        status = answer.value.status
        page.wait_for_load_state()
        return status, len(walk(service.http, "/interventions", section_id="G"))

    with (
        browser.new_context(base_url=service.url) as writer,
        browser.new_context(base_url=service.url) as reader,
    ):
        page, reading = writer.new_page(), reader.new_page()
        sign_in(page, service.keys["writer"])
        page.goto("/section?id=G")
        form = page.locator("form[action=work-record]").evaluate("form => form.outerHTML")

        sign_in(reading, service.keys["reader"])
        for address in ("/upload", "/thresholds?id=guarded", "/plan-new", "/section?id=G"):
            reading.goto(address)
            assert reading.locator("main form[method=post]").count() == 0
        reading.locator("main").evaluate("(main, form) => main.innerHTML = form", form)
        assert sent(reading) == (403, 0)

        with other_origin(form.replace("work-record", f"{service.url}/work-record")) as url:
            page.goto(url)
            assert sent(page) == (403, 0)
        page.goto("/section?id=G")
        assert sent(page) == (303, 1)
