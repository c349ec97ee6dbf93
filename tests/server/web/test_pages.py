"""The pages over HTTP, against the API's own answers."""

import csv
import html
import io
import re
from contextlib import closing
from datetime import date

import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient
from scipy import stats

from tests.server.calls import (
    LIMITS,
    PARIS_LYON,
    day,
    inspections,
    ok,
    post,
    put_section,
    upload,
    upload_line,
)
from tests.support import empty_database
from trackwear.server.app import create_app
from trackwear.server.web import group, schedule
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.store.keys import add_key


def source(client, path, status=200, **query):
    response = client.get(path, params=query)
    assert (response.status_code, response.headers["content-type"]) == (status, "text/html; charset=utf-8")
    assert response.headers["content-security-policy"].startswith("default-src 'none'; style-src 'self';")
    assert not re.search(r"\b(nan|inf|None(?! of))\b", response.text)
    return response.text


def words(client, path, status=200, **query):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", source(client, path, status, **query))).split())


def known_section(client, name="A", levels=None):
    put_section(client, name, model=PARIS_LYON, thresholds=LIMITS)
    upload(client, name, [{"date": day(0), "values": levels or {"NL": 0.4, "NT": 0.4}}])


def test_an_empty_service_says_what_to_do(client):
    text = words(client, "/")
    assert "trackwear serve --demo" in text
    assert "Drop an Excel or CSV file here" in text
    assert "Simulated data" not in text
    assert "no groups" in words(client, "/group-list")


def test_a_section_without_a_fit_shows_its_readings_and_what_is_missing(client):
    upload(client, "A", inspections(3))
    assert "None of these sections has a date yet" in words(client, "/")
    page = source(client, "/section", id="A")
    assert "Section A has no fit" in page
    assert page.count('<circle class="reading"') == 6
    assert "fan-outer" not in page


def test_the_published_case_reads_as_the_paper_has_it(client):
    # Paris-Lyon from (0.4, 0.4), where the two together give 134.549 days.
    known_section(client)
    text = words(client, "/section", id="A")
    assert f"Due {day(134)}" in text
    assert "reaches the accepted 5% after 134 days without work" in text
    for name, tau in post(client, "/next-intervention", section_id="A")["tau_marginal"].items():
        assert f"{name} alone {day(tau)} {int(tau) - 134} days" in text


def test_one_indicator_alone_allows_for_the_same_doubt_as_the_due_date(api):
    ids = upload_line(api)
    post(api, "/fit", group="line")
    text = words(api, "/section", id=ids[0])
    together = date.fromisoformat(post(api, "/next-intervention", section_id=ids[0])["due_date"])
    for name, other in (("NL", "NT"), ("NT", "NL")):
        alone = post(api, "/next-intervention", section_id=ids[0], thresholds={other: 1e3})["due_date"]
        assert f"{name} alone {alone} {(date.fromisoformat(alone) - together).days} day" in text


def test_an_exceeded_section_names_the_reading(api):
    known_section(api, levels={"NL": 0.4, "NT": 0.81})
    assert f"NT stood at 0.81 on {day(0)}, which is at or past its threshold of 0.75" in words(
        api, "/section", id="A"
    )


def test_the_cost_curve_is_the_block_policys(api):
    known_section(api)
    costs = {"replacement_cost": 4000, "downtime_cost": 300}
    policy = post(api, "/block-policy", section_id="A", **costs)
    text = words(api, "/section", id="A", **costs)
    assert f"The cheapest interval is {policy['period']:.0f} days, at {policy['cost_rate']:.3g} a day" in text
    assert "no fixed interval pays" in words(api, "/section", id="A", replacement_cost=4000, downtime_cost=0)
    for wrong in ("0", "NaN", "1e999", "much", ""):
        text = words(api, "/section", id="A", replacement_cost=wrong, downtime_cost=1)
        assert "Cost of one intervention: " in text
        assert f"Due {day(134)}" in text


@pytest.mark.parametrize(
    ("settings", "rows"),
    [
        ({}, []),
        ({"model": PARIS_LYON, "thresholds": LIMITS, "start_km": 1e30}, []),
        ({"model": PARIS_LYON, "end_km": -3}, [(day(0), {"NL": 0.0, "NT": 0.0})]),
        ({"model": PARIS_LYON, "thresholds": {"NL": 0.9}}, [(day(0), {"NL": 0.1, "NT": 0.1})]),
        ({"model": PARIS_LYON, "thresholds": LIMITS | {"gauge": 3}}, [(day(0), {"NL": 0.1, "gauge": 4})]),
        ({"model": PARIS_LYON, "thresholds": {"NL": 1e9, "NT": 1e9}}, [(day(0), {"NL": -1e6, "NT": 0.1})]),
        (
            {"model": PARIS_LYON, "thresholds": LIMITS, "epsilon": 1e-9},
            [("9998-12-31", {"NL": 0.1, "NT": 0.1})],
        ),
        ({"model": PARIS_LYON, "thresholds": LIMITS, "epsilon": 0.99}, [(day(0), {"NL": 0.8999, "NT": 0.1})]),
        ({"thresholds": LIMITS}, [("1000-01-01", {"NL": 1e-30}), ("9998-12-31", {"NL": 1e30})]),
    ],
)
def test_odd_sections_still_have_a_page(api, settings, rows):
    put_section(api, "odd", **settings)
    if rows:
        upload(api, "odd", [{"date": when, "values": values} for when, values in rows])
    assert "odd" in words(api, "/")
    assert "History" in words(api, "/section", id="odd", replacement_cost=1e30, downtime_cost=1e-30)
    assert "History" in words(api, "/section", id="odd", replacement_cost=5e-324, downtime_cost=1e30)


