import csv
import random
from collections import Counter

import pytest
import sqlalchemy as sa

from tests.support import shared_file
from trackwear.store.schema import metadata
from trackwear.store.sections import find_section
from trackwear.usecases.errors import Conflict
from trackwear.usecases.history import readings
from trackwear.usecases.history.readings import store_inspections

ID = "LN1/V2 km 130+100"


def table(*rows, header="section,date,NL,NT"):
    return "\n".join([header, *rows])


def upload(client, content, status=200, **query):
    response = client.post("/inspections", content=content, params=query)
    assert response.status_code == status, response.text
    return response.json()


def listed(client, **query):
    items, query = [], {"limit": 1000} | query
    while True:
        page = client.get("/inspections", params=query).raise_for_status().json()
        items += page["items"]
        if page["next_cursor"] is None:
            return items
        query["cursor"] = page["next_cursor"]


def values(client, **query):
    return [item["values"] for item in listed(client, **query)]


def counts(report):
    return {
        name: report[name]
        for name in ("stored", "unchanged", "empty", "rejected", "replaced")
        if report[name]
    }


def codes(report):
    return [warning["code"] for warning in report["warnings"]]


def section(db, section_id):
    with db.read() as connection:
        return find_section(connection, section_id)


def everything(db):
    with db.read() as connection:
        tables = [table for table in metadata.sorted_tables if table.name != "clock"]
        return {table.name: connection.execute(sa.select(table)).all() for table in tables}


def test_an_upload_reads_back_exactly(client, db):
    content = table(
        f"{ID},2024-02-01T10:30:00+01:00,0.30000000000000004,inv",
        f"{ID},2024-01-15,0.5,1e-300",
        '"a ""b"", \\N",2024-01-15,,2',
        f"{ID},2024-03-01,NA,",
    )
    report = upload(client, content, group="LN1")
    assert counts(report) == {"stored": 3, "empty": 1}
    assert (report["rows"], report["sections_created"], report["indicators"]) == (4, 2, ["NL", "NT"])
    assert [(item["section_id"], item["date"], item["values"]) for item in listed(client, group="LN1")] == [
        (ID, "2024-01-15T00:00:00Z", {"NL": 0.5, "NT": 1e-300}),
        (ID, "2024-02-01T09:30:00Z", {"NL": 0.30000000000000004}),
        ('a "b", \\N', "2024-01-15T00:00:00Z", {"NT": 2}),
    ]
    assert {item["upload_id"] for item in listed(client)} == {report["upload_id"]}
    assert section(db, 'a "b", \\N').indicators == ["NT"]


RUNS = ["A,2024-01-15,0.5,0.3", "A,2024-01-15,0.6,", "A,2024-01-15,0.5,0.3"]
RUN_VALUES = [{"NL": 0.5, "NT": 0.3}, {"NL": 0.6}, {"NL": 0.5, "NT": 0.3}]


def test_repeat_runs_are_all_kept_and_never_doubled(client, db):
    assert counts(upload(client, table(*RUNS))) == {"stored": 3}
    assert [(item["run"], item["values"]) for item in listed(client)] == list(enumerate(RUN_VALUES, 1))
    before = everything(db)
    as_values = ["A,2024-01-15,nl,0.6", *["A,2024-01-15,nl,0.5", "A,2024-01-15,NT [mm],0.3"] * 2]
    for again in (
        table(*RUNS),
        table(*sorted(RUNS)),
        table(RUNS[1]),
        table(*as_values, header="section,date,indicator,value"),
    ):
        report = upload(client, again)
        assert (counts(report), report["upload_id"]) == ({"unchanged": report["rows"]}, None)
    assert everything(db) == before


def test_zero_is_zero_whatever_its_sign(client):
    upload(client, table("A,2024-01-15,-0.0,0", "A,2024-01-15,1,1"))
    assert counts(upload(client, table("A,2024-01-15,1,1", "A,2024-01-15,0,-0.0"))) == {"unchanged": 2}


