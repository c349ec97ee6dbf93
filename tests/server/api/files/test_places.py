"""Rows that give a place instead of a section's id."""

import pytest

from tests.server.api.files.sheets import (
    CLEAN,
    REGISTER,
    ROWS,
    STARTS,
    choices,
    csv,
    expected,
    readings,
    send,
    works,
)
from tests.server.calls import codes, ok, refused, walk


def placed(headings, cells):
    rows = ([cells(STARTS[section]), *rest] for section, *rest in ROWS)
    return csv([headings, "date", "NL", "NT"], *rows)


def tamp(api, *rows, header="track,from km,to km,date"):
    return send(api, "\n".join([header, *rows]), "/interventions")


def tamped(api):
    return [(section, date) for section, date, _ in works(api)]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Voie,PK début,PK fin", lambda km: f"V1,{km:.3f},{km + 0.2:.3f}"),
        ("track,from,to", lambda km: f"1,{km + 0.012:.3f},{km + 0.212:.3f}"),
        ("track,km", lambda km: f"1,{km + 0.1:.1f}"),
        ("track,km", lambda km: f"1,{km:.1f}-{km + 0.2:.1f}"),
        ("Spår,Km,Meter", lambda km: f"1,130,{(km - 130) * 1000:.0f}"),
        ("start (m),length", lambda km: f"{km * 1000:.0f},200"),
    ],
)
def test_readings_find_their_sections(api, headings, cells):
    ok(send(api, REGISTER, "/sections"))
    assert ok(send(api, placed(headings, cells)))["sections_created"] == 0
    assert readings(api) == CLEAN


def test_a_row_of_units_under_places_is_no_header(api):
    ok(send(api, REGISTER, "/sections"))
    ok(send(api, "position [m],NL\nm,mm\n130000,0.52\n130200,0.63\n130400,0.74", date="2024-01-15"))
    assert readings(api) == expected(["NL"], dates=["2024-01-15"])


def test_readings_make_sections_that_later_files_find(client):
    content = placed("ELR,Track,Miles,Chains", lambda km: f"ZZA1,1100,12,{(km - 130) * 50:.0f}")
    assert codes(ok(send(client, content))) == {"sections_from_places"}
    ids = [f"ZZA1/1100 12m {yards:04}y" for yards in (0, 220, 440)]
    assert readings(client) == expected(sections=ids)
    assert walk(client, "/sections")[1]["start_km"] == pytest.approx(12.125 * 1.609344)
    assert ok(send(client, content))["unchanged"] == 12
    ok(tamp(client, "ZZA1,1100,12m 0y,12m 440y,2024-02-19", header="ELR,Track,From,To,Date"))
    assert tamped(client) == [(section, "2024-02-19") for section in ids[:2]]


def test_readings_cut_otherwise_than_the_register_are_refused(api):
    ok(send(api, REGISTER, "/sections"))
    response = send(api, placed("track,from,to", lambda km: f"1,{km + 0.1:.1f},{km + 0.3:.1f}"))
    assert "overlaps 'A101', 'A102'" in refused(response, 422, "invalid_table")["detail"]


def test_what_follows_the_point_of_a_mileage_is_asked(api):
    content = placed("ELR,Mileage", lambda km: f"ZZA1,12.{(km - 130) * 1100:04.0f}")
    assert choices(send(api, content)) == {"position_unit": ["miles", "miles.yards"]}
    ok(send(api, content, position_unit="miles.yards"))
    assert readings(api) == expected(sections=[f"ZZA1 12m {yards:04}y" for yards in (0, 220, 440)])


def test_a_location_of_names_is_offered_as_the_section(api):
    content = csv(["Location", "date", "NL", "NT"], *ROWS)
    assert refused(send(api, content), 422, "invalid_table")["field"] == "section_column"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("track,from km,to km,date", "1,130.4,130.0,2024-02-19"),
        ("Gleis;von km;bis km;Datum", "1;130+000;130+400;19.02.2024"),
        ("track,location,date", "1,km 130.0 to km 130.4,2024-02-19"),
        ("track,start km,length (m),date", "1,130.0,400,2024-02-19"),
    ],
)
def test_work_applies_to_the_sections_that_it_covers(api, header, row):
    ok(send(api, REGISTER, "/sections"))
    assert codes(ok(tamp(api, row, header=header))) == set()
    assert tamped(api) == [("A101", "2024-02-19"), ("A102", "2024-02-19")]


def test_a_total_under_places_is_left_out(api):
    ok(send(api, REGISTER, "/sections"))
    assert codes(ok(tamp(api, "1,130.0,130.2,2024-02-19", "Total,130.0,130.2,"))) == {"rows_left_out"}


def test_work_counts_from_three_quarters_of_a_section(api):
    ok(send(api, REGISTER, "/sections"))
    (warning,) = ok(tamp(api, "1,130.05,130.549,2024-02-19"))["warnings"]
    assert (warning["code"], "'A103'" in warning["message"]) == ("partly_covered", True)
    assert tamped(api) == [("A101", "2024-02-19"), ("A102", "2024-02-19")]


def test_the_nights_of_one_week_add_up(api):
    ok(send(api, REGISTER, "/sections"))
    ok(tamp(api, "1,130.0,130.1,2024-02-19", "1,130.1,130.3,2024-02-20", "1,130.3,130.4,2024-03-20"))
    assert tamped(api) == [("A101", "2024-02-20")]


def test_work_never_goes_to_another_track(api):
    ok(send(api, REGISTER + "B101,2,130.0,130.2\n", "/sections"))
    refused(tamp(api, "3,130.0,130.2,2024-02-19"), 422, "invalid_table")
    content = "from km,to km,date\n130.0,130.2,2024-02-19"
    assert choices(send(api, content, "/interventions")) == {"track": ["1", "2"]}
    ok(send(api, content, "/interventions", track="2"))
    assert tamped(api) == [("B101", "2024-02-19")]


@pytest.mark.parametrize(
    ("route", "last"), [("/inspections", "NL\n{},0.5"), ("/interventions", "kind\n{},tamping")]
)
def test_an_id_on_another_track_than_the_registers(api, route, last):
    ok(send(api, REGISTER, "/sections"))
    for track, warned in (("V1", False), ("L9/1", False), ("2", True), ("11", True)):
        content = "section,track,date," + last.format(f"A101,{track},2024-02-19")
        assert ("other_track" in codes(ok(send(api, content, route, dry_run=True)))) == warned