def test_the_download_holds_what_the_filters_choose(client):
    for at, level in enumerate([0.4, 0.95, 0.96]):
        known_section(client, f"={at}", {"NL": level, "NT": 0.4})
        put_section(client, f"={at}", track="V1", start_km=at, end_km=at + 1)
    page = source(client, "/", urgency="exceeded", track="V1", from_km=2, to_km=0, search="")
    address = html.unescape(re.search(r'href="(schedule\.csv[^"]*)">Download 1 row ', page)[1])
    rows = csv.DictReader(io.StringIO(client.get(f"/{address}").content.decode("utf-8-sig")))
    assert [row["section_id"] for row in rows] == ["'=1"]


def test_a_group_shows_its_backtest_and_repeats_it_only_after_a_change(api, monkeypatch):
    ids = upload_line(api, sections=6)
    runs, run_backtest = [], group.run_backtest
    monkeypatch.setattr(group, "run_backtest", lambda *given: runs.append(1) or run_backtest(*given))
    report = post(api, "/backtest", group="line", horizon_days=[91, 183, 365])
    for _ in range(2):
        text = words(api, "/group", id="line")
        assert f"Promised 5%, observed {100 * report['observed']:.2g}%" in text
        assert f"{report['exceeded']} of {report['forecasts']} did" in text
        assert "agrees with the promise" not in text
        assert report["warnings"][0]["message"] in text
    for section_id in ids:
        put_section(api, section_id, group=None)
    assert "can't be backtested now. There are no readings" in words(api, "/group", id="line")
    assert len(runs) == 2


def test_a_wrong_address_is_explained_on_a_page(client):
    assert "There is no section <b>." in words(client, "/section", 404, id="<b>")
    assert "There is no group g." in words(client, "/group", 404, id="g")
    assert "There is no group g." in words(client, "/schedule.csv", 404, group="g")
    assert "The section's id" in words(client, "/section", 422)
    for query in ({"search": "a\0"}, {"from_km": "NaN"}, {"page": "0"}, {"urgency": "soon"}):
        assert "Correct it" in words(client, "/", 422, **query)


def test_an_absent_database_is_explained_on_a_page(api, monkeypatch):
    def fail(*_):
        raise sa.exc.OperationalError("SELECT", None, OSError("postgresql://user:secret@host"))

    monkeypatch.setattr(schedule, "survey", fail)
    text = words(api, "/", 503)
    assert "Try again shortly" in text
    assert "secret" not in text


def test_signing_in_leads_only_to_the_services_own_pages(api):
    assert api.get("/sign-in", follow_redirects=False).headers["location"] == "./"
    with empty_database("sqlite") as url, closing(Database(url)) as db:
        migrate(db)
        with db.write() as tx:
            key = add_key(tx, "planner", read_only=True)
        with TestClient(create_app(db), base_url="http://127.0.0.1", follow_redirects=False) as http:
            refused = http.post("/sign-in", data={"key": key[:-1]})
            assert (refused.status_code, dict(http.cookies)) == (403, {})
            assert key[:-1] not in refused.text
            onward = {
                "/section?id=a%2Fb": "./section?id=a%2Fb",
                "//elsewhere.example": "./",
                "/\\elsewhere.example": "./",
                "https://elsewhere.example/": "./",
                "/?a=\r\nb": "./",
            }
            for target, location in onward.items():
                assert (
                    http.post("/sign-in", data={"key": key, "next": target}).headers["location"] == location
                )
            ok(http.get("/schedule"))
            http.post("/sign-out")
            assert http.get("/schedule").status_code == 401


def test_the_chart_puts_readings_threshold_and_due_date_where_they_belong(api):
    known_section(api)
    upload(api, "A", [{"date": day(-100), "values": {"NL": 0.15, "NT": 0.1}}])
    chart = source(api, "/section", id="A").split("<figure>")[1]
    (x0, y0), (x1, y1) = (map(float, dot) for dot in re.findall(r'cx="([\d.]+)%" cy="([\d.]+)%"', chart))
    threshold = float(re.search(r'class="threshold" y="([\d.]+)%"', chart)[1])
    due = float(re.search(r'class="due" x="([\d.]+)%"', chart)[1])
    assert x0 < x1
    assert y1 < y0
    assert 0.4 + 0.25 * (threshold - y1) / (y1 - y0) == pytest.approx(0.9, abs=0.002)
    assert 100 * (due - x1) / (x1 - x0) == pytest.approx(134, abs=0.2)
    outline = re.search(r'class="fan-outer" d="M([^"]+)"', chart)[1].split()
    x, y = min(
        (tuple(map(float, point.split(","))) for point in outline[len(outline) // 2 :]),
        key=lambda p: abs(p[0] - due),
    )
    days = 100 * (x - x1) / (x1 - x0)
    expected = 0.4 + stats.gamma.ppf(0.95, 0.0355 * days, scale=1 / 19.19)
    assert 0.4 + 0.25 * (y - y1) / (y1 - y0) == pytest.approx(expected, abs=0.002)
