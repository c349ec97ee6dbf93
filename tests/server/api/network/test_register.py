import io

import openpyxl
import pytest

from tests.server.calls import (
    LIMITS,
    PARIS_LYON,
    codes,
    get,
    inspections,
    ok,
    put_section,
    refused,
    upload,
    walk,
)

PLACE = ("group", "external_id", "track", "start_km", "end_km")


def send(client, table, **query):
    return client.post("/sections", content=table, params=query)


def counts(response):
    report = ok(response)
    return report["created"], report["updated"], report["unchanged"]


def stored(client, *fields):
    return {section["id"]: tuple(section[name] for name in fields) for section in walk(client, "/sections")}


def faults(response):
    return [(fault["row"], fault["column"]) for fault in response.json()["errors"]]


def test_a_register_creates_then_changes_nothing_then_updates(client):
    table = (
        "section,group,external_id,track,start_km,end_km,epsilon,NL threshold\n"
        '007,north,"A,""1",V1,130+100,130.3,0.01,0.9\nb,,,,,,,\n'
    )
    assert counts(send(client, table, dry_run=True)) == (2, 0, 0)
    assert get(client, "/sections")["items"] == get(client, "/groups")["items"] == []
    assert counts(send(client, table)) == (2, 0, 0)
    assert counts(send(client, table)) == (0, 0, 2)
    assert counts(send(client, table.replace("0.9", "0.8") + "c,,,,,,,\n")) == (1, 1, 1)
    assert stored(client, *PLACE, "epsilon", "thresholds") == {
        "007": ("north", 'A,"1', "V1", 130.1, 130.3, 0.01, {"NL": 0.8}),
        "b": (None,) * 7,
        "c": (None,) * 7,
    }
    assert [s["id"] for s in get(client, "/sections", track="V1", km=130.1)["items"]] == ["007"]


def test_an_empty_cell_keeps_what_is_stored(client):
    put_section(client, "a", group="g", external_id="A", track="V1", start_km=1, end_km=2, thresholds=LIMITS)
    put_section(client, "b", epsilon=0.1)
    table = "section,group,external_id,track,start_km,end_km,NL limit,NT limit\na,,,V2,,,,0.5\nb,,,,,,,\n"
    assert counts(send(client, table, group="default")) == (0, 2, 0)
    assert stored(client, *PLACE, "epsilon", "thresholds") == {
        "a": ("g", "A", "V2", 1, 2, None, {"NL": 0.9, "NT": 0.5}),
        "b": ("default", None, None, None, None, 0.1, None),
    }


def test_a_new_threshold_moves_the_due_date_under_the_indicators_own_spelling(client):
    upload(client, "a", inspections(3))
    put_section(client, "a", model=PARIS_LYON, thresholds=LIMITS, group="old")
    before = get(client, "/schedule/changes")
    ok(send(client, "section,track\na,V1\n"))
    assert get(client, "/schedule/changes", cursor=before["resume_cursor"])["items"] == []
    report = ok(send(client, "section,group,threshold_nl\na,new,0.7\n"))
    assert codes(report) == {"group_changed"}
    assert stored(client, "thresholds") == {"a": ({"NL": 0.7, "NT": 0.75},)}
    (after,) = get(client, "/schedule/changes", cursor=before["resume_cursor"])["items"]
    assert after["due_date"] < before["items"][0]["due_date"]


@pytest.mark.parametrize(
    "table",
    [
        "Tronçon;Groupe;ID externe;Voie;PK début;PK fin;Seuil NL (mm)\na;g;A;V1;130,100;PK 130+300;0,9\n",
        "Abschnitt;Gruppe;Technischer Platz;Gleis;km von;km bis;Grenzwert NL\na;g;A;V1;130,1+00;130,3;0,9\n",
        "Section ID\tGroup\tAsset ID\tTrack\tFrom [m]\tTo (km)\tNL_threshold\na\tg\tA\tV1\t130100\t130.300\t0.9\n",
    ],
)
def test_usual_headings_and_ways_to_write_a_kilometre(api, table):
    assert ok(send(api, table.encode("cp1252")))["ignored_columns"] == []
    assert stored(api, *PLACE, "thresholds") == {"a": ("g", "A", "V1", 130.1, 130.3, {"NL": 0.9})}


