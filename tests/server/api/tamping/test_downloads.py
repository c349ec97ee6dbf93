import csv
import io
from datetime import datetime

import openpyxl
import pytest

from tests.server.api.tamping.lines import inline, on
from tests.server.calls import post
from trackwear.usecases.spreadsheets import XLSX

FORMULA = '=HYPERLINK("http://example.org")'


@pytest.fixture
def path(api):
    request = inline([50, 900, 5], [40])
    request["sections"][0]["section_id"], request["possessions"][0]["possession_id"] = FORMULA, "007"
    return f"/plans/{post(api, '/plans', **request)['plan_id']}"


def test_the_csv_has_a_row_for_each_run_and_no_formula(api, path):
    response = api.get(path, headers={"Accept": "text/csv"})
    assert response.headers["content-disposition"].endswith('-runs.csv"')
    assert list(csv.reader(io.StringIO(response.content.decode("utf-8-sig")))) == [
        ["date", "possession_id", "machine", "track", "start_km", "end_km", "metres", "section_ids"],
        [on(40), "007", "T", "V1", "0.0", "0.2", "200.0", f"'{FORMULA}"],
        [on(40), "007", "T", "V1", "0.4", "0.6", "200.0", "S2"],
    ]
    late = api.get(path, params={"format": "csv", "table": "late", "separator": "semicolon"})
    assert f"S2;V1;0,4;0,6;{on(5)};{on(40)};35" in late.text


def test_the_workbook_has_real_dates_and_numbers_and_text_stays_text(api, path):
    response = api.get(path, params={"format": "xlsx"})
    assert response.headers["content-type"] == XLSX
    book = openpyxl.load_workbook(io.BytesIO(response.content))
    assert book.sheetnames == ["runs", "shifts", "sections", "late", "fast", "unplanned", "summary"]
    row = book["runs"][2]
    assert [cell.value for cell in row] == [
        datetime.fromisoformat(on(40)),
        "007",
        "T",
        "V1",
        0,
        0.2,
        200,
        FORMULA,
    ]
    assert row[-1].data_type == "s"
    assert dict(book["summary"].values)["cost_total"] == pytest.approx(api.get(path).json()["cost"]["total"])
