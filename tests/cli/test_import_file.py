import json

import pytest
from click.testing import CliRunner

from trackwear.cli import main

CSV = "section;date;NL;comment\nA;01/02/2024;0,5;wet\nB;01/02/2024;0,6;\n"


@pytest.fixture
def run(db, tmp_path):
    def invoke(content, *options):
        path = tmp_path / "run [1].csv"
        path.write_text(content)
        environment = {"TRACKWEAR_DATABASE_URL": db.url.render_as_string(hide_password=False)}
        file = [] if "-" in options else [str(path)]
        return CliRunner().invoke(main, ["import", *file, *options], input=content, env=environment)

    return invoke


def test_it_imports_once_and_says_so(run, client):
    assert "2 would be stored" in run(CSV, "--date-order", "dmy", "--dry-run").stdout
    first = run(CSV, "--date-order", "dmy", "--group", "LN1")
    assert (first.exit_code, first.stdout.splitlines()[0]) == (0, "Rows: 2 read, 2 stored, 0 unchanged")
    assert "'comment'" in first.stderr
    assert len(client.get("/inspections?group=LN1").json()["items"]) == 2
    again = run(CSV, "-", "--date-order", "dmy", "--json")
    answer = client.post("/inspections?date_order=dmy", content=CSV).json()
    assert json.loads(again.stdout) == answer
    assert answer["unchanged"] == 2


def test_a_refusal_names_the_row_and_the_flag(run):
    ambiguous = run(CSV)
    assert ambiguous.exit_code == 1
    assert "--date-order" in ambiguous.stderr
    assert "row 2, column 'date'" in ambiguous.stderr
    run(CSV, "--date-order", "dmy")
    conflict = run(CSV.replace("0,6", "0,7"), "--date-order", "dmy")
    assert conflict.exit_code == 1
    assert "--replace" in conflict.stderr


def test_it_imports_interventions(run, client):
    assert (
        run("section,date,job\nA,2024-01-15,tamping", "--interventions", "--kind-column", "job").exit_code
        == 0
    )
    assert client.get("/interventions").json()["items"][0]["kind"] == "tamping"
    assert run(CSV, "--kind-column", "job").exit_code == run(CSV, "--group", "").exit_code == 2