def test_a_workbook_in_a_multipart_body(api):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Register"], ["section", "asset id", "start km", "end km"], ["a", 4711, "-0+250", 1.234]):
        book.active.append(row)
    book.save(file)
    ok(api.post("/sections", files={"file": file.getvalue()}))
    assert stored(api, "external_id", "start_km", "end_km") == {"a": ("4711", -0.25, 1.234)}


def test_other_numbers_are_thresholds_only_when_named(api):
    table = "section,line,speed limit,radius,NL\na,L1,160,straight,0.9\nb,L1,160,800,\n"
    assert ok(send(api, table))["ignored_columns"] == ["line", "speed limit", "radius", "NL"]
    assert stored(api, "group", "thresholds")["a"] == (None, None)
    assert ok(send(api, table, thresholds="NL", group_column="line"))["thresholds"] == ["NL"]
    assert stored(api, "group", "thresholds")["a"] == ("L1", {"NL": 0.9})


def test_every_bad_row_is_listed_and_nothing_is_stored(api):
    table = "section,start_km,epsilon,NL limit\na,1,0.05,1\nb,far,,\nc,,5,\nd,,,high\n,2,,\na,1.5,,\n"
    response = send(api, table)
    refused(response, 422, "invalid_table")
    assert faults(response) == [
        (3, "start_km"),
        (4, "epsilon"),
        (5, "NL limit"),
        (6, "section"),
        (7, "start_km"),
    ]
    assert stored(api) == {}


@pytest.mark.parametrize(
    ("table", "code"),
    [
        ("section,start (hm)\na,1\n", "invalid_table"),
        ('{"sections": []}', "invalid_table"),
        ("section;start km\na;1,234\nb;1.234\n", "ambiguous_table"),
        ("section,NL limit,seuil nl\na,1,2\n", "ambiguous_table"),
        ("section" + "".join(f",m{i} limit" for i in range(9)) + "\na" + ",1" * 9, "too_many_indicators"),
    ],
)
def test_what_can_not_be_read_safely_is_refused(api, table, code):
    refused(send(api, table), 422, code)


def test_rows_that_agree_are_one_section_and_no_rows_are_none(api):
    assert counts(send(api, "section,track,start_km\n")) == (0, 0, 0)
    assert counts(send(api, "section,track,start_km\na,V1,\na,V1,3\n")) == (1, 0, 0)
    assert stored(api, "track", "start_km") == {"a": ("V1", 3)}


def test_external_ids_may_swap_but_not_clash(client):
    ok(send(client, "section,external_id\na,A\nb,B\nc,C\n"))
    response = send(client, "section,external_id\nd,D\ne,D\nf,A\nb,\ng,B\n")
    refused(response, 409, "external_id_taken")
    assert faults(response) == [(3, "external_id"), (4, "external_id"), (6, "external_id")]
    assert counts(send(client, "section,external_id\nd,C\na,B\nb,A\nc,Z\n")) == (1, 3, 0)
    assert stored(client, "external_id") == {"a": ("B",), "b": ("A",), "c": ("Z",), "d": ("C",)}


def test_work_is_reported_by_external_id(client):
    ok(send(client, "section,external_id\na,b\nb,a\nc,C\n"))
    table = "asset id,date\nlost,2024-01-01\nC,2024-01-02\na,2024-01-03\nlost,2024-01-04\n"

    def report(content, **query):
        return client.post("/interventions", content=content, params={"by_external_id": True, **query})

    refused(report(table), 404, "unknown_section")
    assert faults(report(table)) == [(2, "asset id"), (5, "asset id")]
    taken = ok(report(table, skip_invalid=True))
    assert (taken["rows"], taken["stored"], taken["rejected"], taken["sections_created"]) == (4, 2, 2, 0)
    assert ok(report("external_id,date\nlost,2024-01-01\n", skip_invalid=True))["rejected"] == 1
    ok(report('{"interventions": [{"section_id": "b", "date": "2024-01-05"}]}'))
    works = {work["section_id"]: work["date"][:10] for work in walk(client, "/interventions")}
    assert works == {"a": "2024-01-05", "b": "2024-01-03", "c": "2024-01-02"}
