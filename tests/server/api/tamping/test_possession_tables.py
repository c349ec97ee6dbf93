"""Possessions as planners keep them: in tables."""

import io
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest

from tests.server.api.tamping.lines import inline, on, store_section, work
from tests.server.calls import codes, ok, post, refused

NIGHT = "2027-01-14"


@pytest.fixture
def send(api):
    """For a line on which nothing is due, so that no search is made."""
    like = post(api, "/plans", **inline([900] * 3))["plan_id"]
    return lambda table, **query: api.post("/plans/from-table", content=table, params={"like": like, **query})


def test_a_first_plans_shifts_come_back_as_its_possessions(client):
    first = post(client, "/plans", **inline([100, 110, 900, 300], costs={"late_day": 5000}))
    shifts = client.get(f"/plans/{first['plan_id']}?format=csv&table=shifts&separator=semicolon").content
    book = client.get(f"/plans/{first['plan_id']}?format=xlsx").content
    for table, query in (shifts, {}), (book, {"sheet": "shifts"}):
        again = ok(
            client.post("/plans/from-table", content=table, params={"like": first["plan_id"], **query})
        )
        assert again["possessions"] == first["assumed"]["possessions"]
        assert (work(again), again["cost"]) == (work(first), first["cost"])
        assert "possessions_assumed" not in codes(again)


def test_a_table_alone_plans_stored_sections_under_the_tracks_own_name(api):
    store_section(api, "A", 0, 0.2, 0.7)
    table = (
        f"Ligne;Voie;Nuit;PK début;PK fin;Heure début;Heure fin\nL9;Voie 1;{NIGHT};0+400;0+000;23h00;04h30"
    )
    plan = ok(api.post("/plans/from-table", content=table, params={"start_date": on(0), "end_date": on(60)}))
    (shift,) = plan["shifts"]
    assert [shift[name] for name in ("track", "date", "start_km", "end_km", "minutes")] == [
        "V1",
        NIGHT,
        0,
        0.4,
        330,
    ]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("minutes", "330"),
        ("Hours", "5,5"),
        ("Duration (h)", "5.5"),
        ("Duration [min]", "330"),
        ("Dauer", "5.5"),
        ("Duration", "330"),
        ("Duration", "05:30"),
        ("Hours", "330 min"),
        ("Durée", "5h30"),
        ("Start time;End time", "2300;0430"),
        ("Start time;End time", "10:30 PM;4 am"),
        ("From km;To km;From;To", "0;1;00:15;05.45"),
        ("Start time;End time", "14/01/2027 23:00;15/01/2027 04:30"),
        ("Start time;End time;Working time", "22:00;06:00;5:30"),
    ],
)
def test_a_length_of_time_is_read_however_it_is_written(send, headings, cells):
    (possession,) = ok(send(f"track;date;{headings}\nV1;{NIGHT};{cells}"))["possessions"]
    assert (possession["date"], possession["minutes"]) == (NIGHT, 330)


@pytest.mark.parametrize(
    ("headings", "cells", "minutes"),
    [
        (["Start time", "End time"], [time(23), time(4, 30)], 330),
        (["Duration"], [time(5, 30)], 330),
        (["Duration"], [timedelta(hours=29, minutes=30)], 1770),
        (["Start time", "End time"], [datetime(2027, 1, 14, 23), datetime(2027, 1, 16, 4, 30)], 1770),
    ],
)
def test_a_workbooks_own_times_are_read(send, headings, cells, minutes):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in ["Track", "Date", *headings], ["V1", date.fromisoformat(NIGHT), *cells]:
        book.active.append(row)
    book.save(file)
    assert ok(send(file.getvalue()))["possessions"][0]["minutes"] == minutes


