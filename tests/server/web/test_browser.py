"""`trackwear serve --demo`, and its pages in a real browser."""

import re
import subprocess
from itertools import combinations, pairwise
from pathlib import Path

import pytest

from tests.server.calls import LIMITS, PARIS_LYON, get, inspections, ok, post, walk
from tests.server.web.browsing import assert_fits_every_width, follow, watched_page
from tests.support import ROOT, Service, command_line, environment
from trackwear.server.shared.keyring import LEASE_SECONDS

MARKUP = '<img src=x onerror="document.title=1">'
AWKWARD_IDS = [f"</title>{MARKUP} LN1/V2 é+1&a=%41#?", "..", "W" * 200]


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    own, temporary = tmp_path_factory.mktemp("own"), tmp_path_factory.mktemp("temporary")
    with Service(f"sqlite:///{own}/mine.db", "--demo", TMPDIR=str(temporary)) as service:
        service.rows = walk(service.http, "/schedule", limit=1000)
        (service.database,) = temporary.glob("*/demo.db")
        yield service
    assert list(own.iterdir()) == []
    assert not service.database.parent.exists()


@pytest.fixture
def page(browser, demo):
    with watched_page(browser, demo.url) as opened:
        yield opened


def listed(page):
    return page.locator("table.sections tbody th a").all_inner_texts()


