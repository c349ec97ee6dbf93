import io
import tempfile

import openpyxl
import pytest

from trackwear.server.api.uploads import XLSX
from trackwear.tables import limits

CSV = "section,date,NL\nA,2024-01-15,0.5\n"
JSON = '{"inspections": [{"section_id": "A", "date": "2024-01-15", "values": {"NL": 0.5}}]}'


def workbook(text):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for line in text.splitlines():
        book.active.append(line.split(","))
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "kind"), [(CSV, "csv"), (JSON, "json"), (workbook(CSV), "xlsx")], ids=range(3)
)
def test_the_content_decides_the_format_whatever_carries_it(api, content, kind):
    types = ["text/csv", "application/json", "application/x-www-form-urlencoded", XLSX]
    requests = [{"content": content, "headers": {"Content-Type": name}} for name in types]
    requests += [{"content": content}, {"files": {"file": ("wrong.txt", content)}}]
    reports = [api.post("/inspections", **request).json() for request in requests]
    assert [(report["file"]["format"], report["stored"]) for report in reports] == [(kind, 1)] + [
        (kind, 0)
    ] * 5


@pytest.mark.parametrize(
    "request_",
    [
        {"files": [("file", ("a.csv", CSV)), ("file", ("b.csv", CSV))]},
        {"files": {"file": ("a.csv", CSV)}, "data": {"dry_run": "true"}},
        {"content": CSV, "headers": {"Content-Type": "multipart/form-data"}},
        {"content": CSV, "headers": {"Content-Type": "multipart/form-data; boundary=x"}},
        {
            "content": f'--x\r\nContent-Disposition: form-data; name="file"\r\n\r\n{CSV}',
            "headers": {"Content-Type": "multipart/form-data; boundary=x"},
        },
    ],
    ids=["two files", "an option as a field", "no boundary", "no part", "cut short"],
)
def test_a_wrong_multipart_body_is_refused(api, request_):
    assert api.post("/inspections", **request_).json()["code"] == "invalid_multipart"
    assert api.get("/inspections").json()["items"] == []


def test_a_mistyped_option_is_refused(api):
    assert api.post("/inspections?dryrun=true", content=CSV).json()["field"] == "dryrun"


def test_an_ambiguous_table_names_its_parameter(api):
    content = "section;date;NL\nA;01/02/2024;1,234"
    problem = api.post("/inspections?decimal=comma", content=content).json()
    assert (problem["status"], problem["code"], problem["field"]) == (422, "ambiguous_table", "date_order")
    report = api.post("/inspections?decimal=comma&date_order=dmy", content=content).json()
    assert report["first_date"] == "2024-02-01T00:00:00Z"


@pytest.mark.parametrize("name", ["", "a\\u001bb", "x" * 201])
def test_an_indicator_needs_a_name_that_requests_can_give(api, name):
    assert api.post("/inspections", content=JSON.replace("NL", name)).status_code == 422


def test_the_size_limit_holds_with_and_without_a_length(api, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert api.post("/inspections", content=CSV).status_code == 200
    monkeypatch.setattr(limits, "MAX_BYTES", len(CSV) - 1)
    assert api.post("/inspections", content=CSV).status_code == 413
    assert api.post("/inspections", content=iter([CSV.encode()])).status_code == 413
    assert list(tmp_path.iterdir()) == []


def test_a_retry_gets_the_first_answer_however_it_is_wrapped(client):
    key = {"Idempotency-Key": "night-1"}
    assert client.post("/inspections?dry_run=true", content=CSV, headers=key).json()["dry_run"]
    first = client.post("/inspections", content=CSV, headers=key).json()
    assert first["stored"] == 1
    assert client.post("/inspections", files={"file": ("a.csv", CSV)}, headers=key).json() == first
    assert client.post("/inspections", content=JSON, headers=key).json()["code"] == "idempotency_key_reused"


@pytest.mark.parametrize("path", ["/inspections", "/interventions"])
def test_the_documented_examples_work(api, path):
    content = api.get("/openapi.json").json()["paths"][path]["post"]["requestBody"]["content"]
    assert {XLSX, "application/octet-stream", "multipart/form-data"} < set(content)
    assert "$ref" not in str(content)
    assert api.post(path, json=content["application/json"]["example"]).json()["stored"] == 1
    assert api.post(path, content=content["text/csv"]["example"]).json()["unchanged"] == 1
