"""Plain tables whose ids, headings or cells merely look like notes, units or statuses."""

import pytest

from tests.server.api.files.sheets import CLEAN, HEADER, ROWS, csv, expected, readings, send, works, xlsx
from tests.server.calls import ok, walk


@pytest.mark.parametrize("name", ["Limit", "Best"])
def test_readings_of_a_section_named_like_a_label(api, name):
    ok(send(api, csv(HEADER, *ROWS).replace("A103", name)))
    assert readings(api) == expected(sections=["A101", "A102", name])


@pytest.mark.parametrize("name", ["Plan", "#12", "Max"])
def test_the_last_row_of_a_log_or_a_register_is_no_note(api, name):
    ok(send(api, f"section,group\nA1,g\nA2,g\n{name},g\nNote,see the plan\n", "/sections"))
    assert {section["group"] for section in walk(api, "/sections")} == {"g"}
    assert len(walk(api, "/sections")) == 3
    log = f"section,date\nA1,2024-01-15\nA2,2024-01-15\n{name},2024-02-15\nPrinted,2024-03-01\n"
    ok(send(api, log, "/interventions"))
    assert {work[0] for work in works(api)} == {"A1", "A2", name}


@pytest.mark.parametrize(
    "table", ["section\nS1\nS2", "section,track\nS2,T2\nS3,T2", "section,group\nSegment,a\nB,a"]
)
def test_a_registers_first_row_is_no_part_of_its_header(api, table):
    assert ok(send(api, table, "/sections"))["created"] == 2


def test_an_address_is_no_stretch(api):
    ok(send(api, "section,location\nA1,10-12 High St", "/sections"))
    assert [section["start_km"] for section in walk(api, "/sections")] == [None]


def test_the_only_sheet_is_read_whatever_its_name(api):
    ok(send(api, xlsx({"Forecast": [HEADER, *ROWS]})))
    assert readings(api) == CLEAN


@pytest.mark.parametrize("heading", ["weather", "date type"])
def test_a_reading_counts_where_something_else_was_estimated(api, heading):
    rows = ([*row, "estimated" if row[0] == "A101" else "observed"] for row in ROWS)
    ok(send(api, csv([*HEADER, heading], *rows)))
    assert readings(api) == CLEAN


@pytest.mark.parametrize(
    "table",
    [
        "section,day,end date\nA1,2024-01-15,2024-01-20",
        "section,date,cancellation notice\nA1,2024-01-15,2 weeks",
    ],
)
def test_work_keeps_its_day(api, table):
    ok(send(api, table, "/interventions"))
    assert works(api) == [("A1", "2024-01-15", None)]