def test_the_demo_is_labelled_and_has_every_urgency_in_clusters(demo):
    assert 200 < len(demo.rows) < 500
    assert all(row["group"].startswith("Simulated") for row in demo.rows)
    home = demo.http.get("/").text
    assert "Simulated data." in home
    counts = re.findall(r"<strong>(\d+)</strong> <span>", home)
    assert len(counts) == 6
    assert "0" not in counts
    assert {item["kind"] for item in walk(demo.http, "/suspects")} == {"repair", "wild_reading"}
    assert len(get(demo.http, "/interventions")["items"]) == 100

    line = sorted((row for row in demo.rows if row["track"] == "SIM/V1"), key=lambda row: row["start_km"])
    middle = sorted(row["tau"] for row in line)[len(line) // 2]
    sooner = [row["tau"] < middle for row in line]
    # Independent neighbours would fall on the same side half of the time.
    assert sum(a == b for a, b in pairwise(sooner)) > 0.7 * len(line)

    named = re.search(r"`(SIM/\w+ km [^`]+)`", (ROOT / "docs/web.md").read_text(encoding="utf-8"))[1]
    assert post(demo.http, "/next-intervention", section_id=named)["tau"] > 0


def test_from_the_schedule_to_a_section_and_its_group(page, demo):
    page.goto("/?group=Simulated branch line")
    expected = [row for row in demo.rows if row["group"] == "Simulated branch line"]
    expected.sort(key=lambda row: row["status"] != "exceeded")
    assert_fits_every_width(page)
    assert listed(page) == [row["section_id"] for row in expected[:25]]
    follow(page, page.get_by_role("link", name="Next", exact=True))
    assert listed(page) == [row["section_id"] for row in expected[25:50]]

    follow(page, page.locator(".tiles a.overdue"))
    overdue = [row for row in expected if row["overdue"] and row["status"] == "ok"]
    assert listed(page) == [row["section_id"] for row in overdue]
    with page.expect_download() as download:
        page.get_by_role("link", name="as CSV").click()
    assert len(Path(download.value.path()).read_bytes().splitlines()) == 1 + len(overdue)

    chosen = overdue[-1]
    follow(page, page.locator(".strip svg a", has_text=chosen["section_id"]))
    assert page.inner_text("h1") == chosen["section_id"]
    assert page.inner_text("#due-title") == f"Due {chosen['due_date']}"
    assert page.locator("path.fan-outer").count() == 2
    assert page.locator("circle.reading, circle.wild").count() == 2 * 24

    page.get_by_label("Cost of one intervention").fill("4000")
    page.get_by_label("Cost per day past a threshold").fill("300")
    follow(page, page.get_by_role("button", name="Draw the cost curve"))
    assert "The cheapest interval is" in page.inner_text("#policy")
    assert page.locator("#costs path.curve").is_visible()
    assert_fits_every_width(page)

    follow(page, page.get_by_role("link", name=chosen["group"]))
    assert page.inner_text(".lead").startswith("Promised 5%, observed ")
    assert page.locator(".waiting").is_hidden()
    assert_fits_every_width(page)


def test_the_demos_plan_is_drawn_where_its_runs_are_and_downloads(page, demo):
    plan = get(demo.http, "/plans/1")
    page.goto("/plan-list")
    assert_fits_every_width(page)
    follow(page, page.get_by_role("link", name="Plan 1"))
    assert_fits_every_width(page)
    assert page.locator("table.shifts tbody tr").count() == len(plan["shifts"]) > 1
    runs = [(shift["date"], run["start_km"]) for shift in plan["shifts"] for run in shift["runs"]]
    boxes = page.locator("line.target").evaluate_all("all => all.map(each => each.getBoundingClientRect())")
    for (first, one), (second, other) in combinations(zip(runs, boxes, strict=True), 2):
        assert (first[0] < second[0], first[1] < second[1]) == (one["y"] < other["y"], one["x"] < other["x"])
    with page.expect_download() as download:
        page.get_by_role("link", name="as CSV").click()
    assert len(Path(download.value.path()).read_bytes().splitlines()) == 1 + len(runs)

    page.locator("table.shifts summary").first.click()
    follow(page, page.locator("table.shifts a").first)
    assert page.inner_text("h1") == plan["shifts"][0]["runs"][0]["section_ids"][0]


def test_the_keyboard_alone_reaches_a_section(page):
    page.goto("/?track=SIM/B1")
    first = listed(page)[0]
    for _ in range(45):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.textContent") == first:
            break
    follow(page, page.locator(":focus"), "Enter")
    assert page.inner_text("h1") == first


@pytest.mark.parametrize("section_id", AWKWARD_IDS, ids=["markup", "dots", "long"])
def test_users_text_stays_text(page, demo, section_id):
    group, name = f"{MARKUP}/{len(section_id)}", "<i>NL"
    rows = [{"section_id": section_id, **row} for row in inspections(5)]
    for row in rows:
        row["values"][name] = row["values"].pop("NL")
    ok(demo.http.post("/inspections", json={"inspections": rows}, params={"group": group}))
    post(
        demo.http,
        "/interventions",
        interventions=[{"section_id": section_id, "date": "2021-12-01", "kind": MARKUP}],
    )
    model = {"indicators": {name: PARIS_LYON["indicators"]["NL"], "NT": PARIS_LYON["indicators"]["NT"]}}
    settings = {"model": model, "thresholds": {name: 0.9, "NT": LIMITS["NT"]}, "track": group, "start_km": 1}
    ok(demo.http.put("/sections/" + "".join(f"%{byte:02X}" for byte in section_id.encode()), json=settings))

    def assert_only_text():
        assert page.locator("main img, main i").count() == 0
        assert_fits_every_width(page)

    page.goto("/")
    page.get_by_label("Search by id or track").fill(section_id)
    follow(page, page.get_by_label("Search by id or track"), "Enter")
    assert listed(page) == [section_id]
    assert_only_text()
    follow(page, page.locator("table.sections tbody th a"))
    assert page.inner_text("h1") == section_id
    assert page.title().startswith(section_id)
    assert page.inner_text("#due-title").startswith("Due 20")
    assert MARKUP in page.inner_text("#events")
    assert_only_text()
    follow(page, page.get_by_role("link", name=group))
    assert page.inner_text("h1") == group
    assert_only_text()


def test_once_there_is_a_key_a_browser_signs_in_and_out(page, demo):
    """This one comes last, because the key closes the service."""
    made = subprocess.run(
        command_line("keys", "create", "planner", "--read-only"),
        env=environment(f"sqlite:///{demo.database}"),
        capture_output=True,
        text=True,
        check=True,
    )
    page.wait_for_timeout(1000 * LEASE_SECONDS)
    page.goto("/section?id=SIM%2FB1%20km%200%2B000")
    assert_fits_every_width(page)
    page.get_by_label("Key").fill(made.stdout.strip())
    follow(page, page.get_by_label("Key"), "Enter")
    assert page.inner_text("h1") == "SIM/B1 km 0+000"
    assert_fits_every_width(page)
    follow(page, page.get_by_role("button", name="Sign out"))
    page.goto("/")
    assert page.inner_text("h1") == "Sign in"