def test_only_granted_rows_are_offered_and_each_has_an_id_of_its_own(send):
    rows = [("B7", 10, "granted"), ("B7", 11, "Granted"), ("B8", 12, "refused"), ("", 13, "confirmed")]
    table = "possession,date,status\n" + "".join(f"{name},{on(day)},{state}\n" for name, day, state in rows)
    table = table.replace("status", "status,track").replace("ed\n", "ed,V1\n")
    plan = ok(send(table))
    assert [p["possession_id"] for p in plan["possessions"]] == [
        f"B7 {on(10)}",
        f"B7 {on(11)}",
        f"V1 {on(13)}",
    ]
    assert {"rows_left_out", "minutes_assumed"} <= codes(plan)
    undecided = table.replace("refused", "requested")
    assert "requested" in refused(send(undecided), 422, "ambiguous_table")["detail"]
    assert [p["possession_id"] for p in ok(send(undecided, status="requested"))["possessions"]] == ["B8"]


@pytest.mark.parametrize(
    ("table", "code", "words"),
    [
        (f"track,date,minutes\nV1,{NIGHT},300\nV1,{NIGHT},long", "invalid_table", "row 3"),
        (f"id,track,date,minutes\nP9,V1,{NIGHT},-5", "invalid_table", "Possession P9"),
        (f"id,track,date,start km,end km\nP9,V1,{NIGHT},2,2", "invalid_table", "Possession P9"),
        (
            f"track,date,start time,end time\nV1,{NIGHT},late,04:00",
            "invalid_table",
            "not a time after a start",
        ),
        (f"track,date,duration\nV1,{NIGHT},6\nV1,{NIGHT},52", "ambiguous_table", "hours or minutes"),
        (f"track,date,start km,end km\nV1,{NIGHT},n/a,2", "invalid_table", "one end"),
        (f"date,minutes\n{NIGHT},300", "invalid_table", "track"),
        (f"track,date,status\nV1,{NIGHT},cancelled", "invalid_table", "no possession"),
    ],
)
def test_a_bad_table_is_refused_with_the_place(send, table, code, words):
    assert words in refused(send(table), 422, code)["detail"]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Date;km;Time", f"{NIGHT};1.0-5.0;23:00-04:30"),
        ("Date;Limits;Start;End", f"{NIGHT};km 1 - 5;2300;0430"),
        ("Date;Start km;Length (km);Available minutes", f"Thu {NIGHT};1;4;330"),
        ("Start;End;From km;To km", f"{NIGHT} 23:00;2027-01-15 04:30;1;5"),
        ("Datum;km von;km bis;Beginn;Ende", f"{NIGHT};1;5;23:00 Uhr;04:30 Uhr"),
    ],
)
def test_a_night_and_a_stretch_in_other_words(send, headings, cells):
    (possession,) = ok(send(f"Track;{headings}\nV1;{cells}"))["possessions"]
    assert [possession[name] for name in ("date", "start_km", "end_km", "minutes")] == [NIGHT, 1, 5, 330]


@pytest.mark.parametrize(
    ("heading", "offered", "withheld"),
    [
        ("Granted", "x", ""),
        ("Cancelled", "", "x"),
        ("Remarks", "", "cancelled"),
        ("Booking status", "Confirmed", "Withdrawn"),
    ],
)
def test_any_column_may_withhold_a_possession(send, heading, offered, withheld):
    plan = ok(send(f"track,date,{heading}\nV1,{NIGHT},{offered}\nV1,2027-01-15,{withheld}"))
    assert [possession["date"] for possession in plan["possessions"]] == [NIGHT]


@pytest.mark.parametrize(
    ("heading", "cell"), [("End date", "2027-01-18"), ("km", "3.2"), ("Remarks", "may be cancelled")]
)
def test_a_column_that_may_change_the_offer_is_asked_about(send, heading, cell):
    table = f"track,date,minutes,{heading}\nV1,{NIGHT},330,{cell}"
    assert heading in refused(send(table), 422, "ambiguous_table")["detail"]
    assert len(ok(send(table, ignore_columns=heading))["possessions"]) == 1


def test_a_refusal_offers_no_parameter_that_plans_lack(send):
    problem = refused(send(f"track,date,minutes\nV1,{NIGHT},long"), 422, "invalid_table")
    assert "`" not in problem["detail"]
