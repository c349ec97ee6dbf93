from tests.support import shared_file
from trackwear.store.sections import find_section


def upload(client, content, status=200, **query):
    response = client.post("/interventions", content=content, params=query)
    assert response.status_code == status, response.text
    return response.json()


def listed(client, **query):
    items = client.get("/interventions", params=query).json()["items"]
    return [(item["section_id"], item["date"][:10], item["kind"], item["status"]) for item in items]


def test_tables_and_json_store_the_same(client):
    report = upload(client, "Abschnitt;Stopfdatum;Art\n007;25.01.2013;Stopfen\n007;26.01.2013;\n")
    assert report["stored"] == 2
    assert [warning["code"] for warning in report["warnings"]] == ["unknown_sections"]
    works = [{"section_id": "007", "date": date} for date in ("2013-01-25", "2013-01-26", "2013-01-26")]
    again = client.post("/interventions", json={"interventions": works}).json()
    assert (again["stored"], again["unchanged"]) == (0, 3)
    assert listed(client) == [
        ("007", "2013-01-25", "Stopfen", "current"),
        ("007", "2013-01-26", None, "current"),
    ]


def test_several_works_at_one_time_are_one_intervention(api):
    rows = ["A,2024-01-15,tamping", "A,2024-01-15,grinding", "A,2024-01-15,tamping"]
    report = upload(api, "\n".join(["section,date,kind", *rows]))
    assert (report["stored"], report["unchanged"]) == (2, 1)
    assert listed(api)[0][2] == "grinding + tamping"
    assert upload(api, "\n".join(["section,date,kind", rows[0]]))["unchanged"] == 1


def test_a_kind_can_be_added_but_only_replaced_on_request(client):
    upload(client, "section,date\nA,2024-01-15")
    assert upload(client, "section,date,kind\nA,2024-01-15,tamping")["stored"] == 1
    assert upload(client, "section,date,kind\nA,2024-01-15,Tamping")["unchanged"] == 1
    other = "section,date,kind\nB,2024-01-15,renewal\nA,2024-01-15,renewal"
    assert upload(client, other, 409)["errors"][0]["row"] == 3
    assert upload(client, other, dry_run=True, skip_invalid=True)["rejected"] == 1
    assert listed(client, history=True) == [("A", "2024-01-15", "tamping", "current")]
    assert upload(client, other, replace=True)["replaced"] == 1
    assert listed(client, section_id="A", history=True) == [
        ("A", "2024-01-15", "renewal", "current"),
        ("A", "2024-01-15", "tamping", "replaced"),
    ]


def test_a_withdrawal_stays_in_the_history_and_makes_the_fit_stale(client, db):
    def data_tick():
        with db.read() as connection:
            return find_section(connection, "A").data_tick

    client.post("/inspections", content="section,date,NL\nA,2024-01-01,1")
    inspected = data_tick()
    upload(client, "section,date\nA,2024-01-15")
    tamped = data_tick()
    place = {"section_id": "A", "date": "2024-01-15"}
    assert client.delete("/interventions", params=place).json() == {"withdrawn": 1}
    assert client.delete("/interventions", params=place).status_code == 404
    assert inspected < tamped < data_tick()
    assert (listed(client), listed(client, history=True)) == ([], [("A", "2024-01-15", None, "withdrawn")])


def test_a_line_break_in_a_kind_is_a_space(api):
    upload(api, 'section,date,kind\nA,2024-01-15,"tamping\nby night"')
    assert listed(api)[0][2] == "tamping by night"


def test_a_table_without_rows_stores_nothing(api):
    assert upload(api, "section,date\n")["rows"] == upload(api, '{"interventions": []}')["rows"] == 0


def test_field_data_imports_whole_and_only_once(client):
    content = shared_file("data/roads-interventions.csv").read_text()
    rows = content.splitlines()[1:]
    assert (upload(client, content)["stored"], upload(client, content)["stored"]) == (len(rows), 0)
    assert sorted(f"{name},{date}" for name, date, *_ in listed(client, limit=1000)) == sorted(rows)