def test_a_row_per_value(client):
    rows = ["A;25.01.2013;NL;0,5", "A;25.01.2013;NT;0,3", "A;25.01.2013;nl;0,6", "B;25.01.2013;NT;inv"]
    report = upload(client, table(*rows, header="Tronçon;Date;Indicateur;Valeur"))
    assert counts(report) == {"stored": 3, "empty": 1}
    assert values(client) == [{"NL": 0.5, "NT": 0.3}, {"NL": 0.6}]


def test_a_row_per_value_under_other_names(api):
    content = table(
        "A,2024-01-15,NL,1", "A,2024-01-15,NT,2", "A,2024-01-15,,3", header="section,date,what,size"
    )
    query = {"indicator_column": "what", "value_column": "size", "indicators": "nt"}
    assert upload(api, content, 422, indicator_column="what")["field"] == "value_column"
    assert upload(api, content, 422, **query)["errors"][0]["row"] == 4
    assert counts(upload(api, content, skip_invalid=True, **query)) == {
        "stored": 1,
        "empty": 1,
        "rejected": 1,
    }
    assert values(api) == [{"NT": 2}]


def test_a_row_per_value_without_values(api):
    header = "section,date,indicator,value"
    assert counts(upload(api, header)) == {}
    assert counts(upload(api, table("A,2024-01-15,,", "A,2024-01-15,NL,NA", header=header))) == {"empty": 2}
    assert counts(upload(api, table("A,2024-01-15,,", header=header))) == {"empty": 1}


def test_a_stored_indicator_is_never_taken_for_a_comment(api):
    upload(api, table("A,2024-01-15,1,1"))
    assert upload(api, table("A,2024-02-15,broken,1"), 422)["errors"][0]["column"] == "NL"
    assert upload(api, table("A,2024-02-15,broken,1"), indicators="NT")["stored"] == 1


def test_indicators_are_never_taken_for_repeat_runs(api):
    content = table("A,2024-01-15,NL,1", "A,2024-01-15,NT,2", header="section,date,indicator,size")
    assert upload(api, content, 422)["field"] == "value_column"
    assert upload(api, content, value_column="size")["indicators"] == ["NL", "NT"]


def test_a_lone_value_column_is_an_indicator(api):
    assert upload(api, "section,date,value\nA,2024-01-15,1")["indicators"] == ["value"]


def test_different_values_conflict_and_nothing_is_stored(client, db):
    upload(client, table(*RUNS))
    before = everything(db)
    problem = upload(client, table("B,2024-01-15,1,1", "A,2024-01-15,0.5,0.4"), 409, group="new")
    assert [(fault["row"], fault["column"]) for fault in problem["errors"]] == [(3, "NT")]
    assert "replace" in problem["remedy"]
    upload(client, table(*RUNS, RUNS[0]), 409)
    assert everything(db) == before


def test_replaced_values_stay_in_the_history(client):
    upload(client, table(*RUNS, "A,2024-02-01,1,1"))
    report = upload(client, "section,date,NL\nA,2024-01-15,0.7\nA,2024-02-01,1", replace=True)
    assert counts(report) == {"stored": 1, "unchanged": 1, "replaced": 3}
    assert values(client) == [{"NL": 0.7, "NT": 0.3}, {"NT": 0.3}, {"NL": 1, "NT": 1}]
    old = [item for item in listed(client, history=True, limit=2) if item["status"] == "replaced"]
    assert [item["values"] for item in old] == RUN_VALUES
    assert all(item["retired_at"] for item in old)


def test_adding_an_indicator_is_no_conflict(client):
    upload(client, "section,date,NL\nA,2024-01-15,0.5\nA,2024-01-15,0.6")
    report = upload(client, "section,date,twist,nl\nA,2024-01-15,2,0.6\nA,2024-01-15,1,0.5")
    assert (counts(report), report["indicators"]) == ({"stored": 2}, ["twist", "NL"])
    assert counts(upload(client, "section,date,NT\nA,2024-01-15,9")) == {"stored": 1}
    assert values(client, history=True) == [{"NL": 0.6, "twist": 2, "NT": 9}, {"NL": 0.5, "twist": 1}]


def test_a_new_section_takes_its_groups_spelling(api):
    upload(api, table("A,2024-01-15,1,2"), group="G")
    upload(api, table("B,2024-01-15,2,1", header="section,date,nt,nl"), group="G")
    assert values(api, section_id="B") == [{"NL": 1, "NT": 2}]


