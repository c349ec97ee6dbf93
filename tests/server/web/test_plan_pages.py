"""A plan's pages, against the API's own answers."""

import io
import re

import openpyxl
import pytest

from tests.server.api.tamping.lines import inline, on, store_section
from tests.server.calls import post, upload
from tests.server.web.test_pages import source, words


def marks(page, kind):
    """The left edge, the top and the width of each, in percent."""
    (path,) = re.findall(rf'<path class="{kind}" d="([^"]*)"', page)
    return [tuple(map(float, mark)) for mark in re.findall(r"M([\d.]+),([\d.]+)h([\d.]+)", path)]


def test_the_chart_puts_each_mark_at_its_kilometres_and_its_date(api):
    request = inline([100, 110, 900, 20, -50], [40, 200], closed_months=[12])
    plan = post(api, "/plans", **request)
    page = source(api, "/plan", id=plan["plan_id"])
    (_, night, _), (_, unused, _) = marks(page, "offered")

    def days(kind):
        return [
            (left, round(40 + 160 * (top - night) / (unused - night))) for left, top, _ in marks(page, kind)
        ]

    assert marks(page, "run") == [(0, night, 40), (60, night, 40)]
    assert days("due-day")[:3] == [(0, 100), (20, 110), (60, 20)]
    assert days("early") == [(0, 40), (20, 40)]
    assert days("closed") == [(0, 331)]
    # What is due before the period stays within the chart, above its first day.
    assert dict(days("late")) == {60: 20, 80: pytest.approx(-6, abs=5)}

    closer = source(api, "/plan", id=plan["plan_id"], from_km=0.5, to_km=0.1)
    assert marks(closer, "run") == [(0, night, 75)]
    assert "Late sections" in page
    assert "Late sections" not in closer
    assert "No section lies there" in words(api, "/plan", id=plan["plan_id"], track="other")


def test_the_lists_keep_users_text_as_text_and_download(api):
    assert "no plans to list" in words(api, "/plan-list")
    request = inline([5], [40])
    request["sections"][0] |= {"section_id": "<i>S", "track": '"><i>V'}
    request["possessions"][0] |= {"possession_id": "<i>P", "track": '"><i>V'}
    plan = post(api, "/plans", **request)
    assert "<i>" not in source(api, "/plan", id=plan["plan_id"])
    assert f"<i>S {on(5)} {on(40)} 35 No possession covers it" in words(api, "/plan", id=plan["plan_id"])
    assert f"{plan['cost']['total']:,.0f}" in words(api, "/plan-list")
    download = api.get("/plan-download", params={"id": plan["plan_id"]})
    assert openpyxl.load_workbook(io.BytesIO(download.content))["runs"]["B2"].value == "<i>P"
    assert "There is no plan 99" in words(api, "/plan", 404, id=99)


def test_a_plan_that_is_outdated_or_unfinished_says_so(api):
    store_section(api, "A", 0, 0.2, 0.25)
    request = inline([], [10], end_date=on(60)) | {"sections": None}
    plan, waiting = post(api, "/plans", **request), api.post("/plans", json=request | {"background": True})
    assert "The plan has no shift." in words(api, "/plan", id=plan["plan_id"])
    upload(api, "A", [{"date": on(6), "values": {"NL": 0.8, "NT": 0.4}}])
    text = words(api, "/plan", id=plan["plan_id"])
    assert "Outdated" in text
    assert "Changed since the plan was made" in text
    assert "Its search has yet to finish" in words(api, "/plan", id=waiting.json()["plan_id"])
    assert "Queued" in words(api, "/plan-list")