def test_sections_keep_their_own_slots(client):
    upload(client, "section,date,NL\nA,2024-01-15,1")
    upload(client, "section,date,NT\nB,2024-01-15,2")
    upload(client, table("A,2024-02-01,1.1,2.1", "B,2024-02-01,1.2,2.2"))
    assert values(client, since="2024-02-01") == [{"NL": 1.1, "NT": 2.1}, {"NL": 1.2, "NT": 2.2}]
    assert values(client, before="2024-02-01") == [{"NL": 1}, {"NT": 2}]


def test_a_section_has_at_most_eight_indicators(api):
    content = "section,date,a,b,c,d,e,f,g,h,i\nA,2024-01-15" + ",1" * 9
    assert upload(api, content, 422)["code"] == "too_many_indicators"
    assert upload(api, content, indicators=["a,b", "i"])["indicators"] == ["a", "b", "i"]


def test_an_upload_never_moves_a_section_to_another_group(client, db):
    upload(client, table("A,2024-01-15,1,1"), group="first")
    upload(client, table("B,2024-01-15,1,1"))
    assert codes(upload(client, table("A,2024-01-15,1,1", "B,2024-01-15,1,1"), group="second")) == [
        "other_group"
    ]
    assert [section(db, name).group for name in "AB"] == ["first", "second"]


def test_bad_rows_refuse_the_upload_unless_skipped(client):
    upload(client, table("A,2024-01-01,1,1"))
    content = table("A,2024-01-15,1,1", "A,2024-01-32,1,1", "B,2024-01-15,x,1", "A,2024-01-01,2,1")
    problem = upload(client, content, 422)
    assert [(fault["row"], fault["column"]) for fault in problem["errors"]] == [(3, "date"), (4, "NL")]
    assert len(listed(client)) == 1
    report = upload(client, content, skip_invalid=True)
    assert counts(report) == {"stored": 1, "rejected": 3}
    assert [fault["row"] for fault in report["errors"]] == [3, 4, 5]
    assert values(client) == [{"NL": 1, "NT": 1}] * 2


def test_a_dry_run_gives_the_real_report_and_stores_nothing(client, db):
    upload(client, table(*RUNS))
    before = everything(db)
    content, query = table("A,2024-01-15,0.7,0.3", "B,2024-01-15,1,1"), {"replace": True, "group": "G"}
    rehearsed = upload(client, content, dry_run=True, **query)
    assert everything(db) == before
    assert rehearsed == upload(client, content, **query) | {"dry_run": True, "upload_id": None}


def test_only_changed_sections_go_stale(client, db):
    upload(client, table("A,2024-01-15,1,1", "B,2024-01-15,1,1"))
    first = section(db, "A").data_tick
    upload(client, table("A,2024-01-15,1,1", "B,2024-02-15,1,1"))
    assert section(db, "A").data_tick == first < section(db, "B").data_tick == section(db, "B").changed_tick


def test_withdrawals_stay_in_the_history(client, db):
    upload(client, table(*RUNS))
    place, tick = {"section_id": "A", "date": "2024-01-15"}, section(db, "A").data_tick

    def withdraw(**query):
        return client.delete("/inspections", params=place | query)

    assert withdraw(run=2, indicator="NT").status_code == withdraw(indicator="twist").status_code == 404
    assert "2024-01-15" in withdraw(date="2024-01-15T10:00").json()["remedy"]
    assert withdraw(run=1, indicator="nt").json() == {"withdrawn": 1}
    assert withdraw(run=2).json() == {"withdrawn": 1}
    assert values(client) == [{"NL": 0.5}, {"NL": 0.5, "NT": 0.3}]
    assert section(db, "A").data_tick > tick
    assert withdraw().json() == {"withdrawn": 2}
    assert (values(client), withdraw().status_code) == ([], 404)
    history = listed(client, history=True)
    assert {item["status"] for item in history} == {"withdrawn"}
    assert [item["values"] for item in history] == [{"NT": 0.3}, {"NL": 0.6}, {"NL": 0.5}, RUN_VALUES[2]]
    assert codes(upload(client, table(*RUNS))) == ["withdrawn_stored_again"]


@pytest.mark.parametrize("query", [{"section_id": "nobody"}, {"group": "nobody"}])
def test_listing_what_is_unknown(api, query):
    assert api.get("/inspections", params=query).status_code == 404


def series(name, sizes, month=1):
    return [f"{name},2024-{month:02}-{day:02},{size},1" for day, size in enumerate(sizes, 1)]


@pytest.mark.parametrize(
    ("rows", "warnings"),
    [
        (series("A", [0.5, 0.6, 0.7, 0.25, 0.3]), []),
        (series("A", [0.5, 0.6, 60, 0.7, 0.7]), []),
        (series("A", [0, 0.5, 0.6]), []),
        (series("A", [0.5, 0.6, 6.2, 6.4]), ["unit_change"]),
        (series("A", [500, 600, 0.62]), ["unit_change"]),
        (series("A", [0.02] * 6) + series("B", [0.51] * 6), ["unit_change"]),
        (["A,2999-01-01,1,1"], ["future_dates"]),
        ([], ["no_rows"]),
    ],
)
def test_likely_mistakes_are_warned_of(api, rows, warnings):
    assert codes(upload(api, table(*rows))) == warnings


def test_a_unit_that_differs_from_the_stored_one_is_warned_of_once(client):
    upload(client, table(*series("A", [0.5, 0.6])))
    assert upload(client, table(*series("A", [15.7], 2)))["warnings"][0]["message"].startswith("NL:")
    assert codes(upload(client, table(*series("A", [15.9], 3)))) == []


def test_a_use_case_stores_under_the_same_rules(client, db):
    upload(client, table("A,1970-01-01,1,2"))
    with db.write() as tx:
        report = store_inspections(tx, "A", [(0, {"nl": 1.0, "NT": None}), (10**6, {"NL": 1.5}), (5, {})])
    assert (report.stored, report.unchanged, section(db, "A").data_tick) == (1, 1, tx.tick)
    with pytest.raises(Conflict), db.write() as tx:
        store_inspections(tx, "A", [(0, {"NL": 3.0})])
    assert values(client) == [{"NL": 1, "NT": 2}, {"NL": 1.5}]


def test_random_uploads_match_a_plain_model(api, monkeypatch):
    monkeypatch.setattr(readings, "_CHUNK_ROWS", 3)
    rng, model = random.Random(1), {}
    for _ in range(30):
        replace = rng.random() < 0.4
        rows = [
            (rng.choice("ABC"), f"2024-01-0{rng.randint(1, 4)}", *rng.choices(["", "1", "2"], k=2))
            for _ in range(rng.randint(1, 6))
        ]
        sent = {}
        for name, date, *cells in rows:
            for indicator, cell in zip(("NL", "NT"), cells, strict=True):
                if cell:
                    sent.setdefault((name, date, indicator), Counter())[float(cell)] += 1
        clashes = any(key in model and runs - model[key] for key, runs in sent.items())
        upload(api, table(*map(",".join, rows)), 409 if clashes and not replace else 200, replace=replace)
        model = model | sent if replace else model if clashes else sent | model
        stored = {}
        for item in listed(api):
            for indicator, value in item["values"].items():
                stored.setdefault((item["section_id"], item["date"][:10], indicator), Counter())[value] += 1
        assert stored == model


@pytest.mark.parametrize("name", ["roads-inspections.csv", "track-defects.csv"])
def test_field_data_imports_whole_and_only_once(client, name):
    path = shared_file(f"data/{name}")
    with path.open() as file:
        rows = list(csv.DictReader(file))
    assert counts(upload(client, path.read_bytes())) == {"stored": len(rows)}
    assert counts(upload(client, path.read_bytes())) == {"unchanged": len(rows)}
    sent = [(row.pop("section"), row.pop("date"), {k: float(v) for k, v in row.items() if v}) for row in rows]
    back = [(item["section_id"], item["date"][:10], item["values"]) for item in listed(client)]
    assert sorted(back, key=lambda row: row[:2]) == sorted(sent, key=lambda row: row[:2])
